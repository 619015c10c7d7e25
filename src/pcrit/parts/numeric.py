"""A number, with or without its unit."""

from __future__ import annotations

import re
from math import isclose
from typing import TYPE_CHECKING

from pcrit.answers import Reading
from pcrit.answers.symptoms import ANOTHER_DIRECTION, symptom
from pcrit.parts.response import Response
from pcrit.parts.value_kind import ValueKind
from pcrit.problems.problem import Part
from pcrit.units.tolerance import Tolerance
from pcrit.units.unit import NUMBER, ONE

if TYPE_CHECKING:
    from pcrit.grading.marks import Rules

_COUNTED = re.compile(r"\s*([0-9.,]{1,20}) ?([a-z]{3,30}?)s?\.?\s*", re.IGNORECASE)
_THREE_FIGURES = Tolerance("figures", 3, "3 sf")


class NumericKind(ValueKind):
    request, box_width = "A number", 100
    is_number = True

    def key_text(self, part: Part) -> str:
        assert part.key_quantity is not None
        return part.key_quantity.text

    def sheet_key(self, part: Part, tolerance: Tolerance, rules: Rules) -> str:
        quantity = part.quoted(tolerance)
        assert quantity is not None
        return quantity.text.replace(".", ",") if rules.decimal == "comma" else quantity.text

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        return _response(part.read(_without_noun(text, part), rules.decimal), part)

    def doubt(self, part: Part, text: str, response: Response, rules: Rules) -> str:
        reading = response.reading
        assert reading is not None
        # 1.723 could be read two ways too, but someone who writes a point where one is usual means it.
        if response.other and ("," if rules.decimal == "point" else ".") in text:
            return f". It could also mean {response.other.read_as}."
        if part.unit and (found := reading.unit.dimension) != part.unit.dimension:
            return f", which is {found.describe()}. This part asks for {part.unit.dimension.describe()}."
        if rules.require_units and not reading.has_unit and reading.unit.dimension != NUMBER:
            return ". This quiz asks you to type the unit as well."
        return ""

    def explain(self, part: Part, response: Response) -> tuple[str, str | None]:
        assert response.reading is not None
        assert isinstance(part.key, float)
        found = symptom(response.reading, part.key, part.unit or ONE, part.positive)
        is_direction = found.id is None and part.variable and part.variable.period
        return ANOTHER_DIRECTION if is_direction else found.feedback, found.id


def _without_noun(text: str, part: Part) -> str:
    """'10 bolts', where the question asks for a number of bolts."""
    found = _COUNTED.fullmatch(text) if part.unit == ONE else None
    noun = found and ("(?:coil|turn)" if found[2].lower() in ("coil", "turn") else found[2])
    is_asked = found and re.search(
        rf"\b(?:number of|how many) (?:\w+ )?{noun}s?\b", part.spec.prompt, re.IGNORECASE
    )
    return found[1] if found and is_asked else text


def _response(reading: Reading, part: Part) -> Response:
    fits = part.unit is not None and reading.unit.dimension == part.unit.dimension
    other = _response(reading.other, part) if reading.other else None
    return Response(reading.read_as, _meant(reading, part) if fits else None, reading=reading, other=other)


def _meant(reading: Reading, part: Part) -> float:
    """A stock size must be exact, but 1.13 in is the size 1.125 in to three figures."""
    step = part.problem.template.solution.step.get(part.spec.target or "")
    sizes = part.problem.values[step.picks_from] if step and step.picks_from else ()
    assert isinstance(sizes, tuple)
    typed = reading.value / reading.unit.scale
    if not sizes or not isclose(typed, float(f"{typed:.3g}")):
        return reading.value
    near = (size for size in sizes if _THREE_FIGURES.accepts(size, reading.value, reading.unit))
    return min(near, key=lambda size: abs(size - reading.value), default=reading.value)
