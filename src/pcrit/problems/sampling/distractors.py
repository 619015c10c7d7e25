"""A numeric part as multiple choice. The wrong options are what known mistakes give."""

from collections.abc import Iterator, Sequence
from itertools import count

from pcrit.problems.problem import Offer
from pcrit.problems.write_up.display_precision import answer_quantity
from pcrit.seeded_random import SeededRandom
from pcrit.solver.expression import Values, is_call
from pcrit.solver.solution import run
from pcrit.solver.step import Step
from pcrit.templates.template import OptionSpec, PartSpec, Template
from pcrit.units.quantity import Quantity
from pcrit.units.rounding import shortest
from pcrit.units.tolerance import EXACT
from pcrit.units.unit import UnitSystem

OPTION_COUNT = 4
_APART = 0.06
_PLAUSIBLE = 70.0
"""An option further than this factor from the key is ruled out at a glance."""
_FILLERS = (1.25, 1.5, 2.0, 2.5, 3.0, 4.0)

Candidate = tuple[float, str | None]
"""A value, and the id of the mistake that gives it."""


def distractors(
    template: Template,
    spec: PartSpec,
    units: UnitSystem,
    values: Values,
    accepted: tuple[float, float],
    rng: SeededRandom,
) -> Offer:
    """Options stand in rising order, and the key is equally likely to hold each place."""
    assert spec.target is not None
    key, variable = values[spec.target], template.solution.variables[spec.target]
    assert isinstance(key, float)
    # A mix-up of units comes last: where it gives a plausible value, another mistake is the likelier cause.
    mixed = rng.shuffled(f"slips of {spec.name}", template.screening_slips[units])
    slips = sorted(mixed, key=lambda slip: (slip.mistake.system is not None, not slip.mistake.common))
    found = [(run(slip.plan, values.copy()).get(spec.target), slip.mistake.id) for slip in slips]
    candidates: list[Candidate] = [
        (value, mistake)
        for value, mistake in found
        if isinstance(value, float)
        and key
        and variable.allows(value)
        and 1 / _PLAUSIBLE < abs(value / key) < _PLAUSIBLE
    ]
    below = rng.below(f"rank of {spec.name}", OPTION_COUNT)
    if len(listed := _possible_values(template.solution.step.get(spec.target), values)) >= OPTION_COUNT:
        # A size that is not in stock is no option, even if the key's rank must give way.
        lower, higher = ([v for v in listed if (v - key) * side > 0] for side in (-1, 1))
        below = max(min(below, len(lower)), OPTION_COUNT - 1 - len(higher))
        candidates += [(size, None) for size in sorted(listed, key=lambda size: abs(size - key))]
    apart = 1e-9 if listed else _APART
    scale = variable.unit(units).scale
    chosen: list[Candidate] = [(key, None)]
    for side, wanted in ((-1, below), (1, OPTION_COUNT - 1 - below)):
        fillers = (
            _fillers(key, side, candidates, variable.maximum, rng) if key else _whole_numbers(side, scale)
        )
        supply = (candidate for source in (candidates, fillers) for candidate in source)
        for _ in range(wanted):
            chosen.append(
                next(
                    (value, mistake)
                    for value, mistake in supply
                    if (value - key) * side > 0
                    and not accepted[0] <= variable.nearest(value, key) <= accepted[1]
                    and all(abs(value - other) > apart * max(abs(value), abs(other)) for other, _ in chosen)
                )
            )
    return numeric_offer(template, spec, units, key, sorted(chosen, key=lambda candidate: candidate[0]))


def _possible_values(step: Step | None, values: Values) -> Sequence[float]:
    """For a pick from stock or a count, all that it could be. Empty for any other result."""
    if step is None:
        return ()
    stock, result = values.get(step.picks_from or ""), values[step.name]
    if isinstance(stock, tuple):
        return stock
    counts = any(is_call(step.case_for(values).expression, rounding) for rounding in ("floor", "ceil"))
    return (
        [result + gap for gap in range(-3, 4) if result + gap > 0]
        if counts and isinstance(result, float)
        else ()
    )


def _whole_numbers(side: int, scale: float) -> Iterator[Candidate]:
    """A key of zero has no size to go by."""
    return ((side * number * scale, None) for number in count(1))


def _fillers(
    key: float, side: int, candidates: Sequence[Candidate], maximum: float | None, rng: SeededRandom
) -> Iterator[Candidate]:
    """Values for a side that mistakes leave short: a mistake the other way round, or a round factor."""
    size = abs(key)
    outwards = (key >= 0) == (side > 0)
    mirrored = [key * key / value for value, _ in candidates if value and 1 / 17 < value / key < 17]
    factors = rng.shuffled("fillers", _FILLERS)
    scaled = [key * (factor if outwards else 1 / factor) for factor in factors]
    near = [key + side * size * 0.07 * number for number in range(1, 6)]
    yield from ((value, None) for value in (*mirrored, *scaled, *near) if maximum is None or value <= maximum)
    yield from ((key + side * size * 0.3 * 1.5**number, None) for number in count())


def numeric_offer(
    template: Template, spec: PartSpec, units: UnitSystem, key: float, candidates: Sequence[Candidate]
) -> Offer:
    assert spec.target is not None
    unit = template.solution.variables[spec.target].unit(units)
    right = min(range(len(candidates)), key=lambda place: abs(candidates[place][0] - key))
    short = spec.tolerance is EXACT or all(
        len(shortest(v / unit.scale).as_tuple().digits) < 3 for v, _ in candidates
    )
    options = []
    for place, (value, mistake) in enumerate(candidates):
        # All are rounded alike, so that the key does not stand out.
        quantity = answer_quantity(value, unit) if short else Quantity.rounded(value, unit)
        text = quantity.text.replace(" ", "\u00a0")
        options.append(OptionSpec(text, place == right, value=value, mistake=mistake))
    return Offer(tuple(options), (right,))
