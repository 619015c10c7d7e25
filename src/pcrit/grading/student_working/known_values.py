"""Every true value that a student may write: givens, steps, side results, and the pieces of each formula."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from pcrit.grading.student_working.formula_pieces import Sized, formula_pieces
from pcrit.grading.student_working.student_labels import Spellings
from pcrit.grading.student_working.unit_words import DEGREE, is_angle, usual_scales
from pcrit.problems.conventions import conventions
from pcrit.problems.problem import Problem
from pcrit.solver.dimensions import alike
from pcrit.solver.expression import Values, walk
from pcrit.solver.float_compiler import FAILURES
from pcrit.solver.formula import Variable
from pcrit.solver.functions import STOCK_PICKS
from pcrit.solver.slips import Slip
from pcrit.solver.solution import Unsolvable, run
from pcrit.solver.step import Step
from pcrit.templates.template import Template
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, Dimension

Role = Literal["given", "step", "side", "piece"]


@dataclass(frozen=True, eq=False)
class Known:
    value: float
    """In coherent SI."""
    dimension: Dimension
    role: Role
    variable: Variable | None = None
    scales: tuple[float, ...] = (1.0,)
    """The units that it may be in, when it is written with none."""
    drawn_on: frozenset[str] = frozenset()
    """The givens and steps that it is worked from."""
    rounds_to: Variable | None = None
    """A stock size or a count that is taken from it, and whose symbol it often goes by."""

    @property
    def is_in_chain(self) -> bool:
        return self.role in ("given", "step")

    @property
    def name(self) -> str:
        return self.variable.name if self.variable else ""


class Found(NamedTuple):
    known: Known
    scale: float


class KnownValues:
    def __init__(self, problem: Problem, with_cm: bool) -> None:
        self.problem, self.solution, self.with_cm = problem, problem.template.solution, with_cm
        self.system = problem.units
        self.asked = {p.spec.target: p for p in problem.parts if p.spec.target and isinstance(p.key, float)}
        self.has_position = any(self.solution.variables[n].is_position for n in problem.template.symbols)
        self.rounded = {name: step.variable for step in self.solution.steps for name in _rounded_by(step)}
        self.worlds = [problem.values]
        for taught in conventions(problem.template, problem.values, problem.stated):
            self.worlds.append(self.solution.override(problem.values, taught))
        self.named = list({(k.name, k.value): k for w in self.worlds for k in self._named(w)}.values())
        self.by_name = {k.name: k for k in reversed(self.named) if k.role != "side"}
        self.sides = [known for known in self.named if known.role == "side"]
        self.periodic = [known for known in self.named if known.variable and known.variable.period]
        self.sized_givens = {k.name for k in self.named if k.role == "given" and k.value not in (0, 1)}
        self.spellings = Spellings.of(known.variable for known in self.named if known.variable)
        hidden = problem.template.symbols
        self.all = [known for known in (*self.named, *self._pieces()) if known.name not in hidden]
        sized = ((abs(k.value) / scale, Found(k, scale)) for k in self.all for scale in k.scales)
        self._sorted = sorted(sized, key=lambda each: each[0])
        self._sizes = [size for size, _ in self._sorted]

    def near(self, number: float, room: float) -> list[Found]:
        """All that a bare number may be, sign apart."""
        low, high = (bisect_left(self._sizes, abs(number) + end) for end in (-room, room + 1e-300))
        return [found for _, found in self._sorted[low:high]]

    def as_in_chain(self, known: Known) -> Known:
        """A side result may be a step under another name."""
        steps = (each for each in self.by_name.values() if each.role == "step" and known.role == "side")
        alike = (step for step in steps if step.dimension == known.dimension)
        return next((step for step in alike if math.isclose(abs(step.value), abs(known.value))), known)

    def is_in_symbols(self, known: Known) -> bool:
        return not known.drawn_on.isdisjoint(self.problem.template.symbols)

    def has_turns(self, known: Known) -> bool:
        """Whether an angle or a speed of rotation goes into it."""
        inputs = (self.by_name[name] for name in known.drawn_on if name in self.by_name)
        return any(DEGREE in each.scales or each.dimension == Dimension(time=-1) for each in inputs)

    def is_answer(self, known: Known) -> bool:
        """Whether it has the size of a value that a part asks for."""
        keys = (k.value for k in map(self.by_name.get, self.asked) if k and k.dimension == known.dimension)
        return known.role != "given" and any(
            math.isclose(abs(known.value), abs(key), rel_tol=0.02) for key in keys
        )

    def _known(
        self,
        value: float,
        dimension: Dimension,
        role: Role,
        variable: Variable | None,
        drawn_on: frozenset[str],
    ) -> Known:
        scales = usual_scales(dimension, self.system, self.with_cm)
        own = variable.unit(self.system) if variable else None
        is_strain = variable is not None and "strain" in variable.label.lower()
        if dimension == NUMBER and not is_strain and (is_angle(own) or (own is None and abs(value) < 7)):
            scales += (DEGREE,)
        if dimension == NUMBER and own and own.symbol == "%":
            scales += (0.01,)
        if dimension == NUMBER and abs(value) < 0.02 and not is_angle(own):
            scales += (1e-6,)
        given = self.problem.given.get(variable.name) if variable else None
        units = (own, given.unit if isinstance(given, Quantity) else None)
        rounds_to = self.rounded.get(variable.name) if variable else None
        others = {u.scale for u in units if u and not any(math.isclose(u.scale, s) for s in scales)}
        return Known(value, dimension, role, variable, scales + tuple(sorted(others)), drawn_on, rounds_to)

    def _named(self, world: Values) -> Iterator[Known]:
        sides = _side_steps(self.problem.template)
        values = run(tuple((step.name, step.run) for step in sides), dict(world))
        variables = {**self.solution.variables, **{step.name: step.variable for step in sides}}
        rests_on = dict(self.rests_on)
        for step in sides:
            rests_on[step.name] = frozenset().union(*(rests_on.get(name, ()) for name in step.inputs))
        for name, value in values.items():
            variable = variables.get(name)
            if (
                variable
                and isinstance(value, float)
                and isinstance(variable.type, Dimension)
                and abs(value) < 1e50
            ):
                role: Role = "given" if name in self.solution.given else "step" if name in world else "side"
                yield self._known(value, variable.type, role, variable, rests_on[name])

    def _pieces(self) -> Iterator[Known]:
        seen = {(f"{abs(known.value):.6e}", known.dimension) for known in self.named}
        sizes = {k.name: Sized(k.value, k.dimension, frozenset({k.name})) for k in reversed(self.named)}
        for value, dimension, names in formula_pieces(self.problem, sizes):
            if (key := (f"{abs(value):.6e}", dimension)) not in seen and 1e-40 < abs(value) < 1e40:
                seen.add(key)
                drawn_on = frozenset().union(*(self.rests_on.get(name, ()) for name in names))
                yield self._known(value, dimension, "piece", None, drawn_on)

    @cached_property
    def constants(self) -> frozenset[float]:
        """The plain numbers that the chain's formulas hold."""
        nodes = (n for step in self.solution.steps for case in step.cases for n in walk(case.expression))
        return frozenset(abs(node.quantity.value) for node in nodes if node.quantity)

    @cached_property
    def rests_on(self) -> Mapping[str, frozenset[str]]:
        """For each value, itself and all that it is worked from in this problem."""
        found = {name: frozenset({name}) for name in self.solution.given}
        for step in self.solution.steps:
            try:
                found[step.name] = frozenset(self.solution.working(self.problem.values, [step.name]))
            except (Unsolvable, *FAILURES):
                found[step.name] = self.solution.upstream[step.name]
        return found

    @cached_property
    def slipped(self) -> list[tuple[Slip, Values]]:
        values = self.problem.values
        return [(slip, run(slip.plan, dict(values))) for slip in self.problem.template.slips[self.system]]


