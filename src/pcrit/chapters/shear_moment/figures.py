"""The chapter's figures: a loaded beam, and its diagrams on one axis."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from pcrit.chapters.shear_moment.beam_figure import HOLDERS, BeamFigure, roles
from pcrit.chapters.shear_moment.layout import POINTS
from pcrit.figures.diagram_plot import Label, curve_diagram
from pcrit.figures.figure import FigureKind
from pcrit.figures.labels import described
from pcrit.figures.sketch import DASHED, Sketch, stacked
from pcrit.figures.values import VIEWS, FigureValues
from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.to_text import to_text
from pcrit.solver.expression_math import typeset_number, typeset_quantity
from pcrit.units.quantity import Quantity
from pcrit.units.unit import ONE

SHARES = [n / 24 for n in range(25)]
"""Where a curved piece is sampled."""
WORDS = {"support": HOLDERS, "view": VIEWS}
AT_POINTS = "V_{}_left V_{}_right M_{}_left M_{}_right"
NUMBERED = "R_{} M_fix_{} x_peak_{} M_peak_{}"


def draw_loaded_beam(values: FigureValues) -> tuple[Sketch, str]:
    figure = BeamFigure(values)
    if values.is_free_body:
        return described(figure.free_body(), figure.free_body_description())
    return described(figure.on_supports(), figure.description())


def draw_beam_diagrams(values: FigureValues) -> tuple[Sketch, str]:
    figure = BeamFigure(values)
    return on_one_axis(figure, [figure.free_body(), *diagrams(figure)]), diagrams_in_words(figure)


def on_one_axis(figure: BeamFigure, panels: Sequence[Sketch]) -> Sketch:
    guides = Sketch()
    guides.lines([((x, 0), (x, 9)) for x in figure.edges], DASHED)
    return stacked([each for panel in panels for each in (guides, panel)][1:], 2)


def ends_of(figure: BeamFigure, letter: str, piece: int) -> tuple[float, float]:
    names = f"{letter}_{POINTS[piece]}_right", f"{letter}_{POINTS[piece + 1]}_left"
    return figure.values.number(names[0]) or 0.0, figure.values.number(names[1]) or 0.0


def diagrams(figure: BeamFigure) -> Iterator[Sketch]:
    """M is a cubic at most, so its values and slopes at the two ends of a piece give it, and V too."""
    shears, moments = [], []
    for n, length in enumerate(figure.lengths):
        (start, end), (first, last) = ends_of(figure, "V", n), ends_of(figure, "M", n)
        mean = (last - first) / length if length else start
        square, cube = 3 * mean - 2 * start - end, start + end - 2 * mean
        shears.append([start + 2 * square * t + 3 * cube * t**2 for t in SHARES])
        moments.append([first + length * t * (start + square * t + cube * t**2) for t in SHARES])
    for letter, samples in (("V", shears), ("M", moments)):
        title = title_of(figure.values, letter, f"{letter}_A_right")
        yield curve_diagram(title, figure.edges, samples, list(_labels(figure, letter)))


def title_of(values: FigureValues, letter: str, name: str) -> Math:
    """With the unit of the named value, unless the results are in symbols."""
    quantity = values.shown[name].value
    if not isinstance(quantity, Quantity) or _is_formula(values, "R_1"):
        return math.symbol(letter)
    return math.row(math.symbol(letter), math.SPACE, math.brackets(math.upright(quantity.unit.text)))


def _is_formula(values: FigureValues, name: str) -> bool:
    shown = values.shown[name]
    return isinstance(shown.value, Quantity) and shown.typeset != typeset_quantity(shown.value)


def ordinate(values: FigureValues, name: str) -> Math:
    """Its number without the unit, or its formula."""
    shown = values.shown[name]
    if _is_formula(values, name) or not isinstance(shown.value, Quantity):
        return shown.typeset or shown.symbol
    return typeset_number(shown.value.number, ONE)


def across(figure: BeamFigure, place: float) -> float:
    """The sheet's x for a distance from A."""
    for (left, right), length in zip(pairwise(figure.edges), figure.lengths, strict=True):
        if place <= length:
            return left + (right - left) * place / length
        place -= length
    return figure.edges[-1]


def _labels(figure: BeamFigure, letter: str) -> Iterator[Label]:
    values, last = figure.values, None
    for n, (left, right) in enumerate(pairwise(figure.edges)):
        start, end = ends_of(figure, letter, n)
        names = f"{letter}_{POINTS[n]}_right", f"{letter}_{POINTS[n + 1]}_left"
        peak = values.number(f"M_peak_{n + 1}") if letter == "M" else None
        if start == end and peak is None:
            yield from [((left + right) / 2, end, ordinate(values, names[1]))] * (end not in (0, last))
        else:
            yield from [(left, start, ordinate(values, names[0]))] * (start not in (0, last))
            yield from [(right, end, ordinate(values, names[1]))] * (end != 0)
        if peak and (place := values.number(f"x_peak_{n + 1}")):
            yield across(figure, place), peak, ordinate(values, f"M_peak_{n + 1}")
        last = end


def diagrams_in_words(figure: BeamFigure) -> str:
    sentences = ["The free body of the beam, over its diagrams. Sagging is drawn upwards."]
    for letter in "VM":
        texts = [
            [
                _text(figure.values, f"{letter}_{POINTS[n + side]}_{word}")
                for side, word in enumerate(("right", "left"))
            ]
            for n in range(figure.beam.end)
        ]
        runs = [f"from {a} to {b} along {POINTS[n]}{POINTS[n + 1]}" for n, (a, b) in enumerate(texts)]
        sentences.append(f"{letter} runs {', '.join(runs)}.")
    return " ".join(sentences)


def _text(values: FigureValues, name: str) -> str:
    shown = values.shown[name]
    return to_text(shown.typeset or shown.symbol)


FIGURES = (
    FigureKind(
        "loaded-beam", draw_loaded_beam, (), (*roles("", "R_{} M_fix_{}"), "x", "view"), WORDS, whole=True
    ),
    FigureKind(
        "beam-diagrams",
        draw_beam_diagrams,
        ("V_A_right",),
        roles(AT_POINTS, NUMBERED),
        WORDS,
        where="solution",
        whole=True,
    ),
)
