"""The odds on each derived mistake against chance, and which of them are strong enough to name.

The mistakes share one whole of likelihood, by their weights. So the more a problem has, the better each
must match, and at odds of n to 1 no more than one stray answer in n can be given a cause.
"""

from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

from pcrit.grading.causes.derivation import Derived
from pcrit.grading.causes.evidence import Typed
from pcrit.grading.causes.landings import Trial
from pcrit.solver.expression import Values
from pcrit.solver.formula import Variable

_LEAST_TOTAL = 25.0
"""A short formula has few derived mistakes, but can be got wrong in other ways as well."""
_CHANGED = 0.005
_OTHER_COURSE = 0.3
_COURSE_REACH = 0.06
_RIVAL = 0.5
"""A mistake with this share of the best one's odds is named beside it."""


class Fit(NamedTuple):
    derived: Derived
    landing: float
    odds: float


def weighed(
    trials: Sequence[Trial], courses: Sequence[Values], variable: Variable, typed: Typed
) -> list[Fit]:
    """The trials that land near the typed number. `courses` is the chain as each course works it."""
    world, target, value = courses[0], variable.name, typed.value
    right = world[target]
    assert isinstance(right, float)
    # Where only a size is asked for, a student drops a minus sign that a mistake brought.
    is_size = variable.positive is None and variable.period is None and right > 0 < value
    reach = (typed.reach if len(courses) == 1 else _COURSE_REACH) * abs(value)
    total, near = 0.0, []
    for trial in trials:
        landing = trial.landing(world, target)
        if not isinstance(landing, float) or not landing or abs(landing - right) <= _CHANGED * abs(right):
            continue
        total += trial.derived.weight
        seen = abs(landing) if is_size else variable.nearest(landing, value) if variable.period else landing
        if abs(seen - value) <= reach and trial.applies(world):
            chance = typed.chance_from(seen)
            for course in courses[1:]:
                if isinstance(other := trial.landing(course, target), float):
                    chance = max(chance, _OTHER_COURSE * typed.chance_from(other * seen / landing))
            near.append((trial.derived, seen, chance * (0.5 if seen == -landing else 1)))
    anyway = typed.chance_anyway(right) * max(total, _LEAST_TOTAL)
    return [Fit(derived, landing, derived.weight * chance / anyway) for derived, landing, chance in near]


def likeliest(fits: Sequence[Fit], least_odds: float) -> list[Fit]:
    """The best, and its close rivals. Empty unless they stand out from chance and from the rest."""
    by_id: dict[str, Fit] = {}
    for fit in sorted(fits, key=lambda fit: -fit.odds):
        by_id.setdefault(fit.derived.mistake.id, fit)
    if not by_id:
        return []
    best, *rest = by_id.values()
    # Mistakes that give the very same number are often one mistake, put in other words.
    same = [fit for fit in rest if isclose(fit.landing, best.landing, rel_tol=1e-9)]
    if best.odds + min(best.odds, sum(fit.odds for fit in same) / 2) < least_odds:
        return []
    return [best, *(fit for fit in rest if fit.odds >= _RIVAL * best.odds)]
