"""key.json: the quiz and every student's problems, which is all that grading needs."""

import json
import secrets
from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.quizzes.quiz_record import later_settings, quiz_from_record, quiz_record
from pcrit.classroom.storage.admitted_file import ADMITTED_FILE, admitted_since
from pcrit.classroom.storage.json_files import compact_json, loaded_json, replacing, save_json
from pcrit.classroom.students.file_names import FileNamer
from pcrit.classroom.students.identity import Student
from pcrit.documents.handout import RenderOptions
from pcrit.errors import PcritError
from pcrit.figures.own_picture import Image
from pcrit.problems.problem import Problem
from pcrit.problems.stored_problem import problem_from_record, problem_record
from pcrit.spreadsheets.table_writer import write_csv

KEY_FILE = "key.json"
LINKS_FILE = "links.csv"
_FORMAT, _VERSION = "pcrit-key", 4
_TOKEN_BYTES = 16


@dataclass(frozen=True, slots=True)
class Paper:
    """One student's problems."""

    student: Student
    file: str
    """The name of their files, without an extension. Safe on every system and unique in the quiz."""
    variants: str
    """From `pack_variants`. Text takes a tenth of the memory of the problems, and crosses processes fast."""
    version: str = ""
    token: str = ""
    """The secret of their hand-in link. Empty until links are issued."""
    large_type: bool = False
    """Whether their documents are always in large type."""

    def problems(self, quiz: Quiz) -> list[Problem]:
        try:
            pairs = zip(quiz.problems, json.loads(self.variants), strict=True)
            return [problem_from_record(problem.template, record) for problem, record in pairs]
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise PcritError(f"the key's record of {self.student.label} is damaged ({error!r}).") from None

    def link(self, base_url: str) -> str:
        return f"{base_url.rstrip('/')}/q/{self.token}" if base_url and self.token else ""


def pack_variants(problems: list[Problem]) -> str:
    """One drawn problem for each problem of the quiz, in order."""
    return compact_json([problem_record(problem) for problem in problems])


def new_token() -> str:
    return secrets.token_urlsafe(_TOKEN_BYTES)


@dataclass(frozen=True)
class Key:
    quiz: Quiz
    papers: tuple[Paper, ...]
    formats: tuple[str, ...] = ()
    """What the papers were made as: 'pdf', 'html' or both."""
    secret: str = ""
    """Opens the instructor's page. It is issued together with the students' tokens."""
    look: RenderOptions = field(default_factory=RenderOptions)
    """So that late papers and feedback match the rest."""
    files: Mapping[int, list[str]] | None = None
    """By problem, where to look for a template that is not built in. None if that was not recorded."""
    reworked: tuple[int, ...] = ()
    """The problems whose key has been worked again from a mended template."""
    refitted: Mapping[str, str] = field(default_factory=dict)
    """A homework's later variants as they stand on a mended template, by the records that were stored."""

    @cached_property
    def by_student(self) -> dict[str, Paper]:
        return {paper.student.id: paper for paper in self.papers}

    def sample_problems(self) -> list[Problem]:
        """Anybody's, or a draw for nobody while the quiz has no students."""
        if self.papers:
            return self.papers[0].problems(self.quiz)
        return [each.variant(self.quiz.seed, "sample", each.number) for each in self.quiz.problems]


def save_key(key: Key, folder: Path) -> None:
    content = quiz_record(key.quiz) | {
        "formats": key.formats,
        "secret": key.secret,
        "look": _look_record(key.look),
        "files": key.files,
        "reworked": key.reworked,
    }
    if key.refitted:
        content["refitted"] = list(key.refitted.items())
    save_json(folder / KEY_FILE, _FORMAT, _version_of(key), content | {"students": _paper_records(key)})


def _version_of(key: Key) -> int:
    """The lowest that knows all that the key uses: an older pcrit would pass over the rest."""
    if later_settings(key.quiz.settings) or not key.papers or any(p.large_type for p in key.papers):
        return _VERSION
    return 3 if key.quiz.method_credit else 2 if key.quiz.settings.late else 1


def _look_record(look: RenderOptions) -> dict[str, Any]:
    logo = look.logo and [look.logo.media_type, b64encode(look.logo.data).decode()]
    return {"engine": look.engine, "css": look.css, "logo": logo}


