"""How far three-figure work can carry each of a key's ends, and then each piece's peak."""

from functools import lru_cache
from math import floor, log10

from pcrit.parts.diagrams.curve import Frame, value_names
from pcrit.problems.problem import Problem
from pcrit.solver.expression import Values
from pcrit.solver.solution import run
from pcrit.units.rounding import round_figures
from pcrit.units.unit import LENGTH, Dimension


@lru_cache(maxsize=64)
def rounding_drifts(problem: Problem, frame: Frame) -> list[float]:
    solution, values, diagram = problem.template.solution, problem.values, frame.diagram
    names = [*value_names(diagram), *((piece.peak or piece)[1] for piece in diagram.pieces)]
    earlier = frozenset().union(*(solution.upstream[name] for name in names))
    force, worlds = 0.0, []
    for name, variable in solution.variables.items():
        value = values.get(name)
        if name in earlier and isinstance(variable.type, Dimension) and isinstance(value, float):
            if variable.type.times(LENGTH) == frame.unit.dimension:
                force = max(force, abs(value))
            if name in solution.step:
                scale = variable.unit(problem.units).scale
                worlds.append(
                    solution.override(values, {name: float(round_figures(value / scale, 3)) * scale})
                )
    # No step's rounding may be counted on to cancel another's. Worked by hand, equations are rounded too.
    by_hand = run(problem.template.hand_plans[problem.units][0], values.copy())
    return [
        max(sum(_gap(name, world, values) for world in worlds), _gap(name, by_hand, values))
        + _of_a_cut(frame, force, arm)
        for name, arm in zip(names, _arms(frame, values), strict=True)
    ]


def _gap(name: str, world: Values, truth: Values) -> float:
    value, key = world.get(name), truth.get(name)
    return abs(value - key) if isinstance(value, float) and isinstance(key, float) else 0.0


def _arms(frame: Frame, values: Values) -> list[float]:
    peaks = (values.get(piece.peak.place) if piece.peak else None for piece in frame.diagram.pieces)
    arms = [*(x for span in frame.spans for x in span), *(x if isinstance(x, float) else 0.0 for x in peaks)]
    if values.get(frame.diagram.pieces[0].start):
        arms[0] = frame.spans[-1][1]  # a wall's moment comes from the moments of the whole member
    return arms if frame.places else [0.0] * len(arms)


def _of_a_cut(frame: Frame, force: float, arm: float) -> float:
    """Its terms, such as a reaction times its arm, may be far larger than what is left of their sum."""
    scale = frame.unit.scale
    return arm * _last_figure(force, scale / frame.length_unit.scale) / 2 + _last_figure(force * arm, scale)


def _last_figure(value: float, scale: float) -> float:
    """One in its third figure, or in that of a neighbour just past a power of ten."""
    return scale * 10.0 ** (floor(log10(1.3 * value / scale)) - 2) if value > 0 else 0.0
