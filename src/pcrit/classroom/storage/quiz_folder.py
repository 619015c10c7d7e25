"""What lies where in a quiz's folder, and how a new quiz takes the place of an old one."""

from contextlib import suppress
from pathlib import Path

from pcrit.classroom.storage.admitted_file import ADMITTED_FILE
from pcrit.classroom.storage.atomic_folder import files_in, move_all, remove_if_empty, unused_path
from pcrit.classroom.storage.key import KEY_FILE, LINKS_FILE, Key, load_key
from pcrit.errors import PcritError
from pcrit.permissions import make_all_private, private_folder
from pcrit.spreadsheets.table_reader import read_table

PAPERS = "papers"
SOLUTIONS = "solutions"
PRINT_FILE = "papers.pdf"
BLANK_SHEET = "answers.csv"
NAMED_SHEET = "answer-sheet.csv"
BLANK_SHEETS = (BLANK_SHEET, NAMED_SHEET)
KEY_SHEET = "answer-key.csv"
INSTRUCTOR_LINK_FILE = "instructor-link.txt"
RESULTS = "results"
KEPT = "kept"
"""Raw answers, and copies of the sheets that they came from."""
ADJUSTMENTS_FILE = "adjustments.json"
HAND_INS_FILE = "hand-ins.sqlite"
"""Every file whose name starts with 'hand-ins' is taken to belong with it."""
PRINTINGS = "printings"
"""Where the boxes are on each paper that is made for scanning."""
REPRINTS = "reprints"
REPLACED = "replaced"
_PRIVATE = (
    *(KEY_FILE, KEY_SHEET, LINKS_FILE, INSTRUCTOR_LINK_FILE, *BLANK_SHEETS, SOLUTIONS),
    *(RESULTS, KEPT, ADJUSTMENTS_FILE, ADMITTED_FILE, PRINTINGS, REPRINTS, "hand-ins*", f"{REPLACED}-[0-9]*"),
)


def keep_private(folder: Path, key: Key) -> None:
    """Closes to other users whatever holds links, seeds, solutions, answers or marks."""
    linked = (PAPERS, PRINT_FILE) if key.quiz.settings.base_url else ()
    for pattern in (*_PRIVATE, *linked):
        for path in folder.glob(pattern):
            make_all_private(path)


def check_destination(folder: Path, force: bool) -> None:
    if folder.exists() and not folder.is_dir():
        raise PcritError(f"{folder} is a file. Name a folder with -o.")
    if not force and (folder / KEY_FILE).exists():
        raise PcritError(
            f"{folder / KEY_FILE} already exists, and papers made with it cannot be graded without it. "
            "Name another folder with -o, add a late student with `pcrit add`, or replace it with --force."
        )


def readable_key(folder: Path) -> Key | None:
    with suppress(PcritError):
        return load_key(folder)
    return None


def install_quiz(stage: Path, folder: Path, old: Key | None) -> Path | None:
    """Moves the staged quiz in. Returns the folder that it set aside work or strangers' files in, if any."""
    if not folder.exists():
        stage.rename(folder)
        return None
    key_file, new = Path(KEY_FILE), files_in(stage)
    printings = {Path(PRINTINGS, path.name) for path in (folder / PRINTINGS).glob("*")}
    reprints = {Path(REPRINTS, path.name) for path in (folder / REPRINTS).glob("*")}
    ours = (_generated_files(old, folder) if old else set()) | printings | reprints
    work = _students_work(folder) if (folder / KEY_FILE).exists() else []
    leaving = sorted(path for path in {*ours, *new} - {key_file} if (folder / path).exists())
    leaving = [key_file] * (folder / KEY_FILE).exists() + leaving + work
    aside = private_folder(unused_path(folder, REPLACED))
    # The key leaves first and arrives last, so a folder that has one always holds the papers that go with it.
    arriving = [*(path for path in new if path != key_file), key_file]
    try:
        move_all([*((folder / p, aside / p) for p in leaving), *((stage / p, folder / p) for p in arriving)])
        worth_keeping = bool(set(leaving) - ours)
        for path in ours - ({key_file, *printings} if worth_keeping else set()):
            (aside / path).unlink(missing_ok=True)
        make_all_private(aside)
    finally:
        remove_if_empty(aside)
    return aside if aside.exists() else None


def _generated_files(key: Key, folder: Path) -> set[Path]:
    """Those that pcrit wrote, and could write again from the key."""
    names = [KEY_FILE, PRINT_FILE, KEY_SHEET, LINKS_FILE, INSTRUCTOR_LINK_FILE]
    names += (name for name in BLANK_SHEETS if is_blank(folder / name))
    return {Path(name) for name in names} | {
        Path(kind, f"{paper.file}.{extension}")
        for kind in (PAPERS, SOLUTIONS)
        for paper in key.papers
        for extension in key.formats
    }


def _students_work(folder: Path) -> list[Path]:
    """It must not be marked against the new key."""
    names = (RESULTS, KEPT, ADJUSTMENTS_FILE, ADMITTED_FILE)
    paths = (*(folder / name for name in names), *folder.glob("hand-ins*"))
    return [Path(path.name) for path in paths if path.exists()]


def is_blank(sheet: Path) -> bool:
    with suppress(PcritError):
        table = read_table(sheet, "student".__eq__)
        width = 2 if sheet.name == NAMED_SHEET and table.header.cell(1) == "name" else 1
        return all(len(row.cells) <= width for row in table.rows)
    return False