def _rounded_by(step: Step) -> list[str]:
    expr = step.cases[0].expression
    is_rounding = expr.op == "call" and expr.text in (*STOCK_PICKS, "ceil", "floor")
    return [expr.args[0].text] if is_rounding and expr.args[0].op == "name" else []


@lru_cache(maxsize=64)
def known_values(problem: Problem, with_cm: bool) -> KnownValues:
    return KnownValues(problem, with_cm)


@lru_cache(maxsize=256)
def _side_steps(template: Template) -> tuple[Step, ...]:
    """What else the chapter's formulas can work out from the chain's values."""
    theory, types = template.chapter.theory, dict(template.solution.types)
    endings = {name.rpartition("_")[2] for name in types if "_" in name}
    steps: list[Step] = []
    for suffix in ["", *sorted(ending for ending in endings if ending in ("x", "y", "1", "2", "3"))] * 2:
        for formula in theory.formulas.values():
            binding = theory.variables.suffix_binding(suffix, types)
            variable = theory.variables.suffixed(formula.result, suffix)
            inputs = {binding.get(name, name): formula.types.get(name) for name in formula.inputs}
            if variable.name in types or not inputs or (suffix and binding.keys().isdisjoint(formula.inputs)):
                continue
            if all(name in types and kind and alike(types[name], kind) for name, kind in inputs.items()):
                steps.append(Step.of(formula, variable, binding))
                types[variable.name] = variable.type
    return tuple(steps)
