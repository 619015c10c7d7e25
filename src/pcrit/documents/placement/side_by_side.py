"""What stands beside what. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import replace

from pcrit.documents import blocks as b
from pcrit.documents.images import no_wider, scaled
from pcrit.documents.layout import INDENT, LAYOUT, PICTURE_GAP, TEXT_SIZE, TEXT_WIDTH
from pcrit.documents.placement.heights import column_widths, height, total_height
from pcrit.documents.placement.math_boxes import prose_width, text_width
from pcrit.notation.prose import Prose

_BESIDE_A_PICTURE = 235  # the least that one leaves of the page's width
_BESIDE_A_ROW = 218
_NARROWEST_TEXT = _BESIDE_A_ROW - PICTURE_GAP
_SMALLEST_SCALE = 0.84
_WIDEST_LABEL = 13  # ems
# As a share of the width. Such a block cannot be split, and must fit under the heading of a first page.
_TALLEST_BESIDE = 400 / TEXT_WIDTH


def with_pictures(
    blocks: Sequence[b.Block], pictures: Sequence[b.Picture], stacked: bool, width: float
) -> list[b.Block]:
    """Narrow pictures go beside the opening blocks. Failing that, they go under the first block."""
    blocks = blocks or [b.Paragraph(())]
    rows = _rows_beside(blocks, pictures, stacked, width)
    if not rows:
        return [in_columns(block, width) for block in (blocks[0], *in_rows(pictures, width), *blocks[1:])]
    aside = max(map(_row_width, rows))
    opening = _opening(blocks, width - aside - PICTURE_GAP, total_height(rows), _TALLEST_BESIDE * width)
    rest = (
        _lined_up(in_columns(block, width), aside + PICTURE_GAP, width) for block in blocks[len(opening) :]
    )
    return [b.Beside(tuple(opening), tuple(rows), aside), *rest]


def is_narrow(picture: b.Picture, width: float) -> bool:
    return picture.width <= width - _BESIDE_A_PICTURE


def in_rows(pictures: Sequence[b.Picture], width: float) -> list[b.Pictures]:
    rows: list[b.Pictures] = []
    for picture in (no_wider(each, width) for each in pictures):
        if rows and _row_width(rows[-1]) + PICTURE_GAP + picture.width <= width:
            rows[-1] = b.Pictures((*rows[-1].pictures, picture))
        else:
            rows.append(b.Pictures((picture,)))
    return rows


def in_columns(block: b.Block, width: float) -> b.Block:
    """Set facts, or a part's options, side by side where they fit."""
    if isinstance(block, b.Facts) and len(block.rows) > 3 and 2.1 * _facts_width(block) <= width:
        return replace(block, columns=2)
    if not isinstance(block, b.Part) or not block.options:
        return block
    block = replace(block, options=tuple(_fitted(option, width - INDENT) for option in block.options))
    if any(option.why and not option.picture for option in block.options):
        widest = max(prose_width(option.text) for option in block.options) + 2.4
        return replace(block, why_indent=round(widest, 1)) if widest <= _WIDEST_LABEL else block
    return replace(block, columns=_columns(list(map(_option_width, block.options)), width - INDENT))


def answers(title: str, rows: Sequence[tuple[str, Prose]], width: float) -> b.Answers:
    widths = [_labelled_width(answer) for _, answer in rows]
    return b.Answers(title, tuple(rows), _columns(widths, width - 2 * TEXT_SIZE))


def facts(rows: Sequence[tuple[str, Prose]]) -> b.Facts:
    widest = max((text_width(label) for label, _ in rows), default=0)
    return b.Facts(tuple(rows), round(min(widest + 1.2, _WIDEST_LABEL), 1))


def blank_width(blank: b.Blank | None) -> float:
    """With its part's indent, and the words on each side of it."""
    if blank is None:
        return 0
    if blank.picture:
        return INDENT + blank.width
    ems = prose_width(blank.before) + max(text_width(blank.unit), LAYOUT.blank.unit) + 1.4
    return INDENT + blank.width + ems * TEXT_SIZE


def _rows_beside(
    blocks: Sequence[b.Block], pictures: Sequence[b.Picture], stacked: bool, width: float
) -> list[b.Pictures]:
    if not all(is_narrow(each, width) for each in pictures) or _needs_more_than(_NARROWEST_TEXT, blocks[0]):
        return []
    if height(blocks[0], _NARROWEST_TEXT) > _TALLEST_BESIDE * width:
        return []
    if not stacked and (row := _in_one_row(pictures, width - _BESIDE_A_ROW)):
        left = width - _row_width(row[0]) - PICTURE_GAP
        if not any(isinstance(block, b.Facts) and _needs_more_than(left, block) for block in blocks):
            return row
    rows = [b.Pictures((each,)) for each in pictures]
    return rows if total_height(rows) <= _TALLEST_BESIDE * width else []


def _opening(
    blocks: Sequence[b.Block], width: float, pictures_height: float, tallest: float
) -> list[b.Block]:
    """The blocks that it takes to pass the foot of the pictures."""
    opening: list[b.Block] = []
    used = 0.0
    for block in blocks:
        if opening and (used >= pictures_height or _needs_more_than(width, block)):
            break
        block = in_columns(block, width)
        used += height(block, width)
        if opening and used > tallest:
            break
        opening.append(block)
    return opening[:-1] if isinstance(opening[-1], b.Heading) else opening


def _needs_more_than(width: float, block: b.Block) -> bool:
    if isinstance(block, b.Facts):
        return _facts_width(block) > width - 4
    if isinstance(block, b.Table):
        return sum(column_widths(block)) > width
    if isinstance(block, b.Part):
        return any(option.picture for option in block.options) or blank_width(block.blank) > width
    return isinstance(block, b.Pictures | b.ShownWork)


def _lined_up(block: b.Block, inset: float, width: float) -> b.Block:
    if isinstance(block, b.Part) and block.blank and not block.blank.picture:
        inset = max(min(inset, (width - blank_width(block.blank)) // 1), 0)
        return replace(block, blank=replace(block.blank, inset=inset))
    return block


def _fitted(option: b.Option, width: float) -> b.Option:
    return replace(option, picture=no_wider(option.picture, width)) if option.picture else option


def _in_one_row(pictures: Sequence[b.Picture], width: float) -> list[b.Pictures]:
    """Shrunk a little if need be. Empty where that is not enough."""
    if len(pictures) < 2:
        return []
    scale = (width - PICTURE_GAP) / sum(picture.width for picture in pictures)
    row = pictures if scale >= 1 else [scaled(picture, scale) for picture in pictures]
    return [b.Pictures(tuple(row))] if scale >= _SMALLEST_SCALE else []


def _columns(widths: Sequence[float], room: float) -> int:
    """As many as fit, in rows of even length."""
    fitting = max(1, int(0.96 * room // max(widths)))
    rows = -(-len(widths) // fitting)
    return -(-len(widths) // rows)


def _facts_width(block: b.Facts) -> float:
    return (block.label_width + max(prose_width(value) for _, value in block.rows)) * TEXT_SIZE


def _option_width(option: b.Option) -> float:
    if option.picture:
        return max(option.picture.width, 100 if option.why else 60) + 4
    return _labelled_width(option.text)


def _labelled_width(text: Prose) -> float:
    return prose_width(text) * TEXT_SIZE + INDENT + 14


def _row_width(row: b.Pictures) -> float:
    return sum(picture.width + PICTURE_GAP for picture in row.pictures) - PICTURE_GAP
