"""The named quantities of column mechanics."""

from collections.abc import Collection
from dataclasses import replace

from pcrit.notation.math import symbol
from pcrit.notation.symbols import symbol_for, with_subscripts
from pcrit.quantities.units import LENGTH, Unit, parse_unit
from pcrit.solver.dimensions import Stock, Word
from pcrit.solver.formula import Variable
from pcrit.solver.functions import SAME


def _number(name: str, label: str, si: str = "", us: str = "") -> Variable:
    unit = parse_unit(si)
    return Variable(name, label, unit.dimension, symbol_for(name), {"si": unit, "us": parse_unit(us or si)})


def _numbers(si: str, us: str, **labels: str) -> list[Variable]:
    return [_number(name, label, si, us) for name, label in labels.items()]


def _symbolised(name: str, label: str, letter: str, si: str = "", us: str = "") -> Variable:
    return replace(_number(name, label, si, us), symbol=symbol(letter))


def word(name: str, label: str, words: dict[str, str]) -> Variable:
    return Variable(name, label, Word(frozenset(words)), symbol_for(name), words=words)


def suffixed(variable: Variable, suffix: str) -> Variable:
    """The same quantity for another axis, case or column: P_cr_x."""
    label = f"{variable.label} about {suffix}" if suffix in ("x", "y") else variable.label
    below = with_subscripts(variable.symbol, suffix.split("_"))
    return replace(variable, name=f"{variable.name}_{suffix}", label=label, symbol=below)


