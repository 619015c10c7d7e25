"""Mathematics on one line of Unicode: π²EI/L_e²."""

from pcrit.notation.math import Math
from pcrit.units.unit import SUPERSCRIPTS

_TIGHT_OPERATORS = {"/", "′", "″", "!", "°", "(", ")", "[", "]", "|"}
_CLOSING = {"′", "″", "!", "°", ")", "]"}
_ROOT_SIGNS = {"": "√", "3": "∛", "4": "∜"}


def to_text(node: Math) -> str:
    match node.kind:
        case "space":
            return " "
        case "row":
            return _row(node.children)
        case "fraction":
            above, below = map(to_text, node.children)
            spaced = " / " if " " in above + below else "/"
            above = f"({above})" if _is_sum(node.children[0]) else above
            return above + spaced + _grouped(node.children[1], below)
        case "power":
            base, exponent = map(to_text, node.children)
            if exponent in ("′", "″", "°"):
                return base + exponent
            if exponent.removeprefix("−").isdecimal():
                return base + exponent.replace("−", "-").translate(SUPERSCRIPTS)
            return f"{base}^{_grouped(node.children[1], exponent)}"
        case "subscript":
            return f"{to_text(node.children[0])}_{to_text(node.children[1]).replace(' ', '')}"
        case "root":
            sign = _ROOT_SIGNS.get(node.text) or node.text.translate(SUPERSCRIPTS) + "√"
            return sign + _grouped(node.children[0], to_text(node.children[0]))
        case "brackets":
            return node.text[0] + to_text(node.children[0]) + node.text[1]
        case "bar":
            return to_text(node.children[0]) + "\u0304"
    return node.text


def _is_sum(node: Math) -> bool:
    return node.kind == "fraction" or any(
        child.kind == "operator" and child.text in "+−" for child in node.children if node.kind == "row"
    )


def _grouped(node: Math, text: str) -> str:
    return f"({text})" if node.kind in ("row", "fraction") else text


def _runs_on(node: Math, text: str, before: Math | None, after: Math | None) -> bool:
    """Whether a factor beside it would seem to lie in its fraction, under its root or in its exponent."""
    if node.kind == "fraction":
        return any(side and side.kind != "operator" for side in (before, after))
    if after is None or after.kind in ("operator", "space") or text[:1] in "∫∑":
        return False
    return not text.endswith(")") and (node.kind == "root" or (node.kind == "power" and "^" in text))


def _row(children: tuple[Math, ...]) -> str:
    pieces: list[str] = []
    for index, child in enumerate(children):
        text = to_text(child)
        before = children[index - 1] if index else None
        after = children[index + 1] if index + 1 < len(children) else None
        if child.kind == "operator":
            unary = text in "+−" and (
                before is None or (before.kind == "operator" and before.text not in _CLOSING)
            )
            if text == ",":
                text = ", "
            elif text not in _TIGHT_OPERATORS and not unary:
                text = f" {text} "
        elif _runs_on(child, text, before, after):
            text = f"({text})"
        # A subscript would run into the next letter, and a letter into a subscripted one.
        joins_letters = before is not None and not {before.kind, child.kind} & {"operator", "space"}
        if joins_letters and child.kind != "brackets" and ("_" in pieces[-1] or "_" in text[:3]):
            text = " " + text
        pieces.append(text)
    return "".join(pieces).replace("  ", " ").strip()
