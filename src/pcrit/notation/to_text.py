"""Mathematics on one line of Unicode: π²EI/L_e²."""

from pcrit.notation.math import Math
from pcrit.quantities.units import SUPERSCRIPTS

_TIGHT_OPERATORS = {"/", "′", "″", "!", "°", "(", ")", "[", "]", "|"}
_ROOT_SIGNS = {"": "√", "3": "∛", "4": "∜"}


def to_text(node: Math) -> str:
    match node.kind:
        case "space":
            return " "
        case "row":
            return _row(node.children)
        case "fraction":
            above, below = node.children
            spaced = " / " if any(" " in to_text(side) for side in node.children) else "/"
            return (_grouped(above) if _is_sum(above) else to_text(above)) + spaced + _grouped(below)
        case "power":
            base, exponent = to_text(node.children[0]), to_text(node.children[1]).replace("−", "-")
            if exponent in ("′", "″", "°"):
                return base + exponent
            if exponent.lstrip("-").isdecimal():
                return base + exponent.translate(SUPERSCRIPTS)
            return f"{base}^{_grouped(node.children[1])}"
        case "subscript":
            return f"{to_text(node.children[0])}_{to_text(node.children[1]).replace(' ', '')}"
        case "root":
            sign = _ROOT_SIGNS.get(node.text) or node.text.translate(SUPERSCRIPTS) + "√"
            return sign + _grouped(node.children[0])
        case "brackets":
            return node.text[0] + to_text(node.children[0]) + node.text[1]
        case "bar":
            return to_text(node.children[0]) + "\u0304"
    return node.text


def _is_sum(node: Math) -> bool:
    return node.kind == "fraction" or any(
        child.kind == "operator" and child.text in "+−" for child in node.children if node.kind == "row"
    )


def _grouped(node: Math) -> str:
    return f"({to_text(node)})" if node.kind in ("row", "fraction") else to_text(node)


def _row(children: tuple[Math, ...]) -> str:
    pieces: list[str] = []
    for index, child in enumerate(children):
        text = to_text(child)
        before = children[index - 1] if index else None
        after = children[index + 1] if index + 1 < len(children) else None
        if child.kind == "operator":
            unary = text in "+−" and (before is None or before.kind == "operator")
            if text == ",":
                text = ", "
            elif text not in _TIGHT_OPERATORS and not unary:
                text = f" {text} "
        elif child.kind == "fraction" and any(n and n.kind != "operator" for n in (before, after)):
            text = f"({text})"
        # A subscript would run into the next letter, and a letter into a subscripted one.
        joins_letters = before is not None and not {before.kind, child.kind} & {"operator", "space"}
        if joins_letters and child.kind != "brackets" and ("_" in pieces[-1] or "_" in text[:3]):
            text = " " + text
        pieces.append(text)
    return "".join(pieces).strip()
