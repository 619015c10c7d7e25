"""What an exam's cover page says, under its title and name lines."""

from collections.abc import Sequence
from itertools import zip_longest

from pcrit.documents import blocks as b
from pcrit.documents.layout import LAYOUT, TEXT_SIZE
from pcrit.notation.prose import Prose, Words, plain
from pcrit.phrases import counted, number_text
from pcrit.problems.write_up.writeup import Writeup

_HEADINGS = (plain("Problem"), plain("Points"), plain("Score"))
_MOST_ROWS = 11  # before the table is set in halves, side by side
_MOST_ROWS_WHOLE = 16  # which fit one page of large type


def cover_blocks(
    problems: Sequence[Writeup], instructions: Sequence[b.Block], width: float
) -> tuple[b.Block, ...]:
    total = sum(problem.points for problem in problems)
    summary = (
        f"This exam has {counted(len(problems), 'problem')}, worth {counted(total, 'point')}. "
        "Check that you have every page. Your signature above states that the work is your own."
    )
    rows: list[tuple[Prose, ...]] = [
        (plain(str(number)), plain(number_text(problem.points)), ())
        for number, problem in enumerate(problems, 1)
    ]
    rows.append(((Words("Total", "bold"),), (Words(number_text(total), "bold"),), ()))
    if len(rows) > _MOST_ROWS and 2 * len(_HEADINGS) * LAYOUT.cover.score * TEXT_SIZE <= width:
        half = -(-len(rows) // 2)
        halves = zip_longest(rows[:half], rows[half:], fillvalue=((), (), ()))
        rows = [_HEADINGS * 2, *((*left, *right) for left, right in halves)]
    else:
        rows.insert(0, _HEADINGS)
    return (
        b.Heading("Instructions", 2),
        b.Paragraph(plain(summary)),
        *instructions,
        b.Heading("Points", 2),
        b.Table(
            tuple(rows), ("center",) * len(rows[0]), to_fill_in=True, may_split=len(rows) > _MOST_ROWS_WHOLE
        ),
    )
