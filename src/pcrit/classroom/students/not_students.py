"""The rows of a roster that should get no paper: totals, staff, and those who have left.

Only what a row says in so many words leaves it out. A hint gets a warning, and the student a paper.
"""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from pcrit.classroom.sheets.form_columns import mostly
from pcrit.classroom.students.identity import folded, is_address, words_of
from pcrit.errors import quoted
from pcrit.spreadsheets.cells import Row, Table


def _words(pattern: str) -> re.Pattern[str]:
    """For text that has been through `_plain`."""
    return re.compile(pattern.replace(", ", "|"))


_STAFF = _words(
    r"(?:(?:course|graduate|grad|undergraduate|head|lead|lab|non editing|editing|student|co|primary|secondary"
    r"|assistant|associate|adjunct|senior|guest|teaching|peer) ?){0,2}"
    r"(?:staff, [gu]?tas?, gsis?, teaching fellows?, teachers?, instructors?, lecturers?, professors?"
    r", faculty, tutors?, graders?"
    r", markers?, (?:teaching|learning|course) assistants?, demonstrators?, admin(?:istrator)?s?"
    r", proctors?, librarians?"
    r", course (?:builder|creator), dozent(?:in)?, trainer(?:in| in)?, profesora?, enseignante?, docente"
    r", tutor(?:in|a), tuteur, lehrer(?:in)?, lehrende\w?, professeur, professora, docent, ayudante)"
    r"(?: of record| [gu]?ta| \d)?"
)
# In a team project these are students, so they count only where others are called students.
_ONLOOKER = _words(
    "observer, designer, manager, guest, owner, assistant, coordinator, mentor, reader, parent"
)
_STUDENT = _words(
    r"students?, learner, studierende\w*, teilnehmer(?:in| in)?, estudiante, etudiante?, alumn[oa]"
)
_GONE = _words(
    r"(?:(?:course|web|late|admin\w*|medical\w*|student|officially) )?"
    r"(?:drop(?:ped|s)?(?: out)?, withdr(?:awn?|ew|awals?))"
    r"(?: (?:on |late|course|web|passing|failing|delete|medical|w[fp]?|by \w+|with(?:out)? .+)?[\d ]*)?"
    r", wd, inactive, suspended, deleted, removed, cancell?ed, left"
    r", (?:un|dis|not |de)(?:enroll?ed|registered)"
    r", transferred(?: out)?, abgemeldet, exmatrikuliert, baja, retirad[oa], abandon"
)
_UNSETTLED = _words(r"wait ?list(?:ed)?(?: \d+)?, not current, .*\b(?:drop|withdr).*")
_ENROLLED = _words("[cear], current, enroll?ed, registered, active, audit")
_ROLE_HEADING = _words(
    r"(?:(?:course|user|enroll?ment|account|member) ?)?(?:roles?|type), rol, rollen?, position"
)
_STATUS_HEADING = _words(r"(?:\w+ )?(?:status|state), enroll?ment, registration, estado, statut")
_REMARK_HEADING = _words("notes?, comments?, remarks?")
_PRESENT_HEADING, _GONE_HEADING = (
    _words("(?:is )?(?:active|enroll?ed|registered)"),
    _words(r"(?:is |date )?(?:drop(?:ped)?|withdraw(?:n|al))(?: date| on)?"),
)
_NO, _YES = _words("no?, false, 0"), _words(r"y(?:es)?, true, x, 1, dropped, withdrawn, \d+ \w+ \d[\d ]*")
_WEBWORK = {"d": "dropped", "p": "a proctor", "o": "an observer"}
_SUMMARY = _words(
    r"(?:(?:grand|sub|class|overall|course|section) ?)?(?:totals?|averages?|avg|median|head ?count)"
    r"(?: (?:of|number|no|students?|enroll?(?:ed|ment)|records?|rows?|count|in|class|section \w+|\d+))*"
    r", (?:number|no|count) of (?:students|records|rows).*, (?:students|records|rows|count|enroll?ed|n) \d+"
    r", \d+ (?:\w+ )?(?:students?|records?|rows?|participants)(?: \w+){0,3}, (?:student|record|row) count.*"
    r", (?:report )?(?:generated|printed|exported|downloaded|created|updated|last updated|run date|as of)\b.+"
    r", page \d+(?: of \d+)?, end of \w+(?: \w+)?"
    r", (?:gesamt|insgesamt|summe|anzahl|promedio|moyenne|effectif|total de)(?: \w+){0,3}, standard deviation"
)
_DIVIDER = _words(r"(?:section|group|lab|tutorial) (?:[a-z]|[a-z]?\d+[a-z]?)")
# These are people's names too.
_SHORT_SUMMARY = _words("mean, max(?:imum)?, min(?:imum)?, sum, count, std ?dev, end")
_TITLED_STAFF = re.compile(r"([^\W\d][\w ]{1,24}):.+|.+[(\[]([\w ]{2,25})[)\]]")


