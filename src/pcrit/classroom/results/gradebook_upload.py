"""Puts the scores into the instructor's own download of a gradebook, whose headings the system knows."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.results.maxima import (
    MOODLE_MOST,
    PERCENT,
    UNKNOWN,
    Maxima,
    grade_in,
    maximum_from_shares,
    moodle_scores,
    scaled_scores,
)
from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.students.identity import (
    NAMING_ROLES,
    folded,
    identity_columns,
    is_canvas_filler,
    role_of,
    student_in,
)
from pcrit.errors import PcritError, quoted
from pcrit.phrases import listing, number_text
from pcrit.spreadsheets.cells import Table
from pcrit.spreadsheets.table_reader import read_table
from pcrit.spreadsheets.table_writer import Value

_QUIZ = re.compile(r"(?:Quiz|Test|Cuestionario|Examen|Questionário|Teste|Tentti|Тест|测验|小テスト) ?[:：] ?")
_ACTIVITY = re.compile(r"^[^\d:：]{1,20}[:：] ?")
_DISPLAY = re.compile(r" ?\([^()]{1,20}\)$")
"""Moodle's '(Real)' or '(Percentage)' in any language, or Canvas's id."""
_PERCENTAGE = re.compile(r"\((?:Per|Por|Pour|Pro)[cz]ent\w*\)$")
_BLACKBOARD = re.compile(r"\s?\[Total Pts: (?:up to )?(\d*(?:[.,]\d+)?).*")
_POINTS_POSSIBLE = "pointspossible"
_NEW_QUIZ_MAXIMUM = Fraction(10)


@dataclass(frozen=True)
class Download:
    table: Table
    identity: Mapping[str, int]
    column: int
    """The one for this quiz."""

    @property
    def heading(self) -> str:
        return self.table.header.cells[self.column]

    @property
    def is_moodle(self) -> bool:
        canvas = "canvas_id" in self.identity or re.search(r"\(\d+\)$", self.heading)
        return not canvas and bool(_DISPLAY.search(self.heading))


def read_download(path: Path, item: str, maxima: Maxima = UNKNOWN) -> Download:
    table = read_table(path, lambda cell: role_of(cell) is not None)
    identity = identity_columns(table.header, {})
    if not identity.keys() & NAMING_ROLES:
        raise PcritError(f"{path} has no column of students. Give the gradebook as it was downloaded.")
    return Download(table, identity, _item_column(table, item, maxima.reported is not None))


def filled_download(
    download: Download, results: ClassResults, notify: Callable[[str], None], maxima: Maxima = UNKNOWN
) -> list[list[Value]]:
    """The columns that name students and the one for this quiz, so that an upload changes no other grade."""
    table, identity, column = download.table, download.identity, download.column
    headings, heading = table.header.cells, download.heading
    kept = [
        n for n in range(column) if role_of(headings[n]) or headings[n] in ("Integration ID", "Root Account")
    ]
    maximum = _maximum(download, results, maxima, notify)
    if download.is_moodle:
        unused = moodle_scores(results, maximum, "upload.csv", notify)
        # Moodle's import reads points, whatever the download displayed.
        if maximum != PERCENT and _is_percentage(table, column):
            heading = _DISPLAY.sub(" (Real)", heading)
    else:
        unused = scaled_scores(results, maximum)
    register = Register(result.student for result in results.students)
    rows: list[list[Value]] = [[*(headings[n] for n in kept), heading]]
    for row in table.rows:
        claimed = student_in(row, identity)
        if folded(row.cell(0)) == _POINTS_POSSIBLE:
            possible = row.cell(column) if grade_in(row.cell(column)) == maximum else maximum
            rows.append(["    Points Possible", *(row.cell(n) for n in kept[1:]), possible])
        elif not is_canvas_filler(claimed, identity):
            student = register.find(claimed).student
            if student and student.id in unused:
                rows.append([*(row.cell(n) for n in kept), unused.pop(student.id)])
    if unused:
        notify(f"{table.source} has no row for {listing(list(unused))}.")
    return rows


def _maximum(
    download: Download, results: ClassResults, maxima: Maxima, notify: Callable[[str], None]
) -> Fraction:
    """What the column is out of. The instructor hears of any scaling, and of any assumption."""
    heading, points = quoted(download.heading, 80), results.quiz.points
    told = _told(download) or _reported(download, results, maxima)
    if maxima.stated and told and maxima.stated != told:
        notify(f"{heading} seems to be out of {number_text(told)}, which --out-of overrules.")
    if maximum := maxima.stated or told:
        if maximum != points:
            notify(
                f"{heading} is out of {number_text(maximum)} and the quiz out of {number_text(points)}, "
                "so upload.csv is scaled to the column."
            )
        return maximum
    maximum, why = _assumed(download, points)
    notify(
        f"{download.table.source} does not say what {heading} is out of. upload.csv is out of "
        f"{number_text(maximum)}, {why}. Check the column's maximum, and give any other with --out-of."
    )
    return maximum


def _told(download: Download) -> Fraction | None:
    table, column = download.table, download.column
    if blackboard := _BLACKBOARD.search(download.heading):
        return grade_in(blackboard[1])
    for row in table.rows:
        if folded(row.cell(0)) == _POINTS_POSSIBLE:
            return grade_in(row.cell(column))
    real, *others = _displays(table, column)
    shares = next((n for n in others if _is_percentage(table, n)), None)
    if shares is None:
        return None
    return maximum_from_shares((row.cell(real), row.cell(shares)) for row in table.rows)


def _reported(download: Download, results: ClassResults, maxima: Maxima) -> Fraction | None:
    """The report's maximum holds for the quiz that it came from: one with its grades, or with its title."""
    if not maxima.reported or not _QUIZ.match(download.heading):
        return None
    grades = _grades(download)
    shown = any(row.cell(download.column)[:1].isdigit() for row in download.table.rows)
    is_its_quiz = shown or folded(results.quiz.settings.title) in _names(download.heading)
    return maxima.reported if is_its_quiz and max(grades, default=0) <= maxima.reported else None


