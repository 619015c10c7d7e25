"""The derived mistakes of a step, of a given and of an answer. Each is made when it is first needed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations
from math import isclose

from pcrit.errors import PcritError
from pcrit.grading.causes.kinds import KINDS, Edit
from pcrit.grading.causes.neighbours import neighbours, other_ways
from pcrit.grading.causes.rewrites import rewrites
from pcrit.grading.causes.setting import Setting
from pcrit.grading.causes.stand_ins import is_diameter, likeness, misread, other_givens, stand_ins, swap
from pcrit.grading.causes.standard_results import standard_results
from pcrit.grading.causes.trees import number, scaled, total
from pcrit.solver.dimensions import Equation
from pcrit.solver.expression import Expr, name, names_in, walk
from pcrit.solver.float_compiler import Compiled, compile_expression
from pcrit.solver.formula import Mistake
from pcrit.solver.linear import coefficients
from pcrit.solver.step import Step
from pcrit.templates.template import Template
from pcrit.units.unit import FORCE, LENGTH, NUMBER, Dimension, UnitSystem, working_unit

_WHOLE_NUMBERS = ("next_size", "previous_size", "floor", "ceil")
_BY_ROUTE = 0.4
"""How many take another route than the solution's, beside those who take that."""


@dataclass(frozen=True, eq=False)
class Derived:
    """One derived mistake, made in one way. Several ways can share a `mistake.id`."""

    mistake: Mistake
    weight: float
    changes: Mapping[str, Expr]
    """What takes the place of each step's formula, or of each given."""
    route: Expr | None = None
    """The right formula that it spoils, where that is not the solution's own."""

    @cached_property
    def functions(self) -> Mapping[str, Compiled]:
        return {each: compile_expression(expr) for each, expr in self.changes.items()}


setting_of = lru_cache(maxsize=1024)(Setting)


def _derived(
    edit: Edit, place: str, where: str, changes: Mapping[str, Expr], route: Expr | None = None
) -> Derived:
    mistake_id = ":".join(filter(None, (edit.kind, place, edit.detail)))
    mistake = Mistake(mistake_id, edit.summary + where, KINDS[edit.kind].advice, screens=False)
    return Derived(mistake, edit.weight, changes, route)


@lru_cache(maxsize=8192)
def is_stepwise(step: Step) -> bool:
    """Whether it jumps between a few values, on each of which any number of mistakes would land."""
    return not isinstance(step.variable.type, Dimension | Equation) or any(
        node.op == "call" and node.text in _WHOLE_NUMBERS
        for case in step.cases
        for node in walk(case.expression)
    )


@lru_cache(maxsize=16384)
def of_step(template: Template, units: UnitSystem, step_name: str, case: int = 0) -> tuple[Derived, ...]:
    """The ways to get one case of one step wrong, by the solution's formula or by another route to it."""
    setting, solution = setting_of(template, units), template.solution
    step = solution.step[step_name]
    whole = step.cases[case].expression
    if whole.op == "solved":
        return tuple(
            _derived(edit, step_name, "", {step_name: edit.expr}) for edit in _of_unknown(setting, step)
        )
    if is_stepwise(step) or not any(n.op in ("name", "unknown") for n in walk(whole)):
        return ()
    edits: list[tuple[Edit, Expr | None]] = [
        (edit, None)
        for edit in (
            *rewrites(setting, whole),
            *stand_ins(setting, step, whole),
            *neighbours(setting, step, whole),
            *standard_results(setting, step),
        )
    ]
    routes = [step.bound(route) for route in step.formula.routes if step.can_use(solution.types, route)]
    for route, share in (*((r, _BY_ROUTE) for r in routes), *((way, 1) for way in other_ways(whole))):
        if not any(step_name in solution.upstream[each] for each in names_in(route)):
            edits += [(e._replace(weight=e.weight * share), route) for e in rewrites(setting, route)]
    where = (
        f" in {setting.named(step_name)}"
        if whole.op == "equation"
        else f" when finding {setting.named(step_name)}"
    )
    found: dict[Expr, Derived] = {}
    for edit, by in sorted(_told_apart(edits), key=lambda pair: -pair[0].weight):
        if edit.expr != whole and edit.expr not in found and _is_linear(edit.expr):
            found[edit.expr] = _derived(edit, step_name, where, {step_name: edit.expr}, by)
    return tuple(found.values())


