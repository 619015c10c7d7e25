"""Cross-sections, centred on the origin. x is horizontal and parallel to b."""

import math
from collections.abc import Callable

from pcrit.figures.drafting import dimension, level_dimension, rectangle, upright_dimension
from pcrit.figures.figure import FigureKind, each_suffix
from pcrit.figures.labels import near
from pcrit.figures.sketch import BRASS, CENTRE_LINE, INK, OUTLINE, STEEL, Pen, Point, Sketch, side_by_side
from pcrit.figures.values import FigureValues, listed
from pcrit.notation.math import symbol, upright

_SIZE = 70.0
_ROUND_SIZE = 56.0
_GAP = 2.5
_OFFSET = 13.0
_THINNEST = 2.4
_NAMES = {
    "circle": "solid round",
    "tube": "hollow round",
    "square": "solid square",
    "rectangle": "solid rectangular",
    "box": "hollow rectangular",
    "i": "I-shaped",
    "tee": "T-shaped",
}


def draw_section(values: FigureValues) -> tuple[Sketch, str]:
    shape = values.word("shape", _NAMES) or ""
    sketch = _SHAPES[shape](values, _ROUND_SIZE if shape in ("circle", "tube", "square") else _SIZE)
    return sketch, _description(shape, sketch)


def draw_sections(values: FigureValues) -> tuple[Sketch, str]:
    cases = [values.numbered(f"_{n}") for n in (1, 2, 3) if f"shape_{n}" in values]
    shapes = [case.word("shape", _NAMES) or "" for case in cases]
    extents = [_extent(shape, case) for shape, case in zip(shapes, cases, strict=True)]
    if not all(extents):
        extents = [_EXTENT_AT_EQUAL_AREA[shape] for shape in shapes]
    panels, descriptions = [], []
    for shape, case, extent in zip(shapes, cases, extents, strict=True):
        least = _SIZE if shape in ("i", "tee") else 44 if shape == "box" else 24
        panels.append(_SHAPES[shape](case, max(_SIZE * extent / max(extents), least)))
        descriptions.append(_description(shape, panels[-1]))
    below = max(panel.bottom for panel in panels) + 6
    for letter, panel in zip("ABC", panels, strict=False):
        panel.text(upright(letter), (0, below), "s")
    lettered = " ".join(f"{letter}: {text}" for letter, text in zip("ABC", descriptions, strict=False))
    return side_by_side(panels, 12), lettered


def _description(shape: str, sketch: Sketch) -> str:
    labels = [label for label, _ in sketch.labels()]
    axes = " The x axis is horizontal and the y axis vertical." if symbol("x") in labels else ""
    sizes = listed(*(label for label in labels if label not in (symbol("x"), symbol("y"))))
    return f"{'An' if shape == 'i' else 'A'} {_NAMES[shape]} cross-section.{axes}{sizes}"


def _extent(shape: str, values: FigureValues) -> float:
    """The larger overall size, or 0 where it is not known."""
    names = {"circle": "d", "tube": "D", "square": "a"}.get(shape, "bh")
    sizes = [values.size(name) or 0 for name in names]
    return max(sizes) if all(sizes) else 0


def _circle(values: FigureValues, size: float) -> Sketch:
    sketch, radius = Sketch(), size / 2
    sketch.circle((0, 0), radius, STEEL)
    _centre_lines(sketch, radius + 4)
    level_dimension(sketch, values.label_or_symbol("d"), radius + _OFFSET, (-radius, 5), (radius, 5))
    return sketch


def _tube(values: FigureValues, size: float) -> Sketch:
    sketch, outer = Sketch(), size / 2
    from_wall = 1 - 2 * values.ratio("t", "D", 0.125, 0, 0.5)
    inner = outer * values.ratio("d", "D", from_wall, 0, 1)
    inner = min(max(inner, 0.2 * outer), outer - _THINNEST)
    sketch.circle((0, 0), outer, STEEL)
    sketch.circle((0, 0), inner)
    _centre_lines(sketch, outer + 4)
    level_dimension(sketch, values.label_or_symbol("D"), outer + _OFFSET, (-outer, 5), (outer, 5))
    if "t" not in values or values.known("d"):
        level_dimension(sketch, values.label_or_symbol("d"), -outer - _OFFSET, (-inner, -3), (inner, -3))
    if "t" in values:
        mark_thickness(sketch, values, "t", (inner, 0), outer, outer)
    return sketch


