"""What stands beside what, and how much room it gets. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import replace

from pcrit.documents import blocks as b
from pcrit.documents.typesetting import prose_width
from pcrit.notation.prose import Prose, Words, plain

TEXT_WIDTH = 480
TEXT_SIZE = 10.5
PICTURE_GAP = 14
_LINE = 1.36 * TEXT_SIZE
_INDENT = 2.1 * TEXT_SIZE
_ANSWER_BOX = 32
_WIDEST_PICTURE_BESIDE = 200
_WIDEST_ROW_BESIDE = 250
_WIDEST_LABEL = 13  # ems
_TALLEST_BESIDE = 440  # such a block cannot be split, and must fit under the heading of a first page


def with_pictures(blocks: Sequence[b.Block], pictures: Sequence[b.Picture], stacked: bool) -> list[b.Block]:
    """Narrow pictures go beside the opening blocks, and wide ones under the first of them."""
    narrow = [picture for picture in pictures if picture.width <= _WIDEST_PICTURE_BESIDE][:2]
    rows = _in_rows(narrow, 0 if stacked else _WIDEST_ROW_BESIDE)
    if _rows_height(rows) > _TALLEST_BESIDE:
        narrow, rows = narrow[:1], rows[:1]
    wide = [picture for picture in pictures if not any(picture is other for other in narrow)]
    blocks = [blocks[0], *_in_rows(wide, TEXT_WIDTH), *blocks[1:]]
    if not rows:
        return [in_columns(block) for block in blocks]
    aside = max(map(_row_width, rows))
    width = TEXT_WIDTH - aside - PICTURE_GAP
    opening: list[b.Block] = []
    height = 0.0
    for block in blocks:
        block = in_columns(block, width)
        needed = _height(block, width)
        if opening and height + needed > _TALLEST_BESIDE:
            break
        opening.append(block)
        height += needed
    if isinstance(opening[-1], b.Heading):
        opening.pop()
    beside = b.Beside(_roomier(opening, _rows_height(rows) - height), tuple(rows), aside)
    return [beside, *map(in_columns, blocks[len(opening) :])]


def in_columns(block: b.Block, width: float = TEXT_WIDTH) -> b.Block:
    """Set as many of a part's options side by side as fit, in rows of even length."""
    if not isinstance(block, b.Part) or not block.options:
        return block
    if any(option.why and not option.picture for option in block.options):
        return block
    widest = max(map(_option_width, block.options))
    fitting = max(1, int(0.96 * (width - _INDENT) // widest))
    rows = -(-len(block.options) // fitting)
    return replace(block, columns=-(-len(block.options) // rows))


def facts(rows: Sequence[tuple[str, Prose]]) -> b.Facts:
    widest = max((prose_width(plain(label)) for label, _ in rows), default=0)
    return b.Facts(tuple(rows), round(min(widest + 1.2, _WIDEST_LABEL), 1))


def _option_width(option: b.Option) -> float:
    if option.picture:
        return max(option.picture.width, 100 if option.why else 60) + 4
    return prose_width(option.text) * TEXT_SIZE + _INDENT + 14


def _roomier(blocks: list[b.Block], spare: float) -> tuple[b.Block, ...]:
    """Height that the pictures take anyway is shared out as room to work."""
    worked = sum(isinstance(block, b.Part) and bool(block.blank and block.blank.room) for block in blocks)
    return tuple(
        replace(block, blank=replace(block.blank, room=block.blank.room + max(spare, 0) // worked))
        if isinstance(block, b.Part) and block.blank and block.blank.room
        else block
        for block in blocks
    )


def _height(block: b.Block, width: float) -> float:
    """An estimate. A block that needs the whole width of the page counts as endless."""
    match block:
        case b.Paragraph():
            return _prose_height(block.text, width)
        case b.Heading():
            return _LINE + 8
        case b.Facts():
            return _LINE * len(block.rows)
        case b.Part() if not any(option.picture for option in block.options):
            options = sum(_prose_height(option.text, width - 2 * _INDENT) for option in block.options)
            blank = block.blank.room + _ANSWER_BOX if block.blank else 0
            return _prose_height(block.prompt, width - 2 * _INDENT) + options / block.columns + blank
    return float("inf")


def _prose_height(prose: Prose, width: float) -> float:
    breaks = sum(span.text.count("\n") for span in prose if isinstance(span, Words))
    return (prose_width(prose) * TEXT_SIZE // (0.94 * width) + 1 + breaks) * _LINE + 3


def _in_rows(pictures: Sequence[b.Picture], width: float) -> list[b.Pictures]:
    rows: list[b.Pictures] = []
    for picture in pictures:
        if rows and _row_width(rows[-1]) + PICTURE_GAP + picture.width <= width:
            rows[-1] = b.Pictures((*rows[-1].pictures, picture))
        else:
            rows.append(b.Pictures((picture,)))
    return rows


def _row_width(row: b.Pictures) -> float:
    return sum(picture.width + PICTURE_GAP for picture in row.pictures) - PICTURE_GAP


def _rows_height(rows: Sequence[b.Pictures]) -> float:
    return sum(max(picture.height for picture in row.pictures) + 5 for row in rows)
