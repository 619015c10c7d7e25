"""A beam's bending moment as one line of Macaulay's brackets, and its two integrals."""

from collections.abc import Callable, Iterator
from math import factorial
from typing import NamedTuple

from pcrit.chapters.shear_moment.layout import POINTS, Beam, Term, added
from pcrit.notation import math
from pcrit.notation.from_latex import from_latex
from pcrit.notation.math import Math
from pcrit.solver.expression_math import typeset
from pcrit.solver.expression_parser import parse

SLOPE, DEFLECTION = 1, 2
"""How many times M is integrated."""


class Bracket(NamedTuple):
    """sign × name × ⟨x − point⟩^power / (power! × over)."""

    sign: int
    name: str
    point: int
    power: int
    over: str = ""
    cancels: bool = False
    """Whether it only ends a distributed load."""

    def term(self, distance: str, integrals: int, *, divided: bool = True) -> Term:
        power = self.power + integrals
        above = self.name + ("" if not power else f"*{distance}" + f"^{power}" * (power > 1))
        divisor = factorial(power if divided else max(self.power, 0))
        below = [str(divisor)] * (divisor > 1) + [self.over] * bool(self.over)
        return self.sign, f"{above}/({'*'.join(below)})" if below else above


def brackets(beam: Beam) -> list[Bracket]:
    """From the left. One at the right-hand end would never switch on."""
    found = [Bracket(sign, name, point, 1) for point, (sign, name) in beam.forces]
    found += [Bracket(-1, name, point, 0) for point, name in beam.couples]
    found += [Bracket(1, f"kink_{POINTS[point]}", point, -1) for point in beam.hinges]
    for name, kind, first, last in beam.spreads:
        if kind != "rise":
            found.append(Bracket(-1, name, first, 2))
        if kind != "fall":
            found.append(Bracket(1, name, last, 2, cancels=True))
        if kind != "w":
            sign, length = -1 if kind == "rise" else 1, beam.distance(first, last)
            found += [Bracket(sign, name, first, 3, length), Bracket(-sign, name, last, 3, length, True)]
    return sorted((each for each in found if each.point < beam.end), key=lambda each: each.point)


def constants(x: str, integrals: int) -> list[Term]:
    """`x` is empty at A."""
    if integrals < DEFLECTION:
        return [(1, "C_1")] * integrals
    return [(1, f"C_1*{x}")] * bool(x) + [(1, "C_2")]


def at_point(
    beam: Beam, point: int, integrals: int, keeps: Callable[[Bracket], bool] | None = None
) -> list[Term]:
    """The terms that are switched on there, or else those that it `keeps`; without the constants."""
    return [
        each.term(_signed_distance(beam, each.point, point), integrals)
        for each in brackets(beam)
        if each.point != point
        and each.power + integrals >= 0
        and (keeps(each) if keeps else each.point < point)
    ]


def whole_at_point(beam: Beam, point: int, integrals: int, terms: list[Term] | None = None) -> str:
    own = at_point(beam, point, integrals) if terms is None else terms
    return added([*own, *constants(beam.place(point) if point else "", integrals)])


def along_piece(beam: Beam, piece: int, x: str, integrals: int) -> str:
    terms = [
        each.term(beam.beyond(each.point, x), integrals) for each in brackets(beam) if each.point <= piece
    ]
    return added([*terms, *constants(x, integrals)])


def _signed_distance(beam: Beam, start: int, end: int) -> str:
    return beam.distance(start, end) if start < end else f"(-{beam.distance(end, start)})"


def derivation(beam: Beam, symbol_of: Callable[[str], Math]) -> Iterator[Math]:
    """EIv″ = M, and then each integral."""

    def leaf(name: str) -> Math:
        if not name.startswith("bracket_"):
            return math.symbol("x") if name == "x" else symbol_of(name)
        inside = typeset(parse(beam.beyond(int(name.removeprefix("bracket_")), "x")), leaf)
        return math.brackets(inside, "⟨⟩")

    for integrals, left in enumerate(("EIv'' = M", r"EIv' = EI\theta", "EIv")):
        terms = []
        for each in (each for each in brackets(beam) if each.power + integrals >= 0):
            distance = f"bracket_{each.point}" if each.point else "x"
            sign, term = each.term(distance, integrals)
            terms.append((sign, term + f"*{distance}^0" * bool(each.point and not each.power + integrals)))
        right = typeset(parse(added([*terms, *constants("x", integrals)])), leaf)
        yield math.joined([from_latex(left), right], "=")
