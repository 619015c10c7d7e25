"""What students add to a function of x: its interval, its units, and Macaulay's brackets."""

import re
from itertools import product

from pcrit.answers import Unreadable
from pcrit.units.unit import LENGTH, Unit, parse_unit

_MOST_BRACKETS = 4
_BOUND = r"[\w./+]{1,12}(?: ?(?:m|ft)\b)?"
_UNDER = r" ?(?:<=?|≤|⩽|\\leq?\b|\\lt\b) ?"
_RANGE = f"{_BOUND}{_UNDER}x{_UNDER}{_BOUND}"
_INTERVAL = re.compile(
    rf"[,;]? ?(?:\b(?:for|where|when|if) )?(?:\( ?{_RANGE} ?\)|(?<![^ ,;]){_RANGE}:?)"
    r"|[,;]? ?(?:\b(?:with|where) )?\bx (?:is )?in (?:m|ft|feet|metres|meters)\b"
)
_BRACKET = re.compile(r"[<⟨〈]( ?x ?(?:[-−][^<>⟨⟩〈〉=]{1,20})?)[>⟩〉](?: ?\^ ?\(?([0-9])\)?|([⁰¹²³⁴]))?")
_FORCES = {
    "kn": "kN",
    "n": "N",
    "kips": "kip",
    "kip": "kip",
    "k": "kip",
    "lbf": "lbf",
    "lbs": "lbf",
    "lb": "lbf",
}
_FORCE, _LENGTH = "|".join(_FORCES), "mm|m|ft|in"
_UNIT = re.compile(
    rf"(?:\bin )?(?<![a-wyz_])(?:(?:(ft|in)[ ·⋅*.-]?)?({_FORCE})"
    rf"(?:[ ·⋅*.-]?({_LENGTH})|/(?:m|ft)(?:\^?2|²)?)?|(?-i:m|ft))(?![a-wyz_])",
    re.IGNORECASE,
)
_EMPTIED = re.compile(r"\( *\)|\[ *\]|[*·×] *$")


def without_interval(text: str) -> str:
    """Less 'for 0 < x < 2 m', and 'x in m'."""
    return _EMPTIED.sub(" ", _INTERVAL.sub(" ", text)).strip(" ,;:")


def bracket_readings(text: str) -> list[str]:
    """A part is about one interval, in which each of Macaulay's brackets is either on or off."""
    count = len(_BRACKET.findall(text))
    if count > _MOST_BRACKETS:
        raise Unreadable("Write the formula for this interval alone, with round brackets.")
    readings = []
    for switches in product((True, False), repeat=count):
        left = iter(switches)
        readings.append(_BRACKET.sub(lambda found: _opened(found) if next(left) else "(0)", text))  # noqa: B023
    return readings


def _opened(found: re.Match[str]) -> str:
    return f"({found[1]}){f'^{found[2]}' if found[2] else found[3] or ''}"


def without_units(text: str, length: Unit, result: Unit) -> tuple[str, float]:
    """With what one of its results is in coherent SI. The position keeps the unit that the question names."""
    powers, sizes = result.dimension.over(parse_unit("N").dimension), set()
    for found in (found for found in _UNIT.finditer(text) if found[2]):
        arm = parse_unit((found[1] or found[3] or length.symbol).lower())
        force = parse_unit(_FORCES[found[2].lower()])
        sizes.add(force.scale * (arm.scale if powers == LENGTH else 1.0))
    if len(sizes) > 1:
        raise Unreadable(f"Its terms are in different units. Give them all in {result.text}.")
    bare = _EMPTIED.sub(" ", _UNIT.sub(" ", text))
    return " ".join(bare.split()), sizes.pop() if sizes and result.dimension.force == 1 else result.scale
