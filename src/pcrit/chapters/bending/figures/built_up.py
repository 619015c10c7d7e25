"""Sections that are built from several parts, or from two materials."""

from itertools import accumulate

from pcrit.chapters.bending.layers import MOST_LAYERS
from pcrit.chapters.common.section_figures import mark_thickness
from pcrit.errors import PcritError
from pcrit.figures.drafting import block, dimension, level_dimension, rectangle, upright_dimension
from pcrit.figures.labels import described
from pcrit.figures.sketch import BRASS, CENTRE_LINE, INK, SMALL_TEXT, STEEL, STONE, Pen, Point, Sketch
from pcrit.figures.values import FigureValues
from pcrit.notation.math import upright

JOINTS = ("whole", "glued", "nailed", "plated")
_DEPTH, _WIDEST = 84.0, 96.0
_GAP, _OFFSET = 2.5, 13.0
_FASTENER = Pen(1.2)


def draw_layers(values: FigureValues) -> tuple[Sketch, str]:
    """The origin is at the middle of the bottom face."""
    numbers = [n + 1 for n in range(MOST_LAYERS) if f"b_{n + 1}" in values and f"h_{n + 1}" in values]
    if numbers != list(range(1, len(numbers) + 1)):
        raise PcritError("its parts must be numbered 1, 2, 3 from the bottom, each with b and h.")
    joint, sketch = values.word("joint", JOINTS) or "whole", Sketch()
    widths = [values.size(f"b_{n}") or 1.0 for n in numbers]
    depths = [values.size(f"h_{n}") or 1.0 for n in numbers]
    scale = min(_DEPTH / sum(depths), _WIDEST / max(widths))
    halves = [max(b * scale / 2, 2.0) for b in widths]
    edges = [0.0, *accumulate(-max(h * scale, 5.0) for h in depths)]
    if joint == "whole":
        right = [(x, edges[n + end]) for n, x in enumerate(halves) for end in (0, 1)]
        sketch.shape(right + [(-x, y) for x, y in reversed(right)], fill=STEEL)
    for n, x in enumerate(halves) if joint != "whole" else ():
        is_steel = joint == "plated" and n == 0
        block(sketch, -x, edges[n + 1], x, edges[n], STEEL if is_steel else BRASS)
    for face, inner in ((-1, -2), (0, 1))[: len(numbers) - 1] if joint == "nailed" else ():
        _nail(sketch, (0, edges[face]), (0, edges[inner] + (11 if face else -11)))
    _size_layers(sketch, values, halves, edges)
    if share := _centroid_share(values, sum(depths)):
        true_edges = [0.0, *accumulate(h / sum(depths) for h in depths)]
        n = min(sum(edge <= share for edge in true_edges), len(numbers)) - 1
        within = (share - true_edges[n]) / (true_edges[n + 1] - true_edges[n])
        _mark_centroid(sketch, values, max(halves), edges[n] + within * (edges[n + 1] - edges[n]), 0)
    made = {"whole": "", "plated": " The lowest is a steel plate."}.get(joint, f" They are {joint} together.")
    return described(sketch, f"A section of {len(numbers)} rectangles, numbered from the bottom.{made}")


def _size_layers(sketch: Sketch, values: FigureValues, halves: list[float], edges: list[float]) -> None:
    line, last = max(halves) + 10, len(halves) - 1
    for n, x in enumerate(halves):
        low, high, width = edges[n], edges[n + 1], values.label_or_symbol(f"b_{n + 1}")
        extensions = [((x + _GAP, y), (line + 3, y)) for y in (low, high)]
        if low - high < 13 and 0 < n < last:
            sketch.lines(extensions)
        else:
            dimension(sketch, (line, low), (line, high), *extensions)
        sketch.text(values.label_or_symbol(f"h_{n + 1}"), (line + 6, (low + high) / 2), "e")
        if n in (0, last):
            face, out = (low, 1) if n == 0 else (high, -1)
            ends = (-x, face + out * _GAP), (x, face + out * _GAP)
            level_dimension(sketch, width, face + out * _OFFSET, *ends)
        else:
            y, end = low + (high - low) * 0.78, -max(x + 12, max(halves) + 3)
            dimension(sketch, (-x, y), (x, y), ((-x, y), (end, y)))
            sketch.text(width, (end - 2.5, y), "w")


def _centroid_share(values: FigureValues, depth: float) -> float | None:
    height = values.size("y_bar") if values.solved else None
    return height / depth if height and height < depth else None


def _mark_centroid(sketch: Sketch, values: FigureValues, x: float, level: float, bottom: float) -> None:
    """On the left, clear of all that is drawn there."""
    line = sketch.left - 8
    sketch.line((line, level), (x + 5, level), pen=CENTRE_LINE)
    upright_dimension(sketch, values.label_or_symbol("y_bar"), line, (line + 4, level), (-x - _GAP, bottom))


def _nail(sketch: Sketch, head: Point, tip: Point) -> None:
    (x, y), is_upright = head, head[0] == tip[0]
    across = ((x - 2.5, y), (x + 2.5, y)) if is_upright else ((x, y - 2.5), (x, y + 2.5))
    sketch.lines([(head, tip), across], _FASTENER)


