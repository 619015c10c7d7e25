"""Finds the one answer in a line of labels, working, values and remarks."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from pcrit.answers.arithmetic import NUMBER_START
from pcrit.answers.directions import directions_in, is_only_direction, without_convention
from pcrit.answers.harmless_words import NUMBERING, Unplaced, read_label, read_lead
from pcrit.answers.idioms import with_unit_last
from pcrit.answers.number_with_unit import Measure, read_measure
from pcrit.answers.numeric_remarks import without_notes
from pcrit.answers.reading import DecimalMark, Direction, Reading, Unreadable
from pcrit.answers.restatements import agree, is_more_exact, leads_to
from pcrit.errors import quoted
from pcrit.units.unit import NUMBER, ONE, Unit

MAX_VALUES = 8

_EQUALS = re.compile(
    r"\b(?:ans|answer|sol|soln|solution)\.? ?:?-|(?<=[^\W\d]):- |^(?!(?:pi|π) )[^\W\d]+ - "
    r"|[=-]+>|(?<![(\[]):?(?!~~|(?<=~)~)[=≈≃≅≒≐≡≙→⇒⟹∴~](?:[=≈≃≅≒≐→⇒⟹∴]|~(?!~))*|(?<![\d ]) ?:|(?<=[^\W\d]\d):"
    r"|\b(?:(?:is )?equal to|equals|is(?! to\b)|are|(?:would|will|should|must) be|becomes|gives"
    r"|(?:comes|works)(?: out)? to(?: be)?)\b",
    re.IGNORECASE,
)
_OPERATOR = re.compile(r"[*×·/^√+⁰¹²³⁴-⁹]|[\w)]\(|\) ?\w| x |\w ?- ?\w|^[\d.,]+ ?[^\W\d]\w*$")
_NOT_FORMULA = re.compile(
    r"[;?!<>≤≥≠]|, |\b(?:or|and|but|not|no|maybe|either|else|to)\b"
    r"|^\D*10 ?(?:\^ ?\(?-?\d+|[⁻⁰¹²³⁴-⁹]+)(?:\D|(?<=[m^])\d)*$",  # "I (×10⁶ mm⁴) = 2.2" scales the value
    re.IGNORECASE,
)
_INDEX = re.compile(r"(?<=[^\W\d])(?:,\d|\(\d\))$")
_SPREAD = re.compile(r"[±∓]|\+ ?/? ?-")
# Beside a value this small, "(K = 2)" could be a second answer to the same question.
_FACTOR_NOTE = re.compile(r"[KSn]\.? ?=", re.IGNORECASE)
_LARGEST_FACTOR = 10


@dataclass
class _Line:
    """What has been found so far, from left to right."""

    shown: Unit
    mark: DecimalMark
    asides: list[str] = field(default_factory=list)
    label_unit: Unit | None = None
    directions: list[Direction] = field(default_factory=list)

    def set_aside(self, text: str) -> None:
        if text.strip(" ,;.()[]{}"):
            self.asides.append(" ".join(text.split()).strip(" ,;."))

    def unit_of(self, measure: Measure) -> Unit:
        return measure.unit or self.label_unit or self.shown

    def label(self, text: str) -> None:
        self.label_unit = read_label(text, self.shown) or self.label_unit
        self.directions += directions_in(text, self.shown, "label")

    def pointing(self, text: str, place: str) -> bool:
        """Notes the directions in the text, and tells whether it has any."""
        found = directions_in(text, self.shown, place)
        self.directions += found
        return bool(found)

    def values(self, text: str) -> tuple[str, list[Measure]]:
        """The words before the first number, and every value in a stretch with no '=' in it."""
        first = NUMBER_START.search(text)
        assert first is not None
        lead, position = text[: first.start()], first.start()
        if lead:
            self.label_unit = read_lead(lead, self.shown) or self.label_unit
        measures: list[Measure] = []
        while position < len(text):
            if len(measures) == MAX_VALUES:
                raise _several(text)
            measures.append(self._measure(text, position))
            position = measures[-1].end
        return lead, measures

    def _measure(self, text: str, position: int) -> Measure:
        try:
            return read_measure(text, position, self.shown, self.mark)
        except Unplaced:
            # The bracket of "(62 kN)" holds more than arithmetic.
            if text[position] not in "([{" or text[position + 1 :].lstrip()[:1] in "([{":
                raise
            start = position + 1 + text.startswith(" ", position + 1)
            return read_measure(text, start, self.shown, self.mark)

    def step(self, text: str) -> list[Measure]:
        """The values in a stretch before the last '='. A label or a formula has none."""
        if not NUMBER_START.search(_INDEX.sub("", text)):
            self.label(text)
            return []
        is_formula = _OPERATOR.search(text) and not _NOT_FORMULA.search(text)
        try:
            _, measures = self.values(text)
        except Unplaced:
            if is_formula:
                return []
            raise
        return [] if len(measures) > 1 and is_formula else measures


def _several(text: str) -> Unreadable:
    return Unreadable(f"{quoted(text)} holds more than one value. Give one answer only.")


def _split_at_result(text: str) -> tuple[list[str], int]:
    """The stretches between equals signs up to the last one with a number, and where that one begins."""
    steps: list[str] = []
    start = 0
    for sign in _EQUALS.finditer(text):
        if not NUMBER_START.search(text[sign.end() :]):
            break
        steps.append(text[start : sign.start()].strip())
        start = sign.end()
    return steps, start


def _check_restatements(line: _Line, text: str, measures: list[Measure]) -> None:
    """Side by side, two values are one answer only if they agree and differ in unit or in form."""
    first = measures[0]
    for before, other in pairwise(measures):
        units = line.unit_of(other), line.unit_of(first)
        same_form = (other.number.step is None) == (first.number.step is None)
        offered = re.search(r"or|and|/", before.remark.lower()) or not (
            before.remark.strip() or text.startswith(("(", "["), before.end)
        )
        if (
            text[before.end] in "+-"
            or (offered and units[0] == units[1] and same_form)
            or not agree(other, units[0], first, units[1])
        ):
            raise _several(text)


def _check_steps(line: _Line, steps: list[Measure], result: Measure) -> None:
    unit = line.unit_of(result)
    for step in steps:
        if not (
            agree(step, line.unit_of(step), result, unit) or (not step.unit and leads_to(step, result, unit))
        ):
            raise Unreadable(
                f"{quoted(step.describe(step.unit or ONE))} and {quoted(result.describe(unit))} "
                "are different values. Give one answer only."
            )


def _same_way(line: _Line, measures: list[Measure]) -> list[Measure]:
    """Notes each value's direction. '−50 MPa = 50 MPa (C)' says one thing twice, so the minus goes."""
    pointed = [measure for measure in measures if line.pointing(measure.remark, "remark")]
    if not pointed or pointed[-1].number.value <= 0:
        return measures
    return [
        replace(m, number=m.number._replace(value=-m.number.value, text=m.number.text.removeprefix("−")))
        if m.number.value < 0 and m not in pointed
        else m
        for m in measures
    ]