def _square(values: FigureValues, size: float) -> Sketch:
    sketch, half = Sketch(), size / 2
    sketch.shape(rectangle(-half, -half, half, half), fill=STEEL)
    _centre_lines(sketch, half + 4)
    side = values.label_or_symbol("a")
    level_dimension(sketch, side, half + _OFFSET, (-half, half + _GAP), (half, half + _GAP))
    letter = values.shown["a"].symbol if "a" in values else side
    upright_dimension(sketch, letter, -half - _OFFSET, (-half - _GAP, half), (-half - _GAP, -half))
    return sketch


def _rectangle(values: FigureValues, size: float) -> Sketch:
    sketch = Sketch()
    x, y = _half_sizes(values, size, 0.55, 1 / 8, 8)
    sketch.shape(rectangle(-x, -y, x, y), fill=STEEL)
    _overall(sketch, values, x, y)
    draw_axes(sketch, x, y, 0)
    if "depth_of_P" in values:
        level = -y + 2 * y * values.ratio("depth_of_P", "h", 0.25, 0.12, 0.38)
        sketch.circle((x / 2, level), 1.5, INK)
        near(sketch, symbol("P"), (x / 2, level), "s")
        upright_dimension(
            sketch, values.label_or_symbol("depth_of_P"), x + _OFFSET, (x / 2 + 3, level), (x + _GAP, -y)
        )
    return sketch


def _box(values: FigureValues, size: float) -> Sketch:
    sketch = Sketch()
    x, y = _half_sizes(values, size, 0.65, 1 / 3, 1.8)
    wall = _wall(values, "t", "b", 2 * x, 0.12, 0.42 * min(x, y))
    sketch.shape(rectangle(-x, -y, x, y), rectangle(wall - x, wall - y, x - wall, y - wall)[::-1], fill=STEEL)
    _overall(sketch, values, x, y)
    draw_axes(sketch, x, y, 0)
    mark_thickness(sketch, values, "t", (x - wall, -max((y - wall) / 2, 9.5)), x, x + 12)
    return sketch


def _i_section(values: FigureValues, size: float) -> Sketch:
    sketch = Sketch()
    x, y = _half_sizes(values, size, 0.7, 0.3, 1.4)
    flange, web = (
        _wall(values, "t_f", "h", 2 * y, 0.1, 0.45 * y),
        _wall(values, "t_w", "b", 2 * x, 0.11, x) / 2,
    )
    half = [(x, -y), (x, flange - y), (web, flange - y), (web, y - flange), (x, y - flange), (x, y)]
    boards = values.word("boards", _WORDS["boards"])
    sketch.shape(_mirrored(half), fill=BRASS if boards else STEEL)
    for side in (-1, 1) if boards else ():
        sketch.line((-web, side * (y - flange)), (web, side * (y - flange)), pen=OUTLINE)
        if boards == "fastened":
            sketch.lines(
                [((0, side * y), (0, side * (y - flange - 9))), ((-2.5, side * y), (2.5, side * y))], Pen(1.4)
            )
    draw_axes(sketch, x, y, 0)
    # A rolled shape is known by its printed properties, and may have no sizes to show.
    if "b" in values or "h" in values:
        _overall(sketch, values, x, y)
    if "t_f" in values:
        _flange(sketch, values, x, y, flange)
    if "t_w" in values:
        mark_thickness(sketch, values, "t_w", (-web, max((y - flange) / 2, 10.5)), web, x)
    return sketch


def _tee(values: FigureValues, size: float) -> Sketch:
    sketch = Sketch()
    x, y = _half_sizes(values, size, 0.9, 0.4, 1.6)
    flange, web = (
        _wall(values, "t_f", "h", 2 * y, 0.14, 0.8 * y),
        _wall(values, "t_w", "b", 2 * x, 0.14, x) / 2,
    )
    sketch.shape(_mirrored([(x, -y), (x, flange - y), (web, flange - y), (web, y)]), fill=STEEL)
    level_dimension(sketch, values.label_or_symbol("b"), -y - _OFFSET - 3, (-x, -y - _GAP), (x, -y - _GAP))
    upright_dimension(sketch, values.label_or_symbol("h"), -x - _OFFSET, (-web - _GAP, y), (-x - _GAP, -y))
    centroid = _tee_centroid(2 * x, 2 * y, flange, 2 * web) - y
    if values.solved or not values.word("axes", _WORDS["axes"]):
        draw_axes(sketch, x + 4, y, centroid, y_below=True)
    _flange(sketch, values, x, y, flange)
    mark_thickness(sketch, values, "t_w", (-web, y - 9.5), web, x)
    _mark_centroid(sketch, values, x, y, centroid)
    return sketch


def _tee_centroid(b: float, h: float, flange: float, web: float) -> float:
    """Measured down from the top of the flange."""
    stem = web * (h - flange)
    return (b * flange * flange / 2 + stem * (h + flange) / 2) / (b * flange + stem)


