"""What the mistakes of one template are made from: its values, their dimensions and their names in words."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from pcrit.errors import PcritError
from pcrit.grading.causes.kinds import Edit
from pcrit.grading.causes.trees import scaled, total
from pcrit.notation.math import Math
from pcrit.notation.symbols import symbol_for
from pcrit.notation.to_text import to_text
from pcrit.solver.dimensions import Type, dimension_of
from pcrit.solver.expression import Expr, is_call, names_in, walk
from pcrit.solver.expression_math import typeset
from pcrit.templates.template import Template
from pcrit.units.unit import LENGTH, NUMBER, Dimension, UnitSystem

_KIP, _INCH = 4448.2216152605, 0.0254
# The units of force and length that people calculate in, in newtons and metres, and the share who use each.
_HABITS: Mapping[UnitSystem, tuple[tuple[float, float, float], ...]] = {
    "si": ((1.0, 1e-3, 0.6), (1.0, 1.0, 0.3), (1e3, 1.0, 0.3)),
    "us": ((_KIP, _INCH, 0.7), (_KIP / 1000, _INCH, 0.3), (_KIP, 12 * _INCH, 0.3)),
}
_PROPER = ("Young", "Euler", "Poisson", "Mohr", "Johnson", "Rankine", "Tresca", "Perry", "Wahl", "Von ")
_LONG_LABEL = re.compile(r",| (?:of(?! area| safety| gyration)|in|on|at|for|about|along|to|from|that) ")
"""After such a label, a symbol goes in brackets."""
_FUNCTIONS = {
    "sqrt": "root",
    "cbrt": "root",
    "sin": "sine",
    "cos": "cosine",
    "tan": "tangent",
    "sec": "secant",
}
_NO_ARTICLE = ("its ", "the ", "one ", "a ", "an ", "where ", "how ", "what ", "no ")


class Setting:
    def __init__(self, template: Template, units: UnitSystem) -> None:
        self.template, self.units, self.solution = template, units, template.solution
        self.variables = self.solution.variables
        self._symbols: dict[str, str] = {}

    @cached_property
    def types(self) -> Mapping[str, Type]:
        """With the unknown of each `solve`, which is no value of the chain."""
        types = dict(self.solution.types)
        for step in self.solution.steps:
            for node in (n for case in step.cases for n in walk(case.expression) if is_call(n, "solve")):
                with suppress(PcritError):
                    types.setdefault(node.args[0].text, dimension_of(node, types))
        return types

    def dimension(self, expr: Expr) -> Dimension | None:
        try:
            return dimension_of(expr, self.types)
        except PcritError:
            return None

    def numbered(self, stem: str) -> list[str]:
        """The givens L_1, L_2 and so on, for 'L'."""
        found = [each for each in self.solution.given if re.fullmatch(rf"{re.escape(stem)}_[0-9]+", each)]
        return found if len({self.types[each] for each in found}) == 1 else []

    def whole_of(self, stem: str) -> Expr | None:
        """A length that is given whole, or in numbered pieces."""
        pieces = [stem] if stem in self.solution.given else self.numbered(stem)
        is_length = pieces and self.types[pieces[0]] == LENGTH
        return total([(Expr("name", text=each), 1) for each in pieces]) if is_length else None

    def in_habits(self, right: Expr, edit: Edit) -> Iterator[Edit]:
        """What has the wrong dimension gives a number that depends on the units that it was worked in."""
        wanted, found = self.dimension(right), self.dimension(edit.expr)
        if wanted is None or found is None:
            return
        if (lost := wanted.over(found)) == NUMBER:
            yield edit
            return
        shares: dict[float, float] = {}
        for force, length, share in ((1.0, 1.0, 1.0),) if self.template.symbols else _HABITS[self.units]:
            degree = 5 / 9 if self.units == "us" and not self.template.symbols else 1.0
            factor = force ** float(lost.force) * length ** float(lost.length)
            factor *= degree ** float(lost.temperature)
            shares[factor] = shares.get(factor, 0) + share
        for factor, share in shares.items():
            yield edit._replace(weight=edit.weight * min(share, 0.8), expr=scaled(edit.expr, factor, lost))

    def _symbol(self, name: str) -> Math:
        return self.variables[name].symbol if name in self.variables else symbol_for(name)

    def symbol(self, name: str) -> str:
        if name not in self._symbols:
            self._symbols[name] = to_text(self._symbol(name))
        return self._symbols[name]

    def written(self, expr: Expr) -> str:
        return to_text(typeset(expr, self._symbol))

    def named(self, name: str) -> str:
        """'the effective length L_e'."""
        variable, symbol = self.variables.get(name), self.symbol(name)
        label = variable.label if variable else ""
        if variable and not isinstance(variable.type, Dimension):
            return f"the equation '{label or name}'"
        if label.endswith(")") and " (" in label:
            label = label[: label.rindex(" (")]
        if not label or label in (name, symbol):
            return symbol
        label = in_a_sentence(label)
        return f"{label} ({symbol})" if _LONG_LABEL.search(label) else f"{label} {symbol}"

    def spoken(self, expr: Expr, noun: str) -> str:
        """A piece of a formula, by the symbols in it, so that the formula itself is not given away."""
        if expr.op in ("name", "unknown"):
            return self.named(expr.text)
        if expr.op == "pi":
            return "π"
        symbols = [self.symbol(name) for name in mentioned(expr)]
        if not symbols:
            return f"the numerical {noun}"
        if expr.op == "^" and expr.args[0].op == "name" and noun != "term":
            return self.named(expr.args[0].text)
        if expr.op == "call" and expr.text in _FUNCTIONS:
            return f"the {_FUNCTIONS[expr.text]}"
        return f"the {noun} in {_and(symbols[:3])}"


def _and(symbols: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(symbols[:-1]), symbols[-1])))


def mentioned(expr: Expr) -> tuple[str, ...]:
    """With the unknowns of an equation."""
    return tuple(
        dict.fromkeys((*(node.text for node in walk(expr) if node.op == "unknown"), *names_in(expr)))
    )


def in_a_sentence(label: str) -> str:
    """'Effective length' as 'the effective length'."""
    if label.startswith(_PROPER):
        return label if label.split()[0].endswith("'s") else f"the {label}"
    lowered = label[0].lower() + label[1:] if label[1:2].islower() or label.startswith("A ") else label
    return lowered if lowered.startswith(_NO_ARTICLE) else f"the {lowered}"
