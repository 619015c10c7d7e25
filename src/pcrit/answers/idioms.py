"""Turns of phrase, each rewritten as the plain arithmetic or label that it means."""

import re

from pcrit.answers.directions import in_one_word
from pcrit.answers.unit_phrases import read_unit
from pcrit.units.unit import LENGTH, NUMBER, ONE, TEMPERATURE, Unit

_Rules = list[tuple[re.Pattern[str], str]]


def _rules(*rules: tuple[str, str]) -> _Rules:
    return [(re.compile(pattern, re.IGNORECASE), replacement) for pattern, replacement in rules]


_ALWAYS = _rules(
    (r"\b(?:minus|negative) (?=[\d.])", "-"),
    (r"(?<!\w)((?-i:[Øøφ]))(?=\d\d|\d[ .,/\"])(?![\d ]*[=≈])", r"\1 "),
    (r"^(ans|answer|sol)\)", r"\1:"),
    (r" :-?\)$", " ☺"),
    (r"\b2nd(?= moment)", "second"),
    (r"(?<=\d) and a half\b", " 1/2"),
    (r"(?<=\d) ?х ?(?=\d)", "×"),  # the Cyrillic letters, here and below
    (r"(?<=\d)е(?=[-+]?\d)", "e"),
    # Some in Spain write the decimal mark as an apostrophe.
    (r"(?<![\d'.,])(\d+)'(\d\d?)(?= ?(?:[cm]?m|k?N|[MG]Pa)\b)|(?<![\d.,])(0)'(?=\d)", r"\1\3,\2"),
    (r"(?<![\w)])³√", "∛"),
    (r"(?<![\w)])⁴√", "∜"),
    (r"\^([½⅓¼])", r"^(\1)"),
    (r"(?<=10)(?:[∧↑](?= ?[-(\d])|\^\^)", "^"),
    (r"(?:\b(?:math|np|numpy)\.|%(?=pi))(?=pi\b|sqrt\b|pow\b)", ""),
    (r"\bpow(?:er)?\(([\d.]+|pi)[,;] ?(-?\d+)\)", r"\1^\2"),
    (r"(\bpi|π) squared\b", r"\1²"),
    (r"(\bpi|π) cubed\b", r"\1³"),
)
_OF_RATIOS = _rules(
    (r"(?:^|(?<=[=≈:] )|(?<=[=≈]))(?:[x×] ?|times |multiplied by )(?=[\d.])", ""),
    (r"\b(?:reduc|decreas|drop|fall)\w* (?=to [\d.¼½¾])", ""),
    (r"\b(increas\w*) by (?=[\d.]+ ?times)", r"\1 "),
    (r" \[1\]$", ""),
)
# A raised zero or letter, where the keyboard has no degree sign.
_OF_TEMPERATURES = _rules((r"(?<=\d) ?(?:⁰|\^[o0]|') ?(?=[CF]\b)", " °"))
# "d ≥ 48 mm" is how the least size, or the greatest length, is usually stated.
_OF_LENGTHS = _rules(
    (r"^([^\W\d]\w*) ?(?:[≥≤]|[<>]=)(?=[^<>≤≥]*$)", r"\1 limit ="),
    (r"^at least ", "minimum "),
    (r"^at most ", "maximum "),
    (r"^(\d+) ?m(\d\d)$", r"\1 m \2 cm"),
)
_BY_DIMENSION = {TEMPERATURE: _OF_TEMPERATURES, LENGTH: _OF_LENGTHS}

_FACTOR = r"(?:\d[\d.,^⁰¹²³⁴-⁹]*(?:[eE][-+]?\d+)?|π|pi|√\d+|sqrt\(\d+\))"
_QUANTITY = (
    r"(?P<value>-?\d[\d.,]*(?:[eE][-+]?\d+| ?[*×x] ?10(?:\^-?\d+|[⁻⁰¹²³⁴-⁹]+))?) ?(?P<unit>[^\W\d]\S*?)"
)
_FACTOR_AFTER_UNIT = re.compile(
    rf"(?P<opens>\()?{_QUANTITY}(?(opens)\))(?P<factor>(?: ?[*×x/] ?{_FACTOR})+)$"
)
_UNIT_IN_BRACKETS = re.compile(rf"(?P<factor>-?{_FACTOR}) ?[*×x]? ?\({_QUANTITY}\)$")


def without_idioms(text: str, shown: Unit) -> str:
    rules = _OF_RATIOS if shown == ONE else _BY_DIMENSION.get(shown.dimension, [])
    for pattern, replacement in _ALWAYS + rules:
        text = pattern.sub(replacement, text)
    return in_one_word(text)


def with_unit_last(text: str, shown: Unit) -> str:
    """'248 kN/4' as '248/4 kN', and '0.5(13 ft)' as '0.5(13) ft'."""
    for pattern, form in (
        (_FACTOR_AFTER_UNIT, r"\g<value>\g<factor> \g<unit>"),
        (_UNIT_IN_BRACKETS, r"\g<factor>(\g<value>) \g<unit>"),
    ):
        match = pattern.fullmatch(text)
        unit = match and read_unit(match["unit"], shown)
        if match and unit and unit.dimension == shown.dimension != NUMBER:
            return match.expand(form)
    return text
