"""The marks as tables: pcrit's own, and those that learning systems import."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest
from pathlib import Path

from pcrit.classroom.marks.class_results import ClassResults, StudentResult
from pcrit.classroom.results.maxima import MOODLE_MOST, PERCENT, UNKNOWN, Maxima, moodle_scores, scaled_scores
from pcrit.classroom.storage.grading_history import Change
from pcrit.phrases import number_text
from pcrit.spreadsheets.table_writer import Value, write_csv, write_xlsx

Rows = list[list[Value]]


def write_gradebooks(
    results: ClassResults,
    folder: Path,
    changes: Sequence[Change],
    maxima: Maxima = UNKNOWN,
    notify: Callable[[str], None] = lambda _: None,
) -> None:
    gradebook, review = _gradebook(results), _review(results)
    write_csv(folder / "gradebook.csv", gradebook)
    write_xlsx(folder / "gradebook.xlsx", {"Scores": gradebook, "Review": review})
    write_csv(folder / "review.csv", review)
    write_csv(folder / "canvas.csv", _canvas(results, maxima.stated or results.quiz.points))
    write_csv(folder / "moodle.csv", _moodle(results, maxima, notify))
    write_csv(folder / "blackboard.csv", _blackboard(results, maxima.stated or results.quiz.points))
    moved: Rows = [["student", "name", "score before", "points before", "score", "points"]]
    moved += ([each.student.id, each.student.name, *each.before, *each.after] for each in changes)
    write_csv(folder / "changes.csv", moved)


def _gradebook(results: ClassResults) -> Rows:
    quiz, in_review = results.quiz, {item.student for item in results.review if item.part}
    rows: Rows = [["student", "name", "score", "points", "percent", "status", *quiz.labels]]
    for result in results.students:
        shown = not result.absent
        percent = (
            100 * float(result.score) / float(quiz.points)
            if result.grade is not None and quiz.points
            else None
        )
        status = "absent" if result.absent else "review" if result.student.id in in_review else "marked"
        status = "waiting" if result.waiting else status
        scores: list[Value] = [
            "waiting" if mark.verdict == "waiting" else mark.score if shown and mark.points else None
            for mark in result.marks
        ]
        rows.append(
            [result.student.id, result.student.name, result.grade, quiz.points, percent, status, *scores]
        )
    if quiz.method_credit:
        rows[0].append("of which for method")
        for row, result in zip(rows[1:], results.students, strict=True):
            row.append(None if result.absent else result.method_gain)
    return rows


def _review(results: ClassResults) -> Rows:
    rows: Rows = [["kind", "student", "part", "answer", "message"]]
    rows += ([item.kind, item.student, item.part, item.answer, item.message] for item in results.review)
    rows += (
        ["absent", result.student.id, None, None, "No answers were found."] for result in results.absentees
    )
    rows += (["note", None, None, None, note] for note in results.notes)
    workings = list(map(results.working_behind, results.review))
    if any(workings):
        texts = ["working", *(each.text if each else None for each in workings)]
        rows = [[*row, text] for row, text in zip_longest(rows, texts)]
    return rows


def _canvas(results: ClassResults, maximum: Fraction) -> Iterator[list[Value]]:
    """Canvas reads the first five columns by position, and drops a column that looks like a course total."""
    title = results.quiz.settings.title
    for word in ("Score", "Points", "Grade"):
        if "Current" in title or "Final" in title:
            title = title.replace(word, word.lower())
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]
    yield ["    Points Possible", None, None, None, None, maximum]
    scores = scaled_scores(results, maximum)
    for result in results.students:
        who = result.student
        sis_id = "" if who.id in (who.name, who.canvas_id, who.username, who.email) else who.id
        yield [who.name, who.canvas_id, sis_id, who.username or who.email, who.section, scores.get(who.id)]


def _moodle(results: ClassResults, maxima: Maxima, notify: Callable[[str], None]) -> Iterator[list[Value]]:
    """One student whom Moodle does not know stops the import, so absentees are left out."""
    title, points = results.quiz.settings.title, results.quiz.points
    marked = results.marked
    heading, field = next(
        (heading, field)
        for heading, field in (("Email address", "email"), ("Username", "username"), ("ID number", "id"))
        if all(getattr(result.student, field) for result in marked or results.students)
    )
    maximum = maxima.stated or maxima.reported
    if maximum and maximum != points:
        source = "as you asked" if maxima.stated else "as Moodle's quiz is"
        notify(f"moodle.csv is out of {number_text(maximum)}, {source}, not out of {number_text(points)}.")
    only_percent = not maximum and points > MOODLE_MOST
    percents = moodle_scores(results, PERCENT, "moodle.csv's percent column", notify)
    scores = moodle_scores(results, maximum or points, "moodle.csv", notify) if not only_percent else percents
    percent = f"{title} (percent)"
    yield [
        heading,
        *([percent, f"{title} feedback"] if only_percent else [title, f"{title} feedback", percent]),
    ]
    for result in marked:
        student = result.student
        row: list[Value] = [getattr(student, field), scores[student.id], _by_part(results, result)]
        yield row if only_percent else [*row, percents[student.id] if points else None]


def _by_part(results: ClassResults, result: StudentResult) -> str:
    return ", ".join(
        f"{label} {number_text(mark.score)} of {number_text(mark.points)}"
        + " for method" * (label in result.methods)
        for label, mark in zip(results.quiz.labels, result.marks, strict=True)
        if mark.points
    )


def _blackboard(results: ClassResults, maximum: Fraction) -> Iterator[list[Value]]:
    heading = f"{results.quiz.settings.title} [Total Pts: {number_text(maximum)} Score]"
    yield ["Username", "Student ID", heading]
    scores = scaled_scores(results, maximum)
    for who in (result.student for result in results.students):
        yield [who.username or who.id, who.id, scores.get(who.id)]
