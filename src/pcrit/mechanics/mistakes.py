"""The mistakes that students make, in words. Each formula says how they show in it."""

from pcrit.solver.defining import made
from pcrit.solver.formula import Mistake

MISTAKES: dict[str, Mistake] = {}


def _mistake(mistake_id: str, summary: str, advice: str, *, common: bool = False) -> Mistake:
    MISTAKES[mistake_id] = Mistake(mistake_id, summary, advice, common=common)
    return MISTAKES[mistake_id]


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

_ONE_SET = "Put every value into {} first. Do your units cancel?"
_METRES = _mistake(
    "metres-millimetres", "mixed metres and millimetres", _ONE_SET.format("N, mm and MPa"), common=True
)
_FEET = _mistake("feet-inches", "mixed feet and inches", _ONE_SET.format("kip, in and ksi"), common=True)
_GIGAPASCALS = _mistake(
    "gpa-mpa", "mixed GPa and MPa", "1 GPa is 1000 MPa, or 1000 N/mm². Did you convert E?"
)
_KSI = _mistake(
    "ksi-psi", "mixed ksi and psi", "1 ksi is 1000 psi. Does the unit of E match that of the load?"
)
_KILONEWTONS = _mistake("n-kn", "mixed N and kN", "MPa and mm go with newtons. Which unit is your load in?")
_KIPS = _mistake(
    "lb-kip", "mixed pounds and kips", "ksi goes with kips, and psi with pounds. Which is your load in?"
)


def length_units(name: str) -> tuple[Mistake, ...]:
    """A length left in metres or feet, among millimetres or inches."""
    return made(_METRES, f"{name} = {name}/1000", system="si"), made(
        _FEET, f"{name} = {name}/12", system="us"
    )


def length_misquoted(name: str) -> tuple[Mistake, ...]:
    """A result in millimetres or inches, written down as metres or feet."""
    return made(_METRES, f"{name} = {name}*1000", system="si"), made(
        _FEET, f"{name} = {name}*12", system="us"
    )


def modulus_units() -> tuple[Mistake, ...]:
    return made(_GIGAPASCALS, "E = E/1000", system="si"), made(_KSI, "E = E*1000", system="us")


def force_units(*forms: str) -> tuple[Mistake, ...]:
    return made(_KILONEWTONS, *forms, system="si"), made(_KIPS, *forms, system="us")


def other_supports() -> tuple[Mistake, ...]:
    """For any formula that holds K. Taking K as 1 is leaving it out."""
    return made(K_LEFT_OUT, "K = 1"), made(K_WRONG_SUPPORT, "K = 0.5", "K = 0.7", "K = 2")
