"""Column-buckling problems with worked solutions, and an autograder for them.

The names in `__all__` are the library: they keep working in later releases. Each loads on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pcrit.documents.single import render
    from pcrit.errors import PcritError
    from pcrit.grading.lone_values import check_value
    from pcrit.grading.marking import grade
    from pcrit.grading.marks import Mark, Result, Rules
    from pcrit.problems.catalogue import list_templates, load_template
    from pcrit.problems.drawing import draw
    from pcrit.problems.problem import Part, Problem
    from pcrit.problems.reporting import problem_json
    from pcrit.problems.solving import solve
    from pcrit.problems.template import Template
    from pcrit.quantities.tolerance import parse_tolerance

_HOMES = {
    "Mark": "grading.marks",
    "Part": "problems.problem",
    "PcritError": "errors",
    "Problem": "problems.problem",
    "Result": "grading.marks",
    "Rules": "grading.marks",
    "Template": "problems.template",
    "check_value": "grading.lone_values",
    "draw": "problems.drawing",
    "grade": "grading.marking",
    "list_templates": "problems.catalogue",
    "load_template": "problems.catalogue",
    "parse_tolerance": "quantities.tolerance",
    "problem_json": "problems.reporting",
    "render": "documents.single",
    "solve": "problems.solving",
}
__all__ = [
    "Mark",
    "Part",
    "PcritError",
    "Problem",
    "Result",
    "Rules",
    "Template",
    "check_value",
    "draw",
    "grade",
    "list_templates",
    "load_template",
    "parse_tolerance",
    "problem_json",
    "render",
    "solve",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'pcrit' has no attribute {name!r}")
    return getattr(import_module(f"pcrit.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
