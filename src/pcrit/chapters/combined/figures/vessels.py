"""Thin vessels, cut open to show the pressure."""

import math

from pcrit.chapters.stress_states.figures.elements import stress_element
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    arc,
    arrow,
    block,
    dimension,
    level_dimension,
    rectangle,
    torque,
    upright_dimension,
)
from pcrit.figures.labels import described, mark_angle, near, towards
from pcrit.figures.sketch import (
    BLUE,
    CENTRE_LINE,
    INK,
    RED,
    SMALL_TEXT,
    STEEL,
    WHITE,
    Pen,
    Point,
    Sketch,
    side_by_side,
)
from pcrit.figures.values import FigureValues

SHAPES = ("cylinder", "sphere", "standpipe")
_WALL = 3.5


def _capsule(straight: float, radius: float) -> list[Point]:
    return [
        *arc((straight, 0), radius, -math.pi / 2, math.pi / 2),
        *arc((-straight, 0), radius, math.pi / 2, 1.5 * math.pi),
    ]


def draw_vessel(values: FigureValues) -> tuple[Sketch, str]:
    """With `beta` or `T` it is seen from outside, with a weld at that angle to its axis, or a torque."""
    sketch, shape = Sketch(), values.word("shape", SHAPES)
    if shape == "standpipe":
        return _standpipe(values)
    straight, radius = (0.0, 44.0) if shape == "sphere" else (52.0, 29.0)
    sketch.shape(_capsule(straight, radius + _WALL), fill=STEEL)
    if "beta" in values or "T" in values:
        return _from_outside(sketch, values, straight, radius + _WALL)
    sketch.shape(_capsule(straight, radius), fill=WHITE)
    spots = [
        (math.copysign(straight, math.cos(n * math.pi / 4)), n * math.pi / 4) for n in (-1, 0, 1, 3, 4, 5)
    ]
    spots += [(x, way * math.pi / 2) for way in (-1, 1) for x in ((-38, -10, 18) if straight else ())]
    for x, angle in spots:
        ends = towards(angle, radius - 13, (x, 0)), towards(angle, radius - 0.6, (x, 0))
        arrow(sketch, *(ends[::-1] if (values.number("p") or 0) < 0 else ends), Pen(0.8, RED))
    side = straight + radius + 13
    upright_dimension(
        sketch, values.label_or_symbol("d"), side, (straight + 4, radius), (straight + 4, -radius)
    )
    dimension(sketch, (-straight / 2, -radius - _WALL), (-straight / 2, -radius))
    near(sketch, values.label_or_symbol("t"), (-straight / 2, -radius - 12), "n")
    sketch.text(values.label_or_symbol("p"), (0, 0), "", RED, SMALL_TEXT)
    return described(
        sketch, f"A section through a thin {shape} with a pressure inside. Its diameter is the inner one."
    )


def _from_outside(sketch: Sketch, values: FigureValues, straight: float, radius: float) -> tuple[Sketch, str]:
    sketch.line((-straight - radius - 5, 0), (straight + radius + 5, 0), pen=CENTRE_LINE)
    if "T" in values:
        for way in (-1, 1):
            # This sense puts a positive shear stress on the near side, as its element shows.
            torque(sketch, (way * straight, 0), radius + 7, positive=way < 0)
        near(sketch, values.label("T"), (straight, -radius - 9), "n", RED)
    else:
        angle = min(max(values.number("beta") or 1.0, 0.6), 1.4)
        reach = radius / math.tan(angle)
        for x in (
            -12.0,
            *(each for each in (-12 - 3.2 * reach, 3.2 * reach + 10) if abs(each) + reach < straight + 4),
        ):
            sketch.line((x - reach, radius), (x + reach, -radius), pen=Pen(1.5))
        mark_angle(sketch, values.label("beta"), (-12, 0), 15, 0, angle)
    for name in "dtp":
        near(sketch, values.label(name), (0, radius + 7), "s", RED if name == "p" else INK, SMALL_TEXT)
    feature = "is twisted at its ends" if "T" in values else "has a helical weld, at an angle to its axis"
    return described(sketch, f"A closed thin cylinder under pressure {feature}.")


def _standpipe(values: FigureValues) -> tuple[Sketch, str]:
    sketch, half, height = Sketch(), 26.0, 96.0
    sketch.shape(rectangle(-half, -height, half, 0), fill="#dcecf7", pen=None)
    sketch.line((-half, -height), (half, -height), pen=Pen(0.7, BLUE))
    for way in (-1, 1):
        block(sketch, way * half, -height - 8, way * (half + _WALL), 0)
    supports.ground(sketch, (0, 0), DOWN, half + 12)
    upright_dimension(sketch, values.label_or_symbol("h"), half + 20, (half + 14, 0), (half + 6, -height))
    level_dimension(
        sketch, values.label_or_symbol("d"), -height - 18, (-half, -height - 10), (half, -height - 10)
    )
    near(sketch, values.label("t"), (-half - _WALL, -16), "w")
    return described(sketch, "An upright tank, open at the top, stands on the ground and holds a liquid.")


def draw_wall_element(values: FigureValues) -> tuple[Sketch, str]:
    sketch = stress_element(values, ("sigma_axial", "sigma_hoop", "tau"), named=True)
    return described(sketch, "An element of the wall, with the vessel's axis running across the page.")


def draw_solved_vessel(values: FigureValues) -> tuple[Sketch, str]:
    (vessel, first), (element, second) = draw_vessel(values), draw_wall_element(values)
    return side_by_side([vessel, element], 16), f"{first} {second}"
