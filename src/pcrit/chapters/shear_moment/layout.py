"""A beam's points, supports and loads, as the names of its values give them."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import NamedTuple

from pcrit.errors import PcritError, quoted, suggest

POINTS = tuple(letter + lap for lap in ("", "1", "2") for letter in ascii_uppercase)
SUPPORTS = ("pin", "roller", "fixed", "hinge")
SPREADS = ("w", "rise", "fall")
_POINT = "[A-Z][12]?"
_LOAD = re.compile(rf"(P|C)_({_POINT})|(w|rise|fall)_({_POINT})({_POINT})")

Term = tuple[int, str]
"""A sign, and what it stands before."""


def added(terms: Iterable[Term]) -> str:
    text = ""
    for sign, term in terms:
        # A minus sign that opens a fraction belongs before it, and not in it.
        opening = term if sign > 0 else f"-({term})" if "/" in term else f"-{term}"
        text = f"{text} {'+' if sign > 0 else '-'} {term}" if text else opening
    return text or "0"


def opposite(terms: Iterable[Term]) -> list[Term]:
    return [(-sign, term) for sign, term in terms]


class Load(NamedTuple):
    name: str
    kind: str
    """P, C, or one of SPREADS; or R and M_fix for what a support gives."""
    first: int
    last: int


@dataclass(frozen=True)
class Beam:
    """Points and pieces count from 0, and piece n runs from point n to the next."""

    lengths: tuple[str, ...]
    """The name of each piece's length, unless the beam is measured by `places`."""
    places: tuple[str, ...]
    """Or else the name of each later point's distance from A."""
    supports: Mapping[int, str]
    loads: tuple[Load, ...]

    @classmethod
    def named_by(cls, names: Collection[str], words: Mapping[str, str]) -> "Beam":
        lengths = _run(names, (f"L_{n}" for n in range(1, len(POINTS))))
        places = () if lengths else _run(names, (f"x_{point}" for point in POINTS[1:]))
        places += ("L",) * bool(places and "L" in names)
        if not lengths and not places and "L" not in names:
            raise PcritError("a beam needs its length L, or the lengths L_1, L_2 and so on of its segments.")
        points = POINTS[: 1 + len(lengths or places or "L")]

        def place(letter: str, name: str) -> int:
            if letter not in points:
                raise PcritError(f"{name} lies off the beam, which ends at {points[-1]}. Add a segment.")
            return points.index(letter)

        supports, loads = {}, []
        for name in names:
            if found := re.fullmatch(rf"support_({_POINT})", name):
                if name not in words:
                    raise PcritError(f"{name} must be one word. To draw it, put it in [structure].")
                if words[name] not in SUPPORTS:
                    raise PcritError(
                        f"{name} cannot be {quoted(words[name])}. {suggest(words[name], SUPPORTS)}"
                    )
                supports[place(found[1], name)] = words[name]
            elif found := _LOAD.fullmatch(name):
                first, last = (place(found[2] or found[group], name) for group in (4, 5))
                if found[3] and first >= last:
                    raise PcritError(f"{name} must name its left end first.")
                loads.append(Load(name, found[1] or found[3], first, last))
        loads.sort(key=lambda load: (load.first, load.last, load.kind.lower()))
        lengths = lengths or (() if places else ("L",))
        return cls(lengths, places, dict(sorted(supports.items())), tuple(loads))

    @property
    def end(self) -> int:
        return len(self.lengths or self.places)

    @cached_property
    def reactions(self) -> tuple[Load, ...]:
        """Each support's force, up positive, and a fixed one's moment, counter-clockwise positive."""
        held = [point for point, kind in self.supports.items() if kind != "hinge"]
        return tuple(
            Load(f"{kind}_{number}", kind, point, point)
            for number, point in enumerate(held, 1)
            for kind in ("R", "M_fix")[: 1 + (self.supports[point] == "fixed")]
        )

    @property
    def hinges(self) -> list[int]:
        return [point for point, kind in self.supports.items() if kind == "hinge"]

    @property
    def redundants(self) -> int:
        return len(self.reactions) - 2 - len(self.hinges)

    @cached_property
    def spreads(self) -> tuple[Load, ...]:
        return tuple(load for load in self.loads if load.kind in SPREADS)

    @cached_property
    def forces(self) -> list[tuple[int, Term]]:
        """Each with its point, up positive."""
        signs = {"R": 1, "P": -1}
        found = [
            (e.first, (signs[e.kind], e.name)) for e in (*self.reactions, *self.loads) if e.kind in signs
        ]
        return sorted(found, key=lambda each: each[0])

    @cached_property
    def couples(self) -> list[tuple[int, str]]:
        return [(e.first, e.name) for e in (*self.reactions, *self.loads) if e.kind in ("C", "M_fix")]

    def resultant(self, load: Load) -> tuple[str, str]:
        """The names of a distributed load's resultant, and of its distance from A."""
        number = self.spreads.index(load) + 1
        return f"W_{number}", f"x_bar_{number}"

    def distance(self, first: int, last: int) -> str:
        if self.lengths:
            return self.lengths[first] if last == first + 1 else f"({' + '.join(self.lengths[first:last])})"
        return f"({self.places[last - 1]} - {self.places[first - 1]})" if first else self.places[last - 1]

    def place(self, point: int) -> str:
        return self.distance(0, point) if point else "0"

    def beyond(self, point: int, x: str) -> str:
        """How far x, which is measured from A, lies to the right of the point."""
        return f"({x} - {self.place(point)})" if point else x

    def onward(self, point: int, distance: str) -> str:
        """The reverse of `beyond`."""
        return f"{self.place(point)} + {distance}" if point else distance


def span(first: int, last: int) -> str:
    return POINTS[first] + POINTS[last]


def _run(names: Collection[str], wanted: Iterable[str]) -> tuple[str, ...]:
    found = []
    for name in wanted:
        if name not in names:
            break
        found.append(name)
    return tuple(found)
