"""Marks, and the rules that they are given by."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from pcrit.errors import PcritError, quoted
from pcrit.quantities.tolerance import Tolerance
from pcrit.wording import json_number

Verdict = Literal["correct", "follow-through", "incorrect", "ambiguous", "unreadable", "blank"]
NOTHING = Fraction(0)


@dataclass(frozen=True)
class Rules:
    """A quiz's marking options."""

    tolerance: Tolerance | None = None
    """For parts whose template sets none. None means 2%."""
    part_tolerances: Mapping[str, Tolerance] = field(default_factory=dict)
    """By part name; these beat every other tolerance."""
    require_units: bool = False
    decimal: Literal["point", "comma"] = "point"
    """Settles only numbers that can be read both ways, such as 62,010."""
    follow_through_credit: Fraction = Fraction(1)
    mistake_credit: Fraction = Fraction(0)
    """The share of a part's points that a recognised mistake earns."""

    def __post_init__(self) -> None:
        # A program may write 0.5, and scores must stay exact.
        for name in ("follow_through_credit", "mistake_credit"):
            object.__setattr__(self, name, _share(getattr(self, name), name))
        decimal_mark(self.decimal)
        for tolerance in (self.tolerance, *self.part_tolerances.values()):
            if not isinstance(tolerance, Tolerance | None):
                raise PcritError(
                    f'{quoted(tolerance)} is not a Tolerance. Make one, as in parse_tolerance("1%").'
                )


def decimal_mark(name: object) -> Literal["point", "comma"]:
    if name not in ("point", "comma"):
        raise PcritError('\'decimal\' must be "point" or "comma".')
    return "comma" if name == "comma" else "point"


def _share(share: object, name: str) -> Fraction:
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
        }


@dataclass(frozen=True, slots=True)
class Result:
    """The marks for one problem, by part name."""

    parts: Mapping[str, Mark]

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
        }


def correct(points: Fraction, read_as: str) -> Mark:
    return Mark("correct", points, points, read_as, "Correct.")


def blank(points: Fraction) -> Mark:
    return Mark("blank", NOTHING, points, "", "Not answered.")


def unreadable(points: Fraction, reason: str) -> Mark:
    return Mark("unreadable", NOTHING, points, "", reason)


def ambiguous(points: Fraction, read_as: str, other: str, *, in_order: bool = False) -> Mark:
    """The feedback does not say which reading is the right one."""
    if in_order:
        fix = "List the letters in the order asked for, with commas between them."
    else:
        fix = "Type it again with no thousands separator, or with one decimal more or fewer."
    return Mark("ambiguous", NOTHING, points, read_as, f"This can mean {read_as} or {other}. {fix}")
