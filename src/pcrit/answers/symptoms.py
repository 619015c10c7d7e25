"""What can be said for sure about a wrong number, with no knowledge of how it was worked out."""

from math import log10, tau
from typing import NamedTuple

from pcrit.answers import Reading
from pcrit.answers.signs import Positive, sign_convention
from pcrit.units.unit import TIME, Unit

_NEAR = 0.05
_POWER_WINDOW = 0.02

SUMMARIES = {
    "wrong-dimension": "gave a quantity of the wrong kind",
    "wrong-sign": "gave the wrong sign",
    "turns-for-radians": "mixed up turns and radians",
    "power-of-ten": "slipped by a power of ten",
    "rounded-too-early": "came close, perhaps by rounding too early",
    "missing-unit": "left out the unit",
}
"""Each completes '14 of 60 ...'."""


class Symptom(NamedTuple):
    id: str | None
    feedback: str


ANOTHER_DIRECTION = "That is another direction."
MISSING_UNIT = Symptom("missing-unit", "The number is right, but this quiz asks for the unit as well.")


def direction(value: float, key: float) -> str:
    if value < 0 and key < 0:
        return f"Your answer is too {'large' if value < key else 'small'} in size."
    return f"Your answer is too {'high' if value > key else 'low'}."


def symptom(reading: Reading, key: float, unit: Unit, positive: Positive | None = None) -> Symptom:
    if reading.unit.dimension != unit.dimension:
        found, wanted = reading.unit.dimension.describe(), unit.dimension.describe()
        return Symptom(
            "wrong-dimension", f"Your answer is {found}, but {wanted} is asked for. Check its unit."
        )
    ratio = reading.value / key if key else 0.0
    if abs(ratio + 1) <= _POWER_WINDOW:
        convention = f" {sign_convention(positive)}" if positive else ""
        return Symptom("wrong-sign", f"The size is right, but the sign is not.{convention}")
    if unit.dimension == TIME.power(-1) and any(abs(ratio * tau**n - 1) <= _POWER_WINDOW for n in (1, -1)):
        return Symptom("turns-for-radians", "Your answer is off by 2π. One turn a second, 1 Hz, is 2π rad/s.")
    if 0 < ratio < 1e60:
        power = round(log10(ratio))
        if power and abs(ratio / 10.0**power - 1) <= _POWER_WINDOW:
            advice = "The digits are right, but not the power of ten. Check each conversion of units."
            return Symptom("power-of-ten", advice)
        if abs(ratio - 1) <= _NEAR:
            advice = "Close, but outside the tolerance. If you rounded on the way, keep more figures."
            return Symptom("rounded-too-early", advice)
    return Symptom(None, direction(reading.value, key))
