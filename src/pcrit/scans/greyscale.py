"""Pictures as arrays of grey: their size, their lighting, and their way back into a file."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
SCALE = 150 / 72
"""Pixels to a point, on a page that has been aligned."""
_BROADEST_INK = 1 / 40  # of the page's length: more than a filled bubble
_DEEPEST_SHADOW = 0.45


def pixels(points: float) -> int:
    return round(points * SCALE)


def shrunk(picture: Array, longest: int) -> Array:
    factor = longest / max(picture.shape)
    if factor >= 1:
        return picture
    size = [max(1, round(side * factor)) for side in picture.shape[::-1]]
    return cv2.resize(picture, size, interpolation=cv2.INTER_AREA)


def widened(picture: Array, width: int, height: int | None = None) -> Array:
    """Whatever is bright, or true, grows by so many pixels on each side."""
    kernel = np.ones((2 * (width if height is None else height) + 1, 2 * width + 1), np.uint8)
    return cv2.dilate(picture.astype(np.uint8, copy=False), kernel).astype(picture.dtype, copy=False)


def evenly_lit(picture: Array) -> Array:
    """Divided by the brightness of the bare paper around each pixel, which takes out tints and shadows."""
    half = shrunk(picture, max(picture.shape) // 2 + 1)
    reach = max(3, round(max(half.shape) * _BROADEST_INK)) | 1
    paper = cv2.morphologyEx(cv2.blur(half, (3, 3)), cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8))
    # A box that is blacked out is not a shadow.
    paper = np.maximum(paper, np.uint8(max(1, _DEEPEST_SHADOW * np.percentile(paper[::8, ::8], 60))))
    lit = cv2.divide(picture, cv2.resize(paper, picture.shape[::-1]), scale=245)
    # The brightest grain sets `paper`, so the paper itself has come out a little grey.
    return cv2.convertScaleAbs(lit, alpha=255 / max(200, float(np.median(lit[::8, ::8]))))


def as_jpeg(picture: Array, quality: int) -> bytes:
    options = [cv2.IMWRITE_JPEG_QUALITY, quality, cv2.IMWRITE_JPEG_OPTIMIZE, 1]
    return cv2.imencode(".jpg", picture, options)[1].tobytes()
