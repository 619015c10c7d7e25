"""layout.toml, and the sizes that follow from it, in points."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, Literal, TypeVar

from pcrit.documents.handout import PaperSize

T = TypeVar("T")
TypeSize = Literal["usual", "large", "small"]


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
BOX_HEIGHT = LAYOUT.blank.height * TEXT_SIZE


@dataclass(frozen=True, slots=True)
class PageShape:
    """Large type is a narrow page, enlarged by `zoom` as it is printed. Its lengths are those before that."""

    paper: PaperSize = "a4"
    type_size: TypeSize = "usual"
    clear_corners: bool = False
    """For the codes of a paper that will be scanned."""

    @property
    def large(self) -> bool:
        return self.type_size == "large"

    @property
    def zoom(self) -> float:
        return 1 if self.type_size == "usual" else getattr(LAYOUT, self.type_size).size_pt / TEXT_SIZE

    @property
    def size(self) -> tuple[float, float]:
        width, height = PAGE_SIZES[self.paper]
        return width / self.zoom, height / self.zoom

    @property
    def width(self) -> float:
        """Of the text. It is the same on both sizes of paper."""
        return TEXT_WIDTH if self.type_size == "usual" else getattr(LAYOUT, self.type_size).width_pt

    @property
    def height(self) -> float:
        """Of the text."""
        top, _, bottom = self.margins
        return self.size[1] - top - bottom

    @property
    def margins(self) -> tuple[float, float, float]:
        """Top, sides and bottom."""
        top = max(LAYOUT.page.top_pt / (self.zoom if self.large else 1), self._corner)
        bottom = max(LAYOUT.page.bottom_pt * (0.8 if self.large else 1), self._corner)
        return top, (self.size[0] - self.width) / 2, bottom

    @property
    def footer_inset(self) -> float:
        return max(self._corner - self.margins[1], 0)

    @property
    def _corner(self) -> float:
        return LAYOUT.scan.corner_pt / self.zoom if self.clear_corners else 0
