"""key.json: the quiz and every student's problems, which is all that grading needs."""

import json
import secrets
from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.quizzes.quiz_record import later_settings, quiz_from_record, quiz_record
from pcrit.classroom.storage.json_files import compact_json, loaded_json, replacing, save_json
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

    @cached_property
    def by_student(self) -> dict[str, Paper]:
        return {paper.student.id: paper for paper in self.papers}


def save_key(key: Key, folder: Path) -> None:
    content = quiz_record(key.quiz) | {
        "formats": key.formats,
        "secret": key.secret,
        "look": _look_record(key.look),
        "files": key.files,
        "reworked": key.reworked,
    }
    save_json(folder / KEY_FILE, _FORMAT, _version_of(key), content | {"students": _paper_records(key)})


def _version_of(key: Key) -> int:
    """The lowest that knows all that the key uses: an older pcrit would pass over the rest."""
    if later_settings(key.quiz.settings):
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
        record = asdict(paper.student) | {"file": paper.file, "version": paper.version, "token": paper.token}
        if paper.version not in written:
            record["variants"] = json.loads(paper.variants)
        if paper.version:
            written.add(paper.version)
        yield {name: value for name, value in record.items() if value}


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
            papers.append(Paper(Student(**record), file, versions[version], version, token))
        if not papers:
            raise ValueError("it has no students")
        quiz, look = quiz_from_record(content), _look_from_record(content["look"])
        files = content.get("files")
        files = files and {int(number): list(map(str, places)) for number, places in files.items()}
        reworked = tuple(content.get("reworked", ()))
        return Key(quiz, tuple(papers), tuple(content["formats"]), content["secret"], look, files, reworked)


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