def _check_signs(text: str) -> None:
    if spread := _SPREAD.search(text):
        raise Unreadable(f"The {quoted(spread[0])} gives a spread of values. Give one value, without it.")
    if sum(map(text.count, "([{")) != sum(map(text.count, ")]}")):
        raise Unreadable(f"The brackets in {quoted(text)} do not pair up. Close each one that you open.")


def read_statement(whole: str, shown: Unit, mark: DecimalMark) -> Reading:
    """The answer in clean text, under one decimal convention."""
    text, line = whole, _Line(shown, mark)
    if (numbering := NUMBERING.match(text)) and NUMBER_START.search(text, numbering.end()):
        line.asides.append(numbering[0].strip())
        text = text[numbering.end() :]
    text, conventions = without_convention(text)
    _check_signs(text)
    text, notes = without_notes(text, shown)
    stretches, start = _split_at_result(text)
    last = with_unit_last(text[start:].strip(), shown)
    if not NUMBER_START.search(last):
        raise Unreadable(f"There is no number in {quoted(whole)}. Give the value in digits.")

    steps = [measure for stretch in stretches for measure in line.step(stretch)]
    lead, measures = line.values(last)
    lead_points = line.pointing(lead, "lead")
    values = _same_way(line, steps + measures)
    steps, measures = values[: len(steps)], values[len(steps) :]
    result, unit = measures[0], line.unit_of(measures[0])
    if any(measure.number.may_be_range for measure in measures):
        raise Unreadable(f"{quoted(last)} looks like a range. Give one value, and work out any subtraction.")
    _check_restatements(line, last, measures)
    _check_steps(line, steps, result)
    if (
        unit.dimension == NUMBER
        and abs(result.number.value) < _LARGEST_FACTOR
        and _FACTOR_NOTE.search(" ".join(notes))
    ):
        raise _several(whole)

    after = last[result.end - len(result.remark) :]
    line.set_aside(
        f"{text[:start]} {'' if lead_points and is_only_direction(lead) else lead}".removeprefix("=")
    )
    line.set_aside("" if line.directions and is_only_direction(after) else after)
    asides = ", ".join(quoted(aside) for aside in line.asides + notes)
    comment = f" (set aside: {asides})" if asides else ""
    others = steps + measures[1:]
    has_unit = any(measure.unit for measure in (result, *others)) or line.label_unit is not None
    for other in others:
        if is_more_exact(other, line.unit_of(other), result, unit):
            result, unit, comment = other, line.unit_of(other), f" (the most exact value in {quoted(whole)})"
    directions = tuple(dict.fromkeys(line.directions + conventions))
    named = ", ".join(dict.fromkeys(way.word for way in directions if not way.in_label))
    read_as = f"{result.describe(unit)} {named}".rstrip() + comment
    return Reading(result.number.value * unit.scale, unit, has_unit, read_as, None, directions)
