"""Typeset mathematics as a small tree."""

from typing import Literal, NamedTuple

Kind = Literal[
    "symbol",  # an italic letter, Latin or Greek
    "number",  # digits, perhaps grouped by spaces
    "operator",  # = + − × < ≥ , ′ and the like
    "text",  # upright: a unit, a function's name, a word in a subscript
    "space",  # a thin space, as between a number and its unit
    "row",  # children side by side
    "fraction",  # numerator, denominator
    "power",  # base, exponent
    "subscript",  # base, subscript
    "root",  # radicand; `text` is the index, empty for a square root
    "brackets",  # one child; `text` is the pair: "()", "[]", "{}", "⟨⟩" or "||"
    "bar",  # one child with a line over it
]


class Math(NamedTuple):
    kind: Kind
    text: str = ""
    children: tuple["Math", ...] = ()


SPACE = Math("space")


def symbol(text: str) -> Math:
    return Math("symbol", text)


def number(text: str) -> Math:
    return Math("number", text)


def operator(text: str) -> Math:
    return Math("operator", text)


def upright(text: str) -> Math:
    return Math("text", text)


def row(*children: Math) -> Math:
    """Children side by side, with rows inside it flattened."""
    flat: list[Math] = []
    for child in children:
        if child.kind == "row":
            flat.extend(child.children)
        else:
            flat.append(child)
    return flat[0] if len(flat) == 1 else Math("row", "", tuple(flat))


def fraction(numerator: Math, denominator: Math) -> Math:
    return Math("fraction", "", (numerator, denominator))


def power(base: Math, exponent: Math) -> Math:
    return Math("power", "", (base, exponent))


def subscript(base: Math, below: Math) -> Math:
    return Math("subscript", "", (base, below))


def root(radicand: Math, index: str = "") -> Math:
    return Math("root", index, (radicand,))


def brackets(inside: Math, pair: str = "()") -> Math:
    return Math("brackets", pair, (inside,))


def joined(items: "list[Math] | tuple[Math, ...]", sign: str) -> Math:
    """The items with an operator between each two: an equation, a list."""
    return row(*[node for item in items for node in (operator(sign), item)][1:])
