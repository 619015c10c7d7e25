"""What a student's text says, once it has been read and before it is judged."""

from dataclasses import dataclass

from pcrit.answers import Reading
from pcrit.solver.expression import Values
from pcrit.solver.float_compiler import FAILURES, Compiled


@dataclass(frozen=True, slots=True)
class Response:
    read_as: str
    value: float | str | None = None
    """What it says the part's value is. None for the wrong dimension, or an option that stands for none."""
    picks: tuple[int, ...] = ()
    formula: Compiled | None = None
    reading: Reading | None = None
    pieces: object = None
    """A structured answer, in whatever form its kind reads it."""
    other: "Response | None" = None
    """What else the text can mean."""

    def value_in(self, world: Values) -> float | str | None:
        if self.formula is None:
            return self.value
        try:
            return float(self.formula(world))
        except FAILURES:
            return None
