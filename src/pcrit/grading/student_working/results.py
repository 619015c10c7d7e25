"""What the reader says of a student's working."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Literal

from pcrit.phrases import json_number

Status = Literal["right", "wrong", "follows", "unchecked"]
Kind = Literal["formula", "value", "units", "calculator"]

MAX_LINES = 80
MAX_CHARACTERS = 6000


def lines_of(text: str) -> list[str]:
    lines = re.split(r"\r\n?|\n", text)
    return lines if lines[-1] else lines[:-1]


@dataclass(frozen=True, slots=True)
class CheckedLine:
    line: int
    """Counted from 1."""
    status: Status = "unchecked"
    step: str | None = None
    """The step or given that the line is about."""
    kind: Kind | None = None
    """What went wrong, on a wrong line."""
    mistake: str | None = None
    feedback: str = ""
    """It never holds a right value."""


@dataclass(frozen=True, slots=True)
class CheckedWorking:
    lines: tuple[CheckedLine, ...]
    """One for each line, as far as the first that is beyond the limits."""
    method: Mapping[str, Fraction]
    """For each part, the share of its steps that the working shows right, or rightly followed."""

    @property
    def first_wrong(self) -> int | None:
        return next((line.line for line in self.lines if line.status == "wrong"), None)

    def to_json(self) -> dict[str, object]:
        return {
            "first_wrong": self.first_wrong,
            "lines": [asdict(line) for line in self.lines],
            "method": {name: json_number(share) for name, share in self.method.items()},
        }
