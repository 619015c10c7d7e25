"""What the kinds that offer lettered options share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING

from pcrit.errors import PcritError
from pcrit.parts.kind import BankOption, PartKind
from pcrit.parts.response import Response
from pcrit.parts.typed_options import fill_in
from pcrit.problems.problem import LETTERS, Offer, Part
from pcrit.seeded_random import SeededRandom
from pcrit.solver.dimensions import Word, dimension_of
from pcrit.solver.expression import Expr, Values, name, names_in
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import holds
from pcrit.solver.formula import Variable
from pcrit.templates.building.ask_table import Ask, condition_in
from pcrit.templates.building.figure_table import build_figure
from pcrit.templates.building.template_error import at
from pcrit.templates.file_format import OptionTable
from pcrit.templates.sentences import check_names, mentions
from pcrit.templates.template import OptionSpec, PartSpec
from pcrit.units.tolerance import Tolerance

if TYPE_CHECKING:
    from pcrit.grading.judge import Judge, Worlds

_MOST_TO_LIST = 5040
Picks = tuple[int, ...]


class OptionKind(PartKind):
    widget = "picks"

    def build(self, ask: Ask) -> PartSpec:
        variable, table = ask.variable, ask.table
        word = variable if variable and isinstance(variable.type, Word) else None
        tables = [OptionTable(text=option) if isinstance(option, str) else option for option in table.options]
        if word and not tables:
            tables = [
                OptionTable(value=v, text=text[:1].upper() + text[1:]) for v, text in word.words.items()
            ]
        linked = word if self.cardinality == "single" and all(option.value for option in tables) else None
        options = []
        for number, option in enumerate(tables, 1):
            with at(f"options[{number}]"):
                options.append(_option(option, number, linked, ask))
        if len(options) < 2:
            raise PcritError("it needs at least two options.")
        self.check_options(options)
        tests = [test for option in options for test in (option.right, option.rank) if isinstance(test, Expr)]
        shuffle = self.cardinality == "ordered" or (
            linked is None if table.shuffle is None else table.shuffle
        )
        target, reads = linked.name if linked else None, names_in(*tests)
        return replace(
            ask.spec, target=target, reads=reads, options=tuple(options), pick=table.pick, shuffle=shuffle
        )

    def check_options(self, options: Sequence[OptionSpec]) -> None:
        if not any(option.right for option in options):
            raise PcritError("no option is right. Give one 'right = true', or a condition.")

    def offer(self, spec: PartSpec, values: Values, rng: SeededRandom) -> Offer | None:
        listed = [option for option in spec.options if option.when is None or holds(option.when, values)]
        mixed = rng.shuffled(f"options of {spec.name}", listed)
        if spec.pick is not None:
            right = [option for option in mixed if _is_right(option, values)]
            taken = right if self.cardinality == "single" else right[:1]
            others = [option for option in mixed if option not in taken]
            mixed = rng.shuffled(f"places of {spec.name}", [*right[:1], *others][: spec.pick])
        options = tuple(mixed if spec.shuffle else (option for option in listed if option in mixed))
        places = self.right_places(spec, options, values)
        return None if len(options) < 2 or places is None else Offer(options, places)

    def right_places(self, spec: PartSpec, options: Sequence[OptionSpec], values: Values) -> Picks | None:
        right = tuple(place for place, option in enumerate(options) if _is_right(option, values))
        return right if len(right) == 1 or (right and self.cardinality == "multiple") else None

    def key_text(self, part: Part) -> str:
        return part.key if isinstance(part.key, str) and len(part.key) > 1 else lettered(part.right)

    def fits(
        self, judge: Judge, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance
    ) -> bool:
        is_solved = all(name in worlds[0] for name in part.spec.reads)
        return is_solved and response.picks == self.right_places(part.spec, part.options, worlds[0])

    def error(self, part: Part, response: Response, worlds: Worlds) -> float:
        return 0.0 if response.picks == part.right else inf

    def listed_options(
        self,
        part: Part,
        most: int,
        possible: int,
        every: Iterable[Picks],
        any_one: Callable[[SeededRandom, str], Picks],
    ) -> list[BankOption]:
        """Every order or set of the options; or, of too many, the right one hidden among a fair sample."""
        rng = SeededRandom(part.problem.seed, part.name, "lists")
        lists = every if possible <= _MOST_TO_LIST else (any_one(rng, str(n)) for n in range(2 * most))
        wrong = rng.shuffled("sample", dict.fromkeys(picks for picks in lists if picks != part.right))
        said = {picks: self.explain(part, Response("", picks=picks))[0] for picks in wrong[: most - 1]}
        return [
            BankOption(lettered(picks), (), picks == part.right, said.get(picks, "Correct."))
            for picks in sorted([part.right, *said], key=lambda picks: (len(picks), picks))
        ]


def lettered(picks: Iterable[int]) -> str:
    return ", ".join(LETTERS[place] for place in picks)


def why_wrong(part: Part, place: int) -> str:
    """Where that can be said without a result of the solution."""
    why = part.options[place].why
    return (
        fill_in(why, part)
        if part.problem.flaw is None and mentions(why).printed <= part.problem.stated
        else ""
    )


def _is_right(option: OptionSpec, values: Values) -> bool:
    return holds(option.right, values) if isinstance(option.right, Expr) else option.right


def _option(table: OptionTable, number: int, linked: Variable | None, ask: Ask) -> OptionSpec:
    solution, text = ask.chain.solution, table.text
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
    figure = build_figure(table.figure, ask.chain, ask.read_image) if table.figure else None
    return OptionSpec(text, right, table.why, table.value, rank, when, figure)
