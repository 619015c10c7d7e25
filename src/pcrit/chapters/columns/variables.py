"""The named quantities of column mechanics."""

from dataclasses import replace

from pcrit.notation.symbols import symbol_for
from pcrit.solver.dimensions import Stock
from pcrit.solver.formula import Variable
from pcrit.solver.functions import SAME
from pcrit.templates.variables import Variables, number, numbers, word
from pcrit.units.unit import LENGTH


def _written(variable: Variable, name: str) -> Variable:
    return replace(variable, symbol=symbol_for(name))


_BASE = [
    *numbers(
        "mm", "in", d="Diameter", D="Outside diameter", a="Side", b="Width", h="Depth", t="Wall thickness"
    ),
    *numbers("mm", "in", t_f="Flange thickness", t_w="Web thickness", r="Radius of gyration"),
    *numbers("mm", "in", d_min="Size by Euler's formula", d_J="Size by Johnson's formula"),
    *numbers("m", "ft", L="Length", L_e="Effective length", L_cr="Critical length"),
    number("L_min", "Shortest length for Euler's formula", "m", "ft"),
    *numbers("mm^2", "in^2", A="Area"),
    *numbers("mm^4", "in^4", I="Second moment of area", I_req="Second moment of area needed"),
    *numbers("kN", "kip", P="Load", P_cr="Critical load", P_req="Critical load needed", P_y="Squash load"),
    *numbers("kN", "kip", P_pin="Critical load with pinned ends", P_allow="Allowable load"),
    *numbers("GPa", "ksi", E="Young's modulus"),
    *numbers("MPa", "ksi", sigma_y="Yield strength", sigma_cr="Critical stress"),
    *numbers("", "", K="Effective-length factor", FS="Factor of safety", ratio="Ratio of the critical loads"),
    *numbers("", "", lambda_c="Euler's limit", lambda_t="Transition slenderness"),
    *numbers("", "", lambda_short="Upper limit of short columns", lambda_long="Lower limit of long columns"),
    number("slenderness", "Slenderness ratio", letter="λ"),
    *numbers("mm", "in", c="Distance to the extreme fibre", y_bar="Depth of the centroid"),
    number("x_bar", "Centroid from the back", "mm", "in"),
    number("offset", "Distance from the common axis", "mm", "in", letter="s"),
    *numbers("m", "ft", span="Span", rise="Rise"),
    *numbers("mm", "in", delta="Deflection of the beam"),
    *numbers("mm^2", "in^2", A_0="Area needed against crushing", A_part="Area of one part"),
    *numbers("mm^4", "in^4", I_f="Second moment of the flange", I_w="Second moment of the web"),
    *numbers("mm^4", "in^4", I_part="Second moment of one part"),
    *numbers("kN", "kip", P_E="Euler load", P_R="Rankine load", P_c="Crushing load", P_fail="Failure load"),
    *numbers("kN", "kip", P_mode="Load of the mode", P_yield="Load at first yield", W="Applied load"),
    *numbers("kN", "kip", P_design="Design strength"),
    *numbers("MPa", "ksi", sigma_E="Euler stress", sigma_c="Crushing strength", sigma_avg="Mean stress"),
    *numbers("MPa", "ksi", sigma_max="Greatest stress", sigma_design="Design stress"),
    replace(number("M_max", "Greatest bending moment", "kN*m", "kip*in"), sign="non-negative"),
    *numbers("kN*m/rad", "kip*in/rad", k_r="Rotational stiffness"),
    *numbers("kN*m^2", "kip*in^2", EI="Flexural rigidity"),
    *numbers("kN/m", "kip/in", k="Spring stiffness"),
    *numbers("kN/m", "kip/ft", w="Distributed load"),
    *numbers("kg/m^3", "lbm/in^3", rho="Density"),
    *numbers("kg", "lbm", mass="Mass"),
    *numbers("°C", "°F", Delta_T="Temperature rise"),
    *numbers("1/°C", "1/°F", alpha="Coefficient of expansion"),
    *numbers("rad", "rad", theta="Angle"),
    *numbers("", "", a_R="Rankine constant", lambda_bar="Relative slenderness", Phi="Auxiliary factor"),
    *numbers("", "", gamma_M="Partial factor", phi="Resistance factor", Omega="Safety factor of ASD"),
    number("utilisation", "Utilisation", letter="U"),
    number("mode", "Mode number", letter="n"),
    number("aspect", "Depth over width", letter="β"),
    replace(number("bore_ratio", "Inside over outside diameter", letter="k"), maximum=1),
    number("alpha_imp", "Imperfection factor", letter="α"),
    replace(number("braces", "Number of braces", letter="n"), sign="non-negative"),
    replace(number("e_ratio", "Eccentricity ratio", letter="ε"), sign="non-negative"),
    replace(number("e", "Eccentricity", "mm", "in"), sign="non-negative"),
    replace(number("deflection", "Greatest deflection", "mm", "in", letter="δ"), sign="non-negative"),
    replace(number("eta", "Imperfection parameter"), sign="any"),
    replace(number("chi", "Reduction factor"), maximum=1 + SAME),
    number("sigma_pl", "Proportional limit", "MPa", "ksi"),
    _written(number("flange_area", "Area of the flange", "mm^2", "in^2"), "A_f"),
    _written(number("web_area", "Area of the web", "mm^2", "in^2"), "A_w"),
    _written(number("flange_middle", "Centroid of the flange", "mm", "in"), "y_f"),
    _written(number("web_middle", "Centroid of the web", "mm", "in"), "y_w"),
    _written(number("perry_middle", "Mean of the two roots", "MPa", "ksi"), "sigma_m"),
    number("rankine_linear", "First coefficient", "mm^2", "in^2", letter="p"),
    number("rankine_absolute", "Second coefficient", "mm^4", "in^4", letter="q"),
    word("axis", "Governing axis", {"x": "the x axis", "y": "the y axis"}),
    word("curve", "Buckling curve", {name: name for name in ("a0", "a", "b", "c", "d")}),
    word("failure", "Kind of failure", {"buckling": "buckling", "crushing": "crushing"}),
    word("verdict", "Verdict", {"safe": "safe", "unsafe": "not safe"}),
    Variable("stock", "Stock sizes", Stock(LENGTH), symbol_for("stock")),
    word("shape", "Section", {"circle": "round", "square": "square"}),
    word("regime", "Governing formula", {"johnson": "Johnson's parabola", "euler": "Euler's formula"}),
    word("category", "Class of column", {name: name for name in ("short", "intermediate", "long")}),
]
VARIABLES = Variables(_BASE, axes=("x", "y"), whole=("sigma_y", "P_y"))
VARIABLES["K"] = replace(VARIABLES["K"], implied=True)
VARIABLES.add_suffixed("I r K L L_e L_min slenderness P_cr chi e_ratio", "x y")
VARIABLES.add_suffixed("P_cr K L d E I", "2")
VARIABLES.add_suffixed("K", "design design_2")
VARIABLES.add_suffixed("P_cr", "trial")
formula = VARIABLES.formula
