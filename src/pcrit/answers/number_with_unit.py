"""Reads one number with its unit, and the remark that follows it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pcrit.answers.arithmetic import NUMBER_START, Number, read_number, times_power_of_ten
from pcrit.answers.directions import ARROWS, is_tag
from pcrit.answers.harmless_words import Unplaced, check_remark
from pcrit.answers.number_words import SCALES
from pcrit.answers.reading import DecimalMark, Unreadable
from pcrit.answers.unit_phrases import MAX_UNIT_LENGTH, read_unit
from pcrit.errors import quoted
from pcrit.units.quantity import with_unit
from pcrit.units.rounding import round_figures, write_decimal
from pcrit.units.unit import LENGTH, NUMBER, ONE, TIME, Unit, named_unit

_FLAGS = re.IGNORECASE | re.ASCII
_SCALE = re.compile(rf" ?({'|'.join(SCALES)})s?\b\.?(?: and(?= \d))? ?", _FLAGS)
_RATIO = re.compile(r" ?(?::|by |upon |out of |(?P<word>(?:is )?to |in )) ?", _FLAGS)
_TIMES = re.compile(
    r"[ -]?(?:times?|fold|[x×])(?![\w-])(?: (?:larger|greater|bigger|higher|stronger|more|increase)\b)?",
    _FLAGS,
)
_BEFORE_UNIT = re.compile(r"(?:\.{3}|\.)?[ ,*×·_-]{0,3}")
_UNIT_ENDS = re.compile(rf"(?<! )(?:(?=[ ,;:.!?(\[)\]}}/=<{ARROWS}-])|$)")
_IN_UNITS_OF = re.compile(r"^([(\[]?)in (?=\w)", _FLAGS)
_LARGER_PART = re.compile(
    r" ?('(?!')|f(?:oo|ee)?t\.?|m)(?![a-z])(?P<gap>,? and |, | ?[-+] ?| ?)(?=\d|[¼-¾⅛-⅞])", _FLAGS
)
_THOUSANDS = re.compile(r" ?[kK]\b")
_MORE_WORDS = re.compile(r" (?!x\b|times\b)[^\W\d]|[,;]")
_SQUARE = re.compile(
    r"(?P<side>[\d.,]+) ?(?P<unit>mm|cm|in|\")? ?(?:[x×]|by) ?"
    r"(?P=side) ?(?(unit)(?P=unit)|(?P<last>mm|cm|in|\"))"
)
_SMALLER_PARTS = {"ft": ("in",), "m": ("cm", "mm")}
_MINUTES, _SECONDS = r"'(?!')|min(?:ute)?s?|m", r"\"|''|sec(?:ond)?s?|s"
_SIXTIETHS = {
    dimension: [(symbol, re.compile(rf" ?(?:{names})(?![a-z])", _FLAGS)) for symbol, names in steps.items()]
    for dimension, steps in {
        NUMBER: {"deg": r"°|deg(?:ree)?s?|d", "arcmin": _MINUTES, "arcsec": _SECONDS},
        TIME: {"h": r"h(?:(?:ou)?rs?)?", "min": _MINUTES, "s": _SECONDS},
    }.items()
}
_NEXT_PART = re.compile(r"(?:,? and |, | ?-| ?)(\d\d?(?:[.,]\d+)?)")
_RESTATES = re.compile(r"(?:\bor\b|/)(?= ?(?:about |approx\.? )?$)", _FLAGS)


@dataclass(frozen=True, slots=True)
class Measure:
    number: Number
    unit: Unit | None
    remark: str
    end: int
    """Where the remark ends: at the next number, or at the end of the text."""
    parts: str = ""
    """How it was read, where it came in two parts."""

    def describe(self, unit: Unit) -> str:
        number = self.number
        typed = self.parts or with_unit(
            f"({number.text})" if number.is_sum and unit.text else number.text, unit
        )
        if number.step is not None:
            return typed
        return f"{typed} = {with_unit(write_decimal(round_figures(number.value, 4).normalize()), unit)}"


def _with_scale_words(text: str, number: Number, mark: DecimalMark) -> Number:
    """'62 thousand', '1 lakh 25 thousand 664'."""
    scale = _SCALE.match(text, number.end)
    if scale is None:
        return number
    exponent = SCALES[scale[1].lower()]
    number = times_power_of_ten(number, exponent, scale.end())
    more = read_number(text, scale.end(), mark) if text[scale.end() :][:1].isdigit() else None
    more = more and _with_scale_words(text, more, mark)
    if more is None or more.step is None or more.value >= 10**exponent or (number.step or 0) < 10**exponent:
        return number
    total = number.value + more.value
    return Number(total, write_decimal(round_figures(total, 12).normalize()), more.end, more.step)


def _as_ratio(text: str, number: Number, mark: DecimalMark) -> Number | None:
    """'1:4', '4 to 1' and '4 times'. Without a 1 in it, '3 to 4' is a range."""
    joint = _RATIO.match(text, number.end)
    second = joint and read_number(text, joint.end(), mark)
    if joint and second and second.value > 0 and (not joint["word"] or 1 in (number.value, second.value)):
        return Number(number.value / second.value, f"{number.text}:{second.text}", second.end)
    times = _TIMES.match(text, number.end)
    return number._replace(end=times.end()) if times else None


def _units_at(text: str, start: int, shown: Unit) -> Iterator[tuple[Unit, int]]:
    """Each unit that the text can be read as from `start` on, longest first, with its end."""
    gap = _BEFORE_UNIT.match(text, start)
    start = gap.end() if gap else start
    ends = [end.start() for end in _UNIT_ENDS.finditer(text, start + 1)] if start < len(text) else []
    for end in reversed(ends):
        if end - start > MAX_UNIT_LENGTH:
            continue
        phrase = text[start:end]
        for wording in dict.fromkeys((phrase, _IN_UNITS_OF.sub(r"\1", phrase))):
            if unit := read_unit(wording, shown):
                yield unit, end


def _closed(
    text: str, number: Number, unit: Unit | None, start: int, shown: Unit, parts: str = ""
) -> Measure:
    """The measure whose remark begins at `start`, if that remark can be set aside."""
    following = NUMBER_START.search(text, start)
    end = following.start() if following else len(text)
    remark = text[start:end]
    if following and remark.strip() in ("to", "bis", "...", "..", "…"):
        raise Unreadable(f"{quoted(text)} is a range. Give one value.")
    check_remark(_RESTATES.sub(";", remark) if following else remark, shown, unit)
    return Measure(number, unit, remark, end, parts)


def _in_two_units(text: str, number: Number, shown: Unit, mark: DecimalMark) -> Measure | None:
    """6 ft 6 in, 6'-6 1/2", 6'6 and 2 m 50 cm."""
    joint = _LARGER_PART.match(text, number.end) if number.text.removeprefix("−").isdigit() else None
    larger = joint and read_unit(joint[1], shown)
    rest = joint and read_number(text, joint.end(), mark)
    if not (joint and larger and rest) or rest.may_be_range:
        return None
    smaller, end = next(
        (found for found in _units_at(text, rest.end, shown) if found[0].dimension == LENGTH),
        (None, rest.end),
    )
    # Inches may go unnamed, but "ft2" is an area and "6'-7" could be a range only with a second foot mark.
    if smaller is None and shown.dimension == LENGTH and (joint[1] == "'" or joint["gap"] == " "):
        smaller = read_unit("in", shown)
    if smaller is None or smaller.symbol not in _SMALLER_PARTS[larger.symbol]:
        return None
    share = rest.value * float(smaller.factor / larger.factor)
    if not 0 <= share < 1:
        return None
    value = number.value - share if number.text.startswith("−") else number.value + share
    parts = f"{with_unit(number.text, larger)} {with_unit(rest.text, smaller)}"
    return _closed(text, Number(value, parts, end), larger, end, shown, parts)


def _in_sixtieths(text: str, number: Number, shown: Unit, mark: DecimalMark) -> Measure | None:
    """63°26'6" and 1 h 20 min."""
    steps = _SIXTIETHS.get(shown.dimension, ())
    for first, (symbol, pattern) in enumerate(steps):
        if not (joint := pattern.match(text, number.end)) or not number.text.removeprefix("−").isdigit():
            continue
        unit, value, end = named_unit(symbol), abs(number.value), joint.end()
        for place, (_, smaller) in enumerate(steps[first + 1 :], 1):
            digits = _NEXT_PART.match(text, end)
            part = digits and read_number(digits[1], 0, mark)
            if digits and part and part.value < 60 and (after := smaller.match(text, digits.end())):
                value, end = value + part.value / 60**place, after.end()
        if end > joint.end():
            parts = f"{number.text}{text[number.end : end]}"
            total = Number(-value if number.text.startswith("−") else value, parts, end)
            return _closed(text, total, unit, end, shown, parts)
    return None


