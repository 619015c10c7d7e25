"""layout.toml, and the sizes that follow from it, in points."""

import tomllib
from pathlib import Path
from typing import Generic, TypeVar

from pcrit.documents.handout import PaperSize

T = TypeVar("T")


class _Named(Generic[T]):
    def __init__(self, values: dict[str, T]) -> None:
        vars(self).update(values)

    def __getattr__(self, name: str) -> T:
        raise AttributeError(f"layout.toml has no {name}")


_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
LAYOUT = _Named({name: _Named[float](table) for name, table in _TABLES.items()})
PAGE_SIZES: dict[PaperSize, tuple[float, float]] = {"a4": (595.28, 841.89), "letter": (612, 792)}
TEXT_WIDTH = LAYOUT.page.width_pt
TEXT_SIZE = LAYOUT.text.size_pt
LINE_HEIGHT = LAYOUT.text.line
PICTURE_GAP = LAYOUT.pictures.gap_pt
INDENT = LAYOUT.text.indent * TEXT_SIZE
RULED_INDENT = LAYOUT.ruled.rule_pt + LAYOUT.ruled.pad_pt
EQUATION_INDENT = LAYOUT.step.equation_indent_pt + 1  # so that no line only just fits
_TOP = LAYOUT.page.top_pt
_BOTTOM = LAYOUT.page.bottom_pt


def margins(paper: PaperSize) -> tuple[float, float, float]:
    """Top, sides and bottom. Both sizes of paper have the same width of text."""
    return _TOP, round((PAGE_SIZES[paper][0] - TEXT_WIDTH) / 2, 2), _BOTTOM


def text_height(paper: PaperSize) -> float:
    return PAGE_SIZES[paper][1] - _TOP - _BOTTOM
