"""`pcrit lint`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from pcrit.cli.options import json_option, templates_option
from pcrit.errors import PcritError


@click.command("lint")
@click.argument("names", metavar="[PATH]...", nargs=-1, type=click.Path())
@click.option(
    "--seeds", type=click.IntRange(1, 100_000), default=100, help="How many draws to try. [default: 100]"
)
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@templates_option
@json_option
def command(
    names: tuple[str, ...], seeds: int, strict: bool, folders: tuple[Path, ...], as_json: bool
) -> None:
    """Try templates over many seeds, and report their faults.

    A PATH is a template, a folder of them, or an id. With none, every template that `pcrit list` shows
    is tried. The exit status is 1 if any has an error.

    \b
    Example:
      pcrit lint examples/templates
    """
    from dataclasses import asdict

    from pcrit.authoring.lint import lint_file
    from pcrit.cli.terminal_text import print_json
    from pcrit.phrases import counted

    paths = list(dict.fromkeys(_files(names, folders)))
    found = []
    for path in paths:
        for finding in lint_file(path, seeds):
            found.append({"file": str(path), **asdict(finding)})
            if not as_json:
                click.echo(finding.text(str(path)))
    errors = sum(finding["severity"] == "error" for finding in found)
    if as_json:
        print_json(found)
    else:
        counts = {"template": len(paths), "error": errors, "warning": len(found) - errors}
        tried, *results = (counted(count, noun) for noun, count in counts.items())
        click.echo(f"Tried {tried}: {', '.join(results) if found else 'all is well'}.")
    if errors or (strict and found):
        raise SystemExit(1)


def _files(names: Sequence[str], folders: Sequence[Path]) -> Iterator[Path]:
    from pcrit.templates.catalogue import template_files, template_index

    index = template_index(folders)
    if not names:
        yield from index.values()
    for name in names:
        path = Path(name)
        if not path.is_dir():
            yield path if path.exists() else index.get(name, path)
        elif files := template_files(path):
            yield from files.values()
        else:
            raise PcritError(f"{path}: this folder holds no .toml template. Start one with `pcrit new`.")