def _side_of_square(text: str, start: int, shown: Unit, mark: DecimalMark) -> Measure | None:
    """'48 × 48 mm' names a square section. It is no product, as '2 × 2 m' for an effective length is."""
    square = _SQUARE.match(text, start) if shown.dimension == LENGTH else None
    side = square and read_number(square["side"], 0, mark)
    unit = square and read_unit(square["unit"] or square["last"], shown)
    if not (square and side and unit) or side.end < len(square["side"]):
        return None
    parts = f"{with_unit(side.text, unit)}, the side of the square"
    return _closed(text, side, unit, square.end(), shown, parts)


def _with_unit(text: str, number: Number, shown: Unit) -> Measure:
    """Prefers a unit of the dimension asked for, then none, then any: '62 kN min' and '62 in compression'."""
    if number.end == len(text):
        return Measure(number, None, "", number.end)
    if is_tag(text[number.end :], shown):
        return _closed(text, number, None, number.end, shown)
    choices: list[tuple[Number, Unit | None, int]] = []
    others: list[tuple[Number, Unit | None, int]] = []
    for unit, end in _units_at(text, number.end, shown):
        (choices if unit.dimension == shown.dimension else others).append((number, unit, end))
    thousands = _THOUSANDS.match(text, number.end)
    if thousands and not (choices and choices[0][2] > thousands.end()):
        scaled = times_power_of_ten(number, 3, thousands.end())
        units = _units_at(text, scaled.end, shown)
        choices += [(scaled, unit, end) for unit, end in units if unit.dimension == shown.dimension]
        if not shown.dimension.force and thousands[0] == "k":
            choices.append((scaled, None, scaled.end))
    # "62 in" and "62 min" alone name units; only more words after them make a remark of them.
    if not any(end == len(text) for _, _, end in others) or text[number.end :].strip(" ()") == "min":
        others.insert(0, (number, None, number.end))
    failures = []
    for scaled, choice, end in choices + others:
        try:
            return _closed(text, scaled, choice, end, shown)
        except Unreadable as failure:
            failures.append(failure)
    if choices and _MORE_WORDS.match(text, choices[0][2]):
        raise Unreadable(str(failures[0]))  # a whole answer stands here, so this is no formula
    raise failures[0]


def read_measure(text: str, start: int, shown: Unit, mark: DecimalMark) -> Measure:
    """The number that begins at `start`, with what follows it up to the next number."""
    if side := _side_of_square(text, start, shown, mark):
        return side
    number = read_number(text, start, mark)
    if number is None:
        raise Unplaced(f"{quoted(text[start:])} is not a complete number. Check its brackets and signs.")
    number = _with_scale_words(text, number, mark)
    if shown.dimension == NUMBER and (ratio := _as_ratio(text, number, mark)):
        return _closed(text, ratio, ONE, ratio.end, shown)
    in_parts = _in_two_units(text, number, shown, mark) or _in_sixtieths(text, number, shown, mark)
    return in_parts or _with_unit(text, number, shown)
