"""Which mistake, listed or derived, gives the student's answer. None is named that chance might."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, combinations
from math import isclose, log

from pcrit.grading.causes.search import ODDS, derived_causes
from pcrit.grading.causes.typed_precision import Typed
from pcrit.grading.follow_through import Answered, carried_forward
from pcrit.grading.judge import Judge, Worlds, tolerance_of
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.problems.sampling.fairness import UNCHANGED
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.formula import Mistake
from pcrit.solver.slips import Slip
from pcrit.solver.solution import Plan, run
from pcrit.templates.template import Template
from pcrit.units.angles import equivalents
from pcrit.units.tolerance import EXACT
from pcrit.units.unit import UnitSystem

WINDOW = 0.02
"""How near a mistake's value an answer must be: three-figure work strays this far."""
PAIR_WINDOW = 0.006
CHANCE_BUDGET = 0.07
"""The share of wild guesses, from a hundredth of the key to a hundred times it, that may get a cause."""
_GUESS_RANGE = log(100)
_NARROWEST = 0.012
_WIDEST = 0.12
_DRIFT_FACTOR = 1.3
_DOUBLES_ODDS = 0.05
_LOOSE = 0.005
"""A listed mistake that is this much further off than rounding explains gives way to an exact derived one."""


@dataclass(frozen=True, slots=True)
class Diagnosis:
    mistakes: tuple[Mistake, ...]
    together: bool = False
    """Whether all were made. Otherwise any one of them gives the answer."""
    unlikely: tuple[Mistake, ...] = ()
    """These give the answer too, but the feedback leaves them out."""
    earns_credit: bool = True
    """Whether one listed mistake gives the answer. Nothing else earns a quiz's `mistake_credit`."""
    steps: tuple[str, ...] = ()
    """Where the likeliest was made."""
    distance: float = 0.0
    """From the answer to what the nearest of them gives, as a share of that."""


def unlikely(mistake: Mistake, ratio_to_key: float) -> bool:
    """A mix-up of units that leaves the answer plausible has only knocked one side out of a min()."""
    return mistake.system is not None and 0.1 < ratio_to_key < 10


def diagnose(judge: Judge, part: Part, response: Response, answers: Sequence[Answered]) -> Diagnosis | None:
    """`answers` holds every part that could be read, in order."""
    target = part.spec.target
    if target is None or (response.value is None and response.formula is None):
        return None
    case = _Case(judge, part, target, response, answers)
    if part.spec.options:
        return case.ranked([(slip, 0.0) for slip, _ in case.plans() if case.picked_by(slip)])
    if part.options:
        mistake = judge.problem.template.mistakes.get(part.options[response.picks[0]].mistake or "")
        return Diagnosis((mistake,)) if mistake else None
    if not isinstance(response.value, float) or part.variable is None:
        return case.diagnose()
    values = equivalents(response.value, part.variable.period)
    cases = (_Case(judge, part, target, replace(response, value=value), answers) for value in values)
    return next(filter(None, (each.diagnose() if each.has_ratio else each.at_zero() for each in cases)), None)


