"""The course's roster: dropping one in, and each student's section and accommodations."""

from dataclasses import astuple, replace

from fastapi import APIRouter, Response

from pcrit.classroom.course.course_record import Accommodation, CourseRecord
from pcrit.classroom.course.extra_time import give_extra_time
from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.course.roster_changes import roster_changes
from pcrit.classroom.students.identity import Student, one_line
from pcrit.classroom.students.roster import MAX_NAME_LENGTH, read_roster, roster_tabs
from pcrit.errors import PcritError, quoted
from pcrit.phrases import counted
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields, whole_number
from pcrit.web.teach.column_choices import ENCODINGS, ROLE_NAMES, chosen_layout, column_choices, is_guessed
from pcrit.web.teach.downloads import table_download
from pcrit.web.teach.uploads import MAX_TABLE_BYTES
from pcrit.web.teach.visit import TheVisit, Visit

router = APIRouter()
_MOST_ROWS = 1000
_MINUTES = {"minutes": 1, "hours": 60, "days": 1440}
_MOST_EXTRA_DAYS = 365


@router.get("/roster")
def roster_page(visit: TheVisit, find: str = "") -> Response:
    wanted = find.strip().casefold()
    students = [each for each in visit.course.record.students if wanted in " ".join(astuple(each)).casefold()]
    return visit.page("roster.html", students=students, find=find, most_rows=_MOST_ROWS, span=_span)


@router.get("/roster.csv")
def roster_table(visit: TheVisit) -> Response:
    header = ("id", "name", "email", "username", "canvas id", "section")
    return table_download("roster.csv", [header, *map(astuple, visit.course.record.students)])


@router.post("/roster/upload")
async def drop_roster(visit: TheVisit) -> Response:
    upload = await visit.site.uploads.receive(visit.request, MAX_TABLE_BYTES)
    return visit.go(f"/roster/read/{upload.id}")


@router.get("/roster/read/{upload_id}")
def roster_as_read(visit: TheVisit, upload_id: str) -> Response:
    return _as_read(visit, upload_id, {})


@router.post("/roster/read/{upload_id}")
def use_roster(visit: TheVisit, upload_id: str, fields: Fields) -> Response:
    upload, layout = visit.site.uploads.find(upload_id), chosen_layout(fields)
    # Only what has been shown is taken.
    if fields.get("do") not in ("add", "replace") or fields.get("shown") != repr(layout):
        return _as_read(visit, upload_id, fields)
    arriving = read_roster(upload.files[0], layout).students

    def taken(record: CourseRecord) -> CourseRecord:
        changes = roster_changes(record.students, arriving)
        return replace(record, students=changes.listed + (changes.missing if fields["do"] == "add" else ()))

    count = len(visit.course.change(taken).students)
    visit.site.uploads.discard(upload)
    return visit.go("/roster", f"The roster has {counted(count, 'student')}.")


def _as_read(visit: Visit, upload_id: str, fields: dict[str, str]) -> Response:
    path, layout = visit.site.uploads.find(upload_id).files[0], chosen_layout(fields)
    tabs, changes, notes, fault = [], None, list[str](), ""
    try:
        tabs = roster_tabs(path, layout)
        roster = read_roster(path, layout)
        changes, notes = roster_changes(visit.course.record.students, roster.students), list(roster.notes)
    except PcritError as error:
        if not tabs and not fields:
            return visit.go("/roster", str(error), failed=True)
        fault = str(error)
    read = [(table, {column: role for role, column in roles.items()}, ()) for table, roles, _ in tabs]
    return visit.page(
        "roster_read.html",
        file=path.name,
        layout=layout,
        columns=column_choices(read, layout),
        meanings={role: name for role, name in ROLE_NAMES.items() if role != "student"},
        encodings=ENCODINGS if is_guessed([*notes, fault], layout) else None,
        changes=changes,
        notes=notes,
        fault=fault,
        is_reread=fields.get("do") in ("add", "replace"),
        most_rows=_MOST_ROWS,
    )


@router.get("/roster/student")
def student_page(visit: TheVisit, id: str = "") -> Response:
    student = _listed(visit, id) if id else Student("")
    accommodation = visit.course.record.accommodations.get(id, Accommodation())
    amount, unit = _in_units(accommodation.extra_minutes)
    return visit.page("student.html", student=student, accommodation=accommodation, amount=amount, unit=unit)


@router.post("/roster/student")
def save_student(visit: TheVisit, fields: Fields, id: str = "") -> Response:
    if fields.get("do") == "remove":
        leaving = _listed(visit, id)
        visit.course.change(
            lambda r: replace(r, students=tuple(each for each in r.students if each.id != id))
        )
        return visit.go("/roster", f"{leaving.label} is off the roster. Their papers and marks are kept.")
    texts = {name: one_line(fields.get(name, "")) for name in ("id", "name", "email", "section")}
    if max(map(len, texts.values())) > MAX_NAME_LENGTH:
        raise PcritError(f"A name or id may be up to {MAX_NAME_LENGTH} characters long.")
    texts["id"] = id or texts["id"] or texts["email"] or texts["name"]
    if not texts["id"]:
        raise PcritError("Give the student an id, a name or an e-mail address.")
    if not id and (other := visit.course.record.by_id.get(texts["id"])):
        raise PcritError(f"{other.label} has that id. Give each student an id of their own.")
    student = replace(_listed(visit, id) if id else Student(""), **texts)
    minutes = (whole_number(fields, "extra") or 0) * _MINUTES.get(fields.get("unit", ""), 1)
    if minutes > _MOST_EXTRA_DAYS * _MINUTES["days"]:
        raise PcritError(f"Extra time may be up to {_MOST_EXTRA_DAYS} days.")
    visit.course.enrol([student])
    notes = _accommodate(visit, student.id, Accommodation(minutes, "large_type" in fields))
    return visit.go("/roster", f"{student.label} is saved.", notes)


def _accommodate(visit: Visit, student: str, accommodation: Accommodation) -> list[str]:
    """It reaches the quizzes that are not yet due. Returns what it did to them."""
    before, now = visit.course.record.accommodations.get(student, Accommodation()), visit.site.course.clock()

    def changed(record: CourseRecord) -> CourseRecord:
        everyone = {**record.accommodations, student: accommodation}
        return replace(record, accommodations={who: a for who, a in everyone.items() if a != Accommodation()})

    visit.course.change(changed)
    notes, made = [], [QuizStatus(visit.course, quiz) for quiz in visit.course.quizzes() if quiz.is_made]
    if accommodation.extra_minutes != before.extra_minutes:
        for status in made:
            if status.deadline and status.deadline > now:
                give_extra_time(
                    status.quiz.folder, status.deadline, {student: accommodation}, {student: before}
                )
                notes.append(f"It holds for {status.title} too.")
    if accommodation.large_type and not before.large_type and made:
        notes.append("For a paper that is made already, print it again in large type from the quiz's page.")
    return notes


def _listed(visit: Visit, student: str) -> Student:
    if not (found := visit.course.record.by_id.get(student)):
        raise NotFound(f"The roster has no student {quoted(student)}.")
    return found


def _in_units(minutes: int) -> tuple[int, str]:
    unit = next(
        (name for name, size in reversed(_MINUTES.items()) if minutes and not minutes % size), "minutes"
    )
    return minutes // _MINUTES[unit], unit


def _span(minutes: int) -> str:
    amount, unit = _in_units(minutes)
    return counted(amount, unit.removesuffix("s"))
