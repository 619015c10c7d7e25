"""Digits, with their grouping and decimal mark."""

import re

from pcrit.answers.reading import DecimalMark, Unreadable
from pcrit.errors import quoted
from pcrit.units.unit import SUPERSCRIPTS

FROM_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
# Takes in every mark that could belong to the number, so that "6.2.0" fails whole and not as 6.2.
NUMERAL = re.compile(
    r"""[.,]?\d+
    (?: [.,_]\d+
      | '\d{3}(?!\d)
      | \ \d{3}(?!\d)
      | \ \d\d(?=(?:\ \d\d)?\ \d{3}(?!\d))
      | (?<=[.,]\d{3}\ \d{3})\ \d\d?(?![\d/⁄^⁰¹²³⁴⁵⁶⁷⁸⁹⁻])
    )*""",
    re.VERBOSE | re.ASCII,
)


def _grammar(decimal: str, separators: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<a>[{separators}])\d{{3}}(?:(?P=a)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?P<b>[{separators.replace('.', '')}])(?:\d\d(?P=b))+\d{{3}}"
    decimals = r"\d+|(?:\d{3}[ _])+\d{1,3}"
    return re.compile(rf"(?P<whole>\d*|{thousands}|{lakhs})(?:[{decimal}](?P<decimals>{decimals}))?")


_GRAMMARS = {"point": _grammar(".", ", '_"), "comma": _grammar(",", ". '_")}
_NO_SEPARATORS = str.maketrans("", "", ".,'_ ")


class BadNumeral(Unreadable):
    """The marks in a number do not follow the decimal convention being tried."""


def plain_digits(numeral: str, mark: DecimalMark, *, may_group: bool = True) -> str:
    """'1,25,664.5' as '125664.5'."""
    if numeral.isdigit():
        return numeral
    match = _GRAMMARS[mark].fullmatch(numeral)
    if match is None or not (may_group or {".", ","}.isdisjoint(match["whole"]) or match["decimals"]):
        raise BadNumeral(
            f"The marks in {quoted(numeral)} do not make one number. "
            "Use one kind of decimal mark, once in each number, and leave out the digit grouping."
        )
    whole = match["whole"].translate(_NO_SEPARATORS) or "0"
    return f"{whole}.{match['decimals'].translate(_NO_SEPARATORS)}" if match["decimals"] else whole


def show_digits(digits: str) -> str:
    """'125664.5' as '125 664.5', which no convention can take for another number."""
    whole, point, decimals = digits.partition(".")
    return digits if len(whole) < 5 else f"{int(whole):,}".replace(",", " ") + point + decimals


def show_power_of_ten(exponent: int) -> str:
    return f" × 10{str(exponent).translate(SUPERSCRIPTS)}"
