"""Blocks as the plain data that document.typ prints. Lengths are in points, and in ems inside mathematics."""

import base64
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from pcrit.documents import blocks as b
from pcrit.documents import measures as m
from pcrit.documents.content import Look
from pcrit.documents.fonts import foreign_characters
from pcrit.documents.heights import height
from pcrit.documents.line_breaks import SLASHED_QUANTITY, fitted_lines, inline_boxes
from pcrit.documents.typesetting import Box, Rule
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, plain

Data = dict[str, Any]

_LONG_WORD = re.compile(r"(\S{28,})")
_SYLLABLE = 4
_INNER_SVG = re.compile(r'href="data:image/svg\+xml;base64,([^"]+)"')


def document_data(document: b.Document, look: Look) -> Data:
    hand_in, formulas = document.hand_in, document.formula_sheet
    return {
        "page": {"size": m.PAGE_SIZES[look.paper], "margins": m.margins(look.paper)},
        "name": document.footer,
        "footer": _prose(plain(document.footer)),
        "title": _prose(plain(document.title)),
        "subtitle": _prose(plain(document.subtitle)),
        "logo": _picture(document.logo),
        "fields": [[label, _prose(plain(value))] for label, value in document.fields],
        "instructions": _prose(document.instructions),
        "hand_in": hand_in
        and {
            "invitation": hand_in.invitation,
            "url": hand_in.url,
            "shown": _prose(plain(hand_in.url)),
            "code": _picture(hand_in.code),
        },
        "sections": [
            {
                "label": section.label,
                "title": _prose(plain(section.title)),
                "points": section.points,
                "whole": section.whole,
                "new_page": section.new_page,
                "blocks": _blocks(section.blocks, m.TEXT_WIDTH),
            }
            for section in document.sections
        ],
        "formulas": formulas and _formula_sheet(formulas),
    }


def _blocks(blocks: Iterable[b.Block], width: float) -> list[Data]:
    return [{"kind": type(block).__name__, **_block(block, width)} for block in blocks]


def _block(block: b.Block, width: float) -> Data:
    match block:
        case b.Paragraph():
            return {"text": _prose(block.text), "whole": _fits(block, width)}
        case b.Heading():
            return {"text": block.text}
        case b.Pictures():
            return {"pictures": list(map(_picture, block.pictures))}
        case b.Beside():
            blocks = _blocks(block.blocks, width - block.width - m.PICTURE_GAP)
            return {"blocks": blocks, "rows": _blocks(block.rows, block.width), "width": block.width}
        case b.Facts():
            return {"rows": _labelled(block.rows), "label_width": block.label_width, "columns": block.columns}
        case b.Part():
            return {**_part(block), "whole": _fits(block, width)}
        case b.ShownWork():
            return {"steps": [_step(step, width - m.RULED_INDENT) for step in block.steps]}
        case b.Working():
            return {
                "title": block.title,
                "opening": _prose(block.opening),
                "steps": [_step(step, width) for step in block.steps],
                "conclusion": _blocks(block.conclusion, width),
            }
        case b.Answers():
            return {
                "title": block.title,
                "rows": _labelled(block.rows, display=True),
                "columns": block.columns,
            }
        case b.Note():
            lines = _equations(block.equations, width - m.RULED_INDENT - m.EQUATION_INDENT)
            said = {"tone": block.tone, "label": block.label, "text": _prose(block.text)}
            return {**said, "lines": lines, "whole": _fits(block, width)}
        case b.Marked():
            facts = _block(block.facts, width)
            return {"tone": block.tone, "verdict": block.verdict, "score": block.score, "facts": facts}


def _part(part: b.Part) -> Data:
    blank = part.blank
    return {
        "label": part.label,
        "prompt": _prose(part.prompt),
        "points": part.points,
        "columns": part.columns,
        "why_indent": part.why_indent,
        "options": [
            {
                "letter": option.letter,
                "text": _prose(option.text),
                "picture": _picture(option.picture),
                "right": option.right,
                "why": _prose(option.why),
            }
            for option in part.options
        ],
        "blank": blank
        and {
            "before": _prose(blank.before),
            "unit": blank.unit,
            "width": blank.width,
            "room": blank.room,
            "inset": blank.inset,
        },
    }


def _step(step: b.Step, width: float) -> Data:
    return {
        "tag": f"{step.number}.",
        "label": _prose(plain(step.label)),
        "answers": step.answers,
        "sentence": _prose(step.sentence),
        "lines": _equations(step.equations, width - m.INDENT - m.EQUATION_INDENT),
        "whole": _fits(step, width),
    }


def _fits(block: b.Block | b.Step, width: float) -> bool:
    """A block that Typst is told to keep whole would otherwise run off the foot of the page."""
    return height(block, width) < m.text_height("letter")


def _formula_sheet(sheet: b.FormulaSheet) -> Data:
    columns = [
        [{"title": group.title, "rows": _labelled(group.formulas, display=True)} for group in column]
        for column in sheet.columns
    ]
    return {"title": sheet.title, "columns": columns, "legend": _prose(sheet.legend)}


def _picture(picture: b.Picture | None) -> Data | None:
    if picture is None:
        return None
    # Typst leaves out the text of an SVG that lies inside another, as an author's own does.
    inner = _INNER_SVG.search(picture.svg)
    return {
        "svg": base64.b64decode(inner[1]).decode() if inner else picture.svg,
        "size": (picture.width, picture.height),
        "description": picture.description,
        "caption": _prose(picture.caption),
    }


def _labelled(rows: Iterable[tuple[str, Prose]], display: bool = False) -> list[Any]:
    return [[label, _prose(value, display)] for label, value in rows]


@lru_cache(maxsize=4096)
def _prose(prose: Prose, display: bool = False) -> list[Any]:
    """Each span is a string, [style, pieces that a line may break between], or mathematics."""
    spans: list[Any] = []
    for span in prose:
        if isinstance(span, Math):
            spans += _inline(span, display)
            continue
        for index, text in enumerate(SLASHED_QUANTITY.split(span.text)):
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
    return [span for box in inline_boxes(node, display) for span in (" ", _math(box, box.inline_height))][1:]


def _equations(equations: Iterable[Math], width: float) -> list[Data]:
    return [line for equation in equations for line in _display(equation, width)]


@lru_cache(maxsize=4096)
def _display(equation: Math, width: float) -> list[Data]:
    boxes, scale = fitted_lines(equation, width / m.TEXT_SIZE)
    return [{**_math(box, box.line_height), "scale": round(scale, 3)} for box in boxes]


def _math(box: Box, line_height: float) -> Data:
    """A mark is a gap to move by, plain text, [y, width, thickness] or [y, text, size, italic, grown]."""
    marks: list[Any] = []
    cursor = 0.0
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
    return {"marks": marks, "height": round(line_height, 2)}
