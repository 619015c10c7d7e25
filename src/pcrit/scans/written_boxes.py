"""Reads a box that is written in. The recogniser proposes a number, and the shapes of the ink must agree."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import cv2
import numpy as np

from pcrit.classroom.scanned.scan_records import BoxReading
from pcrit.documents.places import Place
from pcrit.scans.greyscale import SCALE, Array, pixels, widened
from pcrit.scans.ink import Ink, without_specks
from pcrit.scans.number_grammar import as_typed, plain_digits

if TYPE_CHECKING:
    from pcrit.scans.recogniser import Recogniser

CONFIDENT = 0.8
_WORTH_SHOWING = 0.02
_PALE = 0.2
_MARK = 4 * SCALE**2  # pixels of ink in the shortest stroke


class _Glyph(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def width(self) -> int:
        return self.right - self.left


def read_box(
    ink: Ink, place: Place, others: Sequence[Place], recogniser: "Recogniser | None" = None
) -> BoxReading:
    """Without a recogniser, it says only whether there is anything to read."""
    if not ink.shows(place):
        return BoxReading(note="Part of this box cannot be seen on the scan.")
    inside = ink.mask(place, -1)
    marks = ink.faint.copy()
    for other in others:
        marks[ink.window(other, 1)] = False
    if (marks & inside).sum() < _MARK:
        if (marks & (ink.smooth > _PALE) & ink.mask(place, 40, 8)).sum() > 3 * _MARK:
            return BoxReading(note="The box looks empty, but there is writing beside it.")
        return BoxReading(empty=True)
    depth = float(np.percentile(ink.smooth[marks & inside], 90))
    faint = "The writing is faint, or rubbed out." if depth < _PALE else ""
    if recogniser is None:
        return BoxReading(note=faint)
    strokes = without_specks(marks & (ink.smooth > 0.35 * depth))
    writing = _reaching(_across_the_outline(strokes, ink), inside & strokes)
    glyphs = _glyphs(writing)
    if not glyphs:
        return BoxReading(note=faint)
    rows = slice(min(g.top for g in glyphs), max(g.bottom for g in glyphs))
    line = (ink.darkness * widened(writing, 1))[rows, glyphs[0].left : max(g.right for g in glyphs)]
    spelling, probability = recogniser.read(np.clip(line / depth, 0, 1))
    if probability < _WORTH_SHOWING:
        return BoxReading(note=faint or "No number could be read.")
    left_over = marks & ~widened(writing, 3)
    note = faint or _ink_left_over(ink, place, left_over, depth) or _disagreement(spelling, glyphs, writing)
    return BoxReading(as_typed(spelling), probability >= CONFIDENT and not note, note)


def _across_the_outline(strokes: Array, ink: Ink) -> Array:
    """Mends the strokes that were cut where they cross the print."""
    bridged = cv2.morphologyEx(
        strokes.astype(np.uint8), cv2.MORPH_CLOSE, np.ones((pixels(4) + 1,) * 2, np.uint8)
    )
    return np.asarray(strokes | (bridged > 0) & ink.printed & (ink.smooth > 0.1))


def _reaching(strokes: Array, region: Array) -> Array:
    _, labels = cv2.connectedComponents(strokes.astype(np.uint8))
    return np.isin(labels, np.unique(labels[region & strokes]))


def _glyphs(writing: Array) -> list[_Glyph]:
    """From the left. Pieces that stand over one another, as in a 5 with a loose cap, are one glyph."""
    stats = cv2.connectedComponentsWithStats(writing.astype(np.uint8))[2][1:]
    glyphs: list[_Glyph] = []
    for x, y, width, height, _ in sorted(stats.tolist()):
        piece = _Glyph(x, y, x + width, y + height)
        if glyphs and min(glyphs[-1].right, piece.right) - x > 0.5 * min(width, glyphs[-1].width):
            last = glyphs.pop()
            piece = _Glyph(
                last.left, min(last.top, y), max(last.right, piece.right), max(last.bottom, y + height)
            )
        glyphs.append(piece)
    return glyphs


def _ink_left_over(ink: Ink, place: Place, left_over: Array, depth: float) -> str:
    """A pale minus sign, or a sign or unit outside the box, is part of the answer too."""
    if without_specks(left_over & ink.mask(place, -2), _MARK).any():
        return "There are fainter marks in the box as well."
    beside = left_over & (ink.smooth > 0.35 * depth) & ink.mask(place, 50, -2)
    beside[:, : ink.window(place, 16)[1].start] = False
    return "There is writing beside the box as well." if beside.sum() > _MARK / 2 else ""


def _disagreement(spelling: str, glyphs: Sequence[_Glyph], writing: Array) -> str:
    tallest = max(glyph.height for glyph in glyphs)
    tall = [glyph for glyph in glyphs if glyph.height > 0.6 * tallest]
    size = float(np.median([glyph.height for glyph in tall]))
    if _is_struck(writing, glyphs, size):
        return "It may be crossed out."
    if len(glyphs) > len(spelling):
        return "There is more in the box than was read."
    digits = plain_digits(spelling)
    middle = float(np.median([glyph.top + glyph.height / 2 for glyph in tall]))
    first = glyphs[0]
    if first.height < 0.45 * size and first.width > 1.3 * first.height and spelling[0] not in "-+":
        return "There may be a minus sign."
    # Where some touch, only a bare number says which glyphs are its digits.
    number = glyphs if digits == spelling else glyphs[: len(digits) - (len(spelling) - len(glyphs))]
    small = [glyph for glyph in number if glyph.height < 0.5 * size]
    if len(small) > sum(not symbol.isdigit() for symbol in digits):
        return "There may be a decimal mark that was not read."
    if any(glyph.bottom < middle + 0.15 * size and glyph.height > 0.35 * size for glyph in number[1:]):
        return "A raised figure may be a power."
    if any(after.left - before.right > 1.1 * size for before, after in pairwise(number)):
        return "There may be two numbers."
    return ""


def _is_struck(writing: Array, glyphs: Sequence[_Glyph], size: float) -> bool:
    """A line through figures joins them up, and is longer than any stroke of a figure."""
    if any(glyph.width > 2.2 * size for glyph in glyphs):
        return True
    lines = cv2.HoughLinesP(
        writing.astype(np.uint8), 1, np.pi / 90, round(size), minLineLength=1.35 * size, maxLineGap=1
    )
    return lines is not None and any(abs(x2 - x1) > size for x1, _, x2, _ in lines.reshape(-1, 4))
