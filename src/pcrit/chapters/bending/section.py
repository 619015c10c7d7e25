"""The steps of a section of any named shape, which templates and `pcrit solve section` share."""

from collections.abc import Callable, Mapping
from functools import partial

from pcrit.chapters.bending import mistakes as m
from pcrit.chapters.bending.formulas import FLEXURE
from pcrit.chapters.bending.layers import write_tee
from pcrit.chapters.bending.second_moments import SECOND_MOMENTS
from pcrit.chapters.bending.stresses import (
    action,
    by_average,
    by_width,
    write_bending,
    write_either_side,
    write_shear,
)
from pcrit.chapters.bending.variables import VARIABLES
from pcrit.chapters.common.flexure_mistakes import WRONG_SIDE_CUBED
from pcrit.chapters.common.shapes import SHAPE_SIZES
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.stress_strain import mistakes as basic
from pcrit.chapters.stress_strain.theory import FORMULAS as BASIC
from pcrit.errors import PcritError
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake, Variable
from pcrit.solver.step import Step

_FORMULAS = {formula.id: formula for formula in (*SECOND_MOMENTS, *FLEXURE)}
_AT_AXIS = "First moment at the neutral axis"


def section_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """A, I_x, c and S; with M or M_max, the bending stresses; with V or V_max, Q and the shear stresses."""
    shape = words.get("shape", "")
    if shape not in _SHAPES:
        raise PcritError(f"section needs a given 'shape' that is always one of: {', '.join(_SHAPES)}.")
    steps = StepList(VARIABLES, known)
    if shape == "tube":
        _complete_tube(steps)
    if lacking := [size for size in SHAPE_SIZES[shape] if size not in steps]:
        raise PcritError(f"shape = {shape} needs {' and '.join(lacking)} too.")
    _SHAPES[shape](steps)
    return steps.steps


def _complete_tube(steps: StepList) -> None:
    twice = "A diameter crosses the wall twice."
    if "D" in steps and "t" in steps:
        once = made(basic.WALL_COUNTED_ONCE, "d = D - t")
        steps.write(steps.variable("d", "Inside diameter"), "D - 2*t", twice, once)
    elif "d" in steps and "t" in steps:
        steps.write(steps.variable("D"), "d + 2*t", twice, made(basic.WALL_COUNTED_ONCE, "D = d + t"))


def _write_peak(steps: StepList, width: str, sentence: str, *mistakes: Mistake) -> None:
    result = steps.variable("tau_max")
    write_shear(steps, result, "Q", width, sentence, by_average(steps, "tau_max"), *mistakes)


def _rectangle(b: str, h: str, steps: StepList) -> None:
    steps.write(steps.variable("A"), f"{b}^2" if b == h else f"{b}*{h}", "")
    if b == h:
        steps.write(steps.variable("I_x"), f"{b}^4/12", "This is $b h^3/12$, with both sides alike.")
    else:
        steps.use(_FORMULAS["rectangle_inertia"], gives="I_x")
    steps.use(_FORMULAS["rectangle_fibre"], h=h)
    write_bending(steps)
    if action(steps, "V"):
        steps.write(
            steps.variable("Q", _AT_AXIS),
            f"{b}*({h}/2)*({h}/4)",
            "Take the upper half, times the distance of its centroid from the neutral axis.",
            made(m.Q_LEVER_ARM, f"Q = {b}*{h}^2/4"),
            made(m.Q_WRONG_AREA, f"Q = {b}*{h}^2/2"),
        )
        sentence = "It is greatest at the neutral axis, where it is 3/2 of the average."
        _write_peak(steps, b, sentence, *[by_width(steps, "tau_max", "Q", h)] * (b != h))


def _circle(steps: StepList) -> None:
    steps.use(BASIC["circle_area"])
    steps.use(_FORMULAS["circle_inertia"], gives="I_x")
    steps.use(_FORMULAS["circle_fibre"])
    write_bending(steps)
    if action(steps, "V"):
        steps.write(
            steps.variable("Q", _AT_AXIS),
            "d^3/12",
            r"The upper half has the area $\pi d^2/8$, and its centroid lies $2 d/(3 \pi)$ from the axis.",
            made(m.Q_LEVER_ARM, "Q = pi*d^3/32"),
        )
        sentence = "It is greatest at the neutral axis, where it is 4/3 of the average."
        _write_peak(steps, "d", sentence, by_width(steps, "tau_max", "Q", "d/2"))


