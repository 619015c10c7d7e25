"""From a template and a seed to a problem."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral

from pcrit.errors import PcritError, quoted, require_type, suggest
from pcrit.notation.wording import parse_wording
from pcrit.problems.find_the_error import flaws, step_offer
from pcrit.problems.problem import Offer, Problem
from pcrit.problems.sampling.distractors import distractors
from pcrit.problems.sampling.fairness import Fairness
from pcrit.problems.write_up.unsolvable import explain
from pcrit.seeded_random import SeededRandom
from pcrit.solver.expression import Values
from pcrit.solver.float_compiler import holds
from pcrit.solver.functions import equal
from pcrit.solver.slips import Slip
from pcrit.solver.solution import Unsolvable
from pcrit.templates import FIND_ERROR
from pcrit.templates.building.template_error import TemplateError
from pcrit.templates.error_variant import STEP_PART
from pcrit.templates.givens import Given, GivenValue, Pick, pinned_value, value_of
from pcrit.templates.structures import with_structure
from pcrit.templates.template import Requirement, Template
from pcrit.units.tolerance import Tolerance, as_tolerance
from pcrit.units.unit import UNIT_SYSTEMS, UnitSystem

MAX_ATTEMPTS = 2000
FAIR_ATTEMPTS = 150
"""Of the draws that meet every requirement, so many are tried for a fair one; then the fairest is taken."""


@dataclass
class Attempt:
    """One try at a draw, with whatever is wrong with it."""

    given: dict[str, GivenValue]
    values: Values
    rng: SeededRandom
    broken: list[Requirement]
    added: tuple[str, ...] = ()
    offers: dict[str, Offer] = field(default_factory=dict)
    flaw: Slip | None = None
    faults: list[str] = field(default_factory=list)
    failure: PcritError | None = None
    """Why it makes no problem at all."""


def draw(
    template: Template,
    seed: int = 0,
    units: UnitSystem | None = None,
    pinned: Mapping[str, str] | None = None,
    *,
    tolerance: Tolerance | str | None = None,
    multiple_choice: bool = False,
    wording: str | None = None,
) -> Problem:
    """The same arguments give the same problem on every machine.

    `pinned` sets givens by hand. `tolerance` is the quiz's, so that no mistake lands inside it.
    `wording` is "british" or "american", and changes no number.
    """
    require_type(template, Template, "template", 'a Template, such as load_template("euler-load")')
    # Text has always been a seed too: "7" draws what 7 does.
    require_type(seed, Integral | str, "seed", "a whole number")
    require_type(pinned or {}, Mapping, "pinned", 'a dict, such as {"L": "2 m"}')
    words = parse_wording(wording)
    template = _structured(template, seed, pinned or {})
    # An exam's draw is the guided one, so it is fair at every step, asked or not.
    whole = template if template.finds_error else template.guided or template
    sampler = Sampler(whole, units, pinned or {}, as_tolerance(tolerance))
    best = sampler.best(seed)
    fairness = sampler.fairness(best)
    for spec in template.parts:
        if spec.kind.is_number and (multiple_choice or spec.multiple_choice):
            rng = SeededRandom(template.id, seed, "distractors")
            best.offers[spec.name] = distractors(
                template, spec, sampler.units, best.values, fairness.accepted(spec), rng
            )
    warnings = tuple(
        f"The values that were set break the condition {quoted(requirement.text, 200)}, "
        "so the method of this problem may not hold for them."
        for requirement in best.broken
    )
    return Problem(
        template,
        seed,
        sampler.units,
        best.given,
        best.values,
        best.offers,
        best.added,
        warnings,
        best.flaw,
        words,
    )


def _structured(template: Template, seed: int, pinned: Mapping[str, str]) -> Template:
    """Each choice is made in turn, among the structures that have every pinned given."""
    if not template.structures:
        return template
    left, rng = list(template.structures), SeededRandom(template.id, seed, "structure")
    for name in (name for name in pinned if name in left[0]):
        wanted = str(pinned[name]).strip().casefold()
        if not (fitting := [each for each in left if str(each[name]).casefold() == wanted]):
            choices = ", ".join(dict.fromkeys(str(each[name]) for each in left))
            raise PcritError(f"{name} = {quoted(pinned[name])} is not on offer. Choose from: {choices}.")
        left = fitting
    if pinned.keys() - left[0].keys():
        lacking = [len(pinned.keys() - with_structure(template, each).solution.given.keys()) for each in left]
        left = [each for each, count in zip(left, lacking, strict=True) if count == min(lacking)]
    while True:
        chosen = left
        for name in left[0]:
            value = rng.pick(name, list(dict.fromkeys(each[name] for each in chosen)))
            chosen = [each for each in chosen if each[name] == value]
        try:
            return with_structure(template, chosen[0])
        except TemplateError:
            # One structure may be too short to hide an error in, where the others are not.
            if len(left) == 1 or not template.id.startswith(FIND_ERROR):
                raise
            left.remove(chosen[0])


class Sampler:
    def __init__(
        self,
        template: Template,
        units: UnitSystem | None,
        pinned: Mapping[str, str],
        tolerance: Tolerance | None,
    ) -> None:
        self.template, self.units, self._tolerance = template, _units(template, units), tolerance
        self._pins = {name: _pin(template, str(name), str(text)) for name, text in pinned.items()}
        self._picks = [(given.name, _picks(given, self.units, self._pins)) for given in template.givens]

    def best(self, seed: int) -> Attempt:
        usable: list[Attempt] = []
        breaking: list[Attempt] = []
        failure = None
        for attempt in self.throws(seed):
            if attempt.broken:
                breaking.append(attempt)
            elif self.examine(attempt).failure:
                failure = failure or attempt
            elif not attempt.faults:
                return attempt
            else:
                usable.append(attempt)
                if len(usable) == FAIR_ATTEMPTS:
                    break
        if usable:
            return min(usable, key=lambda attempt: len(self.examine(attempt, thoroughly=True).faults))
        for attempt in sorted(breaking, key=lambda attempt: len(attempt.broken)) if self._pins else ():
            if not self.examine(attempt).failure:
                return attempt
            failure = failure or attempt
        raise PcritError(
            f"{self.template.source.place or self.template.id}: {self._why_not(failure, breaking)}"
        )

    def throws(self, seed: int) -> Iterator[Attempt]:
        """Distinct draws, solved and held against `require`."""
        template, seen = self.template, set()
        possible = 1
        for _, picks in self._picks:
            possible *= len(picks)
        for number in range(MAX_ATTEMPTS):
            rng = SeededRandom(template.id, self.units, seed, number)
            places = tuple([rng.below(name, len(picks)) for name, picks in self._picks])
            if places not in seen:
                seen.add(places)
                given: dict[str, GivenValue] = {}
                for (name, picks), place in zip(self._picks, places, strict=True):
                    given[name] = picks[place].value
                    given.update(picks[place].brings)
                given.update(self._pins)
                values = template.solution.evaluate({name: value_of(value) for name, value in given.items()})
                broken = [needed for needed in template.requirements if not holds(needed.condition, values)]
                yield Attempt(given, values, rng, broken)
            if len(seen) == possible:
                return

    def examine(self, attempt: Attempt, *, thoroughly: bool = False) -> Attempt:
        """Lays out the options and looks for unfairness: the first fault, or all of them."""
        template, values = self.template, attempt.values
        try:
            names = template.solution.working(values, (*template.wanted, *template.always_shown))
        except Unsolvable as error:
            attempt.failure = error
            return attempt
        told = template.stated.union(template.structure)
        attempt.added = tuple(name for name in self._pins if name in names and name not in told)
        for spec in (part for part in template.parts if part.options):
            if (offered := spec.kind.offer(spec, values, attempt.rng)) is None:
                attempt.failure = PcritError(
                    f"ask.{spec.name}: its options have no one right answer. Check them."
                )
                return attempt
            attempt.offers[spec.name] = offered
        if template.finds_error:
            if not (possible := list(flaws(template, self.units, values))):
                attempt.failure = PcritError(
                    "none of its known mistakes changes the result, so it has no error to find."
                )
                return attempt
            mistake = attempt.rng.pick("mistake", sorted({slip.mistake.id for slip in possible}))
            attempt.flaw = attempt.rng.pick("flaw", [slip for slip in possible if slip.mistake.id == mistake])
            attempt.offers[STEP_PART] = step_offer(template, values, attempt.flaw)
        faults = self.fairness(attempt).faults(names, attempt.offers)
        attempt.faults = list(faults) if thoroughly else list(filter(None, [next(faults, None)]))
        return attempt

    def fairness(self, attempt: Attempt) -> Fairness:
        stated = self.template.stated.union(attempt.added)
        return Fairness(self.template, self.units, attempt.values, stated, self._tolerance)

    def _why_not(self, failure: Attempt | None, breaking: Sequence[Attempt]) -> str:
        if failure is not None and isinstance(failure.failure, Unsolvable):
            return str(explain(failure.failure, self.template.solution, failure.given, self.units))
        if failure is not None:
            return str(failure.failure)
        worst = max(self.template.requirements, key=lambda needed: sum(needed in a.broken for a in breaking))
        return f"no draw meets the condition {quoted(worst.text, 200)}. Widen the givens, or loosen it."


def _units(template: Template, units: UnitSystem | None) -> UnitSystem:
    if units is not None and units not in UNIT_SYSTEMS:
        raise PcritError(f"{quoted(units)} is not a system of units. Choose 'si' or 'us'.")
    if units is not None and units not in template.unit_systems:
        own = template.unit_systems[0]
        raise PcritError(
            f"{template.id} is set in {own.upper()} units only. Ask for '{own}', or leave the units out."
        )
    return units or template.unit_systems[0]


def _pin(template: Template, name: str, text: str) -> GivenValue:
    givens = [given for given in template.solution.given if given not in template.symbols]
    if name not in givens:
        raise PcritError(
            f"{template.id} has no given {quoted(name)} that can be set. {suggest(name, givens)}"
        )
    return pinned_value(template.solution.given[name], text, template.chapter.theory.lookup_for(name))


def _picks(given: Given, units: UnitSystem, pins: Mapping[str, GivenValue]) -> Sequence[Pick]:
    """What is left to draw. With E set to 70 GPa, the material is one that has it, if one does."""
    table = given.table.get(units, {})
    if given.name in pins:
        value = pins[given.name]
        if isinstance(value, str) and value not in table:
            raise PcritError(
                f"{given.name} = {quoted(value)} is not on offer in these units. {suggest(value, table)}"
            )
        return [table[value] if isinstance(value, str) else Pick(value)]
    if not any(variable.name in pins for variable in given.brought):
        return given.picks[units]

    def agreement(pick: Pick) -> tuple[bool, ...]:
        """The first value that is brought, such as E, counts most."""
        pairs = (
            (value_of(value), value_of(pins[name])) for name, value in pick.brings.items() if name in pins
        )
        return tuple(not isinstance(a, tuple) and not isinstance(b, tuple) and equal(a, b) for a, b in pairs)

    most = max(map(agreement, given.picks[units]))
    return [pick for pick in given.picks[units] if agreement(pick) == most]
