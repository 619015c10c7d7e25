"""Why a chain has no solution, in words."""

from collections.abc import Mapping

from pcrit.errors import PcritError
from pcrit.notation.prose import prose_text
from pcrit.problems.write_up.display_precision import WORKING_FIGURES, answer_quantity
from pcrit.problems.write_up.working import Working
from pcrit.solver.solution import Solution, Unsolvable
from pcrit.templates.givens import GivenValue
from pcrit.units.unit import UnitSystem


def explain(
    error: Unsolvable, solution: Solution, given: Mapping[str, GivenValue], system: UnitSystem
) -> PcritError:
    """Why a step has no value, naming the values that stand in the way."""
    step, values = error.step, error.values
    working = Working(solution, given, values, system, ())
    if (need := step.unmet_need(values)) is not None:
        return PcritError(prose_text(working.prose(need.message, step.name)))
    if step.cases[0].expression.op == "solved" and all(name in values for name in step.inputs):
        if step.name not in values:
            return PcritError(
                f"the equations do not settle {step.name}: one repeats or denies another. Check them."
            )
        return PcritError(
            f"the equations give {step.name} a sign that it cannot have. Check them, and its 'sign'."
        )
    for pick in step.stock_picks():
        needed, sizes = pick.args[0], given.get(pick.args[1].text)
        size = values.get(needed.text)
        if isinstance(size, float) and isinstance(sizes, tuple) and size > sizes[-1].value:
            least = answer_quantity(size, sizes[-1].unit, WORKING_FIGURES).text
            return PcritError(
                f"no stock size is big enough: {least} is needed, and the largest is {sizes[-1].text}. "
                "Add a larger size, or lower the load."
            )
    inputs = [f"{n} = {working.quantity(n).text}" for n in step.inputs if isinstance(values.get(n), float)]
    return PcritError(f"{step.name} has no possible value when {', '.join(inputs)}. Check those values.")
