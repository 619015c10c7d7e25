"""Which scanned answers count, and which wait for a person.

Only a confident reading that is also right for that student counts unseen. This is decided afresh at every
grading, so a new tolerance or a mended key sends an answer back to review.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from typing import Literal

from pcrit.classroom.marks.adjustments import Adjustment, Credit, Override, parts_of
from pcrit.classroom.marks.method_marks import MethodMark
from pcrit.classroom.quizzes.quiz import Quiz, QuizProblem
from pcrit.classroom.scanned.scan_records import Entry, ScannedBox
from pcrit.classroom.scanned.scanned_papers import OwnPage, ScannedPaper
from pcrit.classroom.sheets.submission import ReviewItem, Submission
from pcrit.classroom.sheets.working_labels import is_working
from pcrit.classroom.storage.key import Key, Paper
from pcrit.errors import quoted
from pcrit.grading.grader import grade, is_right
from pcrit.grading.marks import NOTHING, Mark
from pcrit.problems.problem import Part, Problem

State = Literal["accepted", "entered", "typed", "excused", "waiting"]
"""By the machine; by a grader; in the instructor's sheet; with a score that is fixed anyway; not yet."""
WAITING = "Somebody has still to look at this answer on your paper."
_EXCUSED = "This answer was not read from your paper, since its mark is already settled."
_BY_EYE = "Marked from your paper."


@dataclass(frozen=True, slots=True)
class Standing:
    """Of one student's answer to one part."""

    state: State
    text: str = ""
    """What counts. For one that waits, what to offer the grader."""
    why: str = ""
    """That it waits."""
    entry: Entry | None = None

    @property
    def counts(self) -> bool:
        return self.state not in ("waiting", "excused")

    @property
    def score(self) -> Fraction | None:
        """The grader's own."""
        return self.entry.score if self.entry else None

    @property
    def comment(self) -> str:
        return self.entry.comment if self.entry else ""

    def to_json(self) -> dict[str, object]:
        """What it adds to a mark's. A score that is not known yet is null."""
        added: dict[str, object] = {"scan": self.state} | ({"comment": self.comment} if self.comment else {})
        return added | ({"score": None} if self.state == "waiting" else {})

    def applied_to(self, mark: Mark) -> Mark:
        if not self.counts:
            is_waiting = self.state == "waiting"
            said = WAITING if is_waiting else _EXCUSED
            return Mark("waiting" if is_waiting else "blank", NOTHING, mark.points, "", said)
        if self.entry is None or self.entry.score is None:
            return mark
        if mark.verdict == "blank" or mark.needs_review:
            is_full = self.entry.score >= mark.points
            mark = Mark("correct" if is_full else "incorrect", NOTHING, mark.points, "", _BY_EYE)
        # Partial credit must not take away the follow-through that an earlier part has since brought.
        score = self.entry.score if self.entry.lowers else max(self.entry.score, mark.score)
        return replace(mark, score=min(score, mark.points))


@dataclass(frozen=True, slots=True)
class SettledPaper:
    submission: Submission
    """The answers that count, from the paper or from elsewhere, and any typed working."""
    standings: Mapping[str, Standing]
    pages: Sequence[OwnPage]

    @property
    def waiting(self) -> tuple[str, ...]:
        return tuple(label for label, each in self.standings.items() if each.state == "waiting")

    def applied_to(
        self, marks: Sequence[Mark], methods: Mapping[str, MethodMark]
    ) -> tuple[tuple[Mark, ...], dict[str, MethodMark]]:
        """The marks, with those that wait and those that a grader gave; and the method marks that stand."""
        before = dict(zip(self.standings, marks, strict=True))
        after = {label: each.applied_to(before[label]) for label, each in self.standings.items()}
        standing = {
            label: each for label, each in methods.items() if after[label].score == before[label].score
        }
        return tuple(after.values()), standing

    def review(self) -> list[ReviewItem]:
        waiting = ((label, self.standings[label]) for label in self.waiting)
        student = self.submission.student
        return [ReviewItem("waiting", student, each.why, label, each.text) for label, each in waiting]


