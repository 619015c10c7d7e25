"""Decides which words round a number may be set aside: only those that cannot change or hide a value."""

import re
import unicodedata

from pcrit.errors import quoted
from pcrit.quantities.reading.number_words import NUMBER_WORDS
from pcrit.quantities.reading.result import Unreadable
from pcrit.quantities.reading.unit_names import fold, meanings
from pcrit.quantities.reading.unit_phrases import read_unit
from pcrit.quantities.units import NUMBER, Unit

_WORD = re.compile(r"[^\W\d]\w*(?:'\w+)?")


def _words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


# A word that touches the number must be one of these: any other could be a misspelt unit or a function.
_HARMLESS = frozenset(
    _words(
        """about abt approx approximately approximate appx aprox apx around roughly nearly almost circa ca
        exactly exact just only rounded rounding say etwa ungefähr rund environ aproximadamente
        a an the my our its it it's this that that's which i we so thus hence therefore then and but as
        because since for from with when if using on at in of is are was would will should can must
        ans answer answers final result solution sol soln value get got find found think guess believe
        maybe probably perhaps hopefully please thanks thank sir ok okay yes qed
        take use choose adopt provide select pick required reqd req needed next stock standard size
        critical crit buckling buckles buckle crippling crushing crushes squash yield yields yielding
        allowable safe unsafe permissible design working ultimate max maximum min minimum new original
        euler euler's johnson rankine secant perry axial axially compression compressive comp tension
        tensile downward downwards down load force stress strength capacity pressure length effective
        long short intermediate slender stocky tall high wide thick deep diameter dia ø square round side radius
        gyration width depth thickness area moment inertia slenderness ratio factor safety deflection
        temperature rise column strut steel aluminium aluminum weak strong minor major axis pinned fixed
        governs governing dimensionless unitless nondimensional druck"""
    )
)
_SYMBOL = re.compile(r"\w*[_α-ορ-ω]\w*|[pfilrd](?:cr|crit|allow|all|min|max|eff|xx|yy|[exyd12])?|k|fo?s")
_CHANGES_VALUE = NUMBER_WORDS | frozenset(
    _words(
        """or nor either between plus minus negative times divided multiplied squared cubed sqrt root log
        ln power per percent reciprocal inverse kilo mega giga milli wrong incorrect infinity inf nan
        oder ou"""
    )
)
_DENIES = frozenset(_words("not no never isn't isnt cannot can't nicht except"))
_FALLS = re.compile(r"decreas|reduc|drop|fall")
# Names of units that are everyday words or symbols too.
_EVERYDAY = frozenset(_words("in min bar second k t c f s g h j w foot"))
_STOCK_PHRASES = re.compile(
    r"\bor so\b|\b(?:no|without) (?:units?|dimensions?)\b|\bi\.e\b\.?|\b(?:x-x|y-y|z-z|[xyz][ -]axis)\b"
    r"|[(\[]-[)\]]|\bclose to\b",
    re.IGNORECASE,
)
_BOUND = re.compile(
    r"\bat (?:least|most)\b|\bup to\b|\band (?:above|below|over|under|up|more)\b"
    r"|(?:[<>≤≥]|\b(?:than|above|below|over|under|not)\b)\W*$|\bnot (?:the answer|right|correct|it)\b",
    re.IGNORECASE,
)
_PUNCTUATION = " ()[]{}.,;:!?…∴"
_IN_REMARK = _PUNCTUATION + "-_'\"/&=≈~<>≤≥→⇒↓↑"
_LABEL_UNIT = re.compile(r"(?:^|[(\[,/]|\bin )(?=(?:in )?([^()\[\]]+?) ?[)\]]?$)", re.IGNORECASE)

NUMBERING = re.compile(
    r"(?:(?:q|question|part|problem|case|mode|ans|answer)\.? ?\d{1,2} ?(?:[a-h]|\([a-h]\))?(?:[:)]|\.(?= )| (?==))"
    r"|q\d{1,2}[a-h]? |(?:part )?\(?(?:\d{1,2}\.?)?(?:[a-h]|i{1,3}|iv|v)[):]|\d?[a-h]\. |part [a-h] "
    r"|\(?\d\) (?=\d|[a-zσλ]\w* ?[=≈:])|\d\. (?=[a-zσλ]\w* ?[=≈:])) ?",
    re.IGNORECASE,
)
"""The number or letter of a question, before its answer."""

_FEW = r"(?:\d|one|two|three|four|five)"
_GIVEN = r"(?:K|FO?S|F\.S\.|n|g|pi|π|E)"
_SETTING = rf"{_GIVEN} ?= ?\d+(?:[.,/]\d+)?(?: ?(?:GPa|ksi))?"
NOTE = re.compile(
    rf"(?<=[ (\[,])(?:(?:(?:correct|rounded(?: off)?) )?(?:up ?)?to )?{_FEW} ?"
    r"(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?(?:fig(?:ure)?|digit)s?|decimal(?: place)?s?)\b\.?"
    rf"|(?:(?<=[(\[])|\b(?:with|for|using|taking|assuming|since|as) ){_SETTING}(?:(?:,| and) {_SETTING})*"
    r"(?= ?[)\]]|\.?$)"
    r"|(?<=[ (\[])(?:mode \d|\d(?:st|nd|rd|th) mode|IS ?800|EC ?3|Eurocode 3|AISC 360)(?= ?[)\]]|\.?$)",
    re.IGNORECASE,
)
"""A remark whose number is plainly no answer: '(3 s.f.)', 'with K = 0.7'."""


