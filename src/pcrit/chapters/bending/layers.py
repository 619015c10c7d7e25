"""The steps of a section that is a pile of rectangles, such as a tee or an unequal I."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise, takewhile

from pcrit.chapters.bending import mistakes as m
from pcrit.chapters.bending.stresses import (
    action,
    by_average,
    by_width,
    write_bending,
    write_either_side,
    write_shear,
)
from pcrit.chapters.bending.variables import VARIABLES
from pcrit.chapters.common.flexure_mistakes import WHOLE_DEPTH_FOR_C, WRONG_SIDE_CUBED
from pcrit.chapters.common.step_list import StepList
from pcrit.errors import PcritError
from pcrit.solver.definitions import case, made
from pcrit.solver.formula import Variable
from pcrit.solver.step import Step

MOST_LAYERS = 4


@dataclass(frozen=True)
class Layer:
    key: str
    name: str
    """As a sentence names it."""
    b: str
    h: str
    base: str = ""
    """The height of its lower edge. The lowest layer has none."""

    @property
    def area(self) -> str:
        return f"A_{self.key}"

    @property
    def y(self) -> str:
        return f"y_{self.key}"

    @property
    def top(self) -> str:
        return f"{self.base} + {self.h}" if self.base else self.h


def layer_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """From b_1 and h_1, b_2 and h_2 and so on, counted up from the bottom."""
    steps, layers = StepList(VARIABLES, known), list[Layer]()
    for n in takewhile(lambda n: f"b_{n}" in known and f"h_{n}" in known, count(1)):
        layers.append(Layer(str(n), f"part {n}", f"b_{n}", f"h_{n}", layers[-1].top if layers else ""))
    if not 2 <= len(layers) <= MOST_LAYERS:
        raise PcritError(f"layers needs 2 to {MOST_LAYERS} rectangles, from the bottom: b_1, h_1, b_2, h_2.")
    steps.write(steps.variable("h", "Whole depth"), layers[-1].top, "Add the depths of the parts.")
    _write_properties(steps, layers)
    if action(steps, "V"):
        for place, (lower, upper) in enumerate(pairwise(layers), 1):
            name, where = lower.key + upper.key, f"where parts {lower.key} and {upper.key} meet"
            _write_joint(steps, layers, place, steps.variable(f"Q_{name}", f"First moment {where}"))
            write_shear(
                steps,
                steps.variable(f"tau_{name}", f"Shear stress {where}"),
                f"Q_{name}",
                f"min({lower.b}, {upper.b})",
                "It is greater on the narrow side of the step.",
                by_width(steps, f"tau_{name}", f"Q_{name}", f"max({lower.b}, {upper.b})"),
            )
        _write_at_axis(steps, layers)
        others = ", ".join(f"tau_{lower.key}{upper.key}" for lower, upper in pairwise(layers))
        steps.write(
            steps.variable("tau_max"),
            f"max(tau_NA, {others})",
            "$Q$ falls away from the neutral axis, so the peak is there or where the section narrows.",
            made(m.PEAK_AT_NEUTRAL_AXIS, "tau_max = tau_NA"),
        )
    return steps.steps


def write_tee(steps: StepList) -> None:
    """Its flange is on top."""
    layers = Layer("w", "the web", "t_w", "h_w"), Layer("f", "the flange", "b", "t_f", "h_w")
    steps.write(
        steps.variable("h_w", "Depth of the web"),
        "h - t_f",
        "Split the tee into a flange and the web below it.",
    )
    _write_properties(steps, layers)
    if not action(steps, "V"):
        return
    _write_joint(steps, layers, 1, steps.variable("Q_f", "First moment of the flange"))
    write_either_side(steps, "t_w")
    _write_at_axis(steps, layers)
    in_web = "$Q$ is greatest at the neutral axis, and the section is nowhere narrower."
    in_flange = "The neutral axis lies in the wide flange, so compare it with the top of the narrow web."
    steps.write_cases(
        steps.variable("tau_max"),
        [
            case("y_bar <= h_w", "tau_NA", in_web, quiet=True),
            case(None, "max(tau_NA, tau_web)", in_flange, quiet=True),
        ],
        made(m.PEAK_AT_NEUTRAL_AXIS, "tau_max = tau_NA"),
        by_average(steps, "tau_max"),
    )


def _write_properties(steps: StepList, layers: Sequence[Layer]) -> None:
    _write_centroid(steps, layers)
    _write_second_moment(steps, layers)
    steps.write(steps.variable("c_top"), "h - y_bar", "The neutral axis passes through the centroid.")
    steps.write(steps.variable("c_bot"), "y_bar", "")
    steps.write(
        steps.variable("c"),
        "max(c_top, c_bot)",
        "",
        made(m.WRONG_FIBRE, "c = min(c_top, c_bot)"),
        made(m.CENTROID_AT_MID_DEPTH, "c = h/2"),
        made(WHOLE_DEPTH_FOR_C, "c = h"),
    )
    write_bending(steps)


def _write_centroid(steps: StepList, layers: Sequence[Layer]) -> None:
    for layer in layers:
        steps.write(steps.variable(layer.area, f"Area of {layer.name}"), f"{layer.b}*{layer.h}", "")
    steps.write(steps.variable("A"), " + ".join(layer.area for layer in layers), "")
    for layer in layers:
        height = replace(steps.variable(layer.y, f"Centroid of {layer.name}"), sign="positive")
        if layer.base:
            steps.write(height, f"{layer.base} + {layer.h}/2", "")
        else:
            steps.write(height, f"{layer.h}/2", "Measure every height from the bottom of the section.")
    steps.write(
        steps.variable("y_bar"),
        f"({' + '.join(f'{layer.area}*{layer.y}' for layer in layers)})/A",
        r"Weight each height by its area: $\bar{y} = \Sigma A y/\Sigma A$.",
        made(m.CENTROID_AT_MID_DEPTH, "y_bar = h/2"),
        made(m.CENTROID_FROM_OTHER_FACE, "y_bar = h - y_bar"),
        made(m.CENTROIDS_AVERAGED, f"y_bar = ({' + '.join(layer.y for layer in layers)})/{len(layers)}"),
        made(m.OWN_BASE_FOR_DATUM, f"y_bar = ({' + '.join(f'{x.area}*{x.h}/2' for x in layers)})/A"),
    )


def _write_second_moment(steps: StepList, layers: Sequence[Layer]) -> None:
    steps.write(
        steps.variable("I_own", "Second moments about the parts' own centroids"),
        " + ".join(f"{layer.b}*{layer.h}^3/12" for layer in layers),
        "Each rectangle has its depth cubed.",
        made(WRONG_SIDE_CUBED, "I_own = " + " + ".join(f"{x.h}*{x.b}^3/12" for x in layers)),
    )
    steps.write(
        steps.variable("I_shift", "Parallel-axis terms"),
        " + ".join(f"{layer.area}*({layer.y} - y_bar)^2" for layer in layers),
        "Each part adds its area times the square of its distance from the centroid of the whole.",
        made(m.TRANSFER_FROM_BASE, "I_shift = " + " + ".join(f"{x.area}*{x.y}^2" for x in layers)),
    )
    steps.write(
        steps.variable("I_x"),
        "I_own + I_shift",
        "By the parallel-axis theorem, this is about the level axis through the centroid.",
        made(m.PARALLEL_AXIS_LEFT_OUT, "I_x = I_own"),
        made(m.OWN_INERTIA_LEFT_OUT, "I_x = I_shift", when="I_own > 0.06*I_shift"),
    )


def _below(layers: Sequence[Layer]) -> list[str]:
    return [f"{layer.area}*(y_bar - {layer.y})" for layer in layers]


def _write_joint(steps: StepList, layers: Sequence[Layer], place: int, result: Variable) -> None:
    """Q at the joint that has `place` layers below it."""
    if place == len(layers) - 1:
        outer = layers[-1]
        moment, side = f"{outer.area}*({outer.y} - y_bar)", "above"
        arms = ["c_top", f"(c_top - {outer.h})", f"{outer.h}/2"]
    else:
        outer = layers[0]
        moment, side = " + ".join(_below(layers[:place])), "below"
        arms = ["c_bot", f"(c_bot - {outer.h})", f"{outer.h}/2"] * (place == 1)
    steps.write(
        result,
        moment,
        f"Take the area {side} the cut, times the distance of its centroid from the neutral axis.",
        *(made(m.Q_LEVER_ARM, f"{result.name} = {outer.area}*{arm}") for arm in arms),
    )


def _write_at_axis(steps: StepList, layers: Sequence[Layer]) -> None:
    """Q, the width and the shear stress at the neutral axis, in whichever layer it lies."""
    moments, widths = [], []
    for place, layer in enumerate(layers):
        is_last = place == len(layers) - 1
        holds = None if is_last else f"y_bar <= {layer.top}"
        inside = f"{layer.b}*(y_bar - ({layer.base}))^2/2" if place else f"{layer.b}*y_bar^2/2"
        moment = f"{layer.b}*c_top^2/2" if is_last else " + ".join([*_below(layers[:place]), inside])
        sentence = (
            f"The neutral axis lies in {layer.name}. Take the area {'above' if is_last else 'below'} it: "
            "a rectangle that ends on the axis has half its depth for its lever arm."
        )
        moments.append(case(holds, moment, sentence))
        widths.append(case(holds, layer.b, f"The axis cuts {layer.name}.", quiet=True))
    lowest, highest = layers[0], layers[-1]
    steps.write_cases(
        steps.variable("Q", "First moment at the neutral axis"),
        moments,
        made(m.Q_LEVER_ARM, "Q = 2*Q", when=f"y_bar <= {lowest.h} or y_bar > {highest.base}"),
        made(
            m.Q_WRONG_AREA, f"Q = {highest.area}*({highest.y} - y_bar)", when=f"y_bar < 0.8*({highest.base})"
        ),
    )
    steps.write_cases(steps.variable("t_NA", "Width at the neutral axis"), widths)
    write_shear(
        steps,
        steps.variable("tau_NA", "Shear stress at the neutral axis"),
        "Q",
        "t_NA",
        "The shear flow $V Q/I$ spreads over the width of the cut.",
        *(by_width(steps, "tau_NA", "Q", layer.b) for layer in layers),
    )
