"""Mathematics set as placed runs of text and rules, for a page that has no layout of its own for it.

Lengths are in ems of the surrounding text, with y upwards from the baseline.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from pcrit.documents.fonts.font_cache import metrics
from pcrit.documents.fonts.font_family import UNSEEN_SET
from pcrit.documents.layout import LINE_HEIGHT
from pcrit.notation.math import Math, operator, row
from pcrit.notation.prose import Prose
from pcrit.units.unit import SUPERSCRIPTS

AXIS = 0.26
RELATIONS = frozenset("=<>≤≥≠≈≪≫∝⇒→")
_SPACED = RELATIONS | frozenset("+−±∓×·⋅÷")
_RULE = 0.05
_SCRIPT = 0.72
_UNKNOWN = (1.0, 0.8, 0.2, 0.0, 1.0)  # a character that another font will supply


class Run(NamedTuple):
    x: float
    y: float
    width: float
    text: str
    size: float
    italic: bool = False
    grown: int = 0
    """The stylistic set that holds this size of bracket or radical, or that hides the text."""


class Rule(NamedTuple):
    """`y` is its lower edge."""

    x: float
    y: float
    width: float
    thickness: float


class Box(NamedTuple):
    width: float
    height: float
    depth: float
    marks: tuple[Run | Rule, ...] = ()
    overhang: float = 0
    """How far the last letter leans out past `width`."""

    def moved(self, x: float, y: float = 0) -> "Box":
        return Box(self.width + x, self.height + y, self.depth - y, _moved(self.marks, x, y), self.overhang)

    @property
    def line_height(self) -> float:
        """That clears the box, a line being centred on the axis."""
        return max(2 * max(self.height - AXIS, self.depth + AXIS) + 0.1, LINE_HEIGHT)

    @property
    def inline_height(self) -> float:
        """A paragraph looks better when its lines are parted only for what would touch."""
        return self.line_height if self.line_height > LINE_HEIGHT + 0.2 else LINE_HEIGHT


def _moved(marks: tuple[Run | Rule, ...], x: float, y: float) -> tuple[Run | Rule, ...]:
    return tuple([type(mark)(mark[0] + x, mark[1] + y, *mark[2:]) for mark in marks])


@lru_cache(maxsize=16384)
def typeset(node: Math, display: bool = True, size: float = 1, continued: bool = False) -> Box:
    """Outside a `display`, fractions are small. A sign that opens a `continued` row is spaced as infix."""
    children = node.children
    match node.kind:
        case "row":
            return _row(children, display, size, continued)
        case "space":
            return _text(" ", size)
        case "fraction":
            return _fraction(children[0], children[1], display, size)
        case "power" | "subscript":
            return _scripts(node, display, size)
        case "root":
            radicand = typeset(children[0], display, size)
            return _root(_spelled(radicand, size, "", _is_compound(children[0])), node.text, size)
        case "brackets":
            inside = typeset(children[0], display, size)
            return side_by_side(
                [_bracket(node.text[0], inside, size), inside, _bracket(node.text[1], inside, size)]
            )
        case "bar":
            base = typeset(children[0], display, size)
            rule = Rule(0.12 * size, base.height + 0.1 * size, base.width - 0.1 * size, _RULE * size)
            return base._replace(height=rule.y + rule.thickness, marks=(*base.marks, rule))
    return _text(node.text, size, italic=node.kind == "symbol")


@lru_cache(maxsize=16384)
def text_width(text: str) -> float:
    face = metrics()["Regular"]
    return float(sum([face.get(character, _UNKNOWN)[0] for character in text]))


def prose_width(prose: Prose) -> float:
    """On one line."""
    return sum(
        typeset(span, False).width if isinstance(span, Math) else text_width(span.text) for span in prose
    )


@lru_cache(maxsize=16384)
def _text(text: str, size: float, italic: bool = False) -> Box:
    text = text.replace("\u00a0", " ").replace("\u202f", " ").replace("\u2009", " ")
    face = metrics()["Italic" if italic else "Regular"]
    extents = [face.get(character, _UNKNOWN) for character in text]
    if not extents:
        return Box(0, 0, 0)
    advances, heights, depths, lefts, rights = zip(*extents, strict=True)
    width = sum(advances) * size
    lead = -lefts[0] * size if italic and lefts[0] < -0.05 else 0  # the tail of an f
    overhang = max(rights[-1] - advances[-1], 0) * size if italic else 0
    run = Run(lead, 0, width, text, size, italic)
    return Box(lead + width, max(heights) * size, max(depths) * size, (run,), overhang)


def side_by_side(boxes: Sequence[Box]) -> Box:
    """Runs that touch and match are merged, since each run costs the PDF engine a layout."""
    marks: list[Run | Rule] = []
    x = overhang = height = depth = 0.0
    for box in boxes:
        first = box.marks[0] if box.marks else None
        if overhang > 0.15 or not (isinstance(first, Run) and (first.italic or first.text[0] == " ")):
            x += overhang
        marks += _moved(box.marks, x, 0) if x else box.marks
        x, overhang = x + box.width, box.overhang
        height, depth = max(height, box.height), max(depth, box.depth)
    return Box(x, height, depth, _merged(marks), overhang)


def _merged(marks: list[Run | Rule]) -> tuple[Run | Rule, ...]:
    merged = marks[:1]
    for mark in marks[1:]:
        last = merged[-1]
        touches = last.y == mark.y and abs(last.x + last.width - mark.x) < 1e-6
        if touches and isinstance(last, Run) and isinstance(mark, Run) and last[4:] == mark[4:]:
            merged[-1] = Run(last.x, last.y, last.width + mark.width, last.text + mark.text, *last[4:])
        else:
            merged.append(mark)
    return tuple(merged)


def _row(children: tuple[Math, ...], display: bool, size: float, continued: bool) -> Box:
    boxes, upright_text = [], ""
    for index, child in enumerate(children):
        if child.kind in ("number", "text"):
            upright_text += child.text
        elif child.kind == "space":
            upright_text += " " if index and not upright_text.endswith(" ") else ""
        elif child.kind == "operator":
            is_infix = _ends_a_term(children[index - 1]) if index else continued
            upright_text += _spaced(child.text, is_infix) if size > _SCRIPT else child.text
        else:
            boxes += [_text(upright_text, size)] if upright_text else []
            boxes.append(typeset(child, display, size))
            upright_text = ""
    return side_by_side([*boxes, _text(upright_text, size)] if upright_text else boxes)


def _spaced(sign: str, is_infix: bool) -> str:
    if sign in _SPACED and is_infix:
        return f" {sign} "
    return f"{sign} " if sign in RELATIONS or sign in (",", ";") else sign


def _ends_a_term(node: Math) -> bool:
    return node.text in "′″°%!)]|" if node.kind == "operator" else not node.text.endswith(" ")


def _is_compound(node: Math) -> bool:
    return node.kind in ("row", "fraction")


def _spelled(box: Box, size: float, before: str, bracketed: bool, after: str = "") -> Box:
    """With unseen signs that say what its place does, for programs that read a PDF's letters and no more."""
    opening, closing = (before + "(" * bracketed, ")" * bracketed + after)
    first, last = (
        (Run(x, 0, 0, signs, size, False, UNSEEN_SET),) if signs else ()
        for x, signs in ((0, opening), (box.width, closing))
    )
    return box._replace(marks=(*first, *box.marks, *last))


