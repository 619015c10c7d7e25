"""Decides which words round a number may be set aside: only those that cannot change or hide a value."""

import re
import unicodedata

from pcrit.answers.directions import ARROWS, is_tag
from pcrit.answers.reading import Unreadable
from pcrit.answers.unit_names import fold, meanings
from pcrit.answers.unit_phrases import read_unit
from pcrit.answers.vocabulary import (
    CHANGES_VALUE,
    DENIES,
    EVERYDAY,
    HARMLESS,
    STOCK_PHRASES,
    SYMBOL,
    WORD,
    words_in,
)
from pcrit.errors import quoted
from pcrit.units.unit import NUMBER, Unit

_FALLS = re.compile(r"smaller|thinner|narrower|decreas|reduc|drop|fall")
_BOUND = re.compile(
    r"\bat (?:least|most)\b|\bup to\b|\band (?:above|below|over|under|up|more)\b"
    r"|(?:[<>≤≥]|\b(?:than|above|below|over|under|not)\b)\W*$|\bnot (?:the answer|right|correct|it)\b",
    re.IGNORECASE,
)
_PUNCTUATION = " ()[]{}.,;:!?…∴"
_IN_REMARK = _PUNCTUATION + ARROWS + "-_'\"/&=≈~<>≤≥⇒✓✔✅☑👍☺□■∎"
_TAG_BEFORE = re.compile(r"\([TC]\) ?$")
_LABEL_UNIT = re.compile(r"(?:^|[(\[,/]|\bin )(?=(?:in )?([^()\[\]]+?) ?[)\]]?$)", re.IGNORECASE)

NUMBERING = re.compile(
    r"(?:(?:q|question|part|problem|case|mode|ans|answer)\.? ?\d{1,2} ?(?:[a-h]|\([a-h]\))?"
    r"(?:[:)]|\.(?= )| (?==))"
    r"|q\d{1,2}[a-h]? |(?:part )?\(?(?:\d{1,2}\.?)?(?:[a-h]|i{1,3}|iv|v)[):]|\d?[a-h]\. |part [a-h] "
    r"|\(?\d\) (?=\d|[a-zσλ]\w* ?[=≈:])|\d\. (?=[a-zσλ]\w* ?[=≈:])) ?",
    re.IGNORECASE,
)
"""The number or letter of a question, before its answer."""


class Unplaced(Unreadable):
    """Text beside a number is neither a unit nor a remark. It may yet be part of a formula."""


def _is_a_change(word: str, text: str, shown: Unit) -> bool:
    """'Falls by 4' and 'increases by 300%' tell how a ratio moves, not what it is."""
    rises_by = word.startswith("increas") and (shown.symbol == "%" or text.rstrip().endswith(" by"))
    return shown.dimension == NUMBER and (rises_by or bool(_FALLS.match(word)))


def _refuse_changes(text: str, words: list[str], shown: Unit) -> None:
    for word in words:
        if word in CHANGES_VALUE or _is_a_change(word, text, shown):
            raise Unplaced(
                f"The word {quoted(word)} in {quoted(text.strip())} could change the value or add another. "
                "Give one value, in digits."
            )


def _names_unit(word: str, shown: Unit) -> bool:
    return word not in EVERYDAY and any(unit.dimension == shown.dimension for unit in meanings(word, shown))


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
        return unit if bracketed and len(name) > 1 and fold(name) not in EVERYDAY else None
    if len(name) == 1 or name == "bar":
        return unit if bracketed or (opening and name in "Nm%°") else None
    return unit


def read_label(label: str, shown: Unit) -> Unit | None:
    """Checks what stands before '=', and gives the unit that it names, as 'P (kN)' does."""
    words = words_in(STOCK_PHRASES.sub(" ", label))
    if DENIES.intersection(words) or re.search(r"[<>≤≥≠±≮≯⩽⩾≦≧¬]|~~|[!/] ?$|^ ?-", label):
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
    text = _TAG_BEFORE.sub("", STOCK_PHRASES.sub(" ", lead))
    if _BOUND.search(text):
        raise _not_a_value(lead)
    if text.strip(" ([") and not text.strip(" .,(["):
        raise Unreadable(
            f"The {quoted(text.strip())} before the number may be a decimal mark. Join it or drop it."
        )
    if text.endswith("/") and text[:-1].isalpha():
        raise Unplaced(f"{quoted(lead)} begins a formula. Give its value as a number.")
    unit = read_label(text, shown)
    if not unit and (strange := WORD.sub("", text).strip(_PUNCTUATION + ARROWS + "⌀=≈~")):
        raise Unplaced(f"{quoted(strange)} before the number was not understood. Leave it out.")
    for word in words_in(text):
        if not (word in HARMLESS or SYMBOL.fullmatch(word) or (unit and read_unit(word, shown))):
            raise Unplaced(
                f"{quoted(word)} before the number was not understood. "
                "Leave it out, or put '=' after a label."
            )
    return unit


def check_remark(remark: str, shown: Unit, unit: Unit | None) -> None:
    """Raises unless the text after a value can be set aside."""
    text = STOCK_PHRASES.sub(";", remark).strip()
    if not text.strip(_PUNCTUATION) or (text == "(-)" and shown.dimension == NUMBER):
        return
    if is_tag(text, shown):
        return
    synonym = read_unit(text.rstrip(" ."), shown) if text[0] in "([" else None
    if unit and synonym and (synonym.factor, synonym.dimension) == (unit.factor, unit.dimension):
        return
    words = words_in(text)
    _refuse_changes(remark, words, shown)
    if _BOUND.search(text):
        raise _not_a_value(remark)
    set_off = unit and re.match(r"[(\[,;:=→⇒←<>≤≥]|[.-] |[CT]$", text)
    if (
        any(not _may_stand_in_remark(character) for character in text)
        or text[0] in "/'\"_&"
        or text.rstrip(_PUNCTUATION)[-1] in "-/"
        or (words and not set_off and words[0] not in HARMLESS)
        or words in (["in"], ["a"], ["i"], ["to"], ["by"])
        or any(meanings(word, shown) for word in set(words) - (EVERYDAY if unit else {"in", "min"}))
    ):
        example = f"the number and a unit such as {shown.text}" if shown.text else "only the number"
        raise Unplaced(f"{quoted(remark.strip())} was not understood as a unit or a remark. Give {example}.")


def _may_stand_in_remark(character: str) -> bool:
    if character.isalpha() or character in _IN_REMARK:
        return True
    return unicodedata.category(character) in ("Mn", "Mc") or "😀" <= character <= "🙏"
