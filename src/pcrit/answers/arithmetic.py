"""Works out the number at the start of a text: digits, fractions, powers, roots and π.

A small recursive-descent parser over floats. Nothing is handed to an interpreter.
"""

import math
import re
import unicodedata
from typing import NamedTuple

from pcrit.answers.numerals import (
    FROM_SUPERSCRIPTS,
    NUMERAL,
    plain_digits,
    show_digits,
    show_power_of_ten,
)
from pcrit.answers.reading import DecimalMark, Unreadable
from pcrit.errors import quoted
from pcrit.units.unit import SUPERSCRIPTS

MAX_DEPTH = 12
MAX_EXPONENT = 100

_FLAGS = re.IGNORECASE | re.ASCII
_VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_RAISED = "[⁻⁺-]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_FROM_SCRIPTS = FROM_SUPERSCRIPTS | str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_PI = r"π|Π|pi(?![a-wyz]|x[a-z])(?:\(\))?"
_ROOT = r"√|∛|∜|(?:sqrt|cbrt|(?:(?:square|cube) )?root(?: of)?)(?![a-z])"
_ROOT_DEGREES = {"∛": 3, "∜": 4, "c": 3}
_TIMES = r"[*×·x]|times|multiplied by|into|mal"

NUMBER_START = re.compile(
    rf"(?<![^\W\d])(?<!\d)(?:[-+] ?)?(?:[(\[{{] ?-?){{0,{MAX_DEPTH + 1}}}"
    rf"(?:(?<![^\W\d])\.?\d|(?<![\w),])(?<!\) ),\d|[{_VULGAR}]|[¹²³⁴⁵⁷]+[⁄/][₁-₉]|{_PI}|{_ROOT})",
    re.IGNORECASE,
)
"""Where a number can begin. A digit that ends a word, as in 'P1' or 'mm4', begins none."""

_SIGN = re.compile(r" ?([-+⁻]) ?")
_ADDS = re.compile(r" ?([-+]) ?(?![-+ ])")
_MULTIPLIES = re.compile(rf" ?(?:(?P<divides>[/⁄]|divided by|over)|(?!\*\*)(?:{_TIMES})) ?", _FLAGS)
_FOLLOWS = re.compile(
    rf"(?=[(\[])|(?<=π)(?=\d)| ?(?={_PI}|{_ROOT})| (?=\(?10 ?(?:\^|\*\*|{_RAISED}))", _FLAGS
)
_RAISES = re.compile(
    r" ?(?:\^|\*\*|(?:raised? )?to the(?: power(?: of)?)?|raised? to(?! power)"
    r"|(?:raised? )?(?:to )?power(?: of)?|hoch) ?",
    _FLAGS,
)
_SUPERSCRIPT = re.compile(rf"(?: ?\^)? ?⁽?({_RAISED})⁾?")
_ORDINAL = re.compile(r" ?(?:th|rd|nd)s?\b(?: power\b)?", _FLAGS)
_E_NOTATION = re.compile(
    rf"\.?(?: ?(?:[*×x] ?)?(?:exp|ee?)\^? ?|d(?=[-+])|\*\^)"
    rf"(\()?((?:[-+⁻] ?)?\d+|{_RAISED})(?(1)\))(?![.,]?\d)",
    _FLAGS,
)
# Pasting flattens 10⁻⁷ to 10-7, and French and Indian books multiply with a full stop: 6,2.10⁴.
_FLATTENED_POWER = re.compile(r" ?[*×·x] ?10(-\d\d?)(?![.,]?\d|[\^²³⁴]|\*\*)", _FLAGS)
_STOP_BEFORE_TEN = re.compile(rf"(?<=\d) ?\. ?(?=10 ?(?:\^|\*\*|{_RAISED}))")
_LOST_SUPERSCRIPT = re.compile(r" ?[×x] ?10[1-9](?![.,]?\d|\ \d{3})", _FLAGS)
_TEN_AND_E = re.compile(r" ?[*×·x] ?10 ?e([-+]?\d\d?)", _FLAGS)
_BRACKETED_POWER = re.compile(rf"(?<=\d) ?\( ?[×x*] ?(10(?:\^-?\d\d?|{_RAISED})) ?\)")
_TIMES_TEN = re.compile(rf" ?(?:{_TIMES})? ?\(?10 ?(?:\^|\*\*|{_RAISED})", _FLAGS)
_FRACTION = re.compile(
    rf"(?:(?P<whole>\d+)(?: and |[ -]|(?!\d)))?"
    # In 40²/4 the raised digit is a power; only in 6¹⁄₂ and 6¹/₂ is it a numerator.
    rf"(?:(?P<vulgar>[{_VULGAR}])|(?P<above>[¹²³⁴⁵⁷]+(?=⁄|/[₁-₉])|(?(whole)\d\d?|(?!)))"
    r"[/⁄](?P<below>\d+|[₀-₉]+)(?![.,]?\d))"
)
_CONSTANT = re.compile(_PI, _FLAGS)
_RADICAL = re.compile(rf"({_ROOT}) ?", _FLAGS)
_OPENS = re.compile(r"([(\[{]) ?")
_CLOSES = {"(": re.compile(r" ?\)"), "[": re.compile(r" ?\]"), "{": re.compile(r" ?\}")}


