"""Blocks as the plain data that document.typ prints. Lengths are in points, and in ems inside mathematics."""

import base64
import re
from collections.abc import Iterable
from dataclasses import fields
from functools import lru_cache
from typing import Any, NamedTuple

from pcrit.documents import blocks as b
from pcrit.documents import layout as m
from pcrit.documents.fonts.font_cache import foreign_characters
from pcrit.documents.fonts.missing_glyphs import with_plain_spaces
from pcrit.documents.placement.heights import column_widths, height
from pcrit.documents.placement.line_breaks import SLASHED_QUANTITY, Line, fitted_lines, inline_boxes
from pcrit.documents.placement.math_boxes import Rule
from pcrit.documents.readings import reading
from pcrit.documents.typst.retagging import JOINER
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words, plain
from pcrit.templates.formula_sheet import FormulaGroup

Data = dict[str, Any]

_LONG_WORD = re.compile(r"(\S{28,})")
_SYLLABLE = 4
_INNER_SVG = re.compile(r'href="data:image/svg\+xml;base64,([^"]+)"')


class _Room(NamedTuple):
    width: float
    height: float

    def less(self, width: float) -> "_Room":
        return _Room(self.width - width, self.height)


def document_data(document: b.Document) -> Data:
    shape = document.shape
    page: Data = {"size": shape.size, "margins": shape.margins, "footer_inset": shape.footer_inset}
    page["large"] = shape.large
    own = {"page": page, "name": document.footer, "stacks_fields": document.stacks_fields}
    return _block(document, _Room(shape.width, shape.height)) | own


def _block(block: Any, room: _Room) -> Data:
    """Each field under its own name, so that a new block needs nothing here."""
    own = _special(block, room)
    plain_fields = {f.name: _value(getattr(block, f.name), room) for f in fields(block) if f.name not in own}
    return {"kind": type(block).__name__, **plain_fields, **own}


def _value(value: Any, room: _Room) -> Any:
    if isinstance(value, tuple):
        is_prose = value and isinstance(value[0], Words | Math)
        return _prose(value) if is_prose else [_value(each, room) for each in value]
    if isinstance(value, b.Picture):
        return _picture(value)
    return value if value is None or isinstance(value, str | int | float) else _block(value, room)


def _special(block: Any, room: _Room) -> Data:
    """What depends on the room, and users' own text, whose long words must be able to break."""
    match block:
        case b.Paragraph() | b.Part() | b.CheckedLine():
            return {"whole": _fits(block, room)}
        case b.Step() | b.Note():
            width = (
                room.width - (m.INDENT if isinstance(block, b.Step) else m.RULED_INDENT) - m.EQUATION_INDENT
            )
            lines = [line for equation in block.equations for line in _display(equation, width)]
            return {"label": _prose(plain(block.label)), "equations": lines, "whole": _fits(block, room)}
        case b.Table():
            return {"widths": column_widths(block, room.width), "whole": _fits(block, room)}
        case b.Beside():
            return {"blocks": _value(block.blocks, room.less(block.width + m.PICTURE_GAP))}
        case b.ShownWork():
            return {"steps": _value(block.steps, room.less(m.RULED_INDENT))}
        case b.Answers():
            return {"rows": _displayed(block.rows)}
        case FormulaGroup():
            return {"formulas": _displayed(block.formulas), "printed_from": None}
        case b.Section():
            return {"title": _prose(plain(block.title))}
        case b.HandIn():
            return {"shown": _prose(plain(block.url))}
        case b.Document():
            texts = {name: _prose(plain(getattr(block, name))) for name in ("title", "subtitle", "footer")}
            return {**texts, "fields": [[label, _prose(plain(value))] for label, value in block.fields]}
    return {}


def _fits(block: b.Block | b.Step, room: _Room) -> bool:
    """A block that Typst is told to keep whole would otherwise run off the foot of the page."""
    return height(block, room.width) < room.height


def _picture(picture: b.Picture) -> Data:
    # Typst leaves out the text of an SVG that lies inside another, as an author's own does.
    inner = _INNER_SVG.search(picture.svg)
    return {
        "svg": base64.b64decode(inner[1]).decode() if inner else picture.svg,
        "size": (picture.width, picture.height),
        "description": picture.description.strip() or "A picture",
        "caption": _prose(picture.caption),
    }


def _displayed(rows: Iterable[tuple[str, Prose]]) -> list[Any]:
    return [[label, _prose(value, True)] for label, value in rows]


@lru_cache(maxsize=4096)
def _prose(prose: Prose, display: bool = False) -> list[Any]:
    """Each span is a string, [style, pieces that a line may break between], or mathematics."""
    spans: list[Any] = []
    for span in prose:
        if isinstance(span, Math):
            spans += _inline(span, display)
            continue
        for index, text in enumerate(SLASHED_QUANTITY.split(with_plain_spaces(span.text))):
            if index % 2 and span.style == "plain":
                spans.append({"marks": [text], "height": 0})
            elif span.style == "plain" and not _LONG_WORD.search(text):
                spans.append(text)
            else:
                spans.append([span.style, _breakable(text)])
    return spans


def _breakable(text: str) -> list[str]:
    """Typst would let a very long word run off the page."""
    parts = _LONG_WORD.split(text)
    pieces = parts[:1]
    for word, after in zip(parts[1::2], parts[2::2], strict=True):
        if foreign_characters(word):  # other scripts join their letters, or break by rules of their own
            pieces[-1] += word + after
            continue
        pieces += [word[start : start + _SYLLABLE] for start in range(0, len(word), _SYLLABLE)]
        pieces[-1] += after
    return pieces


@lru_cache(maxsize=8192)
def _inline(node: Math, display: bool) -> list[Any]:
    lines = inline_boxes(node, display)
    return [span for line in lines for span in (" ", _math(line, line.box.inline_height))][1:]


@lru_cache(maxsize=4096)
def _display(equation: Math, width: float) -> list[Data]:
    lines, scale = fitted_lines(equation, width / m.TEXT_SIZE)
    return [{**_math(line, line.box.line_height), "scale": round(scale, 3)} for line in lines]


def _math(line: Line, line_height: float) -> Data:
    """A mark is a gap to move by, plain text, [y, width, thickness] or [y, text, size, italic, grown]."""
    marks: list[Any] = []
    box, cursor = line.box, 0.0
    for mark in box.marks:
        if abs(mark.x - cursor) > 0.004:
            marks.append(round(float(mark.x - cursor), 3))
        cursor = mark.x + mark.width
        if isinstance(mark, Rule):
            marks.append([round(mark.y, 3), round(mark.width, 3), round(mark.thickness, 3)])
        elif mark.y or mark[4:] != (1, False, 0):
            marks.append([round(mark.y, 3), mark.text, round(mark.size, 3), mark.italic, mark.grown])
        else:
            marks.append(mark.text)
    if (gap := box.width + box.overhang - cursor) > 0.07:
        marks.append(round(float(gap), 3))
    return {"marks": marks, "height": round(line_height, 2), "read": JOINER.join(reading(line.shows))}
