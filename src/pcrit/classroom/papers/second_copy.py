"""One student's paper again, from the key alone."""

import os
from dataclasses import replace
from pathlib import Path

from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.papers.student_paper import handout_of, printed_paper
from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.storage.json_files import replacing
from pcrit.classroom.storage.key import Key, Paper, load_key
from pcrit.classroom.storage.quiz_folder import PRINT_FILE, REPRINTS
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError, quoted, require_type, suggest
from pcrit.permissions import private_folder
from pcrit.templates.catalogue import path_of


def reprint(
    folder: str | os.PathLike[str],
    student: str,
    output: str | os.PathLike[str] | None = None,
    *,
    large: bool | None = None,
    printing: PrintSettings | None = None,
) -> Path:
    """Writes the paper, with the numbers that it had, and gives its path. No mark and no other paper changes.

    `student` is an id, a name or an address. `output` ends in .pdf or .html, and is by default in the
    folder's reprints/. `large` is by default whatever the student was first given.
    """
    home = path_of(folder, "'folder' must be the path of a quiz's folder")
    path = None if output is None else path_of(output, "'output' must be a file's path")
    require_type(student, str, "student", 'an id or a name, such as "0042"')
    key = load_key(home)
    paper = _paper_of(key, student)
    paper = replace(paper, large_type=paper.large_type if large is None else bool(large))
    extension = "pdf" if path is None else _checked_ending(path, home)
    printing = replace((printing or PrintSettings()).like(key.look), formats=(extension,))
    printer = printing.paper_printer(home, key.quiz, [paper.student], ())
    sheet = handout_of(key.quiz, paper, paper.problems(key.quiz))
    content = printed_paper(printer, key.quiz, paper, sheet, extension)
    path = path or private_folder(home / REPRINTS) / f"{paper.file}{'.large' * paper.large_type}.pdf"
    with replacing(path) as scratch:
        scratch.write_bytes(content)
    return path


def _paper_of(key: Key, student: str) -> Paper:
    found, remark = Register(paper.student for paper in key.papers).find(Student(student.strip()))
    if found is None:
        known = [text for paper in key.papers for text in (paper.student.id, paper.student.name) if text]
        raise PcritError(
            f"{quoted(student)} has no paper: {remark}. {suggest(student, known)} "
            "`pcrit add` makes one for a new student."
        )
    return key.by_student[found.id]


def _checked_ending(path: Path, home: Path) -> str:
    if path.is_dir() or path.suffix.lower() not in (".pdf", ".html"):
        raise PcritError(f"{path}: name a file that ends in .pdf or .html.")
    if not path.parent.is_dir():
        raise PcritError(f"{path}: there is no folder {path.parent}. Make it first.")
    if path.resolve() == (home / PRINT_FILE).resolve():
        raise PcritError(f"{path} holds the whole class's papers. Name another file.")
    return path.suffix[1:].lower()
