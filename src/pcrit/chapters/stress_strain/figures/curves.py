"""Stress-strain curves."""

import math

from pcrit.figures.drafting import (
    arrow,
)
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import (
    BLUE,
    DASHED,
    INK,
    OUTLINE,
    RED,
    SMALL_TEXT,
    Pen,
    Sketch,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol

_WIDTH, _HEIGHT = 170.0, 100.0
_CURVE = Pen(1.3, BLUE)


def _axes() -> Sketch:
    sketch = Sketch()
    arrow(sketch, (0, 0), (_WIDTH + 12, 0), OUTLINE)
    arrow(sketch, (0, 0), (0, -_HEIGHT - 14), OUTLINE)
    sketch.text(symbol("ε"), (_WIDTH + 15, 0), "e")
    sketch.text(symbol("σ"), (0, -_HEIGHT - 15), "n")
    return sketch


def draw_bilinear_curve(values: FigureValues) -> tuple[Sketch, str]:
    sketch = _axes()
    end = (_WIDTH - 15, -_HEIGHT)
    knee = (
        end[0] * values.ratio("epsilon_Y", "epsilon", 0.3, 0.2, 0.5),
        -_HEIGHT * values.ratio("sigma_Y", "sigma", 0.8, 0.5, 0.86),
    )
    sketch.lines([((0, y), (x, y), (x, 0)) for x, y in (knee, end)], DASHED)
    sketch.line((0, 0), knee, end, pen=_CURVE)
    left = (end[0] - knee[0] * end[1] / knee[1], 0.0)
    if values.solved and "epsilon_p" in values:
        arrow(sketch, end, left, Pen(0.9, RED), 6)
    for letter, (x, y), stress, strain in (
        ("A", knee, "sigma_Y", "epsilon_Y"),
        ("B", end, "sigma", "epsilon"),
    ):
        sketch.circle((x, y), 1.8, INK)
        near(sketch, values.size_label(stress), (-1, y), "w", size=SMALL_TEXT)
        near(sketch, values.size_label(strain), (x, 1), "s", size=SMALL_TEXT)
        near(sketch, symbol(letter), (x, y - 1), "n se")
    near(sketch, values.found("epsilon_p"), (left[0], 1), "s", RED, SMALL_TEXT)
    return described(
        sketch, "A stress-strain curve of two straight lines: from the origin to A, and on to B."
    )


def draw_steel_curve(values: FigureValues) -> tuple[Sketch, str]:
    """Not to scale: the elastic part would be too steep to see."""
    sketch, level = _axes(), -_HEIGHT * values.ratio("sigma_Y", "sigma_u", 0.62, 0.45, 0.8)
    rising = [(48 + 82 * n / 14, level - (_HEIGHT + level) * math.sin(n * math.pi / 28)) for n in range(15)]
    falling = [(130 + 34 * n / 8, -_HEIGHT + 18 * (n / 8) ** 2) for n in range(1, 9)]
    sketch.line((0, 0), (14, level + 7), (17, level + 2), (22, level), *rising, *falling, pen=_CURVE)
    marks = ((14, level + 7), (32, level), rising[-1], falling[-1])
    for name, (x, y) in (("sigma_Y", marks[1]), ("sigma_u", marks[2])):
        if label := values.found(name):
            sketch.line((0, y), (x, y), pen=DASHED)
            near(sketch, label, (-1, y), "w", size=SMALL_TEXT)
    for letter, at, sides in zip("PQRS", marks, ("se", "n", "n", "e"), strict=True):
        sketch.circle(at, 1.8, INK)
        near(sketch, symbol(letter), at, sides)
    shape = "straight up to P, level at Q, rising to a peak at R, and falling to its end at S"
    return described(sketch, f"The stress-strain curve of mild steel, not to scale: {shape}.")
