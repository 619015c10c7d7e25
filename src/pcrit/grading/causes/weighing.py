"""The odds on each derived mistake against chance, and which of them are strong enough to name.

The mistakes share one whole of likelihood, by their weights. So the more a problem has, the better each
must match.
"""

from collections.abc import Sequence
from math import inf, isclose, nan
from typing import NamedTuple

from pcrit.grading.causes.landings import Trial
from pcrit.grading.causes.sifting import Sieve
from pcrit.grading.causes.typed_precision import Typed
from pcrit.solver.expression import Values
from pcrit.solver.formula import Variable
from pcrit.solver.solution import Solution

_LEAST_TOTAL = 25.0
"""A short formula has few derived mistakes, but can be got wrong in other ways as well."""
_OTHER_COURSE = 0.3
_COURSE_REACH = 0.06
_KNOCKED_OUT = 0.1
_NUDGE, _GOLDEN, _ALIKE = 0.2, 0.618034, 0.003
_RIVAL = 0.45
"""A mistake with this share of the best one's odds is named beside it."""
_LEAST_SHARE = 0.6
"""Of the odds on all that give the answer, those that are named must hold this much."""


class Fit(NamedTuple):
    trial: Trial
    odds: float


def weighed(sieve: Sieve, courses: Sequence[Values], variable: Variable, typed: Typed) -> list[Fit]:
    """The trials that land near the typed number. `courses` is the chain as each course works it."""
    world, target, value = courses[0], variable.name, typed.value
    right = world[target]
    assert isinstance(right, float)
    # After an absurd earlier answer, a ratio can be too small or too large to hold.
    if right and not 1e-60 < abs(right) < 1e60:
        return []
    # Where only a size is asked for, a student drops a minus sign that a mistake brought.
    is_size = variable.positive is None and variable.period is None and right > 0 < value
    reach = typed.reach if len(courses) == 1 else max(typed.reach, _COURSE_REACH)
    sizes = (0, inf) if variable.period else (abs(value) * (1 - reach), abs(value) * (1 + reach))
    (total, sifted), near = sieve.sift(world, *sizes), []
    for trial in sifted:
        landing = trial.landing(world, target)
        if not landing:
            continue
        seen = abs(landing) if is_size else variable.nearest(landing, value) if variable.period else landing
        if abs(seen - value) <= reach * abs(value) and not isclose(seen, right) and trial.applies(world):
            chance = typed.chance_from(seen)
            for other in filter(None, (trial.landing(course, target) for course in courses[1:])):
                chance = max(chance, _OTHER_COURSE * typed.chance_from(other * seen / landing))
            chance *= 0.5 if seen == -landing else 1
            near.append((trial, chance * (_KNOCKED_OUT if _knocks_out(trial, world, seen, right) else 1)))
    anyway = typed.chance_anyway(right) * max(total, _LEAST_TOTAL) if near else 1
    return [Fit(trial, trial.weight * chance / anyway) for trial, chance in near]


def _knocks_out(trial: Trial, world: Values, landing: float, right: float) -> bool:
    """A value that is absurd, where the answer is not, has only swamped a term or made one vanish."""
    name, function = (trial.misread or trial.plan)[0]
    before, after = world[name], function(world)
    if not (
        isinstance(before, float) and before and after and 0.1 * abs(right) < abs(landing) < 10 * abs(right)
    ):
        return False
    return not 0.01 < abs(after / before) < 100


def likeliest(fits: Sequence[Fit], least_odds: float, solution: Solution, world: Values) -> list[Fit]:
    """The best, and a close rival. Empty unless they stand out from chance and from the rest."""
    by_id: dict[str, Fit] = {}
    for fit in sorted(fits, key=lambda fit: -fit.odds):
        if fit.odds > least_odds / 10:
            by_id.setdefault(fit.trial.derived.mistake.id, fit)
    groups = sorted(_alike(list(by_id.values()), solution, world), key=lambda group: -_odds(group))
    if not groups or (best := _odds(groups[0])) < least_odds:
        return []
    named = [group for group in groups[:2] if _odds(group) >= _RIVAL * best]
    if sum(map(_odds, named)) < _LEAST_SHARE * sum(map(_odds, groups)):
        return []
    if len(named) > 1:
        return [group[0] for group in named]
    first, *rest = named[0]
    return [first, *[fit for fit in rest if fit.odds >= _RIVAL * first.odds and _differ(first, fit)][:1]]


def _odds(group: Sequence[Fit]) -> float:
    return group[0].odds + min(group[0].odds, sum(fit.odds for fit in group[1:]) / 2)


def _alike(fits: list[Fit], solution: Solution, world: Values) -> list[list[Fit]]:
    """Together, those that agree for other givens too. They are often one mistake, put in other words."""
    if len(fits) < 2:
        return [fits] if fits else []
    givens = {name: world[name] for name in solution.given if name in world}
    for place, (name, value) in enumerate(givens.items(), 1):
        if isinstance(value, float):
            givens[name] = value * (1 + _NUDGE * (place * _GOLDEN % 1))
    nudged = world | solution.evaluate(givens)
    groups: list[tuple[float, list[Fit]]] = []
    for fit in fits:
        landing = abs(fit.trial.landing(nudged, fit.trial.plan[-1][0]) or nan)
        if group := next((group for at, group in groups if isclose(at, landing, rel_tol=_ALIKE)), None):
            group.append(fit)
        else:
            groups.append((landing, [fit]))
    return [group for _, group in groups]


def _differ(first: Fit, second: Fit) -> bool:
    """To leave K out of L_e is to use L for L_e. To leave π out of I is not to leave it out of P_cr."""
    one, other = first.trial.derived, second.trial.derived
    kinds = [each.mistake.id.partition(":")[0] for each in (one, other)]
    restates = {"wrong-value", "other-result", "given-ignored", "given-sign", "unconverted"}
    return one.changes.keys().isdisjoint(other.changes) and restates.isdisjoint(kinds)
