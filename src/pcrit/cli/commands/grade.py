"""`pcrit grade`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from pcrit.cli.class_options import (
    FILE,
    check_folder_comes_first,
    layout_from,
    layout_options,
    parse_formats,
    printable,
    printing_from,
    printing_options,
    warn_of,
)
from pcrit.errors import PcritError

if TYPE_CHECKING:
    from pcrit.classroom.sheets.submission import Intake
    from pcrit.classroom.storage.key import Key


class _Gathered(NamedTuple):
    folder: Path
    key: Key
    intake: Intake
    keep: Callable[[Path], None] = lambda stage: None
    """Writes what is new in the quiz's folder. It changes together with the results, or not at all."""


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.argument("sheets", metavar="[SHEET]...", type=FILE, nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print every mark as JSON.")
@click.option(
    "--add", is_flag=True, help="Add these sheets to those graded before, instead of replacing them."
)
@click.option(
    "--repeats",
    type=click.Choice(["last", "first", "best"]),
    help="Which of a student's submissions counts.  [default: last; for a Moodle bank, best]",
)
@click.option(
    "--feedback",
    "--format",
    "formats",
    multiple=True,
    metavar="LIST",
    callback=parse_formats,
    help="Feedback sheets as html, pdf, pdf,html or none.  [default: html, up to 500 students]",
)
@click.option(
    "--fill", type=FILE, help="A gradebook from Canvas, Moodle or Blackboard, to put the scores in."
)
@click.option(
    "--fill-column", metavar="HEADING", help="Its column for this quiz.  [default: the quiz's title]"
)
@click.option(
    "--out-of",
    metavar="N",
    help="The maximum of the learning system's column, or percent. Marks for import are scaled to it.",
)
@click.option("-o", "--output", type=FILE, metavar="DIR", help="Where results go.  [default: DIR/results]")
@layout_options
@printing_options
def command(folder: Path, sheets: tuple[Path, ...], as_json: bool, **options: Any) -> None:
    """Mark a class, and write its gradebook, feedback and report.

    A sheet is CSV, TSV, XLSX, ODS or JSON. With no sheet, marks what was handed in online and what was
    graded before, and shows whose score moved. In place of DIR, name a bank from `pcrit export --to moodle`
    to mark Moodle's responses report.

    \b
    Examples:
      pcrit grade output/week-5 answers.xlsx
      pcrit grade output/week-5 --feedback pdf
      pcrit grade output/week-5.xml responses.csv
    """
    if options["fill_column"] and not options["fill"]:
        raise click.UsageError("--fill-column goes with --fill.")
    check_folder_comes_first(folder, sheets)
    from pcrit.classroom.marks.grading_run import grade_class
    from pcrit.classroom.results.gradebook_upload import read_download
    from pcrit.classroom.results.maxima import maxima_of
    from pcrit.classroom.results.results_json import json_pieces
    from pcrit.classroom.results.terminal_summary import summary_lines
    from pcrit.classroom.rework.mended_files import change_notices

    maxima_of(folder, options["out_of"])  # A bad value is refused before anything is written.
    with printing_from(options) as printing:
        folder, key, intake, keep = _gather(folder, sheets, options)
        item = options["fill_column"] or key.quiz.settings.title
        maxima = maxima_of(folder, options["out_of"])
        download = read_download(options["fill"], item, maxima) if options["fill"] else None
        graded = grade_class(folder, key, intake, printing, options["output"], download, keep, maxima)
    warn_of(graded.results.notes, "in review.csv")
    warn_of(change_notices(folder, key))
    if as_json:
        sys.stdout.writelines(json_pieces(graded))
    else:
        click.echo(printable("\n".join(summary_lines(graded))))


def _gather(folder: Path, sheets: tuple[Path, ...], options: dict[str, Any]) -> _Gathered:
    from pcrit.classroom.marks.answer_sources import collect_answers, has_answers, left_out, read_sheets
    from pcrit.classroom.storage.grading_history import keep_answers, kept_answers
    from pcrit.classroom.storage.key import load_key
    from pcrit.classroom.storage.quiz_folder import BLANK_SHEET
    from pcrit.lms.moodle.graded_folder import check_takes_sheets
    from pcrit.spreadsheets.table_reader import TABLE_ENDINGS

    ending = folder.suffix.lower()
    may_be_bank = folder.is_file() and ending not in (*TABLE_ENDINGS, ".toml")
    if may_be_bank or (ending == ".xml" and not folder.exists()):
        return _gather_from_moodle(folder, sheets, options)
    key, from_sheets = load_key(folder), None
    if sheets:
        check_takes_sheets(folder)
        if options["repeats"] == "best":
            raise click.UsageError("--repeats best goes with a Moodle bank.")
        earlier = kept_answers(folder) if options["add"] else None
        from_sheets = read_sheets(sheets, key, layout_from(options), options["repeats"] or "last", earlier)
        warn_of(left_out(folder, from_sheets))
    intake = collect_answers(folder, key, from_sheets)
    if not sheets and not has_answers(folder, intake):
        if key.quiz.is_homework:
            raise PcritError(f"nobody has checked an answer in {folder} yet.")
        raise PcritError(
            f"nothing has been handed in to {folder}. Name a sheet of answers, such as: "
            f"pcrit grade {folder} {folder / BLANK_SHEET}"
        )
    if from_sheets is None:
        return _Gathered(folder, key, intake)
    return _Gathered(folder, key, intake, partial(keep_answers, intake=from_sheets, sheets=sheets))


def _gather_from_moodle(bank: Path, reports: tuple[Path, ...], options: dict[str, Any]) -> _Gathered:
    from pcrit.lms.moodle.bank_record import read_bank
    from pcrit.lms.moodle.graded_folder import graded_folder
    from pcrit.lms.moodle.report_intake import take_in_reports

    folder = graded_folder(bank)
    if not reports:
        read_bank(bank)  # A file that is no bank is told so first.
        if folder.is_dir():
            return _gather(folder, reports, options)
        raise PcritError(f"name Moodle's responses report too, such as: pcrit grade {bank} responses.csv")
    if options["add"]:
        raise click.UsageError("--add does not go with a Moodle bank. Name all of its reports at once.")
    key, intake = take_in_reports(bank, reports, layout_from(options), options["repeats"] or "best")
    return _Gathered(folder, key, intake)
