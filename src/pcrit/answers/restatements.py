"""Whether two values in one box are the same answer said twice."""

import math

from pcrit.answers.number_with_unit import Measure
from pcrit.units.unit import LENGTH, Unit, unit_from

_COARSEST_ROUNDING = 0.045
# "19.5 mm ≈ 20 mm" may round a size or pick one from stock, so it is two answers.
_COARSEST_ROUNDING_OF_LENGTH = 0.01
# What π = 3.14, rounded steps or a rounded conversion factor can move a value by.
_SLACK = 0.01
# Those who work in kgf often take g as 10.
_SLACK_IN_KGF = 0.021
_BY_WEIGHT = ("kgf", "tf")
_WORKING_SYSTEMS = (("N", "m"), ("N", "mm"), ("kip", "in"), ("lbf", "in"), ("kip", "ft"))


def _decades_apart(first: float, second: float) -> int:
    return round(math.log10(abs(first)) - math.log10(abs(second))) if first and second else 0


def _rounding(measure: Measure) -> float:
    """How far rounding may have moved the value, as a share of it."""
    value, step = abs(measure.number.value), measure.number.step
    if step is None:
        return _SLACK
    share = step / 2 / value if value else 0.0
    # The zeros that end 62 000 may only be holding places.
    return max(share, _SLACK / 2) if step == 1 and value % 100 == 0 else share


def _same(other: Measure, other_scale: float, result: Measure, unit: Unit, slack: float = 0.0) -> bool:
    coarsest = _COARSEST_ROUNDING_OF_LENGTH if unit.dimension == LENGTH else _COARSEST_ROUNDING
    reach = min(max(_rounding(other), _rounding(result)) + slack, coarsest)
    values = other.number.value * other_scale, result.number.value * unit.scale
    return math.isclose(*values, rel_tol=reach + 1e-12)


def _conversion_slack(first: Unit, second: Unit) -> float:
    ratio = first.scale / second.scale
    if math.isclose(ratio, 10.0 ** _decades_apart(ratio, 1)):
        return 0.0
    return (
        _SLACK_IN_KGF
        if first.symbol.startswith(_BY_WEIGHT) or second.symbol.startswith(_BY_WEIGHT)
        else _SLACK / 2
    )


def agree(other: Measure, other_unit: Unit, result: Measure, unit: Unit) -> bool:
    """Whether `other` restates `result`. Each unit is the one typed, or failing that the one shown."""
    slack = _conversion_slack(other_unit, unit)
    return other_unit.dimension == unit.dimension and _same(other, other_unit.scale, result, unit, slack)


def leads_to(working: Measure, result: Measure, unit: Unit) -> bool:
    """Whether a step with no unit gives the result in some usual system of units."""
    scales = {unit.scale} | {unit_from(unit.dimension, *system).scale for system in _WORKING_SYSTEMS}
    if working.number.step is None:  # a calculation may mix GPa, mm and m
        value = result.number.value * unit.scale
        scales = {scale * 10.0 ** _decades_apart(value, working.number.value * scale) for scale in scales}
    return any(_same(working, scale, result, unit) for scale in scales)


def is_more_exact(other: Measure, other_unit: Unit, result: Measure, unit: Unit) -> bool:
    """Whether `result` is a coarse rounding of `other`, as in '10.77 kN ≈ 11 kN'."""
    if other.number.step is None or unit.dimension == LENGTH or _conversion_slack(other_unit, unit):
        return False
    values = other.number.value * other_unit.scale, result.number.value * unit.scale
    differ = not math.isclose(*values, rel_tol=_SLACK / 2)
    return differ and _rounding(other) < _rounding(result) and agree(other, other_unit, result, unit)
