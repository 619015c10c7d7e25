"""A label's mathematics set on one line, as a single path."""

from functools import lru_cache
from typing import NamedTuple

from pcrit.figures.glyphs import EM, glyph
from pcrit.notation.math import Math, brackets

_SCRIPT = 0.72
_SPACED = {"=": 0.26, "<": 0.26, ">": 0.26, "≤": 0.26, "≥": 0.26, "≈": 0.26, "+": 0.18, "−": 0.18, "×": 0.18}


class Lettering(NamedTuple):
    """On the grid of `glyphs.EM`, from the left end of the baseline."""

    path: str
    width: int
    top: int
    bottom: int


@lru_cache(maxsize=4096)
def letter(label: Math) -> Lettering:
    line = _Line()
    line.set(label, 1.0, 0)
    return Lettering("".join(line.commands), max(line.x, line.ink_right), line.top, line.bottom)


def _italic(character: str) -> str:
    if character == "h":
        return "ℎ"  # Unicode keeps this one apart from the rest of the alphabet
    for first, last, italic_first in (("a", "z", 0x1D44E), ("A", "Z", 0x1D434), ("α", "ω", 0x1D6FC)):
        if first <= character <= last:
            return chr(italic_first + ord(character) - ord(first))
    return character


def _is_sum(node: Math) -> bool:
    return node.kind == "fraction" or any(child.text in ("+", "−") for child in node.children)


class _Line:
    def __init__(self) -> None:
        self.commands: list[str] = []
        self.x = self.ink_right = self.top = self.bottom = 0

    def set(self, node: Math, size: float, y: int) -> None:
        em, script = size * EM, round(max(size * _SCRIPT, 0.55), 2)
        match node.kind:
            case "symbol":
                self._write("".join(map(_italic, node.text)), size, y)
            case "space":
                self.x += round(0.2 * em)
            case "row":
                self._row(node.children, size, y)
            case "subscript":
                self.set(node.children[0], size, y)
                self.set(node.children[1], script, y + round(0.2 * em))
            case "power":
                self.set(node.children[0], size, y)
                self.x = max(self.x, self.ink_right)
                self.set(node.children[1], script, y - round(0.38 * em))
            case "fraction":
                above, below = node.children
                self.set(brackets(above) if _is_sum(above) else above, size, y)
                self._write("/", size, y)
                self.set(brackets(below) if below.kind in ("row", "fraction") else below, size, y)
            case "brackets":
                self._write(node.text[0], size, y)
                self.set(node.children[0], size, y)
                self._write(node.text[1], size, y)
            case "root":
                self._write(node.text, script, y - round(0.45 * em))
                self._radical(node.children[0], size, y)
            case "bar":
                left, top_so_far, self.top = self.x, self.top, 0
                self.set(node.children[0], size, y)
                self._rule(left + round(0.1 * em), self.top - round(0.14 * em), em)
                self.top = min(self.top, top_so_far)
            case _:
                self._write(node.text, size, y)

    def _row(self, children: tuple[Math, ...], size: float, y: int) -> None:
        for index, child in enumerate(children):
            binary = child.kind == "operator" and index > 0 and children[index - 1].kind != "operator"
            gap = round(_SPACED.get(child.text, 0) * EM) if binary and size == 1 else 0
            self.x += gap
            beside = children[max(index - 1, 0) : index] + children[index + 1 : index + 2]
            runs_on = child.kind == "fraction" and any(n.kind not in ("operator", "space") for n in beside)
            self.set(brackets(child) if runs_on else child, size, y)
            self.x += gap

    def _write(self, text: str, size: float, y: int) -> None:
        for character in text:
            contours, advance, right, top, bottom = glyph(" " if character.isspace() else character, size)
            x = self.x
            for start_x, start_y, rest in contours:
                self.commands.append(f"M{x + start_x} {y + start_y}{rest}")
            self.x, self.ink_right = x + advance, x + right
            self.top, self.bottom = min(self.top, y + top), max(self.bottom, y + bottom)

    def _radical(self, radicand: Math, size: float, y: int) -> None:
        em = size * EM
        tick = (
            (0, -0.3),
            (0.14, -0.38),
            (0.3, -0.02),
            (0.52, -0.92),
            (0.57, -0.92),
            (0.31, 0.14),
            (0.1, -0.3),
        )
        self.commands.append("M" + "L".join(f"{self.x + u * em:.0f} {y + v * em:.0f}" for u, v in tick) + "z")
        left = self.x + round(0.53 * em)
        self.x += round(0.6 * em)
        self.bottom = max(self.bottom, y + round(0.14 * em))
        self.set(radicand, size, y)
        self._rule(left, y - round(0.92 * em), em)

    def _rule(self, left: int, y: int, em: float) -> None:
        right, below = max(self.x, self.ink_right), y + round(0.05 * em)
        self.commands.append(f"M{left} {y}L{right} {y}L{right} {below}L{left} {below}z")
        self.top = min(self.top, y)
