"""The sizes that both PDF engines lay a page out with, in points."""

from pcrit.documents.content import PaperSize

PAGE_SIZES: dict[PaperSize, tuple[float, float]] = {"a4": (595.28, 841.89), "letter": (612, 792)}
TEXT_WIDTH = 480
TEXT_SIZE = 10.5
PICTURE_GAP = 14
INDENT = 2.1 * TEXT_SIZE
"""Of a part or a step, whose label hangs in it."""
RULED_INDENT = 12
"""Of a block with a rule down its side."""
EQUATION_INDENT = 13
_TOP, _BOTTOM = 46, 52


def margins(paper: PaperSize) -> tuple[float, float, float]:
    """Top, sides and bottom. Both sizes of paper have the same width of text."""
    return _TOP, round((PAGE_SIZES[paper][0] - TEXT_WIDTH) / 2, 2), _BOTTOM


def text_height(paper: PaperSize) -> float:
    return PAGE_SIZES[paper][1] - _TOP - _BOTTOM
