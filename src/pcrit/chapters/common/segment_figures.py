"""A stepped bar or shaft: the member with its sizes, its free body, and the diagram of what it carries."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate

from pcrit.chapters.common.segments import ENDS, MOST_SEGMENTS, point, segment_count
from pcrit.figures import supports
from pcrit.figures.diagram_plot import step_diagram
from pcrit.figures.drafting import LEFT, RIGHT, block, dimension, heat, level_dimension
from pcrit.figures.labels import near
from pcrit.figures.sketch import (
    BRASS,
    CENTRE_LINE,
    DASHED,
    RED,
    SMALL_TEXT,
    STEEL,
    Sketch,
    stacked,
    text_width,
)
from pcrit.figures.values import FigureValues, text_of
from pcrit.notation.math import Math, symbol
from pcrit.phrases import with_and

LoadDrawer = Callable[[Sketch, float, float, float | None, int], tuple[float, float]]
"""Draws a load at x, on a member of that half-depth, and gives the place for its label.

The last argument is −1 at a free left end, 1 at a free right end, and 0 elsewhere.
"""

WORDS = {"ends": tuple(ENDS)}
_WIDEST, _NARROWEST, _GAP = 400.0, 190.0, 9.0
_DEEPEST = 13.0


def roles(families: str, others: str) -> tuple[str, ...]:
    endings = ("", *(f"_{n + 1}" for n in range(MOST_SEGMENTS)))
    return (*(name + ending for ending in endings for name in families.split()), *others.split())


@dataclass
class SegmentFigure:
    values: FigureValues
    load: str
    draw_load: LoadDrawer

    def __post_init__(self) -> None:
        count = segment_count(self.values.shown, ("L", "d", "D", "A", "N", "T_int", self.load))
        self.numbers = range(1, count + 1)
        self.notes = [self._notes(n) for n in self.numbers]
        least = [max([50, *(text_width(note, SMALL_TEXT) + 8 for note in notes)]) for notes in self.notes]
        if sum(least) > _WIDEST:
            self.notes, least = [[] for _ in least], [_WIDEST / count] * count
        lengths = [self.values.size(self._own("L", n)) or 1.0 for n in self.numbers]
        whole = min(max(_NARROWEST, 1.12 * sum(least)), _WIDEST)
        widths = [
            max(whole * length / sum(lengths), each) for length, each in zip(lengths, least, strict=True)
        ]
        spare = min((whole - sum(least)) / ((sum(widths) - sum(least)) or 1), 1)
        self.edges = [0.0, *accumulate(a + (b - a) * spare for a, b in zip(least, widths, strict=True))]
        sizes = [self._depth(n) for n in self.numbers]
        self.halves = [max(_DEEPEST * size / max(sizes), 4.5) if all(sizes) else 9.0 for size in sizes]
        self.is_held = self.values.word("ends", ENDS) == "fixed-fixed" or "gap" in self.values

    def member(self) -> Sketch:
        sketch, end = self._body(), self.edges[-1]
        wall = end + _GAP * ("gap" in self.values)
        for x, direction in ((0, LEFT), (wall, RIGHT))[: 1 + self.is_held]:
            supports.ground(sketch, (x, 0), direction, _DEEPEST + 7)
        labels = self._loads(sketch, free_end=not self.is_held)
        level = _DEEPEST + 31
        for n, x in enumerate(self.edges):
            sketch.text(symbol(point(n)), (x, _DEEPEST + 12), "s")
        for n, left, right, notes in zip(self.numbers, self.edges, self.edges[1:], self.notes, strict=False):
            if notes and self._own("L", n):
                ticks = [((x, level - 7), (x, level + 3)) for x in (left, right)]
                dimension(sketch, (left, level), (right, level), *ticks)
            top = level + 4 if self._own("L", n) else self.halves[n - 1] + 6
            for row, note in enumerate(notes):
                sketch.text(note, ((left + right) / 2, top + 11 * row), "s", size=SMALL_TEXT)
        if gap := self.values.label("gap"):
            level_dimension(sketch, gap, -_DEEPEST - 26, (end, -self.halves[-1] - 2), (wall, -_DEEPEST - 9))
        for label, at in labels:
            near(sketch, label, at, "n nw ne", RED)
        if change := self.values.label("Delta_T"):
            y = min(sketch.top, -_DEEPEST) - 12 if labels else -_DEEPEST - 15
            if (self.values.number("Delta_T") or 1) > 0:
                heat(sketch, (22, y))
            sketch.text(change, (32, y), "e", RED)
        return sketch

    def forces(self, family: str, title: str) -> Sketch:
        """The free body, over the diagram of the values of this family."""
        sketch = self._body()
        labels = self._loads(sketch, free_end=not self.is_held)
        for name, place, end in (("R_left", 0, -1), ("R_right", -1, 1)):
            if size := self.values.number(name):
                at = self.draw_load(sketch, self.edges[place], self.halves[place], size, end)
                labels.append((self.values.size_label(name), at))
        for label, at in labels:
            near(sketch, label, at, "n nw ne", RED, SMALL_TEXT)
        shown = [self.values.shown[f"{family}_{n}"] for n in self.numbers]
        numbers = [self.values.number(f"{family}_{n}") or 0.0 for n in self.numbers]
        sketch.lines([((x, _DEEPEST + 10), (x, _DEEPEST + 22)) for x in self.edges], DASHED)
        diagram = step_diagram(
            symbol(title), self.edges, numbers, [each.typeset or each.symbol for each in shown]
        )
        return stacked([sketch, diagram], 3)

    def description(self, noun: str, positive: str, negative: str) -> str:
        """`positive` and `negative` say which way a load acts."""
        end = point(len(self.numbers))
        held = (
            f"with a gap between {end} and a wall" if "gap" in self.values else f"and at {end}" * self.is_held
        )
        text = (
            f"A {noun} {''.join(map(point, range(len(self.numbers) + 1)))}, fixed at A {held}".strip() + "."
        )
        for n, notes in zip(self.numbers, self.notes, strict=True):
            text += f" {point(n - 1)}{point(n)} has {with_and(list(map(text_of, notes)))}." if notes else ""
        return text + self._loads_in_words(positive, negative)

    def forces_description(self, family: str, positive: str, negative: str) -> str:
        """What `forces` draws, after a sentence that names it."""
        shown = ((n, self.values.shown[f"{family}_{n}"]) for n in self.numbers)
        steps = [f"{text_of(each.typeset or each.symbol)} in {point(n - 1)}{point(n)}" for n, each in shown]
        text = self._loads_in_words(positive, negative)
        for name, n in (("R_left", 0), ("R_right", len(self.numbers))):
            if size := self.values.number(name):
                sense = positive if size > 0 else negative
                text += f" A reaction{self.values.of_size(name)} at {point(n)} acts {sense}."
        return f"{text} The diagram shows {with_and(steps)}."

    def _loads_in_words(self, positive: str, negative: str) -> str:
        loads = ((n, self._load_at(n)) for n in self.numbers)
        return "".join(
            f" A load{self.values.of_size(name)} at {point(n)} acts {positive if size > 0 else negative}."
            for n, name in loads
            if (size := self.values.number(name))
        )

    def _load_at(self, n: int) -> str:
        return self.values.first(f"{self.load}_{n}", *[self.load] * (n == len(self.numbers)))

    def _own(self, family: str, n: int) -> str:
        return self.values.first(f"{family}_{n}", family)

    def _notes(self, n: int) -> list[Math]:
        sizes = [name for family in "Dd" if (name := self._own(family, n))] or [self._own("A", n)]
        return [label for name in (self._own("L", n), *sizes) if (label := self.values.label(name))]

    def _depth(self, n: int) -> float:
        size = self.values.size
        return (
            size(self._own("D", n))
            or size(self._own("d", n))
            or math.sqrt(4 / math.pi * (size(self._own("A", n)) or 0))
        )

    def _body(self) -> Sketch:
        sketch, size = Sketch(), self.values.size
        moduli = [size(self._own("E", n)) or size(self._own("G", n)) for n in self.numbers]
        for n, left, right, half in zip(self.numbers, self.edges, self.edges[1:], self.halves, strict=False):
            block(sketch, left, -half, right, half, STEEL if moduli[n - 1] == moduli[0] else BRASS)
            if (outside := self._own("D", n)) and (inside := self._own("d", n)):
                bore = min(half * self.values.ratio(inside, outside, 0.7, 0.3, 1), half - 2)
                sketch.lines([((left, y), (right, y)) for y in (-bore, bore)], DASHED)
        if self.load == "T":
            sketch.line((0, 0), (self.edges[-1], 0), pen=CENTRE_LINE)
        return sketch

    def _loads(self, sketch: Sketch, *, free_end: bool) -> list[tuple[Math | None, tuple[float, float]]]:
        labels = []
        for n in self.numbers:
            name, is_last = self._load_at(n), n == len(self.numbers)
            if name and (size := self.values.number(name)) != 0:
                half = max(self.halves[n - 1 : n + 1])
                at = self.draw_load(sketch, self.edges[n], half, size, int(is_last and free_end))
                labels.append((self.values.size_label(name), at))
        return labels
