"""The instructor's changes to the marking. They are kept beside the key and apply to every regrade."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.marks.review_decisions import MatchedRow, Retyped, Seen
from pcrit.classroom.quizzes.late_rule import parse_late_rule
from pcrit.classroom.quizzes.quiz import Quiz, QuizPart
from pcrit.classroom.quizzes.tolerance_checks import check_tolerance, suits
from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.storage.json_files import loaded_json, save_json
from pcrit.classroom.storage.key import Key
from pcrit.classroom.storage.quiz_folder import ADJUSTMENTS_FILE, KEPT
from pcrit.classroom.students.identity import Student
from pcrit.database import Database
from pcrit.errors import PcritError, quoted, suggest
from pcrit.grading.judge import tolerance_of
from pcrit.grading.marks import Rules
from pcrit.permissions import private_folder
from pcrit.phrases import counted, number_text
from pcrit.problems.problem import Part
from pcrit.units.tolerance import EXACT, parse_tolerance

_FORMAT, _VERSION = "pcrit-adjustments", 4
_LOCK_FILE, _LOCK_ID = "adjustments.lock", 0x5043524C  # "PCRL"


@dataclass(frozen=True)
class NewTolerance:
    target: str
    """A part ('2b'), a problem ('2'), or empty for the whole quiz."""
    tolerance: str

    def describe(self) -> str:
        return f"The tolerance of {_in_words(self.target)} is {self.tolerance}."


@dataclass(frozen=True)
class Drop:
    target: str

    def describe(self) -> str:
        return f"{_in_words(self.target).capitalize()} is dropped."


@dataclass(frozen=True)
class Override:
    student: str
    part: str
    score: Fraction
    reason: str
    answer: str | None = None
    """What the student's answer was at the time, if that was known."""

    def describe(self) -> str:
        return f"{self.student} scores {number_text(self.score)} for {self.part}: {self.reason}"


@dataclass(frozen=True)
class Credit:
    """Full marks for everyone who handed something in."""

    target: str
    reason: str = ""

    def describe(self) -> str:
        return _because(f"Everyone who handed in has full marks for {_in_words(self.target)}", self.reason)


@dataclass(frozen=True)
class Bonus:
    student: str
    """Empty for everyone who handed something in."""
    score: Fraction
    reason: str = ""

    def describe(self) -> str:
        who = self.student or "Everyone who handed in"
        return _because(f"{who} has a bonus of {counted(self.score, 'point')}", self.reason)


@dataclass(frozen=True)
class NewLateRule:
    student: str
    """Empty for the class."""
    rule: str

    def describe(self) -> str:
        effect = {"accept": "counts in full", "refuse": "is refused"}.get(self.rule, f"loses {self.rule}")
        return f"Late work{f' from {self.student}' if self.student else ''} {effect}."


@dataclass(frozen=True)
class NewDeadline:
    """For the rows of sheets. Online hand-in has its own."""

    student: str
    """Empty for the class."""
    deadline: str
    """In ISO form, with its zone."""

    def describe(self) -> str:
        time = datetime.fromisoformat(self.deadline)
        whose = f" from {self.student}" if self.student else ""
        return f"Rows{whose} are late after {time.day} {time:%B %Y, %H:%M (%Z)}."


@dataclass(frozen=True)
class NewMethodCredit:
    share: Fraction

    def describe(self) -> str:
        if not self.share:
            return "Working earns no marks."
        return f"Working earns up to {number_text(100 * self.share)}% of a part's points."


Adjustment = (
    NewTolerance
    | Drop
    | Override
    | Credit
    | Bonus
    | NewLateRule
    | NewDeadline
    | NewMethodCredit
    | MatchedRow
    | Retyped
    | Seen
)
_KINDS: dict[str, type[Adjustment]] = {
    "tolerance": NewTolerance,
    "drop": Drop,
    "override": Override,
    "credit": Credit,
    "bonus": Bonus,
    "late": NewLateRule,
    "deadline": NewDeadline,
    "method-credit": NewMethodCredit,
    "matched-row": MatchedRow,
    "retyped": Retyped,
    "seen": Seen,
}


def _because(sentence: str, reason: str) -> str:
    return f"{sentence}: {reason}" if reason else f"{sentence}."


def _in_words(target: str) -> str:
    return f"{'problem' if target.isdigit() else 'part'} {target}" if target else "the quiz"


def load_adjustments(folder: Path) -> list[Adjustment]:
    path = folder / ADJUSTMENTS_FILE
    if not path.exists():
        return []
    with loaded_json(path, _FORMAT, _VERSION) as content:
        adjustments = []
        for record in content["adjustments"]:
            record |= {name: Fraction(record[name]) for name in ("score", "share") if name in record}
            adjustments.append(_KINDS[record.pop("kind")](**record))
        return adjustments


def save_adjustments(folder: Path, adjustments: Sequence[Adjustment]) -> None:
    names = {kind: name for name, kind in _KINDS.items()}
    records = [
        {"kind": names[type(each)]}
        | {name: str(value) if name in ("score", "share") else value for name, value in asdict(each).items()}
        for each in adjustments
    ]
    # The oldest version that can hold them, so that an older pcrit still reads what it understands.
    first_in = {NewTolerance: 1, Drop: 1, Override: 1, NewMethodCredit: 3, MatchedRow: 4, Retyped: 4, Seen: 4}
    version = max((first_in.get(type(each), 2) for each in adjustments), default=1)
    save_json(folder / ADJUSTMENTS_FILE, _FORMAT, version, {"adjustments": records})


