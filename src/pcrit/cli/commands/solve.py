"""`pcrit solve`: any member, step by step."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING

import click

from pcrit.cli.options import NEW_FILE, UNITS, json_option, loose_assignments, warn
from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates.chapter import chapters

if TYPE_CHECKING:
    from pcrit.figures.values import Shown
    from pcrit.problems.solving import Solved
    from pcrit.units.unit import UnitSystem

_PLOT_FORMATS = (".svg", ".png", ".pdf")

_LONGEST_EXACT = 20
# A root or π with no long divisor, and no sum whose unit would seem to belong to its last term.
_WORTH_SHOWING = re.compile(r"(?!.*(?: [+−] |/[ (]*[0-9]{3}|π.*°)).*[π√∛∜].*")


class _WithEveryMethod(click.Command):
    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_help_text(ctx, formatter)
        for chapter in (chapter for chapter in chapters() if chapter.methods):
            with formatter.section(chapter.title):
                formatter.write_text("\b\n" + chapter.load("solve", "USAGE"))


@click.command(cls=_WithEveryMethod)
@click.argument("method")
@click.argument("inputs", nargs=-1, metavar="NAME=VALUE...", callback=loose_assignments)
@click.option("--for", "find", metavar="NAME", help="Find this size or length.")
@click.option("--units", type=UNITS, help="Units of the results. [default: as given]")
@click.option("--plot", type=NEW_FILE, help="Draw the result, as SVG, PNG or PDF.")
@json_option
def command(
    method: str,
    inputs: dict[str, str],
    find: str | None,
    units: UnitSystem | None,
    plot: Path | None,
    as_json: bool,
) -> None:
    """Work any member, and show the steps.

    \b
    Example:
      pcrit solve euler shape=circle d=40mm L=2m ends=pinned-pinned E=200GPa
      pcrit solve johnson shape=square L=1m K=2 material=steel P=90kN --for a
    """
    from pcrit.cli.terminal_text import print_json
    from pcrit.problems.solving import METHODS, solve

    if method.lower() not in METHODS:
        raise click.UsageError(f"{quoted(method)} is not a method. {suggest(method, METHODS)}")
    if plot and plot.suffix.lower() not in _PLOT_FORMATS:
        raise click.BadParameter(
            f"end the file's name with one of {', '.join(_PLOT_FORMATS)}.", param_hint="--plot"
        )
    solved = solve(method.lower(), inputs, find, units=units)
    if plot:
        picture = _picture(solved, plot.suffix.lower())
        plot.parent.mkdir(parents=True, exist_ok=True)
        plot.write_bytes(picture)
    if as_json:
        print_json(solved.to_json())
    else:
        _print(solved)
    for warning in solved.warnings:
        warn(warning)


def _picture(solved: Solved, suffix: str) -> bytes:
    from pcrit.figures.figure import draw_figure
    from pcrit.figures.png_and_pdf import to_pdf, to_png

    drawing = draw_figure(solved.plot, solved=True) if solved.plot else None
    if drawing is None:
        raise PcritError(solved.no_plot)
    if suffix == ".svg":
        return drawing.svg.encode()
    return to_png(drawing) if suffix == ".png" else to_pdf(drawing)


def _print(solved: Solved) -> None:
    from pcrit.cli.terminal_text import print_steps, print_wrapped

    click.secho(solved.title, bold=True)
    print_wrapped(", ".join(map(_equation, solved.given)), "Given: ")
    click.echo()
    print_steps(solved.steps, solved.checks)
    click.echo()
    width = max(len(answer.label) for answer in solved.answers)
    for answer in solved.answers:
        exact = solved.exact.get(answer.name)
        adds_to_it = exact and len(exact) <= _LONGEST_EXACT and _WORTH_SHOWING.fullmatch(exact)
        line = f"{answer.label:<{width}}  {click.style(_equation(answer), bold=True)}"
        click.echo(line + (f"  (exactly {exact})" if adds_to_it else ""))


def _equation(shown: Shown) -> str:
    from pcrit.notation.to_text import to_text

    if isinstance(shown.value, str):
        return f"{shown.name} = {shown.value}"
    return f"{to_text(shown.symbol)} = {shown.value.text}"
