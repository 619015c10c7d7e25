"""What becomes of a row that was handed in after the deadline."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from pcrit.errors import PcritError, quoted
from pcrit.phrases import counted, number_text

_PENALTY = re.compile(
    r"-?(?P<size>\d{1,4}(?:[.,]\d{1,2})?) ?(?:(?P<share>%|percent)|points?|pts?|marks?)"
    r"(?P<daily> (?:per|a|each) day| ?/ ?day)?"
)


@dataclass(frozen=True)
class LateRule:
    kind: Literal["accept", "refuse", "penalty"]
    size: Fraction = Fraction(0)
    in_percent: bool = False
    """Of the quiz's points. Otherwise the size is itself in points."""
    daily: bool = False

    @property
    def text(self) -> str:
        """As it is written in a quiz file."""
        if self.kind != "penalty":
            return self.kind
        size = f"{number_text(self.size)}%" if self.in_percent else counted(self.size, "point")
        return f"{size} per day" if self.daily else size

    def penalty(self, days: int, points: Fraction) -> Fraction:
        each = self.size * points / 100 if self.in_percent else self.size
        return each * (days if self.daily else min(days, 1))


def parse_late_rule(text: str) -> LateRule:
    words = " ".join(text.lower().split())
    if words in ("accept", "waive", "none"):
        return LateRule("accept")
    if words in ("refuse", "reject"):
        return LateRule("refuse")
    if match := _PENALTY.fullmatch(words):
        size = Fraction(match["size"].replace(",", "."))
        if size <= 100 or not match["share"]:
            return LateRule("penalty", size, bool(match["share"]), bool(match["daily"]))
    raise PcritError(
        f'{quoted(text)} is not a late rule. Write "refuse", "accept", '
        'or a penalty such as "20%", "2 points" or "10% per day".'
    )
