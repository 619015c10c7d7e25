"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.templates.theory import Mistakes

MISTAKES = Mistakes()
_mistake = MISTAKES.add

EQUAL_STRESS = _mistake(
    "equal-stress",
    "gave materials that act side by side the same stress",
    "Parts that are fixed together share a strain. Does the stiffer one then have the same stress?",
    common=True,
)
EQUAL_MOVEMENT = _mistake(
    "equal-movement",
    "let every rod under the rigid beam stretch alike",
    "The beam stays straight, but it turns. How does a point's movement grow along it?",
)
LENGTH_LEFT_OUT = _mistake(
    "length-left-out",
    "left the lengths out of the compatibility equation",
    "Compatibility is about changes of length, and not about strains. Are the members equally long?",
)
TEMPERATURE_LEFT_OUT = _mistake(
    "temperature-left-out",
    "left out the change of temperature",
    "A length changes under force and under heat. Does your equation hold both?",
    common=True,
)
THERMAL_SIGN = _mistake(
    "thermal-sign",
    "gave the thermal stress the wrong sign",
    "Think what the bar would do if it were free. Must the walls push it or pull it?",
)
FINAL_TEMPERATURE = _mistake(
    "final-temperature",
    "used a temperature in place of the change of temperature",
    "Only a change of temperature strains a bar. From what did it start?",
)
EXPANSIONS_ADDED = _mistake(
    "expansions-added",
    "added expansions that act against each other",
    "If both metals grew alike, no stress would arise. Does your equation say so?",
)
ONE_PART_DEFORMS = _mistake(
    "one-part-deforms",
    "let only one of the two parts deform",
    "The same force acts on both parts. Is either of them rigid?",
)
WEIGHT_AT_END = _mistake(
    "weight-at-end",
    "put the whole of the self-weight at the end",
    "Each section carries only what hangs below it. How does the force vary along the rod?",
    common=True,
)
SELF_WEIGHT_LEFT_OUT = _mistake(
    "self-weight-left-out",
    "left out the self-weight",
    "The top section holds up all that is below it. What does that weigh?",
)
MEAN_DIAMETER = _mistake(
    "mean-diameter",
    "treated the taper as a uniform bar of its mean diameter",
    "The thin end stretches far more than the thick end. Is the stretch linear in the diameter?",
)
CONCENTRATION_LEFT_OUT = _mistake(
    "concentration-left-out",
    "left out the stress concentration",
    "Stress crowds round a hole or a shoulder. Is yours the average stress, or the peak?",
    common=True,
)
WRONG_SECTION = _mistake(
    "wrong-section",
    "took the stress at the wrong section",
    "Stress is greatest where the least area carries the force. Where is that?",
)
