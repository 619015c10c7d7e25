"""A printed paper's pages: as many whole problems as fit on each, and the rest of it as room to work."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pcrit.documents import blocks as b
from pcrit.documents.handout import RenderOptions
from pcrit.documents.layout import text_height
from pcrit.documents.placement.heights import header_height, section_height, stretched

_TIGHTEST = 0.65
_ROOMIEST = 6.0
_SLACK = 16  # points, since heights are estimates
_RESIZING_RULE = re.compile(r"font|line-height|spacing|margin|padding|content|@page", re.IGNORECASE)


def paged(paper: b.Document, look: RenderOptions) -> b.Document:
    if look.engine == "weasyprint" and _RESIZING_RULE.search(look.css):
        # Heights are unknown now, so WeasyPrint alone decides what fits.
        sections = [replace(section, whole=index > 0) for index, section in enumerate(paper.sections)]
        return replace(paper, sections=tuple(sections))
    page_height = text_height(look.paper) - _SLACK
    space = page_height - header_height(paper)
    sections, waiting = [], list(paper.sections)
    while waiting:
        count = 1
        while count < len(waiting) and _height(waiting[: count + 1], _TIGHTEST) <= space:
            count += 1
        page, waiting = waiting[:count], waiting[count:]
        if _height(page, _TIGHTEST) <= space:
            stretch = _stretch_to_fill(page, space)
            page = [replace(each, blocks=_with_room(each.blocks, stretch), whole=True) for each in page]
        sections += [replace(page[0], new_page=bool(sections), whole=False), *page[1:]]
        space = page_height
    return replace(paper, sections=tuple(sections))


def _height(sections: Sequence[b.Section], stretch: float) -> float:
    return sum(section_height(section, stretch) for section in sections)


def _stretch_to_fill(sections: Sequence[b.Section], space: float) -> float:
    low, high = _TIGHTEST, _ROOMIEST
    while high - low > 0.05:
        middle = (low + high) / 2
        low, high = (middle, high) if _height(sections, middle) <= space else (low, middle)
    return low


def _with_room(blocks: Sequence[b.Block], stretch: float) -> tuple[b.Block, ...]:
    def changed(block: b.Block) -> b.Block:
        if isinstance(block, b.Beside):
            return replace(block, blocks=_with_room(block.blocks, stretch))
        if isinstance(block, b.Part) and block.blank:
            return replace(block, blank=replace(block.blank, room=stretched(block.blank.room, stretch)))
        return block

    return tuple(map(changed, blocks))
