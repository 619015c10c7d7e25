"""Mix-ups of units, which can happen in any chapter."""

from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake
from pcrit.templates.theory import Mistakes

UNIT_MISTAKES = Mistakes()
_mistake = UNIT_MISTAKES.add

_ONE_SET = "Put every value into {} first. Do your units cancel?"
_METRES = _mistake(
    "metres-millimetres", "mixed metres and millimetres", _ONE_SET.format("N, mm and MPa"), common=True
)
_FEET = _mistake("feet-inches", "mixed feet and inches", _ONE_SET.format("kip, in and ksi"), common=True)
_GIGAPASCALS = _mistake(
    "gpa-mpa", "mixed GPa and MPa", "1 GPa is 1000 MPa, or 1000 N/mm². Did you convert the modulus?"
)
_KSI = _mistake(
    "ksi-psi", "mixed ksi and psi", "1 ksi is 1000 psi. Does the unit of the modulus match that of the load?"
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


def modulus_units(name: str = "E") -> tuple[Mistake, ...]:
    return made(_GIGAPASCALS, f"{name} = {name}/1000", system="si"), made(
        _KSI, f"{name} = {name}*1000", system="us"
    )


def moment_units(name: str) -> tuple[Mistake, ...]:
    """A moment left in N·m or kip·ft, among millimetres or inches."""
    return length_units(name)


def force_units(*forms: str) -> tuple[Mistake, ...]:
    return made(_KILONEWTONS, *forms, system="si"), made(_KIPS, *forms, system="us")
