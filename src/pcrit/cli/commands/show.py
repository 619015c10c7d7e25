"""`pcrit show`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from pcrit.cli.options import NEW_FILE, complete_template, drawing_options, json_option, warn

if TYPE_CHECKING:
    from pcrit.problems.problem import Problem
    from pcrit.units.unit import UnitSystem


@click.command("show")
@click.argument("template_id", metavar="ID", shell_complete=complete_template)
@click.option(
    "--seed", type=int, help="The same seed gives the same problem. Without one, a new one is drawn."
)
@click.option("--count", type=click.IntRange(1, 100_000), default=1, help="Show so many, from the seed on.")
@drawing_options
@click.option("--solution", is_flag=True, help="Add the worked solution.")
@click.option(
    "-o", "--output", type=NEW_FILE, help="Also write it with its figures, to a .pdf or .html file."
)
@json_option
def command(
    template_id: str,
    seed: int | None,
    count: int,
    units: "UnitSystem | None",
    wording: str | None,
    pinned: dict[str, str],
    multiple_choice: bool,
    folders: tuple[Path, ...],
    solution: bool,
    output: Path | None,
    as_json: bool,
) -> None:
    """Draw a problem and print it.

    ID is a name from `pcrit list`, or the path of a template. With find-error: in front,
    the problem is to find the mistake in a worked solution.

    \b
    Example:
      pcrit show euler-load --seed 7 --solution
      pcrit show find-error:weak-axis --units us
      pcrit show euler-load --set L=3m -o strut.pdf
    """
    if output and output.suffix.lower() not in (".pdf", ".html"):
        raise click.BadParameter("end the file's name with .pdf or .html.", param_hint="--output")
    from pcrit.cli.terminal_text import print_json
    from pcrit.problems.json_output import problem_json
    from pcrit.problems.sampling.preferred import fresh_seeds, preferred
    from pcrit.problems.sampling.sampler import draw
    from pcrit.templates.catalogue import find_template

    template = find_template(template_id, folders)
    kept = []

    def drawn(seed: int) -> "Problem":
        return draw(template, seed, units, pinned, multiple_choice=multiple_choice, wording=wording)

    for number in range(count):
        problem = (
            preferred(drawn, fresh_seeds(100_000), is_pinned=bool(pinned))
            if seed is None
            else drawn(seed + number)
        )
        for warning in problem.warnings:
            warn(warning)
        if output:
            kept.append(problem)
        if as_json:
            print_json(problem_json(problem))
        else:
            click.echo("\n" * (number > 0), nl=False)
            _print(problem, solution)
    if output:
        _write(kept, output, solution)


def _write(problems: list["Problem"], output: Path, solved: bool) -> None:
    import warnings

    from pcrit.documents.single_file import render

    with warnings.catch_warnings(record=True) as notices:
        render(problems, output, solution=solved, title=problems[0].title)
    for notice in notices:
        warn(str(notice.message))
    click.echo(f"Wrote {output}", err=True)


def _print(problem: "Problem", solved: bool) -> None:
    from pcrit.cli.terminal_text import print_question, print_solution, print_statement, print_wrapped
    from pcrit.notation.prose import prose_text
    from pcrit.problems.write_up.builder import write_up

    writeup = write_up(problem)
    click.echo(f"{click.style(writeup.title, bold=True)} ({problem.template.id}, seed {problem.seed})\n")
    print_statement(writeup)
    for figure in (each for each in writeup.figures if each.labels and each.where != "solution"):
        print_wrapped(", ".join(map(prose_text, figure.labels)), "In the figure: ")
    click.echo()
    for question in writeup.questions:
        print_question(question)
    if solved:
        click.echo()
        print_solution(writeup)