def _told_apart(edits: Iterable[tuple[Edit, Expr | None]]) -> Iterator[tuple[Edit, Expr | None]]:
    """Edits that read differently get different ids, numbered as they stand in the formula."""
    said: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    for edit, route in edits:
        alike = said[edit.kind, edit.detail]
        place = alike.setdefault(edit.summary, len(alike) + 1)
        yield edit._replace(detail=f"{edit.detail}-{place}") if place > 1 else edit, route


def _of_unknown(setting: Setting, step: Step) -> Iterator[Edit]:
    """Its equations have their own mistakes. This is what comes of writing none."""
    equations = setting.types[step.cases[0].expression.args[0].text]
    assert isinstance(equations, Equation)
    shares = sum(kind == step.variable.type for _, kind in equations.unknowns)
    is_load = step.variable.type in (FORCE, FORCE.times(LENGTH))
    for given in setting.solution.given if is_load and shares > 1 else ():
        if setting.types[given] == step.variable.type and given in setting.solution.upstream[step.name]:
            loads = setting.numbered(given.rpartition("_")[0])
            did = f"shared {'the whole load' if len(loads) > 1 else setting.named(given)} equally"
            whole = total([(name(each), 1) for each in loads or [given]])
            for sign in (1, -1) if given not in loads[1:] else ():
                yield Edit("shared-equally", given, did, 1.2, scaled(whole, sign / shares))
    yield from standard_results(setting, step)


def _is_linear(expr: Expr) -> bool:
    try:
        return expr.op != "equation" or bool(coefficients(expr))
    except PcritError:
        return False


def repeated(template: Template, units: UnitSystem, cases: Mapping[str, int]) -> Iterator[Derived]:
    """One who gets a formula wrong does so each time: in A_1, in A_2 and in A_3."""
    setting, alike = setting_of(template, units), defaultdict(list)
    for step_name, case in cases.items():
        step = template.solution.step[step_name]
        alike[_shape(step.cases[case].expression), step.variable.type].append(step_name)
    for names in (names for names in alike.values() if len(names) > 1):
        ways: dict[tuple[str, Expr], dict[str, Derived]] = defaultdict(dict)
        for each in names:
            order = names_in(template.solution.step[each].cases[cases[each]].expression)
            for derived in of_step(template, units, each, cases[each]):
                ways[derived.mistake.id.partition(":")[0], _shape(derived.changes[each], order)][each] = (
                    derived
                )
        for group in (group for group in ways.values() if len(group) == len(names)):
            first = group[names[0]]
            others = ", ".join(setting.symbol(each) for each in names[1:])
            mistake = first.mistake
            mistake = Mistake(
                f"{mistake.id}:each", f"{mistake.summary}, and likewise for {others}", mistake.advice
            )
            yield Derived(mistake, 1.5 * first.weight, {each: group[each].changes[each] for each in names})


def _shape(expr: Expr, order: tuple[str, ...] | None = None) -> Expr:
    """With its names numbered, so that two uses of one formula are equal."""
    order = names_in(expr) if order is None else order
    if expr.op == "name":
        return name(str(order.index(expr.text))) if expr.text in order else expr
    return expr._replace(args=tuple(_shape(arg, order) for arg in expr.args))


