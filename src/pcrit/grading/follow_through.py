"""Marks for a part that is right given the student's own earlier answers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from math import isclose

from pcrit.grading.judging import Judge
from pcrit.grading.responses import Response
from pcrit.problems.problem import Part
from pcrit.quantities.units import Dimension
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.compiling import FAILURES
from pcrit.solver.expression import Expr, Values
from pcrit.solver.formula import Case
from pcrit.solver.solution import Solution, run
from pcrit.solver.step import Step

_MOST_SUBSETS = 3
"""With more wrong answers than this, a student is taken to have used them all."""


@dataclass(frozen=True, slots=True)
class Answered:
    part: Part
    response: Response
    correct: bool


def carried_forward(judge: Judge, earlier: Sequence[Answered]) -> dict[str, Answered]:
    """The earlier answers that later work can rest on, by the value that each gives."""
    carried = {}
    for answered in earlier:
        variable, value = answered.part.variable, answered.response.value_in(judge.truth[0])
        if variable is not None and (isinstance(value, str) or (value and variable.allows(value))):
            # A value that may be negative keeps its sign: a slip in the sign is no honest base either.
            key = answered.part.key
            if isinstance(value, str) or (isinstance(key, float) and value * key > 0):
                carried[variable.name] = answered
    return carried


def follows_from(judge: Judge, part: Part, response: Response, earlier: Sequence[Answered]) -> list[Part]:
    """The wrongly answered parts from which the response follows. Empty if it follows from none."""
    carried = carried_forward(judge, earlier)
    for name in part.spec.reads if not part.spec.options else ():
        carried.pop(name, None)
    wrong = [name for name, answered in carried.items() if not answered.correct]
    if not wrong:
        return []
    solution = judge.solution
    roads = [
        (route, reach) for route, reach in _roads(solution, part.spec.reads) if not reach.isdisjoint(wrong)
    ]
    roads = [(route, reach) for route, reach in roads if route is None or _agrees(route, judge)]
    for names in _bases(list(carried), wrong) if roads else ():
        answers = {name: carried[name].response for name in names}
        for course in judge.courses:
            worked = judge.carrying(course, answers)
            for route, reach in roads:
                causes = [carried[name].part for name in wrong if name in names and name in reach]
                if causes and _fits(judge, part, response, worked, route):
                    return _nearest(causes, solution)
    return []


def shares_a_slip(
    judge: Judge, part: Part, response: Response, earlier: Sequence[Answered], mistakes: Collection[str]
) -> list[Part]:
    """The earlier part that has paid for this slip already, since it lies in a step that both rest on."""
    wrong = [answered for answered in carried_forward(judge, earlier).values() if not answered.correct]
    upstream, problem = judge.solution.upstream, judge.problem
    for slip in problem.template.slips[problem.units] if wrong else ():
        if slip.mistake.id in mistakes:
            made_here = slip.steps & upstream[part.spec.reads[0]]
            paid = [other for other in wrong if made_here & upstream[other.part.spec.reads[0]]]
            for course in judge.courses if paid else ():
                worlds = [run(slip.plan, world.copy()) for world in course]
                causes = [other.part for other in paid if judge.fits(other.part, other.response, worlds)]
                if causes and judge.fits(part, response, worlds):
                    return causes[:1]
    return []


def _fits(
    judge: Judge, part: Part, response: Response, worked: Sequence[tuple[Values, Values]], route: Step | None
) -> bool:
    if route is not None:
        return judge.fits(
            part, response, [judge.solution.override(world, own, (route,)) for world, own in worked]
        )
    if judge.fits(part, response, [world for world, _ in worked]):
        return True
    # Nothing kept the student's own values away from a boundary, where rounding turns the result.
    world, own = worked[0]
    if response.formula is not None or not any(
        len(step.cases) > 1 or step.picks_from for step in judge.solution.steps
    ):
        return False
    plan = hand_plan(judge.solution, judge.problem.units, rough_pi=True)
    return judge.fits(part, response, [run(tuple(step for step in plan if step[0] not in own), world.copy())])


def _bases(everything: list[str], wrong: list[str]) -> Iterator[Sequence[str]]:
    """All earlier answers first; then some of the wrong ones, since a student may rework the others."""
    yield everything
    sizes = range(len(wrong), 0, -1) if len(wrong) <= _MOST_SUBSETS else (len(wrong), 1)
    for size in sizes:
        yield from (names for names in combinations(wrong, size) if len(names) < len(everything))


def _nearest(causes: list[Part], solution: Solution) -> list[Part]:
    """Leaves out an answer that acts only through a later one."""
    above = {name for part in causes for name in solution.upstream[part.spec.reads[0]] - {part.spec.reads[0]}}
    return [part for part in causes if part.spec.reads[0] not in above]


@lru_cache(maxsize=4096)
def _roads(solution: Solution, wanted: tuple[str, ...]) -> tuple[tuple[Step | None, frozenset[str]], ...]:
    """The solution's own way (None) and each other route, with the values that it rests on."""
    upstream: frozenset[str] = frozenset().union(*(solution.upstream[name] for name in wanted))
    routes = [
        replace(step, cases=(Case(route, ""),))
        for step in solution.steps
        if step.name in upstream
        for route in _routes(step, solution)
    ]
    return (None, upstream), *((r, upstream.union(*(solution.upstream[n] for n in r.inputs))) for r in routes)


def _routes(step: Step, solution: Solution) -> Iterator[Expr]:
    """Those that the formula lists, such as the load from the slenderness; and scaling a like result."""
    yield from (step.bound(route) for route in step.formula.routes if step.can_use(solution.types, route))
    for like in solution.steps:
        same_formula = like.formula.id == step.formula.id and like.name not in solution.upstream[step.name]
        if same_formula and len(step.cases) == 1 and isinstance(step.variable.type, Dimension):
            change = Expr("/", (step.cases[0].expression, like.cases[0].expression))
            yield Expr("*", (Expr("name", text=like.name), change))


def _agrees(route: Step, judge: Judge) -> bool:
    """A route counts only where it gives the key: Euler's formula is no road to a Johnson load."""
    values = judge.problem.values
    try:
        key = values[route.name]
        return isinstance(key, float) and isclose(route.run(values), key, rel_tol=1e-9)
    except FAILURES:
        return False
