"""Axes, curves and a key, for a graph whose origin is the sheet's."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pcrit.figures.sketch import INK, OUTLINE, SMALL_TEXT, WHITE, Pen, Point, Sketch, text_width
from pcrit.notation.math import Math
from pcrit.solver.expression_math import typeset_number
from pcrit.units.rounding import shortest, write_decimal
from pcrit.units.unit import parse_unit

WIDTH, HEIGHT = 230.0, 118.0
KEY_TEXT = 9.0
_TICK = 3.0
_SAMPLE = 17.0


class Axis(NamedTuple):
    """From zero, in equal steps. A step is in the printed unit, which is `scale` in coherent SI."""

    step: float
    steps: int
    scale: float

    @classmethod
    def reaching(cls, least: float, scale: float = 1.0) -> "Axis":
        decade = 10.0 ** math.floor(math.log10(least / scale / 7))
        step = next(size * decade for size in (1, 2, 5, 10) if 7 * size * decade * scale >= least * 0.9999)
        return cls(step, math.ceil(least / scale / step), scale)

    @property
    def end(self) -> float:
        return self.step * self.steps * self.scale

    def numbers(self) -> list[Math]:
        written = (write_decimal(shortest(self.step * index)) for index in range(self.steps + 1))
        return [typeset_number(text, parse_unit("")) for text in written]


class Graph(NamedTuple):
    across: Axis
    up: Axis

    def at(self, x: float, y: float) -> Point:
        return WIDTH * x / self.across.end, -HEIGHT * y / self.up.end

    def draw_axes(self, sketch: Sketch, across_title: Math, up_title: Math) -> None:
        xs = [WIDTH * index / self.across.steps for index in range(self.across.steps + 1)]
        ys = [-HEIGHT * index / self.up.steps for index in range(self.up.steps + 1)]
        ticks = [*(((x, 0), (x, _TICK)) for x in xs), *(((0, y), (-_TICK, y)) for y in ys)]
        sketch.lines([((0, -HEIGHT), (0, 0), (WIDTH, 0)), *ticks], OUTLINE)
        numbers = self.across.numbers()
        every = math.ceil((max(text_width(number, SMALL_TEXT) for number in numbers) + 5) / xs[1])
        for x, number in list(zip(xs, numbers, strict=True))[::every]:
            sketch.text(number, (x, _TICK + 2), "s", size=SMALL_TEXT)
        left = min(
            sketch.text(number, (-_TICK - 2, y), "w", size=SMALL_TEXT).left
            for y, number in zip(ys, self.up.numbers(), strict=True)
        )
        sketch.text(across_title, (WIDTH / 2, 17), "s", size=KEY_TEXT)
        sketch.rising_text(up_title, (left - 7, -HEIGHT / 2), KEY_TEXT)


def ring(sketch: Sketch, point: Point) -> None:
    sketch.circle(point, 2.2, WHITE, Pen(0.9, INK))


def draw_key(sketch: Sketch, entries: Sequence[tuple[Pen | None, Math]], top: float) -> None:
    """In one row or two, under the graph. An entry without a pen stands for the ring."""
    rows = 1 if sum(_SAMPLE + 14 + text_width(label, KEY_TEXT) for _, label in entries) < WIDTH + 35 else 2
    columns = [entries[start : start + rows] for start in range(0, len(entries), rows)]
    widths = [_SAMPLE + 4 + max(text_width(label, KEY_TEXT) for _, label in column) for column in columns]
    x = (sketch.left + sketch.right - sum(widths) - 12 * (len(columns) - 1)) / 2
    for column, width in zip(columns, widths, strict=True):
        for index, (pen, label) in enumerate(column):
            y = top + 12 * index
            if pen:
                sketch.line((x, y), (x + _SAMPLE, y), pen=pen)
            else:
                ring(sketch, (x + _SAMPLE / 2, y))
            sketch.text(label, (x + _SAMPLE + 4, y), "e", size=KEY_TEXT)
        x += width + 12
