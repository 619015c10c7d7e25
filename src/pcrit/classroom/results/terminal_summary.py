"""A grading in a screenful of text."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from pcrit.classroom.marks.class_results import StudentResult
from pcrit.classroom.marks.grading_run import FEEDBACK, FILLED_FILE, REPORT_FILE, Graded
from pcrit.classroom.sheets.submission import ReviewItem
from pcrit.classroom.storage.grading_history import Change
from pcrit.errors import quoted
from pcrit.phrases import counted, listing, number_text
from pcrit.templates.chapter import find_chapter

_MOST_STUDENTS = 40
_MOST_LINES = 10
_MOST_MISTAKES = 5
_NO_METHOD_MARKS = "It earns nothing unless you run `pcrit adjust --method-credit`"
_CONTENTS = {
    REPORT_FILE: "the class report",
    f"{FEEDBACK}/": "each student's marks and worked solution",
    "gradebook.xlsx": "every score; also as gradebook.csv",
    "moodle.csv": "to import; likewise canvas.csv and blackboard.csv",
    FILLED_FILE: "your own gradebook, filled in",
    "review.csv": "all that needs a person's eye",
}


def summary_lines(graded: Graded) -> Iterator[str]:
    results, statistics = graded.results, graded.statistics
    points, size = results.quiz.points, len(results.marked)
    yield f"{results.quiz.settings.title}: marked {size:,} of {counted(len(results.students), 'student')}"
    if size:
        mean, median = number_text(statistics.mean), number_text(statistics.median)
        yield f"Mean {mean}, median {median}, out of {counted(points, 'point')}"
    if shown := sum(bool(result.workings) for result in results.marked):
        helped = counted(sum(bool(result.methods) for result in results.marked), "score")
        effect = f"It raised {helped}" if results.quiz.method_credit else _NO_METHOD_MARKS
        yield f"{shown:,} showed working. {effect}."
    if 0 < size <= _MOST_STUDENTS:
        scores = [_out_of(result.score, points) for result in results.marked]
        width = max(map(len, scores))
        yield ""
        for score, result in zip(scores, results.marked, strict=True):
            yield f"  {score:>{width}}  {result.student.label}{_extras(result)}"
    if results.waiting:
        yield f"\n{results.waiting_text} Review them under `pcrit teach`, then grade again."
        yield f"No score yet: {listing([result.student.label for result in results.waiting])}"
    if results.absentees:
        yield f"\nAbsent: {listing([result.student.label for result in results.absentees])}"
    if len(statistics.chapters) > 1:
        shares = [f"{share:>4.0%}  {find_chapter(name).title}" for name, share in statistics.chapters.items()]
        yield from _section("Points earned by chapter", shares, REPORT_FILE)
    yield from _section(
        "Commonest mistakes", [m.describe(size) for m in statistics.mistakes[:_MOST_MISTAKES]]
    )
    review = sorted(results.review, key=lambda item: item.kind == "waiting")  # they would crowd out the rest
    yield from _section("To review", list(map(_review_line, review)), "review.csv")
    yield from _section("To look into", [each.describe() for each in graded.coincidences], REPORT_FILE)
    yield from _section("Scores that moved", list(map(change_line, graded.changes or ())), "changes.csv")
    if graded.changes == ():
        yield "\nNo score moved since the last grading."
    yield f"\nIn {graded.destination}:"
    for name, purpose in _CONTENTS.items():
        if (graded.destination / name).exists():
            yield f"  {name:16}{purpose}"


def change_line(change: Change) -> str:
    before, after = _out_of(*change.before, change.waited), _out_of(*change.after, change.waits)
    return f"{change.student.label}: {before} -> {after}"


def _out_of(score: Fraction | None, points: Fraction, waits: bool = False) -> str:
    return (
        "waiting" if waits else "absent" if score is None else f"{number_text(score)} / {number_text(points)}"
    )


def _extras(result: StudentResult) -> str:
    amounts = (
        ("method marks", result.method_gain),
        ("late penalty", result.penalty),
        ("bonus", result.bonus),
    )
    return "".join(f", {name} {number_text(amount)}" for name, amount in amounts if amount)


def _review_line(item: ReviewItem) -> str:
    place = f"{item.student}, {item.part}" if item.part else quoted(item.student)
    return f"{place}: {item.message}"


def _section(title: str, lines: Sequence[str], file: str = "") -> Iterator[str]:
    if lines:
        yield f"\n{title}:"
        yield from (f"  {line}" for line in lines[:_MOST_LINES])
    if len(lines) > _MOST_LINES:
        yield f"  and {len(lines) - _MOST_LINES:,} more, in {file}"
