"""Options and arguments that several commands share."""

from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from pcrit.templates.chapter import Chapter

F = TypeVar("F", bound=Callable[..., Any])
UNITS = click.Choice(["si", "us"], case_sensitive=False)
PAPERS = click.Choice(["a4", "letter"], case_sensitive=False)
ENGINES = click.Choice(["weasyprint", "typst"], case_sensitive=False)
NEW_FILE = click.Path(dir_okay=False, path_type=Path)


def complete_template(ctx: click.Context, param: click.Parameter, incomplete: str) -> list[str]:
    from pcrit.errors import PcritError
    from pcrit.templates.catalogue import template_index

    try:
        return [
            name for name in template_index(ctx.params.get("folders") or ()) if name.startswith(incomplete)
        ]
    except PcritError:
        return []


def assignments(ctx: click.Context, param: click.Parameter, items: Iterable[str]) -> dict[str, str]:
    """NAME=VALUE items as a dictionary."""
    found: dict[str, str] = {}
    for item in items:
        name, sign, value = item.partition("=")
        if not sign or not name.strip():
            raise click.BadParameter(
                f"{item!r} must have the form NAME=VALUE. Quote a value that has a space."
            )
        if name.strip() in found:
            raise click.BadParameter(f"{name.strip()} is given twice.")
        found[name.strip()] = value
    return found


def loose_assignments(ctx: click.Context, param: click.Parameter, words: Sequence[str]) -> dict[str, str]:
    """The same, but `L=2 m` and `L = 2 m` need no quotes."""
    items: list[str] = []
    for word, following in zip_longest(words, words[1:], fillvalue=""):
        last = items[-1] if items else ""
        if following.startswith("="):
            items.append(word)
        elif last and (word.startswith("=") or (last.endswith("=") and "=" not in word)):
            items[-1] += word
        elif "=" not in word and word[:1].isalpha() and last[-1:].isdigit():
            items[-1] += f" {word}"
        else:
            items.append(word)
    return assignments(ctx, param, items)


def problems_option(command: F) -> F:
    return click.option(
        "--template",
        "templates",
        multiple=True,
        metavar="ID",
        shell_complete=complete_template,
        help="Add a problem. Repeat for another draw.",
    )(command)


def templates_option(command: F) -> F:
    return click.option(
        "--templates",
        "folders",
        multiple=True,
        metavar="DIR",
        type=click.Path(file_okay=False, path_type=Path),
        help="A folder of your own templates. PCRIT_TEMPLATES can name some too.",
    )(command)


def _chapters(ctx: click.Context, param: click.Parameter, names: Sequence[str]) -> list["Chapter"]:
    from pcrit.templates.chapter import find_chapter

    return list(map(find_chapter, names))


def chapter_option(command: F) -> F:
    return click.option(
        "--chapter",
        "chapters",
        multiple=True,
        metavar="NAME",
        callback=_chapters,
        help="Only this chapter. Repeatable.",
    )(command)


def units_option(command: F) -> F:
    return click.option("--units", type=UNITS, help="SI (the default) or US customary units.")(command)


def wording_option(command: F) -> F:
    return click.option(
        "--wording",
        type=click.Choice(["british", "american"], case_sensitive=False),
        help='British (the default), or American: "moment of inertia", "aluminum".',
    )(command)


def drawing_options(command: F) -> F:
    """All that decides a problem, besides its template and seed."""
    pin = click.option(
        "--set",
        "pinned",
        multiple=True,
        metavar="NAME=VALUE",
        callback=assignments,
        help="Fix a given, as in d=40mm.",
    )
    choices = click.option("--multiple-choice", is_flag=True, help="Set numeric parts as multiple choice.")
    return units_option(wording_option(pin(choices(templates_option(command)))))


def data_option(command: F) -> F:
    return click.option(
        "--data",
        metavar="DIR",
        envvar="PCRIT_DATA",
        type=click.Path(file_okay=False, path_type=Path),
        help="Where progress is kept. PCRIT_DATA can name it too.  [default: your data folder]",
    )(command)


def json_option(command: F) -> F:
    return click.option("--json", "as_json", is_flag=True, help="Print JSON.")(command)


def warn(message: str) -> None:
    click.echo(f"Warning: {message}", err=True)
