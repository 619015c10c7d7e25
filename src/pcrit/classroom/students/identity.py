"""Students, and the columns that say who a row is about."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pcrit.errors import PcritError, quoted, suggest
from pcrit.spreadsheets.cells import DateCell, Row, Table


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    username: str = ""
    canvas_id: str = ""
    section: str = ""

    @property
    def label(self) -> str:
        """'Ada Lovelace (0042)'."""
        return f"{self.name} ({self.id})" if self.name and self.name != self.id else self.id


@dataclass(frozen=True)
class Layout:
    """What the user says about a file that cannot be read unaided."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """Heading to meaning: a role such as 'student', a part such as '1a', or 'ignore'."""
    encoding: str | None = None


def folded(text: str) -> str:
    """Letters and digits alone, without case or accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text[:200]).casefold() if c.isalnum())


_HEADINGS = {
    "student": "student, students, learner, pupil, candidate",
    "id": "id, student id, id number, student id number, student number, student no, student num, sid, uid, "
    "sis user id, sis id, roll, roll no, roll number, reg no, registration no, registration number, "
    "enrolment no, enrollment no, enrolment number, enrollment number, matric no, matriculation number, "
    "uin, student code, university id, campus id, banner id, "
    "candidate number, candidate id, org defined id, identifier, matrikelnummer, id-nummer, matrícula, "
    "numéro d'identification, numéro étudiant, número de id",
    "name": "name, names, full name, student name, display name, nombre completo, nom complet, "
    "nome completo, naam, namn, navn",
    "first_name": "first name, first, given name, given names, forename, vorname, prénom, nombre",
    "last_name": "last name, last, surname, family name, nachname, nom, nom de famille, apellidos",
    "email": "email, email address, email id, mail, student email, e-mail-adresse, adresse de courriel, "
    "courriel, correo, dirección de correo, correo electrónico, adresse e-mail, "
    "adresse de messagerie",
    "username": "username, user, user id, login, login id, sis login id, net id, anmeldename",
    "section": "section, group, groups, class",
    "submitted": "timestamp, submitted, submitted at, submitted on, submission time, completion time, "
    "date submitted, time submitted, submitted date, submission date, completed at, completed on, "
    "completed, time, date, zeitstempel, horodateur, marca temporal",
    "canvas_id": "canvas id",
}
ROLES = tuple(_HEADINGS)
NAMING_ROLES = frozenset(ROLES) - {"section", "submitted"}
CANVAS_HEADINGS = frozenset(("sisloginid", "sisuserid", "sisid", "sectionid"))
_ROLE_OF = {folded(heading): role for role, headings in _HEADINGS.items() for heading in headings.split(", ")}
_POLITE_START = re.compile(r"^(?:please)?(?:whatis|enter)?your")
# A form's questions, such as 'What is your student number?', in the order in which they are tried.
_ASKED = {
    "email": r"\be ?mail|correo|courriel",
    "username": r"\b(?:user ?name|net ?id|log ?in)\b",
    "id": r"\b(?:student|matric\w*|registration|roll|candidate|enrol\w*|university|campus|exam)(?: s)?"
    r" (?:id|identification|number|no|num|code)\b|\byour (?:\w+ )?id\b|matrikel|matricul[ae]"
    r"|student(?:en)?nummer|(?:numero|codigo) (?:de |d )?(?:etudiant|estudiante|alumno|aluno)",
    "first_name": r"\b(?:your|student(?: s)?) (?:first|given) name(?! (?:and )?(?:last|sur|family))",
    "last_name": r"\b(?:your|student(?: s)?) (?:(?:last|family) |sur)name(?! (?:and )?(?:first|given))",
    "name": r"\b(?:your|student(?: s)?) (?:\w+ ){0,3}name\b"
    r"|\b(?:full|preferred|legal|and (?:last|first)) name\b"
    r"|\bname (?:and surname|of (?:the )?student)|\b(?:[st]u nombre|nombres? y apellidos?|votre nom|ihr name"
    r"|dein name|nom (?:et )?prenom|vor und nachname|[st]eu nome)",
}
_SOMEONE_ELSE = re.compile(
    r"\b(?:partner|instructor|teacher|tutor|ta|lecturer|professor|marker|grader|parent|guardian|advis[eo]r"
    r"|supervisor|team|group|course|section|friend|collaborator|classmate|emergency|file|with)s?\b"
)
_ANONYMOUS = re.compile(
    r"an[oóô]n[iy]m(?:ous|[eoa]|us|ny|owy|ni)?|anoniem|аноним\w*|匿名|익명", re.IGNORECASE
)
_REMARK = re.compile(r"\s*[(\[].*")
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DAY_AND_MONTH = rf"\d\d?-{_MONTH}(?:-\d\d)?|{_MONTH}-\d\d"
# Rows of a Canvas gradebook that are not students.
_NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")


def role_of(heading: str) -> str | None:
    return _ROLE_OF.get(folded(heading)) or _ROLE_OF.get(
        _POLITE_START.sub("", folded(_REMARK.sub("", heading[:200])))
    )


