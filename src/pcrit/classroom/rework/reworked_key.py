"""Works a quiz's key again from mended templates, and says whose marks that moves."""

import shutil
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pcrit.classroom.homework.try_store import read_later_records
from pcrit.classroom.marks.adjustments import Credit, Drop, Override, load_adjustments, parts_of
from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.marks.class_marks import mark_folder
from pcrit.classroom.papers.class_set import write_key_sheet
from pcrit.classroom.papers.printer import Printer, PrintSettings
from pcrit.classroom.papers.student_paper import handout_of, key_texts
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.rework.mended_files import own_files
from pcrit.classroom.rework.refitted_problems import refitted_key
from pcrit.classroom.storage.atomic_folder import staging_folder, swap_in, unused_path
from pcrit.classroom.storage.grading_history import Change, changes_between
from pcrit.classroom.storage.key import KEY_FILE, Key, Paper, load_key, save_key
from pcrit.classroom.storage.quiz_folder import KEY_SHEET, REPLACED, SOLUTIONS, keep_private
from pcrit.errors import PcritError
from pcrit.phrases import listing
from pcrit.templates.template import Template


@dataclass(frozen=True)
class Reworked:
    key: Key
    moved: Mapping[str, int]
    """By part label, the number of papers on which its answer is new."""
    changes: tuple[Change, ...]
    old_key: Path


def rework(
    folder: Path, old: Key, mended: Mapping[int, Template], printing: PrintSettings | None = None
) -> Reworked:
    """`mended` is by problem. The key, its sheet and the solutions change together, or not at all."""
    printing = (printing or PrintSettings()).like(old.look)
    later = _later_variants(folder, old)
    key, warnings = refitted_key(old, mended, _excused(folder, old.quiz), later)
    files = None if old.files is None else {**old.files, **own_files(key.quiz)}
    key = replace(key, files=files, reworked=tuple(sorted({*old.reworked, *mended})))
    before, after = ([key_texts(k.quiz, paper.problems(k.quiz)) for paper in k.papers] for k in (old, key))
    moved = {
        label: count
        for at, label in enumerate(key.quiz.labels)
        if (count := sum(was[at] != now[at] for was, now in zip(before, after, strict=True)))
    }
    changes, aside = _changes(folder, old, key, printing), unused_path(folder, REPLACED)
    with staging_folder(folder) as stage:
        printer = printing.printer(stage, key.quiz, [paper.student for paper in key.papers], key.formats)
        if printer.formats:
            (stage / SOLUTIONS).mkdir()
            job, slow = partial(_write_solution, printer), "pdf" in printer.formats
            list(printing.workers.map("Writing solutions", job, key.quiz, key.papers, slow))
        write_key_sheet(key, after, stage)
        save_key(key, stage)
        (stage / aside.name).mkdir()
        for path in filter(Path.exists, (folder / KEY_FILE, folder / KEY_SHEET)):
            shutil.copyfile(path, stage / aside.name / path.name)
        keep_private(stage, key)
        if load_key(folder).papers != old.papers or _later_variants(folder, old) != later:
            raise PcritError(f"{folder / KEY_FILE} changed meanwhile, so it was left alone. Run this again.")
        unmade = (Path(SOLUTIONS, f"{p.file}.{ending}") for p in key.papers for ending in key.formats)
        swap_in((stage, folder), removing=[folder / path for path in unmade if not (stage / path).exists()])
    keep_private(folder, key)
    overrides = (
        each for each in load_adjustments(folder) if isinstance(each, Override) and each.part in moved
    )
    if standing := list(dict.fromkeys(f"{each.student} ({each.part})" for each in overrides)):
        warnings.append(f"Overrides made under the old key still stand: {listing(standing)}.")
    for warning in warnings:
        printing.notify(warning)
    return Reworked(key, moved, changes, aside / KEY_FILE)


def reworked_as_before(folder: Path, key: Key) -> Key:
    """A Moodle bank makes its key anew for each report, which must not bring a mended mistake back."""
    if not (folder / KEY_FILE).exists():
        return key
    kept = load_key(folder)
    ids = [[slot.template.id for slot in each.quiz.problems] for each in (kept, key)]
    if not kept.reworked or kept.quiz.seed != key.quiz.seed or ids[0] != ids[1]:
        return key
    mended = {number: kept.quiz.problems[number - 1].template for number in kept.reworked}
    return replace(refitted_key(key, mended, _excused(folder, key.quiz))[0], reworked=kept.reworked)


def _later_variants(folder: Path, key: Key) -> list[tuple[int, str]]:
    """The problem and the record of each of a homework's variants that is on no paper."""
    return [row[1:] for row in read_later_records(folder)] if key.quiz.is_homework else []


def _excused(folder: Path, quiz: Quiz) -> set[str]:
    targets = (each.target for each in load_adjustments(folder) if isinstance(each, Drop | Credit))
    return {part.label for target in targets for part in parts_of(quiz, target)}


def preview_rework(
    folder: Path, old: Key, mended: Mapping[int, Template], printing: PrintSettings
) -> tuple[Change, ...]:
    key, warnings = refitted_key(old, mended, _excused(folder, old.quiz), _later_variants(folder, old))
    for warning in warnings:
        printing.notify(warning)
    return _changes(folder, old, key, printing)


def _changes(folder: Path, old: Key, new: Key, printing: PrintSettings) -> tuple[Change, ...]:
    intake = collect_answers(folder, old)
    return changes_between(*(mark_folder(folder, key, intake, printing.workers) for key in (old, new)))


def _write_solution(printer: Printer, quiz: Quiz, paper: Paper) -> None:
    sheet = handout_of(quiz, paper, paper.problems(quiz))
    printer.write(sheet, "solution", f"{SOLUTIONS}/{paper.file}", large=paper.large_type)
