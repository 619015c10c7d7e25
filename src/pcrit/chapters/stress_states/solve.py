"""Any state of plane stress, worked step by step."""

from collections.abc import Iterator, Mapping

from pcrit.chapters.common.solving import MATERIAL_INPUT, number_in, read_inputs, solved, unused_constants
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.stress_states.figures import SOLVED_STATE
from pcrit.chapters.stress_states.stress_formulas import CIRCLE, TRANSFORMATION, YIELDING
from pcrit.chapters.stress_states.theory import FORMULAS
from pcrit.chapters.stress_states.variables import VARIABLES
from pcrit.errors import PcritError
from pcrit.problems.solving import Solved
from pcrit.solver.expression import Values
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import UnitSystem

USAGE = """\
METHOD    stress
Stresses  sigma_xx, sigma_yy, tau_xy (up on the +x face); zero if left out
Plane     theta, counter-clockwise from x to the plane's normal, as in 30deg
Material  sigma_Y for safety; E and nu for strains; or material=steel
--plot    the element, Mohr's circle and the principal element"""
_STRESSES = ("sigma_xx", "sigma_yy", "tau_xy")
_INPUTS = {name: VARIABLES[name] for name in (*_STRESSES, "theta", "sigma_Y", "E", "nu")}
_ELSEWHERE = {
    "sigma_x": "sigma_xx",
    "sigma_y": "sigma_yy",
    "tau": "tau_xy",
    "tau_yx": "tau_xy",
    "angle": "theta",
} | dict.fromkeys(("sigma_z", "sigma_zz", "tau_xz", "tau_yz"), "It works plane stress only.")
_ANSWERS = (
    "sigma_n tau_nt sigma_1 sigma_2 theta_p tau_max tau_abs sigma_vm FS epsilon_xx epsilon_yy epsilon_zz"
)


def solve(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    inputs = read_inputs(method, texts, _INPUTS | {"material": MATERIAL_INPUT}, find, units, _ELSEWHERE)
    typed = [value for name in _STRESSES if isinstance(value := inputs.given.get(name), Quantity)]
    if not typed:
        raise PcritError(f"no stress is given. Give any of {', '.join(_STRESSES)}, as in sigma_xx=80MPa.")
    if isinstance(angle := inputs.given.get("theta"), Quantity) and angle.value and not angle.unit.symbol:
        raise PcritError(
            f"{inputs.written('theta')} has no unit. Write {angle.source}deg or {angle.source}rad."
        )
    for name in _STRESSES:
        inputs.add(VARIABLES[name], parse_quantity(f"0 {typed[0].unit.symbol}"))
    inputs.add_properties(VARIABLES, "sigma_Y", "E", "nu")
    steps = StepList(VARIABLES, inputs.variables)
    for formula in (*TRANSFORMATION, *CIRCLE, *YIELDING):
        steps.use(formula)
    for name in ("plane_strain_x", "plane_strain_y", "thickness_strain"):
        steps.use(FORMULAS[name])
    if "sigma_Y" in inputs and any(value.value for value in typed):
        write_safety_factor(steps)
    hidden = ["theta_s", "sigma_Tr"]
    return solved(
        method, "Plane stress", inputs, steps.steps, _ANSWERS.split(), SOLVED_STATE, _cautions, hidden
    )


def write_safety_factor(steps: StepList) -> None:
    margin = steps.variable("FS", "Factor of safety by von Mises")
    steps.write(margin, "sigma_Y/sigma_vm", "Compare that stress with the yield strength.")


def _cautions(values: Values) -> Iterator[str]:
    yield from unused_constants(values)
    if not values["R"]:
        yield "Every direction in the plane is principal, so theta_p could be any angle."
    if (number_in(values, "FS") or 1) < 1:
        yield "The von Mises stress passes the yield strength, so the material yields."
