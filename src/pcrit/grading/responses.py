"""What a student's text says, once it has been read and before it is judged."""

from dataclasses import dataclass

from pcrit.grading.choices import read_picks
from pcrit.grading.formulas import read_formula
from pcrit.grading.marks import Rules
from pcrit.problems.problem import LETTERS, Part
from pcrit.quantities.reading import Reading, read_answer
from pcrit.solver.compiling import FAILURES, Compiled
from pcrit.solver.expression import Values


@dataclass(frozen=True, slots=True)
class Response:
    read_as: str
    value: float | str | None = None
    """What it says the part's value is. None for the wrong dimension, or an option that stands for none."""
    picks: tuple[int, ...] = ()
    formula: Compiled | None = None
    reading: Reading | None = None
    other: "Response | None" = None
    """What else the text can mean."""

    def value_in(self, world: Values) -> float | str | None:
        if self.formula is None:
            return self.value
        try:
            return float(self.formula(world))
        except FAILURES:
            return None


def read_response(part: Part, text: str, rules: Rules) -> Response:
    """Raises Unreadable."""
    if part.kind == "numeric":
        assert part.unit is not None
        return _number(read_answer(text, part.unit, rules.decimal), part)
    if part.kind == "formula":
        response = None
        for read_as, formula in reversed(read_formula(text, part)):
            response = Response(read_as, formula=formula, other=response)
        assert response is not None
        return response
    picks, read_as = read_picks(text, part)
    value = part.options[picks[0]].value if part.kind == "choice" else None
    # "A > B > C" may be a list, or may say which is the largest.
    reversible = part.kind == "order" and ("<" in text or ">" in text)
    other = Response(", ".join(LETTERS[p] for p in picks[::-1]), picks=picks[::-1]) if reversible else None
    return Response(read_as, value, picks, other=other)


def _number(reading: Reading, part: Part) -> Response:
    fits = part.unit is not None and reading.unit.dimension == part.unit.dimension
    other = reading.other and _number(reading.other, part)
    return Response(reading.read_as, reading.value if fits else None, reading=reading, other=other or None)
