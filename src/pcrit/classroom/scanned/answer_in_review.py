"""One student's answer to one part, with all that a grader needs in order to enter it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from pcrit.answers import is_blank
from pcrit.classroom.marks.adjustments import Credit, Override, parts_of
from pcrit.classroom.quizzes.quiz import Quiz, QuizPart, QuizProblem
from pcrit.classroom.scanned.acceptance import source_of
from pcrit.classroom.scanned.scan_records import EXTRA, Entry, ScannedBox
from pcrit.classroom.scanned.scanned_class import ScannedClass
from pcrit.classroom.scanned.scanned_papers import OwnPage
from pcrit.errors import PcritError, quoted
from pcrit.grading.grader import grade
from pcrit.grading.judge import tolerance_of
from pcrit.grading.marks import Mark
from pcrit.phrases import number_text
from pcrit.problems.problem import Part, Problem

_SCORE = re.compile(r"(\d{1,4}(?:[.,]\d{0,4})?|[.,]\d{1,4}|\d{1,6}/[1-9]\d{0,5}) ?(%?)")


def place_of(quiz: Quiz, label: str) -> tuple[QuizProblem, QuizPart] | None:
    return next(((slot, part) for slot in quiz.problems for part in slot.parts if part.label == label), None)


def _written(text: str) -> str:
    """A dash is how a grader says that the box is empty."""
    return "" if text == "-" or is_blank(text) else text


class AnswerInReview:
    def __init__(self, scanned: ScannedClass, student: str, slot: QuizProblem, column: QuizPart) -> None:
        self.slot, self.column, self.label = slot, column, column.label
        self.paper, self._class, self._own = scanned.key.by_student[student], scanned, scanned.scans[student]
        self.boxes: Sequence[ScannedBox] = self._own.boxes.get(self.label, ())
        self.standings = {part.label: scanned.standings(student)[part.label] for part in slot.parts}
        self.standing = self.standings[self.label]
        self.earlier = self._own.entries.get(self.label)
        """The last entry, whether or not it still holds."""
        other = scanned.others.get(student)
        self.beside = other.answers.get(self.label, "") if other else ""
        self.beside_source = source_of(other) if other else ""

    @property
    def revision(self) -> int:
        return self._own.revision(self.label)

    @cached_property
    def problem(self) -> Problem:
        return self.paper.problems(self._class.quiz)[self.slot.number - 1]

    @property
    def part(self) -> Part:
        return self.problem.part(self.column.name)

    @property
    def key_text(self) -> str:
        part, rules = self.part, self.slot.rules
        return part.kind.sheet_key(part, tolerance_of(part, rules), rules)

    @property
    def is_known_empty(self) -> bool:
        """Whether Enter alone may record it as not answered."""
        if self.standing.state == "entered" and not self.standing.text:
            return True
        return bool(self.boxes) and all(box.reading.empty for box in self.boxes)

    @property
    def working(self) -> list[OwnPage]:
        """The whole paper: this problem's pages first, then loose sheets, then the rest."""
        own = self._own.scans_of(self.label)
        return sorted(
            self._own.pages,
            key=lambda page: (
                self.slot.number not in page.problems and page.scan.id not in own,
                page.scan.page != EXTRA,
            ),
        )

    @property
    def earlier_waiting(self) -> list[str]:
        """The parts that this one may yet follow through from."""
        return [label for label, each in self.standings.items() if label < self.label and not each.counts]

    @property
    def fixed_by(self) -> str:
        """The adjustment that decides its score, if one does."""
        if not self.column.points:
            return f"Part {self.label} carries no points."
        for each in reversed(self._class.adjustments):
            if isinstance(each, Override) and (each.student, each.part) == (
                self.paper.student.id,
                self.label,
            ):
                return each.describe()
            if isinstance(each, Credit) and self.column in parts_of(self._class.quiz, each.target):
                return each.describe()
        return ""

    def mark(self, text: str) -> Mark:
        """What the text earns beside the student's other answers, out of the quiz's points."""
        others = ((part.name, self.standings[part.label]) for part in self.slot.parts)
        texts = {name: each.text for name, each in others if each.counts} | {self.column.name: _written(text)}
        mark, points = grade(self.problem, texts, self.slot.rules).parts[self.column.name], self.column.points
        share = mark.score / mark.points if mark.points else Fraction(mark.verdict == "correct")
        return replace(mark, score=share * points, points=points)

    @property
    def final_mark(self) -> Mark:
        return self.standing.applied_to(self.mark(self.standing.text if self.standing.counts else ""))

    def entry(self, text: str, score: str, comment: str, shown: Entry) -> Entry:
        """From what a grader typed. `shown` has the scans, the revision and the rival that they saw."""
        given, mark = self.score_from(score), self.mark(text)
        if given is None and not text and not self.is_known_empty:
            raise PcritError("Type what is written, or - if nothing is, or give the points yourself.")
        if given is None and mark.needs_review:
            raise PcritError("That cannot be marked as it is typed. Mend it, or give the points yourself.")
        lowers = given is not None and given < mark.score
        if (last := self.earlier) and (last.text, last.score) == (text, given):
            lowers = last.lowers  # Looking again at partial credit does not make it a ceiling.
        return replace(shown, text=_written(text), score=given, lowers=lowers, comment=comment)

    def score_from(self, text: str) -> Fraction | None:
        """'1.5', '1,5', '3/2' or '75%'."""
        if not text:
            return None
        points, found = self.column.points, _SCORE.fullmatch(text)
        score = found and Fraction(found[1].replace(",", ".")) * (points / 100 if found[2] else 1)
        if score is None or score > points:
            raise PcritError(
                f"{quoted(text)} is not a score for {self.label}. Give 0 to {number_text(points)}, "
                "or a share such as 50%."
            )
        return score