def _fraction(numerator: Math, denominator: Math, display: bool, size: float) -> Box:
    inner = size if display else max(size * 0.8, 0.6)
    above, below = typeset(numerator, False, inner), typeset(denominator, False, inner)
    is_sum = any(each.kind == "operator" and each.text in "+−" for each in numerator.children)
    above = _spelled(above, inner, "", is_sum or numerator.kind == "fraction", "/")
    below = _spelled(below, inner, "", _is_compound(denominator))
    width = max(above.width + above.overhang, below.width + below.overhang) + 0.16 * size
    axis, gap, margin = AXIS * size, (0.15 if display else 0.1) * size, 0.08 * size
    up = axis + gap + max(above.depth, (0.26 if display else 0.08) * inner)
    down = axis - gap - max(below.height, (0.8 if display else 0.66) * inner)
    above = above.moved(margin + (width - above.width - above.overhang) / 2, up)
    below = below.moved(margin + (width - below.width - below.overhang) / 2, down)
    rule = Rule(margin, axis - _RULE * size / 2, width, _RULE * size)
    return Box(width + 2 * margin, above.height, below.depth, (*above.marks, rule, *below.marks))


def _scripts(node: Math, display: bool, size: float) -> Box:
    """A power, a subscript, or the two stacked on one base."""
    base, script = node.children
    upper, lower = (script, None) if node.kind == "power" else (None, script)
    if upper and base.kind == "subscript":
        base, lower = base.children
    box = typeset(base, display, size)
    small = max(size * _SCRIPT, 0.55)
    rise = max(box.height - 0.76 * size, 0)
    if upper and upper.kind == "number" and upper.text.isdecimal():
        # The font's own superior figures: they match the ones in units, and read back as exponents.
        above = _text(upper.text.translate(SUPERSCRIPTS), size)
        if not lower and not rise:
            return side_by_side([box, above])
        above = above.moved(box.width + box.overhang, max(rise, 0.03 * size if lower else 0))
    elif upper:
        above = _spelled(typeset(_slashed(upper), False, small), small, "^", _is_compound(upper))
        above = above.moved(box.width + box.overhang + 0.03 * size, rise + 0.38 * size)
    else:
        above = Box(0, 0, 0)
    below = Box(0, 0, 0)
    if lower:
        drop = max((0.26 if upper else 0.2) * size, box.depth - 0.1 * size)
        tuck = 0.06 * size if base.text in tuple("PFTVWY") else 0
        below = typeset(lower, False, small).moved(box.width - tuck, -drop)
    return Box(
        max(above.width + above.overhang, below.width + below.overhang) + 0.04 * size,
        max(box.height, above.height),
        max(box.depth, below.depth),
        (*box.marks, *below.marks, *above.marks),
    )


