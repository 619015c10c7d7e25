"""A printed paper's pages: whole problems where they fit, long ones evenly split, and the rest as room."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from math import inf
from typing import NamedTuple

from pcrit.documents import blocks as b
from pcrit.documents.handout import Handout, RenderOptions
from pcrit.documents.layout import LAYOUT, RULED_INDENT, TEXT_SIZE
from pcrit.documents.placement.heights import header_height, height, section_height, stretched

_STRETCHES = {"guided": (0.65, 6.0), "exam": (0.7, 2.5)}
_SLACK = 16  # points, since heights are estimates
_ABOVE = LAYOUT.section.above * TEXT_SIZE
_RESIZING_RULE = re.compile(r"font|line-height|spacing|margin|padding|content|@page", re.IGNORECASE)
# What each fault costs, in pages.
_SPLIT, _SPLIT_BEFORE_ANY_PART, _SPLIT_UNDER_ANOTHER = 1.6, 4.0, 0.8
_SPLIT_FROM_PICTURE, _EMPTY_PAGE, _HEADER_ALONE = 5.0, 1.5, 2.0


class _Piece(NamedTuple):
    """One block of a problem. No page break falls inside it."""

    section: int
    block: b.Block
    least: float
    usual: float
    """Its heights, with the room to work squeezed and as it is."""
    heading: float
    """The height of what stands over it if it opens its problem or a page."""
    break_cost: float
    """Of starting a page with it, which is free for a problem's first piece alone."""


def paged(paper: b.Document, sheet: Handout, look: RenderOptions) -> b.Document:
    shape, (tightest, roomiest) = paper.shape, _STRETCHES[sheet.style]
    tightest /= max(shape.zoom, 1)  # large type enlarges the room too, so that has more to give
    is_resized = look.engine == "weasyprint" and _RESIZING_RULE.search(look.css)
    if is_resized or sheet.layout == "compact":
        # Heights are unknown, or there is no room to share out, so the engine decides what fits.
        tallest = inf if is_resized else shape.height / 2
        sections = [
            replace(each, whole=index > 0 and section_height(each, shape.width, 1) < tallest)
            for index, each in enumerate(paper.sections)
        ]
        return replace(paper, sections=tuple(sections))
    # The space above a problem is dropped at the top of a page.
    full = shape.height - _SLACK + _ABOVE
    first = full if paper.has_cover or not paper.sections else full - _ABOVE - header_height(paper)
    sections, seen = [], set()
    for number, pieces in enumerate(_pages(list(_pieces(paper, tightest)), first, full)):
        page = []
        for index, own in groupby(pieces, lambda piece: piece.section):
            section = replace(paper.sections[index], blocks=_rejoined(piece.block for piece in own))
            page.append(_continued(section) if index in seen else section)
            seen.add(index)
        if page:
            page = _filled(page, shape.width, full if number else first, tightest, roomiest)
            sections += [replace(page[0], new_page=number > 0, whole=False), *page[1:]]
    return replace(paper, sections=tuple(sections))


def _continued(section: b.Section) -> b.Section:
    return replace(section, label=f"{section.label}, continued", title="", points="", continued=True)


def _pieces(paper: b.Document, tightest: float) -> Iterator[_Piece]:
    width = paper.shape.width
    for index, section in enumerate(paper.sections):
        bare, cost = replace(section, blocks=()), 0.0
        for place, block in enumerate(_parted(section.blocks)):
            heading = section_height(_continued(bare) if place else bare, width, 1)
            own = _SPLIT_FROM_PICTURE if place and isinstance(block, b.Pictures) else cost
            least, usual = height(block, width, tightest), height(block, width)
            if isinstance(block, b.ShownWork) and block.steps[0].number > 1:
                least = usual = height(block.steps[0], width - RULED_INDENT)
            yield _Piece(index, block, least, usual, heading, own)
            asks = any(isinstance(each, b.Part) for each in getattr(block, "blocks", (block,)))
            cost = _SPLIT if asks or cost == _SPLIT else _SPLIT_BEFORE_ANY_PART


def _parted(blocks: Iterable[b.Block]) -> Iterator[b.Block]:
    """Shown work may be longer than a page, so it can break between its steps."""
    for block in blocks:
        if isinstance(block, b.ShownWork):
            yield from (b.ShownWork((step,)) for step in block.steps)
        else:
            yield block


def _rejoined(blocks: Iterable[b.Block]) -> tuple[b.Block, ...]:
    joined: list[b.Block] = []
    for block in blocks:
        if isinstance(block, b.ShownWork) and joined and isinstance(joined[-1], b.ShownWork):
            joined[-1] = b.ShownWork(joined[-1].steps + block.steps)
        else:
            joined.append(block)
    return tuple(joined)


def _pages(pieces: Sequence[_Piece], first: float, full: float) -> list[Sequence[_Piece]]:
    """The breaks that cost least. The first page has `first` points of height, and may be left with none."""
    best: list[tuple[float, int]] = [(0.0, len(pieces))] * (len(pieces) + 1)

    def cheapest(start: int, space: float) -> tuple[float, int]:
        """The cost of all pages from this piece on, and where the first of them ends."""
        found, least, usual = (inf, start), 0.0, 0.0
        for end, piece in enumerate(pieces[start:], start + 1):
            heading = piece.heading if end == start + 1 or not piece.break_cost else 0
            least, usual = least + heading + piece.least, usual + heading + piece.usual
            if least > space and (end > start + 1 or (space < full and least <= full)):
                break
            after = pieces[end].break_cost if end < len(pieces) else 0
            if after and piece.section != pieces[start].section:
                # A problem starts under another only if its first part comes with it.
                after = after + _SPLIT_UNDER_ANOTHER if after == _SPLIT else inf
            empty = _EMPTY_PAGE * (max(space - usual, 0) / full) ** 2
            found = min(found, (1 + empty + after + best[end][0], end))
        return found

    for start in reversed(range(len(pieces))):
        best[start] = cheapest(start, full)
    cost, end = cheapest(0, first) if first > 0 else (inf, 0)
    if cost > 1 + _EMPTY_PAGE * (first / full) ** 2 + _HEADER_ALONE + best[0][0]:
        end = 0
    pages = [pieces[:end]]
    while end < len(pieces):
        pages.append(pieces[end : best[end][1]])
        end = best[end][1]
    return pages


def _filled(
    page: Sequence[b.Section], width: float, space: float, low: float, high: float
) -> list[b.Section]:
    """With its room to work stretched, between `low` and `high` times, to take up the space."""

    def fits(stretch: float) -> bool:
        return sum(section_height(section, width, stretch) for section in page) <= space

    if not fits(low):
        return [replace(each, blocks=_with_room(each.blocks, low)) for each in page]
    while high - low > 0.05:
        middle = (low + high) / 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return [replace(each, blocks=_with_room(each.blocks, low), whole=True) for each in page]


def _with_room(blocks: Sequence[b.Block], stretch: float) -> tuple[b.Block, ...]:
    def changed(block: b.Block) -> b.Block:
        if isinstance(block, b.Beside):
            return replace(block, blocks=_with_room(block.blocks, stretch))
        if isinstance(block, b.Part) and block.blank:
            return replace(block, blank=replace(block.blank, room=stretched(block.blank.room, stretch)))
        return block

    return tuple(map(changed, blocks))
