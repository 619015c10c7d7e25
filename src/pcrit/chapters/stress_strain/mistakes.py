"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.chapters.common.segments import SEGMENT_MISTAKES
from pcrit.chapters.common.unit_mistakes import UNIT_MISTAKES
from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes(UNIT_MISTAKES | SEGMENT_MISTAKES)
_mistake = MISTAKES.add

RADIUS_FOR_DIAMETER = _mistake(
    "radius-for-diameter",
    "mixed up radius and diameter",
    "A circle's formulas come in a radius form and a diameter form. Which does yours expect?",
    common=True,
)
BORE_LEFT_OUT = _mistake(
    "bore-left-out",
    "treated the hollow section as solid",
    "The hole carries nothing. Did you take it away?",
    common=True,
)
DIFFERENCE_FIRST = _mistake(
    "difference-first",
    "subtracted the diameters before raising them to a power",
    "A tube is a large circle less a small one. Did you raise each diameter to its power alone?",
)
WALL_COUNTED_ONCE = _mistake(
    "wall-counted-once",
    "counted the wall on one side only",
    "Sketch the section. How many walls does a line across it pass through?",
)
RATIO_INVERTED = _mistake(
    "ratio-inverted",
    "inverted a ratio",
    "Decide which should be the larger before you divide. Should the result be above or below 1?",
)
ROOT_LEFT_OUT = _mistake(
    "root-left-out", "left out a root", "Carry the units through. Does your result have the right dimension?"
)
HALF_LEFT_OUT = _mistake(
    "half-left-out",
    "left out a factor of ½",
    "Write the formula out before you put numbers in. Does it hold a half?",
)
ONE_SHEAR_PLANE = _mistake(
    "one-shear-plane",
    "counted one shear plane where there are two",
    "Sketch the pin after it has sheared. Into how many pieces has it broken?",
    common=True,
)
TWO_SHEAR_PLANES = _mistake(
    "two-shear-planes",
    "counted two shear planes where there is one",
    "Count the faces on which one plate slides past another. How many does each pin cross?",
)
LOAD_NOT_SHARED = _mistake(
    "load-not-shared",
    "gave the whole load to one of several fasteners or members",
    "Draw the free body. How many of them carry the load together?",
    common=True,
)
BEARING_AREA = _mistake(
    "bearing-area",
    "took the wrong area for bearing",
    "Bearing acts on the outline of the pin, seen along the load. What shape is that?",
)
BEARING_HALVED = _mistake(
    "bearing-halved",
    "halved the bearing stress for double shear",
    "Two planes share the shear. How much of the load does the middle plate press on the pins with?",
)
HOLE_LEFT_OUT = _mistake(
    "hole-left-out",
    "did not take the hole out of the section",
    "The plate tears where it is narrowest. How much metal is left beside the hole?",
    common=True,
)
WRONG_SHEAR_AREA = _mistake(
    "wrong-shear-area",
    "took the cross-section for the area that is sheared",
    "Shear acts on the surface along which the parts slide. Which surface is that?",
    common=True,
)
SINE_FOR_COSINE = _mistake(
    "sine-for-cosine",
    "mixed up sine and cosine",
    "Try your formula with an angle of zero. Does it give what the sketch says it must?",
    common=True,
)
OBLIQUE_AREA = _mistake(
    "oblique-area",
    "left out the greater area of the sloping plane",
    "A sloping cut is longer than a square one. Did you resolve the force and also enlarge the area?",
)
FORCE_LEFT_OFF = _mistake(
    "force-left-off",
    "left a force off the free body",
    "Go round the free body, and look at all that touches it. Is each force in your equation?",
    common=True,
)
STATICS_SKIPPED = _mistake(
    "statics-skipped",
    "took the applied load for the force in the member",
    "The member is not in line with the load. What does equilibrium give?",
    common=True,
)
WRONG_LEVER_ARM = _mistake(
    "wrong-lever-arm",
    "gave a force the wrong lever arm",
    "A lever arm runs square from the pivot to the line of the force. Which distance is that?",
)
COMPONENTS_ADDED = _mistake(
    "components-added",
    "added two components that are at right angles",
    "Forces at right angles combine as the sides of a triangle. Which side is the resultant?",
)
POISSON_SIGN = _mistake(
    "poisson-sign",
    "lost the minus sign of Poisson's effect",
    "What is stretched one way draws in the other ways, and what is squeezed spreads. Does your sign say so?",
)
WRONG_DIMENSION_STRAINED = _mistake(
    "wrong-dimension-strained",
    "applied a strain to the wrong length",
    "A strain belongs to one direction. Which size of the member lies along it?",
)
E_FOR_G = _mistake(
    "e-for-g",
    "used E in place of G",
    "E belongs to stretching, and G to shear. Which of the two is happening here?",
    common=True,
)
WRONG_CONSTANT = _mistake(
    "wrong-constant",
    "mixed up the formulas for G and K",
    "Rubber, with ν near ½, shears easily but keeps its volume. Does your formula agree?",
)
FINAL_FOR_ORIGINAL = _mistake(
    "final-for-original",
    "divided by the final size in place of the original one",
    "Engineering stress and strain go by the specimen before the test. Which size did you use?",
)
WRONG_STRENGTH = _mistake(
    "wrong-strength",
    "mixed up the yield and the ultimate strength",
    "One ends elastic behaviour, and the other is the top of the curve. Which is meant here?",
)
RECOVERY_LEFT_OUT = _mistake(
    "recovery-left-out",
    "left out the strain that springs back",
    "Unloading runs parallel to the elastic line. Where does that line reach zero stress?",
)
TOTAL_FOR_ELASTIC = _mistake(
    "total-for-elastic",
    "used Hooke's law beyond the yield point",
    "Hooke's law describes only the first straight part of the curve. Is this point on it?",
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
    "The strength must lie above the working stress. Does yours?",
)
SIZE_ROUNDED_DOWN = _mistake(
    "size-rounded-down",
    "rounded the size down",
    "The size that you calculate is a minimum. Does the one that you picked carry the load?",
    common=True,
)
SIZE_NOT_STOCKED = _mistake(
    "size-not-stocked",
    "gave the least size, and not one from stock",
    "That size is the minimum, but nobody sells it. Which of those listed will do?",
)
WEAKEST_NOT_TAKEN = _mistake(
    "weakest-not-taken",
    "took the wrong one of the limits",
    "The load rises from zero, and every limit must hold. Which of them is reached first?",
    common=True,
)