@contextmanager
def editing_adjustments(folder: Path) -> Iterator[list[Adjustment]]:
    """The list to change. Other threads and processes wait their turn, so that no change is lost."""
    # SQLite's lock works on every system, and goes with a process that is killed.
    with (
        closing(Database(private_folder(folder / KEPT) / _LOCK_FILE, _LOCK_ID, ())) as lock,
        lock.transaction(),
    ):
        before = load_adjustments(folder)
        yield (adjustments := list(before))
        if adjustments != before:
            save_adjustments(folder, adjustments)


def parts_of(quiz: Quiz, target: str) -> tuple[QuizPart, ...]:
    targets = {str(problem.number): problem.parts for problem in quiz.problems}
    targets |= {part.label: (part,) for part in quiz.parts}
    if target and target not in targets:
        raise PcritError(f"the quiz has no problem or part {quoted(target)}. {suggest(target, targets)}")
    return targets[target] if target else quiz.parts


def checked(adjustment: Adjustment, key: Key) -> Adjustment:
    """The adjustment with its student and part spelt as the key spells them, if it makes sense."""
    if isinstance(adjustment, NewMethodCredit | Seen):
        return adjustment
    if isinstance(adjustment, Retyped):
        if adjustment.part not in key.quiz.labels or not adjustment.text.strip():
            raise PcritError("name one part, and type what its answer is to be read as.")
        return replace(adjustment, student=_student_id(adjustment.student, key))
    if isinstance(adjustment, Override):
        return checked_override(adjustment, key)
    if isinstance(adjustment, Bonus) and not 0 < adjustment.score <= key.quiz.points:
        raise PcritError(f"a bonus is above 0, and at most the quiz's {counted(key.quiz.points, 'point')}.")
    if isinstance(adjustment, NewLateRule):
        adjustment = replace(adjustment, rule=parse_late_rule(adjustment.rule).text)
    if isinstance(adjustment, Bonus | NewLateRule | NewDeadline | MatchedRow):
        return replace(adjustment, student=adjustment.student and _student_id(adjustment.student, key))
    parts = list(_drawn_parts(key, adjustment.target).values())
    if isinstance(adjustment, NewTolerance):
        check_tolerance(parse_tolerance(adjustment.tolerance), parts)
    return adjustment


def _student_id(text: str, key: Key) -> str:
    match = Register(paper.student for paper in key.papers).find(Student(text))
    if match.student is None:
        raise PcritError(f"{quoted(text)}: {match[1]}. {suggest(text, key.by_student)}")
    return match.student.id


def checked_override(override: Override, key: Key) -> Override:
    student = _student_id(override.student, key)
    part, *others = parts_of(key.quiz, override.part)
    if others:
        raise PcritError(f"a mark belongs to one part. Name it, such as '{part.label}'.")
    if not 0 <= override.score <= part.points:
        raise PcritError(f"part {part.label} takes a score from 0 to {number_text(part.points)}.")
    if not override.reason.strip():
        raise PcritError("an override needs a reason. The student sees it on their feedback sheet.")
    return replace(override, student=student, part=part.label)


def adjusted_quiz(key: Key, adjustments: Sequence[Adjustment]) -> Quiz:
    """With the new tolerances, of which a later one beats an earlier. A dropped part is worth nothing."""
    quiz = key.quiz
    dropped = {part for each in adjustments if isinstance(each, Drop) for part in parts_of(quiz, each.target)}
    tolerances = {
        label: parse_tolerance(each.tolerance)
        for each in adjustments
        if isinstance(each, NewTolerance)
        for label in _reached_by(each, key)
    }
    problems = []
    for problem in quiz.problems:
        own = {part.name: tolerances[part.label] for part in problem.parts if part.label in tolerances}
        rules = replace(problem.rules, part_tolerances={**problem.rules.part_tolerances, **own})
        parts = (replace(part, points=Fraction(0)) if part in dropped else part for part in problem.parts)
        problems.append(replace(problem, rules=rules, parts=tuple(parts)))
    shares = [quiz.method_credit, *(each.share for each in adjustments if isinstance(each, NewMethodCredit))]
    return replace(quiz, problems=tuple(problems), method_credit=shares[-1])


def _drawn_parts(key: Key, target: str) -> dict[str, Part]:
    """From any one paper, by label."""
    drawn = (part for problem in key.sample_problems() for part in problem.parts)
    by_label = dict(zip(key.quiz.labels, drawn, strict=True))
    return {part.label: by_label[part.label] for part in parts_of(key.quiz, target)}


def _reached_by(change: NewTolerance, key: Key) -> list[str]:
    """A pick from a stock list stays exact, unless its part is named."""
    tolerance = parse_tolerance(change.tolerance)
    return [
        label
        for label, part in _drawn_parts(key, change.target).items()
        if suits(tolerance, part) and (label == change.target or tolerance_of(part, Rules()) != EXACT)
    ]
