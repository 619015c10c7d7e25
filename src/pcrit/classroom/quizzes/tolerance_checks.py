"""Whether a tolerance makes sense for the parts that it is set for."""

import re
from collections.abc import Sequence

from pcrit.errors import PcritError, quoted
from pcrit.problems.problem import Part
from pcrit.units.tolerance import Tolerance


def suits(tolerance: Tolerance, part: Part) -> bool:
    return part.kind.is_number and part.unit is not None and tolerance.suits_in_full(part.unit)


def refuse_bare_number(tolerance: Tolerance) -> None:
    """Meant as 5%, a bare 5 would skip every load and accept any K or factor of safety."""
    if re.fullmatch(r"[\d.,]+", tolerance.text):
        raise PcritError(
            f"the tolerance {quoted(tolerance.text)} has no unit. Write a share, such as '2%'. "
            "A bare number suits only a single part that has no unit itself."
        )


def check_tolerance(tolerance: Tolerance, parts: Sequence[Part]) -> None:
    """A distance, such as 0.5 kN, goes to the parts that it suits. There must be one."""
    part, *others = parts
    if others or not suits(tolerance, part):
        refuse_bare_number(tolerance)
    if any(suits(tolerance, each) for each in parts):
        return
    if others:
        raise PcritError(f"the tolerance {quoted(tolerance.text)} suits none of the parts.")
    if not part.kind.is_number or part.unit is None:
        raise PcritError(f"part {part.letter} ({part.name}) is not a number, so it has no tolerance.")
    raise PcritError(
        f"the tolerance {quoted(tolerance.text)} does not suit part {part.letter} ({part.name}), "
        f"which is {part.unit.dimension.describe()}."
    )