class _Case:
    def __init__(
        self, judge: Judge, part: Part, target: str, response: Response, answers: Sequence[Answered]
    ) -> None:
        self._judge, self._part, self._target, self._response = judge, part, target, response
        self._answers = answers
        self._earlier = [answer for answer in answers if answer.part.letter < part.letter]
        self._others = [answer for answer in answers if answer.part is not part]

    def plans(self, own: Iterable[str] = ()) -> tuple[tuple[Slip, Plan], ...]:
        problem = self._judge.problem
        return _plans(problem.template, problem.units, self._target, frozenset(own))

    def picked_by(self, slip: Slip) -> bool:
        """Any slip can turn a choice of two, so only one in the choice itself is named."""
        chosen = run(slip.plan, self._judge.truth[0].copy()).get(self._target)
        return [step.name for step in slip.swaps] == [self._target] and chosen == self._response.value

    @property
    def has_ratio(self) -> bool:
        return bool(self._response.value and self._part.key)

    def at_zero(self) -> Diagnosis | None:
        """The key is zero, or the answer is."""
        typed, truth = self._response.value, self._judge.truth[0]
        assert isinstance(typed, float)
        landings = ((slip, run(plan, truth.copy()).get(self._target)) for slip, plan in self.plans())
        return self.ranked(
            [
                (slip, 0.0)
                for slip, at in landings
                if isinstance(at, float) and isclose(at, typed, rel_tol=WINDOW)
            ]
        )

    def diagnose(self) -> Diagnosis | None:
        """One listed mistake, or else one derived mistake, or else two listed ones."""
        ratios = self._ratios(self._judge.truth, {})
        listed, budget = self._listed(ratios)
        if listed is None:
            # The more guesses that the listed mistakes catch, the fewer are left for the derived ones.
            caught = CHANCE_BUDGET - max(budget, 0)
            return self._derived(ODDS * (1 + caught / _DOUBLES_ODDS)) or self._pair(ratios, budget)
        value, reading = self._response.value, self._response.reading
        if (
            reading
            and isinstance(value, float)
            and listed.distance > _LOOSE + Typed.read(value, reading).rounding
        ):
            derived = self._derived(6 * ODDS)
            also = (*listed.mistakes, *listed.unlikely)
            return replace(derived, unlikely=also, earns_credit=True) if derived else listed
        return listed

    def _derived(self, least_odds: float) -> Diagnosis | None:
        found = derived_causes(self._judge, self._part, self._response, self._answers, least_odds)
        mistakes = tuple(each.mistake for each in found)
        return Diagnosis(mistakes, earns_credit=False, steps=tuple(found[0].changes)) if found else None

    def _listed(self, ratios: Mapping[Slip, float]) -> tuple[Diagnosis | None, float]:
        """With the share of wild guesses that pairs may still catch."""
        judge = self._judge
        # Each distinct value that a mistake gives is a net in which a guess can land.
        nets = _nets(ratios.values()) * (2 if len(judge.courses) > 1 else 1)
        window = max(_NARROWEST, min(WINDOW, CHANCE_BUDGET * _GUESS_RANGE / max(nets, 1)))
        if tolerance_of(self._part, judge.rules) is EXACT:
            window = 1e-6
        if found := self._matching(judge.courses, {}, ratios, window):
            return found, 0
        if window >= _NARROWEST and (found := self._sensitive(ratios)):
            return replace(found, distance=0.0), 0
        budget = CHANCE_BUDGET - nets * window / _GUESS_RANGE
        carried = carried_forward(judge, self._earlier)
        upstream = judge.solution.upstream[self._target] - {self._target}
        if own := {n: a.response for n, a in carried.items() if not a.correct and n in upstream}:
            base = [world for world, _ in judge.carrying(judge.truth, own)]
            after = self._ratios(base, own)
            budget -= _nets(after.values()) * min(window, _NARROWEST) / _GUESS_RANGE
            if budget >= 0 and (found := self._matching([base], own, after, min(window, _NARROWEST))):
                return found, 0
            common = {slip: ratio for slip, ratio in after.items() if slip.mistake.common}
            if budget < 0 and (found := self._matching([base], own, common, min(window, PAIR_WINDOW))):
                return found, 0
        return None, budget if window >= _NARROWEST else -1

    def _slipped(self, worlds: Worlds, own: Mapping[str, Response], slips: Sequence[Slip]) -> Worlds:
        if len(slips) == 1 and not own:
            return [run(slips[0].plan, world.copy()) for world in worlds]
        swaps = tuple(step for slip in slips for step in slip.swaps)
        solution = self._judge.solution
        return [solution.override(w, {name: w[name] for name in own if name in w}, swaps) for w in worlds]

    def _ratios(self, worlds: Worlds, own: Mapping[str, Response]) -> dict[Slip, float]:
        """What each slip multiplies the result by, for those that change it."""
        ratios: dict[Slip, float] = {}
        right = worlds[0].get(self._target)
        if not isinstance(right, float) or not right:
            return ratios
        for slip, plan in self.plans(own):
            value = run(plan, worlds[0].copy()).get(self._target)
            ratio = value / right if isinstance(value, float) else 0.0
            # After an absurd earlier answer, a ratio can be too small or too large to multiply.
            if 1e-100 < abs(ratio) < 1e100 and abs(ratio - 1) > UNCHANGED:
                ratios[slip] = ratio
        return ratios

    def _observed(self, worlds: Worlds) -> float:
        value, right = self._response.value_in(worlds[0]), worlds[0].get(self._target)
        return value / right if isinstance(value, float) and isinstance(right, float) and right else 0.0

    def _distance(self, worlds: Worlds) -> float:
        return max(abs(self._observed([world]) - 1) for world in worlds)

    def _matching(
        self,
        courses: Sequence[Worlds],
        own: Mapping[str, Response],
        ratios: Mapping[Slip, float],
        window: float,
    ) -> Diagnosis | None:
        """`ratios` are those of the first course; another course's K moves a result only a little."""
        observed, reach = self._observed(courses[0]), window if len(courses) == 1 else _WIDEST
        distances = [
            (slip, min(self._distance(self._slipped(worlds, own, (slip,))) for worlds in courses))
            for slip, ratio in ratios.items()
            if abs(observed / ratio - 1) <= reach
        ]
        return self.ranked([(slip, distance) for slip, distance in distances if distance <= window])

    def _sensitive(self, ratios: Mapping[Slip, float]) -> Diagnosis | None:
        """Some mistakes subtract nearly equal numbers, so that rounding carries them past the window."""
        judge, found = self._judge, []
        observed, truth = self._observed(judge.truth), judge.truth[0]
        for slip, ratio in ratios.items() if self._response.formula is None else ():
            if (distance := abs(observed / ratio - 1)) <= _WIDEST:
                plan = hand_plan(judge.solution, judge.problem.units, rough_pi=True, swaps=slip.swaps)
                drift = self._observed([run(plan, truth.copy())])
                if drift and distance <= _DRIFT_FACTOR * abs(observed / drift / ratio - 1) <= 2 * _WIDEST:
                    found.append((slip, distance))
        return self.ranked(found)

    def _support(self, slip: Slip) -> int | None:
        """How far the other answers bear the slip out. None if an earlier right answer rules it out."""
        judge, support = self._judge, 0
        touched = [other for other in self._others if not slip.reaches.isdisjoint(other.part.spec.reads)]
        courses = [self._slipped(worlds, {}, (slip,)) for worlds in judge.courses] if touched else []
        for other in touched:
            fits = any(judge.fits(other.part, other.response, worlds) for worlds in courses)
            if other.correct and not fits and other in self._earlier and not other.part.options:
                return None
            support += int(fits and not other.correct) - int(other.correct and not fits)
        return support

    def ranked(self, found: Sequence[tuple[Slip, float]]) -> Diagnosis | None:
        backed = [
            (s, distance, support) for s, distance in found if (support := self._support(s)) is not None
        ]
        if not backed:
            return None
        most, nearest = max(support for *_, support in backed), min(distance for _, distance, _ in backed)
        ranked = sorted(
            (distance > nearest + 0.004, not slip.mistake.common, slip.swaps[-1].name != self._target, place)
            for place, (slip, distance, support) in enumerate(backed)
            if support == most
        )
        mistakes = {backed[place][0].mistake.id: backed[place][0].mistake for *_, place in ranked}.values()
        observed = self._observed(self._judge.truth)
        likely = tuple(m for m in mistakes if not unlikely(m, observed)) or tuple(mistakes)
        steps = next(tuple(s.name for s in slip.swaps) for slip, *_ in backed if slip.mistake is likely[0])
        others = tuple(m for m in mistakes if m not in likely)
        return Diagnosis(likely, unlikely=others, steps=steps, distance=nearest)

    def _pair(self, ratios: Mapping[Slip, float], budget: float) -> Diagnosis | None:
        """Tries the likeliest pairs first, and stops when they would catch too many guesses."""
        observed, seen = self._observed(self._judge.truth), set()
        common = {ratio for slip, ratio in ratios.items() if slip.mistake.common}
        low, high = sorted((observed / (1 + PAIR_WINDOW), observed / (1 - PAIR_WINDOW)))
        if budget < 0 or not [
            other for other in set(ratios.values()) for one in common if low <= one * other <= high
        ]:
            return None
        for first, second in _pairs(ratios):
            product = ratios[first] * ratios[second]
            if (net := _net(product)) is not None and net not in seen:
                seen.add(net)
                budget -= PAIR_WINDOW / _GUESS_RANGE
            if budget < 0:
                break
            if abs(observed / product - 1) <= PAIR_WINDOW:
                worlds = self._slipped(self._judge.truth, {}, (first, second))
                agrees = all(
                    self._judge.fits(a.part, a.response, worlds) for a in self._earlier if a.part.unit
                )
                if agrees and self._distance(worlds) <= PAIR_WINDOW:
                    return Diagnosis((first.mistake, second.mistake), together=True, earns_credit=False)
        return None


