"""The chapter's figures: a beam's deflected shape, alone or under its diagrams."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from pcrit.chapters.deflection.frame_figures import FRAME_FIGURES
from pcrit.chapters.shear_moment.beam_figure import BeamFigure, roles
from pcrit.chapters.shear_moment.figures import (
    AT_POINTS,
    SHARES,
    WORDS,
    across,
    diagrams,
    diagrams_in_words,
    ends_of,
    on_one_axis,
)
from pcrit.chapters.shear_moment.layout import POINTS
from pcrit.figures.figure import FigureKind
from pcrit.figures.labels import near
from pcrit.figures.sketch import BLUE, DASHED, SMALL_TEXT, Pen, Sketch
from pcrit.figures.values import FigureValues

_REACH = 22.0


def draw_bent_beam(values: FigureValues) -> tuple[Sketch, str]:
    figure = BeamFigure(values)
    return _shape(figure)[0], f"The deflected shape of the beam, much exaggerated. {_shape_in_words(figure)}"


def _shape_in_words(figure: BeamFigure) -> str:
    pieces = list(_deflections(figure))
    least = 1e-6 * max(abs(value) for piece in pieces for value in piece)
    moves = []
    for n, piece in enumerate(pieces):
        ways = [way for way, _ in groupby("up" if v > 0 else "down" for v in piece if abs(v) > least)]
        moves.append(
            f"{POINTS[n]}{POINTS[n + 1]} {'moves ' + ' and then '.join(ways) if ways else 'stays level'}"
        )
    return f"From the left, {'; '.join(moves)}."


def draw_solved_beam(values: FigureValues) -> tuple[Sketch, str]:
    figure = BeamFigure(values)
    panels = [
        figure.on_supports(),
        figure.free_body(),
        *diagrams(figure),
        _mark_extremes(figure, *_shape(figure)),
    ]
    words = (
        f"{figure.description()} {diagrams_in_words(figure)} The deflected shape is last, much exaggerated."
    )
    return on_one_axis(figure, panels), words


def _deflections(figure: BeamFigure) -> Iterator[list[float]]:
    """Times EI: the cubic of M along each piece, integrated twice between the deflections at its ends."""
    for n, length in enumerate(figure.lengths):
        (start, end), (first, last) = ends_of(figure, "V", n), ends_of(figure, "M", n)
        before, after = (figure.values.number(f"EIv_{POINTS[point]}") or 0.0 for point in (n, n + 1))
        rise, start, end = last - first, start * length, end * length
        terms = (first / 2, start / 6, (3 * rise - 2 * start - end) / 12, (start + end - 2 * rise) / 20)
        bent = [length**2 * sum(each * t ** (power + 2) for power, each in enumerate(terms)) for t in SHARES]
        yield [before + own + (after - before - bent[-1]) * t for t, own in zip(SHARES, bent, strict=True)]


def _shape(figure: BeamFigure) -> tuple[Sketch, float]:
    """With what turns a deflection into the sheet's y."""
    sketch, pieces = Sketch(), list(_deflections(figure))
    scale = -_REACH / (max(abs(value) for piece in pieces for value in piece) or 1.0)
    figure.draw_supports(sketch)
    sketch.line((0, 0), (figure.edges[-1], 0), pen=DASHED)
    curve = [
        (left + (right - left) * t, scale * value)
        for (left, right), piece in zip(pairwise(figure.edges), pieces, strict=True)
        for t, value in zip(SHARES, piece, strict=True)
    ]
    sketch.line(*curve, pen=Pen(1.6, BLUE))
    return sketch, scale


def _mark_extremes(figure: BeamFigure, sketch: Sketch, scale: float) -> Sketch:
    values = figure.values
    places = {POINTS[n]: x for n, x in enumerate(figure.edges)}
    places |= {n[2:]: across(figure, values.number(n) or 0) for n in values.shown if n.startswith("x_level")}
    marked = [suffix for suffix in places if values.number(f"EIv_{suffix}")]
    ends = {POINTS[point] for point in (0, figure.beam.end, *figure.beam.hinges)}
    largest = max(marked, key=lambda suffix: abs(values.number(f"EIv_{suffix}") or 0), default="")
    for suffix in (s for s in marked if s in ends or s == largest or s.startswith("level")):
        at = (places[suffix], scale * (values.number(f"EIv_{suffix}") or 0))
        sketch.circle(at, 1.8, BLUE, None)
        label = values.label(values.first(f"v_{suffix}", f"EIv_{suffix}"))
        near(sketch, label, at, "s" if at[1] > 0 else "n", BLUE, SMALL_TEXT)
    return sketch


FIGURES = (
    FigureKind(
        "bent-beam",
        draw_bent_beam,
        ("EIv_A",),
        roles(f"{AT_POINTS} EIv_{{}}"),
        WORDS,
        where="solution",
        whole=True,
    ),
    *FRAME_FIGURES,
)
