"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes()
_mistake = MISTAKES.add

THETA_FOR_2THETA = _mistake(
    "theta-for-2theta",
    "mixed up θ and 2θ",
    "An angle on Mohr's circle is twice that on the element. Which of the two is yours?",
    common=True,
)
WRONG_PRINCIPAL_DIRECTION = _mistake(
    "wrong-principal-direction",
    "matched the angle to the wrong principal stress",
    "Put your angle into the transformation equation. Which principal stress comes out?",
    common=True,
)
ANGLE_SENSE = _mistake(
    "angle-sense",
    "measured the angle in the wrong sense",
    "Sketch the x axis and the direction that is meant. Is the turn between them counter-clockwise?",
)
PLANE_FOR_NORMAL = _mistake(
    "plane-for-normal",
    "used the angle of the plane in place of that of its normal",
    "The equations want the direction of the plane's normal. How far is that from the x axis?",
    common=True,
)
SHEAR_SIGN = _mistake(
    "shear-sign",
    "gave the shear stress the wrong sign",
    "Positive shear points up on the right-hand face. Which way do the arrows on this element point?",
)
SHEAR_LEFT_OUT = _mistake(
    "shear-left-out",
    "left out the shear stress",
    "Shear on the element's faces acts on every sloping plane too. Is it in your formula?",
)
SUM_FOR_DIFFERENCE = _mistake(
    "sum-for-difference",
    "mixed up the sum and the difference of the normal stresses",
    "One gives the circle's centre, and the other its width. Did you keep each stress's sign?",
)
CENTRE_LEFT_OUT = _mistake(
    "centre-left-out",
    "left out the centre of Mohr's circle",
    "The circle is not centred on the origin. From where did you measure?",
)
IN_PLANE_FOR_ABSOLUTE = _mistake(
    "in-plane-for-absolute",
    "gave the in-plane shear stress for the absolute one",
    "The stress normal to the free surface is a principal stress too. Which circle is the largest?",
    common=True,
)
SMALLER_CIRCLE = _mistake(
    "smaller-circle",
    "took one of the two smaller circles",
    "Put all three principal stresses in order, with their signs. Which two lie furthest apart?",
)
PRINCIPAL_FOR_SHEAR = _mistake(
    "principal-for-shear",
    "gave a principal direction for that of the greatest shear",
    "A principal plane has no shear at all. How far from it is the shear greatest?",
)
FULL_SHEAR_STRAIN = _mistake(
    "full-shear-strain",
    "mixed up γ and γ/2",
    "Mohr's circle of strain plots half the shear strain. Did you halve it going in, and double it after?",
    common=True,
)
POISSON_LEFT_OUT = _mistake(
    "poisson-left-out",
    "left out Poisson's effect",
    "A stress in one direction strains the other two as well. Is each stress in your equation?",
    common=True,
)
WRONG_CRITERION = _mistake(
    "wrong-criterion",
    "mixed up the criteria of Tresca and von Mises",
    "One goes by the greatest shear, and the other by the energy of distortion. Which is asked for?",
)
CROSS_TERM_SIGN = _mistake(
    "cross-term-sign",
    "gave the cross term of von Mises's formula the wrong sign",
    "Stresses of opposite sign distort the most. Does your formula make that case the worse one?",
)
WRONG_ROSETTE = _mistake(
    "wrong-rosette",
    "used the formula of another rosette",
    "The formula follows from the angles of the gauges. At what angles do these lie?",
)
