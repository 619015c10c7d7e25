"""The quiz's folder that grading a Moodle bank makes, so that marks can be adjusted and graded again."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.results.maxima import keep_reported
from pcrit.classroom.sheets.submission import Intake
from pcrit.classroom.storage.grading_history import keep_answers
from pcrit.classroom.storage.key import KEY_FILE, Key, load_key, save_key
from pcrit.errors import PcritError

_NOTICE_FILE = "from-moodle.txt"
_NOTICE = "was made from a Moodle bank. To mark a new report, run `pcrit grade BANK.xml REPORT`."


def graded_folder(bank_file: Path) -> Path:
    return bank_file.with_name(f"{bank_file.stem}-graded")


def bank_of(folder: Path) -> Path | None:
    """The bank that a folder was made from, if it was. It may have been moved since."""
    is_graded = (folder / _NOTICE_FILE).exists()
    return folder.with_name(f"{folder.name.removesuffix('-graded')}.xml") if is_graded else None


def check_takes_sheets(folder: Path) -> None:
    """A new report may show new attempts, at other variants than the folder's key holds."""
    if (folder / _NOTICE_FILE).exists():
        raise PcritError(f"{folder} {_NOTICE}")


def keep_for_grading(
    folder: Path, key: Key, intake: Intake, reports: Sequence[Path], maximum: Fraction | None = None
) -> None:
    """One quiz's adjustments and scores must not pass to another."""
    if (folder / KEY_FILE).exists() and not (
        (folder / _NOTICE_FILE).exists() and _outline(load_key(folder).quiz) == _outline(key.quiz)
    ):
        raise PcritError(f"{folder} holds another quiz. Move it, or give the bank's file another name.")
    folder.mkdir(exist_ok=True)
    (folder / _NOTICE_FILE).write_text(f"This folder {_NOTICE}\n", encoding="utf-8")
    keep_answers(folder, intake, reports)
    keep_reported(folder, maximum)
    save_key(key, folder)


def _outline(quiz: Quiz) -> tuple[int, list[str]]:
    return quiz.seed, [slot.template.id for slot in quiz.problems]
