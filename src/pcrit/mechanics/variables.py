"""The named quantities of column mechanics."""

from dataclasses import replace

from pcrit.notation.math import symbol
from pcrit.notation.symbols import symbol_for, with_subscripts
from pcrit.quantities.units import LENGTH, parse_unit
from pcrit.solver.dimensions import Stock, Word
from pcrit.solver.formula import Variable


def _number(name: str, label: str, si: str = "", us: str = "") -> Variable:
    unit = parse_unit(si)
    return Variable(name, label, unit.dimension, symbol_for(name), {"si": unit, "us": parse_unit(us or si)})


def _numbers(si: str, us: str, **labels: str) -> list[Variable]:
    return [_number(name, label, si, us) for name, label in labels.items()]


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
    replace(_number("slenderness", "Slenderness ratio"), symbol=symbol("λ")),
    Variable("stock", "Stock sizes", Stock(LENGTH), symbol_for("stock")),
    word("shape", "Section", {"circle": "round", "square": "square"}),
    word("regime", "Governing formula", {"johnson": "Johnson's parabola", "euler": "Euler's formula"}),
    word("category", "Class of column", {name: name for name in ("short", "intermediate", "long")}),
]
VARIABLES = {variable.name: variable for variable in _BASE}
VARIABLES |= {
    f"{name}_{suffix}": suffixed(VARIABLES[name], suffix)
    for name, suffixes in {"I": "x y", "P_cr": "2 trial"}.items()
    for suffix in suffixes.split()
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
