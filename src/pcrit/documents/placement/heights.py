"""How tall blocks come out on a printed page, in points."""

from collections.abc import Iterable
from functools import lru_cache
from math import inf
from typing import assert_never

from pcrit.documents import blocks as b
from pcrit.documents.layout import (
    EQUATION_INDENT,
    INDENT,
    LAYOUT,
    LINE_HEIGHT,
    PICTURE_GAP,
    RULED_INDENT,
    TEXT_SIZE,
    TEXT_WIDTH,
)
from pcrit.documents.placement.line_breaks import fitted_lines, inline_boxes
from pcrit.documents.placement.math_boxes import prose_width, text_width
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words, plain

_LINE = LINE_HEIGHT * TEXT_SIZE
_GAP = LAYOUT.text.gap * TEXT_SIZE
_BOLD = 1.08  # times as wide
_MOST_ROOM, _MOST_STRETCH = 330, 2.25  # room grows no further than the more generous of these allows
_NEW_LINE = -1.0  # in place of a width


def stretched(room: float, stretch: float) -> float:
    return min(room * stretch, max(room * _MOST_STRETCH, _MOST_ROOM)) // 1


def height(block: b.Block | b.Step, width: float = TEXT_WIDTH, stretch: float = 1) -> float:
    """With the room to work multiplied by `stretch`."""
    match block:
        case b.Part():
            room = stretched(block.blank.room, stretch) + _answer_height(block.blank) if block.blank else 0
            prompt = (*block.prompt, Words(f" [{block.points.replace(' ', chr(0xA0))}]"))
            options = _options(block, width - INDENT) if block.options else 0
            return _prose(prompt, width - INDENT) + options + room
        case b.Paragraph():
            return _prose(block.text, width)
        case b.Heading():
            return _LINE + LAYOUT.heading.above * TEXT_SIZE
        case b.Facts():
            return _LINE * -(-len(block.rows) // block.columns)
        case b.Pictures():
            return max(map(_picture, block.pictures)) + 2 * LAYOUT.pictures.spacing * TEXT_SIZE - _GAP
        case b.Beside():
            words = total_height(block.blocks, width - block.width - PICTURE_GAP, stretch)
            return max(words, total_height(block.rows)) + _GAP
        case b.ShownWork():
            return (
                sum(height(step, width - RULED_INDENT) for step in block.steps)
                + LAYOUT.ruled.shown_work * TEXT_SIZE
                + _GAP
            )
        case b.Step() | b.Note():
            return _explained(block, width - INDENT)
        case b.Table():
            return _table(block, width)
        case b.CheckedLine():
            room = width - INDENT - RULED_INDENT - LAYOUT.checked.verdict * TEXT_SIZE
            return _lines(block.text, room) + _lines(block.comment, room)
        case b.Working() | b.Answers() | b.Marked():
            return inf  # they stand on no paper, and beside no picture
    assert_never(block)


def total_height(blocks: Iterable[b.Block], width: float = TEXT_WIDTH, stretch: float = 1) -> float:
    return sum(height(block, width, stretch) for block in blocks)


def section_height(section: b.Section, width: float, stretch: float) -> float:
    """With the space above it."""
    size, room = LAYOUT.section.title, LAYOUT.section.title_share / 100 * width
    title = _prose(plain(f"{section.label}   {section.title}"), room / size / _BOLD) * size
    spacing = (LAYOUT.section.above + 2 * LAYOUT.section.rule_gap) * TEXT_SIZE
    return spacing + title + total_height(section.blocks, width, stretch)


def header_height(document: b.Document) -> float:
    """Where that is not a cover."""
    logo, sizes, width = document.logo, LAYOUT.header, document.shape.width
    room = width - (logo.width + sizes.logo_gap * TEXT_SIZE if logo else 0)
    title = _lines(plain(document.title), room / sizes.title) * sizes.title * sizes.line / LINE_HEIGHT
    subtitle = (
        _prose(plain(document.subtitle), width / sizes.subtitle) * sizes.subtitle if document.subtitle else 0
    )
    if document.stacks_fields:
        room = width - LAYOUT.cover.label * TEXT_SIZE
        above = LAYOUT.cover.field_above * TEXT_SIZE
        fields = sum(_lines(plain(value), room) + (_GAP if value else above) for _, value in document.fields)
    else:
        fields = max(_lines(plain(value), width / 2.8) for _, value in document.fields)
    fields += (sizes.rule_above + sizes.fields) * TEXT_SIZE + sizes.rule_pt + _GAP
    instructions = total_height(document.instructions, width) + 2 * _GAP if document.instructions else 0
    hand_in = 0.0
    if link := document.hand_in:
        words = _lines(plain(f"{link.invitation}\n{link.url}"), width - link.code.width - TEXT_SIZE)
        hand_in = max(link.code.height, words) + 2 * _GAP
    return max(title + subtitle, logo.height + 2 * _GAP if logo else 0) + fields + instructions + hand_in


def column_widths(table: b.Table, room: float = inf) -> list[float]:
    """Each cell on one line, with a little to spare. Where that is too wide, the widest columns give way."""
    cells = zip(*table.rows, strict=True)
    widths = [(_BOLD * max(map(prose_width, each)) + 2.5 * LAYOUT.table.pad_x) * TEXT_SIZE for each in cells]
    if table.to_fill_in:
        widths = [max(each, LAYOUT.cover.score * TEXT_SIZE) for each in widths]
    for place, width in enumerate(sorted(widths)):
        if width > (share := room / (len(widths) - place)):
            return [min(each, share) for each in widths]
        room -= width
    return widths


def _table(table: b.Table, width: float) -> float:
    rooms = [each - 2 * LAYOUT.table.pad_x * TEXT_SIZE + 1 for each in column_widths(table, width)]
    pad = LAYOUT.cover.pad_y if table.to_fill_in else LAYOUT.table.pad_y
    rows = sum(max(map(_lines, row, rooms)) + 2 * pad * TEXT_SIZE for row in table.rows)
    return rows + 2 * LAYOUT.table.spacing * TEXT_SIZE


def _options(part: b.Part, width: float) -> float:
    each = [
        (_picture(option.picture) + _GAP if option.picture else 0)
        + _prose(option.text, 0.98 * width / part.columns - INDENT)
        + (_prose(option.why, width / part.columns - INDENT) if option.why else 0)
        for option in part.options
    ]
    rows = [max(each[start : start + part.columns]) for start in range(0, len(each), part.columns)]
    return sum(rows) + _GAP * (len(rows) if part.columns > 1 else 1)


def _picture(picture: b.Picture) -> float:
    size, line = LAYOUT.pictures.caption, LAYOUT.pictures.caption_line / LINE_HEIGHT
    return picture.height + (
        _prose(picture.caption, picture.width / size) * size * line + 1 if picture.caption else 0
    )


def _explained(block: b.Step | b.Note, width: float) -> float:
    text = block.sentence if isinstance(block, b.Step) else block.text
    words = _prose((Words(f"{block.label}.   "), *text), width)
    fitted = (fitted_lines(equation, (width - EQUATION_INDENT) / TEXT_SIZE) for equation in block.equations)
    lines = (box.line_height * scale * TEXT_SIZE + _GAP for each, scale in fitted for box, _ in each)
    return words + sum(lines) + _GAP


def _prose(prose: Prose, width: float) -> float:
    return _lines(prose, width) + _GAP


@lru_cache(maxsize=4096)
def _lines(prose: Prose, width: float) -> float:
    """Words are wrapped as an engine would wrap them."""
    room, space = width / TEXT_SIZE, text_width(" ")
    total, used, tallest = 0.0, 0.0, LINE_HEIGHT
    for length, tall in _words(prose):
        if length == _NEW_LINE or (used and used + length > room):
            total, used, tallest = total + tallest, 0, LINE_HEIGHT
        if length != _NEW_LINE:
            used += length + space
        if length > room:
            total, used = total + LINE_HEIGHT * (length // room), length % room
        if tall > tallest:
            tallest = tall
    return (total + tallest) * TEXT_SIZE


@lru_cache(maxsize=4096)
def _words(prose: Prose) -> list[tuple[float, float]]:
    """The width and height of each, in ems."""
    words = [(0.0, 0.0)]
    for span in prose:
        if isinstance(span, Math):
            first, *rest = [(box.width, box.inline_height) for box, _ in inline_boxes(span)]
        else:
            weight = _BOLD if "bold" in span.style else 1
            pieces = span.text.replace("\n", " \n ").split(" ")
            first, *rest = [
                (_NEW_LINE if each == "\n" else text_width(each) * weight, 0.0) for each in pieces
            ]
        words[-1] = (words[-1][0] + first[0], max(words[-1][1], first[1]))
        words += rest
    return words


def _answer_height(blank: b.Blank) -> float:
    if blank.picture:
        own = blank.picture.height
    elif blank.bubbles:
        own = len(blank.bubbles) * LAYOUT.bubbles.row_pt
    else:
        own = blank.height + 2 * LAYOUT.blank.rule_pt
    return _GAP + own + LAYOUT.blank.below * TEXT_SIZE
