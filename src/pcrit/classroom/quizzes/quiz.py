"""A quiz whose problems have been chosen, before any student's numbers are drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, count
from typing import Literal

from pcrit.classroom.quizzes.homework_rules import HomeworkRules
from pcrit.classroom.quizzes.late_rule import LateRule
from pcrit.classroom.quizzes.reserved_variants import is_reserved
from pcrit.documents.handout import PaperSize
from pcrit.grading.marks import Rules
from pcrit.notation.wording import Wording, worded
from pcrit.parts.kind import PartKind
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.preferred import MOST_SEEDS, preferred
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.writeup import Writeup
from pcrit.seeded_random import derive_seed, is_secret
from pcrit.templates.template import Template
from pcrit.units.unit import UnitSystem


@dataclass(frozen=True, slots=True)
class QuizPart:
    """One column of the answer sheet."""

    label: str
    """'1a'."""
    name: str
    """The template's name for the part, such as 'P_cr'."""
    kind: PartKind
    points: Fraction
    """What the part is worth in this quiz, which may not be what its template says."""


@dataclass(frozen=True)
class QuizProblem:
    """One numbered problem, of which each student meets a variant."""

    number: int
    template: Template
    units: UnitSystem
    pinned: Mapping[str, str]
    multiple_choice: bool
    rules: Rules
    parts: tuple[QuizPart, ...]
    picked: bool = False
    """Whether `pick` chose the template."""
    wording: Wording = "british"
    pool: Literal["usual", "preferred", "reserved"] = "usual"
    """What students' variants are taken from. Those that are reserved are also preferred."""

    @property
    def title(self) -> str:
        return worded(self.template.title, self.wording)

    def draw(self, seed: int) -> Problem:
        return draw(
            self.template,
            seed,
            self.units,
            self.pinned,
            tolerance=self.rules.tolerance,
            multiple_choice=self.multiple_choice,
            wording=self.wording,
        )

    def variant(self, quiz_seed: int, *place: str | int) -> Problem:
        """The draw for one place in a quiz. A seed that the user chose draws what it always did."""
        if not is_secret(quiz_seed):
            return self.draw(derive_seed(quiz_seed, *place))
        seeds = (derive_seed(quiz_seed, *place, number) for number in count())
        return preferred(self.draw, seeds, self.rules.tolerance, is_pinned=bool(self.pinned))

    def students_variant(self, quiz_seed: int, *place: str | int) -> Problem:
        if self.pool == "usual":
            return self.variant(quiz_seed, *place)
        draw = cache(self.draw)
        every = (derive_seed(quiz_seed, *place, number) for number in range(MOST_SEEDS))
        fitting = (seed for seed in every if self.pool == "preferred" or is_reserved(draw(seed)))
        seeds = chain([next(fitting, derive_seed(quiz_seed, *place))], fitting)
        return preferred(draw, seeds, self.rules.tolerance, is_pinned=bool(self.pinned))

    def write_up(self, problem: Problem) -> Writeup:
        """A variant in words, with this quiz's points."""
        writeup = write_up(problem)
        pairs = zip(writeup.questions, self.parts, strict=True)
        return replace(writeup, questions=tuple(replace(asked, points=part.points) for asked, part in pairs))


@dataclass(frozen=True)
class Settings:
    """What a quiz says apart from its problems."""

    title: str
    instructions: str = ""
    paper: PaperSize = "a4"
    versions: int | None = None
    """None gives each student a variant of their own."""
    formula_sheet: bool = False
    base_url: str = ""
    deadline: datetime | None = None
    """Always has a time zone."""
    late: LateRule | None = None
    """With none, a late row counts in full and is flagged."""
    mode: Literal["quiz", "homework"] = "quiz"
    style: Literal["guided", "exam"] = "guided"
    layout: Literal["roomy", "compact"] = "roomy"
    scan: bool = False
    """Whether the papers are made to be scanned and read back."""


@dataclass(frozen=True)
class Quiz:
    settings: Settings
    seed: int
    problems: tuple[QuizProblem, ...]
    method_credit: Fraction = Fraction(0)
    """The share of a part's points that its working can earn, whatever the answer."""
    homework: HomeworkRules = field(default_factory=HomeworkRules)
    """They mean nothing in a quiz."""

    @property
    def is_homework(self) -> bool:
        return self.settings.mode == "homework"

    @cached_property
    def parts(self) -> tuple[QuizPart, ...]:
        return tuple(part for problem in self.problems for part in problem.parts)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        return tuple(part.label for part in self.parts)

    @cached_property
    def points(self) -> Fraction:
        return sum((part.points for part in self.parts), Fraction(0))