def _assumed(download: Download, points: Fraction) -> tuple[Fraction, str]:
    if download.is_moodle:
        if _is_percentage(download.table, download.column):
            return PERCENT, "which suits only an item whose maximum is 100"
        if _QUIZ.match(download.heading) and max(_grades(download), default=0) <= _NEW_QUIZ_MAXIMUM:
            return _NEW_QUIZ_MAXIMUM, "as a new Moodle quiz is"
        if points > MOODLE_MOST:
            return PERCENT, "as a new Moodle grade item is"
    return points, "the quiz's own points"


def _grades(download: Download) -> list[Fraction]:
    """Those that the item holds already, in points."""
    real = _displays(download.table, download.column)[0]
    if _is_percentage(download.table, real):
        return []
    return [grade for row in download.table.rows if (grade := grade_in(row.cell(real)))]


def _is_percentage(table: Table, column: int) -> bool:
    named = _PERCENTAGE.search(table.header.cell(column))
    return bool(named) or any(re.fullmatch(r"[\d.,]+\s?%", row.cell(column)) for row in table.rows)


def _displays(table: Table, column: int) -> list[int]:
    """Moodle may show one item in points, percent and letters, side by side. Points come first."""
    headings = table.header.cells
    stem, same = _DISPLAY.sub("", headings[column]), [column]
    if stem != headings[column]:
        same = [
            n
            for n, heading in enumerate(headings)
            if heading != stem and _DISPLAY.sub("", heading) == stem and not re.search(r"\d\)$", heading)
        ]
    if not same or len({headings[n] for n in same}) < len(same):
        return [column]
    return sorted(same, key=lambda n: (not headings[n].endswith("(Real)"), _is_percentage(table, n)))


def _names(heading: str) -> tuple[str, str]:
    """'Quiz: Week 5 (Real)' goes by 'Quiz: Week 5' and by 'Week 5'."""
    name = _BLACKBOARD.sub("", heading) if _BLACKBOARD.search(heading) else _DISPLAY.sub("", heading)
    in_moodle = name != heading and heading.endswith(")") and not heading[-2].isdigit()
    return folded(name), folded(_ACTIVITY.sub("", name) if in_moodle else name)


def _item_column(table: Table, item: str, from_moodle: bool) -> int:
    headings = table.header.cells
    found = [n for n, heading in enumerate(headings) if heading == item] or sorted(
        {
            _displays(table, n)[0]
            for n, heading in enumerate(headings)
            if heading and folded(item) in (folded(heading), *_names(heading))
        }
    )
    if from_moodle:
        found = [n for n in found if _QUIZ.match(headings[n])] or found
    if len(found) != 1:
        choices = [headings[n] for n in found] or [each for each in headings if each and not role_of(each)]
        raise PcritError(
            f"{table.source} has {'several columns' if found else 'no column'} for {quoted(item)}. "
            f"Name one with --fill-column: {listing([quoted(each, 80) for each in choices], 20)}."
        )
    return found[0]
