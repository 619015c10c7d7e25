"""`pcrit grade`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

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
    from pcrit.classroom.key import Key
    from pcrit.classroom.sheets.submission import Intake


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.argument("sheets", metavar="[SHEET]...", type=FILE, nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print every mark as JSON.")
@click.option(
    "--add", is_flag=True, help="Add these sheets to those graded before, instead of replacing them."
)
@click.option(
    "--repeats",
    type=click.Choice(["last", "first"]),
    default="last",
    show_default=True,
    help="Which of a student's submissions counts.",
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
    from pcrit.classroom.grading import grade_class
    from pcrit.classroom.results.as_json import json_pieces
    from pcrit.classroom.results.filling import read_download
    from pcrit.classroom.results.summary import summary_lines

    with printing_from(options) as printing:
        folder, key, intake = _gather(folder, sheets, options)
        warn_of(intake.notes, "in review.csv")
        item = options["fill_column"] or key.quiz.settings.title
        download = read_download(options["fill"], item) if options["fill"] else None
        graded = grade_class(folder, key, intake, printing, options["output"], download)
    if as_json:
        sys.stdout.writelines(json_pieces(graded))
    else:
        click.echo(printable("\n".join(summary_lines(graded))))


def _gather(folder: Path, sheets: tuple[Path, ...], options: dict[str, Any]) -> tuple[Path, Key, Intake]:
    """The quiz's folder, its key, and the answers to mark."""
    from pcrit.classroom.collecting import collect_answers, left_out, read_sheets
    from pcrit.classroom.folder import BLANK_SHEET
    from pcrit.classroom.kept import keep_answers, kept_answers
    from pcrit.classroom.key import load_key
    from pcrit.classroom.tables.reading import TABLE_ENDINGS
    from pcrit.lms.graded_folder import check_takes_sheets

    ending = folder.suffix.lower()
    may_be_bank = folder.is_file() and ending not in (*TABLE_ENDINGS, ".toml")
    if may_be_bank or (ending == ".xml" and not folder.exists()):
        return _gather_from_moodle(folder, sheets, options)
    key, from_sheets = load_key(folder), None
    if sheets:
        check_takes_sheets(folder)
        earlier = kept_answers(folder) if options["add"] else None
        from_sheets = read_sheets(sheets, key, layout_from(options), options["repeats"], earlier)
        warn_of(left_out(folder, from_sheets))
        keep_answers(folder, from_sheets, sheets)
    intake = collect_answers(folder, key, from_sheets)
    if not sheets and not intake.submissions:
        raise PcritError(
            f"nothing has been handed in to {folder}. Name a sheet of answers, such as: "
            f"pcrit grade {folder} {folder / BLANK_SHEET}"
        )
    return folder, key, intake


def _gather_from_moodle(
    bank: Path, reports: tuple[Path, ...], options: dict[str, Any]
) -> tuple[Path, Key, Intake]:
    from pcrit.lms.bank_record import read_bank
    from pcrit.lms.graded_folder import graded_folder, keep_for_grading
    from pcrit.lms.regrading import class_from_reports

    exported, folder = read_bank(bank), graded_folder(bank)
    if not reports and folder.is_dir():
        return _gather(folder, reports, options)
    if not reports:
        raise PcritError(f"name Moodle's responses report too, such as: pcrit grade {bank} responses.csv")
    if options["add"]:
        raise click.UsageError("--add does not go with a Moodle bank. Name all of its reports at once.")
    key, intake = class_from_reports(exported, reports, layout_from(options), options["repeats"])
    keep_for_grading(folder, key, intake, reports)
    return folder, key, intake
