"""Mohr's circle, and the limits of Tresca and von Mises."""

import math

from pcrit.figures.drafting import (
    arc,
    arrow,
)
from pcrit.figures.labels import described, facing, near, towards
from pcrit.figures.sketch import (
    BLUE,
    INK,
    OUTLINE,
    RED,
    SMALL_TEXT,
    Pen,
    Point,
    Sketch,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import Math, number, row, symbol, upright
from pcrit.notation.symbols import symbol_for

_RADIUS, _WIDEST = 54.0, 165.0


def draw_mohr_circle(values: FigureValues) -> tuple[Sketch, str]:
    """Positive shear is plotted downwards, so that the circle turns the way that the element does."""
    sketch = Sketch()
    high, low = (values.number(name) or 0.0 for name in ("sigma_1", "sigma_2"))
    spread, has_three = max(high, 0) - min(low, 0), "tau_abs" in values
    scale = min(2 * _RADIUS / ((spread if has_three else high - low) or spread or 1), _WIDEST / (spread or 1))
    centre, radius = (scale * (high + low) / 2, 0.0), scale * (high - low) / 2
    sketch.circle(centre, max(radius, 1), "#eef3f9", Pen(1.2, BLUE))
    for end in (high, low) if has_three else ():
        sketch.line(*arc((scale * end / 2, 0), abs(scale * end / 2), 0, math.tau), pen=Pen(0.7, BLUE, "3 2"))
    reach = max(scale * spread / 2 if has_three else radius, 24)
    arrow(sketch, (scale * min(low, 0) - 10, 0), (scale * max(high, 0) + 18, 0), OUTLINE)
    arrow(sketch, (0, -reach - 6), (0, reach + 14), OUTLINE)
    marks: list[tuple[Math | None, Point, str]] = []
    if "sigma_xx" in values:
        across, shear = (scale * (values.number(name) or 0.0) for name in ("sigma_xx", "tau_xy"))
        faces = (across, shear), (2 * centre[0] - across, -shear)
        sketch.line(*faces, pen=Pen(0.9, RED))
        marks += [
            (symbol(name), at, facing((at[0] - centre[0], at[1] or 1)))
            for name, at in zip("XY", faces, strict=True)
        ]
    if "sigma_n" in values and "tau_nt" in values:
        at = scale * (values.number("sigma_n") or 0.0), scale * (values.number("tau_nt") or 0.0)
        sketch.line(centre, at, pen=Pen(0.9, RED, "3 2"))
        marks.append((symbol("N"), at, facing((at[0] - centre[0], at[1]))))
    ends = {"sigma_2": (scale * low, 0.0), "sigma_1": (scale * high, 0.0)}
    if top := values.first("tau_abs", "R"):
        middle = scale * (max(high, 0) + min(low, 0)) / 2 if has_three else centre[0]
        marks.append((None, (middle, -scale * spread / 2 if has_three else -radius), ""))
        sketch.text(values.label_or_symbol(top), (middle, -reach - 9), "n", size=SMALL_TEXT)
    if (angle := values.number("theta_p")) and radius > 30:
        sketch.line(*arc(centre, 15, -2 * angle, 0), pen=Pen(0.7, RED))
        double = row(number("2"), values.shown["theta_p"].symbol)
        near(sketch, double, towards(-angle, 15, centre), facing(towards(-angle)), RED, SMALL_TEXT)
    for point in [*(point for _, point, _ in marks), *ends.values(), centre]:
        sketch.circle(point, 1.6, INK, None)
    near(sketch, symbol("σ"), (scale * max(high, 0) + 18, 0), "e")
    near(sketch, symbol("τ"), (0, reach + 14), "w e")
    # Beside the circle, an end's value may find no room, so it stands below on a leader.
    level = max(sketch.bottom, reach) + 4
    for (name, (x, _)), side in zip(ends.items(), ("sw", "se"), strict=True):
        sketch.line((x, 3), (x, level + 2), pen=Pen(0.4, INK, "1 2"))
        sketch.text(
            values.label_or_symbol(name),
            (x + (4 if side == "sw" else -4) * (1 if radius > 9 else -1), level + 4),
            side,
            size=SMALL_TEXT,
        )
    for label, point, sides in marks:
        near(sketch, label, point, sides, size=SMALL_TEXT)
    if average := values.label("sigma_avg"):
        sketch.text(average, (centre[0], sketch.bottom + 3), "s", size=SMALL_TEXT)
    others = " Dashed circles join each principal stress to zero." * has_three
    return described(
        sketch, f"Mohr's circle, with positive shear downwards. X and Y are the element's faces.{others}"
    )


def draw_yield_locus(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    first, second, strength = (values.number(name) or 0.0 for name in ("sigma_1", "sigma_2", "sigma_Y"))
    scale = 46 / (max(strength, abs(first) / 1.3, abs(second) / 1.3) or 1)
    size, state = scale * strength, (scale * first, -scale * second)
    turns = [(math.cos(n * math.pi / 24), math.sin(n * math.pi / 24) / math.sqrt(3)) for n in range(48)]
    sketch.shape([(size * (u + v), -size * (u - v)) for u, v in turns], fill="#eef3f9", pen=Pen(1.1, BLUE))
    corners = ((1, 0), (1, -1), (0, -1), (-1, 0), (-1, 1), (0, 1), (1, 0))
    sketch.line(*((size * u, size * v) for u, v in corners), pen=Pen(0.8, INK, "4 2"))
    for start, tip, name in (((-62, 0), (72, 0), "sigma_1"), ((0, 62), (0, -70), "sigma_2")):
        arrow(sketch, start, tip, OUTLINE)
        near(sketch, symbol_for(name), tip, facing(tip))
    sketch.circle(state, 2.3, RED, None)
    near(sketch, upright("von Mises"), (-0.6 * size, -0.6 * size), "nw", BLUE, SMALL_TEXT)
    near(sketch, upright("Tresca"), (-0.5 * size, size), "n", size=SMALL_TEXT)
    sketch.text(upright("The red dot is this state of stress."), (0, sketch.bottom + 4), "s", RED, SMALL_TEXT)
    return described(
        sketch, "Tresca's hexagon inside von Mises's ellipse, with the principal stresses marked."
    )
