"""Makes a quiz's folder for a class, and adds late students to it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain, tee
from pathlib import Path
from string import ascii_uppercase

from pcrit.classroom.papers.blank_sheet import write_answer_sheet
from pcrit.classroom.papers.printer import Printer, PrintSettings
from pcrit.classroom.papers.student_paper import MadePaper, draw_problems, key_texts, make_paper
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.rework.mended_files import own_files
from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.storage.atomic_folder import staging_folder, swap_in
from pcrit.classroom.storage.key import (
    Key,
    Paper,
    load_key,
    new_token,
    pack_variants,
    save_key,
    write_links,
)
from pcrit.classroom.storage.quiz_folder import (
    BLANK_SHEET,
    BLANK_SHEETS,
    KEY_SHEET,
    NAMED_SHEET,
    PAPERS,
    PRINT_FILE,
    SOLUTIONS,
    check_destination,
    install_quiz,
    is_blank,
    keep_private,
    readable_key,
)
from pcrit.classroom.students.file_names import FileNamer
from pcrit.classroom.students.identity import Student
from pcrit.documents.joined_pdf import join_for_printing
from pcrit.problems.problem import Problem
from pcrit.seeded_random import SECRET_SEED_BITS
from pcrit.spreadsheets.table_writer import write_csv

_MOST_WARNINGS = 5


def generate(
    quiz: Quiz,
    students: Sequence[Student],
    folder: Path,
    printing: PrintSettings | None = None,
    force: bool = False,
    large_type: Collection[str] = (),
) -> Key:
    """`large_type` holds the ids of those who always get it. Ids from outside the class are passed over."""
    printing = printing or PrintSettings()
    check_destination(folder, force)
    old = readable_key(folder)
    # Links that are already on paper must keep working when the same quiz is made again.
    same = old if old and old.quiz.seed == quiz.seed else Key(quiz, ())
    tokens = {paper.student.id: paper.token for paper in same.papers}
    # A chosen seed promises the same files every time, so its secrets wait until they are needed.
    needs_secrets = quiz.settings.base_url or quiz.seed.bit_length() > SECRET_SEED_BITS
    secret = same.secret or (new_token() if needs_secrets else "")
    papers = assign_papers(quiz, students, (), bool(secret), large_type)
    papers = [replace(paper, token=tokens.get(paper.student.id) or paper.token) for paper in papers]
    with staging_folder(folder) as stage:
        printer = printing.paper_printer(stage, quiz, students, () if quiz.is_homework else ("pdf", "html"))
        made = _make(quiz, papers, printer, printing)
        key = Key(
            quiz, tuple(each.paper for each in made), printer.formats, secret, printing.look, own_files(quiz)
        )
        _write_class_files(key, [each.answers for each in made], stage)
        check_destination(folder, force)
        aside = install_quiz(stage, folder, old)
    if aside:
        printing.notify(f"Answers, marks and other files that were in the way are now in {aside}.")
    return key


def add_students(
    folder: Path,
    students: Sequence[Student],
    printing: PrintSettings | None = None,
    large_type: Collection[str] = (),
) -> list[Paper]:
    """Makes papers for those who have none, from the key alone. Nobody else's paper changes."""
    old = load_key(folder)
    quiz, printing = old.quiz, (printing or PrintSettings()).like(old.look)
    register = Register(paper.student for paper in old.papers)
    late = [student for student in students if not register.holds(student)]
    if not late:
        return []
    with staging_folder(folder) as stage:
        printer = printing.paper_printer(stage, quiz, late, old.formats)
        papers = assign_papers(quiz, late, old.papers, bool(old.secret), large_type)
        added = [each.paper for each in _make(quiz, papers, printer, printing, _pdfs(old.papers, folder))]
        key = replace(old, papers=(*old.papers, *added))
        _write_class_files(key, [key_texts(quiz, paper.problems(quiz)) for paper in key.papers], stage)
        filled = [name for name in BLANK_SHEETS if (folder / name).exists() and not is_blank(folder / name)]
        for name in filled:
            (stage / name).unlink(missing_ok=True)
        swap_in((stage, folder))
    keep_private(folder, key)
    for name in filled:
        printing.notify(f"{folder / name} has answers in it, so add the new rows to it yourself.")
    return added