_BASE = [
    *_numbers(
        "mm", "in", d="Diameter", D="Outside diameter", a="Side", b="Width", h="Depth", t="Wall thickness"
    ),
    *_numbers("mm", "in", t_f="Flange thickness", t_w="Web thickness", r="Radius of gyration"),
    *_numbers("mm", "in", d_min="Size by Euler's formula", d_J="Size by Johnson's formula"),
    *_numbers("m", "ft", L="Length", L_e="Effective length", L_cr="Critical length"),
    *_numbers("mm^2", "in^2", A="Area"),
    *_numbers("mm^4", "in^4", I="Second moment of area", I_req="Second moment of area needed"),
    *_numbers("kN", "kip", P="Load", P_cr="Critical load", P_req="Critical load needed", P_y="Squash load"),
    *_numbers("kN", "kip", P_pin="Critical load with pinned ends", P_allow="Allowable load"),
    *_numbers("GPa", "ksi", E="Young's modulus"),
    *_numbers("MPa", "ksi", sigma_y="Yield strength", sigma_cr="Critical stress"),
    *_numbers(
        "", "", K="Effective-length factor", FS="Factor of safety", ratio="Ratio of the critical loads"
    ),
    *_numbers("", "", lambda_c="Euler's limit", lambda_t="Transition slenderness"),
    *_numbers("", "", lambda_short="Upper limit of short columns", lambda_long="Lower limit of long columns"),
    _symbolised("slenderness", "Slenderness ratio", "λ"),
    *_numbers("mm", "in", c="Distance to the extreme fibre", y_bar="Depth of the centroid"),
    _number("x_bar", "Centroid from the back", "mm", "in"),
    _symbolised("offset", "Distance from the common axis", "s", "mm", "in"),
    *_numbers("m", "ft", span="Span", rise="Rise"),
    *_numbers("mm", "in", delta="Deflection of the beam"),
    *_numbers("mm^2", "in^2", A_0="Area needed against crushing", A_part="Area of one part"),
    *_numbers("mm^4", "in^4", I_f="Second moment of the flange", I_w="Second moment of the web"),
    *_numbers("mm^4", "in^4", I_part="Second moment of one part"),
    *_numbers("kN", "kip", P_E="Euler load", P_R="Rankine load", P_c="Crushing load", P_fail="Failure load"),
    *_numbers("kN", "kip", P_mode="Load of the mode", P_yield="Load at first yield", W="Applied load"),
    *_numbers("kN", "kip", P_design="Design strength"),
    *_numbers("MPa", "ksi", sigma_E="Euler stress", sigma_c="Crushing strength", sigma_avg="Mean stress"),
    *_numbers("MPa", "ksi", sigma_max="Greatest stress", sigma_design="Design stress"),
    replace(_number("M_max", "Greatest bending moment", "kN*m", "kip*in"), sign="non-negative"),
    *_numbers("kN*m/rad", "kip*in/rad", k_r="Rotational stiffness"),
    *_numbers("kN*m^2", "kip*in^2", EI="Flexural rigidity"),
    *_numbers("kN/m", "kip/in", k="Spring stiffness"),
    *_numbers("kN/m", "kip/ft", w="Distributed load"),
    *_numbers("kg/m^3", "lbm/in^3", rho="Density"),
    *_numbers("kg", "lbm", mass="Mass"),
    *_numbers("°C", "°F", Delta_T="Temperature rise"),
    *_numbers("1/°C", "1/°F", alpha="Coefficient of expansion"),
    *_numbers("rad", "rad", theta="Angle"),
    *_numbers("", "", a_R="Rankine constant", lambda_bar="Relative slenderness", Phi="Auxiliary factor"),
    *_numbers("", "", gamma_M="Partial factor", phi="Resistance factor", Omega="Safety factor of ASD"),
    _symbolised("utilisation", "Utilisation", "U"),
    _symbolised("mode", "Mode number", "n"),
    _symbolised("aspect", "Depth over width", "β"),
    replace(_symbolised("bore_ratio", "Inside over outside diameter", "k"), maximum=1),
    _symbolised("alpha_imp", "Imperfection factor", "α"),
    replace(_symbolised("braces", "Number of braces", "n"), sign="non-negative"),
    replace(_symbolised("e_ratio", "Eccentricity ratio", "ε"), sign="non-negative"),
    replace(_number("e", "Eccentricity", "mm", "in"), sign="non-negative"),
    replace(_symbolised("deflection", "Greatest deflection", "δ", "mm", "in"), sign="non-negative"),
    replace(_number("eta", "Imperfection parameter"), sign="any"),
    replace(_number("chi", "Reduction factor"), maximum=1 + SAME),
    word("axis", "Governing axis", {"x": "the x axis", "y": "the y axis"}),
    word("curve", "Buckling curve", {name: name for name in ("a0", "a", "b", "c", "d")}),
    word("failure", "Kind of failure", {"buckling": "buckling", "crushing": "crushing"}),
    word("verdict", "Verdict", {"safe": "safe", "unsafe": "not safe"}),
    Variable("stock", "Stock sizes", Stock(LENGTH), symbol_for("stock")),
    word("shape", "Section", {"circle": "round", "square": "square"}),
    word("regime", "Governing formula", {"johnson": "Johnson's parabola", "euler": "Euler's formula"}),
    word("category", "Class of column", {name: name for name in ("short", "intermediate", "long")}),
]
VARIABLES = {variable.name: variable for variable in _BASE}
VARIABLES |= {
    f"{name}_{suffix}": suffixed(VARIABLES[name], suffix)
    for suffixes, names in {
        "x y": "I r K L L_e slenderness P_cr chi e_ratio",
        "2": "P_cr K L d E I",
        "trial": "P_cr",
    }.items()
    for suffix in suffixes.split()
    for name in names.split()
}


def known_variable(name: str) -> Variable | None:
    """The variable of this name, or the one that it adds a suffix to: L_x is a length."""
    stem, suffix = name, ""
    while stem and stem not in VARIABLES:
        stem, _, tail = stem.rpartition("_")
        suffix = f"{tail}_{suffix}".rstrip("_")
    if not stem:
        return None
    return suffixed(VARIABLES[stem], suffix) if suffix else VARIABLES[stem]


def known_in(name: str, units: Collection[Unit]) -> Variable | None:
    """The known variable, if it is measured so: a phi in degrees is no resistance factor."""
    known = known_variable(name)
    if known is None or any(unit.dimension != known.type for unit in units):
        return None
    return None if _has_angle(units) and not _has_angle(known.units.values()) else known


def _has_angle(units: Collection[Unit]) -> bool:
    return any(unit.symbol in ("deg", "rad") for unit in units)
