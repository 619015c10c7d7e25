"""The gaps of a Moodle cloze question: {WEIGHT:TYPE:ANSWER~ANSWER}."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm

from pcrit.lms.content.bands import Band, plain_decimal
from pcrit.lms.content.dialect import feedback_text
from pcrit.lms.content.passages import NOT_RIGHT
from pcrit.lms.content.tags import Markup

_LARGEST_WEIGHT = 1000
_LOPSIDED = Decimal("0.02")
_OPENS_A_GAP = re.compile(r"\{(?=\d*:|#)")


def weights(points: Sequence[Fraction]) -> list[int]:
    """Moodle takes whole weights only, and cannot mark a question whose weights are all zero."""
    if not any(points):
        return [1] * len(points)
    scale = lcm(*(each.denominator for each in points))
    whole = [int(each * scale) for each in points]
    if scale > 1:
        divisor = gcd(*whole)
        whole = [each // divisor for each in whole]
    shrink = min(Fraction(1), Fraction(_LARGEST_WEIGHT, max(whole)))
    return [max(1, round(each * shrink)) if each else 0 for each in whole]


def outside_gaps(html: str) -> Markup:
    """HTML in which nothing can be taken for a gap."""
    return Markup(_OPENS_A_GAP.sub("&#123;", html))


def number_gap(weight: int, right: Sequence[Band], wrong: Sequence[Band]) -> str:
    """The first answer that matches wins, and the first right one is shown as the key."""
    answers = [
        _answer(band.credit, f"{_number(centre)}:{_number(reach)}", band.feedback)
        for band in (*right, *wrong)
        for centre, reach in _spans(band)
    ]
    return _gap(weight, "NUMERICAL", [*answers, _answer(Fraction(0), "*", NOT_RIGHT)])


def choice_gap(weight: int, options: Iterable[tuple[Markup, bool, str]], *, menu: bool) -> str:
    """Each option is its HTML, whether it is right, and its feedback. A menu shows no mathematics."""
    answers = (_answer(Fraction(right), _inside(html), feedback) for html, right, feedback in options)
    return _gap(weight, "MULTICHOICE" if menu else "MULTICHOICE_V", answers)


def _gap(weight: int, kind: str, answers: Iterable[str]) -> str:
    return f"{{{weight}:{kind}:{'~'.join(answers)}}}"


def _answer(credit: Fraction, answer: str, feedback: str) -> str:
    share = "=" if credit == 1 else f"%{plain_decimal(Decimal(f'{float(credit) * 100:.5f}'))}%"
    return f"{share}{answer}#{_inside(feedback_text(feedback))}"


def _inside(html: str) -> str:
    """The order matters: Moodle decodes entities once, and then takes the backslash off \\# and \\}."""
    html = html.replace("\n", " ").replace("~", "&#126;").replace("&", "&amp;")
    html = html.replace("#", "\\#").replace("}", "\\}")
    return f"{html} " if html.endswith("\\") else html


def _spans(band: Band) -> Iterator[tuple[Decimal, Decimal]]:
    """A tolerance reaches equally far each way, so a lopsided band is written about its middle."""
    near, far = sorted((band.value - band.low, band.high - band.value))
    if far - near <= _LOPSIDED * far:
        yield band.value, far
        return
    if not band.mistakes:
        yield band.value, max(near, Decimal(0))
    yield (band.low + band.high) / 2, (band.high - band.low) / 2


def _number(number: Decimal) -> str:
    """The box is as wide as the longest answer, so a long run of zeros becomes a power of ten."""
    return plain_decimal(number) if -5 < number.adjusted() < 10 or not number else f"{number.normalize():e}"
