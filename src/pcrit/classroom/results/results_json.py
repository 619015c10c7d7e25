"""A grading as JSON, in pieces, so that a large class is never in memory as one text."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from fractions import Fraction

from pcrit.classroom.marks.class_results import StudentResult
from pcrit.classroom.marks.grading_run import Graded
from pcrit.classroom.marks.method_marks import ShownWorking
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.phrases import json_number


def json_pieces(graded: Graded) -> Iterator[str]:
    results = graded.results
    yield '{"students": ['
    for index, result in enumerate(results.students):
        yield f"{',' if index else ''}\n{json.dumps(_student(results.quiz, result), ensure_ascii=False)}"
    rest = {
        "review": [asdict(item) | _text_of(results.working_behind(item)) for item in results.review],
        "absent": [result.student.id for result in results.absentees],
        **({"waiting": [result.student.id for result in results.waiting]} if results.waiting else {}),
        "notes": results.notes,
        "changes": [
            {
                "student": change.student.id,
                "before": dict(zip(("score", "points"), map(_number, change.before), strict=True)),
                "after": dict(zip(("score", "points"), map(_number, change.after), strict=True)),
            }
            for change in graded.changes or ()
        ],
        "mistakes": [
            {"mistake": each.id, "summary": each.summary, "students": each.students, "parts": each.labels}
            for each in graded.statistics.mistakes
        ],
        "chapters": [
            {"chapter": name, "share": round(share, 4)} for name, share in graded.statistics.chapters.items()
        ],
        "coincidences": [
            {"student": each.student.id, "fits": each.other, "parts": each.labels, "chance": each.chance}
            for each in graded.coincidences
        ],
    }
    yield f"\n],\n{json.dumps(rest, ensure_ascii=False)[1:]}\n"


def _text_of(working: ShownWorking | None) -> dict[str, str]:
    return {"working": working.text} if working else {}


def _number(score: Fraction | None) -> float | None:
    """An absentee has no score."""
    return None if score is None else json_number(score)


def _student(quiz: Quiz, result: StudentResult) -> dict[str, object]:
    parts = {label: mark.to_json() for label, mark in zip(quiz.labels, result.marks, strict=True)}
    for label, reason in result.overrides.items():
        parts[label]["override"] = reason
    for label, reason in result.credits.items():
        parts[label]["credit"] = reason
    for label, method in result.methods.items():
        parts[label]["method"] = {"share": round(float(method.share), 4), "gain": json_number(method.gain)}
    for label, standing in result.scanned.standings.items() if result.scanned else ():
        parts[label] |= standing.to_json()
    if effort := result.effort:
        for label, part in parts.items():
            part |= {"tries": effort.tries.get(label, 0), "hints": effort.hints.get(label, 0)}
    workings = {
        str(number): {"text": each.text} | each.checked.to_json() for number, each in result.workings.items()
    }
    return {
        "student": result.student.id,
        "name": result.student.name,
        "score": _number(result.grade),
        "points": json_number(quiz.points),
        "absent": result.absent,
        "bonus": json_number(result.bonus),
        "penalty": json_number(result.penalty),
        "days_late": result.days_late,
        **({"waiting": result.waiting, "score_so_far": json_number(result.score)} if result.waiting else {}),
        "parts": parts,
    } | ({"working": workings} if workings else {})
