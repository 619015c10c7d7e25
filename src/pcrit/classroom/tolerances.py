"""Whether a tolerance makes sense for the parts that it is set for."""

from collections.abc import Sequence

from pcrit.errors import PcritError, quoted
from pcrit.problems.problem import Part
from pcrit.quantities.tolerance import Tolerance


def suits(tolerance: Tolerance, part: Part) -> bool:
    return part.kind == "numeric" and part.unit is not None and tolerance.suits(part.unit)


def check_tolerance(tolerance: Tolerance, parts: Sequence[Part]) -> None:
    """A distance, such as 0.5 kN, goes to the parts that it suits. There must be one."""
    if any(suits(tolerance, part) for part in parts):
        return
    part, *others = parts
    if others:
        raise PcritError(f"the tolerance {quoted(tolerance.text)} suits none of the parts.")
    if part.kind != "numeric" or part.unit is None:
        raise PcritError(f"part {part.letter} ({part.name}) is not a number, so it has no tolerance.")
    raise PcritError(
        f"the tolerance {quoted(tolerance.text)} does not suit part {part.letter} ({part.name}), "
        f"which is {part.unit.dimension.describe()}."
    )