def words_of(text: str) -> list[str]:
    return list(filter(None, map(folded, re.split(r"[\s,;:./()\[\]'’_–-]+", text[:500]))))


def asked_role(heading: str) -> str | None:
    """The role of a question on a form, or of a heading that was numbered for being a repeat: 'Name2'."""
    if is_about_someone_else(heading):
        return None
    role, text = role_of(heading.strip("0123456789. )")), " ".join(words_of(heading))
    return role or next((role for role, pattern in _ASKED.items() if re.search(pattern, text)), None)


def is_about_someone_else(heading: str) -> bool:
    return _SOMEONE_ELSE.search(" ".join(words_of(heading))) is not None


def is_anonymous(text: str) -> bool:
    return _ANONYMOUS.fullmatch(text) is not None


def is_address(text: str) -> bool:
    return re.fullmatch(r"[^\s@]+@[^\s@.]+\.[^\s@]+", text[:300]) is not None


def spreadsheet_damage(student_id: str) -> str:
    """What is wrong with an id that has been through a spreadsheet and cannot be got back."""
    if re.fullmatch(r"\d(?:[.,]\d+[eE]\+?|[eE]\+)\d+", student_id):
        done = "shortened it to scientific notation, and digits are lost"
    elif isinstance(student_id, DateCell) or re.fullmatch(_DAY_AND_MONTH, student_id):
        done = "turned it into a date"
    elif re.fullmatch(r"#(?:[A-Z/0]+[!?]|N/A|#+)", student_id):
        done = "put an error in its place"
    else:
        return ""
    return f"the id {quoted(student_id)} is damaged: Excel or another spreadsheet has {done}"


def mapped_columns(table: Table, layout: Layout) -> dict[int, str]:
    """The meanings that the user gave, by column. A column is named by its heading or as '#3'."""
    headings = table.header.cells
    meanings: dict[int, str] = {}
    for heading, meaning in layout.columns.items():
        if re.fullmatch(r"#[1-9]\d{0,3}", heading):
            columns = [int(heading[1:]) - 1]
        else:
            columns = [n for n, cell in enumerate(headings) if cell == heading] or [
                n for n, cell in enumerate(headings) if folded(cell) == folded(heading)
            ]
        if not columns:
            raise PcritError(f"{table.source} has no column {quoted(heading)}. {suggest(heading, headings)}")
        meanings |= dict.fromkeys(columns, meaning)
    return meanings


def mapped_in_tabs(tables: Sequence[Table], layout: Layout) -> list[dict[int, str]]:
    """The same for each worksheet. A heading need only be on one of them."""
    found: list[dict[int, str]] = [{} for _ in tables]
    for heading, meaning in layout.columns.items():
        errors = []
        for table, meanings in zip(tables, found, strict=True):
            try:
                meanings |= mapped_columns(table, Layout({heading: meaning}))
            except PcritError as error:
                errors.append(error)
        if len(errors) == len(tables):
            raise errors[0]
    return found


def identity_columns(header: Row, meanings: Mapping[int, str]) -> dict[str, int]:
    """The column of each role. The same heading means different things to different systems."""
    keys = {folded(cell): n for n, cell in enumerate(header.cells) if n not in meanings}
    roles = {n: role_of(cell) for n, cell in enumerate(header.cells) if n not in meanings}
    if "id" in keys:
        if "completiontime" in keys:
            roles[keys["id"]] = None  # Microsoft Forms numbers its responses
        elif keys.keys() & CANVAS_HEADINGS:
            roles[keys["id"]] = "canvas_id"
        elif list(roles.values()).count("id") > 1:
            roles[keys["id"]] = None
    columns = {meaning: n for n, meaning in meanings.items() if meaning in ROLES}
    for column, role in roles.items():
        if role:
            columns.setdefault(role, column)
    if "student" in columns:
        column = columns.pop("student")
        if column in meanings or not columns.keys() & {"id", "canvas_id"}:
            columns["id"] = column
        else:
            columns.setdefault("name", column)
    return columns


def student_in(row: Row, columns: Mapping[str, int]) -> Student:
    """What the row says of its student. Any field may be empty."""
    values = {role: one_line(row.cell(column)) for role, column in columns.items()}
    first, last, name = (values.get(role, "") for role in ("first_name", "last_name", "name"))
    if first and not last and first not in name:
        first, last, name = first, name, ""
    elif last and not first and last not in name:
        first, name = name, ""
    return Student(
        values.get("id", ""),
        name or f"{first} {last}".strip(),
        *(values.get(role, "") for role in ("email", "username", "canvas_id", "section")),
    )


def is_canvas_filler(student: Student, columns: Mapping[str, int]) -> bool:
    """A gradebook's rows for posting policy, points possible and the test student."""
    if "canvas_id" not in columns:
        return folded(student.name or student.id) == _NOT_STUDENTS[0]
    return not student.id and (folded(student.name) in _NOT_STUDENTS or not student.name + student.canvas_id)


def one_line(text: str) -> str:
    if not text.isprintable():
        text = "".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
    return " ".join(unicodedata.normalize("NFC", text).split())
