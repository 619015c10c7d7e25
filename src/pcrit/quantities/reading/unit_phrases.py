"""Reads a whole unit, such as 'N/sq.mm', 'kNm²' or 'mm to the 4th'."""

import re
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from pcrit.quantities.reading.numerals import FROM_SUPERSCRIPTS
from pcrit.quantities.reading.unit_names import fold, meanings
from pcrit.quantities.units import FORCE, LENGTH, Unit, combine

MAX_UNIT_LENGTH = 60
_MAX_FACTORS = 5
_MAX_TOTAL_POWER = 8
_MAX_MEANINGS = 32

_POWER_WORDS = {"two": 2, "second": 2, "three": 3, "third": 3, "four": 4, "fourth": 4}
_POWER_IN_WORDS = re.compile(
    r" (?:(?:raised? )?to (?:the )?(?:power (?:of )?)?|power |hoch )"
    rf"(?:(-?[1-9])(?:th|nd|rd)?|({'|'.join(_POWER_WORDS)}))\b(?: power)?"
)
_LETTER = r"[^\W\d¹²³⁰-⁹]"
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\*\*", "^"),
        (r"\^ ?[({] ?([-+]?) ?(\d) ?[)}]", r"^\1\2"),
        (r"\bper cent\b", "%"),
        (r"\bp\.s\.i\b", "psi"),
        (r"\bk\.s\.i\b", "ksi"),
        (r"\b([kmg])\. ?p\.?a\b", r"\1pa"),
        (r"\b([cm])\.m\b", r"\1m"),
        (r"\bq([cm]?m)\b|\b([cm]m)sq\b", r"\1\2^2"),
        ("⁄", "/"),
        (r"\b(kilo|mega|giga|mill?i|centi|micro|short|long|metric|us)[ -](?=[a-z]{2}|n\b)", r"\1"),
        (r"\b([kmg]) (?=(?:n|pa|psi|newtons?|pascals?)\b)", r"\1"),
        (r"[ -]force\b", "force"),
        (r"\b(lb|kg)[ .-](?:f|wt)\b", r"\1f"),
        (r"(?:°|\bdeg(?:ree)?s?)\.? ?(?=(?:[cfkс]|cel[sc]ius|centigrade|fahrenheit|kelvins?)\b)", ""),
        (r"\bper\b", "/"),
        (r"\b(?:square|sq)(?!uare|d)[. -]{0,2}([a-zè]+)", r"\1^2"),
        (r"\b(?:cubic|cu(?!be))[. -]{0,2}([a-zè]+)", r"\1^3"),
        (r"\bquartic ([a-z]+)", r"\1^4"),
        (r"\.? ?\b(?:squared?|sq)\b", "^2"),
        (r" cubed?\b", "^3"),
    ]
]
_SUPERSCRIPT_RUN = re.compile(r"\^?([⁻⁺-]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_FACTOR = re.compile(
    rf"(?P<name>{_LETTER}+°?|''|[°%#'\"])\.?"
    r"(?: ?\^ ?(?P<marked>[-+]?[1-9])|(?P<joined>[1-9])|(?P<loose>(?: ?-| )[1-9]))?(?!\d)"
)
_JOINT = re.compile(r" ?(?:(?P<divides>/)|[*·×.-]|x(?= ))? ?")
_BRACKETED = re.compile(r"[(\[{] ?([^()\[\]{}]+?) ?[)\]}]")


class _Factor(NamedTuple):
    meanings: tuple[Unit, ...]
    power: int
    loose: bool = False
    """Its power could as well be a separate number, as in 'mm 4' or 'kN-2'."""


def _in_symbols(phrase: str) -> str:
    text = _SUPERSCRIPT_RUN.sub(lambda run: "^" + run[1].translate(FROM_SUPERSCRIPTS), fold(phrase))
    text = _POWER_IN_WORDS.sub(lambda power: f"^{power[1] or _POWER_WORDS[power[2]]}", text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    text = _BRACKETED.sub(_without_brackets, _BRACKETED.sub(_without_brackets, text))
    return " ".join(text.split()).removesuffix(".")


def _without_brackets(group: re.Match[str]) -> str:
    """Drops brackets that change nothing. Those of 'MPa (N/mm²)' hold a remark, and stay."""
    inside, before, after = group[1], group.string[: group.start()], group.string[group.end() :]
    raised = re.match(r" ?[\^\d-]", after) and not inside.isalpha()
    follows_unit = before.rstrip()[-1:].isalnum()
    return group[0] if raised or follows_unit or ("/" in inside and "/" in before) else inside


def _split_name(name: str, shown: Unit) -> list[tuple[Unit, ...]]:
    """One unit, or a force and a length run together, as in 'kNm' and 'ftlb'."""
    if found := meanings(name, shown):
        return [found]
    for cut in range(1, len(name)):
        first, second = meanings(name[:cut], shown), meanings(name[cut:], shown)
        if first and second and name[:cut] not in ("k", "t") and name[cut:] not in ("k", "t"):
            pair = (first[0].dimension, second[0].dimension)
            if pair == (FORCE, LENGTH) or (pair == (LENGTH, FORCE) and name.startswith(("ft", "in", "foot"))):
                return [first, second]
    return []


def _factors(text: str, shown: Unit) -> list[_Factor] | None:
    factors: list[_Factor] = []
    reciprocal = re.match(r"1? ?/ ?", text)
    position, sign = (reciprocal.end(), -1) if reciprocal else (0, 1)
    while (match := _FACTOR.match(text, position)) and (names := _split_name(match["name"], shown)):
        power = int(match["marked"] or match["joined"] or match["loose"] or 1)
        factors += [_Factor(name, sign) for name in names[:-1]]
        factors.append(_Factor(names[-1], sign * power, bool(match["loose"])))
        if match.end() == len(text):
            return factors if len(factors) <= _MAX_FACTORS else None
        joint = _JOINT.match(text, match.end())
        assert joint is not None
        position, sign = joint.end(), -1 if joint["divides"] else sign
    return None


def _is_plausible(factors: list[_Factor]) -> bool:
    """Whether a unit of another dimension was meant as one: 'kN kip', 'kN 4' and 'mm bar' were not."""
    units = [factor.meanings[0] for factor in factors]
    above = [unit.dimension for unit, factor in zip(units, factors, strict=True) if factor.power > 0]
    if any(factor.loose for factor in factors) or len(set(above)) < len(above):
        return False
    return len(above) < 2 or all(unit.dimension in (FORCE, LENGTH) or "Pa" in unit.symbol for unit in units)


@lru_cache(maxsize=4096)
def read_unit(phrase: str, shown: Unit) -> Unit | None:
    """The unit that the whole phrase names, in the meaning that has the dimension of `shown` if one has."""
    factors = _factors(_in_symbols(phrase), shown) if len(phrase) <= MAX_UNIT_LENGTH else None
    if factors is None:
        return None
    powers = [factor.power for factor in factors]
    if sum(map(abs, powers)) > _MAX_TOTAL_POWER or ("%" in phrase and len(factors) > 1):
        return None
    choices = islice(product(*(factor.meanings for factor in factors)), _MAX_MEANINGS)
    likeliest = None
    for choice in choices:
        unit = combine(list(zip(choice, powers, strict=True)))
        if unit.dimension == shown.dimension:
            return unit
        likeliest = likeliest or unit
    return likeliest if _is_plausible(factors) else None
