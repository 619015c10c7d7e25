"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes()
_mistake = MISTAKES.add

I_FOR_J = _mistake(
    "i-for-j",
    "used I in place of the polar moment J",
    "I belongs to bending, and J to twisting. Is your formula for the shaft's own axis?",
    common=True,
)
CONSTANT_LEFT_OUT = _mistake(
    "constant-left-out",
    "used d⁴ without its π/32",
    "J sums area times distance squared. Where is the constant of the circle in your formula?",
)
WRONG_RADIUS = _mistake(
    "wrong-radius",
    "put the wrong radius into τ = Tr/J",
    "Shear stress grows from the axis outwards. How far out is the point that is asked for?",
    common=True,
)
RPM_AS_RAD = _mistake(
    "rpm-as-rad",
    "used rpm as if it were rad/s",
    "Power is torque times angular speed. How many radians does the shaft turn in a second?",
    common=True,
)
TWO_PI_LEFT_OUT = _mistake(
    "two-pi-left-out",
    "used turns a second in place of radians a second",
    "Work is torque times an angle in radians. How many of those make one turn?",
)
DEGREES_FOR_RADIANS = _mistake(
    "degrees-for-radians",
    "mixed up degrees and radians",
    "TL/GJ is an angle in radians. Which unit is your angle in?",
    common=True,
)
HORSEPOWER_AS_KW = _mistake(
    "horsepower-as-kw",
    "mixed up the units of power",
    "A watt is 1 N·m/s, and a horsepower is 550 lbf·ft/s. Did you convert the power?",
)
GEAR_RATIO_INVERTED = _mistake(
    "gear-ratio-inverted",
    "inverted the gear ratio",
    "Both gears feel one tooth force, and their rims move together. Which has the longer arm?",
    common=True,
)
GEARS_IGNORED = _mistake(
    "gears-ignored",
    "passed a torque or an angle through the gears unchanged",
    "Gears of different sizes share a force, and a distance along their rims. What else changes?",
)
EQUAL_SHEAR_STRESS = _mistake(
    "equal-shear-stress",
    "gave the core and the sleeve the same greatest stress",
    "Parts that are bonded together turn through one angle. What does that say of their torques?",
)
ENCLOSED_AREA = _mistake(
    "enclosed-area",
    "took the wrong area for a thin closed section",
    "The formula wants the area inside the middle line of the wall. Which did you use?",
)
