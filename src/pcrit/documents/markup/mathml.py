"""Mathematics as MathML, which browsers lay out and screen readers speak."""

import re
from functools import lru_cache
from html import escape

from markupsafe import Markup

from pcrit.documents.placement.line_breaks import TERMS, split
from pcrit.documents.placement.math_boxes import RELATIONS, text_width
from pcrit.notation.math import Math

_PHONE_WIDTH = 20  # ems
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
_RAISED = re.compile(r"([^\W⁰¹²³⁴⁵⁶⁷⁸⁹]+)(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_TAGS = {"fraction": "mfrac", "power": "msup", "subscript": "msub", "row": "mrow"}
_TIGHT = frozenset("/′″°%|()[]")


@lru_cache(maxsize=8192)
def inline(node: Math, display: bool = False) -> Markup:
    """A <math> element cannot break across lines, so a long one is cut into several."""
    pieces = [to_mathml(node)] if _width(node) < _PHONE_WIDTH / 2 else [each for each, _ in _pieces(node)]
    opening = '<math displaystyle="true">' if display else "<math>"
    return Markup("<wbr>".join([f"{opening}{piece}</math>" for piece in pieces]))


@lru_cache(maxsize=4096)
def display(equation: Math, width: float = 0) -> Markup:
    """A browser finds the `width` itself: sides wrap, and a wide one shrinks, then scrolls."""
    sides = _pieces(equation)
    maths = "".join([f'<math displaystyle="true" style="--ems:{ems}">{side}</math>' for side, ems in sides])
    scrolls = ' tabindex="0"' if max(ems for _, ems in sides) > 1.1 * _PHONE_WIDTH else ""
    return Markup(f'<div class="equation"{scrolls}>{maths}</div>')


@lru_cache(maxsize=16384)
def to_mathml(node: Math) -> str:
    """One element, to go inside <math>."""
    parts = [to_mathml(child) for child in node.children]
    text = escape(node.text)
    match node.kind:
        case "symbol":
            return f"<mi>{text}</mi>"
        case "number":
            return _token("mn", node.text)
        case "text":
            return _token("mtext", node.text)
        case "operator":
            tight = ' stretchy="false" lspace="0" rspace="0"' if node.text in _TIGHT else ""
            return f"<mo{tight}>{text}</mo>"
        case "space":
            return '<mspace width="0.22em"></mspace>'
        case "root":
            return f"<mroot>{parts[0]}<mn>{text}</mn></mroot>" if text else f"<msqrt>{parts[0]}</msqrt>"
        case "brackets":
            fixed = "" if _is_tall(node.children[0]) else ' stretchy="false"'
            opening, closing = (f'<mo{fixed} lspace="0" rspace="0">{escape(sign)}</mo>' for sign in node.text)
            return f"<mrow>{opening}{parts[0]}{closing}</mrow>"
        case "bar":
            return f'<mover accent="true">{parts[0]}<mo stretchy="false">¯</mo></mover>'
        case "power" if node.children[0].kind == "subscript":
            return f"<msubsup>{''.join(map(to_mathml, node.children[0].children))}{parts[1]}</msubsup>"
    return f"<{_TAGS[node.kind]}>{''.join(parts)}</{_TAGS[node.kind]}>"


def _pieces(equation: Math) -> list[tuple[str, int]]:
    """What a line may break between, each with its width in ems."""
    return [piece for side in split(equation, RELATIONS) for piece in _side(side)]


@lru_cache(maxsize=8192)
def _side(side: Math) -> list[tuple[str, int]]:
    pieces = split(side, TERMS) if _width(side) > _PHONE_WIDTH else [side]
    return [("".join(map(to_mathml, piece.children)), round(_width(piece) * 1.06 + 1)) for piece in pieces]


@lru_cache(maxsize=16384)
def _width(node: Math) -> float:
    """Near enough, in ems, and far quicker than setting it."""
    parts = [_width(child) for child in node.children]
    match node.kind:
        case "fraction":
            return max(parts) + 0.3
        case "power" | "subscript":
            return parts[0] + 0.72 * parts[1]
        case "root" | "brackets":
            return parts[0] + (1.2 if _is_tall(node) else 0.8)
        case "operator":
            return text_width(node.text) + (0 if node.text in _TIGHT else 0.5)
    return sum(parts) + text_width(" " if node.kind == "space" else node.text)


def _is_tall(node: Math) -> bool:
    inside = node.children[:1] if node.kind in ("power", "subscript") else node.children
    return node.kind in ("fraction", "root") or any(map(_is_tall, inside))


def _token(tag: str, text: str) -> str:
    """'mm⁴' and '10³' become real powers, to match those around them."""

    def token(part: str) -> str:
        kept = escape(part).replace(" ", "\u00a0")  # MathML drops the spaces at a token's ends
        return f"<{tag}>{kept}</{tag}>" if part else ""

    *found, tail = _RAISED.split(text)
    if not found:
        return token(tail) or "<mrow></mrow>"
    powers = (
        f"{token(before)}<msup>{token(base)}<mn>{raised.translate(_LOWERED)}</mn></msup>"
        for before, base, raised in zip(found[::3], found[1::3], found[2::3], strict=True)
    )
    return f"<mrow>{''.join(powers)}{token(tail)}</mrow>"
