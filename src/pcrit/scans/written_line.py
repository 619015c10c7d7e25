"""The shapes in one line of handwriting. A recogniser passes over what it does not expect; these do not."""

from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from pcrit.scans.greyscale import Array
from pcrit.scans.number_grammar import as_typed, plain_digits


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


class WrittenLine:
    def __init__(self, strokes: Array, darkness: Array) -> None:
        x, y, width, height = cv2.boundingRect(strokes.astype(np.uint8))
        self._strokes = strokes[y : y + height, x : x + width].astype(np.uint8)
        self.picture = darkness[y : y + height, x : x + width].astype(np.float32)
        self._glyphs = _glyphs(self._strokes)
        tallest = max(glyph.height for glyph in self._glyphs)
        tall = [glyph for glyph in self._glyphs if glyph.height > 0.6 * tallest]
        self._size = float(np.median([glyph.height for glyph in tall]))
        self._middle = float(np.median([glyph.top + glyph.height / 2 for glyph in tall]))
        self.raised = [glyph for glyph in self._glyphs[1:] if self._is_raised(glyph)]

    def _is_raised(self, glyph: _Glyph) -> bool:
        """A minus sign on the line is at half height, which a raised figure reaches down to."""
        return glyph.bottom < self._middle + (-0.15 if self._is_dash(glyph) else 0.25) * self._size

    def _is_dash(self, glyph: _Glyph) -> bool:
        return glyph.height < 0.3 * self._size and glyph.width > 1.3 * glyph.height

    def lowered(self) -> Array:
        """The picture, with each raised glyph enlarged and set on the line."""
        pieces, done, height = [], 0, len(self.picture)
        for glyph in self.raised:
            pieces.append(self.picture[:, done : max(done, glyph.left)])
            done = max(done, glyph.right)
            own: Array = self.picture[glyph.top : glyph.bottom, glyph.left : glyph.right]
            factor = 1.5 if self._is_dash(glyph) else min(2.2, 0.9 * self._size / glyph.height)
            own = cv2.resize(own, None, fx=factor, fy=factor)[:height]
            top = int(np.clip(self._middle - len(own) / 2, 0, height - len(own)))
            pieces.append(np.pad(own, ((top, height - top - len(own)), (2, 2))))
        line = np.hstack([*pieces, self.picture[:, done:]])
        rows = np.flatnonzero(line.max(axis=1) > 0.2)
        return line[rows[0] : rows[-1] + 1] if rows.size else line

    def doubt(self, spelling: str) -> str:
        """Why this may not be all that the line says. Empty if every shape is accounted for."""
        glyphs, size, digits = self._glyphs, self._size, plain_digits(spelling)
        if self._is_struck():
            return "It may be crossed out."
        if len(glyphs) > len(spelling):
            return "There is more in the box than was read."
        if glyphs[0].height < 0.45 * size and glyphs[0].width > 1.3 * glyphs[0].height and digits[0] != "-":
            return "There may be a minus sign."
        # Where some touch, only a bare number says which glyphs are its digits.
        number = glyphs if digits == spelling else glyphs[: max(0, len(digits) - len(spelling) + len(glyphs))]
        if sum(glyph.height < 0.45 * size for glyph in number) > sum(not each.isdigit() for each in digits):
            return "There may be a decimal mark that was not read."
        unsigned = glyphs[1:] if digits[0] == "-" and self._is_dash(glyphs[0]) else glyphs
        points = [glyph for glyph in unsigned if glyph.top > self._middle or glyph.height < 0.3 * size]
        if len(points) < digits.count(".") + digits.count(","):
            return "The decimal mark is unclear."
        is_power = any(glyph.height > 0.3 * size for glyph in self.raised)
        if is_power and not {"^", "°", "e"} & {*as_typed(spelling)}:
            return "A raised figure may be a power."
        if any(after.left - before.right > 1.1 * size for before, after in pairwise(number)):
            return "There may be two numbers."
        return ""

    def _is_struck(self) -> bool:
        """A line through figures joins them up, and is longer than any stroke of a figure."""
        size = self._size
        if any(glyph.width > 2.2 * size for glyph in self._glyphs):
            return True
        lines = cv2.HoughLinesP(self._strokes, 1, np.pi / 90, round(size), None, 1.35 * size, 1)
        return lines is not None and any(abs(x2 - x1) > size for x1, _, x2, _ in lines.reshape(-1, 4))


def _glyphs(strokes: Array) -> list[_Glyph]:
    """From the left. Pieces that stand over one another, as in a 5 with a loose cap, are one glyph."""
    glyphs: list[_Glyph] = []
    for x, y, width, height, _ in sorted(cv2.connectedComponentsWithStats(strokes)[2][1:].tolist()):
        piece = _Glyph(x, y, x + width, y + height)
        last = glyphs[-1] if glyphs else None
        # A decimal point may lie under a leaning figure, and is no part of it.
        is_point = last and y > last.top + 0.7 * last.height and max(width, height) < 0.3 * last.height
        if last and not is_point and min(last.right, piece.right) - x > 0.5 * min(width, last.width):
            top, bottom = min(last.top, y), max(last.bottom, piece.bottom)
            glyphs[-1] = _Glyph(last.left, top, max(last.right, piece.right), bottom)
        else:
            glyphs.append(piece)
    return glyphs
