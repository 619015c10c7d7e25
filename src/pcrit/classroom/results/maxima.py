"""What a learning system's column is out of. Its import takes marks as they stand, so pcrit scales them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.storage.json_files import loaded_json, save_json
from pcrit.classroom.storage.quiz_folder import KEPT
from pcrit.errors import PcritError, quoted
from pcrit.phrases import listing, number_text

PERCENT = Fraction(100)
MOODLE_MOST = Fraction(100)
"""Moodle refuses a whole import for one grade above this, unless the site allows more."""
_REPORTED = "maximum.json", "pcrit-maximum", 1
_GRADE = re.compile(r"\d{1,6}(?:[.,]\d{1,7})?")


@dataclass(frozen=True)
class Maxima:
    stated: Fraction | None = None
    """By the instructor."""
    reported: Fraction | None = None
    """The Moodle quiz's, by its responses report."""


UNKNOWN = Maxima()


def grade_in(text: str) -> Fraction | None:
    """'8.50' or '8,50'. None for anything else, such as the '-' of no grade."""
    return Fraction(text.strip().replace(",", ".")) if _GRADE.fullmatch(text.strip()) else None


def maxima_of(folder: Path, out_of: str | None = None) -> Maxima:
    """Of a quiz's folder. `out_of` is as the instructor typed it."""
    stated = reported = None
    if out_of is not None:
        stated = PERCENT if out_of.lower() in ("percent", "%") else grade_in(out_of)
        if not stated or stated * 100 % 1 or re.fullmatch(r"\d+,\d{3}", out_of):
            raise PcritError(
                f"--out-of takes the column's maximum, such as 10 or 12.5, or percent; not {quoted(out_of)}."
            )
    name, kind, version = _REPORTED
    if (folder / KEPT / name).exists():
        with loaded_json(folder / KEPT / name, kind, version) as content:
            reported = Fraction(content["maximum"]) if content["maximum"] else None
    return Maxima(stated, reported)


def keep_reported(folder: Path, maximum: Fraction | None) -> None:
    """So that grading again, after an adjustment, scales the same."""
    name, kind, version = _REPORTED
    save_json(folder / KEPT / name, kind, version, {"maximum": str(maximum or "")})


def scaled_scores(results: ClassResults, maximum: Fraction) -> dict[str, Fraction]:
    """By student. An absentee has no grade, which is not the same as zero."""
    points = results.quiz.points
    factor = maximum / points if points else 1
    return {result.student.id: result.score * factor for result in results.marked}


def moodle_scores(
    results: ClassResults, maximum: Fraction, where: str, notify: Callable[[str], None]
) -> dict[str, Fraction]:
    """A bonus may pass the maximum, but not the grade that would stop the import."""
    scores, most = scaled_scores(results, maximum), max(MOODLE_MOST, maximum)
    if over := [student for student, score in scores.items() if score > most]:
        notify(
            f"In {where}, the marks of {listing(over)} stop at {number_text(most)}, "
            "since one above that would stop Moodle's import."
        )
    return scores | dict.fromkeys(over, most)


def maximum_from_shares(cells: Iterable[tuple[str, str]]) -> Fraction | None:
    """From grades beside their percentages: '8.50' and '85.00 %' give 10. None if they leave it open."""
    low, high = Fraction(0), Fraction(10**6)
    for texts in cells:
        real, share = (text.strip("% \u00a0") for text in texts)
        if (grade := grade_in(real)) and (percent := grade_in(share)):
            low = max(low, 100 * (grade - _rounding(real)) / (percent + _rounding(share)))
            high = min(high, 100 * (grade + _rounding(real)) / (percent - _rounding(share)))
    for decimals in range(3):
        roundest = round((low + high) / 2, decimals)
        if low <= roundest <= high:
            return roundest if high - low < min(Fraction(1, 10**decimals), high / 50) else None
    return None


def _rounding(number: str) -> Fraction:
    return Fraction(1, 2 * 10 ** len(number.replace(",", ".").partition(".")[2]))
