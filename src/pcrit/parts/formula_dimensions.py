"""The dimension of a typed formula, found by changing the size of each base unit and seeing what it does."""

from collections.abc import Mapping
from fractions import Fraction
from math import isclose, log2

from pcrit.parts.polynomial_answers import polynomials_of
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.solver.expression import Values
from pcrit.solver.formula import Variable
from pcrit.units.unit import DIMENSION_NAMES, NUMBER, Dimension

_CHECK = "Put the unit of each symbol in its place, and see what is left."


def wrong_dimension(part: Part, response: Response) -> str | None:
    """What to tell a student whose formula, however it is read, cannot be the quantity that is asked for."""
    template, target = part.problem.template, part.spec.reads[0]
    solution, wanted = template.solution, template.solution.types[target]
    numbers = (n for n in solution.upstream[target] if n in solution.given and n not in template.symbols)
    # A given that is a number brings a unit into the formula, which nobody types.
    if polynomials_of(part) or any(
        isinstance(t := solution.types[n], Dimension) and t != NUMBER for n in numbers
    ):
        return None
    found, meaning = [], response if response.formula else None
    while meaning is not None:
        if not meaning.value_in(part.problem.values):
            return None
        found.append(_dimension(part, meaning))
        meaning = meaning.other
    if not found or wanted in found or not isinstance(wanted, Dimension):
        return None
    if found[0] is None:
        return f"Your formula has the wrong dimension: its terms do not all have the same units. {_CHECK}"
    named, asked = DIMENSION_NAMES.get(found[0]), wanted.describe()
    gives = f"it gives {named}, but {asked} is asked for" if named else f"it does not give {asked}"
    return f"Your formula has the wrong dimension: {gives}. {_CHECK}"


def _dimension(part: Part, response: Response) -> Dimension | None:
    """None where it adds unlike things, or takes the sine of a length."""
    values, variables = part.problem.values, part.problem.template.solution.variables
    usual, powers = response.value_in(values), []
    assert isinstance(usual, float)
    for base in range(len(NUMBER)):
        once, twice = (response.value_in(_stretched(values, variables, base, f)) for f in (2, 4))
        if not (isinstance(once, float) and isinstance(twice, float) and once / usual > 0):
            return None
        power = Fraction(log2(once / usual)).limit_denominator(12)
        if not isclose(twice / usual, 4 ** float(power), rel_tol=1e-9):
            return None
        powers.append(power)
    return Dimension(*powers)


def _stretched(values: Values, variables: Mapping[str, Variable], base: int, factor: float) -> Values:
    return {
        name: value * factor ** float(kind[base])
        if isinstance(value, float)
        and name in variables
        and isinstance(kind := variables[name].type, Dimension)
        else value
        for name, value in values.items()
    }
