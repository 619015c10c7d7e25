"""The mistakes that students make, in words. Each step says how they show in it."""

from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes()
_mistake = MISTAKES.add

INTENSITY_AS_FORCE = _mistake(
    "intensity-as-force",
    "took a load for each unit of length as a force",
    "A distributed load is a force for each unit of length. Over what length does it act?",
)
WHOLE_SPAN_LOADED = _mistake(
    "whole-span-loaded",
    "spread a part-span load over the whole beam",
    "A resultant is the area under the load. Where does this load start, and where does it stop?",
)
TRIANGLE_HALF_LOST = _mistake(
    "triangle-half-lost",
    "took a triangle for a rectangle, and lost the ½",
    "Sketch the area that you need. What shape is it?",
    common=True,
)
RESULTANT_MISPLACED = _mistake(
    "resultant-misplaced",
    "put the resultant of a distributed load in the wrong place",
    "A resultant acts through the centroid of the load's area. How far is that from your pivot?",
    common=True,
)
WRONG_THIRD = _mistake(
    "wrong-third",
    "put a triangle's centroid near its point",
    "The centroid lies a third of the way along, nearer to where the load is heavy. Which end is that?",
    common=True,
)
REACTIONS_SWAPPED = _mistake(
    "reactions-swapped",
    "swapped the two reactions",
    "Moments about one support give the reaction at the other. Which support is nearer to the loads?",
    common=True,
)
SYMMETRY_ASSUMED = _mistake(
    "symmetry-assumed",
    "gave each support half of the load",
    "Supports share a load equally only when it is symmetrical. What do moments about one of them give?",
)
OVERHANG_SENSE = _mistake(
    "overhang-sense",
    "gave the moment of an overhanging load the wrong sense",
    "Loads on opposite sides of a pivot turn the beam opposite ways. Which side is each on?",
)
COUPLE_LEFT_OUT = _mistake(
    "couple-left-out",
    "left the couple out of the moments",
    "A couple has the same moment about every point. Is it in your equation?",
    common=True,
)
COUPLE_SENSE = _mistake(
    "couple-sense",
    "gave the couple the wrong sense",
    "Draw the couple on the free body. Does it turn the same way as the moments that you added it to?",
    common=True,
)
COUPLE_JUMP_MISSED = _mistake(
    "couple-jump-missed",
    "missed the jump that a couple makes in the bending moment",
    "A couple leaves V alone, but M jumps by its size. Does your M jump there?",
    common=True,
)
SHEAR_JUMP_MISSED = _mistake(
    "shear-jump-missed",
    "missed the jump that a point force makes in the shear force",
    "V jumps at every point load and at every support. Have you passed one?",
)
SHEAR_JUMP_REVERSED = _mistake(
    "shear-jump-reversed",
    "made the shear force jump the wrong way",
    "Going from left to right, V follows the arrows. Which way does this force point?",
)
SPREAD_LOAD_LEFT_OUT = _mistake(
    "spread-load-left-out",
    "left out the distributed load on one side of the cut",
    "Draw the piece on one side of the cut. How much of the distributed load lies on it?",
)
WHOLE_LOAD_AT_CUT = _mistake(
    "whole-load-at-cut",
    "used the resultant of the whole load at a cut that lies under it",
    "A resultant may stand for a load only on a body that holds all of it. How much lies on your piece?",
    common=True,
)
ARM_HALF_LOST = _mistake(
    "arm-half-lost",
    "lost the ½ in the moment of a uniform load",
    "A uniform load acts as if at the middle of its length. How far is that from the cut?",
    common=True,
)
START_VALUE_LOST = _mistake(
    "start-value-lost",
    "took an area under V for the moment itself",
    "An area under V is only the change in M. What was M where that area starts?",
)
ARM_FROM_END = _mistake(
    "arm-from-end",
    "measured a lever arm from the end of the beam, and not from the force",
    "The cut lies at x from A. How far is it from each force?",
    common=True,
)
X_FROM_WRONG_END = _mistake(
    "x-from-wrong-end",
    "measured x from the wrong place",
    "The question says where x is zero. Does yours start there?",
)
PEAK_AT_MIDDLE = _mistake(
    "peak-at-middle",
    "took the peak of the moment to lie in the middle",
    "V is the slope of M. What must V be where M has a peak?",
    common=True,
)
PEAK_NOT_SOUGHT = _mistake(
    "peak-not-sought",
    "did not look for the peak where V = 0",
    "Under a distributed load, M can peak between two points. Where does V cross zero?",
    common=True,
)
NEGATIVE_PEAK_MISSED = _mistake(
    "negative-peak-missed",
    "looked at the positive values only",
    "The greatest size may lie below the axis. Did you compare the negative values too?",
)
REACTION_FOR_SHEAR = _mistake(
    "reaction-for-shear",
    "took a reaction for the greatest shear force",
    "A support inside the beam takes shear from both sides. What is V on each side of it?",
)
WRONG_CASE = _mistake(
    "wrong-case",
    "used the formula of another case",
    "A formula from a table holds for its own supports and load only. Do both match this beam?",
    common=True,
)
OVERHANG_LEFT_OUT = _mistake(
    "overhang-left-out",
    "left the load on the overhang out of the moments",
    "A load beyond a support still turns the beam. Is every load in your equation?",
)
FIXING_MOMENT_LEFT_OUT = _mistake(
    "fixing-moment-left-out",
    "left out the moment with which the wall holds the beam",
    "A fixed end is not free to turn. Can the bending moment be zero there?",
    common=True,
)