def _slashed(exponent: Math) -> Math:
    """A stacked fraction is too small to read in an exponent."""
    if exponent.kind == "fraction" and not any(side.children for side in exponent.children):
        return row(exponent.children[0], operator("/"), exponent.children[1])
    return exponent


def _grown(sign: str, span: float, size: float, stretch: float = 1) -> Box:
    """The smallest form of a bracket or radical that is `span` tall when enlarged by up to `stretch`."""
    forms = metrics()["grown"].get(sign) or [metrics()["Regular"][sign]]
    index = next(
        (n for n, form in enumerate(forms) if (form[1] + form[2]) * size * stretch >= span), len(forms) - 1
    )
    advance, height, depth, *_ = forms[index]
    size = max(size, span / (height + depth))
    return Box(
        advance * size, height * size, depth * size, (Run(0, 0, advance * size, sign, size, False, index),)
    )


def _bracket(sign: str, inside: Box, size: float) -> Box:
    reach = max(inside.height - AXIS * size, inside.depth + AXIS * size)
    if reach <= 0.72 * size:
        return _text(sign, size)
    if sign == "|":
        rule = Rule(0.12 * size, AXIS * size - reach, _RULE * size, 2 * reach)
        return Box(0.3 * size, rule.y + rule.thickness, -rule.y, (rule,))
    box = _grown(sign, 1.85 * reach, size)
    return box.moved(0.08 * size if sign in "([{" else 0, AXIS * size - (box.height - box.depth) / 2)


def _root(radicand: Box, index: str, size: float) -> Box:
    thickness = 0.068 * size  # that of the radical's own stroke
    needed = radicand.height + radicand.depth + 0.1 * size + thickness
    sign = _grown("√", needed, size, stretch=1.15)
    spare = sign.height + sign.depth - needed
    top = radicand.height + 0.1 * size + thickness + min(spare / 2, 0.2 * size)
    sign = sign.moved(0, top - sign.height)
    marks = sign.marks
    if index:
        label = _text(index, 0.6 * size)
        sign = sign.moved(max(label.width - 0.4 * size, 0))
        marks = (*label.moved(0.08 * size, 0.62 * (sign.height + sign.depth) - sign.depth).marks, *sign.marks)
    width = radicand.width + radicand.overhang + 0.06 * size
    rule = Rule(sign.width, top - thickness, width, thickness)
    return Box(
        sign.width + width + 0.06 * size,
        top,
        max(sign.depth, radicand.depth),
        (*marks, rule, *radicand.moved(sign.width).marks),
    )
