"""Which derived mistake gives a wrong answer, in the light of the student's other answers."""

from collections.abc import Iterator, Mapping, Sequence
from math import isclose, log10

from pcrit.grading.causes.derivation import Derived, is_stepwise
from pcrit.grading.causes.landings import Trial, spoiled, trials, working_of
from pcrit.grading.causes.sifting import sieve
from pcrit.grading.causes.typed_precision import Typed
from pcrit.grading.causes.weighing import Fit, likeliest, weighed
from pcrit.grading.follow_through import Answered, carried_forward
from pcrit.grading.judge import Judge, Worlds
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.units.tolerance import Tolerance

ODDS = 0.8
"""How likely a derived mistake must make an answer, beside a stray one. Strays are much the rarer."""
_AFRESH = 0.3
"""How many work a part from the givens, beside those who use their own earlier answer."""
_BORNE_OUT = 10.0
_BELIED = 0.15
_CLOSELY = Tolerance("relative", 0.008, "0.8%")
_SAME_FORMULA = 0.004
_PLAIN = 0.006


def derived_causes(
    judge: Judge, part: Part, response: Response, answers: Sequence[Answered], least_odds: float = ODDS
) -> list[Derived]:
    """The likeliest first. `answers` holds every part that could be read, in order."""
    step = judge.solution.step.get(part.spec.target or "")
    value = response.value_in(judge.truth[0])
    if step is None or is_stepwise(step) or not isinstance(value, float) or not 1e-60 < abs(value) < 1e60:
        return []
    if response.reading and isinstance(part.key, float) and _is_plain(value, part.key):
        return []
    upstream = judge.solution.upstream[step.name] - {step.name}
    earlier = [answer for answer in answers if answer.part.letter < part.letter]
    carried = {name: each for name, each in carried_forward(judge, earlier).items() if name in upstream}
    right = {name for name, each in carried.items() if not each.strays}
    own = {name: each.response for name, each in carried.items() if each.strays}
    others = [answer for answer in answers if answer.part is not part and answer.part.kind.is_number]
    fits: list[Fit] = []
    for used, share in ((own, 1.0), ({}, _AFRESH)) if own else (({}, 1.0),):
        courses = [[world for world, _ in judge.carrying(c, used)] if used else c for c in judge.courses]
        world, settled = courses[0][0], right | used.keys()
        if not isinstance(world.get(step.name), float) or not (
            working := working_of(judge.solution, world, step.name, settled)
        ):
            continue
        at = judge.problem.template, judge.problem.units, working
        if response.reading is None:
            found = list(_same_formula(trials(*at), courses[0], step.name, response))
        else:
            typed = Typed.read(value, response.reading)
            found = weighed(sieve(*at), [course[0] for course in courses], step.variable, typed)
        for fit in (fit for fit in found if fit.odds * _BORNE_OUT > least_odds / 4):
            support = _support(judge, part, fit, courses[0], used, others)
            fits.append(fit._replace(odds=fit.odds * share * support))
    return [fit.trial.derived for fit in likeliest(fits, least_odds, judge.solution, judge.truth[0])]


def _is_plain(value: float, key: float) -> bool:
    """A wrong sign or a power of ten is told as that: any number of mistakes give one."""
    ratio = value / key if key else 0.0
    powers = log10(ratio) if ratio > 0 else 0.0
    return abs(ratio + 1) < _PLAIN or (round(powers) != 0 and abs(ratio / 10.0 ** round(powers) - 1) < _PLAIN)


def _same_formula(tried: Sequence[Trial], worlds: Worlds, target: str, response: Response) -> Iterator[Fit]:
    """A formula must agree for every set of numbers, which leaves little to chance."""
    values = [response.value_in(world) for world in worlds]
    for trial in tried:
        pairs = ((trial.landing(world, target), value) for world, value in zip(worlds, values, strict=True))
        if all(
            isinstance(at, float) and isinstance(value, float) and isclose(at, value, rel_tol=_SAME_FORMULA)
            for at, value in pairs
        ) and trial.applies(worlds[0]):
            yield Fit(trial, 10 * trial.weight)


def _support(
    judge: Judge,
    part: Part,
    fit: Fit,
    worlds: Worlds,
    used: Mapping[str, Response],
    others: Sequence[Answered],
) -> float:
    """What the other answers multiply the odds by. One that follows from this answer tells nothing."""
    solution, target, support = judge.solution, part.spec.reads[0], 1.0
    touched = [
        other
        for other in others
        if (name := other.part.spec.reads[0]) not in used
        and target not in solution.upstream[name]
        and _reaches(judge, fit.trial.derived, name)
    ]
    wrong = [spoiled(solution, fit.trial.derived, world, used) for world in worlds] if touched else []
    for other in touched:
        shows = judge.fits(other.part, other.response, wrong, _CLOSELY)
        if shows and not judge.fits(other.part, other.response, worlds):
            support *= _BORNE_OUT
        elif not shows and not judge.fits(other.part, other.response, wrong):
            support *= _BELIED if other.correct else 0.5
    return support


def _reaches(judge: Judge, derived: Derived, name: str) -> bool:
    return not judge.solution.upstream[name].isdisjoint(derived.changes)
