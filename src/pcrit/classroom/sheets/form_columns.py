"""The columns that a form adds by itself, known by what they hold, since their headings are translated."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from pcrit.classroom.sheets.timestamps import read_time
from pcrit.classroom.students.identity import folded, is_anonymous, role_of
from pcrit.spreadsheets.cells import Table

_SCORE = re.compile(r"(?:[\d.,]{1,8}|--?) / [\d.,]{1,8}")
_PREFIXED = re.compile(r"([^\W\d][^\d:：–-]{1,24}?)\s*[:：–-]\s*(.+)", re.DOTALL)
_SUFFIXED = re.compile(r"(.+) \[[^\d\[\]]{2,25}\]", re.DOTALL)
_COUNT = re.compile(r"([1-9]\d{0,4})(?:[.,]0+)?")
_DATE_AND_CLOCK = re.compile(r"\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4}\D{1,12}\d\d?[:.]\d\d.{0,40}")
_COUNTER_HEADINGS = ("id", "identifier")


def mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


class FormColumns:
    def __init__(self, table: Table) -> None:
        self._headings = table.header.cells
        self.samples = [
            [cell for cell in table.sample(n) if cell not in ("-", heading) and not is_anonymous(cell)]
            for n, heading in enumerate(self._headings)
        ]
        """Some of each column's cells, without those that say nothing."""
        self.clocks = [n for n, cells in enumerate(self.samples) if mostly(_is_moment, cells)]
        """The columns that hold a date and a time of day."""
        self._started = next((n for n in self.clocks if n + 1 in self.clocks), self._reformatted_start())
        self.companions = self._find_companions()

    def _reformatted_start(self) -> int | None:
        """A spreadsheet may show the start and the end that follow a counter as dates or as day counts."""
        if len(self._headings) < 3 or folded(self._headings[0]) not in _COUNTER_HEADINGS:
            return None
        are_times = all(
            mostly(read_time, self.samples[n]) and not re.search(r"\d", self._headings[n]) for n in (1, 2)
        )
        return 1 if are_times and self.may_be_counter(0) else None

    @cached_property
    def submitted(self) -> list[int]:
        """The column that says when a row was handed in, or one for the date and one for the clock."""
        headed = [n for n, heading in enumerate(self._headings) if role_of(heading) == "submitted"]
        dated = [n for n in headed if mostly(read_time, self.samples[n])]
        if timed := [n for n in headed if n in self.clocks] or self._unheaded_time():
            return timed[:1]
        clock = [n for n in headed if mostly(re.compile(r"\d\d?:\d\d").match, self.samples[n])]
        return dated[:1] + clock[:1] if dated else [n for n in headed if self.samples[n]][:1]

    def _unheaded_time(self) -> list[int]:
        """The second of a start and an end, or else a timestamp that opens the row."""
        if self._started is not None:
            return [self._started + 1]
        return [n for n in self.clocks if n == 0 or (n == 1 and self.counts(0))]

    @cached_property
    def counter(self) -> int | None:
        """Microsoft Forms numbers its responses, under the heading ID, and then gives two times."""
        keys = list(map(folded, self._headings))
        for n, key in enumerate(keys):
            if key in _COUNTER_HEADINGS and "completiontime" in keys:
                return n
            if (key in _COUNTER_HEADINGS or not role_of(key)) and self._started == n + 1:
                return n if all(map(_COUNT.fullmatch, self.samples[n])) else None
        return None

    def counts(self, column: int) -> bool:
        """Whether it runs 1, 2, 3, perhaps with a few rows deleted."""
        numbers = self._serial_numbers(column)
        return bool(numbers) and numbers == sorted(numbers)

    def may_be_counter(self, column: int) -> bool:
        """The same under the heading ID, though the rows may have been sorted since."""
        return folded(self._headings[column]) in _COUNTER_HEADINGS and bool(self._serial_numbers(column))

    def _serial_numbers(self, column: int) -> list[int]:
        cells = self.samples[column]
        numbers = [int(count[1]) for cell in cells if (count := _COUNT.fullmatch(cell))]
        is_serial = len(set(numbers)) == len(cells) and max(numbers, default=0) <= 2 * len(cells) + 2
        return numbers if is_serial else []

    @cached_property
    def own(self) -> set[int]:
        """Those that hold neither an answer nor a student."""
        scores = {n for n, cells in enumerate(self.samples) if cells and all(map(_SCORE.fullmatch, cells))}
        # 'a / b' under a part's label is that part's answer.
        scores = {n for n in scores if not re.search(r"\d", self._headings[n])}
        times = [self._started] if self._started is not None and self._started + 1 in self.submitted else []
        counter = [] if self.counter is None else [self.counter]
        return {*counter, *times, *self.submitted, *scores, *self.companions}

    def is_filler(self, column: int) -> bool:
        """Whether a column that pcrit cannot place is the form's, and so needs no warning."""
        if not self.submitted or column >= len(self.samples):
            return False
        # In a quiz every question has its points and feedback, so what comes before them is no question.
        first_question = min(self.companions.values(), default=0)
        edited = self.counter is not None and column in self.clocks
        return not self.samples[column] or column < first_question or edited

    def _find_companions(self) -> dict[int, int]:
        """Points and feedback, such as 'Puntos: 1a' or '1a [Punktzahl]', each with its question's column."""
        found: dict[int, int] = {}
        questions: dict[str, int] = {}
        for n, heading in enumerate(self._headings):
            prefixed, suffixed = _PREFIXED.fullmatch(heading[:2000]), _SUFFIXED.fullmatch(heading[:2000])
            if prefixed and prefixed[2] in questions and self.submitted:
                found[n] = questions[prefixed[2]]
            elif suffixed and suffixed[1] in questions:
                if found.get(n - 1) == questions[suffixed[1]] or all(map(_SCORE.fullmatch, self.samples[n])):
                    found[n] = questions[suffixed[1]]
            else:
                questions[heading] = n
        return found


def _is_moment(cell: str) -> bool:
    return bool(_DATE_AND_CLOCK.fullmatch(cell) or (":" in cell and read_time(cell)))
