"""The marks as tables: pcrit's own, and those that learning systems import."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.kept import Change
from pcrit.classroom.marking import ClassResults, StudentResult
from pcrit.classroom.tables.writing import Value, write_csv, write_xlsx
from pcrit.wording import number_text

Rows = list[list[Value]]
# Moodle refuses a whole import for one grade above this, unless the site allows more.
_MOODLE_MOST = 100


def write_gradebooks(results: ClassResults, folder: Path, changes: Sequence[Change]) -> None:
    gradebook, review = _gradebook(results), _review(results)
    write_csv(folder / "gradebook.csv", gradebook)
    write_xlsx(folder / "gradebook.xlsx", {"Scores": gradebook, "Review": review})
    write_csv(folder / "review.csv", review)
    write_csv(folder / "canvas.csv", _canvas(results))
    write_csv(folder / "moodle.csv", _moodle(results))
    write_csv(folder / "blackboard.csv", _blackboard(results))
    moved: Rows = [["student", "name", "score before", "points before", "score", "points"]]
    moved += ([each.student.id, each.student.name, *each.before, *each.after] for each in changes)
    write_csv(folder / "changes.csv", moved)


def _score(result: StudentResult) -> Fraction | None:
    """An absentee has no grade, which is not the same as zero."""
    return None if result.absent else result.score


def _gradebook(results: ClassResults) -> Rows:
    quiz, in_review = results.quiz, {item.student for item in results.review if item.part}
    rows: Rows = [["student", "name", "score", "points", "percent", "status", *quiz.labels]]
    for result in results.students:
        shown = not result.absent
        percent = 100 * float(result.score) / float(quiz.points) if shown and quiz.points else None
        status = "absent" if result.absent else "review" if result.student.id in in_review else "marked"
        scores = (mark.score if shown and mark.points else None for mark in result.marks)
        rows.append(
            [result.student.id, result.student.name, _score(result), quiz.points, percent, status, *scores]
        )
    return rows


def _review(results: ClassResults) -> Rows:
    rows: Rows = [["kind", "student", "part", "answer", "message"]]
    rows += ([item.kind, item.student, item.part, item.answer, item.message] for item in results.review)
    rows += (
        ["absent", result.student.id, None, None, "No answers were found."] for result in results.absentees
    )
    rows += (["note", None, None, None, note] for note in results.notes)
    return rows


def _canvas(results: ClassResults) -> Iterator[list[Value]]:
    """Canvas reads the first five columns by position, and drops a column that looks like a course total."""
    title = results.quiz.settings.title
    for word in ("Score", "Points", "Grade"):
        if "Current" in title or "Final" in title:
            title = title.replace(word, word.lower())
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]
    yield ["    Points Possible", None, None, None, None, results.quiz.points]
    for result in results.students:
        who = result.student
        sis_id = "" if who.id in (who.name, who.canvas_id, who.username, who.email) else who.id
        yield [who.name, who.canvas_id, sis_id, who.username or who.email, who.section, _score(result)]


def _moodle(results: ClassResults) -> Iterator[list[Value]]:
    """One student whom Moodle does not know stops the import, so absentees are left out."""
    title, points = results.quiz.settings.title, results.quiz.points
    marked = results.marked
    heading, field = next(
        (heading, field)
        for heading, field in (("Email address", "email"), ("Username", "username"), ("ID number", "id"))
        if all(getattr(result.student, field) for result in marked or results.students)
    )
    as_percent = points > _MOODLE_MOST
    yield [heading, f"{title} (percent)" if as_percent else title, f"{title} feedback"]
    for result in marked:
        by_part = ", ".join(
            f"{label} {number_text(mark.score)} of {number_text(mark.points)}"
            for label, mark in zip(results.quiz.labels, result.marks, strict=True)
            if mark.points
        )
        yield [
            getattr(result.student, field),
            100 * result.score / points if as_percent else result.score,
            by_part,
        ]


def _blackboard(results: ClassResults) -> Iterator[list[Value]]:
    heading = f"{results.quiz.settings.title} [Total Pts: {number_text(results.quiz.points)} Score]"
    yield ["Username", "Student ID", heading]
    for result in results.students:
        yield [result.student.username or result.student.id, result.student.id, _score(result)]
