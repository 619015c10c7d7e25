"""Which function draws which kind of figure."""

from collections.abc import Callable
from functools import lru_cache

from pcrit.documents.figures.beam import draw_beam
from pcrit.documents.figures.buckled_shape import draw_buckled_shape
from pcrit.documents.figures.buckling_curve import draw_buckling_curve
from pcrit.documents.figures.built_up import draw_pair
from pcrit.documents.figures.column import draw_column
from pcrit.documents.figures.comparisons import draw_end_conditions, draw_two_axes
from pcrit.documents.figures.frames import draw_bracket, draw_truss
from pcrit.documents.figures.free_body import draw_free_body
from pcrit.documents.figures.picture import draw_picture
from pcrit.documents.figures.rigid_bar import draw_rigid_bar
from pcrit.documents.figures.section import draw_section, draw_sections
from pcrit.documents.figures.sketch import Drawing, Sketch
from pcrit.documents.figures.values import Values
from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.prose import prose_text
from pcrit.problems.figure_kinds import FIGURE_KINDS
from pcrit.problems.writeup import Figure, Shown

SKETCHERS: dict[str, Callable[[Values], tuple[Sketch, str]]] = {
    "column": draw_column,
    "section": draw_section,
    "sections": draw_sections,
    "pair": draw_pair,
    "end-conditions": draw_end_conditions,
    "buckling-curve": draw_buckling_curve,
    "two-axes": draw_two_axes,
    "buckled-shape": draw_buckled_shape,
    "free-body": draw_free_body,
    "bracket": draw_bracket,
    "truss": draw_truss,
    "rigid-bar": draw_rigid_bar,
    "beam": draw_beam,
}


def draw_figure(figure: Figure, solved: bool) -> Drawing | None:
    """The figure for a solution or for a paper; None where it does not belong there."""
    if figure.kind not in FIGURE_KINDS:
        raise PcritError(f"there is no figure {quoted(figure.kind)}. {suggest(figure.kind, FIGURE_KINDS)}")
    kind = FIGURE_KINDS[figure.kind]
    if figure.where == ("paper" if solved else "solution") or (kind.where == "solution" and not solved):
        return None
    try:
        for name in kind.required:
            if name not in figure.values:
                raise PcritError(f"it needs '{name}'. Name a value for it in the figure's `with` table.")
        if figure.kind != "image":
            return _drawn(figure.kind, Values(figure.values, solved).visible(), solved)
        if figure.image is None:
            raise PcritError("it has no picture. Name a PNG, JPEG or SVG file.")
        return draw_picture(figure.image, prose_text(figure.caption) or "A picture of the problem.")
    except PcritError as error:
        raise PcritError(f"the {figure.kind} figure cannot be drawn: {error}") from None


@lru_cache(maxsize=1024)
def _drawn(kind: str, shown: tuple[tuple[str, Shown], ...], solved: bool) -> Drawing:
    """Givens are round numbers, so a class repeats many of its figures."""
    sketch, description = SKETCHERS[kind](Values(dict(shown), solved))
    return sketch.finish(description)
