"""From what an instructor asks for, in a command or a form, to an adjustment that makes sense."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from pcrit.classroom.marks import adjustments as kinds
from pcrit.classroom.marks.adjustments import Adjustment, Bonus, NewLateRule, Override
from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.marks.class_marks import mark_folder
from pcrit.classroom.marks.class_results import StudentResult
from pcrit.classroom.marks.lateness import ClassTerms
from pcrit.classroom.marks.review_decisions import MatchedRow, Retyped
from pcrit.classroom.storage.grading_history import kept_answers
from pcrit.classroom.storage.key import Key
from pcrit.errors import PcritError, quoted, suggest


def parse_score(text: str) -> Fraction:
    if not re.fullmatch(r"-?(\d{1,6}([.,]\d{1,6}|/[1-9]\d{0,3})?|\.\d{1,6})", text):
        raise ValueError("write a number, such as 1.5")
    return Fraction(text.replace(",", "."))


def asked_for(kind: str, value: Any, student: str = "", part: str = "", reason: str = "") -> Adjustment:
    """`kind` is the option of `pcrit adjust`, and `value` what follows it, parsed."""
    match kind:
        case "tolerance":
            return kinds.NewTolerance(part, value)
        case "drop":
            return kinds.Drop(value.strip().lower())
        case "credit":
            return kinds.Credit(value.strip().lower(), reason.strip())
        case "method_credit":
            return kinds.NewMethodCredit(value)
        case "bonus":
            return Bonus(student, value, reason.strip())
        case "late":
            return NewLateRule(student, value)
        case "deadline":
            return kinds.NewDeadline(student, value)
        case "match":
            return MatchedRow(value, student)
        case "read_as":
            return Retyped(student, part, "", value.strip())
    return Override(student, part, value, reason)


def in_context(
    asked: Adjustment, folder: Path, key: Key, earlier: Sequence[Adjustment], notify: Callable[[str], None]
) -> Adjustment:
    """Holds it against the key and what has been handed in, and warns if it does nothing yet."""
    adjustment = kinds.checked(asked, key)
    if isinstance(adjustment, NewLateRule):
        terms = ClassTerms(key.quiz.settings, earlier, {}).of(adjustment.student)
        if terms.deadline is None:
            raise PcritError(
                "the quiz has no deadline, so nothing is late. Give it one first, such as: "
                f"pcrit adjust {folder} --deadline 2027-03-05T17:00:00+01:00"
            )
    if isinstance(adjustment, MatchedRow):
        return replace(adjustment, row=_stray_named(adjustment.row, folder))
    if isinstance(adjustment, Retyped):
        as_typed = [each for each in earlier if not isinstance(each, Retyped)]
        answers = marked_alone(folder, key, adjustment.student, as_typed).answers
        if not answers.get(adjustment.part):
            raise PcritError(f"{adjustment.student} has no answer to {adjustment.part} to read.")
        return replace(adjustment, answer=answers[adjustment.part])
    if isinstance(adjustment, Override | Bonus) and adjustment.student:
        result = marked_alone(folder, key, adjustment.student, earlier)
        if isinstance(adjustment, Override):
            answer = result.answers.get(adjustment.part, "") if result.answers else None
            return replace(adjustment, answer=answer)
        if result.absent:
            notify(
                f"{result.student.label} has no answers that count, and stays absent until there are some."
            )
    return adjustment


def marked_alone(
    folder: Path, key: Key, student: str, adjustments: Sequence[Adjustment] | None = None
) -> StudentResult:
    alone = replace(key, papers=(key.by_student[student],))
    return mark_folder(folder, alone, collect_answers(folder, key), adjustments=adjustments).students[0]


def _stray_named(text: str, folder: Path) -> str:
    """The review list shows only the first thing that a row says of its student."""
    kept = kept_answers(folder)
    names = list(dict.fromkeys(stray.name for stray in kept.strays)) if kept else []
    found = [text] if text in names else [name for name in names if name.startswith(f"{text}, ")]
    if len(found) != 1:
        raise PcritError(f"{quoted(text)} is not one unplaced row. {suggest(text, found or names)}")
    return found[0]
