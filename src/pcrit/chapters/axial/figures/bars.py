"""Bars: stepped, hanging, tapered and notched."""

import math

from pcrit.chapters.common.segment_figures import SegmentFigure
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    arc,
    block,
    dimension,
    force,
    level_dimension,
    pull,
    upright_dimension,
)
from pcrit.figures.labels import described, near, towards
from pcrit.figures.sketch import (
    CENTRE_LINE,
    RED,
    STEEL,
    Point,
    Sketch,
    stacked,
)
from pcrit.figures.values import FigureValues


def _load(sketch: Sketch, x: float, half: float, size: float | None, end: int) -> Point:
    way = -1 if size and size < 0 else 1
    if end:
        return pull(sketch, (x, 0), (end, 0), way * end)[0] - 6 * end, -3
    force(sketch, (x, 0), (x + 22 * way, 0))
    sketch.circle((x, 0), 1.5, RED, None)
    return x + 9 * way, -half - 1


def draw_bar(values: FigureValues) -> tuple[Sketch, str]:
    bar = SegmentFigure(values, "P", _load)
    return described(bar.member(), bar.description("bar", "to the right", "to the left"))


def draw_bar_forces(values: FigureValues) -> tuple[Sketch, str]:
    bar = SegmentFigure(values, "P", _load)
    text = "The free body of the bar, over its axial-force diagram. Tension is drawn upwards."
    return described(bar.forces("N", "N"), text + bar.forces_description("N", "to the right", "to the left"))


def draw_solved_bar(values: FigureValues) -> tuple[Sketch, str]:
    (bar, first), (forces, second) = draw_bar(values), draw_bar_forces(values)
    return stacked([bar, forces], 12), f"{first} {second}"


def draw_hanging_rod(values: FigureValues) -> tuple[Sketch, str]:
    sketch, length = Sketch(), 100.0
    block(sketch, -4, 0, 4, length)
    supports.ground(sketch, (0, 0), UP, 22)
    upright_dimension(sketch, values.label_or_symbol("L"), -16, (-6, 1), (-6, length))
    if "P" in values:
        near(sketch, values.label("P"), pull(sketch, (0, length), DOWN, 1), "s", RED)
    near(sketch, values.label("d"), (5, length / 2), "e")
    return described(sketch, f"A long rod hangs from its top{', with a load at its foot' * ('P' in values)}.")


def draw_taper(values: FigureValues) -> tuple[Sketch, str]:
    sketch, length, wide = Sketch(), 130.0, 17.0
    thin = wide * values.ratio("d_2", "d_1", 0.5, 0.25, 1)
    sketch.shape([(0, -wide), (length, -thin), (length, thin), (0, wide)], fill=STEEL)
    sketch.line((0, 0), (length, 0), pen=CENTRE_LINE)
    supports.ground(sketch, (0, 0), LEFT, wide + 7)
    tip = pull(sketch, (length, 0), RIGHT, values.number("P"))
    level_dimension(sketch, values.label_or_symbol("L"), wide + 16, (0, wide + 9), (length, thin + 2))
    near(sketch, values.label_or_symbol("d_1"), (2, -wide - 1), "ne")
    near(sketch, values.label_or_symbol("d_2"), (length, -thin - 3), "n")
    near(sketch, values.size_label("P"), (tip[0] - 16, 4), "se", RED)
    return described(sketch, "A round bar tapers evenly from a wall to its free end, where it is pulled.")


def draw_notched_bar(values: FigureValues) -> tuple[Sketch, str]:
    sketch, length, wide = Sketch(), 120.0, 23.0
    if is_holed := values.word("notch", ("hole", "shoulder")) == "hole":
        radius = wide * values.ratio("d", "b", 0.35, 0.15, 0.7)
        block(sketch, 0, -wide, length, wide)
        sketch.circle((length / 2, 0), radius)
        start, name = towards(1.2, radius, (length / 2, 0)), "d"
    else:
        thin = wide * values.ratio("b_2", "b", 0.6, 0.4, 0.7)
        fillet = arc((62, -thin - 6), 6, math.pi, 1.5 * math.pi)
        upper = [(0, -wide), (56, -wide), *fillet, (length, -thin)]
        sketch.shape([*upper, *((x, -y) for x, y in reversed(upper))], fill=STEEL)
        dimension(sketch, (104, -thin), (104, thin))
        near(sketch, values.label_or_symbol("b_2"), (106, thin + 1), "s se")
        start, name = fillet[len(fillet) // 2], "r"
    sketch.line(start, (76, -wide - 6))
    sketch.text(values.label_or_symbol(name), (77, -wide - 7), "ne")
    dimension(sketch, (18, -wide), (18, wide))
    near(sketch, values.label_or_symbol("b"), (18, wide + 1), "s")
    pull(sketch, (0, 0), LEFT, 1, 22)
    near(sketch, values.label_or_symbol("P"), pull(sketch, (length, 0), RIGHT, 1, 22), "e", RED)
    notch = "a round hole in its middle" if is_holed else "a step in its width, with rounded shoulders"
    return described(sketch, f"A flat bar with {notch} is pulled at both ends.")
