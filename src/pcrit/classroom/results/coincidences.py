"""Wrong answers that are right for another student's numbers, more often than chance explains.

Variants are drawn independently. So, however an honest student goes wrong, the chance that their answers
to a problem fit a given classmate's variant is the share of all variants that they fit; and the chances
for different problems multiply. A set of variants is held as the bits of an integer.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pcrit.classroom.marks.class_results import ClassResults, StudentResult
from pcrit.classroom.marks.paper_marks import Numbers, numeric_keys
from pcrit.classroom.papers.student_paper import draw_problems
from pcrit.classroom.students.identity import Student
from pcrit.phrases import listing

# Numbers in the same or the next band agree within 1%, and any three-figure rounding agrees.
_BAND = math.log(1.005)
_FEWEST_VARIANTS = 400
_MOST_PROBLEMS = 8
_CHANCE_FOR_A_STUDENT = 1e-3
_CHANCE_FOR_A_CLASS = 0.05


@dataclass(frozen=True)
class Coincidence:
    student: Student
    other: str
    """Whose numbers the answers fit: a student, or a version."""
    labels: tuple[str, ...]
    chance: float
    """That an honest student's answers would fit some classmate's paper this well."""

    def describe(self) -> str:
        odds = 10 ** min(math.floor(-math.log10(self.chance)), 9)
        return (
            f"{self.student.label} gave answers to {listing(self.labels, 12)} that are not right for their "
            f"own numbers, and are right for those of {self.other}. "
            f"That happens by chance less than 1 time in {odds:,}."
        )


def find_coincidences(results: ClassResults) -> tuple[Coincidence, ...]:
    holders = list({result.paper.variants: result for result in results.students}.values())
    keys = [holder.keys for holder in holders]
    # A small class is too poor a sample of the variants. Without more draws, shares come out too small, so
    # a first search misses nothing, and the draws are made only if it finds something to confirm.
    found = list(_Search(results, holders, keys).among(results.marked))
    if found and len(keys) < _FEWEST_VARIANTS:
        spare = range(len(keys), _FEWEST_VARIANTS)
        keys += (numeric_keys(draw_problems(results.quiz, f"spare {number}")) for number in spare)
        found = list(_Search(results, holders, keys).among(results.marked))
    return tuple(sorted(found, key=lambda coincidence: coincidence.chance))


def _band(value: float) -> int:
    """Even for a positive number and odd for a negative one, so neighbouring bands are 2 apart."""
    return 2 * math.floor(math.log(abs(value)) / _BAND) + (value < 0)


class _Search:
    """The first of `keys` are the holders'. The rest only help to measure shares."""

    def __init__(self, results: ClassResults, holders: list[StudentResult], keys: list[Numbers]) -> None:
        self._labels, self._holders = results.quiz.labels, holders
        self._variants = max(len(keys), _FEWEST_VARIANTS)
        self._limit = min(_CHANCE_FOR_A_STUDENT, _CHANCE_FOR_A_CLASS / max(len(results.marked), 1))
        columns = iter(range(len(self._labels)))
        self._problems = [[next(columns) for _ in problem.parts] for problem in results.quiz.problems]
        self._by_band = [defaultdict[int, int](int) for _ in self._labels]
        for index, row in enumerate(keys):
            bit = 1 << index
            for bands, key in zip(self._by_band, row, strict=True):
                if key:
                    bands[_band(key)] |= bit

    def among(self, students: Sequence[StudentResult]) -> Iterator[Coincidence]:
        for result in students if len(self._holders) > 1 else ():
            fits = [fit for columns in self._problems if (fit := self._fit(result.misses, columns))]
            missed = sum(any(result.misses[column] for column in columns) for columns in self._problems)
            if best := self._rarest(sorted(fits)[:_MOST_PROBLEMS], missed):
                chance, index = best
                paper = self._holders[index].paper
                columns = sorted(c for _, bits, among in fits if bits >> index & 1 for c in among)
                other = f"version {paper.version}" if paper.version else paper.student.label
                yield Coincidence(result.student, other, tuple(self._labels[c] for c in columns), chance)

    def _fit(self, misses: Numbers, columns: list[int]) -> tuple[float, int, list[int]] | None:
        """The variants that every wrong number in one problem fits: their share, their bits, the columns."""
        bits, wrong = -1, []
        for column in columns:
            if (miss := misses[column]) and math.isfinite(miss):
                bands, band = self._by_band[column], _band(miss)
                bits &= bands.get(band - 2, 0) | bands.get(band, 0) | bands.get(band + 2, 0)
                wrong.append(column)
        return (bits.bit_count() / self._variants, bits, wrong) if wrong and bits else None

    def _rarest(self, fits: list[tuple[float, int, list[int]]], missed: int) -> tuple[float, int] | None:
        """The chance and index of the holder who fits best. The chance allows for trying everyone."""
        others = len(self._holders) - 1
        groups = [(1.0, 0, (1 << len(self._holders)) - 1)]
        for position, (share, bits, _) in enumerate(fits):
            at_best = others * math.prod(later[0] for later in fits[position + 1 :])
            groups = [
                group
                for chance, count, members in groups
                for group in ((chance * share, count + 1, members & bits), (chance, count, members & ~bits))
                if group[2] and group[0] * at_best <= self._limit
            ]
        chances = [(others * math.comb(missed, count) * chance, bits) for chance, count, bits in groups]
        chance, members = min(chances, default=(1.0, 0))
        return (chance, members.bit_length() - 1) if chance <= self._limit else None
