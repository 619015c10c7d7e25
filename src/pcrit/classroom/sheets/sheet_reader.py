"""An answer sheet, as one submission for each student."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pcrit.classroom.sheets.answer_columns import knows_heading
from pcrit.classroom.sheets.cell_text import CellReader
from pcrit.classroom.sheets.claims import Claims
from pcrit.classroom.sheets.class_register import Claim, Match, Register, unknown_id
from pcrit.classroom.sheets.headings import Headings
from pcrit.classroom.sheets.name_variants import shared_words
from pcrit.classroom.sheets.repeats import AnswerRow, submission_from
from pcrit.classroom.sheets.submission import Intake, Repeats, ReviewItem, Stray
from pcrit.classroom.sheets.tab_reader import TabReader
from pcrit.classroom.sheets.working_labels import is_working
from pcrit.classroom.storage.key import Key
from pcrit.classroom.students.identity import Layout, Student, folded, mapped_in_tabs
from pcrit.classroom.students.not_students import is_total
from pcrit.errors import PcritError, quoted
from pcrit.phrases import listing
from pcrit.spreadsheets.cells import IsHeading
from pcrit.spreadsheets.table_reader import best_table, read_tables

BLANK_FOR_ALL = "so everyone has a blank there."
_NOT_ANSWERS = re.compile(r"(?:\b|_)(?:key|solutions?|marks|scores|grades|points|rubric)\b", re.IGNORECASE)


class _Found(NamedTuple):
    """The rows of one worksheet that say the same of their student."""

    claims: Claims
    rows: list[AnswerRow]
    remark: str = ""
    oddity: Claim | None = None


def _heading_test(key: Key, layout: Layout) -> IsHeading:
    headings, named = Headings(key.quiz), {folded(heading) for heading in layout.columns}
    return lambda cell: knows_heading(headings, cell) or folded(cell) in named


def sheet_tabs(path: Path, key: Key, layout: Layout, register: Register) -> list[TabReader]:
    tables = read_tables(path, _heading_test(key, layout), layout.encoding)
    pairs, cells = zip(tables, mapped_in_tabs(tables, layout), strict=True), CellReader(key)
    return [TabReader(table, key.quiz, meanings, register, cells) for table, meanings in pairs]


def read_sheet(path: Path, key: Key, layout: Layout | None = None, repeats: Repeats = "last") -> Intake:
    layout, register = layout or Layout(), Register(paper.student for paper in key.papers)
    tabs = sheet_tabs(path, key, layout, register)
    tables, usable = [tab.table for tab in tabs], [tab for tab in tabs if not tab.fault]
    if not usable:
        best = tabs[tables.index(best_table(tables, _heading_test(key, layout)))]
        raise PcritError(f"{best.table.source} {best.fault}")
    read = [tab for tab in usable if not _NOT_ANSWERS.search(tab.table.tab)] or usable
    collector = _Collector(register, [*tables[0].notes, *(_unread(tab) for tab in tabs if tab not in read)])
    for tab in read:
        collector.add(tab)
    intake = collector.intake(repeats, _missing_parts(path, key.quiz.labels, read))
    held = set[str]().union(*(tab.labels for tab in read))
    return replace(intake, missing=tuple(label for label in key.quiz.labels if held and label not in held))


def _unread(tab: TabReader) -> str:
    if tab.fault:
        return f"{tab.table.source} was not read: it {tab.fault}"
    return f"{tab.table.source} was not read, going by its name. If it holds students' answers, rename it."


def _missing_parts(path: Path, labels: Sequence[str], tabs: Sequence[TabReader]) -> list[str]:
    notes, tabs = [], [tab for tab in tabs if tab.labels]
    if not tabs:
        return []  # it holds only working
    for tab in tabs:
        # A worksheet for another section has the same parts, and one for another problem has none of them.
        alike = set[str]().union(*(other.labels for other in tabs if other.labels >= tab.labels))
        if missing := [label for label in labels if label in alike - tab.labels]:
            notes.append(f"{tab.table.source}: there is no column for {listing(missing)}.")
    if missing := [label for label in labels if not any(label in tab.labels for tab in tabs)]:
        notes.append(f"{path}: there is no column for {listing(missing)}, {BLANK_FOR_ALL}")
    return notes


class _Collector:
    def __init__(self, register: Register, notes: list[str]) -> None:
        self._register, self._notes = register, notes
        self._review: list[ReviewItem] = []
        self._strays: list[tuple[str, str, list[AnswerRow]]] = []
        self._found = defaultdict[Student, list[_Found]](list)
        self._tabs: dict[str, int] = {}

    def add(self, tab: TabReader) -> None:
        self._tabs[tab.table.source] = len(self._tabs)
        by_claims = tab.read()
        claimed_ids = {claim.text for claims in by_claims for claim in claims if claim.role == "id"}
        for claims, rows in by_claims.items():
            student, remark = self._match(claims, rows, claimed_ids)
            if student is None:
                self._hold_back(_Found(claims, rows), remark)
                continue
            is_sure = any(map(self._register.meant_by, claims))
            oddity = self._register.oddity(claims, student) if is_sure else claims[-1]
            self._found[student].append(_Found(claims, rows, remark, oddity))
        self._notes += tab.notes

    def intake(self, repeats: Repeats, last_notes: Sequence[str]) -> Intake:
        submissions = []
        for student, found in self._found.items():
            rows = [row for each in self._trusted(student, found) for row in each.rows]
            rows.sort(key=lambda row: (self._tabs[row.source], row.number))
            submission, note = submission_from(student.id, rows, repeats)
            submissions.append(submission)
            self._notes += filter(None, [note])
        strays = (
            Stray(name, told, submission_from(name, rows, repeats)[0]) for name, told, rows in self._strays
        )
        return Intake(tuple(submissions), tuple(self._review), (*self._notes, *last_notes), tuple(strays))

    def _match(self, claims: Claims, rows: list[AnswerRow], claimed_ids: set[str]) -> Match:
        register = self._register
        match, known = register.identify(claims), [claim for claim in claims if register.meant_by(claim)]
        ids = [claim for claim in claims if claim.role == "id"]
        if match.student is None:
            may_be_a_name = not known and not match.remark.startswith("the id")
            return (register.by_fuller_name(claims) if may_be_a_name else None) or match
        if ids and known and not match.remark and not set(ids).intersection(known):
            return Match(match.student, f"{unknown_id(ids[0])}, so {known[0]} was used")
        if len(claims) == len(ids) == 1:
            twins = [each for each in register.sharing_number(ids[0].text) if each.id not in claimed_ids]
            # '7' twice and no '007': one of them may have lost its zeros.
            labels = Counter(label for row in rows for label in row.answers if not is_working(label))
            twice = max(labels.values(), default=0) > 1
            if twice and twins and match.student not in twins:
                return Match(None, f"this could be {match.student.label} or {twins[0].label}")
        return match

    def _trusted(self, student: Student, found: list[_Found]) -> list[_Found]:
        """A row that may be a stranger's counts only where it takes the place of nothing."""
        rivals = {each.oddity for each in found if any(row.answers for row in each.rows)}
        trusted = []
        for each in found:
            if each.oddity and rivals - {each.oddity}:
                reason = f"it would replace the work of {student.label}, but has {each.oddity}"
                self._hold_back(each, reason)
                continue
            trusted.append(each)
            row = each.rows[0]
            if each.remark:
                self._notes.append(f"{row.source}: row {row.number}: {each.remark}: {student.label}.")
            elif (
                each.oddity
                and each.oddity.role == "name"
                and not shared_words(each.oddity.text, student.name)
            ):
                self._notes.append(
                    f"{row.place} has {each.oddity}, and was marked by its id as {student.label}."
                )
        return trusted

    def _hold_back(self, found: _Found, reason: str) -> None:
        who, rows = str(found.claims[0].text) if found.claims else "", found.rows
        answers = "; ".join(f"{label}: {text}" for row in rows for label, text in row.answers.items())
        place = f"{rows[0].source}, row {listing([str(row.number) for row in rows])}"
        if found.claims and all(
            is_total(text) and not self._register.called(text) for _, text in found.claims
        ):
            self._notes.append(f"{place}: {quoted(who)} was left out: it is a total, not a student.")
        elif answers:
            reason = reason if who else "it names no student"
            message = f"{place} was not marked: {reason}. Correct it and grade again."
            self._review.append(ReviewItem("unknown-student", who, message, answer=answers))
            # Only its answers tell one nameless row from the next.
            name = ", ".join(str(claim.text) for claim in found.claims) or f"no name ({answers})"
            self._strays.append((name, message, rows))
        elif who:
            self._notes.append(f"{place}: {quoted(who)} has no answers, and {reason}.")
