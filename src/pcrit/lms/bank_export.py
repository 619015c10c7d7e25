"""Writes a bank for a learning system, and says what that system cannot hold."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.storage.json_files import replacing
from pcrit.errors import PcritError
from pcrit.lms.bank import Bank
from pcrit.lms.moodle.bank_record import read_bank
from pcrit.lms.moodle.question_xml import write_moodle
from pcrit.lms.qti.canvas_package import write_canvas
from pcrit.lms.qti.qti21_package import write_qti21
from pcrit.phrases import listing, number_text
from pcrit.seeded_random import SECRET_SEED_BITS

_WRITERS = {"moodle": write_moodle, "canvas": write_canvas, "qti21": write_qti21}
_FOLLOW_THROUGH = {
    "moodle": "Moodle gives no follow-through marks. `pcrit grade` adds them from its responses report.",
    "canvas": "Canvas holds one answer a question, so each part stands alone, with its own numbers and "
    "no follow-through marks.",
    "qti21": "QTI items give no follow-through marks.",
}


def export_bank(bank: Bank, target: str, path: Path, workers: ProcessPool | None = None) -> list[str]:
    """Writes the whole file or none of it. Returns notes for the instructor."""
    if path.exists() and not path.is_file():
        raise PcritError(f"{path} is not a file. Name one with -o, such as bank{suffix_for(target)}.")
    if path.exists() and path.suffix.lower() not in (".xml", ".zip", "") and path.stat().st_size:
        raise PcritError(f"{path} exists, and is no question bank. Name a {suffix_for(target)} file with -o.")
    path = path.resolve() if path.is_symlink() else path
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as scratch:
        notes = [
            *bank.notes,
            *_losses(bank.quiz, target),
            *_WRITERS[target](bank, scratch, workers or ProcessPool()),
        ]
        if aside := _set_aside(path):
            notes.append(
                f"{path} held a bank that cannot be drawn again. It is now {aside}, for `pcrit grade`."
            )
    if path.suffix.lower() != suffix_for(target):
        notes.append(f"The file's name should end in {suffix_for(target)} when you import it.")
    return notes


def export_advice(quiz: Quiz, target: str) -> str:
    """What to set in the learning system."""
    if target != "moodle":
        return ""
    return (
        f"In Moodle, set the quiz's Maximum grade to {number_text(quiz.points)}. Check its attempts "
        "and review options: by default, it shows the solutions and allows any number of attempts."
    )


def suffix_for(target: str) -> str:
    return ".xml" if target == "moodle" else ".zip"


def _set_aside(path: Path) -> Path | None:
    """A Moodle bank with a secret seed is the only key to the quiz that was set from it."""
    with suppress(PcritError):
        if path.is_file() and read_bank(path).bank.quiz.seed.bit_length() > SECRET_SEED_BITS:
            number = 1
            while (aside := path.with_name(f"{path.stem}-replaced-{number}{path.suffix}")).exists():
                number += 1
            return path.rename(aside)
    return None


def _losses(quiz: Quiz, target: str) -> Iterator[str]:
    settings, rules = quiz.settings, [slot.rules for slot in quiz.problems]
    if any(len(slot.parts) > 1 for slot in quiz.problems):
        yield _FOLLOW_THROUGH[target]
    for kind in sorted({part.kind for part in quiz.parts}):
        if kind.bank_loss and (target != "qti21" or kind.cardinality == "single"):
            labels = [part.label for part in quiz.parts if part.kind == kind]
            yield f"{kind.bank_loss}: {listing(labels, 30)}."
    if any(each.require_units for each in rules):
        yield "require_units is left out: a box takes a number only, in the unit that the question names."
    if target == "canvas" and any(each.mistake_credit for each in rules):
        yield "mistake_credit is left out: Canvas gives a number all of the marks or none."
    if quiz.method_credit:
        yield "method_credit is left out: a bank has no box for working."
    unheld = {
        "instructions": target == "moodle" and settings.instructions,
        "deadline": target != "canvas" and settings.deadline,
        "formula sheet": settings.formula_sheet,
    }
    if left_out := [name for name, present in unheld.items() if present]:
        yield f"The file cannot hold the quiz's {' or '.join(left_out)}. Add that after importing."
