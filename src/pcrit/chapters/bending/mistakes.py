"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.chapters.common.flexure_mistakes import FLEXURE_MISTAKES
from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes(FLEXURE_MISTAKES)
_mistake = MISTAKES.add

CENTROID_AT_MID_DEPTH = _mistake(
    "centroid-at-mid-depth",
    "put the neutral axis at mid-depth",
    "The centroid lies towards the heavier side. Is this section symmetric from top to bottom?",
    common=True,
)
CENTROID_FROM_OTHER_FACE = _mistake(
    "centroid-from-other-face",
    "measured the centroid from the other face",
    "Every height must start from one line. From which face is the distance wanted?",
)
CENTROIDS_AVERAGED = _mistake(
    "centroids-averaged",
    "averaged the parts' centroids without their areas",
    "A large part pulls the centroid more than a small one. Did you weight each height by its area?",
)
OWN_BASE_FOR_DATUM = _mistake(
    "own-base-for-datum",
    "measured a part's centroid from its own edge",
    "All the heights in ΣAy start from one line. What lies between that line and this part?",
)
PARALLEL_AXIS_LEFT_OUT = _mistake(
    "parallel-axis-left-out",
    "left out the parallel-axis term",
    "A part that lies off the axis adds its area times the distance squared. Where is each part's centroid?",
    common=True,
)
OWN_INERTIA_LEFT_OUT = _mistake(
    "own-inertia-left-out",
    "left out a part's second moment about its own centroid",
    "The parallel-axis theorem has two terms. Are both there for every part?",
)
TRANSFER_FROM_BASE = _mistake(
    "transfer-from-base",
    "measured a parallel-axis distance from the base",
    "The section bends about its centroid. Between which two axes does the distance run?",
)
HOLE_ADDED = _mistake(
    "hole-added",
    "added a hole in place of taking it away",
    "A hole is a part with a negative area. Does it have that sign in every sum?",
)
ONE_OF_A_PAIR = _mistake(
    "one-of-a-pair",
    "counted only one of two like parts",
    "Go round the section, and tick off each part. How many are there of this one?",
)
WRONG_FIBRE = _mistake(
    "wrong-fibre",
    "used the distance to the wrong fibre",
    "Find the outermost fibre on the side in question. How far is it from the neutral axis?",
    common=True,
)
SURFACE_FOR_POINT = _mistake(
    "surface-for-point",
    "gave the stress at the surface, and not at the point",
    "Bending stress grows in proportion to the distance from the neutral axis. How far out is the point?",
)
DISTANCE_FROM_FACE = _mistake(
    "distance-from-face",
    "measured the distance from a face, and not from the neutral axis",
    "Bending stress is zero at the neutral axis. Where does your distance start?",
    common=True,
)
ONE_SECTION_CHECKED = _mistake(
    "one-section-checked",
    "checked only the section with the greatest moment",
    "A lesser moment of the other sign stresses the other face. Did you try both peaks?",
    common=True,
)
SHAPE_TOO_WEAK = _mistake(
    "shape-too-weak",
    "picked a shape whose section modulus is too small",
    "The modulus that you calculate is a minimum. Does your shape reach it?",
)
SHAPE_NOT_LIGHTEST = _mistake(
    "shape-not-lightest",
    "picked a shape that is strong enough, but not the lightest",
    "A deeper shape is often both stronger and lighter. Did you look through the whole table?",
)
SHEAR_NOT_CHECKED = _mistake(
    "shear-not-checked",
    "left out the check on shear",
    "A short span carries much shear for its moment. Is the shear stress within its limit too?",
)
SELF_WEIGHT_LEFT_OUT = _mistake(
    "self-weight-left-out",
    "left out the beam's own weight",
    "The beam must carry itself as well as its load. What moment does its weight add?",
)
NOT_TRANSFORMED = _mistake(
    "not-transformed",
    "treated two materials as one",
    "At one strain, the stiffer material carries more stress. Did you widen it by the modular ratio?",
    common=True,
)
STRESS_NOT_RESTORED = _mistake(
    "stress-not-restored",
    "did not turn the stress back into that of the real material",
    "The transformed section gives the stress in the material that it is made of. Which one is wanted?",
    common=True,
)
CONCRETE_IN_TENSION = _mistake(
    "concrete-in-tension",
    "let the concrete carry tension",
    "Concrete cracks where it is stretched. Which part of it is left to work?",
)
Q_LEVER_ARM = _mistake(
    "q-lever-arm",
    "gave Q the wrong lever arm",
    "Its arm runs from the neutral axis to the centroid of the area beyond the cut. Where does yours run?",
    common=True,
)
Q_WRONG_AREA = _mistake(
    "q-wrong-area",
    "took the wrong area for Q",
    "Cut the section where the shear is wanted. What is all that lies beyond that cut?",
)
WRONG_WIDTH = _mistake(
    "wrong-width",
    "divided by the wrong width",
    "The shear passes through the material that the cut crosses. How wide is the section just there?",
    common=True,
)
PEAK_AT_NEUTRAL_AXIS = _mistake(
    "peak-at-neutral-axis",
    "took the shear stress to be greatest at the neutral axis",
    "Q is greatest there, but the stress goes as Q/t. Is the section narrower nearby?",
    common=True,
)
WRONG_SHEAR_FACTOR = _mistake(
    "wrong-shear-factor",
    "used another shape's ratio of peak to average shear",
    "The ratio comes from VQ/(It), and differs from shape to shape. Which shape is this?",
)
FLOW_FOR_STRESS = _mistake(
    "flow-for-stress",
    "mixed up shear flow and shear stress",
    "One is a force on each unit of length, and the other on each unit of area. Which have you found?",
)
FASTENERS_MISCOUNTED = _mistake(
    "fasteners-miscounted",
    "miscounted the fasteners that share the shear flow",
    "Take one spacing's length of the part that would slide. How many fasteners hold it?",
    common=True,
)
