"""`pcrit new`."""

import shlex
from pathlib import Path

import click

from pcrit.cli.options import complete_template
from pcrit.errors import PcritError


@click.command("new")
@click.argument("name", default="my-problem", type=click.Path())
@click.option(
    "--from",
    "model",
    metavar="ID",
    shell_complete=complete_template,
    help="Start from a copy of this template.",
)
def command(name: str, model: str | None) -> None:
    """Start a template of your own, in the file NAME.toml.

    \b
    Example:
      pcrit new tent-pole
      pcrit new my-strut --from euler-load
    """
    from importlib.resources import files

    from pcrit.templates.catalogue import find_template

    path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
    source = find_template(model).source if model else None
    text = source.text if source else files("pcrit.authoring").joinpath("starter.toml").read_text("utf-8")
    if path.exists():
        raise PcritError(f"{path} exists already. Choose another name.")
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8") as file:
        file.write(text)
    for image in source.images if source else ():
        click.echo(f"Copy its picture {image} beside it.", err=True)
    quoted = shlex.quote(str(path))
    click.echo(
        f"Wrote {path}. Edit it, and then try:\n  pcrit show {quoted} --solution\n  pcrit lint {quoted}"
    )
