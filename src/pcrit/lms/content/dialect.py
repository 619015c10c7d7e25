"""Prose, mathematics and pictures in the HTML that each learning system takes."""

import hashlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pcrit.documents.markup.mathml import to_mathml
from pcrit.documents.placement.line_breaks import TERMS, split
from pcrit.documents.placement.math_boxes import RELATIONS, typeset
from pcrit.figures.png_and_pdf import to_png
from pcrit.figures.sketch import Drawing
from pcrit.lms.content.tags import Content, Markup, escaped, joined, tag
from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Passage, Prose, Table, Words, pieces
from pcrit.notation.to_latex import to_latex
from pcrit.notation.to_text import to_text

Files = dict[str, bytes]
"""By name."""

_MATHML = "http://www.w3.org/1998/Math/MathML"
_PIXELS_PER_POINT = 1.5
_PHONE_WIDTH = 14
"""In ems: what a solution's box holds on a phone."""
_BREAKS = (RELATIONS, TERMS, frozenset("×"))
_SCROLLS = "display:inline-block;max-width:100%;overflow:auto hidden;vertical-align:middle;padding:.3em 0"
_CELL = "padding:.15em .7em;border-bottom:1px solid #999"
_TIGHT = frozenset("/′″!°%()[]|")
# The first sign of whatever MathJax or a learning system would take for a command.
_COMMAND = re.compile(r"\\(?=[][()]|begin|(?:eq)?ref|$)|\$(?=\$|[A-Z_-]+\$|$)|@(?=@)")
_SUBSCRIPTED = re.compile(r"\b([^\W\d_])_([A-Za-z0-9]+)")


@dataclass(frozen=True)
class Dialect:
    formula: Callable[[Math], Markup]
    picture_folder: str
    """What stands before a picture's name in its address."""
    png: bool = False
    styled: bool = True
    """Whether style attributes are allowed."""

    def style(self, rules: str) -> str | None:
        return rules if self.styled else None

    def prose(self, prose: Prose) -> Markup:
        return joined(_words(span) if isinstance(span, Words) else self.inline(span) for span in prose)

    def passage(self, passage: Passage) -> Markup:
        return joined(
            self._table(p) if isinstance(p, Table) else tag("p", self.prose(p)) for p in pieces(passage)
        )

    def _table(self, table: Table) -> Markup:
        def row(name: str, cells: tuple[Prose, ...]) -> Markup:
            styles = (self.style(f"{_CELL};text-align:{align}") for align in table.aligns)
            return tag("tr", (tag(name, self.prose(c), style=s) for c, s in zip(cells, styles, strict=True)))

        body = tag("tbody", row("th", table.rows[0]), (row("td", cells) for cells in table.rows[1:]))
        return tag("table", body, style=self.style("border-collapse:collapse;margin-bottom:1em"))

    def inline(self, node: Math) -> Markup:
        """Plain HTML where that will do: it needs no script, and stays readable in reports."""
        return _flat(node) if _is_flat(node) else self.wrapping(node)

    def equation(self, sides: tuple[Math, ...]) -> Markup:
        """A formula for each side, so that a long equation can wrap."""
        first, *rest = sides
        parts = [math.joined(sides[:2], "=") if rest else first]
        parts += [math.row(math.operator("="), side) for side in rest[1:]]
        return Markup(" ".join(map(self.wrapping, parts)))

    def wrapping(self, node: Math) -> Markup:
        """One formula cannot break, so a wide one is cut into several. What cannot be cut scrolls."""
        parts = (
            tag("span", self.formula(piece), style=_SCROLLS)
            if self.styled and _is_wide(piece)
            else self.formula(piece)
            for piece in _cut(node, _BREAKS)
        )
        return Markup(" ".join(parts))

    def picture(self, drawing: Drawing, files: Files) -> Markup:
        """Adds the file to `files`. It is named after what it shows, so the name tells nothing more."""
        svg = drawing.svg.encode()
        name = f"figure-{hashlib.sha256(svg).hexdigest()[:12]}.{'png' if self.png else 'svg'}"
        files[name] = to_png(drawing) if self.png else svg
        return tag(
            "img",
            src=self.picture_folder + name,
            alt=drawing.description,
            width=round(drawing.width * _PIXELS_PER_POINT),
            style=self.style("max-width:100%;height:auto"),
        )


def latex(node: Math) -> Markup:
    """Canvas starts MathJax for \\( but not for \\[."""
    source = to_latex(node)
    size = "\\displaystyle " if "\\frac" in source else ""
    return escaped(f"\\({size}{source}\\)")


def mathml(node: Math) -> Markup:
    return tag("math", tag("mstyle", Markup(to_mathml(node)), displaystyle="true"), xmlns=_MATHML)


def text(words: str) -> Markup:
    """A tag round the first sign of a command keeps it from being one."""
    return Markup(_COMMAND.sub(r"<span>\g<0></span>", escaped(words)))


def feedback_text(words: str) -> Markup:
    """With real subscripts, and no formula: Moodle's pop-over may not typeset one."""
    return Markup(_SUBSCRIPTED.sub(r"\1<sub>\2</sub>", text(words)))


def _is_wide(node: Math) -> bool:
    return typeset(node).width > _PHONE_WIDTH


def _cut(node: Math, breaks: tuple[frozenset[str], ...]) -> Iterator[Math]:
    """Before its relations; then, where that is not enough, before its terms and its factors."""
    if not breaks or not _is_wide(node):
        yield node
        return
    for index, piece in enumerate(split(node, breaks[0])):
        first, *rest = _cut(piece, breaks[1:])
        # With nothing before it, a minus would be spaced as a sign.
        yield math.row(math.SPACE, first) if index and breaks[0] is not RELATIONS else first
        yield from rest


def _words(span: Words) -> Markup:
    lines = Markup(text(span.text).replace("\n", tag("br")))
    lines = tag("em", lines) if "italic" in span.style else lines
    return tag("strong", lines) if "bold" in span.style else lines


def _is_flat(node: Math) -> bool:
    return node.kind not in ("fraction", "root", "bar") and all(map(_is_flat, node.children))


def _flat(node: Math) -> Markup:
    match node.kind:
        case "symbol":
            return tag("i", node.text)
        case "row":
            return joined(_spaced(node.children))
        case "power" if to_text(node.children[1]) in _TIGHT:
            return joined(map(_flat, node.children))
        case "power" | "subscript":
            base, script = map(_flat, node.children)
            return joined(base, tag("sup" if node.kind == "power" else "sub", script))
        case "brackets":
            return joined(node.text[0], _flat(node.children[0]), node.text[1])
    return text(to_text(node).replace(" ", "\u00a0"))


def _spaced(children: tuple[Math, ...]) -> Iterator[Content]:
    for index, child in enumerate(children):
        is_sign = child.text in ("+", "−") and (not index or children[index - 1].kind == "operator")
        if child.kind != "operator" or is_sign or child.text in _TIGHT:
            yield _flat(child)
        else:
            yield ", " if child.text == "," else f"\u00a0{child.text} "
