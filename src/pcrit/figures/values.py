"""A figure's values, as far as this reader may know them."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache

from pcrit.errors import PcritError, quoted, suggest
from pcrit.figures.sketch import text_width
from pcrit.notation.math import Math, brackets, operator, row
from pcrit.notation.symbols import symbol_for
from pcrit.notation.to_text import to_text
from pcrit.units.quantity import Quantity

VIEWS = ("whole", "free-body")
_EQUALS = operator("=")
_WIDEST_LABEL = 130.0
text_of = lru_cache(maxsize=4096)(to_text)


@dataclass(frozen=True, slots=True)
class Shown:
    """A named value: a number, or a word such as 'fixed-free'."""

    name: str
    label: str
    symbol: Math
    value: Quantity | str
    typeset: Math | None = None
    """The value as mathematics; None for a word, and for a given that stays a symbol."""
    stated: bool = True
    """Whether the question states it. A paper labels any other value with its symbol alone."""


def equation(left: Math, right: Math) -> Math:
    return row(left, _EQUALS, right)


@lru_cache(maxsize=256)
def _withheld(symbol: Math) -> Shown:
    return Shown("", "", symbol, "", stated=False)


def listed(*labels: Math | None) -> str:
    """The closing sentence of a description."""
    texts = [text_of(label) for label in labels if label]
    return f" Labels: {'; '.join(texts)}." if texts else ""


@dataclass(frozen=True, slots=True)
class FigureValues:
    """On a paper an unstated number reaches neither a label nor the proportions of the drawing."""

    shown: Mapping[str, Shown]
    solved: bool

    def __contains__(self, name: str) -> bool:
        return name in self.shown

    def visible(self) -> tuple[tuple[str, Shown], ...]:
        """Every value, with the numbers that this reader may not know taken out."""
        return tuple(
            (name, each if self.known(name) or isinstance(each.value, str) else _withheld(each.symbol))
            for name, each in self.shown.items()
        )

    def known(self, name: str) -> bool:
        return name in self.shown and (self.solved or self.shown[name].stated)

    def number(self, name: str) -> float | None:
        """In coherent SI; None unless it is known and finite."""
        if not self.known(name):
            return None
        value = self.shown[name].value
        if not isinstance(value, Quantity):
            raise PcritError(f"'{name}' must be a number, and is {quoted(value)}. Bind it to another value.")
        return value.value if math.isfinite(value.value) else None

    def size(self, name: str) -> float | None:
        """A number to take proportions from, which must be positive to be of use."""
        number = self.number(name)
        return number if number and number > 0 else None

    def ratio(self, above: str, below: str, usual: float, least: float, most: float) -> float:
        """A proportion, held within what can be drawn legibly."""
        top, bottom = self.size(above), self.size(below)
        return min(max(top / bottom, least), most) if top and bottom else usual

    def count(self, name: str, least: int, most: int) -> int | None:
        number = self.number(name)
        if number is not None and (abs(number - round(number)) > 1e-9 or not least <= round(number) <= most):
            raise PcritError(f"'{name}' is {number:g}. Give a whole number from {least} to {most}.")
        return None if number is None else round(number)

    def word(self, name: str, choices: Collection[str]) -> str | None:
        """Words choose what is drawn, so a paper shows them whether the text states them or not."""
        if name not in self.shown:
            return None
        value = self.shown[name].value
        word = value if isinstance(value, str) else value.text
        if word not in choices:
            raise PcritError(f"'{name}' cannot be {quoted(word)}. {suggest(word, choices)}")
        return word

    def label(self, name: str) -> Math | None:
        """'L = 2.5 m' where the value is known, else 'L'; None where the problem has no such value."""
        return self.label_or_symbol(name) if name in self.shown else None

    def label_or_symbol(self, name: str) -> Math:
        shown = self.shown.get(name)
        if shown is None:
            return symbol_for(name)
        if shown.typeset is None or shown.typeset == shown.symbol or not (self.solved or shown.stated):
            return shown.symbol
        label = equation(shown.symbol, shown.typeset)
        return label if text_width(label) <= _WIDEST_LABEL else shown.symbol

    def size_label(self, name: str) -> Math | None:
        """'20 kN', for a value whose arrow shows its sign. Its symbol where it is not known."""
        shown = self.shown.get(name)
        if shown is None or not self.known(name) or shown.typeset is None:
            return shown.symbol if shown else None
        first, *rest = shown.typeset.children or (shown.typeset,)
        return row(*rest) if first.text == "−" else shown.typeset

    def of_size(self, name: str) -> str:
        """' of 20 kN', for a description to say beside what it is the size of."""
        return f" of {text_of(label)}" if (label := self.size_label(name)) else ""

    def load_label(self, name: str) -> Math | None:
        """'P = 20 kN', or '|P| = 20 kN' where the arrow stands for a minus sign."""
        if (self.number(name) or 0) < 0 and (size := self.size_label(name)):
            return equation(brackets(self.shown[name].symbol, "||"), size)
        return self.label(name)

    @property
    def is_free_body(self) -> bool:
        return self.word("view", VIEWS) == "free-body"

    def first(self, *names: str) -> str:
        """The first of these that is known; or else that is there at all."""
        present = [name for name in names if name in self.shown]
        return next(filter(self.known, present), present[0] if present else "")

    def found(self, name: str) -> Math | None:
        """A label that only a solution carries."""
        return self.label(name) if self.solved else None

    def numbered(self, suffix: str) -> "FigureValues":
        """The values whose names end in `suffix`, under their names without it."""
        own = {name.removesuffix(suffix): each for name, each in self.shown.items() if name.endswith(suffix)}
        return FigureValues(own, self.solved)