def _frame(sketch: Sketch, values: FigureValues, usual: float, depth: str = "h") -> Point:
    """Half the width and half the depth, with their dimensions below and on the left."""
    aspect = values.ratio("b", depth, usual, 0.3, 2.5)
    y = min(_DEPTH, _WIDEST / aspect) / 2
    x = y * aspect
    level_dimension(sketch, values.label_or_symbol("b"), y + _OFFSET, (-x, y + _GAP), (x, y + _GAP))
    return x, y


def _depth(sketch: Sketch, values: FigureValues, x: float, y: float) -> None:
    upright_dimension(sketch, values.label_or_symbol("h"), -x - _OFFSET, (-x - _GAP, y), (-x - _GAP, -y))


def draw_channel(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    x, y = _frame(sketch, values, 1.6)
    wall = max(2 * x * values.ratio("t", "b", 0.08, 0, 0.25), 3.0)
    inside = [(x - wall, -y), (x - wall, y - wall), (wall - x, y - wall), (wall - x, -y)]
    sketch.shape([(-x, -y), (-x, y), (x, y), (x, -y), *inside], fill=STEEL)
    _depth(sketch, values, x, y)
    mark_thickness(sketch, values, "t", (x - wall, -y + 7), x, x)
    _centroid_on_right(sketch, values, x, y)
    return described(sketch, "A channel that opens upwards, with one thickness all round.")


def _centroid_on_right(sketch: Sketch, values: FigureValues, x: float, y: float, clear: float = 0) -> None:
    if (share := _centroid_share(values, values.size("h") or 0)) is not None:
        level, line = y - 2 * y * share, max(x + _OFFSET, clear)
        sketch.line((-x - 5, level), (line, level), pen=CENTRE_LINE)
        upright_dimension(sketch, values.label_or_symbol("y_bar"), line, (line - 4, level), (x + _GAP, y))


def draw_holed_section(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    x, y = _frame(sketch, values, 0.55)
    radius, level = (
        x * values.ratio("d", "b", 0.5, 0.1, 0.9),
        y - 2 * y * values.ratio("a", "h", 0.7, 0.1, 0.9),
    )
    block(sketch, -x, -y, x, y)
    sketch.circle((0, level), radius)
    sketch.line((-radius - 3, level), (x + _GAP, level), pen=CENTRE_LINE)
    _depth(sketch, values, x, y)
    level_dimension(sketch, values.label_or_symbol("d"), -y - 9, (-radius, level - 3), (radius, level - 3))
    upright_dimension(sketch, values.label_or_symbol("a"), x + _OFFSET, (x + _GAP, level), (x + _GAP, y))
    _centroid_on_right(sketch, values, x, y, sketch.right + 8)
    return described(sketch, "A rectangle with a round hole on its upright centre line.")


def draw_flitched_section(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    x, y = _frame(sketch, values, 0.5)
    plate = max(2 * x * values.ratio("t", "b", 0.08, 0, 0.3), 3.0)
    block(sketch, -x, -y, x, y, BRASS)
    for side in (-1, 1):
        block(sketch, side * x, -y, side * (x + plate), y)
    _depth(sketch, values, x + plate, y)
    mark_thickness(sketch, values, "t", (x, -y / 2), x + plate, x + plate)
    return described(sketch, "A timber rectangle, with a steel plate of the same depth on each side.")


def draw_plank_box(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    x, y = _frame(sketch, values, 0.7)
    t = max(2 * y * values.ratio("t", "h", 0.12, 0, 0.2), 5.0)
    for side in (-1, 1):
        block(sketch, -x, side * y, x, side * (y - t), BRASS)
        block(sketch, side * x, t - y, side * (x - t), y - t, BRASS)
    for across, up in rectangle(-1, -1, 1, 1):
        _nail(sketch, (across * (x - t / 2), up * y), (across * (x - t / 2), up * (y - t - 9)))
    _depth(sketch, values, x, y)
    mark_thickness(sketch, values, "t", (x - t, 0), x, x)
    return described(sketch, "A box of four planks. The top and bottom planks are nailed to each side plank.")


def draw_concrete_section(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    x, y = _frame(sketch, values, 0.55, "d")
    steel, bars = y - 9, values.count("bars", 1, 8) or 3
    block(sketch, -x, -y, x, y, STONE)
    if values.solved and "x" in values:
        level = -y + (steel + y) * values.ratio("x", "d", 0.35, 0.1, 0.9)
        block(sketch, -x, -y, x, level, STEEL)
        upright_dimension(sketch, values.label_or_symbol("x"), x + _OFFSET, (x + _GAP, level), (x + _GAP, -y))
        sketch.text(upright("cracked"), (0, (level + steel) / 2), "", size=SMALL_TEXT - 1)
    for n in range(bars):
        sketch.circle(((2 * n + 1 - bars) / bars * (x - 3), steel), 2.4, INK)
    upright_dimension(sketch, values.label_or_symbol("d"), -x - _OFFSET, (-x + 3, steel), (-x - _GAP, -y))
    return described(sketch, f"A concrete rectangle, with {bars} steel bars near its bottom.")
