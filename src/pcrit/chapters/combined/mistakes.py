"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.chapters.common.flexure_mistakes import FLEXURE_MISTAKES
from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes(FLEXURE_MISTAKES)
_mistake = MISTAKES.add

SPHERE_FOR_CYLINDER = _mistake(
    "sphere-for-cylinder",
    "mixed up the hoop stress of a cylinder with pd/4t",
    "Cut the vessel in half along the stress's plane. What area does the pressure push on?",
    common=True,
)
OUTER_RADIUS = _mistake(
    "outer-radius",
    "used the outer radius",
    "The pressure acts on the inside of the wall. Which radius does the question tell you to use?",
)
DIRECT_STRESS_LEFT_OUT = _mistake(
    "direct-stress-left-out",
    "left out the direct stress",
    "An axial load stresses the whole section, as well as bending it. Did you add both effects?",
    common=True,
)
BENDING_LEFT_OUT = _mistake(
    "bending-left-out",
    "left out the bending stress",
    "A load that misses the centroid bends the member too. What is its moment about the centroid?",
    common=True,
)
ARM_FROM_EDGE = _mistake(
    "arm-from-edge",
    "measured the lever arm to the edge of the section",
    "The moment on a section is taken about its centroid. Where does your distance end?",
)
NORMAL_PLUS_SHEAR = _mistake(
    "normal-plus-shear",
    "added a normal stress to a shear stress",
    "They act in different directions, so they cannot simply be added. What does Mohr's circle give?",
    common=True,
)
TRANSVERSE_SHEAR_LEFT_OUT = _mistake(
    "transverse-shear-left-out",
    "left out the transverse shear",
    "A shear force stresses the section most at the neutral axis. Is this point on it?",
    common=True,
)
TRANSVERSE_SHEAR_SENSE = _mistake(
    "transverse-shear-sense",
    "added the transverse shear with the wrong sense",
    "Draw both shear stresses at the point. Do they point the same way there?",
)
TORQUE_LEFT_OUT = _mistake(
    "torque-left-out",
    "left out the torque",
    "A force that misses the axis of a member twists it. What is its moment about that axis?",
)
