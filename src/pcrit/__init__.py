"""Mechanics-of-materials problems with worked solutions, and an autograder for them.

The names in `__all__` are the library: they keep working in later releases. Each loads on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pcrit.classroom.papers.second_copy import reprint as reprint
    from pcrit.documents.single_file import render as render
    from pcrit.errors import PcritError as PcritError
    from pcrit.grading.grader import grade as grade
    from pcrit.grading.lone_values import check_value as check_value
    from pcrit.grading.marks import Mark as Mark
    from pcrit.grading.marks import Result as Result
    from pcrit.grading.marks import Rules as Rules
    from pcrit.grading.student_working.working_reader import check_working as check_working
    from pcrit.problems.json_output import problem_json as problem_json
    from pcrit.problems.problem import Part as Part
    from pcrit.problems.problem import Problem as Problem
    from pcrit.problems.sampling.sampler import draw as draw
    from pcrit.problems.solving import solve as solve
    from pcrit.templates.catalogue import list_templates as list_templates
    from pcrit.templates.catalogue import load_template as load_template
    from pcrit.templates.template import Template as Template
    from pcrit.units.tolerance import parse_tolerance as parse_tolerance

_HOMES = {
    "Mark": "grading.marks",
    "Part": "problems.problem",
    "PcritError": "errors",
    "Problem": "problems.problem",
    "Result": "grading.marks",
    "Rules": "grading.marks",
    "Template": "templates.template",
    "check_value": "grading.lone_values",
    "check_working": "grading.student_working.working_reader",
    "draw": "problems.sampling.sampler",
    "grade": "grading.grader",
    "list_templates": "templates.catalogue",
    "load_template": "templates.catalogue",
    "parse_tolerance": "units.tolerance",
    "problem_json": "problems.json_output",
    "render": "documents.single_file",
    "reprint": "classroom.papers.second_copy",
    "solve": "problems.solving",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'pcrit' has no attribute {name!r}")
    return getattr(import_module(f"pcrit.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
