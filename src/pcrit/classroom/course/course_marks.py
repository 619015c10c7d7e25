"""A course's marks across its quizzes: each student's total, and the class's mistakes over time."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.results.marks_summary import MarksSummary
from pcrit.classroom.students.identity import Student
from pcrit.spreadsheets.table_writer import Value

_MOST_MISTAKES = 10


@dataclass(frozen=True)
class StudentTotal:
    student: Student
    scores: tuple[Fraction | str, ...]
    """For each quiz a score, or else 'absent', 'not yet', 'waiting', or '' where they had no paper."""
    total: Fraction
    points: Fraction
    """An absence counts as nothing out of the quiz's points. What is still open or waiting is left out."""

    @property
    def share(self) -> float | None:
        return float(self.total / self.points) if self.points else None


class CourseMarks:
    def __init__(self, roster: Sequence[Student], statuses: Sequence[QuizStatus], now: datetime) -> None:
        marked = ((each, each.summary) for each in statuses if not each.fault and each.summary)
        self.quizzes: list[tuple[QuizStatus, MarksSummary]] = sorted(marked, key=lambda pair: pair[0].date)
        self._roster, self._are_open = roster, [status.is_open(now) for status, _ in self.quizzes]

    def totals(self) -> list[StudentTotal]:
        """The roster, and then anybody else who has a score."""
        students = {student.id: student for student in self._roster}
        for status, summary in self.quizzes:
            for paper in status.key.papers:
                if summary.scores.get(paper.student.id) is not None:
                    students.setdefault(paper.student.id, paper.student)
        waiting = [
            {item.student for item in each.review if item.kind == "waiting"} for _, each in self.quizzes
        ]
        return [self._total(student, waiting) for student in students.values()]

    def _total(self, student: Student, waiting: list[set[str]]) -> StudentTotal:
        scores: list[Fraction | str] = []
        total = points = Fraction(0)
        for (_, summary), unfinished, is_open in zip(self.quizzes, waiting, self._are_open, strict=True):
            if student.id in unfinished or student.id not in summary.scores:
                scores.append("waiting" if student.id in unfinished else "")
                continue
            score = summary.scores[student.id]
            if score is None and is_open:
                scores.append("not yet")
                continue
            scores.append("absent" if score is None else score)
            total, points = total + (score or 0), points + summary.points
        return StudentTotal(student, tuple(scores), total, points)

    def mistakes(self) -> list[tuple[str, list[float]]]:
        """The commonest, each with the share of every quiz's marked students who made it."""
        made = defaultdict[str, list[float]](lambda: [0.0] * len(self.quizzes))
        counts = Counter[str]()
        for place, (_, summary) in enumerate(self.quizzes):
            for mistake in summary.mistakes if summary.grades else ():
                shares = made[mistake.summary]
                shares[place] = max(shares[place], min(1, mistake.students / len(summary.grades)))
                counts[mistake.summary] += mistake.students
        return [(words, made[words]) for words, _ in counts.most_common(_MOST_MISTAKES)]

    def table(self) -> list[list[Value]]:
        titles = [status.title + " (out of date)" * status.is_stale for status, _ in self.quizzes]
        rows: list[list[Value]] = [["student", "name", "section", *titles, "total", "points", "percent"]]
        for each in self.totals():
            who, percent = each.student, None if each.share is None else 100 * each.share
            rows.append([who.id, who.name, who.section, *each.scores, each.total, each.points, percent])
        return rows
