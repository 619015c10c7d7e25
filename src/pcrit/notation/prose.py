"""Sentences with inline mathematics, and the tables between them."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from pcrit.notation.math import Math
from pcrit.notation.to_text import to_text

Style = Literal["plain", "italic", "bold", "bold italic"]


class Words(NamedTuple):
    """Text, never markup. A newline in it starts a new line."""

    text: str
    style: Style = "plain"


Prose = tuple[Words | Math, ...]


class Table(NamedTuple):
    rows: tuple[tuple[Prose, ...], ...]
    """The first holds the headings."""
    aligns: tuple[str, ...]
    """Of each column: left, center or right."""


Passage = tuple[Words | Math | Table, ...]
"""A statement, an explanation or instructions: prose that may hold tables."""


# In '$5 or $6' and in '$5. Take $E$', the first sign is money and opens no mathematics.
LATEX = r"\$(?!\d[^$]*(?:\s\$(?=\S)(?![.,;:)])|\$\d))([^$]+)\$"


def plain(text: str) -> Prose:
    """Outside text, such as a student's name, taken as it is."""
    return (Words(text),) if text else ()


def pieces(passage: Passage) -> Iterator[Prose | Table]:
    prose: list[Words | Math] = []
    for span in passage:
        if isinstance(span, Table):
            yield from (tuple(prose), span) if prose else (span,)
            prose = []
        else:
            prose.append(span)
    if prose:
        yield tuple(prose)


def prose_text(passage: Passage) -> str:
    """For a terminal, JSON or a spreadsheet."""
    return "\n".join(map(_text, pieces(passage))).replace("\u00a0", " ")


def _text(piece: Prose | Table) -> str:
    if not isinstance(piece, Table):
        return "".join(to_text(span) if isinstance(span, Math) else span.text for span in piece)
    rows = [list(map(_text, row)) for row in piece.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(" | ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
