"""The [ask] table."""

from fractions import Fraction

from pcrit.errors import PcritError, quoted, suggest
from pcrit.problems.building.figures import ImageReader, build_figure
from pcrit.problems.building.places import at, check_name
from pcrit.problems.building.steps import Chain
from pcrit.problems.sentences import check_names
from pcrit.problems.template import OptionSpec, PartSpec
from pcrit.problems.template_file import AskTable, OptionTable
from pcrit.problems.writeup import PartKind
from pcrit.quantities.tolerance import EXACT, Tolerance, parse_tolerance
from pcrit.quantities.units import Dimension
from pcrit.solver.dimensions import Word, describe, dimension_of, require_condition
from pcrit.solver.expression import Expr, name, names_in
from pcrit.solver.formula import Variable
from pcrit.solver.parsing import parse
from pcrit.solver.solution import Solution


def condition_in(text: str, solution: Solution) -> Expr:
    condition = parse(text)
    require_condition(condition, solution.types)
    return condition


def build_part(
    part_name: str, entry: str | AskTable, chain: Chain, tolerance: Tolerance | None, read_image: ImageReader
) -> PartSpec:
    check_name(part_name)
    table = AskTable(prompt=entry) if isinstance(entry, str) else entry
    solution = chain.solution
    variable = solution.variables.get(table.of or part_name)
    if variable is None and (table.of or not table.options):
        missing = table.of or part_name
        raise PcritError(
            f"no step or given is named {quoted(missing)}. {suggest(missing, solution.variables)}"
        )
    by_word = variable is not None and isinstance(variable.type, Word)
    kind: PartKind = table.kind or ("choice" if table.options or by_word else "numeric")
    points = Fraction(str(table.points))
    if kind in ("numeric", "formula"):
        if variable is None or not isinstance(variable.type, Dimension) or table.options:
            raise PcritError(f"a {kind} part asks for a number that a step works out, and takes no options.")
        with at("tolerance"):
            tolerance = _tolerance(table, variable, solution, tolerance)
        target = variable.name
        return PartSpec(
            part_name,
            kind,
            table.prompt,
            points,
            target,
            (target,),
            tolerance,
            multiple_choice=table.multiple_choice,
        )
    tables = [OptionTable(text=option) if isinstance(option, str) else option for option in table.options]
    if variable is not None and by_word and not tables:
        drawn = variable.words.items()
        tables = [OptionTable(value=word, text=phrase[:1].upper() + phrase[1:]) for word, phrase in drawn]
    linked = variable if by_word and kind == "choice" and all(option.value for option in tables) else None
    options = []
    for number, option in enumerate(tables, 1):
        with at(f"options[{number}]"):
            options.append(_option(option, number, linked, chain, read_image))
    if len(options) < 2:
        raise PcritError("it needs at least two options.")
    if kind != "order" and not any(option.right for option in options):
        raise PcritError("no option is right. Give one 'right = true', or a condition.")
    if kind == "order" and len({isinstance(option.rank, Expr) for option in options}) > 1:
        raise PcritError("give every option a 'rank', or none and list them in the right order.")
    tests = [test for option in options for test in (option.right, option.rank) if isinstance(test, Expr)]
    shuffle = kind == "order" or (linked is None if table.shuffle is None else table.shuffle)
    target_name = linked.name if linked else None
    return PartSpec(
        part_name,
        kind,
        table.prompt,
        points,
        target_name,
        names_in(*tests),
        None,
        tuple(options),
        table.pick,
        shuffle,
    )


def _tolerance(
    table: AskTable, variable: Variable, solution: Solution, usual: Tolerance | None
) -> Tolerance | None:
    unit = variable.unit("si")
    if table.tolerance is not None:
        tolerance = parse_tolerance(table.tolerance)
        if not tolerance.suits(unit):
            raise PcritError(
                f"{quoted(tolerance.text)} does not suit {describe(variable.type)}. Check its unit."
            )
        return tolerance
    if variable.name in solution.step and solution.step[variable.name].picks_from:
        return EXACT
    return usual if usual and usual.suits(unit) else None


def _option(
    table: OptionTable, number: int, linked: Variable | None, chain: Chain, read_image: ImageReader
) -> OptionSpec:
    solution, text = chain.solution, table.text
    right = condition_in(table.right, solution) if isinstance(table.right, str) else table.right
    if linked is not None and table.value is not None:
        right = Expr("==", (name(linked.name), Expr("word", text=table.value)))
        text = text or ("" if table.figure else linked.words.get(table.value, table.value))
    elif table.value is not None:
        raise PcritError("'value' needs a choice part that asks for a word, with a value on every option.")
    if not text and table.figure is None:
        raise PcritError("an option needs a 'text' or a 'figure'.")
    check_names(table.why, solution.types)
    rank = parse(table.rank) if table.rank else number
    if isinstance(rank, Expr):
        dimension_of(rank, solution.types)
    when = condition_in(table.when, solution) if table.when else None
    figure = build_figure(table.figure, chain, read_image) if table.figure else None
    return OptionSpec(text, right, table.why, table.value, rank, when, figure)
