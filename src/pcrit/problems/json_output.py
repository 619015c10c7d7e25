"""Templates, problems and steps as the JSON that programs read."""

from math import degrees
from typing import Any

from pcrit.errors import require_type
from pcrit.notation.prose import prose_text
from pcrit.notation.to_latex import to_latex
from pcrit.notation.to_text import to_text
from pcrit.phrases import json_number
from pcrit.problems.problem import LETTERS, Part, Problem
from pcrit.problems.write_up.builder import working_of, write_up
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import ClosingCheck, Question, WorkedStep
from pcrit.templates.givens import GivenValue, given_text
from pcrit.units.quantity import Quantity

Json = dict[str, Any]


def step_json(step: WorkedStep) -> Json:
    lines = step.equations
    return {
        "name": step.name,
        "label": step.label,
        "sentence": prose_text(step.sentence),
        "text": "; ".join(map(to_text, lines)),
        "latex": r",\quad ".join(map(to_latex, lines)),
        "result": _value_json(step.value),
    }


def check_json(check: ClosingCheck) -> Json:
    text = to_text(check.comparison) if check.comparison else ""
    return {"sentence": prose_text(check.sentence), "text": text, "holds": check.holds}


def problem_json(problem: Problem, *, solved: bool = True) -> Json:
    """Unless `solved`, it holds the question alone."""
    require_type(problem, Problem, "problem", "a Problem, as draw() makes")
    template, writeup, working = problem.template, write_up(problem), working_of(problem)
    stated = problem.stated
    told = {name for name in problem.given if name in stated or (solved and name in working.names)}
    report: Json = {
        "template": template.id,
        "seed": problem.seed,
        "units": problem.units,
        "title": writeup.title,
        "statement": prose_text(writeup.statement),
        "given": {
            n: _value_json(v) for n, v in problem.given.items() if n in told and n not in template.symbols
        },
        "parts": [
            _question_json(question, solved)
            | ({"positive": part.positive} if part.positive else {})
            | (
                {"modulo": f"{degrees(period):g}°"}
                if (period := part.variable and part.variable.period)
                else {}
            )
            | part.kind.form_json(part)
            | (_answer_json(part, working) if solved else {})
            for part, question in zip(problem.parts, writeup.questions, strict=True)
        ],
        "shown_work": [_stripped(step_json(step), working) for step in writeup.shown_work],
    }
    if solved:
        report["explanation"] = prose_text(writeup.explanation)
        report["steps"] = [_stripped(step_json(step), working) for step in writeup.steps]
        report["checks"] = list(map(check_json, writeup.checks))
    return report | {"warnings": list(problem.warnings)}


def _stripped(step: Json, working: Working) -> Json:
    """The numbers that stand in for symbols are no result."""
    return step | {"result": working.exact(step["name"])} if working.is_symbolic(step["name"]) else step


def _value_json(value: GivenValue) -> object:
    return value.to_json() if isinstance(value, Quantity) else given_text(value)


def _question_json(question: Question, solved: bool) -> Json:
    points = question.points
    report: Json = {
        "name": question.name,
        "letter": question.letter,
        "kind": question.kind,
        "prompt": prose_text(question.prompt),
        "points": json_number(points),
    }
    if question.unit is not None:
        report["unit"] = question.unit.symbol
    if question.choices:
        report["options"] = [
            {"letter": choice.letter, "text": prose_text(choice.text) or f"Figure {choice.letter}"}
            | ({"why": prose_text(choice.why)} if solved else {})
            for choice in question.choices
        ]
    return report


def _answer_json(part: Part, working: Working) -> Json:
    quantity = part.key_quantity
    answer: Json = {
        **(quantity.to_json() if quantity else {}),
        "text": part.key_text,
        **part.kind.key_json(part),
    }
    if part.options:
        answer["letters"] = [LETTERS[place] for place in part.right]
    return {"answer": answer, "exact": working.exact(part.spec.target) if part.spec.target else None}
