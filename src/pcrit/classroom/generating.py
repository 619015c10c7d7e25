"""Makes a quiz's folder for a class, and adds late students to it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain, tee
from pathlib import Path
from string import ascii_uppercase

from pcrit.classroom.choosing import SECRET_SEED_BITS
from pcrit.classroom.file_names import FileNamer
from pcrit.classroom.folder import (
    BLANK_SHEET,
    KEY_SHEET,
    PAPERS,
    PRINT_FILE,
    SOLUTIONS,
    check_destination,
    install_quiz,
    is_blank,
    readable_key,
)
from pcrit.classroom.identity import Student
from pcrit.classroom.key import (
    KEY_FILE,
    Key,
    Paper,
    load_key,
    new_token,
    pack_variants,
    save_key,
    write_links,
)
from pcrit.classroom.papers import MadePaper, draw_problems, key_texts, make_paper
from pcrit.classroom.printing import Printer, Printing
from pcrit.classroom.quiz import Quiz
from pcrit.classroom.sheets.matching import Register
from pcrit.classroom.staging import files_in, staging_folder
from pcrit.classroom.tables.writing import write_csv
from pcrit.documents.joining import join_for_printing
from pcrit.problems.problem import Problem

_MOST_WARNINGS = 5


def generate(
    quiz: Quiz,
    students: Sequence[Student],
    folder: Path,
    printing: Printing | None = None,
    force: bool = False,
) -> Key:
    printing = printing or Printing()
    check_destination(folder, force)
    old = readable_key(folder)
    # Links that are already on paper must keep working when the same quiz is made again.
    same = old if old and old.quiz.seed == quiz.seed else Key(quiz, ())
    tokens = {paper.student.id: paper.token for paper in same.papers}
    # A chosen seed promises the same files every time, so its secrets wait until they are needed.
    needs_secrets = quiz.settings.base_url or quiz.seed.bit_length() > SECRET_SEED_BITS
    secret = same.secret or (new_token() if needs_secrets else "")
    papers = _assign(quiz, students, (), bool(secret))
    papers = [replace(paper, token=tokens.get(paper.student.id) or paper.token) for paper in papers]
    with staging_folder(folder) as stage:
        printer = printing.printer(stage, quiz, students, ("pdf", "html"), each=2)
        made = _make(quiz, papers, printer, printing)
        key = Key(quiz, tuple(each.paper for each in made), printer.formats, secret, printing.look)
        _write_class_files(key, [each.answers for each in made], stage)
        check_destination(folder, force)
        aside = install_quiz(stage, folder, old)
    if aside:
        printing.notify(f"Answers, marks and other files that were in the way are now in {aside}.")
    return key


def add_students(folder: Path, students: Sequence[Student], printing: Printing | None = None) -> list[Paper]:
    """Makes papers for those who have none, from the key alone. Nobody else's paper changes."""
    old = load_key(folder)
    quiz, printing = old.quiz, (printing or Printing()).like(old.look)
    register = Register(paper.student for paper in old.papers)
    late = [student for student in students if not register.holds(student)]
    if not late:
        return []
    with staging_folder(folder) as stage:
        printer = printing.printer(stage, quiz, late, old.formats, each=2)
        papers = _assign(quiz, late, old.papers, bool(old.secret))
        added = [each.paper for each in _make(quiz, papers, printer, printing, _pdfs(old.papers, folder))]
        key = replace(old, papers=(*old.papers, *added))
        _write_class_files(key, [key_texts(quiz, paper.problems(quiz)) for paper in key.papers], stage)
        if (folder / BLANK_SHEET).exists() and not is_blank(folder / BLANK_SHEET):
            (stage / BLANK_SHEET).unlink()
            printing.notify(f"{folder / BLANK_SHEET} has answers in it, so add the new rows to it yourself.")
        # The key goes last: until it lands, running the command again makes the same papers.
        for path in sorted(files_in(stage), key=lambda path: path == Path(KEY_FILE)):
            (folder / path).parent.mkdir(exist_ok=True)
            (stage / path).replace(folder / path)
    return added


def _assign(quiz: Quiz, students: Sequence[Student], existing: Sequence[Paper], links: bool) -> list[Paper]:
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
        papers.append(Paper(student, namer.name(student.id), versions.get(version, ""), version, token))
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
    quiz: Quiz, papers: list[Paper], printer: Printer, printing: Printing, earlier: Iterable[bytes] = ()
) -> list[MadePaper]:
    """`earlier` are the PDFs that come before these in the printer's file."""
    for kind in (PAPERS, SOLUTIONS) if printer.formats else ():
        (printer.folder / kind).mkdir()
    job, pdf = partial(make_paper, printer), "pdf" in printer.formats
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
    header, ids = ["student", *key.quiz.labels], [paper.student.id for paper in key.papers]
    write_csv(stage / BLANK_SHEET, [header, *([each, *[""] * len(key.quiz.labels)] for each in ids)])
    write_csv(stage / KEY_SHEET, [header, *([each, *row] for each, row in zip(ids, answers, strict=True))])
    if key.quiz.settings.base_url:
        write_links(key, stage, key.quiz.settings.base_url)
    save_key(key, stage)
