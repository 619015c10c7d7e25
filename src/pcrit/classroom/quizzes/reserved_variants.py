"""The third of a template's variants that graded work keeps to, where a class would use them all up.

It is the same for every quiz, so however many are open, the rest is free for practice.
"""

from collections import Counter
from collections.abc import Callable
from math import comb, isqrt

from pcrit.problems.problem import Problem
from pcrit.seeded_random import derive_seed
from pcrit.templates.template import Template

FEW_FOR_A_QUIZ = 600
"""With fewer variants than this, 300 papers take well over a third of them."""
FEW_FOR_HOMEWORK = 2500
_RESERVED_ONE_IN = 3
_FEWEST_ON_EACH_SIDE = 3
_REPEATS_WHEN_FEW = 6

Results = tuple[tuple[str, object], ...]


def results_of(problem: Problem) -> Results:
    """What its answers follow from. Draws that agree in these are one variant, whatever else differs."""
    return tuple((name, rounded(problem.values[name])) for name in problem.template.wanted)


def rounded(value: object) -> object:
    """Two routes to one number differ in its last bits."""
    return f"{value:.7e}" if isinstance(value, float) else value


def is_unvarying(template: Template) -> bool:
    """A formula, or a fact to recall, is the same whatever numbers are drawn."""
    return any(part.kind.is_symbolic or (part.options and not part.reads) for part in template.parts)


def is_reserved(problem: Problem) -> bool:
    return _holds(results_of(problem))


def _holds(results: Results) -> bool:
    return derive_seed("reserved", repr(results)) % _RESERVED_ONE_IN == 0


def is_worth_reserving(draw: Callable[[int], Problem], few: int) -> bool:
    """Whether there are few variants, going by how often draws repeat, and yet enough to share out."""
    draws = isqrt(2 * _REPEATS_WHEN_FEW * few)
    seen = Counter(results_of(draw(seed)) for seed in range(draws))
    repeats, reserved = sum(comb(count, 2) for count in seen.values()), sum(map(_holds, seen))
    return repeats >= _REPEATS_WHEN_FEW and min(reserved, len(seen) - reserved) >= _FEWEST_ON_EACH_SIDE
