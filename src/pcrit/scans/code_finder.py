"""Finds the page codes in a picture."""

from collections.abc import Iterator
from typing import Any

import cv2
import numpy as np
import zxingcpp

from pcrit.classroom.printings.page_code import PageCode, parse_code
from pcrit.scans.greyscale import Array, evenly_lit, shrunk

Corners = dict[int, Array]
"""By the page's corner, the four corners of its code in the picture, clockwise from the code's top left."""
_QR: Any = zxingcpp.BarcodeFormat.QRCode  # its releases disagree on the type
_ENOUGH = 2
_SMALL = 2000  # pixels along a picture whose codes have two or so to a square


def find_codes(picture: Array, thorough: bool = True) -> dict[PageCode, Corners]:
    """A photograph may show codes of several pages. The page with the most comes first."""
    found: dict[PageCode, Corners] = {}
    for attempt in _attempts(picture):
        factor = picture.shape[0] / attempt.shape[0]
        for symbol in zxingcpp.read_barcodes(attempt, formats=_QR):
            if parsed := parse_code(symbol.text):
                at = symbol.position
                points = [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
                found.setdefault(parsed[0], {}).setdefault(parsed[1], np.array(points) * factor)
        if not thorough or any(len(corners) >= _ENOUGH for corners in found.values()):
            break
    return dict(sorted(found.items(), key=lambda each: -len(each[1])))


def _attempts(picture: Array) -> Iterator[Array]:
    """As it came; then mended for blur, for grain, and for worse blur."""
    yield picture
    lit = evenly_lit(picture)
    if max(lit.shape) < _SMALL:
        lit = cv2.resize(lit, None, fx=2, fy=2, interpolation=cv2.INTER_CUBIC)
    square = max(lit.shape) / 600  # about the side of a code's square
    yield _sharpened(lit, 0.6 * square, 1.5)
    yield shrunk(cv2.GaussianBlur(lit, (0, 0), 0.25 * square), max(lit.shape) * 4 // 5)
    yield _sharpened(cv2.GaussianBlur(lit, (0, 0), 0.15 * square), 0.8 * square, 4)


def _sharpened(picture: Array, radius: float, amount: float) -> Array:
    return cv2.addWeighted(picture, 1 + amount, cv2.GaussianBlur(picture, (0, 0), radius), -amount, 0)
