"""Mathematics as a few shifted spans. WeasyPrint has no MathML, and its time goes by the number of boxes."""

from functools import lru_cache
from html import escape

from markupsafe import Markup

from pcrit.documents.layout import LINE_HEIGHT, TEXT_SIZE
from pcrit.documents.placement.line_breaks import fitted_lines, inline_boxes
from pcrit.documents.placement.math_boxes import Box, Rule
from pcrit.documents.readings import reading
from pcrit.notation.math import Math


@lru_cache(maxsize=8192)
def inline(node: Math, display: bool = False) -> Markup:
    spans = []
    for box, shown in inline_boxes(node, display):
        tall = f' style="line-height:{box.inline_height:.2f}"' if box.inline_height > LINE_HEIGHT else ""
        spans.append(f'<span class="set"{_read(shown)}{tall}>{_marks(box)}</span>')
    return Markup(" ".join(spans))


@lru_cache(maxsize=4096)
def display(equation: Math, width: float) -> Markup:
    """`width` is in points."""
    lines, scale = fitted_lines(equation, width / TEXT_SIZE)
    shrunk = f";font-size:{scale:.3f}em" if scale < 1 else ""
    return Markup(
        "".join(
            f'<div class="set line"{_read(shown)} style="line-height:{box.line_height:.2f}{shrunk}">'
            f"{_marks(box)}</div>"
            for box, shown in lines
        )
    )


def _read(node: Math) -> str:
    spoken, text = map(escape, reading(node))
    return f' role="math" aria-label="{spoken}" data-text="{text}"'


def _marks(box: Box) -> str:
    spans = []
    cursor = 0.0
    for mark in box.marks:
        size = 1 if isinstance(mark, Rule) else mark.size
        style = f"margin-left:{(mark.x - cursor) / size:.3f}em;" if abs(mark.x - cursor) > 0.004 else ""
        style += f"vertical-align:{mark.y / size:.3f}em;" if mark.y else ""
        cursor = mark.x + mark.width
        if isinstance(mark, Rule):
            spans.append(
                f'<u style="{style}width:{mark.width:.3f}em;border-top-width:{mark.thickness:.3f}em"></u>'
            )
            continue
        style += f"font-size:{size:.3f}em;" if size != 1 else ""
        style += f"font-feature-settings:'ss{mark.grown:02}'" if mark.grown else ""
        tag, attribute = "i" if mark.italic else "span", f' style="{style}"' if style else ""
        text = escape(mark.text)
        spans.append(f"<{tag}{attribute}>{text}</{tag}>" if style or mark.italic else text)
    if (gap := box.width + box.overhang - cursor) > 0.07:
        spans.append(f'<span style="margin-left:{gap:.3f}em"></span>')
    return "".join(spans)
