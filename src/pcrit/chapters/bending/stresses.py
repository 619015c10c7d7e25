"""The stresses in a section whose neutral axis and second moment are known, whatever its shape."""

from pcrit.chapters.bending import mistakes as m
from pcrit.chapters.common.flexure_mistakes import AVERAGE_SHEAR, WRONG_SIDE
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.common.unit_mistakes import force_units, moment_units
from pcrit.solver.definitions import case, made
from pcrit.solver.formula import Case, Mistake, Variable


def action(steps: StepList, letter: str) -> str:
    """The name of the moment M, or of the shear force V, on the section. Empty if there is none."""
    return next((name for name in (letter, f"{letter}_max") if name in steps), "")


def by_size(steps: StepList, name: str, expression: str, sentence: str) -> list[Case]:
    """With the size of a value in place of {}. It is printed in bars only where it is negative."""
    plain = case(None, expression.format(name), sentence, quiet=True)
    if steps.known[name].sign != "any":
        return [plain]
    return [case(f"{name} < 0", expression.format(f"abs({name})"), sentence, quiet=True), plain]


def write_bending(steps: StepList) -> None:
    """S; and with a moment, sigma_max; and with its sign, sigma_top and sigma_bot."""
    steps.write(steps.variable("S"), "I_x/c", "The farthest fibre sets the section modulus.")
    moment = action(steps, "M")
    if not moment:
        return
    units = moment_units(moment)
    is_even = "c_top" not in steps
    top, bottom = ("c", "c") if is_even else ("c_top", "c_bot")
    if moment == "M":
        steps.write(
            steps.variable("sigma_top"),
            f"-M*{top}/I_x",
            "Tension is positive, and so is a sagging moment, which squeezes the top.",
            made(WRONG_SIDE, f"sigma_top = M*{top}/I_x"),
            *[made(m.WRONG_FIBRE, f"sigma_top = -M*{bottom}/I_x")] * (not is_even),
            *units,
        )
        steps.write(
            steps.variable("sigma_bot"),
            f"M*{bottom}/I_x",
            "Tension is positive, and so is a sagging moment, which stretches the bottom.",
            made(WRONG_SIDE, f"sigma_bot = -M*{bottom}/I_x"),
            *[made(m.WRONG_FIBRE, f"sigma_bot = M*{top}/I_x")] * (not is_even),
            *units,
            routes=[f"-sigma_top*{bottom}/{top}"],
        )
    sentence = "Stress grows with the distance from the neutral axis, so it peaks at the farthest fibre."
    cases = by_size(steps, moment, "{}*c/I_x", sentence)
    steps.write_cases(steps.variable("sigma_max"), cases, *units, routes=[f"abs({moment})/S"])


def write_shear(
    steps: StepList, result: Variable, first_moment: str, width: str, sentence: str, *mistakes: Mistake
) -> None:
    """VQ/(It) at one cut."""
    force = action(steps, "V")
    cases = by_size(steps, force, f"{{}}*{first_moment}/(I_x*({width}))", sentence)
    steps.write_cases(result, cases, *mistakes, *force_units(f"{force} = {force}/1000"))


def by_width(steps: StepList, result: str, first_moment: str, width: str) -> Mistake:
    """VQ/(It) with this width, which is the wrong one."""
    return made(m.WRONG_WIDTH, f"{result} = {action(steps, 'V')}*{first_moment}/(I_x*({width}))")


def by_average(steps: StepList, result: str) -> Mistake:
    return made(AVERAGE_SHEAR, f"{result} = {action(steps, 'V')}/A")


def write_either_side(steps: StepList, web: str) -> None:
    """tau_web and tau_flange, where a flange whose first moment is Q_f meets a web of this width."""
    write_shear(
        steps,
        steps.variable("tau_web", "Shear stress in the web, at the flange"),
        "Q_f",
        web,
        "Here the cut crosses only the web.",
        by_width(steps, "tau_web", "Q_f", "b"),
    )
    write_shear(
        steps,
        steps.variable("tau_flange", "Shear stress in the flange, at the web"),
        "Q_f",
        "b",
        "Just inside the flange $Q$ is the same, but the cut is as wide as the flange.",
        by_width(steps, "tau_flange", "Q_f", web),
    )
