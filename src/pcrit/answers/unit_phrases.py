"""Reads a whole unit, such as 'N/sq.mm', 'kNm²' or 'mm to the 4th'."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from pcrit.answers.numerals import FROM_SUPERSCRIPTS
from pcrit.answers.unit_names import fold, meanings, with_prefixes_spelt_out
from pcrit.errors import PcritError
from pcrit.units.unit import DIMENSION_NAMES, FORCE, LENGTH, NUMBER, TIME, Unit, combine, named_unit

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
        (r"\br\.p\.([ms])\b", r"rp\1"),
        (r"\bh\.p\b|\bhorse[ -]power\b", "hp"),
        (r"\b(mm|in)\.? ?(?:of )?hg\b", r"\1hg"),
        (r"(?:°|\bdeg(?:ree)?s?)\.? ?r(?:ankine)?\b", "degr"),
        (r"\b(?:arc[ -](?=min|sec))", "arc"),
        (r"\bμ[ -]?(?=ε|strain|in\b|m\b|rad\b)", "μ"),
        (r"\b([kmg])\. ?p\.?a\b", r"\1pa"),
        (r"\b([cm])\.m\b", r"\1m"),
        (r"\bq([cm]?m)\b|\b([cm]m)sq\b", r"\1\2^2"),
        ("⁄", "/"),
        (
            r"\b(kilo|mega|giga|mill?i|centi|micro|nano|short|long|metric|nautical|us(?= ton| gal))"
            r"[ -](?=[a-z]{2}|n\b)",
            r"\1",
        ),
        (r"\b([kmg]) (?=(?:n|pa|psi|newtons?|pascals?)\b)", r"\1"),
        (r"[ -](force|mass)\b", r"\1"),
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
    rf"(?P<name>{_LETTER}+°?|''|[°%‰#'\"])\.?"
    r"(?: ?\^ ?(?P<marked>[-+]?[1-9])|(?P<joined>[1-9])|(?P<loose>(?: ?-| )[1-9]))?(?!\d)"
)
# A metre-newton, and metres per second: a space or a case is all that tells them from MN and ms.
_METRE_FIRST = re.compile(r"(?<![^\W\d])([cm]?m) ?((?:da|k)?[Nn]\b|s(?=\^?[-⁻]))")
_TURNS = re.compile(r"\b(?:rev|rpm|rps)\b")
_ANGLE = re.compile(r"rad\b|\b(?:deg|rev|rpm|rps|gon|arcmin|arcsec)\b")
_JOINT = re.compile(r" ?(?:(?P<divides>/)|[*·×.-]|x(?= ))? ?")
_BRACKETED = re.compile(r"[(\[{] ?([^()\[\]{}]+?) ?[)\]}]")


_Term = tuple[Unit, int]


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


def _split_name(name: str, shown: Unit, with_doubtful: bool) -> list[tuple[Unit, ...]]:
    """One unit, or a force and a length run together, as in 'kNm' and 'ftlb'."""
    if found := meanings(name, shown, with_doubtful=with_doubtful):
        return [found]
    for cut in range(1, len(name)):
        first, second = meanings(name[:cut], shown), meanings(name[cut:], shown)
        if first and second and name[:cut] not in ("k", "t") and name[cut:] not in ("k", "t"):
            before, after = ({unit.dimension for unit in units} for units in (first, second))
            if FORCE in before and LENGTH in after:
                return [first, second]
            if LENGTH in before and FORCE in after and name.startswith(("ft", "in", "foot")):
                return [first, second]
    return []


def _factors(text: str, shown: Unit, with_doubtful: bool) -> list[_Factor] | None:
    factors: list[_Factor] = []
    reciprocal = re.match(r"1? ?/ ?", text)
    position, sign = (reciprocal.end(), -1) if reciprocal else (0, 1)
    while (match := _FACTOR.match(text, position)) and (
        names := _split_name(match["name"], shown, with_doubtful)
    ):
        power = int(match["marked"] or match["joined"] or match["loose"] or 1)
        factors += [_Factor(name, sign) for name in names[:-1]]
        factors.append(_Factor(names[-1], sign * power, bool(match["loose"])))
        if match.end() == len(text):
            return factors if len(factors) <= _MAX_FACTORS else None
        joint = _JOINT.match(text, match.end())
        assert joint is not None
        position, sign = joint.end(), -1 if joint["divides"] else sign
    return None


def _as_force(units: tuple[Unit, ...]) -> Unit:
    return next((unit for unit in units if unit.dimension == FORCE), units[0])


def _is_plausible(factors: list[_Factor]) -> bool:
    """Whether a unit of another dimension was meant as one: 'kN kip', 'kN 4' and 'mm bar' were not."""
    units = [_as_force(factor.meanings) for factor in factors]
    above = [unit.dimension for unit, factor in zip(units, factors, strict=True) if factor.power > 0]
    if any(factor.loose for factor in factors) or len(set(above)) < len(above):
        return False
    return len(above) < 2 or all(unit.dimension in (FORCE, LENGTH) or "Pa" in unit.symbol for unit in units)


def _units(phrase: str, shown: Unit, *, with_doubtful: bool) -> tuple[list[list[_Term]], list[_Factor]]:
    """The terms of each unit that the phrase can name, likeliest first."""
    factors = _factors(_in_symbols(phrase), shown, with_doubtful) or []
    powers = [factor.power for factor in factors]
    if not factors or sum(map(abs, powers)) > _MAX_TOTAL_POWER or ("%" in phrase and len(factors) > 1):
        return [], []
    choices = islice(product(*(factor.meanings for factor in factors)), _MAX_MEANINGS)
    units = [list(zip(choice, powers, strict=True)) for choice in choices]
    return [terms for terms in units if not _has_stray_number(terms, shown)], factors


def _has_stray_number(terms: list[_Term], shown: Unit) -> bool:
    """An angle or a strain belongs in rad/s, °/m and µε/°C. Beside kN or ft it would only scale them."""
    is_rate = not shown.dimension.force and shown.dimension.length <= 0
    return any(
        abs(power) > 1 or not (len(terms) == 1 or is_rate or unit.factor == 1 or _ANGLE.search(shown.symbol))
        for unit, power in terms
        if unit.dimension == NUMBER
    )


def _combined(terms: list[_Term]) -> Unit | None:
    try:
        return combine(terms)
    except PcritError:  # the largest prefixes, to a power
        return None


def _as_rate(terms: list[_Term], unit: Unit, shown: Unit) -> Unit:
    """Hz counts turns and rad/s counts radians, though both have the dimension of 1/s."""
    typed_angle, turns = _ANGLE.search(unit.symbol), 0
    if "Hz" in shown.symbol:
        turns = -1 if typed_angle else 0
    elif _ANGLE.search(shown.symbol) and not typed_angle:
        # "900 min⁻¹" is how much of Europe writes rpm.
        turns = 1 if "Hz" in unit.symbol or "min" in unit.symbol or _TURNS.search(shown.symbol) else 0
    return replace(combine([*terms, (named_unit("rev"), turns)]), text=unit.text)


@lru_cache(maxsize=4096)
def read_unit(phrase: str, shown: Unit) -> Unit | None:
    """The unit that the whole phrase names, in the meaning that has the dimension of `shown` if one has."""
    if len(phrase) > MAX_UNIT_LENGTH:
        return None
    wordings = (with_prefixes_spelt_out(phrase, shown), phrase, _METRE_FIRST.sub(r"\1*\2", phrase))
    for wording in dict.fromkeys(wordings):
        for terms in _units(wording, shown, with_doubtful=True)[0]:
            if (unit := _combined(terms)) and unit.dimension == shown.dimension:
                return _as_rate(terms, unit, shown) if unit.dimension == TIME.power(-1) else unit
    choices, factors = _units(phrase, shown, with_doubtful=False)
    units = [unit for terms in choices if (unit := _combined(terms))] if _is_plausible(factors) else []
    # "kg" is a mass, and "kg/cm²" a stress.
    return min(units, key=lambda unit: unit.dimension not in DIMENSION_NAMES, default=None)
