"""Any column, worked step by step from the library's formulas."""

from pcrit.problems.solving.methods import METHODS
from pcrit.problems.solving.result import SolvedColumn
from pcrit.problems.solving.solving import solve

__all__ = ["METHODS", "SolvedColumn", "solve"]
