"""A kind of figure, one figure of that kind, and its drawing."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from pcrit.errors import PcritError
from pcrit.figures.own_picture import Image, draw_picture
from pcrit.figures.sketch import Drawing, Sketch
from pcrit.figures.values import FigureValues, Shown
from pcrit.notation.prose import Prose, prose_text
from pcrit.notation.wording import Wording, worded


@dataclass(frozen=True, eq=False)
class FigureKind:
    name: str
    sketch: Callable[[FigureValues], tuple[Sketch, str]] | None
    """Gives the sketch and its description. None for a template's own picture."""
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    words: Mapping[str, Collection[str]] = field(default_factory=dict)
    """The values that are words, by their name less any suffix, with what each can be."""
    where: Literal["both", "solution"] = "both"
    whole: bool = False
    """Whether it draws results that the solution has no need of, as a diagram must."""
    leads: bool = False
    """Whether the steps are written from it, so that it stands before them."""


IMAGE = FigureKind("image", None)


def each_suffix(names: str, suffixes: str) -> tuple[str, ...]:
    return tuple(f"{name}_{suffix}" for suffix in suffixes for name in names.split())


@dataclass(frozen=True, slots=True)
class Figure:
    """What to draw. `values` holds the problem's values, under the names that this kind of figure uses."""

    kind: FigureKind
    values: Mapping[str, Shown] = field(default_factory=dict)
    caption: Prose = ()
    where: Literal["both", "paper", "solution"] = "both"
    image: Image | None = None
    labels: tuple[Prose, ...] = ()
    """What the texts of its own SVG picture say in this draw."""
    wording: Wording = "british"
    stage: Literal["", "early", "late"] = ""
    """In a solution that unfolds: before the steps and drawn as on a paper, or after them."""
    description: Prose = ()
    """Of its own picture, in place of the caption."""

    @property
    def leads(self) -> bool:
        return self.stage != "late" and (self.kind.leads or FigureValues(self.values, True).is_free_body)


def draw_figure(figure: Figure, solved: bool) -> Drawing | None:
    """The figure for a solution or for a paper; None where it does not belong there."""
    kind = figure.kind
    if figure.where == ("paper" if solved else "solution") or (kind.where == "solution" and not solved):
        return None
    solved = solved and figure.stage != "early"
    try:
        for name in kind.required:
            if name not in figure.values:
                raise PcritError(f"it needs '{name}'. Name a value for it in the figure's `with` table.")
        if kind.sketch is not None:
            return _drawn(kind.sketch, FigureValues(figure.values, solved).visible(), solved, figure.wording)
        if figure.image is None:
            raise PcritError("it has no picture. Name a PNG, JPEG or SVG file.")
        labels = f" Labels: {'; '.join(map(prose_text, figure.labels))}." if figure.labels else ""
        description = (
            prose_text(figure.description or figure.caption) or "A picture of the problem."
        ) + labels
        return draw_picture(figure.image, description, figure.labels)
    except PcritError as error:
        raise PcritError(f"the {kind.name} figure cannot be drawn: {error}") from None


@lru_cache(maxsize=1024)
def _drawn(
    draw: Callable[[FigureValues], tuple[Sketch, str]],
    shown: tuple[tuple[str, Shown], ...],
    solved: bool,
    wording: Wording,
) -> Drawing:
    """Givens are round numbers, so a class repeats many of its figures."""
    sketch, description = draw(FigureValues(dict(shown), solved))
    return sketch.finish(worded(description, wording))
