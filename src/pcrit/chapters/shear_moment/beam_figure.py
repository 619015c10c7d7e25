"""A beam on its supports, or as a free body, with its loads and lengths."""

import math
from collections.abc import Iterator
from itertools import accumulate, combinations, pairwise

from pcrit.chapters.shear_moment.layout import POINTS, SPREADS, SUPPORTS, Beam, Load
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    arrow,
    block,
    coil_spring,
    dimension,
    force,
    moment,
    spread_load,
)
from pcrit.figures.labels import near
from pcrit.figures.sketch import RED, SMALL_TEXT, Pen, Point, Sketch, text_width
from pcrit.figures.values import FigureValues, text_of
from pcrit.notation.math import Math, symbol, upright
from pcrit.phrases import with_and

MOST_POINTS = 8
"""In a template's figure."""
HOLDERS = (*SUPPORTS, "spring", "cable")
"""The last two are only drawn: a template works out for itself how they give."""
_HALF = 3.0
_SPREAD = 15.0
_WIDTH, _LEAST = 250.0, 24.0
_LETTERS, _SIZES = 22.0, 40.0

Note = tuple[Math | None, Point, str]
"""A label, the point that it belongs to, and the sides on which it may stand."""


def roles(each_point: str = "", each_number: str = "") -> tuple[str, ...]:
    """Those of a beam, and others with a point's letter or a number in place of {}."""
    points = POINTS[:MOST_POINTS]
    return (
        "L",
        *(
            form.format(p)
            for form in f"support_{{}} P_{{}} C_{{}} x_{{}} {each_point}".split()
            for p in points
        ),
        *(form.format(n) for form in f"L_{{}} {each_number}".split() for n in range(1, MOST_POINTS + 1)),
        *(f"{kind}_{first}{last}" for kind in SPREADS for first, last in combinations(points, 2)),
    )