class Acceptance:
    """The rule, for one quiz as it has been adjusted."""

    def __init__(self, quiz: Quiz, adjustments: Sequence[Adjustment]) -> None:
        self.quiz = quiz
        credited = (parts_of(quiz, each.target) for each in adjustments if isinstance(each, Credit))
        self._for_all = {part.label for parts in credited for part in parts}
        self._for_all |= {part.label for part in quiz.parts if not part.points}
        self._overridden = {(each.student, each.part) for each in adjustments if isinstance(each, Override)}

    def is_fixed(self, student: str, label: str) -> bool:
        """Whether the part's score is the same whatever the answer."""
        return label in self._for_all or (student, label) in self._overridden

    def settle(
        self, key: Key, scans: Mapping[str, ScannedPaper], others: Mapping[str, Submission]
    ) -> dict[str, SettledPaper]:
        """By student. `others` are from sheets and online hand-ins."""
        settled = {}
        for student in scans.keys() & key.by_student:
            other = others.get(student)
            standings = self.standings(key.by_student[student], scans[student], other)
            answers = {box: text for box, text in (other.answers if other else {}).items() if is_working(box)}
            answers |= {label: each.text for label, each in standings.items() if each.counts and each.text}
            settled[student] = SettledPaper(Submission(student, answers), standings, scans[student].pages)
        return settled

    def standings(self, paper: Paper, scanned: ScannedPaper, other: Submission | None) -> dict[str, Standing]:
        student, found = paper.student.id, dict[str, Standing]()
        problems = cache(partial(paper.problems, self.quiz))
        for slot in self.quiz.problems:
            answers = _Answers(problems, slot)
            own = {part.label: _standing(answers, part.label, scanned, other) for part in slot.parts}
            # A part whose score is fixed needs reading only if a later one may follow through from it.
            is_needed = False
            for label, each in reversed(own.items()):
                if not self.is_fixed(student, label):
                    is_wrong = (
                        each.state != "accepted" and each.text and not answers.is_right(label, each.text)
                    )
                    is_needed = is_needed or not each.counts or bool(is_wrong)
                elif not each.counts and not is_needed:
                    own[label] = replace(each, state="excused")
            found |= own
        return found


class _Answers:
    """Judges texts for one student's problem, which is built only if there is something to judge."""

    def __init__(self, problems: Callable[[], list[Problem]], slot: QuizProblem) -> None:
        self._problems, self._slot = problems, slot

    @property
    def _problem(self) -> Problem:
        return self._problems()[self._slot.number - 1]

    def _part(self, label: str) -> Part:
        return self._problem.part(next(part.name for part in self._slot.parts if part.label == label))

    def is_right(self, label: str, text: str) -> bool:
        part, rules = self._part(label), self._slot.rules
        return is_right(self._problem, part, text, rules) and (
            not rules.require_units or self._mark(label, text).verdict == "correct"
        )

    def agree(self, label: str, one: str, other: str) -> bool:
        if one == other or (self.is_right(label, one) and self.is_right(label, other)):
            return True
        read_as = self._mark(label, one).read_as
        return bool(read_as) and read_as == self._mark(label, other).read_as

    def _mark(self, label: str, text: str) -> Mark:
        name = self._part(label).name
        return grade(self._problem, {name: text}, self._slot.rules).parts[name]


def source_of(other: Submission) -> str:
    return other.place or "The online hand-in"


def _standing(answers: _Answers, label: str, scanned: ScannedPaper, other: Submission | None) -> Standing:
    boxes, earlier = scanned.boxes.get(label, ()), scanned.entries.get(label)
    beside = other.answers.get(label, "") if other else ""
    readings = [box.reading.text for box in reversed(boxes) if box.reading.text]
    is_sure = bool(boxes) and all(box.reading.confident and box.reading.text for box in boxes)

    def conflict(text: str, origin: str) -> Standing:
        assert other is not None
        return Standing(
            "waiting", text, f"{source_of(other)} has {quoted(beside)}, but {origin} {quoted(text)}."
        )

    if entry := scanned.current_entry(label):
        if beside and beside != entry.beside and not answers.agree(label, beside, entry.text):
            return conflict(entry.text, "the paper was entered as")
        return Standing("entered", entry.text, entry=entry)
    if beside and is_sure and not answers.agree(label, beside, readings[0]):
        return conflict(readings[0], "the paper reads")
    if is_sure and all(answers.is_right(label, text) for text in readings):
        if earlier is None:
            return Standing("accepted", readings[0])
        if earlier.score is None and not earlier.comment and answers.is_right(label, earlier.text):
            return Standing("accepted", readings[0])
    if earlier:
        change = "A new scan of its page has come" if boxes else "Its page has been taken away"
        what = quoted(earlier.text) if earlier.text else "empty"
        return Standing("waiting", earlier.text, f"{change} since it was entered as {what}.")
    # A row with a time came from a form that the student filled in, so nobody has seen the paper.
    if other and beside and other.place and not other.submitted and label not in other.doubts:
        return Standing("typed", beside)
    return Standing("waiting", next(iter(readings), ""), _why_unsettled(boxes, readings, is_sure))


def _why_unsettled(boxes: Sequence[ScannedBox], readings: Collection[str], is_sure: bool) -> str:
    if not boxes:
        return "Its page is missing from the scans."
    if len(boxes) > 1:
        return f"Its page has {len(boxes)} scans, and they are not all sure to be right."
    reading = boxes[0].reading
    if is_sure:
        return f"It reads as {quoted(reading.text)}, which does not match the key."
    if reading.note:
        return reading.note
    if readings:
        return f"The reading {quoted(reading.text)} is doubtful."
    return "The box looks empty." if reading.empty else "It has not been read."
