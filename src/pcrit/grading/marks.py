"""Marks, and the rules that they are given by."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal

from pcrit.errors import PcritError, quoted, require_type
from pcrit.phrases import json_number
from pcrit.units.tolerance import Tolerance, as_tolerance

if TYPE_CHECKING:
    from pcrit.grading.student_working.results import CheckedWorking

Verdict = Literal["correct", "follow-through", "incorrect", "ambiguous", "unreadable", "blank", "waiting"]
"""Only a scanned answer is ever 'waiting', until a person has looked at it."""
NOTHING = Fraction(0)


@dataclass(frozen=True, init=False)
class Rules:
    """A quiz's marking options."""

    tolerance: Tolerance | None
    """For parts whose template sets none. None means 2%."""
    part_tolerances: Mapping[str, Tolerance]
    """By part name; these beat every other tolerance."""
    require_units: bool
    decimal: Literal["point", "comma"]
    """Settles only numbers that can be read both ways, such as 62,010."""
    follow_through_credit: Fraction
    mistake_credit: Fraction
    """The share of a part's points that a recognised mistake earns."""

    def __init__(
        self,
        tolerance: Tolerance | str | None = None,
        part_tolerances: Mapping[str, Tolerance | str] = MappingProxyType({}),
        require_units: bool = False,
        decimal: Literal["point", "comma"] = "point",
        follow_through_credit: Fraction | float = 1,
        mistake_credit: Fraction | float = 0,
    ) -> None:
        require_type(part_tolerances, Mapping, "part_tolerances", 'a dict, such as {"P_cr": "1%"}')
        require_type(require_units or False, int, "require_units", "True or False")
        by_part = {name: as_tolerance(each) for name, each in part_tolerances.items() if each is not None}
        vars(self).update(
            tolerance=as_tolerance(tolerance),
            part_tolerances=by_part,
            require_units=require_units,
            decimal=decimal_mark(decimal),
            follow_through_credit=_share(follow_through_credit, "follow_through_credit"),
            mistake_credit=_share(mistake_credit, "mistake_credit"),
        )


def decimal_mark(name: object) -> Literal["point", "comma"]:
    if name not in ("point", "comma"):
        raise PcritError('\'decimal\' must be "point" or "comma".')
    return "comma" if name == "comma" else "point"


def _share(share: object, name: str) -> Fraction:
    """A program may write 0.5, and scores must stay exact."""
    if isinstance(share, bool) or not isinstance(share, int | float | Fraction) or not 0 <= share <= 1:
        raise PcritError(f"{quoted(name)} must be a number from 0 to 1.")
    return Fraction(str(share))


@dataclass(frozen=True, slots=True)
class Mark:
    verdict: Verdict
    score: Fraction
    points: Fraction
    read_as: str
    feedback: str
    mistakes: tuple[str, ...] = ()
    """Ids of the causes that fit, likeliest first: several when two give one number, or act together."""
    pieces: tuple[tuple[str, str], ...] = ()
    """Where it is marked piece by piece and is not all right: each piece's name and verdict."""

    @property
    def mistake(self) -> str | None:
        return self.mistakes[0] if self.mistakes else None

    @property
    def needs_review(self) -> bool:
        """The text could not be judged, so it costs no attempt: ask again, or have a person look."""
        return self.verdict in ("ambiguous", "unreadable")

    def to_json(self) -> dict[str, object]:
        return {
            "verdict": self.verdict,
            "score": json_number(self.score),
            "points": json_number(self.points),
            "mistake": self.mistake,
            "mistakes": list(self.mistakes),
            "read_as": self.read_as,
            "feedback": self.feedback,
            **({"pieces": dict(self.pieces)} if self.pieces else {}),
        }


@dataclass(frozen=True, slots=True)
class Result:
    """The marks for one problem, by part name."""

    parts: Mapping[str, Mark]
    warnings: tuple[str, ...] = ()
    """About how the answers were matched to the parts."""
    working: "CheckedWorking | None" = None
    """Where the student's working came with the answers."""

    @property
    def score(self) -> Fraction:
        return sum((mark.score for mark in self.parts.values()), Fraction(0))

    @property
    def points(self) -> Fraction:
        return sum((mark.points for mark in self.parts.values()), Fraction(0))

    def to_json(self) -> dict[str, object]:
        return {
            "score": json_number(self.score),
            "points": json_number(self.points),
            "parts": {name: mark.to_json() for name, mark in self.parts.items()},
            **({"warnings": list(self.warnings)} if self.warnings else {}),
            **({"working": self.working.to_json()} if self.working else {}),
        }


def correct(points: Fraction, read_as: str) -> Mark:
    return Mark("correct", points, points, read_as, "Correct.")


def blank(points: Fraction) -> Mark:
    return Mark("blank", NOTHING, points, "", "Not answered.")


def unreadable(points: Fraction, reason: str) -> Mark:
    return Mark("unreadable", NOTHING, points, "", reason)


def ambiguous(points: Fraction, read_as: str, other: str, fix: str = "") -> Mark:
    """The feedback does not say which reading is the right one."""
    fix = fix or "Type it again with no thousands separator, or with one decimal more or fewer."
    return Mark("ambiguous", NOTHING, points, read_as, f"This can mean {read_as} or {other}. {fix}")