def _look_from_record(record: dict[str, Any]) -> RenderOptions:
    logo = Image(record["logo"][0], b64decode(record["logo"][1])) if record["logo"] else None
    return RenderOptions(engine=record["engine"], css=record["css"], logo=logo)


def _paper_records(key: Key) -> Iterator[dict[str, Any]]:
    """Only the first student with a version carries its problems."""
    written = set()
    for paper in key.papers:
        yield paper_record(paper, with_variants=paper.version not in written)
        if paper.version:
            written.add(paper.version)


def paper_record(paper: Paper, *, with_variants: bool = True) -> dict[str, Any]:
    record = asdict(paper.student) | {"file": paper.file, "version": paper.version, "token": paper.token}
    record["large_type"] = paper.large_type
    if with_variants:
        record["variants"] = json.loads(paper.variants)
    return {name: value for name, value in record.items() if value}


def load_key(folder: Path) -> Key:
    path = folder / KEY_FILE
    if folder.is_file():
        example = f", here {folder.parent}" if (folder.parent / KEY_FILE).is_file() else ""
        raise PcritError(f"{folder} is a file. Name the folder that `pcrit generate` wrote{example}.")
    if not path.is_file():
        raise PcritError(f"{folder} has no {KEY_FILE}. Name the folder that `pcrit generate` wrote.")
    with loaded_json(path, _FORMAT, _VERSION, object_hook=_packed) as content:
        papers = []
        versions: dict[str, str] = {}
        for record in content["students"]:
            file, version, token = (record.pop(name, "") for name in ("file", "version", "token"))
            versions[version] = record.pop("variants", None) or versions[version or "?"]
            if not file or Path(file).name != file:
                raise ValueError(f"{file!r} is not a file name")
            large_type = bool(record.pop("large_type", False))
            papers.append(Paper(Student(**record), file, versions[version], version, token, large_type))
        if not papers and content["version"] < _VERSION:
            raise ValueError("it has no students")
        quiz, look = quiz_from_record(content), _look_from_record(content["look"])
        files = content.get("files")
        files = files and {int(number): list(map(str, places)) for number, places in files.items()}
        key = Key(quiz, tuple(papers), tuple(content["formats"]), content["secret"], look, files)
        key = replace(
            key, reworked=tuple(content.get("reworked", ())), refitted=dict(content.get("refitted", ()))
        )
    return with_admitted(key, admitted_since(folder)[1])


def with_admitted(key: Key, records: Sequence[Mapping[str, Any]]) -> Key:
    """A student's first paper stands."""
    papers, namer = dict(key.by_student), None
    try:
        for record in map(dict, records):
            if record["id"] not in papers:
                _, version, token = (record.pop(name, "") for name in ("file", "version", "token"))
                variants = compact_json(record.pop("variants"))
                student = Student(**record)
                # Named as it is read, since two processes may have given out one name.
                namer = namer or FileNamer(paper.file for paper in key.papers)
                papers[student.id] = Paper(student, namer.name(student.id), variants, version, token)
    except (LookupError, TypeError) as error:
        raise PcritError(f"{ADMITTED_FILE} is damaged ({error}). Restore it from a backup.") from None
    return replace(key, papers=tuple(papers.values())) if namer else key


def _packed(record: dict[str, Any]) -> dict[str, Any]:
    """Packs each student as they are read, so that a large class is never in memory as dictionaries."""
    if "variants" in record and "file" in record:
        record["variants"] = compact_json(record["variants"])
    return record


def write_links(key: Key, folder: Path, base_url: str) -> None:
    rows = ([p.student.id, p.student.name, p.student.email, p.link(base_url)] for p in key.papers)
    with replacing(folder / LINKS_FILE) as scratch:
        write_csv(scratch, [["student", "name", "email", "link"], *rows])


def issue_links(folder: Path, base_url: str) -> Key:
    """Issues any missing token or secret, and writes links.csv. The quiz's own base_url comes first."""
    key = load_key(folder)
    if not key.secret or not all(paper.token for paper in key.papers):
        papers = tuple(replace(paper, token=paper.token or new_token()) for paper in key.papers)
        key = replace(key, papers=papers, secret=key.secret or new_token())
        save_key(key, folder)
    write_links(key, folder, key.quiz.settings.base_url or base_url)
    return key
