"""What a side with symbols in it comes to: by the student's own values, or by the problem's."""

import math
from collections.abc import Iterator, Mapping
from itertools import islice, product

from pcrit.grading.student_working.calculation import Calculation, Node, roots, value_of, walk
from pcrit.grading.student_working.chains import Side
from pcrit.grading.student_working.claim import Claim, Meaning
from pcrit.grading.student_working.known_values import Known, KnownValues
from pcrit.grading.student_working.matching import is_constant, label_fit
from pcrit.grading.student_working.student_labels import EXACT, FAINT, Label, parts_of
from pcrit.grading.student_working.unit_words import HABITS, scale_in

_MOST_SENSES = 4
_MOST_TRIALS = 48


class Symbols:
    def __init__(self, values: KnownValues) -> None:
        self.values = values
        self._own: dict[tuple[str, str], Claim] = {}
        self._senses: dict[str, list[Known]] = {}

    def define(self, symbol: str, claim: Claim) -> None:
        self._own[parts_of(symbol)] = claim

    def own(self, symbol: str) -> Claim | None:
        return self._own.get(parts_of(symbol))

    def owns(self, side: Side) -> list[Claim]:
        return [own for symbol in side.symbols if (own := self.own(symbol))]

    def senses(self, symbol: str) -> list[Known]:
        """The problem's values that it may stand for, likeliest first."""
        if symbol not in self._senses:
            named = dict.fromkeys([*self.values.by_name.values(), *self.values.sides])
            fits = {known: label_fit(Label(symbol), known) - 0.2 * (known.role == "side") for known in named}
            ranked = sorted(
                (known for known in named if fits[known] >= FAINT), key=lambda known: -fits[known]
            )
            self._senses[symbol] = ranked[:_MOST_SENSES]
        own = self.own(symbol)
        return list(dict.fromkeys([*([own.found.known] if own and own.found else []), *self._senses[symbol]]))

    def given(self, symbol: str) -> Known | None:
        first = next(iter(self.senses(symbol)), None)
        return first if first and first.role == "given" and label_fit(Label(symbol), first) >= EXACT else None

    def unknowns(self, side: Side) -> list[str]:
        """A symbol that only an equation has settled is unknown still."""
        return [s for s in side.symbols if (own.is_root if (own := self.own(s)) else not self.given(s))]

    def has_only_constants(self, side: Side) -> bool:
        numbers = (node.value for node in walk(side.trees[0]) if node.op == "number")
        return all(is_constant(self.values, number) for number in numbers)

    def meaning(self, side: Side) -> Meaning | None:
        senses = {symbol: self.senses(symbol) for symbol in side.symbols}
        if not all(senses.values()):
            return None
        first = {symbol: knowns[0].value for symbol, knowns in senses.items()}
        others = [first | {s: known.value} for s, knowns in senses.items() for known in knowns[1:]]
        lengths = [s for s, knowns in senses.items() if knowns[0].role == "given"]
        others += [first | {a: first[b], b: first[a]} for a in lengths for b in lengths if a < b][:6]
        results = list(_results(side, first))
        possible = [result for trial in others for result in _results(side, trial)]
        return Meaning(side, tuple(results), self._equal_to(results), self._equal_to(possible))

    def _equal_to(self, results: list[float]) -> tuple[Known, ...]:
        named = (known for known in self.values.named if known.value)
        return tuple(k for k in named if any(abs(abs(result / k.value) - 1) < 0.004 for result in results))

    def numbers_for(self, symbols: list[str]) -> Iterator[tuple[dict[str, float], bool]]:
        """As the student wrote them, and then in each set of units; with whether that is coherent SI."""
        owns = {symbol: self.own(symbol) for symbol in symbols}
        if all(owns.values()):
            yield {symbol: own.value for symbol, own in owns.items() if own}, False
        if not symbols:
            yield {}, True
            return
        for habit in dict.fromkeys([*HABITS[self.values.system], (1.0, 1.0)]):
            numbers = {symbol: self._in_habit(symbol, own, habit) for symbol, own in owns.items()}
            if not any(map(math.isnan, numbers.values())):
                yield numbers, habit == (1.0, 1.0)

    def _in_habit(self, symbol: str, own: Claim | None, habit: tuple[float, float]) -> float:
        known = own.known if own else next(iter(self.senses(symbol)), None)
        dimension = own.unit.dimension if own and own.unit else known.dimension if known else None
        scale = own and (own.scale or (own.found and own.found.scale))
        if dimension is None or (own and not scale):
            return own.value if own else math.nan
        value = own.value * scale if own and scale else known.value if known else math.nan
        return value / scale_in(dimension, habit, "si" if habit == (1.0, 1.0) else self.values.system)

    def calculations(self, side: Side) -> list[Calculation]:
        every = [
            Calculation(tree, *numbers) for numbers in self.numbers_for(side.symbols) for tree in side.trees
        ]
        return [each for each in every if not math.isnan(each.result)][:_MOST_TRIALS]

    def is_as_asked(self, calculation: Calculation) -> bool:
        """Whether a distance along a member is in the question's unit, as a polynomial's numbers assume."""
        for symbol, number in calculation.symbols.items():
            known = self.given(symbol)
            if known and known.variable and known.variable.is_position:
                return math.isclose(number * known.variable.unit(self.values.system).scale, known.value)
        return True

    def solutions(self, left: Side, right: Side, unknown: str) -> list[Calculation]:
        """Each root, in each reading."""
        others = [symbol for symbol in dict.fromkeys(left.symbols + right.symbols) if symbol != unknown]
        trees = [Node("-", pair) for pair in islice(product(left.trees, right.trees), 6)]
        has_units = any(node.unit for node in walk(trees[0]))
        found = []
        for (numbers, in_si), tree in product(self.numbers_for(others), trees):
            if others or has_units or not in_si:
                leaves = Calculation(tree, numbers).leaves
                answers = roots(tree, unknown, leaves, in_si)
                found += [Calculation(tree, {**numbers, unknown: root}, in_si, unknown) for root in answers]
        return found

    def gives(self, left: Side, right: Side, unknown: str, value: float) -> bool:
        """Whether an equation in symbols holds with this value, in coherent SI, in some sense of the rest."""
        others = [symbol for symbol in dict.fromkeys(left.symbols + right.symbols) if symbol != unknown]
        senses = []
        for symbol in others:
            akin = (own for (letter, _), own in self._own.items() if letter == parts_of(symbol)[0])
            knowns = [*self.senses(symbol), *(own.found.known for own in akin if own.found)]
            senses.append([abs(known.value) for known in dict.fromkeys(knowns)])
        trials = (
            dict(zip(others, sizes, strict=True)) for sizes in islice(product(*senses), 4 * _MOST_TRIALS)
        )
        return any(balances(left, right, trial | {unknown: abs(value)}) for trial in trials)

    def is_balanced(self, left: Side, right: Side) -> bool:
        """Whether the true values satisfy an equation in several unknowns, in some sense of each."""
        symbols = list(dict.fromkeys(left.symbols + right.symbols))
        senses = [[k for k in self.senses(s)[:2] if label_fit(Label(s), k) > FAINT] for s in symbols]
        for knowns, habit in islice(product(product(*senses), HABITS[self.values.system]), _MOST_TRIALS):
            sizes = [known.value / scale_in(known.dimension, habit, self.values.system) for known in knowns]
            for signs in islice(product((1, -1), repeat=len(sizes)), 8 if len(sizes) < 4 else 1):
                if balances(left, right, {s: a * b for s, a, b in zip(symbols, signs, sizes, strict=True)}):
                    return True
            if balances(left, right, dict(zip(symbols, map(abs, sizes), strict=True))):
                return True
        return False


def balances(left: Side, right: Side, symbols: Mapping[str, float]) -> bool:
    for pair in islice(product(left.trees, right.trees), 4):
        residual = Calculation(Node("-", pair), symbols)
        moved = [abs(residual.result_with({symbol: 1.01}) - residual.result) for symbol in symbols]
        if abs(residual.result) < 0.7 * max(moved, default=0):
            return True
    return False


def _results(side: Side, symbols: Mapping[str, float]) -> Iterator[float]:
    for tree in side.trees[:8]:
        if not math.isnan(result := value_of(tree, Calculation(tree, symbols).leaves, in_si=True)):
            yield result
