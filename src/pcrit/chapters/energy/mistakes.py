"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes()
_mistake = MISTAKES.add

HALF_LOST = _mistake(
    "energy-half-lost",
    "lost the ½ of an energy",
    "The force grows from zero as the member deforms. What is the area under that line?",
    common=True,
)
KINETIC_HALF_LOST = _mistake(
    "kinetic-half-lost",
    "lost the ½ of the kinetic energy",
    "Write the kinetic energy out before you put numbers in. Does it hold a half?",
)
ENERGY_UNITS = _mistake(
    "energy-units",
    "mixed up the units of energy",
    "A joule is 1000 N·mm, and 1 ft·lbf is 12 in·lbf. Which force and which length is your energy in?",
    common=True,
)
ENERGIES_SUPERPOSED = _mistake(
    "energies-superposed",
    "added the energies that the loads would store one at a time",
    "Energy goes as the square of the force. Is the square of a sum the sum of the squares?",
    common=True,
)
TAKEN_AS_LINEAR = _mistake(
    "energy-taken-as-linear",
    "took the energy to be in proportion to the load",
    "A greater load also moves further. To what power does the load stand in the energy?",
    common=True,
)
SIGNS_KEPT = _mistake(
    "signs-kept",
    "gave a member in compression a negative energy",
    "A squeezed spring gives work back, as a stretched one does. Can the square of a force be negative?",
)
MEMBER_LEFT_OUT = _mistake(
    "member-left-out",
    "left out the energy of one member or segment",
    "All that carries load stores energy. Does your sum have a term for each piece?",
    common=True,
)
PEAK_MOMENT_THROUGHOUT = _mistake(
    "peak-moment-throughout",
    "used the greatest moment for the whole length",
    "M²L/2EI holds only where the moment is constant. How does it vary along this member?",
    common=True,
)
HALF_SPAN_ONLY = _mistake(
    "half-span-only",
    "integrated over half of the span, and did not double it",
    "Your expression for M holds only as far as the load. What does the rest of the beam store?",
)
VOLUME_IGNORED = _mistake(
    "volume-ignored",
    "took the whole bar to be as highly stressed as its thinnest part",
    "Each part stores energy by its own stress and its own volume. Is the stress the same in both?",
)
SUDDEN_AS_GRADUAL = _mistake(
    "sudden-as-gradual",
    "took a sudden load as a gradual one",
    "The whole load acts from the start, so it overshoots. How much work has it done when it stops?",
    common=True,
)
DROP_IGNORED = _mistake(
    "drop-ignored",
    "took the falling weight as a load that is only applied suddenly",
    "The weight is already moving when it lands. Where is the height of its fall in your working?",
)
DEFLECTION_WORK_LEFT_OUT = _mistake(
    "deflection-work-left-out",
    "left out the work that the weight does after it lands",
    "The weight goes on falling while the member deflects. How far does it fall in all?",
    common=True,
)
STATIC_PART_LEFT_OUT = _mistake(
    "static-part-left-out",
    "left the leading 1 out of the impact factor",
    "Try your formula with no height of fall. Does it give the result for a sudden load?",
)
WEIGHT_FOR_MASS = _mistake(
    "weight-for-mass",
    "used the weight in place of the mass",
    "Kinetic energy needs a mass. Is the number that you used a mass or a force?",
    common=True,
)
WRONG_STIFFNESS = _mistake(
    "wrong-stiffness",
    "took the deflection of a beam with other supports",
    "A cantilever is far softer than a simple span of the same length. Which is this member?",
)
HALF_KEPT = _mistake(
    "half-kept",
    "kept the ½ after differentiating the energy",
    "Differentiating a square brings down a 2. What does that do to the half?",
    common=True,
)
DERIVATIVE_LEFT_OUT = _mistake(
    "derivative-left-out",
    "did not weight each force or moment by its derivative",
    "Each term is multiplied by how fast it grows with the load at the point. Is that rate in yours?",
)
WRONG_LOAD_DIFFERENTIATED = _mistake(
    "wrong-load-differentiated",
    "differentiated by a load that does not act along the movement wanted",
    "The derivative gives the movement of that one load, along its own line. Which load do you need?",
)
DUMMY_DROPPED_EARLY = _mistake(
    "dummy-dropped-early",
    "left the dummy load out of the moment",
    "The dummy load is set to zero only after differentiating. Does your moment still hold it?",
)
RESULTANT_AT_END = _mistake(
    "resultant-at-end",
    "gave the distributed load the wrong lever arm",
    "The load on the piece acts at the centroid of its diagram. How far is that from the cut?",
    common=True,
)
WALL_TAKEN_AS_PIN = _mistake(
    "wall-taken-as-pin",
    "found the prop's force by statics, as if the wall were a pin",
    "The wall holds a moment too, so there is one unknown too many. What does the prop's movement tell you?",
    common=True,
)
ARC_LENGTH = _mistake(
    "arc-length",
    "integrated over the angle in place of the length of the arc",
    "Energy is stored along the bar. How long is the piece that a small angle cuts off?",
)
TWISTING_LEFT_OUT = _mistake(
    "twisting-left-out",
    "left out the twisting",
    "A force that misses the axis of a member twists it too. What does that add?",
    common=True,
)
COIL_RADIUS = _mistake(
    "coil-radius",
    "mixed up the radius and the diameter of the coil",
    "The load acts on the axis of the spring. How long is its lever arm to the wire?",
    common=True,
)
OUTSIDE_FOR_MEAN = _mistake(
    "outside-for-mean",
    "used the outside diameter of the spring for the mean diameter",
    "The formulas follow the centre of the wire. How far is that from the outside?",
    common=True,
)
COILS_LEFT_OUT = _mistake(
    "coils-left-out",
    "left out the number of coils",
    "Every active coil twists, and adds its own deflection. How many are there?",
)
WRONG_SPRING_POWER = _mistake(
    "wrong-spring-power",
    "raised a size of the spring to the wrong power",
    "The wire is a shaft in torsion. How do its J, its torque and its length depend on each size?",
)
CORRECTION_LEFT_OUT = _mistake(
    "correction-left-out",
    "left out the correction to the spring's stress",
    "Torsion is not all that stresses the wire. Which factor does the question name?",
    common=True,
)
WRONG_CORRECTION = _mistake(
    "wrong-correction",
    "used another correction factor than the one that was named",
    "One factor allows for direct shear alone, and another for curvature too. Which is asked for?",
)
SERIES_FOR_PARALLEL = _mistake(
    "series-for-parallel",
    "mixed up springs in series and in parallel",
    "Springs share either a force or a deflection. Which do these share?",
    common=True,
)
