"""`pcrit scan`."""

from functools import partial
from pathlib import Path

import click

from pcrit.cli.class_options import FILE, check_folder_comes_first, printable, workers_from
from pcrit.cli.terminal_text import print_json


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.argument("files", metavar="[FILE]...", nargs=-1, type=FILE)
@click.option("--model", type=FILE, help="A PP-OCR recogniser in ONNX form, to read the numbers.")
@click.option(
    "--place",
    type=(int, str, int),
    multiple=True,
    metavar="SCAN STUDENT PAGE",
    help="Give a scan its place by hand. Page 0 is a loose sheet of working.",
)
@click.option(
    "--set-aside", type=int, multiple=True, metavar="SCAN", help="Leave out a repeated or stray scan."
)
@click.option("--json", "as_json", is_flag=True, help="Print the pages as JSON.")
def command(
    folder: Path,
    files: tuple[Path, ...],
    model: Path | None,
    place: tuple[tuple[int, str, int], ...],
    set_aside: tuple[int, ...],
    as_json: bool,
) -> None:
    """Read scanned papers, and report any page that is missing.

    A FILE is a copier's PDF or TIFF, a photograph, or a folder of them, in any order and any way up.
    Each batch adds to those before it. With no FILE, it reports on what has been scanned.

    \b
    Examples:
      pcrit scan output/midterm copier.pdf
      pcrit scan output/midterm photos --model inference.onnx
      pcrit scan output/midterm --place 17 0420 3
    """
    if files and (place or set_aside):
        raise click.UsageError(
            "scan the files first. The report gives the numbers for --place and --set-aside."
        )
    if model and not (files or place):
        raise click.UsageError("name the files for the model to read. They may have been scanned before.")
    check_folder_comes_first(folder, files)
    from pcrit.classroom.scanned.scan_progress import scan_progress
    from pcrit.classroom.shell_words import shell_word
    from pcrit.scans.hand_placing import place_by_hand, set_scans_aside
    from pcrit.scans.scan_batch import scan_files, scan_report

    if set_aside:
        set_scans_aside(folder, set_aside)
    for scan, student, page in place:
        if not place_by_hand(folder, scan, student, page, model=model) and page:
            click.echo(
                f"Scan {scan} is placed, but its boxes were not found: a grader sees it whole.", err=True
            )
    with workers_from({"workers": None}) as workers:
        progress = partial(workers.progress, "Reading pages")
        report = scan_files(folder, files, model, progress) if files else scan_report(folder)
    if as_json:
        print_json(report.as_json())
        return
    for line in report.lines():
        click.echo(printable(line))
    answers = scan_progress(folder, report.key)
    click.echo(answers.describe())
    if report.unplaced or report.repeated:
        click.echo("Settle a scan with --place SCAN STUDENT PAGE, or --set-aside SCAN.")
    if answers.waiting:
        click.echo(printable(f"To review them: pcrit teach {shell_word(folder.parent)}"))
