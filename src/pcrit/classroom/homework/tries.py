"""What is kept of a student's homework. No mark is kept: each is worked out from the rules in force."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from pcrit.classroom.quizzes.quiz import QuizProblem
from pcrit.classroom.storage.json_files import compact_json
from pcrit.classroom.storage.key import Key, Paper
from pcrit.errors import PcritError
from pcrit.problems.problem import Problem
from pcrit.problems.stored_problem import problem_from_record


@dataclass(frozen=True, slots=True)
class Check:
    """All of a variant's answers as they stood at one moment. An answer that is new in it is a try."""

    time: datetime
    answers: Mapping[str, str]
    """By the part's name. Each could be judged."""
    hints: Mapping[str, int] = field(default_factory=dict)
    """How many had been taken for each part by then."""
    working: str = ""
    excused: bool = False
    """Whether the instructor had opened the homework again, so that it is not late."""


@dataclass(frozen=True, slots=True)
class Variant:
    """One student's work on one set of numbers for one problem. Parts go by their names."""

    problem: int
    number: int
    """From 1."""
    record: str
    """The givens, as JSON."""
    started: datetime
    revealed: datetime | None = None
    """When its solution was shown, which ends it."""
    typed: Mapping[str, str] = field(default_factory=dict)
    """What stands in each box, checked or not."""
    working: str = ""
    hints: Mapping[str, int] = field(default_factory=dict)
    unjudged: Mapping[str, list[str]] = field(default_factory=dict)
    """The text, verdict and feedback of each answer that the latest check could not judge."""
    checks: tuple[Check, ...] = ()

    def tries_at(self, part: str) -> list[str]:
        """To go back to an earlier answer is no new try."""
        return list(dict.fromkeys(check.answers[part] for check in self.checks if part in check.answers))

    def drawn(self, slot: QuizProblem) -> Problem:
        try:
            return problem_from_record(slot.template, json.loads(self.record))
        except (ValueError, AttributeError):
            raise PcritError(
                f"the stored numbers of problem {self.problem} are damaged. Restore them from a backup."
            ) from None


def first_records(paper: Paper) -> list[str]:
    """Each problem's first variant is the one on the student's paper."""
    return list(map(compact_json, json.loads(paper.variants)))


def record_in_force(key: Key, paper: Paper, variant: Variant) -> str:
    """The stored one, unless the key has been worked again since."""
    if variant.number == 1:
        return first_records(paper)[variant.problem - 1]
    return key.refitted.get(variant.record, variant.record)
