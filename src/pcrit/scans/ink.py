"""What a student has added to one part of a page: the scan, less the print."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from pcrit.documents.places import Place
from pcrit.scans.alignment import best_match
from pcrit.scans.greyscale import SCALE, Array, evenly_lit, pixels, shrunk, widened

Window = tuple[slice, slice]
_SNAP = pixels(3)
_FAINTEST = 0.07  # darkness, where black is 1
_SPECK = 1.2 * SCALE**2  # pixels; a decimal point has more


@dataclass(frozen=True)
class Ink:
    """The surroundings of one part's box or bubbles."""

    darkness: Array
    """From 0 for bare paper to 1, with the print still in it."""
    blank: Array
    left: int
    top: int

    @cached_property
    def printed(self) -> Array:
        """With a rim, for blur and for what alignment leaves over."""
        return widened(self.blank < 200, 2)

    @cached_property
    def smooth(self) -> Array:
        return cv2.GaussianBlur(self.darkness, (0, 0), 0.8)

    @cached_property
    def faint(self) -> Array:
        """Every mark that stands out from the paper's grain, however pale."""
        bare = self.smooth[~self.printed]
        grain = float(np.percentile(bare, 70)) if bare.size else 0
        # Blur and JPEG spread the print, so a pale mark beside it does not count.
        halo = 0.5 * cv2.GaussianBlur(widened(255 - self.blank, 2).astype(np.float32) / 255, (0, 0), 1.5)
        return without_specks((self.smooth > max(_FAINTEST, 4 * grain) + halo) & ~self.printed)

    def window(self, place: Place, sides: float = 0, ends: float | None = None) -> Window:
        """A place's pixels, grown by so many points to the sides, and above and below."""
        ends = sides if ends is None else ends
        x, y = place.x - self.left / SCALE, place.y - self.top / SCALE
        return (
            slice(max(0, pixels(y - ends)), max(0, pixels(y + place.height + ends))),
            slice(max(0, pixels(x - sides)), max(0, pixels(x + place.width + sides))),
        )

    def mask(self, place: Place, sides: float = 0, ends: float | None = None) -> Array:
        mask = np.zeros(self.blank.shape, bool)
        mask[self.window(place, sides, ends)] = True
        return mask

    def shows(self, place: Place) -> bool:
        """Whether its outline is there, all the way round. If not, a thumb or a fold may hide an answer."""
        window = self.window(place, 1.5)
        outline = self.blank[window] < 170
        seen = widened(self.darkness[window] > 0.08, 2)
        return bool(outline.any()) and seen[outline].mean() > 0.7


def bounds(places: Sequence[Place], shape: tuple[int, ...], sides: float, ends: float) -> Window:
    """The pixels of a page that hold these places, with margins in points."""
    left, right = min(p.x for p in places) - sides, max(p.x + p.width for p in places) + sides
    top, bottom = min(p.y for p in places) - ends, max(p.y + p.height for p in places) + ends
    return (
        slice(min(max(0, pixels(top)), shape[0] - 1), min(shape[0], max(1, pixels(bottom)))),
        slice(min(max(0, pixels(left)), shape[1] - 1), min(shape[1], max(1, pixels(right)))),
    )


def ink_around(page: Array, blank: Array, places: Sequence[Place]) -> Ink:
    """With one last small shift, for this part alone."""
    rows, columns = bounds(places, page.shape, 56, 20)
    padded = np.pad(page, _SNAP, constant_values=255)
    around = padded[rows.start : rows.stop + 2 * _SNAP, columns.start : columns.stop + 2 * _SNAP]
    printed = blank[rows, columns]
    likeness, (x, y) = best_match(around, cv2.GaussianBlur(printed, (0, 0), 0.8))
    if likeness < 0.4:
        x = y = _SNAP
    height, width = printed.shape
    seen = cv2.getRectSubPix(around, (width, height), (x + (width - 1) / 2, y + (height - 1) / 2))
    return Ink(1 - seen.astype(np.float32) / 255, printed, columns.start, rows.start)


def without_specks(marks: Array, least: float = _SPECK) -> Array:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(marks.astype(np.uint8))
    keep = stats[:, cv2.CC_STAT_AREA] >= least
    keep[0] = False
    return np.asarray(keep.take(np.asarray(labels, np.int32)))


def is_bare(picture: Array) -> bool:
    """Whether a whole scan is a blank back. Its rim may have shadows and holes, and print shows through."""
    small = evenly_lit(shrunk(picture, 1200))
    rim = max(small.shape) // 17
    inner = small[rim : small.shape[0] - rim, rim : small.shape[1] - rim]
    # A picture that is dark all over is a failed photograph.
    if not inner.size or np.median(picture[::16, ::16]) < 100:
        return False
    return bool(without_specks(cv2.GaussianBlur(inner, (0, 0), 0.6) < 215, 14).sum() < 60)
