"""Reads a box that is written in. The recogniser proposes a number, and the shapes of the ink must agree."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import cv2
import numpy as np

from pcrit.classroom.scanned.scan_records import BoxReading
from pcrit.documents.places import Place
from pcrit.scans.greyscale import SCALE, Array, pixels, widened
from pcrit.scans.ink import Ink, without_specks
from pcrit.scans.number_grammar import as_typed
from pcrit.scans.written_line import WrittenLine

if TYPE_CHECKING:
    from pcrit.scans.recogniser import Recogniser

CONFIDENT = 0.8
_WORTH_SHOWING = 0.02
_PALE = 0.2
_MARK = 4 * SCALE**2  # pixels of ink in the shortest stroke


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
    writing, darkness = _writing(ink, place, marks & (ink.smooth > 0.35 * depth), depth)
    if not writing.any():
        return BoxReading(note=faint)
    line = WrittenLine(writing, np.clip(darkness / depth, 0, 1))
    spelling, probability = _read(line, recogniser)
    if probability < _WORTH_SHOWING:
        return BoxReading(note=faint or "No number could be read.")
    note = faint or _ink_left_over(ink, place, marks & ~widened(writing, 3), depth) or line.doubt(spelling)
    is_on_the_line = writing[ink.window(place, -2)[0].stop :].any()
    if is_on_the_line and not note and not {".", ","} & {*spelling}:
        note = "The line of the box may hide a decimal mark."
    return BoxReading(as_typed(spelling), probability >= CONFIDENT and not note, note)


def _writing(ink: Ink, place: Place, strokes: Array, depth: float) -> tuple[Array, Array]:
    """The strokes that reach into the box, and their darkness with nothing else around."""
    darkness, band = _without_outline(ink, place)
    # What a copier leaves of a ragged line is flatter than a point.
    on_the_line: Array = (band & (darkness > max(_PALE, 0.4 * depth))).astype(np.uint8)
    on_the_line = cv2.morphologyEx(on_the_line, cv2.MORPH_OPEN, np.ones((2, 2), np.uint8))
    strokes = without_specks(strokes | (on_the_line > 0))
    strokes = _mended(strokes, band & (ink.smooth > 0.1))
    # A point may stand on the line or just under it, between figures that are in the box.
    within = strokes & ink.mask(place, -2)
    columns = np.cumsum(within.sum(axis=0))
    spanned = (columns > 0) & (columns < columns[-1])
    under = ink.mask(replace(place, y=place.y + place.height, height=0), 0, 2.5) & spanned
    writing = _reaching(strokes, within | under)
    return writing, np.where(writing & band, ink.darkness, darkness * widened(writing, 1))


def _without_outline(ink: Ink, place: Place) -> tuple[Array, Array]:
    """The darkness, and the band where it was changed. Many people write on the line, points and all."""
    band = ink.mask(place, 2.5) & ~ink.mask(place, -3.5)
    thick, run = cv2.dilate(ink.darkness, np.ones((3, 3), np.uint8)), pixels(22) | 1
    along, down = (
        cv2.morphologyEx(thick, cv2.MORPH_OPEN, np.ones(k, np.uint8)) for k in ((1, run), (run, 1))
    )
    outline = np.maximum(along, down)
    return np.where(band, (ink.darkness - outline).clip(0) / (1.2 - outline), ink.darkness), band


def _read(line: WrittenLine, recogniser: "Recogniser") -> tuple[str, float]:
    """A recogniser makes little of a small, raised figure, so it is shown one on the line too."""
    lowered = recogniser.read(line.lowered()) if line.raised else ("", 0.0)
    if "^" not in as_typed(lowered[0]):  # it was a degree sign, say
        return recogniser.read(line.picture)
    if lowered[1] >= CONFIDENT:
        return lowered
    return max(lowered, recogniser.read(line.picture), key=lambda reading: reading[1])


def _mended(strokes: Array, outline: Array) -> Array:
    """Joins up the strokes that were cut where they cross the top or bottom of the box."""
    joined = cv2.morphologyEx(
        strokes.astype(np.uint8), cv2.MORPH_CLOSE, np.ones((pixels(4) | 1, 1), np.uint8)
    )
    return np.asarray(strokes | (joined > 0) & outline)


def _reaching(strokes: Array, region: Array) -> Array:
    _, labels = cv2.connectedComponents(strokes.astype(np.uint8))
    return np.isin(labels, np.unique(labels[region & strokes]))


def _ink_left_over(ink: Ink, place: Place, left_over: Array, depth: float) -> str:
    """A pale minus sign, or a sign or unit outside the box, is part of the answer too."""
    if without_specks(left_over & ink.mask(place, -2), _MARK / 2).any():
        return "There are fainter marks in the box as well."
    beside = left_over & (ink.smooth > 0.35 * depth) & ink.mask(place, 50, -2)
    beside[:, : ink.window(place, 16)[1].start] = False
    return "There is writing beside the box as well." if beside.sum() > _MARK / 2 else ""
