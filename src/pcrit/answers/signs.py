"""What positive means for a value, and the sign that a typed direction gives."""

import re
from dataclasses import replace
from typing import Literal, get_args

from pcrit.answers.reading import OPPOSITES, USUALLY_POSITIVE, Direction, Reading, Sense, Unreadable
from pcrit.errors import PcritError, quoted, suggest
from pcrit.units.quantity import with_unit
from pcrit.units.rounding import round_figures, write_decimal

Positive = Literal[Sense, "increase"]
"""An increase in size is read as tension is."""
POSITIVES: tuple[Positive, ...] = get_args(Positive)
_SPELLINGS: dict[str, Positive] = {name: name for name in POSITIVES} | {
    "counterclockwise": "counter-clockwise",
    "anticlockwise": "counter-clockwise",
    "anti-clockwise": "counter-clockwise",
}
_IN_SENTENCES = {"up": "upward", "down": "downward", "left": "leftward", "right": "rightward"}
_COMMENT = re.compile(r"(?= \((?:set aside|the most exact))|$")


def parse_positive(name: object) -> Positive:
    if not isinstance(name, str) or name.strip().lower() not in _SPELLINGS:
        raise PcritError(
            f"'positive' must name a direction, not {quoted(name)}. {suggest(str(name), POSITIVES)}"
        )
    return _SPELLINGS[name.strip().lower()]


def usual_spelling(name: object) -> object:
    """'counterclockwise' as 'counter-clockwise'. Anything else is left as it is."""
    return _SPELLINGS.get(name.strip().lower(), name) if isinstance(name, str) else name


def sign_convention(positive: Positive) -> str:
    """'Take tension as positive.'"""
    named = "an increase" if positive == "increase" else _IN_SENTENCES.get(positive, positive)
    return f"Take {named} as positive."


def signed(reading: Reading, positive: Positive | None, key: float) -> Reading:
    """The reading with its direction turned into a sign. Only the sign of `key` counts.

    Where nothing is declared, a positive key is a magnitude, and a negative one follows the usual signs.
    Raises `Unreadable` where the direction does not settle the sign.
    """
    if not reading.directions:
        return reading
    other = reading.other and signed(reading.other, positive, key)
    if not reading.value:
        return replace(reading, other=other, directions=())
    if positive == "increase":
        return signed(reading, "tension", key)
    directions = _deciding(reading.directions, positive)
    if not directions:
        return replace(reading, other=other, directions=())
    if positive is None and key > 0:
        explained = any(_explains_minus(direction, None) for direction in directions)
        values = {abs(reading.value) if explained else reading.value}
    else:
        values = {_along(reading.value, direction, positive) for direction in directions}
    if len(values) > 1:
        named = " and ".join(dict.fromkeys(quoted(direction.word) for direction in directions))
        raise Unreadable(f"{named} give opposite signs. Give one direction only.")
    value = values.pop()
    number = write_decimal(round_figures(value / reading.unit.scale, 6).normalize())
    how = "the magnitude " if positive is None and key > 0 < value else "+" if value > 0 else ""
    read_as = _COMMENT.sub(f", taken as {how}{with_unit(number, reading.unit)}", reading.read_as, count=1)
    return replace(reading, value=value, read_as=read_as, other=other, directions=())


def _deciding(directions: tuple[Direction, ...], positive: Sense | None) -> list[Direction]:
    """Those on the declared axis. One beside the number beats a stated convention, and both beat a label."""
    on_axis = [way for way in directions if positive in (None, way.sense, OPPOSITES[way.sense])]
    astray = [way for way in directions if way not in on_axis and not way.in_label]
    # A force can be both upward and tensile, but not both upward and leftward.
    if on_axis:
        astray = [way for way in astray if way.sense in _IN_SENTENCES and positive in _IN_SENTENCES]
    if positive and astray:
        raise Unreadable(
            f"{quoted(astray[0].word)} is neither {positive} nor {OPPOSITES[positive]}. "
            f"Give one of those, or only a sign. {sign_convention(positive)}"
        )
    first = min(((way.in_label, way.is_convention) for way in on_axis), default=None)
    return [way for way in on_axis if (way.in_label, way.is_convention) == first]


def _explains_minus(direction: Direction, positive: Sense | None) -> bool:
    """In '−50 MPa (compression)' the word repeats the minus sign. In '−50 MPa (tension)' it cannot."""
    negative = direction.sense not in USUALLY_POSITIVE or OPPOSITES[direction.sense] == positive
    return negative and not direction.is_convention


def _along(value: float, direction: Direction, positive: Sense | None) -> float:
    size = abs(value) if _explains_minus(direction, positive) else value
    return size if direction.sense in ((positive,) if positive else USUALLY_POSITIVE) else -size