class Number(NamedTuple):
    value: float
    text: str
    """How it was read, in one notation."""
    end: int
    step: float | None = None
    """What its last digit is worth, or None where the value had to be worked out."""
    may_be_range: bool = False
    is_sum: bool = False


def in_range(value: float, text: str) -> float:
    if not 10.0**-MAX_EXPONENT <= abs(value) <= 10.0**MAX_EXPONENT:
        raise Unreadable(f"{quoted(text)} is too large or too small to be an answer. Check its powers.")
    return value


def times_power_of_ten(number: Number, exponent: int, end: int) -> Number:
    text = (f"({number.text})" if number.is_sum else number.text) + show_power_of_ten(exponent)
    digits, _, own_exponent = repr(number.value).partition("e")
    # Shifting the decimal digits gives the float nearest to what was typed; multiplying may not.
    value = float(f"{digits}e{int(own_exponent or 0) + exponent}")
    if number.value:
        in_range(value, text)
    step = number.step and number.step * 10.0 ** min(exponent, 3 * MAX_EXPONENT)
    return Number(value, text, end, step, number.may_be_range)


def _raised(base: Number, exponent: Number) -> Number:
    power = exponent.text.removeprefix("(").removesuffix(")").replace("−", "-")
    whole = re.fullmatch(r"-?\d+", power)
    text = base.text + (power.translate(SUPERSCRIPTS) if whole else f"^{exponent.text}")
    try:
        value = math.pow(base.value, exponent.value)
    except OverflowError:
        value = math.inf
    except ValueError:
        raise Unreadable(f"{quoted(text)} has no real value. Check its signs.") from None
    return Number(in_range(value, text) if base.value else value, text, exponent.end)


def _multiplied(left: Number, right: Number, divides: bool) -> Number:
    power = re.fullmatch(rf"\(?10({_RAISED})\)?", right.text)
    if power and not divides:
        return times_power_of_ten(left, int(power[1].translate(FROM_SUPERSCRIPTS)), right.end)
    text = f"{left.text}{'/' if divides else ' × '}{right.text}"
    if divides and not right.value:
        raise Unreadable(f"{quoted(text)} divides by zero. Check the divisor.")
    value = left.value / right.value if divides else left.value * right.value
    return Number(value and in_range(value, text), text, right.end)