def of_givens(template: Template, units: UnitSystem, givens: Iterable[str]) -> Iterator[Derived]:
    """A given that is misread is wrong in every step that uses it."""
    setting = setting_of(template, units)
    names = [each for each in givens if isinstance(setting.types[each], Dimension)]
    for right in names:
        for edit in (*other_givens(setting, right), *misread(setting, right)):
            yield _derived(edit._replace(weight=1.3 * edit.weight), right, "", {right: edit.expr})
        kind = setting.types[right]
        is_action = isinstance(kind, Dimension) and (
            kind.temperature == 1 or (kind.force and kind.length >= -1)
        )
        is_action = is_action or right in template.solution.signed
        if is_action or kind == LENGTH:
            edit = Edit(
                "given-ignored", "", f"left out {setting.named(right)}", 1.3 if is_action else 0.5, number(0)
            )
            yield _derived(edit, right, "", {right: edit.expr})
    for first, second in combinations(names, 2):
        if both := swap(setting, first, second):
            yield _derived(both, first, "", {first: name(second), second: name(first)})


@lru_cache(maxsize=4096)
def of_answer(template: Template, units: UnitSystem, target: str) -> tuple[Derived, ...]:
    """The right working, but another of its values written down, or this one in another unit."""
    setting, solution = setting_of(template, units), template.solution
    variable, found = solution.variables[target], []
    if not isinstance(variable.type, Dimension):
        return ()
    unit, asked = variable.unit(units), setting.named(target)
    for other in (step for step in solution.steps if step.name != target):
        kind, is_earlier = other.variable.type, other.name in solution.upstream[target]
        did = f"stopped at {setting.named(other.name)}, short of {asked}" if is_earlier else ""
        did = did or f"gave {setting.named(other.name)} in place of {asked}"
        if kind == variable.type:
            weight = (2.5 if is_earlier else 1.2) * max(likeness(setting, target, other.name), 0.5)
            found.append(Edit("other-result", other.name, did, weight, name(other.name)))
        elif isinstance(kind, Dimension) and is_earlier and not template.symbols:
            weight = 0.8 if other.name in solution.step[target].inputs else 0.25
            as_shown = scaled(
                name(other.name), unit.scale / other.variable.unit(units).scale, variable.type.over(kind)
            )
            found.append(Edit("other-result", other.name, did, weight, as_shown))
    for given in sorted(template.stated):
        if solution.types.get(given) == variable.type != NUMBER:
            did = f"gave {setting.named(given)} in place of {asked}"
            found.append(Edit("other-result", given, did, likeness(setting, target, given), name(given)))
    if is_diameter(setting, target):
        did = f"gave the radius in place of {asked}"
        found.append(Edit("half-or-double", "result", did, 2.0, scaled(name(target), 0.5)))
    if units == "us" and variable.type.length and not template.symbols:
        for feet in (12, 1 / 12):
            did = f"mixed feet and inches when finding {asked}"
            found.append(Edit("unconverted", "feet", did, 1.0, scaled(name(target), feet)))
    factor = unit.scale / working_unit(variable.type, units).scale
    if not isclose(factor, 1) and not template.symbols:
        did = f"did not convert {asked} to the unit that is asked for"
        found.append(Edit("unconverted", "result", did, 1.5, scaled(name(target), factor)))
    return tuple(_derived(edit, target, "", {target: edit.expr}) for edit in found)


def derived_mistake(template: Template, mistake_id: str) -> Mistake | None:
    """The mistake of this id, if the template has it."""
    _, place, *_ = *mistake_id.split(":"), ""
    solution = template.solution
    for units in template.unit_systems if place in solution.variables else ():
        if place in solution.given:
            found: Iterable[Derived] = of_givens(template, units, solution.given)
        elif mistake_id.endswith(":each"):
            once = derived_mistake(template, mistake_id.removesuffix(":each"))
            return once and Mistake(
                mistake_id, f"{once.summary}, and likewise in the steps like it", once.advice
            )
        else:
            cases = range(len(solution.step[place].cases))
            found = (
                *of_answer(template, units, place),
                *(d for c in cases for d in of_step(template, units, place, c)),
            )
        for derived in found:
            if derived.mistake.id == mistake_id:
                return derived.mistake
    return None