class Verdict(NamedTuple):
    reason: str
    left_out: bool = True
    column: int | None = None
    """The one that said so, which the user may have pcrit ignore."""


def _plain(text: str) -> str:
    return " ".join(words_of(text[:200]))


def is_not_for_students(tab: str) -> bool:
    """Whether a worksheet's name says that it lists staff, or those who have left."""
    name = re.sub(r" (?:students|list)$", "", _plain(tab))
    return bool(_STAFF.fullmatch(name) or _GONE.fullmatch(name))


def is_total(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(_plain(text)) or _SHORT_SUMMARY.fullmatch(_plain(text)))


class RowJudge:
    def __init__(self, table: Table, columns: Mapping[str, int], meanings: Mapping[int, str]) -> None:
        self._table, self._columns = table, columns
        free = [n for n in range(len(table.header.cells)) if n not in meanings and n not in columns.values()]
        self._headings = {n: _plain(table.header.cell(n)) for n in free}
        self._values = {n: set(map(_plain, table.sample(n))) for n in free}
        self._is_webwork = "recitation" in self._headings.values()
        self._handles = [
            columns[role] for role in ("id", "username", "email", "canvas_id") if role in columns
        ]
        self._names = [columns[role] for role in ("name", "first_name", "last_name") if role in columns]
        ids = table.sample(columns["id"]) if "id" in columns else []
        self._numbered = 2 * sum(bool(re.fullmatch(r"\S*\d\S*", each)) for each in ids) >= max(len(ids), 1)

    @cached_property
    def _has_dividers(self) -> bool:
        """Where most rows are 'Group 1' and the like, the groups get the papers."""
        return not mostly(lambda cell: _DIVIDER.fullmatch(_plain(cell)), self._table.sample(0))

    def judge(self, row: Row) -> Verdict | None:
        verdicts = [self._by_text(row), *(self._by_column(row, column) for column in self._headings)]
        return max(filter(None, verdicts), key=lambda verdict: verdict.left_out, default=None)

    def _by_column(self, row: Row, column: int) -> Verdict | None:
        if not (cell := row.cell(column)):
            return None
        heading, value = self._headings[column], _plain(cell)
        is_status = _STATUS_HEADING.fullmatch(heading)
        said = f"{quoted(self._table.header.cell(column))} is {quoted(cell)}"
        if self._is_webwork and heading == "status" and value in _WEBWORK:
            return Verdict(f"{said} ({_WEBWORK[value]})", True, column)
        if is_status and value in ("d", "w") and heading != "state":
            # D may as well be for domestic, or W for waiting.
            others = self._values[column] - {"d", "w"}
            return Verdict(said, bool(others) and all(map(_ENROLLED.fullmatch, others)), column)
        if heading == "availability" and value == "no":
            return Verdict(said, False, column)
        is_out = (
            (
                (is_status or _ROLE_HEADING.fullmatch(heading))
                and (_GONE.fullmatch(value) or self._is_staff(cell, column))
            )
            or (_REMARK_HEADING.fullmatch(heading) and value in ("dropped", "withdrawn", "withdrew"))
            or (_PRESENT_HEADING.fullmatch(heading) and _NO.fullmatch(value))
            or (_GONE_HEADING.fullmatch(heading) and _YES.fullmatch(value))
            or (self._is_webwork and heading == "permission" and re.fullmatch(r"-?[1-9]\d?", cell))
        )
        if is_out:
            return Verdict(said, True, column)
        is_other_role = (
            _ROLE_HEADING.fullmatch(heading)
            and "type" not in heading
            and not _STUDENT.search(value)
            and any(map(_STUDENT.match, self._values[column]))
        )
        return (
            Verdict(said, False, column)
            if is_other_role or (is_status and _UNSETTLED.fullmatch(value))
            else None
        )

    def _is_staff(self, cell: str, column: int) -> bool:
        """Someone with several roles is staff only if all of them are."""
        roles = [_plain(role).removesuffix("enrollment").strip() for role in re.split("[,;]", cell[:200])]
        has_students = any(_STUDENT.match(value) for value in self._values[column])
        return all(_STAFF.fullmatch(role) or (has_students and _ONLOOKER.fullmatch(role)) for role in roles)

    def _by_text(self, row: Row) -> Verdict | None:
        handles, names = ([row.cell(n) for n in each if row.cell(n)] for each in (self._handles, self._names))
        for text in (*names, *handles[:1]):
            titled = _TITLED_STAFF.fullmatch(text[:200])
            word = (titled[1] or titled[2]) if titled else ""
            # 'Minh (Ta)' is a name.
            if word != "Ta" and (_STAFF.fullmatch(_plain(word)) or _GONE.fullmatch(_plain(word))):
                return Verdict(f"it says {quoted(word)}")
        if any(text.endswith("_previewuser") for text in handles):
            return Verdict("it is Blackboard's preview user")
        if self._is_summary(row, handles, names):
            return Verdict("it is a total or a remark, not a student")
        first = row.cell(self._columns["id"]) if "id" in self._columns else ""
        if self._numbered and " " in first and len(handles) == 1 and not names and self._names:
            return Verdict("it has no name, and its id is unlike the others", left_out=False)
        return None

    def _is_summary(self, row: Row, handles: list[str], names: list[str]) -> bool:
        if not handles and not names:
            texts = list(filter(None, map(_plain, row.cells)))
            is_last = row is self._table.rows[-1] and len(self._table.rows) > 1
            is_figures = is_last and all(text.replace(" ", "").isdigit() for text in texts)
            return is_figures or any(_SUMMARY.fullmatch(t) or _SHORT_SUMMARY.fullmatch(t) for t in texts)
        if not any(map(folded, handles + names)):
            return not any(map(str.isalnum, "".join(row.cells))) and "".join(handles + names).isascii()
        if len(row.cells) == 1 and _DIVIDER.fullmatch(_plain(row.cells[0])):
            return self._has_dividers
        if any(map(is_address, handles)):
            return False
        has_name = any(re.search(r"[^\W\d]", name) and not _SUMMARY.fullmatch(_plain(name)) for name in names)
        if not handles:
            return bool(_SUMMARY.fullmatch(_plain(" ".join(names))))
        first = _plain(handles[0])
        if (
            has_name
            and (" " not in handles[0] or not _SUMMARY.fullmatch(first))
            and not handles[0].endswith(":")
        ):
            return False
        # 'N-12' is an id, and 'N: 12' a count.
        is_phrase = re.search(r"[\s:=]", handles[0]) or not re.search(r"\d", handles[0])
        is_prose = self._numbered and len(first.split()) > 2 and not handles[0].istitle() and not names
        is_short = self._numbered and _SHORT_SUMMARY.fullmatch(first)
        return bool(
            is_phrase
            and (_SUMMARY.fullmatch(first) or is_short or (is_prose and re.search("[a-z]{3}", first)))
        )