@lru_cache(maxsize=4096)
def _plans(
    template: Template, units: UnitSystem, target: str, own: frozenset[str]
) -> tuple[tuple[Slip, Plan], ...]:
    """The slips that reach the target, each with only the steps on its way there. `own` values stay put."""
    plans = []
    for slip in template.slips[units]:
        steps, needed, plan = template.solution.swap(*slip.swaps).step, {target}, []
        for name, function in reversed(slip.plan):
            if name in needed and name not in own:
                needed.update(steps[name].inputs)
                plan.append((name, function))
        if any(name in slip.steps for name, _ in plan):
            plans.append((slip, tuple(reversed(plan))))
    return tuple(plans)


def _pairs(ratios: Mapping[Slip, float]) -> Iterator[tuple[Slip, Slip]]:
    """Two common mistakes, and then one common mistake with any other; always in different steps."""
    common = [slip for slip in ratios if slip.mistake.common]
    rare = [slip for slip in ratios if not slip.mistake.common]
    for first, second in chain(combinations(common, 2), ((one, other) for other in rare for one in common)):
        if first.mistake.id != second.mistake.id and first.steps.isdisjoint(second.steps):
            yield first, second


def _net(ratio: float) -> int | None:
    return round(log(ratio) * 500) if 0.01 <= ratio <= 100 else None


def _nets(ratios: Iterable[float]) -> int:
    return len({_net(ratio) for ratio in set(ratios)} - {None})