def _tube(steps: StepList) -> None:
    steps.use(BASIC["tube_area"])
    steps.use(_FORMULAS["tube_inertia"], gives="I_x")
    steps.use(_FORMULAS["circle_fibre"], d="D")
    write_bending(steps)
    if action(steps, "V"):
        steps.write(
            steps.variable("Q", _AT_AXIS),
            "(D^3 - d^3)/12",
            "A half circle has $Q = d^3/12$. Take that of the bore from that of the outline.",
            made(basic.BORE_LEFT_OUT, "Q = D^3/12"),
        )
        sentence = "It is greatest at the neutral axis, where the cut crosses the wall twice."
        _write_peak(
            steps, "D - d", sentence, *(by_width(steps, "tau_max", "Q", t) for t in ("D", "(D - d)/2"))
        )


def _flanged(flange: str, webs: int, wall: str, steps: StepList) -> None:
    """An I, or a box: for bending about x, its two webs act as one."""
    web, spaces = (wall, "two spaces beside the web") if webs == 1 else (f"{webs}*{wall}", "hole")
    steps.write(steps.variable("h_w", "Depth between the flanges"), f"h - 2*{flange}", "")
    steps.write(
        steps.variable("A"), f"2*b*{flange} + {web}*h_w", f"Add the flanges and the web{'s' * (webs - 1)}."
    )
    steps.write(
        steps.variable("I_x"),
        f"(b*h^3 - (b - {web})*h_w^3)/12",
        f"Take the {spaces} from the enclosing rectangle. All are centred on the neutral axis.",
        made(m.PARALLEL_AXIS_LEFT_OUT, f"I_x = (2*b*{flange}^3 + {web}*h_w^3)/12"),
        made(basic.BORE_LEFT_OUT, "I_x = b*h^3/12"),
        *[made(WRONG_SIDE_CUBED, f"I_x = (h*b^3 - h_w*(b - {web})^3)/12")] * (webs > 1),
        *[made(basic.WALL_COUNTED_ONCE, f"I_x = (b*h^3 - (b - {wall})*(h - {wall})^3)/12")] * (webs > 1),
    )
    steps.use(_FORMULAS["rectangle_fibre"])
    write_bending(steps)
    if not action(steps, "V"):
        return
    steps.write(
        steps.variable("Q_f", "First moment of a flange"),
        f"b*{flange}*(h - {flange})/2",
        "Take its area, times the distance of its centroid from the neutral axis.",
        made(m.Q_LEVER_ARM, f"Q_f = b*{flange}*{flange}/2", f"Q_f = b*{flange}*(h - {flange})"),
        made(m.Q_LEVER_ARM, f"Q_f = b*{flange}*h/2", f"Q_f = b*{flange}*h_w/2", when=f"h < 15*{flange}"),
    )
    write_either_side(steps, web)
    steps.write(
        steps.variable("Q", _AT_AXIS),
        f"Q_f + {web}*(h_w/2)*(h_w/4)",
        f"Add the upper half of {'the web' if webs == 1 else 'both webs'}, times its own lever arm.",
        made(m.Q_WRONG_AREA, "Q = Q_f"),
        made(m.Q_LEVER_ARM, f"Q = Q_f + {web}*h_w^2/4"),
    )
    wrong_widths = (by_width(steps, "tau_max", "Q", t) for t in ("b", wall)[:webs])
    _write_peak(steps, web, "$Q$ is greatest at the neutral axis, and no cut is narrower.", *wrong_widths)


_SHAPES: Mapping[str, Callable[[StepList], None]] = {
    "circle": _circle,
    "tube": _tube,
    "square": partial(_rectangle, "a", "a"),
    "rectangle": partial(_rectangle, "b", "h"),
    "box": partial(_flanged, "t", 2, "t"),
    "i": partial(_flanged, "t_f", 1, "t_w"),
    "tee": write_tee,
}
