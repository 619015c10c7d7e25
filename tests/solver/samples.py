"""A loaded beam, as a chain that has nothing to do with columns."""

from hypothesis import settings

from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import case, define, made, need
from pcrit.solver.dimensions import Stock, Word
from pcrit.solver.formula import Mistake, Variable
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.units.quantity import parse_quantity
from pcrit.units.unit import parse_unit

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


def variable(name, kind="", **options):
    kind = parse_unit(kind).dimension if isinstance(kind, str) else kind
    return Variable(name, name, kind, symbol_for(name), **options)


_KINDS = {
    **dict.fromkeys(["b", "h", "d", "L", "delta", "size"], "m"),
    **dict.fromkeys(["x", "y", "z", "n"], ""),
    "F": "N",
    "M": "N*m",
    "A": "m^2",
    "Z": "m^3",
    "I": "m^4",
    "E": "Pa",
    "sigma": "Pa",
    "theta": "rad",
    "support": Word(frozenset({"cantilever", "simple"})),
    "verdict": Word(frozenset({"safe", "unsafe"})),
    "sizes": Stock(parse_unit("m").dimension),
}
VARIABLES = {name: variable(name, kind) for name, kind in _KINDS.items()}
TYPES = {name: known.type for name, known in VARIABLES.items()}


def formula(result, *cases, **options):
    """Each case is an expression, or a condition and an expression."""
    pairs = [(None, item) if isinstance(item, str) else item for item in cases]
    return define(result, VARIABLES[result], [case(*pair, "") for pair in pairs], VARIABLES, **options)


def chain(given, *formulas):
    steps = [item if isinstance(item, Step) else Step.of(item) for item in formulas]
    return Solution.chain([VARIABLES[name] for name in given.split()], steps)


def mistake(mistake_id, *forms, common=False, **options):
    return made(Mistake(mistake_id, "slipped", "Look again.", common=common), *forms, **options)


MOMENT = formula("M", ("support == 'cantilever'", "F*L"), "F*L/4")
MODULUS = formula("Z", "b*h^2/6", needs=[need("h < L", "The beam is deeper than it is long.")])
STRESS = formula("sigma", "M/Z")
VERDICT = formula("verdict", ("sigma <= 250 MPa", "'safe'"), "'unsafe'")
BEAM = chain("F L b h support", VERDICT, STRESS, MOMENT, MODULUS)

# By hand: M = 2 kN × 1.5 m = 3 kN·m, Z = 50 × 60²/6 = 30 000 mm³, σ = 100 MPa.
GIVEN = {
    name: parse_quantity(text)
    for name, text in {"F": "2 kN", "L": "1.5 m", "b": "50 mm", "h": "60 mm"}.items()
}
VALUES = {name: quantity.value for name, quantity in GIVEN.items()} | {"support": "cantilever"}
