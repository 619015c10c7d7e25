"""Picking a seed. What a seed draws is frozen, so all newer knowledge acts by passing seeds over."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice
from secrets import randbelow

from pcrit.problems.problem import Problem
from pcrit.problems.sampling.fairness import Fairness
from pcrit.seeded_random import SeededRandom
from pcrit.solver.float_compiler import holds
from pcrit.units.tolerance import Tolerance

MOST_SEEDS = 250
_MOST_UNFAIR = 8
"""In some templates, two mistakes cancel in every draw."""
_MOST_WHEN_PINNED = 8
"""Values that were set by hand may rule out what the template prefers."""


def fresh_seeds(below: int = 10**9) -> Iterator[int]:
    return (randbelow(below) for _ in count())


def preferred(
    draw: Callable[[int], Problem],
    seeds: Iterable[int],
    tolerance: Tolerance | None = None,
    *,
    is_pinned: bool = False,
) -> Problem:
    """The first draw that meets the template's `prefer` and is fair under every mistake, or the best."""
    tried: list[tuple[int, Problem]] = []
    for problem in map(draw, islice(seeds, _MOST_WHEN_PINNED if is_pinned else MOST_SEEDS)):
        template, rng = problem.template, SeededRandom((tried[0][1] if tried else problem).seed, "prefer")
        unmet = sum(
            holds(wish.condition, problem.values) != (rng.below(wish.text, 1000) < 1000 * wish.share)
            for wish in template.preferences
        )
        if problem.warnings or not (unmet or _is_unfair(problem, tolerance)):
            return problem
        tried.append((unmet, problem))
        if sum(not unmet for unmet, _ in tried) == _MOST_UNFAIR:
            break
    return min(tried, key=lambda entry: entry[0])[1]


def _is_unfair(problem: Problem, tolerance: Tolerance | None) -> bool:
    return any(
        Fairness(problem.template, problem.units, problem.values, problem.stated, tolerance).later_faults()
    )
