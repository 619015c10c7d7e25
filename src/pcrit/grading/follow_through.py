"""Marks for a part that is right given the student's own earlier answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from math import inf, isclose

from pcrit.grading.judge import Judge, Worlds
from pcrit.parts.kind import OwnWork
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.problems.sampling.fairness import UNCHANGED
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.expression import Expr, Values
from pcrit.solver.float_compiler import FAILURES
from pcrit.solver.formula import Case
from pcrit.solver.slips import Slip
from pcrit.solver.solution import Solution, run
from pcrit.solver.step import Step
from pcrit.units.tolerance import Tolerance
from pcrit.units.unit import Dimension

_MOST_SUBSETS = 4
"""With more stray answers than this, only the likeliest sets of them are tried."""
_ROUNDING = 0.005
"""An answer this near the key may be the key itself, to three figures."""
_SLIP_REACH = 0.12
"""How far rounding can carry mistaken work from the mistake's own value."""
_CLOSELY = Tolerance("relative", 0.01, "1%")


@dataclass(frozen=True, slots=True)
class Answered:
    part: Part
    response: Response
    correct: bool
    error: float
    """Its distance from the key, as a share of the key. Infinite for a wrong pick."""

    @property
    def strays(self) -> bool:
        """Follow-through goes by this, and not by `correct`, so that no tolerance can take it away."""
        return self.error > _ROUNDING


def carried_forward(judge: Judge, earlier: Sequence[Answered]) -> dict[str, Answered]:
    """The earlier answers that later work can rest on, by the value that each gives."""
    carried: dict[str, Answered] = {}
    for answered in earlier:
        carried |= _each_value(judge, answered)
        variable, key = answered.part.variable, answered.part.key
        value = answered.response.value_in(judge.truth[0])
        if variable is None or not value:
            continue
        if isinstance(value, str) or (
            isinstance(key, float)
            and variable.allows(value)
            and (value * key > 0 or variable.name in judge.solution.signed)
        ):
            carried[variable.name] = answered
    return carried


def _each_value(judge: Judge, answered: Answered) -> dict[str, Answered]:
    """An answer that holds several values, as one answer for each."""
    each = {}
    for name, value in answered.part.kind.values_given(answered.part, answered.response).items():
        key = judge.problem.values.get(name)
        error = 0.0 if value == key else abs(value / key - 1) if isinstance(key, float) and key else inf
        each[name] = Answered(answered.part, Response("", value), error <= _ROUNDING, error)
    return each


def own_work(judge: Judge, part: Part, earlier: Sequence[Answered]) -> OwnWork:
    """For a part that is marked piece by piece."""
    carried, solution, truth = carried_forward(judge, earlier), judge.solution, judge.truth
    roads = _roads(solution, (*part.spec.reads, *part.kind.also_reads(part)))
    roads = tuple((route, reach) for route, reach in roads if route is None or _agrees(route, judge))
    stray = [name for name, each in carried.items() if each.strays and any(name in r for _, r in roads)]
    worlds: list[tuple[Values, tuple[Part, ...]]] = []
    for names in _bases(carried, stray) if stray else ():
        worked = judge.carrying(truth, {name: carried[name].response for name in names})
        for route, reach in roads:
            if causes := _nearest({n: carried[n].part for n in stray if n in names and n in reach}, solution):
                worlds.append((_by_road(solution, worked, route)[0], tuple(causes)))
    # A slip that an earlier number has answered for may show here by another way than through that number.
    numbers = [other for other in earlier if other.strays and other.part.kind.is_number]
    for slip in judge.problem.template.slips[judge.problem.units] if numbers else ():
        slipped = [run(slip.plan, truth[0].copy())]
        shown = (other for other in numbers if not slip.reaches.isdisjoint(other.part.spec.reads))
        worlds += [(slipped[0], (o.part,)) for o in shown if _shows(judge, o.part, o.response, slipped, slip)]
    _, values = judge.carrying(truth, {name: each.response for name, each in carried.items()})[0]
    wrong = [(other.part, other.response) for other in earlier if other.strays or not other.correct]
    return OwnWork(wrong, values if stray else {}, worlds)


