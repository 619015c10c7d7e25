"""What every method of `pcrit solve` does: read its inputs, and report its steps."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from pcrit.chapters.common.materials import MATERIAL, properties
from pcrit.errors import PcritError, quoted, suggest
from pcrit.figures.figure import Figure, FigureKind
from pcrit.problems.solving import Solved
from pcrit.problems.write_up.unsolvable import explain
from pcrit.problems.write_up.working import Working
from pcrit.solver.expression import Values
from pcrit.solver.formula import Variable
from pcrit.solver.solution import Solution, Unsolvable
from pcrit.solver.step import Step
from pcrit.templates.givens import pinned_value, value_of
from pcrit.templates.variables import Variables, word
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, UnitSystem, system_of

MATERIAL_INPUT = word("material", "Material", dict(MATERIAL.phrases))


@dataclass
class Inputs:
    given: dict[str, Quantity | str]
    variables: dict[str, Variable]
    system: UnitSystem

    def __contains__(self, name: str) -> bool:
        return name in self.given

    def number(self, name: str) -> float:
        value = self.given[name]
        assert isinstance(value, Quantity)
        return value.value

    def written(self, name: str) -> str:
        """'L = 2 m', for a message."""
        value = self.given[name]
        return f"{name} = {value if isinstance(value, str) else value.text}"

    def add(self, variable: Variable, value: Quantity | str) -> None:
        """Unless it was given."""
        self.given.setdefault(variable.name, value)
        self.variables.setdefault(variable.name, variable)

    def remove(self, name: str) -> Quantity | str:
        del self.variables[name]
        return self.given.pop(name)

    def add_properties(self, known: Variables, *names: str) -> None:
        """Those of each material that was named. What was given outright wins."""
        for material in [name for name in self.given if name.startswith("material")]:
            brought = properties(str(self.given[material]), system_of_most(self.given))
            for name in names:
                variable = known.known(name + material.removeprefix("material"))
                assert variable is not None
                self.add(variable, brought[name])

    @property
    def words(self) -> dict[str, str]:
        return {name: value for name, value in self.given.items() if isinstance(value, str)}


def read_inputs(
    method: str,
    texts: Mapping[str, object],
    known: Mapping[str, Variable],
    find: str | None,
    units: UnitSystem | None,
    elsewhere: Mapping[str, str] = MappingProxyType({}),
) -> Inputs:
    """`elsewhere` maps what other books call an input to our name for it, or to a sentence of advice."""
    if find is not None:
        raise PcritError(f"{method} works out a member that is given in full, so it takes no --for.")
    given: dict[str, Quantity | str] = {}
    for name, text in texts.items():
        if name not in known:
            few = [each for each in known if not each[-1].isdigit() or each.endswith(("_1", name[-2:]))]
            fix = elsewhere.get(name) or suggest(name, few)
            fix = f"Did you mean '{fix}'?" if fix in known else fix
            raise PcritError(f"{quoted(name)} is not an input of {method}. {fix}")
        value = pinned_value(known[name], str(text), MATERIAL if name.startswith("material") else None)
        assert not isinstance(value, tuple)
        given[name] = value
    return Inputs(given, {name: known[name] for name in given}, units or system_of_most(given))


def system_of_most(given: Mapping[str, Quantity | str]) -> UnitSystem:
    units = [value.unit for value in given.values() if isinstance(value, Quantity)]
    systems = [system_of(unit) for unit in units if unit.dimension._replace(time=0) != NUMBER]
    return "us" if systems.count("us") > systems.count("si") else "si"


def solved(
    method: str,
    title: str,
    inputs: Inputs,
    steps: Sequence[Step],
    answers: Iterable[str],
    plot: FigureKind,
    cautions: Callable[[Values], Iterable[str]],
    hidden: Iterable[str] = (),
    symbols: tuple[str, ...] = (),
) -> Solved:
    """Those of `answers` that have a step are reported. A `hidden` step is shown only if another needs it."""
    solution = Solution.chain(inputs.variables.values(), steps)
    values = solution.evaluate({name: value_of(value) for name, value in inputs.given.items()})
    try:
        solution.working(values, solution.step)
    except Unsolvable as error:
        raise explain(error, solution, inputs.given, inputs.system) from None
    answers, unseen = [name for name in answers if name in solution.step], set(hidden)
    shown = [name for name in solution.step if name not in unseen]
    working = Working(solution, inputs.given, values, inputs.system, shown, symbols=symbols)
    numbers = [n for n, v in values.items() if isinstance(v, float) and not working.is_symbolic(n)]
    exact = {name: working.exact(name) for name in answers}
    drawn = {name: working.shown(name) for name in (*plot.required, *plot.optional) if name in values}
    return Solved(
        method=method,
        title=title,
        units=inputs.system,
        given=tuple(working.shown(name) for name in inputs.given if name not in symbols),
        values=MappingProxyType({name: working.quantity(name) for name in numbers}),
        findings=MappingProxyType(
            {n: v for n, v in values.items() if isinstance(v, str) and n not in inputs}
        ),
        answers=tuple(map(working.shown, answers)),
        exact=MappingProxyType({name: text for name, text in exact.items() if text}),
        steps=working.steps,
        checks=working.checks,
        warnings=tuple(cautions(values)),
        plot=Figure(plot, drawn),
    )


def number_in(values: Values, *names: str) -> float | None:
    """The first of these that is a number."""
    return next((value for name in names if isinstance(value := values.get(name), float)), None)


def unused_constants(values: Values) -> list[str]:
    """A warning, where only one of the two constants that a strain needs is given."""
    return ["Strains need both E and nu, so none is worked out."] * (("E" in values) != ("nu" in values))