class Unplaced(Unreadable):
    """Text beside a number is neither a unit nor a remark. It may yet be part of a formula."""


def _refuse_changes(text: str, words: list[str], shown: Unit) -> None:
    for word in words:
        if word in _CHANGES_VALUE or (shown.dimension == NUMBER and _FALLS.match(word)):
            raise Unplaced(
                f"The word {quoted(word)} in {quoted(text.strip())} could change the value or add another. "
                "Give one value, in digits."
            )


def _names_unit(word: str, shown: Unit) -> bool:
    return word not in _EVERYDAY and any(unit.dimension == shown.dimension for unit in meanings(word, shown))


def _not_a_value(text: str) -> Unreadable:
    return Unreadable(
        f"{quoted(text.strip())} gives a limit or a denial, not a value. Give the value itself."
    )


def _label_unit(opening: str, name: str, shown: Unit) -> Unit | None:
    """Most letters in a label are symbols: the K of 'L/K' and the n of 'P(n)' name no unit."""
    unit = read_unit(name, shown)
    bracketed = opening in ("(", "[")
    if unit is None or name == "n":
        return None
    if unit.dimension != shown.dimension:
        return unit if bracketed and len(name) > 1 and fold(name) not in _EVERYDAY else None
    if len(name) == 1 or name == "bar":
        return unit if bracketed or (opening and name in "Nm%°") else None
    return unit


def read_label(label: str, shown: Unit) -> Unit | None:
    """Checks what stands before '=', and gives the unit that it names, as 'P (kN)' does."""
    words = _words(_STOCK_PHRASES.sub(" ", label))
    if _DENIES.intersection(words) or re.search(r"[<>≤≥≠±≮≯⩽⩾≦≧¬]|[!/] ?$|^ ?-", label):
        raise _not_a_value(label)
    _refuse_changes(label, [word for word in words if word != "per"], shown)
    for match in _LABEL_UNIT.finditer(label.strip()):
        if unit := _label_unit(match[0], match[1], shown):
            return unit
    for word in words:
        if len(word) > 1 and _names_unit(word, shown):
            raise Unreadable(f"The unit in {quoted(label.strip())} is out of place. Put it after the number.")
    return None


def read_lead(lead: str, shown: Unit) -> Unit | None:
    """Checks the words that touch a number from the left, and gives the unit that they name."""
    text = _STOCK_PHRASES.sub(" ", lead)
    if _BOUND.search(text):
        raise _not_a_value(lead)
    if text.strip(" ([") and not text.strip(" .,(["):
        raise Unreadable(
            f"The {quoted(text.strip())} before the number may be a decimal mark. Join it or drop it."
        )
    unit = read_label(text, shown)
    if not unit and (strange := _WORD.sub("", text).strip(_PUNCTUATION + "⌀•")):
        raise Unplaced(f"{quoted(strange)} before the number was not understood. Leave it out.")
    for word in _words(text):
        if not (word in _HARMLESS or _SYMBOL.fullmatch(word) or (unit and read_unit(word, shown))):
            raise Unplaced(
                f"{quoted(word)} before the number was not understood. Leave it out, or put '=' after a label."
            )
    return unit


def check_remark(remark: str, shown: Unit, unit: Unit | None) -> None:
    """Raises unless the text after a value can be set aside."""
    text = _STOCK_PHRASES.sub(";", remark).strip()
    if not text.strip(_PUNCTUATION):
        return
    synonym = read_unit(text.rstrip(" ."), shown) if text[0] in "([" else None
    if unit and synonym and (synonym.factor, synonym.dimension) == (unit.factor, unit.dimension):
        return
    words = _words(text)
    _refuse_changes(remark, words, shown)
    if _BOUND.search(text):
        raise _not_a_value(remark)
    set_off = unit and re.match(r"[(\[,;:=→⇒<>≤≥]|[.-] ", text)
    if (
        any(not _may_stand_in_remark(character) for character in text)
        or text[0] in "/'\"_&"
        or text[-1] in "-/"
        or (words and not set_off and words[0] not in _HARMLESS)
        or words == ["in"]
        or any(meanings(word, shown) for word in set(words) - (_EVERYDAY if unit else {"in", "min"}))
    ):
        example = f"the number and a unit such as {shown.text}" if shown.text else "only the number"
        raise Unplaced(f"{quoted(remark.strip())} was not understood as a unit or a remark. Give {example}.")


def _may_stand_in_remark(character: str) -> bool:
    if character.isalpha() or character in _IN_REMARK:
        return True
    return unicodedata.category(character) in ("So", "Mn", "Mc") and character not in "°\ufffd"
