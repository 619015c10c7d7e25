"""A quiz as plain data that needs no template file, for key.json and for worker processes."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from datetime import datetime
from fractions import Fraction
from typing import Any

from pcrit.classroom.quizzes.homework_rules import HomeworkRules
from pcrit.classroom.quizzes.late_rule import parse_late_rule
from pcrit.classroom.quizzes.quiz import Quiz, QuizPart, QuizProblem, Settings
from pcrit.grading.marks import Rules
from pcrit.notation.wording import parse_wording
from pcrit.parts.registry import kind_named
from pcrit.problems.stored_problem import template_from_record, template_record
from pcrit.units.tolerance import parse_tolerance

Record = dict[str, Any]
_LATER_SETTINGS = ("mode", "style", "layout", "scan")
"""Written only where they are used, so that an older pcrit can still read any other quiz."""


def later_settings(settings: Settings) -> Record:
    usual = Settings("")
    return {n: getattr(settings, n) for n in _LATER_SETTINGS if getattr(settings, n) != getattr(usual, n)}


def quiz_record(quiz: Quiz) -> Record:
    templates: list[Record] = []
    problems = []
    for problem in quiz.problems:
        template = template_record(problem.template)
        if template not in templates:
            templates.append(template)
        problems.append(
            {
                "template": templates.index(template),
                "units": problem.units,
                "set": dict(problem.pinned),
                "multiple_choice": problem.multiple_choice,
                "rules": _rules_record(problem.rules),
                "parts": [asdict(part) | {"points": str(part.points)} for part in problem.parts],
            }
            | ({"picked": True} if problem.picked else {})
            | ({"pool": problem.pool} if problem.pool != "usual" else {})
            | ({"wording": problem.wording} if problem.wording != "british" else {})
        )
    deadline, late = quiz.settings.deadline, quiz.settings.late
    settings = {n: value for n, value in asdict(quiz.settings).items() if n not in ("late", *_LATER_SETTINGS)}
    optional = {
        "late": late and late.text,
        "method_credit": quiz.method_credit and str(quiz.method_credit),
        "homework": quiz.is_homework and asdict(quiz.homework) | {"hint_cost": str(quiz.homework.hint_cost)},
    }
    return {
        "settings": settings
        | {"deadline": deadline and deadline.isoformat()}
        | later_settings(quiz.settings),
        "seed": str(quiz.seed),
        "problems": problems,
        "templates": templates,
    } | {name: value for name, value in optional.items() if value}


def quiz_from_record(record: Mapping[str, Any]) -> Quiz:
    templates = [template_from_record(template) for template in record["templates"]]
    problems = tuple(
        QuizProblem(
            number,
            templates[problem["template"]],
            problem["units"],
            problem["set"],
            problem["multiple_choice"],
            _rules_from_record(problem["rules"]),
            tuple(
                QuizPart(**part | {"kind": kind_named(part["kind"]), "points": Fraction(part["points"])})
                for part in problem["parts"]
            ),
            problem.get("picked", False),
            parse_wording(problem.get("wording")),
            problem.get("pool", "usual"),
        )
        for number, problem in enumerate(record["problems"], 1)
    )
    deadline = record["settings"]["deadline"]
    settings = Settings(**record["settings"] | {"deadline": deadline and datetime.fromisoformat(deadline)})
    if "late" in record:
        settings = replace(settings, late=parse_late_rule(record["late"]))
    quiz = Quiz(settings, int(record["seed"]), problems, Fraction(record.get("method_credit", 0)))
    if quiz.is_homework:
        rules = record["homework"] | {"hint_cost": Fraction(record["homework"]["hint_cost"])}
        quiz = replace(quiz, homework=HomeworkRules(**rules))
    return quiz


def _rules_record(rules: Rules) -> Record:
    return {
        "tolerance": rules.tolerance and rules.tolerance.text,
        "part_tolerances": {name: tolerance.text for name, tolerance in rules.part_tolerances.items()},
        "require_units": rules.require_units,
        "decimal": rules.decimal,
        "follow_through_credit": str(rules.follow_through_credit),
        "mistake_credit": str(rules.mistake_credit),
    }


def _rules_from_record(record: Mapping[str, Any]) -> Rules:
    return Rules(
        tolerance=parse_tolerance(record["tolerance"]) if record["tolerance"] else None,
        part_tolerances={name: parse_tolerance(text) for name, text in record["part_tolerances"].items()},
        require_units=record["require_units"],
        decimal=record["decimal"],
        follow_through_credit=Fraction(record["follow_through_credit"]),
        mistake_credit=Fraction(record["mistake_credit"]),
    )
