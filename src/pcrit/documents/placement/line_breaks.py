"""Where long mathematics breaks across lines. Widths are in ems."""

import re
from typing import NamedTuple

from pcrit.documents.placement.math_boxes import RELATIONS, Box, side_by_side, typeset
from pcrit.notation.math import Math, row, upright

TERMS = frozenset("+−")
SLASHED_QUANTITY = re.compile(r"(\d[\d.]{0,15}\u00a0\w{0,8}/[\w°]{1,8})")
"""An engine would break '7850 kg/m³' after its slash."""
_UNBROKEN = 12


class Line(NamedTuple):
    """Mathematics that is set with no break in it."""

    box: Box
    shows: Math


def _pieces(equation: Math, widest: float, display: bool = True) -> tuple[Math, ...]:
    """Where a line may break: before each relation, and in a side wider than `widest`, before each term."""
    return tuple(
        piece
        for side in split(equation, RELATIONS)
        for piece in (split(side, TERMS) if typeset(side, display).width > widest else [side])
    )


def inline_boxes(node: Math, display: bool = False) -> list[Line]:
    """Mathematics in a sentence, cut where a line may break. A space belongs between each two."""
    if (whole := typeset(node, display)).width <= _UNBROKEN:
        return [Line(whole, node)]
    first, *rest = _pieces(node, _UNBROKEN, display)
    opened = (row(upright(f"{piece.children[0].text} "), *piece.children[1:]) for piece in rest)
    return [
        Line(typeset(p, display), shown) for p, shown in zip((first, *opened), (first, *rest), strict=True)
    ]


def _lines(equation: Math, width: float) -> list[Line]:
    """A displayed equation broken to fit, with its equals signs under each other where there is room."""
    if (whole := typeset(equation)).width <= width:
        return [Line(whole, equation)]
    first, *rest = _pieces(equation, width - 4)
    result = [Line(typeset(first), first)]
    boxes = [typeset(piece, continued=True) for piece in rest]
    indent = result[0].box.width + result[0].box.overhang
    if indent > width / 3 or any(indent + box.width > width for box in boxes):
        indent = 1
    is_term = [piece.children[0].text not in RELATIONS for piece in rest]
    for piece, box, term, more_terms in zip(rest, boxes, is_term, [*is_term[1:], False], strict=False):
        # A side that must itself be broken starts on a line of its own.
        last = result[-1]
        if last.box.width + box.width <= width and (term or not more_terms or box is boxes[0]):
            result[-1] = Line(side_by_side([last.box, box]), row(last.shows, piece))
        else:
            result.append(Line(box.moved(indent + term), piece))
    return result


def fitted_lines(equation: Math, width: float) -> tuple[list[Line], float]:
    """With the scale to print them at: a line that cannot be broken to fit is shrunk."""
    lines = _lines(equation, width)
    return lines, min(1, width / max(1, *(line.box.width for line in lines)))


def split(node: Math, signs: frozenset[str]) -> list[Math]:
    """Rows, each after the first opening with one of the signs."""
    groups: list[list[Math]] = [[]]
    for child in node.children if node.kind == "row" else (node,):
        if (
            child.kind == "operator"
            and child.text in signs
            and groups[-1]
            and groups[-1][-1].kind != "operator"
        ):
            groups.append([])
        groups[-1].append(child)
    return [Math("row", "", tuple(group)) for group in groups]
