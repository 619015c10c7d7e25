"""The code in each corner of a page: what it says, and where it stands."""

import hashlib
import re
from typing import NamedTuple

CORNERS = range(4)
"""Clockwise from the top left."""
MODULES = 21
"""Along the side of the smallest QR code, whose squares are the largest that a margin can hold."""
MODULE_SIZE = 1.6
CODE_SIZE = MODULES * MODULE_SIZE
MOST_PAGES = 999
_INSET = 18  # points from the paper's edge, which most printers cannot reach
_FORMAT = "1"
_TEXT = re.compile(rf"{_FORMAT}(\d{{6}})(\d{{6}})(\d{{9}})(\d{{3}})([0-3])", re.ASCII)


class PageCode(NamedTuple):
    """The first three are short hashes. They tell papers apart, and give away no name, seed or link."""

    quiz: str
    paper: str
    printing: str
    page: int

    @property
    def number(self) -> str:
        """What its printing is stored under."""
        return self.paper + self.printing

    def text(self, corner: int) -> str:
        return f"{_FORMAT}{self.quiz}{self.paper}{self.printing}{self.page:03}{corner}"


def parse_code(text: str) -> tuple[PageCode, int] | None:
    """With its corner. None for anything else that is printed as a QR code, such as a hand-in link."""
    if not (found := _TEXT.fullmatch(text)):
        return None
    return PageCode(found[1], found[2], found[3], int(found[4])), int(found[5])


def quiz_digits(seed: int, title: str) -> str:
    return hashed_digits(6, "quiz", seed, title)


def hashed_digits(count: int, *facts: object) -> str:
    digest = hashlib.sha256("\n".join(map(str, facts)).encode(errors="replace")).digest()
    return f"{int.from_bytes(digest) % 10**count:0{count}}"


def code_origin(corner: int, width: float, height: float) -> tuple[float, float]:
    """The top left of a code, in points from the top left of a page of that size."""
    x = _INSET if corner in (0, 3) else width - _INSET - CODE_SIZE
    y = _INSET if corner in (0, 1) else height - _INSET - CODE_SIZE
    return x, y