def assign_papers(
    quiz: Quiz,
    students: Sequence[Student],
    existing: Sequence[Paper],
    links: bool,
    large_type: Collection[str] = (),
) -> list[Paper]:
    """Versions go round in roster order, so neighbours differ and a late student gets the least used."""
    namer = FileNamer(paper.file for paper in existing)
    versions = _versions(quiz, len(existing) + len(students)) | {
        paper.version: paper.variants for paper in existing if paper.version
    }
    uses = Counter(paper.version for paper in existing)
    papers = []
    for student in students:
        version = min(versions, key=lambda name: uses[name], default="")
        uses[version] += 1
        token = new_token() if links else ""
        paper = Paper(student, namer.name(student.id), versions.get(version, ""), version, token)
        papers.append(replace(paper, large_type=True) if student.id in large_type else paper)
    return papers


def _versions(quiz: Quiz, students: int) -> dict[str, str]:
    count = quiz.settings.versions or 0
    versions = {}
    earlier: list[Problem] = []
    for index in range(min(count, students)):
        name = ascii_uppercase[index] if count <= len(ascii_uppercase) else str(index + 1)
        problems = draw_problems(quiz, f"version {index + 1}", earlier)
        versions[name] = pack_variants(problems)
        earlier += problems
    return versions


def _make(
    quiz: Quiz, papers: list[Paper], printer: Printer, printing: PrintSettings, earlier: Iterable[bytes] = ()
) -> list[MadePaper]:
    """`earlier` are the PDFs that come before these in the printer's file."""
    for kind in (PAPERS, SOLUTIONS) if printer.formats else ():
        (printer.folder / kind).mkdir()
    job, pdf = partial(make_paper, printer), "pdf" in printer.formats and bool(papers)
    with closing(printing.workers.map("Making papers", job, quiz, papers, slow=pdf)) as outcomes:
        kept, arriving = tee(outcomes)
        if pdf:
            # Each is joined on as it arrives, while the workers are busy, and not in a pause at the end.
            pdfs = chain(earlier, _pdfs((each.paper for each in arriving), printer.folder))
            (printer.folder / PRINT_FILE).write_bytes(join_for_printing(pdfs))
        made = list(kept)
    warnings = Counter(warning for each in made for warning in each.warnings)
    for warning, count in warnings.most_common(_MOST_WARNINGS):
        printing.notify(f"On {count} of {len(made)} papers, {warning}")
    return made


def _pdfs(papers: Iterable[Paper], folder: Path) -> Iterator[bytes]:
    paths = (folder / PAPERS / f"{paper.file}.pdf" for paper in papers)
    return (path.read_bytes() for path in paths if path.is_file())


def _write_class_files(key: Key, answers: list[tuple[str, ...]], stage: Path) -> None:
    blank = [""] * len(key.quiz.labels)
    if key.formats or not key.quiz.is_homework:
        write_csv(stage / BLANK_SHEET, _table(key, [blank] * len(key.papers)))
        write_answer_sheet(key, stage / NAMED_SHEET)
    write_key_sheet(key, answers, stage)
    if key.quiz.settings.base_url:
        write_links(key, stage, key.quiz.settings.base_url)
    save_key(key, stage)
    keep_private(stage, key)


def write_key_sheet(key: Key, answers: Sequence[Sequence[str]], folder: Path) -> None:
    write_csv(folder / KEY_SHEET, _table(key, answers), private=True)


def _table(key: Key, answers: Sequence[Sequence[str]]) -> list[list[str]]:
    rows = ([paper.student.id, *row] for paper, row in zip(key.papers, answers, strict=True))
    return [["student", *key.quiz.labels], *rows]
