"""Reads any text under both decimal conventions."""

import re
from dataclasses import replace
from functools import lru_cache

from pcrit.answers.arithmetic import mark_products
from pcrit.answers.idioms import without_idioms
from pcrit.answers.number_words import words_as_digits
from pcrit.answers.numerals import BadNumeral
from pcrit.answers.pasted_markup import without_markup
from pcrit.answers.plain_characters import clean_text
from pcrit.answers.reading import DecimalMark, Reading, Unreadable
from pcrit.answers.statements import read_statement
from pcrit.units.unit import NUMBER, Unit

_MARKED = re.compile(r"[.,]\d")
_STANDALONE_DIGIT = re.compile(r"(?<![\w^])\d")
# Older British and Indian books raise the decimal point: 62·01. Elsewhere the same dot multiplies.
_RAISED_POINT = re.compile(
    r"(?<![\d.,·^√])(?<![\^eE]-)(?<!\*\*)(?<!\de)"
    r"(\d+)·(?!10 ?\*)(\d+)(?![\d·/]|[.,]\d| ?(?:[\^⁻⁰¹²³⁴-⁹]|\*\*))"
)
# Whatever the quiz's convention, 1,257 × 10⁵ is far likelier to be scientific notation than 1257 × 10⁵.
_COMMA_IN_MANTISSA = re.compile(r"(?<![\d.,])\d,\d(?!00)\d\d ?[*×·xX ] ?10 ?(?:\^|\*\*|[⁻⁰¹²³⁴-⁹])")


def _prepared(text: str, shown: Unit) -> str:
    text = mark_products(without_markup(clean_text(text)))
    if not text:
        raise Unreadable("The answer is empty. Type a number.")
    if not _STANDALONE_DIGIT.search(text):
        text = words_as_digits(text, is_ratio=shown.dimension == NUMBER)
    return without_idioms(text, shown)


def read_any(text: str, shown: Unit, decimal: DecimalMark) -> Reading:
    return _read_prepared(_prepared(text, shown), shown, decimal)


@lru_cache(maxsize=4096)
def _read_prepared(text: str, shown: Unit, decimal: DecimalMark) -> Reading:
    texts = {"point": text if _MARKED.search(text) else _RAISED_POINT.sub(r"\1.\2", text), "comma": text}
    if not _MARKED.search(texts["point"]):
        return read_statement(text, shown, decimal)
    readings: list[Reading] = []
    failures: list[Unreadable] = []
    if _COMMA_IN_MANTISSA.search(text):
        decimal = "comma"
    marks: tuple[DecimalMark, ...] = (decimal, "comma" if decimal == "point" else "point")
    for mark in marks:
        try:
            readings.append(read_statement(texts[mark], shown, mark))
        except Unreadable as failure:
            failures.append(failure)
    if not readings:
        raise min(failures, key=lambda failure: isinstance(failure, BadNumeral))
    first, last = readings[0], readings[-1]
    return first if first.value == last.value else replace(first, other=last)
