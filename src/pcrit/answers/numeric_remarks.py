"""Remarks that hold a number which is plainly no answer, and would otherwise pass for a second one."""

import re

from pcrit.answers.arithmetic import NUMBER_START
from pcrit.answers.unit_phrases import read_unit
from pcrit.units.unit import LENGTH, NUMBER, Unit

_FEW = r"(?:\d|one|two|three|four|five)"
_NUMBER = r"\d+(?:[.,/]\d+)?(?:e-?\d+| ?[x×*] ?10(?:\^-?\d+|[⁻⁰¹²³⁴-⁹]+))?"
_VALUE = rf"{_NUMBER}(?: ?(?!and\b|ok|so\b|safe|hence)[a-z]+(?:/[a-z]+)?(?:\^?[2-4]|[²³⁴])?)?"
_SETTING = rf"(?:K|FO?S|F\.S\.|n|g|pi|π|E|A|I|L_?e?|d|r|λ) ?= ?{_VALUE}"
_ENDS = r"(?= ?[)\]]|\.?$)"
_NOTE = re.compile(
    # (3 s.f.)
    rf"(?<=[ (\[,])(?:(?:(?:correct|rounded(?: off)?) )?(?:up ?)?to )?{_FEW} ?"
    r"(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?(?:fig(?:ure)?|digit)s?|decimal(?: place)?s?)\b\.?"
    # with K = 0.7 and L = 2 m
    r"|(?:(?<=[(\[])|(?<=, )|\b(?:with|for|using|taking|assuming|since|as) )"
    rf"(?P<settings>{_SETTING}(?:(?:,| and) {_SETTING})*){_ENDS}"
    # (mode 1), as per IS 800
    r"|(?<=[ (\[])(?:as per |per )?(?:(?:mode|axis|eq\.|equation) \d|\d(?:st|nd|rd|th) mode"
    rf"|IS ?800|EC ?3|Eurocode 3|AISC 360){_ENDS}"
    # (< 250 MPa), < σy = 250 MPa, > 2 so it is safe
    rf"|(?<=\()[<>≤≥] ?{_VALUE}(?=[,)])|[<>≤≥] ?(?:\w*[yc]|yield) ?= ?{_VALUE}"
    rf"|[<>≤≥] ?{_VALUE}(?=[ ,;.(→⇒∴]+(?:ok|okay|safe|unsafe|so|hence|therefore|euler)\b)",
    re.IGNORECASE,
)
_DIMENSIONS = {"λ": NUMBER, "a": LENGTH.power(2), "i": LENGTH.power(4)} | dict.fromkeys(
    ["l", "le", "l_e", "d", "r"], LENGTH
)
_SET_TO = re.compile(rf"([^ ,]+?) ?= ?{_NUMBER} ?([^ ,]*)", re.IGNORECASE)


def _offers_another_answer(settings: str, shown: Unit) -> bool:
    """'(L = 4 m)' does beside a length, and does not beside a force."""
    for name, written in _SET_TO.findall(settings):
        unit = read_unit(written, shown) if written not in ("", "and") else None
        dimension = unit.dimension if unit else _DIMENSIONS.get(name.casefold())
        if dimension == shown.dimension and name != "E":
            return True
    return False


def without_notes(text: str, shown: Unit) -> tuple[str, list[str]]:
    """The text with a ';' in place of each note that follows a number, and those notes."""
    notes: list[str] = []

    def taken(note: re.Match[str]) -> str:
        follows_number = NUMBER_START.search(text[: note.start()])
        if not follows_number or _offers_another_answer(note["settings"] or "", shown):
            return note[0]
        notes.append(note[0])
        return ";"

    return _NOTE.sub(taken, text), notes
