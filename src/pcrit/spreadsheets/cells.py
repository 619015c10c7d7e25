"""A table as text, remembering which cells a spreadsheet held as numbers or dates."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

MAX_FILE_BYTES = 100_000_000
MAX_ROWS = 2_000_000
MAX_COLUMNS = 5_000
MAX_CELLS = 20_000_000
HEADER_SEARCH_ROWS = 30
_SAMPLE_CELLS = 200

IsHeading = Callable[[str], bool]


class NumberCell(str):
    """Stored as a number, so its point is a decimal point whatever the quiz's convention."""

    __slots__ = ()


class DateCell(str):
    """Stored as a date or a time, written here in ISO form."""

    __slots__ = ()


class Row(NamedTuple):
    number: int
    """As the user's editor or spreadsheet counts it."""
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    source: str
    header: Row
    rows: list[Row]
    """Those below the header, without the empty ones."""
    notes: tuple[str, ...] = ()
    separator: str = ""
    """Empty for a workbook or JSON, where a cell cannot spill into the next."""
    tab: str = ""
    """The name of its worksheet."""
    titles: tuple[Row, ...] = ()
    """The rows above the header."""

    def sample(self, column: int) -> list[str]:
        """Enough of a column's filled cells to tell what it holds."""
        return list(islice(filter(None, (row.cell(column) for row in self.rows)), _SAMPLE_CELLS))


def find_header(rows: list[Row], is_heading: IsHeading) -> tuple[int, int]:
    """How many headings the likeliest header row has, and its index. Rows above it are titles."""
    counts = [
        len({cell for cell in row.cells[:MAX_COLUMNS] if is_heading(cell)})
        for row in rows[:HEADER_SEARCH_ROWS]
    ]
    most = max(counts, default=0)
    return most, counts.index(most) if counts else 0
