"""Two channels, back to back, laced into one section."""

from pcrit.chapters.common.section_figures import draw_axes
from pcrit.figures.drafting import dimension, level_dimension
from pcrit.figures.sketch import CENTRE_LINE, DASHED, INK, STEEL, Sketch
from pcrit.figures.values import FigureValues, listed

_HALF_DEPTH = 35.0
_FLANGE = 26.0
_WALL = 3.5
_CENTROID = 8.0
_ABOVE = -_HALF_DEPTH - 11


def draw_pair(values: FigureValues) -> tuple[Sketch, str]:
    back = _CENTROID * values.ratio("g", "x_bar", 4, 2, 9) / 2
    centroid, toe, y = back + _CENTROID, back + _FLANGE, _HALF_DEPTH
    upper = [(back, y), (toe, y), (toe, y - _WALL), (back + _WALL, y - _WALL)]
    channel = upper + [(x, -y) for x, y in reversed(upper)]
    sketch = Sketch()
    sketch.shape(channel, [(-x, y) for x, y in channel], fill=STEEL)
    sketch.lines([((-back, level), (back, level)) for level in (-y, y)], DASHED)
    draw_axes(sketch, toe, y + 5, 0)
    sketch.lines([((x, 12), (x, _ABOVE - 3)) for x in (-centroid, centroid)], CENTRE_LINE)
    for x in (-centroid, centroid):
        sketch.circle((x, 0), 1.5, INK, None)
    gap, x_bar = values.label("g"), values.label("x_bar")
    offset = values.label("offset") if values.known("offset") else None
    if gap:
        level_dimension(sketch, gap, y + 13, (-back, y + 2.5), (back, y + 2.5))
    if x_bar:
        dimension(sketch, (back, _ABOVE), (centroid, _ABOVE), ((back, -y - 2.5), (back, _ABOVE - 3)))
        sketch.text(x_bar, (centroid + 12, _ABOVE), "e")
    if offset:
        dimension(sketch, (-centroid, _ABOVE + 5), (0, _ABOVE + 5))
        sketch.text(offset, (-centroid - 4, _ABOVE + 2), "w")
    axes = "The x axis passes through both centroids, and the y axis lies midway between the backs."
    return sketch, f"Two channels, back to back and laced together. {axes}{listed(gap, x_bar, offset)}"
