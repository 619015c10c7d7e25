"""The table of standard cases. Deflections are downward, and slopes are sizes."""

from pcrit.chapters.common.unit_mistakes import length_units, modulus_units
from pcrit.chapters.deflection.variables import formula
from pcrit.chapters.shear_moment.mistakes import WRONG_CASE
from pcrit.solver.definitions import made
from pcrit.solver.formula import Formula

RIGIDITY = formula(
    "flexural_rigidity",
    "EI = E*I",
    "The material and the section act only through this product.",
    *modulus_units(),
)


def _case(formula_id: str, written: str, what: str, *mistaken: str) -> Formula:
    """`mistaken` are the neighbouring lines of the table."""
    result = written.partition(" = ")[0]
    wrong = made(WRONG_CASE, *(f"{result} = {each}" for each in mistaken))
    return formula(formula_id, written, f"This is the table's case of {what}.", wrong, *length_units("L"))


_CANTILEVERS = (
    _case(
        "cantilever_tip_load",
        "delta = P*L^3/(3*EI)",
        "a cantilever with a load at its tip",
        "P*L^3/(48*EI)",
        "P*L^3/(8*EI)",
    ),
    _case(
        "cantilever_tip_load_slope",
        "theta = P*L^2/(2*EI)",
        "a cantilever with a load at its tip",
        "P*L^2/(16*EI)",
        "P*L^2/(3*EI)",
    ),
    _case(
        "cantilever_uniform",
        "delta = w*L^4/(8*EI)",
        "a cantilever under a uniform load",
        "5*w*L^4/(384*EI)",
        "w*L^4/(3*EI)",
    ),
    _case(
        "cantilever_uniform_slope",
        "theta = w*L^3/(6*EI)",
        "a cantilever under a uniform load",
        "w*L^3/(24*EI)",
        "w*L^3/(8*EI)",
    ),
    _case(
        "cantilever_couple", "delta = C*L^2/(2*EI)", "a cantilever with a couple at its tip", "C*L^2/(3*EI)"
    ),
    _case("cantilever_couple_slope", "theta = C*L/EI", "a cantilever with a couple at its tip", "C*L/(2*EI)"),
    _case(
        "cantilever_inner_load",
        "delta = P*a^2*(3*L - a)/(6*EI)",
        "a cantilever's tip, with a load at {{ a | symbol }} from the wall",
        "P*L^3/(3*EI)",
        "P*a^3/(3*EI)",
    ),
)
_SIMPLE_BEAMS = (
    _case(
        "simple_central_load",
        "delta = P*L^3/(48*EI)",
        "a simple beam with a load at midspan",
        "P*L^3/(3*EI)",
        "P*L^3/(192*EI)",
    ),
    _case(
        "simple_central_load_slope",
        "theta = P*L^2/(16*EI)",
        "a simple beam with a load at midspan",
        "P*L^2/(2*EI)",
    ),
    _case(
        "simple_uniform",
        "delta = 5*w*L^4/(384*EI)",
        "a simple beam under a uniform load",
        "w*L^4/(384*EI)",
        "w*L^4/(8*EI)",
        "w*L^4/(48*EI)",
    ),
    _case(
        "simple_uniform_slope",
        "theta = w*L^3/(24*EI)",
        "a simple beam under a uniform load",
        "w*L^3/(6*EI)",
        "w*L^3/(16*EI)",
    ),
    _case(
        "simple_offset_load",
        "delta = P*a*(3*L^2 - 4*a^2)/(48*EI)",
        "a simple beam's midspan, with a load at {{ a | symbol }} from the nearer support",
        "P*L^3/(48*EI)",
        "P*(L - a)*(3*L^2 - 4*(L - a)^2)/(48*EI)",
    ),
    _case(
        "simple_offset_load_slope",
        "theta = P*a*(L^2 - a^2)/(6*L*EI)",
        "one end of a simple beam, with a load at {{ a | symbol }} from the other",
        "P*L^2/(16*EI)",
        "P*(L - a)*(L^2 - (L - a)^2)/(6*L*EI)",
    ),
    _case(
        "simple_end_couple",
        "delta = C*L^2/(16*EI)",
        "a simple beam's midspan, with a couple at one end",
        "C*L^2/(8*EI)",
    ),
    _case(
        "simple_end_couple_slope",
        "theta = C*L/(3*EI)",
        "the end of a simple beam at which a couple acts",
        "C*L/(6*EI)",
        "C*L/EI",
    ),
)
TOPICS = {"Stiffness": (RIGIDITY,), "Cantilevers": _CANTILEVERS, "Simple beams": _SIMPLE_BEAMS}
