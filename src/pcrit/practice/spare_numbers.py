"""Numbers that no paper has, for practising a template whose own variants a class has used up."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from random import Random

from pcrit.templates.givens import Given
from pcrit.templates.template import Template
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, UnitSystem

_FEWEST_IN_A_RANGE = 3
_MOST_DIGITS = 4


def spare_givens(template: Template, units: UnitSystem, random: Random) -> list[dict[str, str]]:
    """Each sets one given half way between two steps of its range: 2.25 m, where papers have 2 m or 2.5 m."""
    spares = [{given.name: text} for given in template.givens for text in _half_steps(given, units)]
    return random.sample(spares, len(spares))


def _half_steps(given: Given, units: UnitSystem) -> Iterator[str]:
    """A count has none, and nor has a list of stock sizes or of materials, whose steps are uneven."""
    sizes = [pick.value for pick in given.picks[units] if isinstance(pick.value, Quantity)]
    if given.symbolic or given.brought or len(sizes) < _FEWEST_IN_A_RANGE:
        return
    unit, exact = sizes[0].unit, sorted({size.exact for size in sizes if size.exact is not None})
    if unit.dimension == NUMBER or len({b - a for a, b in pairwise(exact)}) != 1:
        return
    for low, high in pairwise(exact):
        half = (low + high) / 2 / unit.factor
        number = (Decimal(half.numerator) / half.denominator).normalize()
        if half and len(number.as_tuple().digits) <= _MOST_DIGITS:
            yield Quantity.of(number, unit).source
