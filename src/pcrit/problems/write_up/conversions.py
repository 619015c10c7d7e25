"""A change of units, written out."""

from collections.abc import Sequence
from itertools import takewhile

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words
from pcrit.solver.expression_math import typeset_number
from pcrit.units.unit import Unit, parse_unit


def _amount(number: str, unit: str) -> Math:
    if not number.endswith("π"):
        return typeset_number(number, parse_unit(unit))
    digits = [math.number(number[:-1])] if number[:-1] else []
    return math.row(*digits, math.symbol("π"), math.SPACE, math.upright(unit))


# Those that are no power of ten, and that students are seen to leave out.
_FACTORS = {
    ("deg", "rad"): (_amount("π", "rad"), _amount("180", "deg")),
    ("rpm", "rad/s"): (_amount("2π", "rad/rev"), _amount("60", "s/min")),
    ("rev/s", "rad/s"): (_amount("2π", "rad"), _amount("1", "rev")),
    ("hp", "lbf*ft/s"): (_amount("550", "lbf*ft/s"), _amount("1", "hp")),
    ("hp", "kip*in/s"): (_amount("6.6", "kip*in/s"), _amount("1", "hp")),
    ("hp", "lbf*in/s"): (_amount("6600", "lbf*in/s"), _amount("1", "hp")),
}
_FACTORS |= {(target, source): (below, above) for (source, target), (above, below) in _FACTORS.items()}
_LEAD = "Convert:"


def times_factor(value: Math, source: Unit, target: Unit) -> list[Math]:
    """The value times the factor that converts it, where that is worth showing."""
    factor = _FACTORS.get((source.symbol, target.symbol))
    return [math.row(value, math.operator("×"), math.fraction(*factor))] if factor else []


def with_conversions(sentence: Prose, conversions: Sequence[Math]) -> Prose:
    if not conversions:
        return sentence
    spans: list[Words | Math] = [*sentence, Words(f" {_LEAD} " if sentence else f"{_LEAD} ")]
    for conversion in conversions:
        spans += [conversion, Words("; ")]
    return (*spans[:-1], Words("."))


def without_conversions(sentence: Prose) -> Prose:
    return tuple(
        takewhile(lambda span: not (isinstance(span, Words) and span.text.strip() == _LEAD), sentence)
    )
