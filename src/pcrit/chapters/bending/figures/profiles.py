"""A section beside its bending stress and its shear stress, height for height."""

import math
from collections.abc import Sequence
from itertools import accumulate

from pcrit.chapters.bending.layers import MOST_LAYERS
from pcrit.chapters.common.section_figures import SECTION, draw_section
from pcrit.figures.drafting import rectangle
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import (
    BLUE,
    CENTRE_LINE,
    OUTLINE,
    SMALL_TEXT,
    STEEL,
    Pen,
    Point,
    Sketch,
    side_by_side,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import Math, row, symbol, upright

Strips = Sequence[tuple[float, float]]
"""The width and depth of each strip of a section, from the bottom up."""

_DEPTH, _REACH = 92.0, 40.0
_TENSION, _COMPRESSION = "#dbe8f6", "#f6e0dd"
_CURVE = Pen(1.1, BLUE)
_ROUND_STRIPS = 240


def draw_profiles(values: FigureValues) -> tuple[Sketch, str]:
    """On a paper, or with no loads, the bare section and its neutral axis."""
    strips = _strips(values)
    depth = sum(h for _, h in strips)
    strips = [(b / depth, h / depth) for b, h in strips]
    edges = [0.0, *accumulate(h for _, h in strips)]
    centroid = sum(b * h * (low + h / 2) for (b, h), low in zip(strips, edges, strict=False))
    centroid /= sum(b * h for b, h in strips)
    panels, shown = [_outline(values, strips)], []
    if values.size("sigma_max") or values.number("sigma_top"):
        panels.append(_bending(values, centroid))
        top = values.number("sigma_top") if values.known("sigma_bot") else None
        sense = f", with {'tension' if top > 0 else 'compression'} at the top" if top else ""
        shown.append(f"the bending stress, which is a straight line through the neutral axis{sense}")
    if values.size("tau_max"):
        panels.append(_shear(values, strips, centroid))
        shown.append("the shear stress, which curves from zero at the top to zero at the bottom")
    sketch = side_by_side(panels, 14)
    start = sketch.left - 4
    sketch.line((start, _level(centroid)), (sketch.right + 2, _level(centroid)), pen=CENTRE_LINE)
    sketch.text(upright("NA"), (start - 2, _level(centroid)), "w", size=SMALL_TEXT)
    return described(sketch, f"The section and its neutral axis{''.join(f'; {x}' for x in shown)}.")


def draw_solved_section(values: FigureValues) -> tuple[Sketch, str]:
    section, text = draw_section(values)
    if not (values.size("sigma_max") or values.size("tau_max")):
        return section, text
    profiles, more = draw_profiles(values)
    return side_by_side([section, profiles], 18), f"{text} {more}"


def _level(height: float) -> float:
    """From a share of the depth, above the bottom, to the sheet."""
    return _DEPTH * (0.5 - height)


def _diameters(values: FigureValues) -> tuple[float, float] | None:
    """The outside is taken as 1."""
    shape = values.word("shape", SECTION.words["shape"])
    if shape not in ("circle", "tube"):
        return None
    return 1.0, 0.0 if shape == "circle" else values.ratio("d", "D", 0.75, 0, 0.999)


def _strips(values: FigureValues) -> Strips:
    if round_sizes := _diameters(values):
        heights = [(n + 0.5) / _ROUND_STRIPS - 0.5 for n in range(_ROUND_STRIPS)]
        chords = [[2 * math.sqrt(max(d * d / 4 - y * y, 0)) for d in round_sizes] for y in heights]
        return [(outer - inner, 1 / _ROUND_STRIPS) for outer, inner in chords]
    shape = values.word("shape", SECTION.words["shape"])
    if shape is None:
        sizes = [(values.size(f"b_{n + 1}"), values.size(f"h_{n + 1}")) for n in range(MOST_LAYERS)]
        return [(b, h) for b, h in sizes if b and h] or [(0.5, 1.0)]
    b = 1.0 if shape == "square" else values.ratio("b", "h", 0.6, 1e-6, 1e6)
    if shape in ("square", "rectangle"):
        return [(b, 1.0)]
    flange = values.ratio("t" if shape == "box" else "t_f", "h", 0.1, 1e-6, 1 if shape == "tee" else 0.5)
    web = 2 * flange if shape == "box" else values.ratio("t_w", "h", 0.1, 1e-6, b)
    return (
        [(web, 1 - flange), (b, flange)]
        if shape == "tee"
        else [(b, flange), (web, 1 - 2 * flange), (b, flange)]
    )


def _outline(values: FigureValues, strips: Strips) -> Sketch:
    """Its heights are true, to match the stresses. Its widths are eased."""
    sketch = Sketch()
    if round_sizes := _diameters(values):
        sketch.circle((0, 0), _DEPTH / 2, STEEL)
        if round_sizes[1]:
            sketch.circle((0, 0), min(round_sizes[1] * _DEPTH / 2, _DEPTH / 2 - 1.5))
        return sketch
    widest = max(b for b, _ in strips)
    scale = min(max(widest, 0.12), 1.3) * _DEPTH / widest / 2
    halves, edges = [max(b * scale, 1.0) for b, _ in strips], [0.0, *accumulate(h for _, h in strips)]
    if values.word("shape", SECTION.words["shape"]) == "box":
        x, hole = halves[0], max(halves[0] - max(halves[1], 1.5), 0.5)
        inside = rectangle(-hole, _level(edges[2]), hole, _level(edges[1]))
        sketch.shape(rectangle(-x, _level(1), x, _level(0)), inside[::-1], fill=STEEL)
    else:
        right = [(x, _level(edges[n + end])) for n, x in enumerate(halves) for end in (0, 1)]
        sketch.shape(right + [(-x, y) for x, y in reversed(right)], fill=STEEL)
    return sketch


def _axis(sketch: Sketch, letter: str) -> None:
    sketch.line((0, _level(1) - 3), (0, _level(0) + 3), pen=OUTLINE)
    sketch.text(symbol(letter), (0, _level(0) + 16), "s")


def _bending(values: FigureValues, centroid: float) -> Sketch:
    """Tension is to the right."""
    sketch, is_signed = Sketch(), values.known("sigma_top") and values.known("sigma_bot")
    is_hogging = is_signed and (values.number("sigma_top") or 0) > 0
    slope = (_REACH if is_hogging else -_REACH) / max(centroid, 1 - centroid)
    ends = [(slope * (height - centroid), _level(height)) for height in (1, 0)]
    for x, y in ends:
        sketch.shape(
            [(0, y), (x, y), (0, _level(centroid))], fill=_TENSION if x > 0 else _COMPRESSION, pen=None
        )
    sketch.line((0, _level(1)), *ends, (0, _level(0)), pen=_CURVE)
    _axis(sketch, "σ")
    for name, (x, y), side in zip(("sigma_top", "sigma_bot"), ends, "ns", strict=True):
        label: Math | None = None
        if is_signed and (size := values.size_label(name)):
            label = row(size, upright(" (T)" if x > 0 else " (C)"))
        elif abs(x) > _REACH * 0.999:
            label = values.size_label("sigma_max")
        if label:
            sketch.text(label, (x, y + (-4 if side == "n" else 4)), side, BLUE, SMALL_TEXT)
    return sketch


def _shear(values: FigureValues, strips: Strips, centroid: float) -> Sketch:
    """The curve is Q/t. Every number beside it is the solution's."""
    sketch, curve, low, moment = Sketch(), list[Point](), 0.0, 0.0
    is_round = _diameters(values) is not None
    for b, h in strips:
        for share in (0.5,) if is_round else [n / 20 for n in range(21)]:
            curve.append(((moment + b * h * share * (centroid - low - h * share / 2)) / b, low + h * share))
        moment, low = moment + b * h * (centroid - low - h / 2), low + h
    peak, height = max(curve)
    points = [(0.0, _level(0)), *((1.3 * _REACH * x / peak, _level(y)) for x, y in curve), (0.0, _level(1))]
    sketch.shape(points, fill=_TENSION, pen=None)
    sketch.line(*points, pen=_CURVE)
    _axis(sketch, "τ")
    # The neutral axis is drawn later, through the peak of most sections.
    is_on_axis = abs(height - centroid) < 0.1
    above = height > centroid + 0.03 or (height > centroid - 0.03 and len(strips) != 2)
    at = (1.3 * _REACH + 3, _level(centroid) + (-1 if above else 2) if is_on_axis else _level(height))
    if label := values.size_label("tau_max"):
        sketch.text(label, at, ("ne" if above else "se") if is_on_axis else "e", BLUE, SMALL_TEXT)
    at_flange, greatest = values.size("tau_web"), values.size("tau_max")
    if at_flange and greatest and at_flange < 0.98 * greatest and 1 - strips[-1][1] > centroid:
        corner = (1.3 * _REACH * at_flange / greatest, _level(1 - strips[-1][1]))
        near(sketch, values.size_label("tau_web"), corner, "ne", BLUE, SMALL_TEXT)
    return sketch
