"""`pcrit solve`: any column, step by step."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from pcrit.cli.options import json_option, loose_assignments, warn
from pcrit.errors import PcritError, quoted, suggest

if TYPE_CHECKING:
    from pcrit.problems.solving import SolvedColumn
    from pcrit.problems.writeup import Shown
    from pcrit.quantities.units import UnitSystem

_PLOT_FORMATS = (".svg", ".png", ".pdf")

_LONGEST_EXACT = 20


@click.command()
@click.argument("method")
@click.argument("inputs", nargs=-1, metavar="NAME=VALUE...", callback=loose_assignments)
@click.option("--for", "find", metavar="NAME", help="Find the size or length that just carries P × FS.")
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    help="Units of the results. [default: as given]",
)
@click.option(
    "--plot",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Draw the buckling curve with this column on it, as SVG, PNG or PDF.",
)
@json_option
def command(
    method: str,
    inputs: dict[str, str],
    find: str | None,
    units: UnitSystem | None,
    plot: Path | None,
    as_json: bool,
) -> None:
    """Work any column, and show the steps.

    \b
    METHOD    euler, johnson, rankine, secant, perry, aisc360, ec3 or is800
    Section   shape=circle d | tube D d (or t) | square a | rectangle b h
              | box b h t | i or tee b h t_f t_w
              or A with I, r, I_x I_y or r_x r_y
    Length    L, or L_x L_y
    Supports  ends=pinned-pinned | fixed-free | fixed-pinned | fixed-fixed
              | fixed-guided, or K, or ends_x ends_y, or K_x K_y
    Material  E and sigma_y, or material=steel
    Load      P, FS
    rankine   sigma_c, a_R
    secant    e, c, e_axis
    ec3 is800 curve or curve_x curve_y, gamma_M

    \b
    Example:
      pcrit solve euler shape=circle d=40mm L=2m ends=pinned-pinned E=200GPa
      pcrit solve johnson shape=square L=1m K=2 material=steel P=90kN --for a
    """
    from pcrit.cli.printing import print_json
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


def _picture(solved: SolvedColumn, suffix: str) -> bytes:
    from pcrit.documents.figures import draw_figure, to_pdf, to_png

    drawing = draw_figure(solved.plot, solved=True) if solved.plot else None
    if drawing is None:
        raise PcritError("the plot needs E and the slenderness. Give E, and A or a shape.")
    if suffix == ".svg":
        return drawing.svg.encode()
    return to_png(drawing) if suffix == ".png" else to_pdf(drawing)


def _print(solved: SolvedColumn) -> None:
    from pcrit.cli.printing import print_steps, print_wrapped

    click.secho(solved.title, bold=True)
    print_wrapped(", ".join(map(_equation, solved.given)), "Given: ")
    click.echo()
    print_steps(solved.steps, solved.checks)
    click.echo()
    width = max(len(answer.label) for answer in solved.answers)
    for answer in solved.answers:
        exact = solved.exact.get(answer.name)
        adds_to_it = exact and len(exact) <= _LONGEST_EXACT and exact != solved.values[answer.name].text
        line = f"{answer.label:<{width}}  {click.style(_equation(answer), bold=True)}"
        click.echo(line + (f"  (exactly {exact})" if adds_to_it else ""))


def _equation(shown: Shown) -> str:
    from pcrit.notation.to_text import to_text

    if isinstance(shown.value, str):
        return f"{shown.name} = {shown.value}"
    return f"{to_text(shown.symbol)} = {shown.value.text}"
