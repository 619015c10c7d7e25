"""The instructor's changes to the marking. They are kept beside the key and apply to every regrade."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.folder import ADJUSTMENTS_FILE
from pcrit.classroom.identity import Student
from pcrit.classroom.key import Key
from pcrit.classroom.quiz import Quiz, QuizPart
from pcrit.classroom.sheets.matching import Register
from pcrit.classroom.stored import loaded_json, save_json
from pcrit.classroom.tolerances import check_tolerance, suits
from pcrit.errors import PcritError, quoted, suggest
from pcrit.grading.judging import tolerance_of
from pcrit.grading.marks import Rules
from pcrit.problems.problem import Part
from pcrit.quantities.tolerance import EXACT, parse_tolerance
from pcrit.wording import number_text

_FORMAT, _VERSION = "pcrit-adjustments", 1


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


Adjustment = NewTolerance | Drop | Override
_KINDS: dict[str, type[Adjustment]] = {"tolerance": NewTolerance, "drop": Drop, "override": Override}


def _in_words(target: str) -> str:
    return f"{'problem' if target.isdigit() else 'part'} {target}" if target else "the quiz"


def load_adjustments(folder: Path) -> list[Adjustment]:
    path = folder / ADJUSTMENTS_FILE
    if not path.exists():
        return []
    with loaded_json(path, _FORMAT, _VERSION) as content:
        adjustments = []
        for record in content["adjustments"]:
            if "score" in record:
                record["score"] = Fraction(record["score"])
            adjustments.append(_KINDS[record.pop("kind")](**record))
        return adjustments


def save_adjustments(folder: Path, adjustments: Sequence[Adjustment]) -> None:
    names = {kind: name for name, kind in _KINDS.items()}
    records = [
        {"kind": names[type(each)]}
        | asdict(each)
        | ({"score": str(each.score)} if isinstance(each, Override) else {})
        for each in adjustments
    ]
    save_json(folder / ADJUSTMENTS_FILE, _FORMAT, _VERSION, {"adjustments": records})


def parts_of(quiz: Quiz, target: str) -> tuple[QuizPart, ...]:
    targets = {str(problem.number): problem.parts for problem in quiz.problems}
    targets |= {part.label: (part,) for part in quiz.parts}
    if target and target not in targets:
        raise PcritError(f"the quiz has no problem or part {quoted(target)}. {suggest(target, targets)}")
    return targets[target] if target else quiz.parts


def checked(adjustment: Adjustment, key: Key) -> Adjustment:
    """The adjustment with its student and part spelt as the key spells them, if it makes sense."""
    if isinstance(adjustment, Override):
        return checked_override(adjustment, key)
    parts = list(_drawn_parts(key, adjustment.target).values())
    if isinstance(adjustment, NewTolerance):
        check_tolerance(parse_tolerance(adjustment.tolerance), parts)
    return adjustment


def checked_override(override: Override, key: Key) -> Override:
    student, remark = Register(paper.student for paper in key.papers).find(Student(override.student))
    if student is None:
        raise PcritError(f"{quoted(override.student)}: {remark}. {suggest(override.student, key.by_student)}")
    part, *others = parts_of(key.quiz, override.part)
    if others:
        raise PcritError(f"a mark belongs to one part. Name it, such as '{part.label}'.")
    if not 0 <= override.score <= part.points:
        raise PcritError(f"part {part.label} takes a score from 0 to {number_text(part.points)}.")
    if not override.reason.strip():
        raise PcritError("an override needs a reason. The student sees it on their feedback sheet.")
    return replace(override, student=student.id, part=part.label)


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
    return replace(quiz, problems=tuple(problems))


def _drawn_parts(key: Key, target: str) -> dict[str, Part]:
    """From any one paper, by label."""
    drawn = (part for problem in key.papers[0].problems(key.quiz) for part in problem.parts)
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
