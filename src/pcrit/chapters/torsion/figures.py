"""Shafts, gears and couplings, and the values that each is drawn from."""

import math

from pcrit.chapters.common.segment_figures import WORDS, SegmentFigure, roles
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    RIGHT,
    arc,
    arrow,
    block,
    level_dimension,
    moment,
    pull,
    torque,
)
from pcrit.figures.figure import FigureKind, each_suffix
from pcrit.figures.labels import described, near, towards
from pcrit.figures.sketch import (
    BRASS,
    CENTRE_LINE,
    RED,
    SMALL_TEXT,
    STEEL,
    STONE,
    Pen,
    Point,
    Sketch,
    stacked,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol, upright
from pcrit.notation.symbols import symbol_for
from pcrit.phrases import counted

_SENSES = ("counter-clockwise, seen from the right", "clockwise, seen from the right")


def _load(sketch: Sketch, x: float, half: float, size: float | None, end: int) -> Point:
    torque(sketch, (x, 0), half + 7, positive=not size or size > 0)
    return x, -half - 9


def draw_shaft(values: FigureValues) -> tuple[Sketch, str]:
    shaft = SegmentFigure(values, "T", _load)
    return described(shaft.member(), shaft.description("shaft", *_SENSES))


def draw_shaft_torques(values: FigureValues) -> tuple[Sketch, str]:
    shaft = SegmentFigure(values, "T", _load)
    text = "The free body of the shaft, over its torque diagram."
    return described(shaft.forces("T_int", "T"), text + shaft.forces_description("T_int", *_SENSES))


def draw_solved_shaft(values: FigureValues) -> tuple[Sketch, str]:
    (shaft, first), (torques, second) = draw_shaft(values), draw_shaft_torques(values)
    return stacked([shaft, torques], 12), f"{first} {second}"


def _bearing(sketch: Sketch, x: float, y: float, half: float = 5.0) -> None:
    for way in (-1, 1):
        block(sketch, x - 5, y + way * (half + 1), x + 5, y + way * (half + 5), STONE)


def draw_drive(values: FigureValues) -> tuple[Sketch, str]:
    """A motor, and up to three wheels that take power off its shaft."""
    sketch, wheels = Sketch(), [n for n in "123" if f"power_{n}" in values]
    pitch = 72.0 if wheels else 120.0
    end = pitch * max(len(wheels), 1)
    block(sketch, 0, -5, end + 8, 5)
    block(sketch, -40, -17, 0, 17, STONE)
    supports.ground(sketch, (-20, 17), DOWN, 24)
    sketch.text(upright("motor"), (-20, 0), "", size=SMALL_TEXT)
    for place, name in enumerate([f"power_{n}" for n in wheels] or [""], 1):
        block(sketch, pitch * place - 4, -19, pitch * place + 4, 19, BRASS)
        near(sketch, values.size_label(name), (pitch * place, -20), "n", RED)
        near(sketch, symbol("ABCD"[place]) if wheels else None, (pitch * place, 20), "s")
    _bearing(sketch, pitch * 0.72, 0)
    if length := values.label("L"):
        level_dimension(sketch, length, 33, (0, 25), (end, 21))
    near(sketch, symbol("A") if wheels else None, (6, 6), "se s")
    near(sketch, values.label("speed"), (-20, -18), "n")
    near(sketch, values.label("power"), (-20, -18), "n", RED)
    near(sketch, None if wheels else values.label(values.first("D", "d")), (45, -6), "n")
    return described(sketch, f"A motor turns a shaft with {counted(max(len(wheels), 1), 'wheel')} on it.")


def draw_gears(values: FigureValues) -> tuple[Sketch, str]:
    """Shaft 1 runs from A to the gear B, which meshes with the gear C of shaft 2, and that runs to D."""
    sketch, length = Sketch(), 92.0
    ratio = values.ratio("z_2", "z_1", 0, 0.4, 2.5) or values.ratio("r_2", "r_1", 1.6, 0.4, 2.5)
    small, apart, is_fixed = 54 / (1 + ratio), 54.0, values.word("far", ("fixed", "driving")) == "fixed"
    for y, left, right in ((0.0, -length, 8), (apart, -8, length)):
        block(sketch, left, y - 4, right, y + 4)
    for y, radius in ((0.0, small), (apart, apart - small)):
        block(sketch, -5, y - radius, 5, y + radius, BRASS)
        teeth = [y + radius * math.sin((n / 9 - 0.5) * math.pi) for n in range(1, 9)]
        sketch.lines([((-5, tooth), (5, tooth)) for tooth in teeth])
    _bearing(sketch, -20, 0, 4)
    _bearing(sketch, 20, apart, 4)
    torque(sketch, (8 - length, 0), 13, positive=True)
    if is_fixed:
        supports.ground(sketch, (length, apart), RIGHT, 15)
    else:
        torque(sketch, (length - 8, apart), 13, positive=True)
        near(sketch, upright("load"), (length - 8, apart - 15), "n", RED, SMALL_TEXT)
    near(sketch, values.label(values.first("T", "power")), (8 - length, -15), "n", RED)
    for n, x, y, gear, side in (
        ("1", -52, 9.0, (7, -small / 2), "e"),
        ("2", 57, apart + 9, (-7, apart + 14), "w"),
    ):
        near(sketch, values.label(values.first(f"z_{n}", f"r_{n}")), gear, side, size=SMALL_TEXT)
        for family in "dL":
            near(sketch, values.label(f"{family}_{n}"), (x, y), "s", size=SMALL_TEXT)
    corners = ((-length - 2, 0, "w"), (0, -small, "n"), (0, 2 * apart - small, "s"), (length + 6, apart, "e"))
    for letter, corner in zip("ABCD", corners, strict=True):
        near(sketch, symbol(letter), corner[:2], corner[2])
    end = "is fixed at D" if is_fixed else "drives a load at D"
    return described(sketch, f"Shaft AB is twisted at A. Its gear B meshes with gear C, whose shaft {end}.")


def draw_gear_forces(values: FigureValues) -> tuple[Sketch, str]:
    """The two gears from the end, drawn apart."""
    sketch = Sketch()
    for n, letter, x, radius, way in (("1", "B", 0.0, 20.0, 1), ("2", "C", 84.0, 36.0, -1)):
        sketch.circle((x, 0), radius, BRASS)
        sketch.line((x, 0), (x + way * radius, 0))
        sketch.text(symbol_for(f"r_{n}"), (x + way * radius / 2, -2), "n", size=SMALL_TEXT)
        sketch.text(symbol(letter), (x, 4), "s")
        moment(sketch, (x, 0), radius + 7, 0.35 * math.pi, 0.8 * math.pi)
        tip = pull(sketch, (x + way * radius, 0), (0, way), 1, 40)
        near(sketch, symbol("F"), tip, "s" if way > 0 else "n", RED)
        near(
            sketch,
            values.label_or_symbol(f"T_{n}"),
            (x + 14 * (n == "2"), -radius - 9),
            "nw" if way > 0 else "ne",
            RED,
        )
    return described(sketch, "The free body of each gear. One tooth force, F, balances each shaft's torque.")


def draw_coupling(values: FigureValues) -> tuple[Sketch, str]:
    sketch, count, radius = Sketch(), values.count("n", 2, 16) or 6, 30.0
    sketch.circle((0, 0), radius + 10, STEEL)
    sketch.circle((0, 0), 13, STONE)
    sketch.line(*arc((0, 0), radius, 0, math.tau), pen=CENTRE_LINE)
    for n in range(count):
        sketch.circle(towards(math.tau * (n + 0.5) / count, radius), 3.8, BRASS)
    level_dimension(sketch, values.label_or_symbol("D"), radius + 21, (-radius, 5), (radius, 5))
    moment(sketch, (0, 0), radius + 17, 0.3 * math.pi, 0.7 * math.pi)
    near(sketch, values.label_or_symbol("T"), (0, -radius - 18), "n", RED)
    return described(sketch, f"The face of a flange, with {count} bolts evenly spaced on a circle.")


def draw_shear_profile(values: FigureValues) -> tuple[Sketch, str]:
    sketch, radius = Sketch(), 36.0
    bore = radius * values.ratio("d", "D", 0, 0.2, 0.85) if "D" in values else 0.0
    sketch.circle((0, 0), radius, STEEL)
    if bore:
        sketch.circle((0, 0), bore)
    sketch.lines([((-radius - 4, 0), (radius + 4, 0)), ((0, -radius - 4), (0, radius + 4))], CENTRE_LINE)
    sketch.line((0, 0), (radius, -40), pen=Pen(0.7, RED, "3 2"))
    count = max(round((radius - bore) / 7), 1)
    for x in (radius - (radius - max(bore, 8)) * n / count for n in range(count + 1)):
        arrow(sketch, (x, 0), (x, -40 * x / radius), Pen(0.8, RED), 4.5)
    near(sketch, values.label_or_symbol("tau_max"), (radius, -40), "ne n", RED)
    return described(sketch, "The shear stress on the section grows in a straight line from the axis.")


_OF_A_SHAFT = roles("L d D G T", "ends")
_WITH_TORQUES = (*_OF_A_SHAFT, *roles("T_int", "R_left R_right"))

SOLVED_SHAFT = FigureKind("solved-shaft", draw_solved_shaft, (), _WITH_TORQUES, WORDS)
FIGURES = (
    FigureKind("shaft", draw_shaft, (), _OF_A_SHAFT, WORDS),
    FigureKind(
        "shaft-torques",
        draw_shaft_torques,
        ("T_int_1",),
        _WITH_TORQUES,
        WORDS,
        "solution",
        whole=True,
        leads=True,
    ),
    FigureKind("drive", draw_drive, (), ("power", "speed", "L", "d", "D", *each_suffix("power", "123"))),
    FigureKind(
        "gears",
        draw_gears,
        ("far",),
        ("T", "power", *each_suffix("z r d L", "12")),
        {"far": ("fixed", "driving")},
    ),
    FigureKind("gear-forces", draw_gear_forces, (), ("T_1", "T_2"), where="solution", leads=True),
    FigureKind("coupling", draw_coupling, (), ("n", "D", "T")),
    FigureKind("shear-profile", draw_shear_profile, (), ("D", "d", "tau_max"), where="solution"),
)
