"""What is known of a scanned page, of a box on it, and of a person's look at that box."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

Area = tuple[float, float, float, float]
"""Left, top, right and bottom, as shares of the page's picture."""
EXTRA = 0
"""The page number of a loose sheet of working, which has no boxes and is never missing or repeated."""


@dataclass(frozen=True, slots=True)
class BoxReading:
    """What the machine made of one part's box, bubbles or axes."""

    text: str = ""
    """As a student would type it: '62.0', 'B', 'A, C'. Empty if nothing was read."""
    confident: bool = False
    note: str = ""
    """For the grader: 'B looks crossed out.'"""
    empty: bool = False
    """Whether it seems to have no ink in it."""


@dataclass(frozen=True, slots=True)
class CutOut:
    label: str
    picture: bytes
    """JPEG or PNG."""
    area: Area
    reading: BoxReading = BoxReading()


@dataclass(frozen=True, slots=True)
class NewPage:
    file: str
    index: int
    """Its place in the file."""
    digest: str
    """Of the page as it came, so that the same file given twice adds nothing."""
    picture: bytes
    """JPEG or PNG. Of a placed page, upright and with nothing around it, since its student will see it."""
    student: str | None = None
    page: int | None = None
    cut_outs: Sequence[CutOut] = ()
    reason: str = ""
    """Why it has no place."""
    printing: str = ""


@dataclass(frozen=True, slots=True)
class ScannedPage:
    id: int
    file: str
    index: int
    picture: str
    """The name of its file."""
    student: str | None
    page: int | None
    printing: str
    reason: str
    by_hand: bool
    set_aside: bool
    """By a person: the worse of two scans, or no page of this quiz. It is kept, and can be brought back."""

    @property
    def place(self) -> tuple[str | None, str, int | None]:
        return self.student, self.printing, self.page

    @property
    def is_unplaced(self) -> bool:
        return self.student is None and not self.set_aside

    @property
    def is_in_use(self) -> bool:
        return self.student is not None and not self.set_aside


@dataclass(frozen=True, slots=True)
class PrintedPage:
    """One page of one student's paper, as it was printed."""

    student: str
    page: int
    labels: tuple[str, ...] = ()
    """The parts that are answered on it."""
    problems: tuple[int, ...] = ()
    """The problems that have their statement, or room for their working, on it."""
    printing: str = ""
    """Its number. A reprint in large type has another, and other pages."""

    @property
    def place(self) -> tuple[str, str, int]:
        return self.student, self.printing, self.page


@dataclass(frozen=True, slots=True)
class ScannedBox:
    """One part's place on one page that is in use."""

    page: ScannedPage
    area: Area | None = None
    """None if the page was placed but its boxes could not be found."""
    reading: BoxReading = BoxReading()


@dataclass(frozen=True, slots=True)
class Entry:
    """What a person saw in one student's box."""

    text: str
    """Empty for a box that is empty."""
    pages: frozenset[int]
    """The ids of the scans that they were shown. None at all for a page that was missing."""
    score: Fraction | None = None
    """In place of the mark that the text earns."""
    lowers: bool = False
    """Whether the score was meant to be below that mark. If not, a regrade may still raise it."""
    comment: str = ""
    beside: str = ""
    """The answer from a sheet or an online hand-in that they were shown too."""
    grader: str = ""
    revision: int = 0
    """Given by the store."""
