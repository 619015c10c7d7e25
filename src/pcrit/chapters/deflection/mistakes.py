"""The mistakes that students make, in words. Each step says how they show in it."""

from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes()
_mistake = MISTAKES.add

CONSTANT_DROPPED = _mistake(
    "constant-dropped",
    "left out a constant of integration",
    "Each integration brings a constant. Is the beam really level, and unmoved, where x is zero?",
    common=True,
)
NEGATIVE_BRACKET_KEPT = _mistake(
    "negative-bracket-kept",
    "used the equation of one span at a point in another",
    "A Macaulay bracket is zero until x has passed its point. Which of yours are negative here?",
    common=True,
)
LOAD_NOT_CANCELLED = _mistake(
    "load-not-cancelled",
    "let a distributed load run on to the end of the beam",
    "A Macaulay term never switches off. Did you add an opposite load from where the real one stops?",
)
CONDITION_MISPLACED = _mistake(
    "condition-misplaced",
    "applied a boundary condition at the wrong point",
    "The deflection is zero only where there is a support. At what x is that?",
)
LEVEL_AT_MIDSPAN = _mistake(
    "level-at-midspan",
    "took the slope to be zero at midspan",
    "Only a symmetrical beam is level at its middle. Where is your slope zero?",
    common=True,
)
DIVISOR_LOST = _mistake(
    "divisor-lost",
    "raised the powers without dividing by them as you integrated",
    "Differentiate your result twice. Does it give your bending moment back?",
)
FIXING_IGNORED = _mistake(
    "fixing-ignored",
    "treated a fixed end as a pin",
    "A fixed end holds the beam level, and that takes a moment. Is it on your free body?",
    common=True,
)
SPANS_TAKEN_APART = _mistake(
    "spans-taken-apart",
    "treated each span of a continuous beam as simply supported",
    "The beam runs unbroken over the inner support. Can the moment there be zero?",
    common=True,
)
TILT_LEFT_OUT = _mistake(
    "tilt-left-out",
    "left out the drop of a part that tilts without bending",
    "A part with no moment in it stays straight, but it need not stay level. At what slope does it start?",
    common=True,
)
BENDING_LEFT_OUT = _mistake(
    "own-bending-left-out",
    "left out the bending of one part",
    "Take the parts one at a time, with the rest held rigid. Which of them carry a moment?",
)
LOAD_LEFT_OUT = _mistake(
    "load-left-out",
    "left one of the loads out",
    "Superposition adds one case for each load. How many are there?",
)
SUPPORT_TAKEN_RIGID = _mistake(
    "support-taken-rigid",
    "took a support that gives way as rigid",
    "Compatibility makes the beam and its support move together. How far does the support move?",
    common=True,
)
WRONG_POWER = _mistake(
    "wrong-power",
    "raised a length to the wrong power",
    "Carry the units through your formula. Do they come out as they should?",
)
