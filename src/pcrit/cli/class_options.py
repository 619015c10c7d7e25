"""Options and progress bars that the commands for a class share."""

from __future__ import annotations

import os
import signal
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from pcrit.cli.options import ENGINES, warn
from pcrit.errors import PcritError, quoted, suggest

if TYPE_CHECKING:
    from rich.progress import Progress

    from pcrit.classroom.papers.printer import PrintSettings
    from pcrit.classroom.process_pool import ProcessPool
    from pcrit.classroom.students.identity import Layout, Student

Command = TypeVar("Command", bound=Callable[..., Any])

# Whether a path exists is checked when it is read, because a missing file is exit 1 and not a wrong call.
FILE = click.Path(path_type=Path, readable=False)
_MOST_NOTES = 20
_QUIET_SECONDS = 2.0
_SECONDS_BETWEEN_LINES = 5.0
_SECONDS_BETWEEN_FRAMES = 0.1


def stacked(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def parse_formats(
    ctx: click.Context, param: click.Parameter, values: tuple[str, ...]
) -> tuple[str, ...] | None:
    names = {name.strip().lower() for value in values for name in value.split(",")}
    if not names <= {"pdf", "html"} and names != {"none"}:
        raise click.BadParameter("write pdf, html, pdf,html or none.")
    return tuple(name for name in ("pdf", "html") if name in names) if names else None


def _parse_columns(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    pairs = [value.rpartition("=") for value in values]
    if not all(heading.strip() and meaning.strip() for heading, _, meaning in pairs):
        raise click.BadParameter("write HEADING=MEANING, such as 'Matrikel=student' or 'Load=1b'.")
    return {heading.strip(): meaning.strip().lower() for heading, _, meaning in pairs}


def layout_options(command: Command) -> Command:
    decorate: Callable[[Command], Command] = stacked(
        click.option(
            "--column",
            "columns",
            multiple=True,
            metavar="HEADING=MEANING",
            callback=_parse_columns,
            help="What a column holds: student, name, email, a part such as 1a, or ignore. Repeatable.",
        ),
        click.option("--encoding", metavar="NAME", help="Of a CSV file that is not Unicode, such as cp1250."),
    )
    return decorate(command)


def large_type_option(command: Command) -> Command:
    purpose = "This student's paper is in large type. Repeatable."
    return click.option("--large-type", multiple=True, metavar="STUDENT", help=purpose)(command)


def large_type_from(options: dict[str, Any], students: Sequence[Student]) -> set[str]:
    """Their ids."""
    from pcrit.classroom.sheets.class_register import Register
    from pcrit.classroom.students.identity import Student

    ids, register = set(), Register(students if options["large_type"] else ())
    for text in options["large_type"]:
        found, remark = register.find(Student(text))
        if found is None:
            raise PcritError(
                f"--large-type {quoted(text)}: {remark}. {suggest(text, (s.id for s in students))}"
            )
        ids.add(found.id)
    return ids


def workers_option(command: Command) -> Command:
    purpose = "Processes to use.  [default: every core]"
    return click.option("--workers", type=click.IntRange(min=1), metavar="N", help=purpose)(command)


def printing_options(command: Command) -> Command:
    decorate: Callable[[Command], Command] = stacked(
        click.option(
            "--engine",
            type=ENGINES,
            help="What makes the PDFs. Typst is several times faster.  [default: weasyprint, or as before]",
        ),
        click.option("--css", type=FILE, help="Your own style rules, for HTML and WeasyPrint."),
        click.option("--logo", type=FILE, help="A PNG, JPEG or SVG picture for the head of each document."),
        workers_option,
    )
    return decorate(command)


def layout_from(options: dict[str, Any]) -> Layout:
    from pcrit.classroom.students.identity import Layout

    return Layout(options["columns"], options["encoding"])


def notify(message: str) -> None:
    warn(printable(message))


def warn_of(notes: Sequence[str], rest: str = "like these") -> None:
    for note in notes[:_MOST_NOTES]:
        notify(note)
    if len(notes) > _MOST_NOTES:
        notify(f"There are {len(notes) - _MOST_NOTES:,} more notes {rest}.")


def printable(text: str) -> str:
    """Students' text must not carry escape codes to the instructor's terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


@contextmanager
def printing_from(options: dict[str, Any]) -> Iterator[PrintSettings]:
    from pcrit.classroom.papers.printer import PrintSettings
    from pcrit.documents.images import read_logo
    from pcrit.spreadsheets.encodings import decode
    from pcrit.spreadsheets.table_reader import read_bytes

    css, logo = options["css"], options["logo"]
    rules = decode(read_bytes(css, 10**7), str(css))[0] if css else ""
    picture = read_logo(logo) if logo else None
    with workers_from(options) as workers:
        yield PrintSettings(options.get("formats"), workers, notify, options["engine"], rules, picture)


@contextmanager
def workers_from(options: dict[str, Any]) -> Iterator[ProcessPool]:
    """For the length of the block, progress is shown and a request to stop tidies up as Ctrl-C does."""
    from pcrit.classroom.process_pool import ProcessPool, fewer_collections

    progress = _Progress()
    handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with fewer_collections():
            yield ProcessPool(options["workers"], progress.show)
    finally:
        signal.signal(signal.SIGTERM, handler)
        progress.close()


class _Progress:
    """Silent for short work. After that, a bar on a terminal and an occasional line in a log."""

    def __init__(self) -> None:
        self._next = time.monotonic() + _QUIET_SECONDS
        self._bar: Progress | None = None

    def show(self, task: str, done: int, total: int) -> None:
        if done == total:
            self.close()
        elif self._bar:
            self._bar.update(self._bar.task_ids[0], completed=done)
            if time.monotonic() > self._next:
                self._bar.refresh()
                self._next = time.monotonic() + _SECONDS_BETWEEN_FRAMES
        elif time.monotonic() > self._next:
            if sys.stderr.isatty():
                from rich.console import Console
                from rich.progress import MofNCompleteColumn, Progress

                columns = (*Progress.get_default_columns(), MofNCompleteColumn())
                # Refreshing by hand needs no thread, which would make workers slow to start.
                console = Console(stderr=True)
                self._bar = Progress(*columns, console=console, transient=True, auto_refresh=False)
                self._bar.add_task(task, total=total, completed=done)
                self._bar.start()
            else:
                click.echo(f"{task}: {done:,} of {total:,}", err=True)
                self._next = time.monotonic() + _SECONDS_BETWEEN_LINES

    def close(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None


def check_folder_comes_first(folder: Path, later: Iterable[Path]) -> None:
    from pcrit.classroom.storage.key import KEY_FILE

    if not os.path.isdir(folder):
        for path in later:
            if os.path.isfile(path / KEY_FILE):
                raise click.UsageError(f"the quiz's folder comes first: put {path} before {folder}.")
