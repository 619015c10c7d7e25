"""Reads a part's bubbles. Only clean, filled ones are read with confidence."""

from collections.abc import Sequence
from typing import Literal

import cv2
import numpy as np

from pcrit.classroom.scanned.scan_records import BoxReading
from pcrit.documents.places import Place
from pcrit.scans.greyscale import SCALE, widened
from pcrit.scans.ink import Ink

State = Literal["empty", "filled", "marked", "faint", "crossed", "beside", "hidden"]
_NOTES: dict[State, str] = {
    "marked": "{} is ticked, crossed or partly filled.",
    "faint": "{} is faint, or rubbed out.",
    "crossed": "{} looks crossed out.",
    "beside": "There is ink around or beside {}.",
    "hidden": "The bubble of {} cannot be seen.",
}
_DARK = 0.35


def read_bubbles(ink: Ink, places: Sequence[Place], several: bool) -> BoxReading:
    """`several` says whether more than one may be chosen."""
    looks = {place.letter: _look(ink, place, places) for place in places}
    darkest = max(depth for _, depth in looks.values())
    # What a rubber leaves is much paler than the student's own pencil.
    states: dict[str, State] = {
        letter: "faint" if state == "filled" and depth < 0.65 * darkest else state
        for letter, (state, depth) in looks.items()
    }
    notes = [_NOTES[state].format(letter) for letter, state in states.items() if state in _NOTES]

    def those(*wanted: State) -> list[str]:
        return [letter for letter, state in states.items() if state in wanted]

    chosen = those("filled") or those("marked") or those("faint")
    if len(chosen) > 1 and not several:
        notes.insert(0, f"More than one is marked: {', '.join(chosen)}.")
        chosen = []
    return BoxReading(
        ", ".join(chosen), bool(chosen) and not notes, " ".join(notes), not chosen and not notes
    )


def _look(ink: Ink, place: Place, places: Sequence[Place]) -> tuple[State, float]:
    """With how dark its inside is."""
    if not ink.shows(place):
        return "hidden", 0
    radius = place.width / 2
    window = ink.window(place, 2.5 * radius, 1.2 * radius)
    rows, columns = np.ogrid[window[0], window[1]]

    def radii_from(bubble: Place) -> np.ndarray:
        x, y = bubble.x + bubble.width / 2, bubble.y + bubble.height / 2
        away = np.hypot(columns + ink.left + 0.5 - x * SCALE, rows + ink.top + 0.5 - y * SCALE)
        return np.asarray(away[: marks.shape[0], : marks.shape[1]] / (radius * SCALE))

    smooth, marks = ink.smooth[window], ink.faint[window]
    away = radii_from(place)
    own = np.all([away <= radii_from(other) for other in places], axis=0)
    inside = away < 0.62
    depth = float(smooth[inside].mean())
    dark_share, marked_share = (smooth[inside] > _DARK).mean(), marks[inside].mean()
    square = (radius * SCALE) ** 2
    if dark_share > 0.8:
        # A hurried fill spills in a lump. A stroke through it sticks out, and is thin.
        dark = ((smooth > 0.2) & (marks | (away < 1.4))).astype(np.uint8)
        disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (round(0.8 * radius * SCALE) | 1,) * 2)
        lump = cv2.morphologyEx(dark, cv2.MORPH_OPEN, disc) > 0
        strokes = (dark > 0) & ~widened(lump, 1) & own & marks
        is_spilt = (lump & own & (away > 1.5)).sum() > 0.4 * square
        if is_spilt or (strokes & (away > 1.2) & (away < 2.2)).sum() > 0.04 * square:
            return "crossed", depth
        return "beside" if (strokes & (away > 1.2)).sum() > 0.3 * square else "filled", depth
    if marked_share > 0.08:
        is_even = smooth[inside].max() < _DARK + 0.1 or (marked_share > 0.9 and smooth[inside].std() < 0.08)
        return "faint" if is_even else "marked", depth
    return "beside" if (marks & own & (away > 1.1) & (smooth > 0.2)).sum() > 0.3 * square else "empty", depth