class BeamFigure:
    def __init__(self, values: FigureValues) -> None:
        self._kinds = {n: values.word(n, HOLDERS) or "" for n in values.shown if n.startswith("support_")}
        words = {name: kind if kind in SUPPORTS else "roller" for name, kind in self._kinds.items()}
        self.values, self.beam = values, Beam.named_by(values.shown, words)
        beam = self.beam
        if beam.lengths:
            self.lengths = [values.size(name) or 0.0 for name in beam.lengths]
        else:
            self.lengths = [b - a for a, b in pairwise([0.0, *(values.size(n) or 0.0 for n in beam.places)])]
        known = [length for length in self.lengths if length > 0] or [1.0]
        shares = [length if length > 0 else sum(known) / len(known) for length in self.lengths]
        self._sizes = [values.size_label(name) or symbol("L") for name in beam.lengths or beam.places]
        whole = max(_WIDTH, 48.0 * beam.end)
        widths = [
            max(whole * share / sum(shares), _LEAST, text_width(size, SMALL_TEXT) + 6)
            for share, size in zip(shares, self._sizes, strict=True)
        ]
        self.edges = [0.0, *accumulate(widths)]

    def on_supports(self) -> Sketch:
        sketch = self._body()
        self.draw_supports(sketch)
        self._hinges(sketch)
        notes = list(self._loads(sketch))
        self._letters(sketch, _LETTERS)
        self._dimensions(sketch)
        if "x" in self.values:
            level = sketch.bottom + 7
            sketch.line((0, level - 4), (0, level + 4))
            arrow(sketch, (0, level), (26, level))
            sketch.text(symbol("x"), (29, level), "e")
        return _noted(sketch, notes)

    def free_body(self) -> Sketch:
        sketch = self._body()
        notes = list(self._loads(sketch))
        for reaction in self.beam.reactions:
            x, size = self.edges[reaction.first], self.values.number(reaction.name) or 0.0
            label = self.values.size_label(reaction.name)
            if reaction.kind == "R":
                force(sketch, *[(x, _HALF + 24), (x, _HALF + 0.5)][:: -1 if size < 0 else 1])
                notes.append((label, (x, _HALF + 24), "s"))
            else:
                notes.append((label, *self._couple(sketch, reaction.first, size, 15)))
        self._hinges(sketch)
        for n, x in enumerate(self.edges):
            near(sketch, _letter(n), (x, _HALF), "se sw" if n in self.beam.supports else "s se")
        return _noted(sketch, notes)

    def draw_supports(self, sketch: Sketch) -> None:
        for point, kind in self.beam.supports.items():
            x = self.edges[point]
            if (drawn := self._kinds[f"support_{POINTS[point]}"]) == "spring":
                coil_spring(sketch, (x, _HALF), (x, _LETTERS - 4), lead=2)
                supports.ground(sketch, (x, _LETTERS - 4), DOWN, 11)
            elif drawn == "cable":
                sketch.line((x, -_HALF), (x, -_SIZES), pen=Pen(1.3))
                supports.ground(sketch, (x, -_SIZES), UP, 9)
            elif kind == "fixed" and point in (0, self.beam.end):
                supports.ground(sketch, (x, 0), RIGHT if point else LEFT, 17)
            elif kind == "fixed":
                for way in (UP, DOWN):
                    supports.ground(sketch, (x, way[1] * (_HALF + 0.6)), way, 9)
            elif kind != "hinge":
                (supports.pin if kind == "pin" else supports.roller)(sketch, (x, _HALF), DOWN)

    def _hinges(self, sketch: Sketch) -> None:
        for point in self.beam.hinges:
            sketch.circle((self.edges[point], 0), _HALF + 0.8)

    def description(self) -> str:
        held = [
            f"a {kind}{' support' * (kind == 'fixed')} at {name.removeprefix('support_')}"
            for name, kind in self._kinds.items()
        ]
        text = f"A beam {''.join(POINTS[: self.beam.end + 1])}" + (
            f", with {with_and(held)}." if held else "."
        )
        loads = [self._in_words(load) for load in self.beam.loads if self.values.number(load.name) != 0]
        spans = [
            f"{'A' if self.beam.places else POINTS[n]}{POINTS[n + 1]} is {text_of(size)}"
            for n, size in enumerate(self._sizes)
        ]
        return f"{text} {with_and(spans)}." + (f" It carries {with_and(loads)}." if loads else "")

    def free_body_description(self) -> str:
        loads = [self._in_words(load) for load in self.beam.loads if self.values.number(load.name) != 0]
        for reaction in self.beam.reactions:
            senses = (
                ("an upward", "a downward")
                if reaction.kind == "R"
                else ("a counter-clockwise", "a clockwise")
            )
            sense, size = (
                senses[(self.values.number(reaction.name) or 0) < 0],
                self.values.of_size(reaction.name),
            )
            loads.append(f"{sense} reaction{size} at {POINTS[reaction.first]}")
        return f"The free body of the beam, with {with_and(loads)}."

    def _in_words(self, load: Load) -> str:
        is_negative, first, last = (
            (self.values.number(load.name) or 0) < 0,
            POINTS[load.first],
            POINTS[load.last],
        )
        size = self.values.of_size(load.name)
        if load.kind == "C":
            return f"a {'clockwise' if is_negative else 'counter-clockwise'} couple{size} at {first}"
        what = {
            "P": f"load{size} at {first}",
            "w": f"uniform load{size} from {first} to {last}",
            "rise": f"load that grows from {first} to a peak{size} at {last}",
            "fall": f"load that grows from {last} to a peak{size} at {first}",
        }
        return f"{'an upward' if is_negative else 'a'} {what[load.kind]}"

    def _body(self) -> Sketch:
        sketch = Sketch()
        block(sketch, 0, -_HALF, self.edges[-1], _HALF)
        return sketch

    def _letters(self, sketch: Sketch, level: float) -> None:
        for n, x in enumerate(self.edges):
            if n not in self.beam.supports:
                sketch.line((x, _HALF), (x, level - 1), pen=Pen(0.3))
            sketch.text(_letter(n), (x, level + 3), "s")

    def _dimensions(self, sketch: Sketch) -> None:
        if self.beam.places:
            for x, size in zip(self.edges[1:], self._sizes, strict=True):
                near(sketch, size, (x, _SIZES - 6), "s", size=SMALL_TEXT)
            return
        for (left, right), size in zip(pairwise(self.edges), self._sizes, strict=True):
            ticks = [((x, _SIZES - 4), (x, _SIZES + 4)) for x in (left, right)]
            dimension(sketch, (left, _SIZES), (right, _SIZES), *ticks)
            sketch.text(size, ((left + right) / 2, _SIZES + 3), "s", size=SMALL_TEXT)

    def _loads(self, sketch: Sketch) -> Iterator[Note]:
        """A distributed load stands on those that it overlaps, and a point load reaches above them all."""
        beam, values = self.beam, self.values
        tops = [-_HALF] * beam.end
        acting = [load for load in beam.loads if values.number(load.name) != 0]
        for load in sorted(
            (e for e in acting if e.kind in SPREADS), key=lambda e: (e.kind != "w", e.first - e.last)
        ):
            under = tops[load.first : load.last]
            is_trapezium = load.kind != "w" and any(e.kind == "w" and e[2:] == load[2:] for e in acting)
            base = min(under) - (0 if min(under) == -_HALF or is_trapezium else 12)
            depth = _SPREAD if load.kind == "w" else _SPREAD + 7
            yield self._spread(sketch, load, base, depth)
            tops[load.first : load.last] = [base - depth] * len(under)
        for load in acting:
            x, size = self.edges[load.first], values.number(load.name) or 0.0
            if load.kind == "P":
                top = min(-_HALF - 26, min(tops[max(load.first - 1, 0) : load.first + 1]) - 16)
                force(sketch, *[(x, top), (x, -_HALF - 0.5)][:: -1 if size < 0 else 1])
                yield values.size_label(load.name), (x, top), "n"
            elif load.kind == "C":
                sketch.circle((x, 0), 1.5, RED, None)
                yield values.size_label(load.name), *self._couple(sketch, load.first, size, 12)

    def _spread(self, sketch: Sketch, load: Load, base: float, depth: float) -> Note:
        left, right = self.edges[load.first], self.edges[load.last]
        start, end = (depth * (load.kind != kind) for kind in ("rise", "fall"))
        is_up, tips = (self.values.number(load.name) or 0) < 0, [(left, base - start), (right, base - end)]
        spread_load(sketch, (left, base), (right, base), (start, end), upward=is_up)
        if base < -_HALF:
            sketch.line((left, base), (right, base), pen=Pen(0.7, RED))
        label = self.values.size_label(load.name)
        if load.kind != "w":
            return label, tips[-1 if load.kind == "rise" else 0], "n nw ne"
        widest = max(range(load.first, load.last), key=lambda n: self.edges[n + 1] - self.edges[n])
        if any(each.kind in SPREADS[1:] and each[2:] == load[2:] for each in self.beam.loads):
            is_rising = any(each.kind == "rise" and each[2:] == load[2:] for each in self.beam.loads)
            return label, tips[0 if is_rising else -1], "n nw ne"
        return label, ((self.edges[widest] + self.edges[widest + 1]) / 2, base - depth), "n"

    def _couple(self, sketch: Sketch, point: int, size: float, radius: float) -> tuple[Point, str]:
        """Round the outside of an end, and over the top elsewhere."""
        x, middle = self.edges[point], {0: math.pi, self.beam.end: 0.0}.get(point, math.pi / 2)
        is_end = middle != math.pi / 2
        reach = math.copysign(1.35 if is_end else 2.3, size or 1)
        moment(sketch, (x, 0), radius, middle - reach, middle + reach)
        loaded = [any(e.first <= n < e.last for e in self.beam.spreads) for n in (point - 1, point)]
        away = "n" if loaded[0] == loaded[1] else "ne" if loaded[0] else "nw"
        side = away if not is_end else "e" if point else "w"
        return (x + radius * math.cos(middle), -radius * math.sin(middle)), side


def _letter(point: int) -> Math:
    return symbol(POINTS[point]) if len(POINTS[point]) == 1 else upright(POINTS[point])


def _noted(sketch: Sketch, notes: list[Note]) -> Sketch:
    for label, at, sides in notes:
        near(sketch, label, at, sides, RED, SMALL_TEXT + 0.5)
    return sketch
