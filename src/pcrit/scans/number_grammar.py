"""The most likely well-formed number in what a recogniser saw, with its sign, power of ten and unit."""

import re
from collections import defaultdict
from functools import lru_cache

from pcrit.scans.greyscale import Array

UNITS = """
    N kN MN lb lbf kip kips Pa kPa MPa GPa psi ksi N/mm^2 N/m^2 mm cm m in ft
    mm^2 mm^3 mm^4 cm^2 cm^3 cm^4 m^2 m^3 m^4 in^2 in^3 in^4
    N·m N·mm kN·m kN·mm lb·in lb·ft kip·in kip·ft N/m N/mm kN/m kN/mm lb/in lb/ft kip/in kip/ft
    rad deg ° % J kJ J/m^3 kJ/m^3 MJ/m^3 W kW hp Hz rpm kg
""".split()  # noqa: SIM905
_SPELLINGS = {
    unit.lower().replace("^", power).replace("·", times): unit
    for unit in UNITS
    for power in ("", "^")
    for times in ("", ".", "-")
}
_MANTISSA = r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?|\d*[.,]\d+|\d+)"
_WHOLE = re.compile(rf"({_MANTISSA})(?:e([-+]?\d\d?)|x10\^?([-+]?\d\d?))?(\D.*)?")
_ENDINGS = ("", "0", "00", "000", "10", "100")  # one of them completes any number that has been begun
_UNIT_STARTS = {spelling[:length] for spelling in _SPELLINGS for length in range(len(spelling) + 1)}

SYMBOLS: dict[str, dict[str, float]] = {
    letter: dict.fromkeys({letter, letter.upper()}, 1.0) for letter in sorted({*"".join(_SPELLINGS), "e"})
} | {
    symbol: dict.fromkeys(same, 1.0) | dict.fromkeys(alike, 0.4)
    for symbol, same, alike in (
        ("0", "0⁰₀Oo〇○", "DQ"),
        ("1", "1¹₁lI|丨/", "\\i!()"),
        ("2", "2²₂", "Zz"),
        ("3", "3³₃", ""),
        ("4", "4⁴₄", "Yy"),
        ("5", "5⁵₅", "Ss"),
        ("6", "6⁶₆", "bG"),
        ("7", "7⁷₇", ">"),
        ("8", "8⁸₈", "B&"),
        ("9", "9⁹₉", "gq"),
        (".", ".·•。．", ""),
        (",", ",，、", ""),
        ("-", "-−–—一⁻", "~_"),
        ("+", "+⁺", ""),
        ("x", "xX×*", ""),
    )
}
"""For each symbol, the characters that count as it. A mere look-alike is never enough for confidence."""
_ALIKE = str.maketrans("3456789", "2222222")  # to the grammar, so that its answers can be cached
_BEAM = 12
_UNLIKELY = 1e-4


def likely_numbers(frames: Array) -> dict[str, float]:
    """Each spelling's probability, by CTC prefix search. A frame has 'nothing' first, then the SYMBOLS.

    What the recogniser gave to anything else is lost, so ink that is no part of a number lowers them all.
    """
    symbols = list(SYMBOLS)
    beam = {"": [1.0, 0.0]}  # the paths that end in nothing, and those that end in the last symbol
    for frame in frames.tolist():
        nothing = max(frame[0], _UNLIKELY)
        seen = [(symbol, p) for symbol, p in zip(symbols, frame[1:], strict=True) if p > _UNLIKELY]
        grown: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for text, (closed, running) in beam.items():
            grown[text][0] += (closed + running) * nothing
            for symbol, p in seen:
                is_repeat = text.endswith(symbol)
                if is_repeat:
                    grown[text][1] += running * p
                if _can_begin((text + symbol).translate(_ALIKE)):
                    grown[text + symbol][1] += (closed if is_repeat else closed + running) * p
        best = sorted(grown.items(), key=lambda each: -sum(each[1]))[:_BEAM]
        beam = {text: paths for text, paths in best if sum(paths) > _UNLIKELY * sum(best[0][1])}
    return {text: sum(paths) for text, paths in beam.items() if as_typed(text)}


@lru_cache(maxsize=4096)
def _can_begin(text: str) -> bool:
    found = (_WHOLE.fullmatch(text + ending) for ending in _ENDINGS)
    return any(each and (each[4] or "") in _UNIT_STARTS for each in found)


def as_typed(spelling: str) -> str:
    """'1.26x105mm4' as '1.26×10^5 mm^4'. Empty if it is not well formed."""
    found = _WHOLE.fullmatch(spelling)
    if not found or (found[4] and found[4] not in _SPELLINGS):
        return ""
    power = f"e{found[2]}" if found[2] else f"×10^{found[3]}" if found[3] else ""
    return f"{found[1]}{power} {_SPELLINGS.get(found[4], '')}".strip()


def meaning(spelling: str) -> str:
    """The same for 62,0 and 62.0. Before three digits, a comma may not be a point."""
    return re.sub(r",(?!\d{3}(?!\d))", ".", as_typed(spelling))


def plain_digits(spelling: str) -> str:
    """The part that stands on the line, before any power or unit."""
    found = _WHOLE.fullmatch(spelling)
    return found[1] if found else ""