class _Parser:
    """Each rule takes a position and gives the number there, or None. A dangling operator is left unread."""

    def __init__(self, text: str, mark: DecimalMark) -> None:
        self.text = text
        self.mark = mark

    def sum(self, start: int, depth: int) -> Number | None:
        left = self.product(start, depth)
        while left and (sign := _ADDS.match(self.text, left.end)):
            right = self.product(sign.end(), depth)
            if right is None:
                break
            subtracts = sign[1] == "-"
            value = left.value - right.value if subtracts else left.value + right.value
            text = f"{left.text} {'−' if subtracts else '+'} {right.text}"
            may_be_range = subtracts and left.step is not None and right.step is not None
            left = Number(value, text, right.end, None, may_be_range, is_sum=True)
        return left

    def product(self, start: int, depth: int) -> Number | None:
        left, divided = self.signed(start, depth), False
        while left:
            operator = _MULTIPLIES.match(self.text, left.end)
            joint = operator or _FOLLOWS.match(self.text, left.end)
            right = joint and self.signed(joint.end(), depth)
            if not right:
                break
            if divided and not operator:
                raise Unreadable(
                    f"In {quoted(self.text[start : right.end])} it is unclear how much lies under the '/'. "
                    "Add brackets."
                )
            divided = bool(operator and operator["divides"])
            left = _multiplied(left, right, divided)
            if divided and (ordinal := _ORDINAL.match(self.text, left.end)):
                left = left._replace(end=ordinal.end())
        return left

    def signed(self, start: int, depth: int) -> Number | None:
        if depth > MAX_DEPTH:
            raise Unreadable(f"The arithmetic is nested more than {MAX_DEPTH} deep. Give only the result.")
        sign = _SIGN.match(self.text, start)
        number = self.power(sign.end() if sign else start, depth)
        if number and sign and sign[1] != "+":
            return number._replace(value=-number.value, text=f"−{number.text}")
        return number

    def power(self, start: int, depth: int) -> Number | None:
        base = self.atom(start, depth)
        if base is None:
            return None
        if raised := _SUPERSCRIPT.match(self.text, base.end):
            digits = raised[1].translate(FROM_SUPERSCRIPTS).removeprefix("+")
            return _raised(base, Number(float(digits), digits, raised.end()))
        operator = _RAISES.match(self.text, base.end)
        if operator and (exponent := self.signed(operator.end(), depth + 1)):
            ordinal = _ORDINAL.match(self.text, exponent.end)
            return _raised(base, exponent._replace(end=ordinal.end()) if ordinal else exponent)
        return base

    def atom(self, start: int, depth: int) -> Number | None:
        if number := self.mixed_number(start) or self.numeral(start):
            return number
        if constant := _CONSTANT.match(self.text, start):
            return Number(math.pi, "π", constant.end())
        if radical := _RADICAL.match(self.text, start):
            return self.root(radical, depth + 1)
        opens = _OPENS.match(self.text, start)
        inside = opens and self.sum(opens.end(), depth + 1)
        if opens and inside and (closes := _CLOSES[opens[1]].match(self.text, inside.end)):
            return inside._replace(text=f"({inside.text})", end=closes.end(), is_sum=False)
        return None

    def root(self, radical: re.Match[str], depth: int) -> Number | None:
        bracketed = _OPENS.match(self.text, radical.end())
        under = self.atom(radical.end(), depth) if bracketed else self.signed(radical.end(), depth)
        if under is None:
            return None
        degree = _ROOT_DEGREES.get(radical[1][0].lower(), 2)
        text = "√∛∜"[degree - 2] + under.text
        if under.value < 0:
            raise Unreadable(f"{quoted(text)} is the root of a negative number. Check its signs.")
        return Number(math.pow(under.value, 1 / degree), text, under.end)

    def mixed_number(self, start: int) -> Number | None:
        match = _FRACTION.match(self.text, start)
        if match is None or self.text[:start].endswith(("^", "^-", "**", "/")):
            return None
        if match["vulgar"]:
            above, below = unicodedata.normalize("NFKC", match["vulgar"]).split("⁄")
        else:
            above, below = match["above"].translate(_FROM_SCRIPTS), match["below"].translate(_FROM_SCRIPTS)
        if float(above) >= float(below):
            return None
        text = f"{match['whole'] or ''} {above}/{below}".strip()
        value = float(match["whole"] or 0) + float(above) / float(below)
        return Number(value and in_range(value, text), text, match.end())

    def numeral(self, start: int) -> Number | None:
        match = NUMERAL.match(self.text, start)
        if match is None:
            return None
        e_notation = _E_NOTATION.match(self.text, match.end())
        power = e_notation or _FLATTENED_POWER.match(self.text, match.end())
        # Nobody groups the digits of 1,257e-7 or 1.257 × 10⁵, but 29,000 × 10³ is common.
        scientific = e_notation or (
            self.mark == "comma" and (power or _TIMES_TEN.match(self.text, match.end()))
        )
        digits = plain_digits(match[0], self.mark, may_group=not scientific)
        value = float(digits) and in_range(float(digits), match[0])
        number = Number(value, show_digits(digits), match.end(), 10.0 ** -len(digits.partition(".")[2]))
        if not match[0].isdigit() and (lost := _LOST_SUPERSCRIPT.match(self.text, match.end())):
            raise Unreadable(
                f"{quoted(self.text[start : lost.end()])} may be a power of ten that lost its superscript. "
                f"Write 10^{lost[0][-1]}, or multiply it out."
            )
        if twice := _TEN_AND_E.match(self.text, match.end()):
            raise Unreadable(
                f"{quoted(self.text[start : twice.end()])} has a 10 and an e, which is one ten too many. "
                f"Write {match[0]}e{twice[1]} or {match[0]} × 10^{twice[1]}."
            )
        if power is None:
            return number
        exponent = power[2 if e_notation else 1].translate(FROM_SUPERSCRIPTS).replace(" ", "")
        return times_power_of_ten(number, int(exponent), power.end())


def mark_products(text: str) -> str:
    """Writes '6,2.10⁴' and '62 (×10³)' as the plain products that they are."""
    return _BRACKETED_POWER.sub(r"×\1", _STOP_BEFORE_TEN.sub("×", text)) if "10" in text else text


def read_number(text: str, start: int, mark: DecimalMark) -> Number | None:
    """The longest number or calculation that begins at `start`."""
    return _Parser(text, mark).sum(start, 0)
