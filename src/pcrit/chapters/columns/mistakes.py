"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.chapters.common.unit_mistakes import UNIT_MISTAKES
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake
from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes(UNIT_MISTAKES)
_mistake = MISTAKES.add

K_LEFT_OUT = _mistake(
    "k-left-out",
    "left out the effective-length factor K",
    "A column buckles over its effective length KL, not its actual length. How are the ends held?",
    common=True,
)
K_WRONG_SUPPORT = _mistake(
    "k-wrong-support",
    "took K from another end condition",
    "Sketch the buckled shape. How far apart are its points of zero moment?",
)
K_DESIGN_VALUE = _mistake(
    "k-design-value",
    "took the design value of K in place of the theoretical one",
    "Codes recommend a larger K, since no real end is fully fixed. Which of the two does the question want?",
)
K_NOT_SQUARED = _mistake(
    "k-not-squared", "did not square K", "The whole effective length is squared. Is K inside your bracket?"
)
RATIO_INVERTED = _mistake(
    "ratio-inverted",
    "inverted the ratio",
    "Decide which should be the larger before you divide. Should the result be above or below 1?",
    common=True,
)
STRONG_AXIS = _mistake(
    "strong-axis",
    "used the strong axis",
    "A column buckles the way that it bends most easily. Which second moment of area is the smaller?",
    common=True,
)
RADIUS_FOR_DIAMETER = _mistake(
    "radius-for-diameter",
    "mixed up radius and diameter",
    "A circle's formulas come in a radius form and a diameter form. Which of the two does yours expect?",
    common=True,
)
POLAR_MOMENT = _mistake(
    "polar-moment",
    "used the polar moment J in place of I",
    "J belongs to twisting, and buckling is bending. Is your formula for an axis across the section?",
    common=True,
)
AXIS_AT_EDGE = _mistake(
    "axis-at-edge",
    "took the second moment about an edge",
    "A column bends about an axis through its centroid. Which axis is your formula for?",
)
ROOT_LEFT_OUT = _mistake(
    "root-left-out",
    "left out a square root",
    "Carry the units through. Does your result have the right dimension?",
)
PI_NOT_SQUARED = _mistake(
    "pi-not-squared", "did not square π", "Euler's formula holds π². Did you square it?"
)
LENGTH_NOT_SQUARED = _mistake(
    "length-not-squared",
    "did not square the length",
    "Buckling strength falls with the square of the length. Do your units cancel as they should?",
)
YIELD_FOR_MODULUS = _mistake(
    "yield-for-modulus",
    "used the yield strength in place of E",
    "Elastic buckling is a matter of stiffness, not of strength. Which constant measures stiffness?",
)
SQUASH_LOAD = _mistake(
    "squash-load",
    "answered for squashing (yield) instead of buckling",
    "Only a very short column reaches yield while still straight. How slender is this one?",
)
EULER_ON_STOCKY = _mistake(
    "euler-on-stocky",
    "used Euler's formula on a stocky column",
    "Euler's formula overrates a column that yields first. Which side of the transition is this one on?",
    common=True,
)
JOHNSON_ON_SLENDER = _mistake(
    "johnson-on-slender",
    "used Johnson's formula on a slender column",
    "The parabola stops at the transition slenderness. Which side of it is this column on?",
)
WRONG_LIMIT = _mistake(
    "wrong-limit",
    "mixed up Euler's limit and Johnson's transition",
    "Euler's curve meets the yield strength at one, and half of it at the other. Which is asked for?",
)
YIELD_FOR_LIMIT = _mistake(
    "yield-for-proportional-limit",
    "took the yield strength for the proportional limit",
    "Euler's formula rests on Hooke's law. At which stress does the stress-strain line stop being straight?",
)
SAFETY_FACTOR_LEFT_OUT = _mistake(
    "safety-factor-left-out",
    "left out the factor of safety",
    "The working load and the failure load are not the same. Which of them is your number for?",
    common=True,
)
SAFETY_FACTOR_BACKWARDS = _mistake(
    "safety-factor-backwards",
    "applied the factor of safety backwards",
    "The failure load must lie above the working load. Does yours?",
)
SIZE_ROUNDED_DOWN = _mistake(
    "size-rounded-down",
    "rounded the size down",
    "The size that you calculate is a minimum. Does the one that you picked carry the load?",
    common=True,
)
ONE_AXIS = _mistake(
    "one-axis",
    "checked only one axis",
    "Each axis has its own stiffness and its own effective length. Did you work out both before you chose?",
    common=True,
)
AXES_CROSSED = _mistake(
    "axes-crossed",
    "paired one axis with the length or section of the other",
    "Each axis has its own section property and its own effective length. "
    "Which way does the column move when it bends about x?",
)
BORE_LEFT_OUT = _mistake(
    "bore-left-out",
    "treated the hollow section as solid",
    "The hole carries nothing. Did you take it away from both the area and the second moment?",
    common=True,
)
WALL_COUNTED_ONCE = _mistake(
    "wall-counted-once",
    "counted the wall on one side only",
    "Sketch the section. How many walls does a line across it pass through?",
)
DIFFERENCE_FIRST = _mistake(
    "difference-first",
    "subtracted the diameters before raising them to a power",
    "A tube is a large circle less a small one. Did you raise each diameter to its power on its own?",
)
PARALLEL_AXIS_LEFT_OUT = _mistake(
    "parallel-axis-left-out",
    "left out the parallel-axis term",
    "A part that lies off the axis adds its area times the distance squared. Where is each part's centroid?",
    common=True,
)
CENTROID_AT_MID_DEPTH = _mistake(
    "centroid-at-mid-depth",
    "put the centroid at mid-depth",
    "The centroid lies towards the heavier side. Is this section symmetric from top to bottom?",
)
CENTROID_FROM_OTHER_FACE = _mistake(
    "centroid-from-other-face",
    "measured the centroid from the tip of the web",
    "The centroid of a tee lies near its flange. From which face is the depth wanted?",
)
SPACES_AS_ONE_HOLE = _mistake(
    "spaces-as-one-hole",
    "took the two spaces beside the web as one central hole",
    "Only areas centred on the axis can simply be subtracted. Where do the spaces lie, seen from this axis?",
)
WHOLE_DEPTH = _mistake(
    "whole-depth-for-c",
    "took the whole depth for c",
    "Bending stress grows from the neutral axis outwards. Where is your distance measured from?",
)
BRACE_IGNORED = _mistake(
    "brace-ignored",
    "ignored the bracing",
    "The column cannot move sideways at a brace. How long is one half-wave of the buckled shape?",
    common=True,
)
BRACES_FOR_BAYS = _mistake(
    "braces-for-bays",
    "divided the length by the number of braces",
    "Sketch the column with its braces. How many bays do they make?",
)
MODE_NOT_SQUARED = _mistake(
    "mode-not-squared",
    "did not square the mode number",
    "A higher mode has shorter half-waves. How does Euler's load change with length?",
)
LARGER_LOAD = _mistake(
    "larger-load",
    "took the larger of the two loads",
    "The load rises from zero. Which limit does it reach first?",
)
ONE_LEFT_OUT = _mistake(
    "one-left-out",
    "dropped the 1 from the formula",
    "Try your formula on a very short or centrally loaded column. Does it give what you would expect?",
)
SECANT_IN_DEGREES = _mistake(
    "secant-in-degrees",
    "took the secant in degrees",
    "The angle in the secant formula is in radians. Which mode is your calculator in?",
    common=True,
)
COSINE_FOR_SECANT = _mistake(
    "cosine-for-secant",
    "used the cosine in place of the secant",
    "The secant is one over the cosine. Should bending make the effect larger or smaller?",
)
AMPLIFICATION_LEFT_OUT = _mistake(
    "amplification-left-out",
    "left out the column's own deflection",
    "As the column bends, the lever arm of the load grows. Where is the secant in your working?",
)
ECCENTRICITY_IGNORED = _mistake(
    "eccentricity-ignored",
    "ignored the eccentricity",
    "A load off the axis bends the column from the start. Did you add the bending stress?",
)
SAFETY_FACTOR_ON_STRESS = _mistake(
    "safety-factor-on-stress",
    "applied the factor of safety to the stress",
    "In an eccentric column the stress grows faster than the load. Which of the two must the factor scale?",
    common=True,
)
RESISTANCE_FACTOR_LEFT_OUT = _mistake(
    "resistance-factor-left-out",
    "left out the code's factor (φ, Ω or γ_M)",
    "A code reduces the nominal strength before it may be used. Is yours the nominal or the design value?",
    common=True,
)
RESISTANCE_FACTOR_BACKWARDS = _mistake(
    "resistance-factor-backwards",
    "applied the code's factor backwards",
    "A design strength is never above the nominal one. Should you multiply by this factor, or divide?",
)
WRONG_CURVE = _mistake(
    "wrong-curve",
    "used the wrong buckling curve",
    "Each curve has its own imperfection factor. Which curve belongs to this section and this axis?",
    common=True,
)
PLATEAU_LEFT_OUT = _mistake(
    "plateau-left-out",
    "left out the 0.2 of the code's plateau",
    "The code's imperfection starts only past a relative slenderness of 0.2. Did you subtract it?",
)
REDUCTION_LEFT_OUT = _mistake(
    "reduction-left-out",
    "used Euler's stress with no allowance for imperfections",
    "Real columns are crooked and hold residual stress. Where does your working reduce Euler's value?",
)
WRONG_BRANCH = _mistake(
    "wrong-branch",
    "used the wrong one of the code's two equations",
    "One is for elastic buckling and one for inelastic. Which side of the limit is this column on?",
)
STATICS_SKIPPED = _mistake(
    "statics-skipped",
    "took the applied load for the force in the strut",
    "The strut is not in line with the load. What does equilibrium of the joint give?",
    common=True,
)
WRONG_COMPONENT = _mistake(
    "wrong-component",
    "resolved the force along the wrong direction",
    "Draw the triangle of forces at the joint. Which side stands for the strut, and which for the load?",
)
LOAD_NOT_SHARED = _mistake(
    "load-not-shared", "gave the whole load to one strut", "Draw the joint. How many members hold it up?"
)
WHOLE_SPAN = _mistake(
    "whole-span",
    "let one strut cross the whole span",
    "Sketch the triangle under one strut. How far does it reach along the ground?",
)
WRONG_BEAM_FORMULA = _mistake(
    "wrong-beam-formula",
    "used the deflection formula of another beam",
    "The constant depends on the supports and on how the load is spread. Which case is this?",
)
WRONG_LEVER_ARM = _mistake(
    "wrong-lever-arm",
    "gave the spring the wrong lever arm",
    "Tilt the bar a little. How far does the spring stretch, and how far from the pin does it act?",
)
WRONG_POWER = _mistake(
    "wrong-power",
    "scaled by the wrong power",
    "Write Euler's load in terms of the size that changes. To what power does it appear?",
    common=True,
)


def other_supports() -> tuple[Mistake, ...]:
    """For any formula that holds K. Taking K as 1 is leaving it out."""
    wrong = made(K_WRONG_SUPPORT, "K = 0.5", "K = 0.7", "K = 2")
    return made(K_LEFT_OUT, "K = 1"), wrong, made(K_DESIGN_VALUE, "K = K_design")
