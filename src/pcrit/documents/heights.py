"""How tall blocks come out on a printed page, in points. The spacings follow markup/styles/blocks.css."""

from collections.abc import Iterable
from functools import lru_cache

from pcrit.documents import blocks as b
from pcrit.documents.line_breaks import fitted_lines, inline_boxes
from pcrit.documents.measures import EQUATION_INDENT, INDENT, PICTURE_GAP, RULED_INDENT, TEXT_SIZE, TEXT_WIDTH
from pcrit.documents.typesetting import LINE_HEIGHT, text_width
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words, plain

_LINE = LINE_HEIGHT * TEXT_SIZE
_GAP = 0.3 * TEXT_SIZE
_ANSWER_BOX = 2.9 * TEXT_SIZE
_MOST_ROOM = 330
_NEW_LINE = -1.0  # in place of a width


def stretched(room: float, stretch: float) -> float:
    return min(room * stretch, _MOST_ROOM) // 1


def height(block: b.Block | b.Step, width: float = TEXT_WIDTH, stretch: float = 1) -> float:
    """With the room to work multiplied by `stretch`. A block that is not measured counts as endless."""
    match block:
        case b.Part():
            room = stretched(block.blank.room, stretch) + _ANSWER_BOX + _GAP if block.blank else 0
            prompt = (*block.prompt, Words(f" [{block.points.replace(' ', chr(0xA0))}]"))
            options = _options(block, width - INDENT) if block.options else 0
            return _prose(prompt, width - INDENT) + options + room
        case b.Paragraph():
            return _prose(block.text, width)
        case b.Heading():
            return _LINE + 0.8 * TEXT_SIZE
        case b.Facts():
            return _LINE * -(-len(block.rows) // block.columns)
        case b.Pictures():
            return max(map(_picture, block.pictures)) + 0.7 * TEXT_SIZE
        case b.Beside():
            words = total_height(block.blocks, width - block.width - PICTURE_GAP, stretch)
            return max(words, total_height(block.rows)) + _GAP
        case b.ShownWork():
            return sum(height(step, width - RULED_INDENT) for step in block.steps) + TEXT_SIZE
        case b.Step() | b.Note():
            return _explained(block, width - INDENT)
    return float("inf")


def total_height(blocks: Iterable[b.Block], width: float = TEXT_WIDTH, stretch: float = 1) -> float:
    return sum(height(block, width, stretch) for block in blocks)


def section_height(section: b.Section, stretch: float) -> float:
    """With the space above it."""
    title = _prose(plain(f"{section.label}   {section.title}"), 0.84 * TEXT_WIDTH / 1.24) * 1.14
    return 2.1 * TEXT_SIZE + title + total_height(section.blocks, stretch=stretch)


def header_height(document: b.Document) -> float:
    logo = document.logo
    title = _lines(plain(document.title), (TEXT_WIDTH - (logo.width + 13 if logo else 0)) / 1.9) * 1.9 / 1.18
    subtitle = _prose(plain(document.subtitle), TEXT_WIDTH / 1.15) * 1.15 if document.subtitle else 0
    fields = max(_lines(plain(value), TEXT_WIDTH / 2.8) for _, value in document.fields)
    instructions = _prose(document.instructions, TEXT_WIDTH) + 6 if document.instructions else 0
    hand_in = document.hand_in.code.height + 7 if document.hand_in else 0
    return max(title + subtitle, logo.height + 6 if logo else 0) + 21 + fields + instructions + hand_in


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
    return picture.height + (_prose(picture.caption, picture.width / 0.86) * 0.8 if picture.caption else 0)


def _explained(block: b.Step | b.Note, width: float) -> float:
    text = block.sentence if isinstance(block, b.Step) else block.text
    words = _prose((Words(f"{block.label}.   "), *text), width)
    fitted = (fitted_lines(equation, (width - EQUATION_INDENT) / TEXT_SIZE) for equation in block.equations)
    lines = (box.line_height * scale * TEXT_SIZE + _GAP for boxes, scale in fitted for box in boxes)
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
            first, *rest = [(box.width, box.inline_height) for box in inline_boxes(span)]
        else:
            weight = 1.08 if span.style == "bold" else 1
            pieces = span.text.replace("\n", " \n ").split(" ")
            first, *rest = [
                (_NEW_LINE if each == "\n" else text_width(each) * weight, 0.0) for each in pieces
            ]
        words[-1] = (words[-1][0] + first[0], max(words[-1][1], first[1]))
        words += rest
    return words