def _mark_centroid(sketch: Sketch, values: FigureValues, x: float, y: float, centroid: float) -> None:
    """A problem may measure it from either face; its value tells which."""
    label, y_bar = values.found("y_bar"), values.size("y_bar")
    b, h, flange, web = (values.size(name) for name in ("b", "h", "t_f", "t_w"))
    if not (label and y_bar and b and h and flange and web and flange < h):
        return
    from_top = _tee_centroid(b, h, flange, web)
    for distance, face in ((h - from_top, (x / 2 + _GAP, y)), (from_top, (x + 14, -y))):
        if math.isclose(y_bar, distance, rel_tol=1e-3):
            upright_dimension(sketch, label, sketch.right + 8, (x + 28, centroid), face)
            return


def _half_sizes(values: FigureValues, size: float, usual: float, least: float, most: float) -> Point:
    aspect = values.ratio("b", "h", usual, least, most)
    return size / 2 * min(aspect, 1), size / 2 / max(aspect, 1)


def _wall(values: FigureValues, name: str, across: str, drawn: float, usual: float, thickest: float) -> float:
    return min(max(drawn * values.ratio(name, across, usual, 0, 1), _THINNEST), thickest)


def _mirrored(right_half: list[Point]) -> list[Point]:
    return right_half + [(-x, y) for x, y in reversed(right_half)]


def _overall(sketch: Sketch, values: FigureValues, x: float, y: float) -> None:
    level_dimension(sketch, values.label_or_symbol("b"), y + _OFFSET, (-x, y + _GAP), (x, y + _GAP))
    depth = values.label_or_symbol("h")
    if depth == values.label_or_symbol("b") and "h" in values:  # one size serves for both: give it once
        depth = values.shown["h"].symbol
    upright_dimension(sketch, depth, -x - _OFFSET, (-x - _GAP, y), (-x - _GAP, -y))


def _centre_lines(sketch: Sketch, reach: float) -> None:
    sketch.lines([((-reach, 0), (reach, 0)), ((0, -reach), (0, reach))], CENTRE_LINE)


def draw_axes(sketch: Sketch, x: float, y: float, centroid: float, *, y_below: bool = False) -> None:
    side = 1 if y_below else -1
    x_axis, y_axis = ((x + 13, centroid), (-x - 5, centroid)), ((0, side * (y + 10)), (0, -side * (y + 5)))
    sketch.lines([x_axis, y_axis], CENTRE_LINE)
    sketch.text(symbol("x"), (x + 15, centroid - 0.7), "e")
    sketch.text(symbol("y"), (0, side * (y + 11)), "s" if y_below else "n")


def mark_thickness(
    sketch: Sketch, values: FigureValues, name: str, inside: Point, outside: float, clear: float
) -> None:
    """Across an upright wall, with a leader that takes the label out past `clear`."""
    y = inside[1]
    end = max(outside + 12, clear + 5)
    dimension(sketch, inside, (outside, y), ((outside, y), (end, y)))
    sketch.text(values.label_or_symbol(name), (end + 2.5, y), "e")


def _flange(sketch: Sketch, values: FigureValues, x: float, y: float, flange: float) -> None:
    line = x + 8
    extensions = [((x + _GAP, level), (line + 3, level)) for level in (-y, flange - y)]
    dimension(sketch, (line, -y), (line, flange - y), *extensions)
    sketch.text(values.label_or_symbol("t_f"), (line + 5, -y - 8.5), "e")


_SHAPES: dict[str, Callable[[FigureValues, float], Sketch]] = {
    "circle": _circle,
    "tube": _tube,
    "square": _square,
    "rectangle": _rectangle,
    "box": _box,
    "i": _i_section,
    "tee": _tee,
}
# At the usual proportions above, for a comparison whose sizes the reader is to find.
_EXTENT_AT_EQUAL_AREA = {
    "circle": 1.13,
    "tube": 1.71,
    "square": 1.0,
    "rectangle": 1.35,
    "box": 2.07,
    "i": 2.23,
    "tee": 2.07,
}
_SIZES = "d D a b h t t_f t_w"
_WORDS = {"shape": tuple(_SHAPES), "axes": ("in-solution",), "boards": ("glued", "fastened")}
SECTION = FigureKind(
    "section", draw_section, ("shape",), (*_SIZES.split(), "y_bar", "depth_of_P", "axes", "boards"), _WORDS
)
SECTIONS = FigureKind(
    "sections", draw_sections, ("shape_1", "shape_2"), ("shape_3", *each_suffix(_SIZES, "123")), _WORDS
)
