"""Mistakes with the stresses of bending, which beams share with members under several loads."""

from pcrit.templates.theory import Mistakes

FLEXURE_MISTAKES = Mistakes()
_mistake = FLEXURE_MISTAKES.add

WRONG_SIDE = _mistake(
    "wrong-side",
    "gave the bending stress the wrong sign",
    "Picture the member as it bends. Is this side stretched or squeezed?",
)
WRONG_SIDE_CUBED = _mistake(
    "wrong-side-cubed",
    "cubed the wrong side of the rectangle",
    "The side that is cubed lies along the direction of bending. Which side is that here?",
)
J_FOR_I = _mistake(
    "j-for-i",
    "used the polar moment J in place of I",
    "J belongs to twisting, and I to bending. Is your formula for an axis across the section?",
    common=True,
)
WHOLE_DEPTH_FOR_C = _mistake(
    "whole-depth-for-c",
    "took the whole depth for c",
    "Bending stress grows from the neutral axis outwards. Where is your distance measured from?",
)
AVERAGE_SHEAR = _mistake(
    "average-shear",
    "used the average shear stress V/A",
    "Transverse shear is zero at the outer fibres. How does its peak compare with its average?",
)
