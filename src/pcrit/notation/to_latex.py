"""Mathematics as LaTeX, for MathJax and for programs."""

import re

from pcrit.notation.math import Math
from pcrit.notation.symbols import GREEK

_COMMANDS = {letter: rf"\{name} " for name, letter in GREEK.items()} | {
    "ε": r"\varepsilon ",
    "φ": r"\varphi ",
    "∂": r"\partial ",
    "∫": r"\int ",
    "∑": r"\sum ",
    "−": "-",
    "×": r"\times ",
    "·": r"\cdot ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "≈": r"\approx ",
    "<": r"\lt ",
    ">": r"\gt ",
    "⟨": r"\langle ",
    "⟩": r"\rangle ",
    "′": "'",
    "″": "''",
    "°": r"{}^\circ ",
    " ": r"\,",
    "\u00a0": r"\,",
    "\\": r"\backslash ",
    "~": r"\sim ",
    "^": r"\wedge ",
    **{sign: f"\\{sign}" for sign in "{}%$&#_"},
}
_ESCAPES = str.maketrans(_COMMANDS)
_LOWERED = {raised: plain for plain, raised in zip("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True)}
_RAISED = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)")


def to_latex(node: Math) -> str:
    parts = [to_latex(child) for child in node.children]
    match node.kind:
        case "space":
            return r"\,"
        case "row":
            return "".join(parts)
        case "fraction":
            return rf"\frac{{{parts[0]}}}{{{parts[1]}}}"
        case "power":
            base = f"{{{parts[0]}}}" if node.children[0].kind in ("power", "row") else parts[0]
            return f"{base}^{{{parts[1]}}}"
        case "subscript":
            return f"{parts[0]}_{{{parts[1]}}}"
        case "root":
            return rf"\sqrt{f'[{node.text}]' if node.text else ''}{{{parts[0]}}}"
        case "brackets":
            opening, closing = (sign.translate(_ESCAPES) for sign in node.text)
            return rf"\left{opening}{parts[0]}\right{closing}"
        case "bar":
            return rf"\bar{{{parts[0]}}}"
        case "text":
            return rf"\mathrm{{{_escaped(node.text)}}}"
    return _escaped(node.text)


def _escaped(text: str) -> str:
    return _RAISED.sub(
        lambda raised: "{}^{" + "".join(_LOWERED[c] for c in raised[0]) + "}",
        text.translate(_ESCAPES),
    )