def follows_from(judge: Judge, part: Part, response: Response, earlier: Sequence[Answered]) -> list[Part]:
    """The parts from whose answers the response follows. Empty if it follows from none."""
    carried = carried_forward(judge, earlier)
    for name in part.spec.reads if not part.spec.options else ():
        # To read a value off one's own diagram is no second mistake.
        if name in carried and not carried[name].part.kind.has_pieces:
            del carried[name]
    solution = judge.solution
    roads = _roads(solution, part.spec.reads)
    stray = [name for name, answered in carried.items() if answered.strays]
    roads_off = [(route, reach) for route, reach in roads if not reach.isdisjoint(stray)]
    roads_off = [(route, reach) for route, reach in roads_off if route is None or _agrees(route, judge)]
    for names in _bases(carried, stray) if roads_off else ():
        answers = {name: carried[name].response for name in names}
        for course in judge.courses:
            worked = judge.carrying(course, answers)
            for route, reach in roads_off:
                causes = {name: carried[name].part for name in stray if name in names and name in reach}
                if causes and _fits(judge, part, response, worked, route):
                    return _nearest(causes, solution)
    for other in (other for other in earlier if other.strays):
        if read_off := other.part.kind.values_read_off(other.part, other.response):
            worlds = [solution.override(world, read_off) for world in judge.truth]
            if judge.fits(part, response, worlds):
                return [other.part]
    # Rounding alone matters where a subtraction or a boundary blows it up, so it must fit the answer well.
    near = {name: answered for name, answered in carried.items() if UNCHANGED < answered.error <= _ROUNDING}
    for route, reach in roads if near else ():
        rounded = {name: answered for name, answered in near.items() if name in reach}
        for course in judge.courses if rounded and (route is None or _agrees(route, judge)) else ():
            worked = judge.carrying(course, {name: answered.response for name, answered in rounded.items()})
            worlds = _by_road(solution, worked, route)
            if judge.fits(part, response, worlds) and judge.fits(part, response, worlds, _CLOSELY):
                return _nearest({name: answered.part for name, answered in rounded.items()}, solution)
    return []


def shares_a_slip(judge: Judge, part: Part, response: Response, earlier: Sequence[Answered]) -> Part | None:
    """The earlier part that shows the same slip, and so has answered for it already."""
    stray, problem = [answered for answered in earlier if answered.strays], judge.problem
    for slip in problem.template.slips[problem.units] if stray else ():
        if slip.reaches.isdisjoint(part.spec.reads):
            continue
        touched = [other for other in stray if not slip.reaches.isdisjoint(other.part.spec.reads)]
        for course in judge.courses if touched else ():
            worlds = [run(slip.plan, world.copy()) for world in course]
            for other in touched if _shows(judge, part, response, worlds, slip) else ():
                if _shows(judge, other.part, other.response, worlds, slip):
                    return other.part
    return None


def shares_a_sense(judge: Judge, part: Part, response: Response, earlier: Sequence[Answered]) -> Part | None:
    """The first of the earlier parts, if it, they and this one all take the wrong sense as positive."""
    alike = [each for each in earlier if part.positive and each.part.positive == part.positive]
    for asked, answer in [*((each.part, each.response) for each in alike), (part, response)] if alike else ():
        mirrored = [
            world | {name: -value for name in asked.spec.reads if isinstance(value := world[name], float)}
            for world in judge.truth
        ]
        if judge.is_correct(asked, answer) or not judge.fits(asked, answer, mirrored):
            return None
    return alike[0].part if alike else None


def _shows(judge: Judge, part: Part, response: Response, slipped: Worlds, slip: Slip) -> bool:
    """Whether the response is what the slip gives, and is nearer to that than to the key."""
    if part.options:
        return judge.fits(part, response, slipped)
    if part.kind.error(part, response, slipped) >= min(
        part.kind.error(part, response, judge.truth), _SLIP_REACH
    ):
        return False
    if judge.fits(part, response, slipped):
        return True
    plan = hand_plan(judge.solution, judge.problem.units, rough_pi=True, swaps=slip.swaps)
    return response.formula is None and judge.fits(part, response, [run(plan, slipped[0].copy())])


def _by_road(solution: Solution, worked: Sequence[tuple[Values, Values]], route: Step | None) -> list[Values]:
    return [solution.override(world, own, (route,)) if route else world for world, own in worked]


def _fits(
    judge: Judge, part: Part, response: Response, worked: Sequence[tuple[Values, Values]], route: Step | None
) -> bool:
    if judge.fits(part, response, _by_road(judge.solution, worked, route)):
        return True
    if route is not None:
        return False
    # Nothing kept the student's own values away from a boundary or a near cancellation, where rounding tells.
    world, own = worked[0]
    is_touchy = judge.solution.signed or any(len(s.cases) > 1 or s.picks_from for s in judge.solution.steps)
    if response.formula is not None or not is_touchy:
        return False
    plan = hand_plan(judge.solution, judge.problem.units, rough_pi=True)
    return judge.fits(part, response, [run(tuple(step for step in plan if step[0] not in own), world.copy())])


def _bases(carried: Mapping[str, Answered], stray: list[str]) -> Iterator[Sequence[str]]:
    """All earlier answers first; then some of the stray ones, since a student may rework the others."""
    yield list(carried)
    subsets: list[Sequence[str]]
    if len(stray) <= _MOST_SUBSETS:
        subsets = [names for size in range(len(stray), 0, -1) for names in combinations(stray, size)]
    else:
        worst = sorted(stray, key=lambda name: -carried[name].error)
        subsets = [*(worst[:size] for size in range(len(stray), 1, -1)), *([name] for name in stray)]
    yield from (names for names in subsets if len(names) < len(carried))


def _nearest(causes: Mapping[str, Part], solution: Solution) -> list[Part]:
    """Leaves out an answer that acts only through a later one. `causes` is by the value that each gives."""
    above = {name for cause in causes for name in solution.upstream[cause] - {cause}}
    return list(dict.fromkeys(part for name, part in causes.items() if name not in above))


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
