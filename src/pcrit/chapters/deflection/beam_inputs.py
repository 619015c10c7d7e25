"""The `supports` and `loads` of `pcrit solve beam`, as named points and values."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import isclose
from typing import NamedTuple

from pcrit.chapters.common.solving import Inputs
from pcrit.chapters.deflection.variables import VARIABLES
from pcrit.chapters.shear_moment.layout import POINTS, SUPPORTS
from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.formula import Variable
from pcrit.templates.givens import any_quantity, pinned_value
from pcrit.templates.variables import word
from pcrit.units.quantity import Quantity
from pcrit.units.rounding import round_figures, shortest
from pcrit.units.unit import ONE

MOST_POINTS, MOST_SUPPORTS, MOST_LOADS = 60, 20, 40
_OTHER_WORDS = {"pinned": "pin", "hinged": "pin", "simple": "pin", "clamped": "fixed", "built-in": "fixed"}
_BETWEEN = re.compile(r"[;\n]|,(?=[^@;]*@)(?![0-9]+(?![0-9.]* ?[A-Za-z*·/]+ ?(?:@|\.\.)))")
_SHARE = re.compile(r"([0-9]?)\*?L(?:/([1-9][0-9]?))?")
_FORMS = "Write 10kN@2m, 4kN/m@0m..3m, 0kN/m..6kN/m@3m..6m or 5kN*m@4m."


class _Load(NamedTuple):
    kind: str
    size: Quantity
    start: Quantity
    end: Quantity


def add_layout(inputs: Inputs, supports: str, loads: str) -> None:
    """Names the points from the left. Loads of one kind in one place are added together."""
    length = inputs.given["L"]
    assert isinstance(length, Quantity)
    held = [_support(text, length) for text in _entries("supports", supports, MOST_SUPPORTS)]
    acting = [load for text in _entries("loads", loads, MOST_LOADS) for load in _loads(text, length)]
    if not (acting := [load for load in acting if load.size.value]):
        raise PcritError('nothing acts on the beam. Give loads, such as loads="10kN@2m; 4kN/m@0m..3m".')
    places = [_like(length, 0.0), length]
    for place in (*(at for _, at in held), *(at for load in acting for at in load[2:])):
        places += [place] * (_index(places, place, length) is None)
    places += list(_reversals(sorted(places, key=lambda place: place.value), acting))
    places.sort(key=lambda place: place.value)
    if len(places) > MOST_POINTS:
        raise PcritError(f"a beam may have up to {MOST_POINTS} points that carry something. Join some loads.")
    for letter, place in zip(POINTS[1:], places[1:-1], strict=False):
        inputs.add(replace(_variable(f"x_{letter}"), label=f"Distance from A to {letter}"), place)

    def point(place: Quantity) -> str:
        return POINTS[_index(places, place, length) or 0]

    for kind, place in sorted(held, key=lambda each: each[1].value):
        if (name := f"support_{point(place)}") in inputs:
            raise PcritError(f"supports: two of them stand at {place.text}. Keep one.")
        inputs.add(word(name, f"Support at {point(place)}", {each: each for each in SUPPORTS}), kind)
    sums = defaultdict(list)
    for kind, size, start, end in sorted(acting, key=lambda load: load.start.value):
        if kind == "C" and inputs.given.get(f"support_{point(start)}") == "hinge":
            raise PcritError(f"loads: the couple at {start.text} is on a hinge. Move it to one side.")
        if kind not in "PC" and point(start) == point(end):
            raise PcritError(f"loads: the one of {size.text} has no length. Give two different places.")
        sums[f"{kind}_{point(start)}{'' if kind in 'PC' else point(end)}"].append(size)
    for name, sizes in sums.items():
        inputs.add(_variable(name), _like(sizes[0], sum(s.value for s in sizes)) if sizes[1:] else sizes[0])


def _variable(name: str) -> Variable:
    stem, _, suffix = name.partition("_")
    return VARIABLES.suffixed(VARIABLES[stem], suffix)


def _like(other: Quantity, value: float) -> Quantity:
    return Quantity.of(shortest(value / other.unit.scale), other.unit)


def _index(places: Sequence[Quantity], place: Quantity, length: Quantity) -> int | None:
    close = (
        n for n, each in enumerate(places) if isclose(each.value, place.value, abs_tol=1e-9 * length.value)
    )
    return next(close, None)


def _entries(name: str, text: str, most: int) -> list[str]:
    entries = [entry.strip() for entry in _BETWEEN.split(text[: 100 * most]) if entry.strip()]
    if len(entries) > most or len(text) > 100 * most:
        raise PcritError(f"{name}: a beam may have up to {most}. Give fewer.")
    return entries


def _support(text: str, length: Quantity) -> tuple[str, Quantity]:
    written, sign, place = text.partition("@")
    kind = _OTHER_WORDS.get(written.strip().lower(), written.strip().lower())
    try:
        if not sign:
            raise PcritError("it has no place. Write pin@0m, roller@6m or fixed@0m.")
        if kind not in SUPPORTS:
            raise PcritError(f"{quoted(kind)} is not a kind of support. {suggest(kind, SUPPORTS)}")
        at = _place(place, length)
        if kind == "hinge" and not 0 < at.value < length.value:
            raise PcritError("a hinge joins two lengths of beam. For a hinged end, write pin.")
        return kind, at
    except PcritError as error:
        raise PcritError(f"supports: in {quoted(text)}, {error}") from None


def _place(text: str, length: Quantity) -> Quantity:
    if share := _SHARE.fullmatch(text := text.strip()):
        text = _like(length, length.value * int(share[1] or 1) / int(share[2] or 1)).source
    place = pinned_value(
        replace(VARIABLES["x"], name="its place"), f"0 {length.unit.symbol}" if text == "0" else text
    )
    assert isinstance(place, Quantity)
    if not 0 <= place.value <= length.value * (1 + 1e-9):
        raise PcritError(
            f"{place.text} lies off the beam, which runs from 0 to {length.text}. Check it, and L."
        )
    return place


def _pair(text: str, variable: Variable) -> list[str]:
    """In '0..6kN/m', the unit serves both."""
    first, *rest = (each.strip() for each in text.split(".."))
    if len(rest) > 1:
        raise PcritError(f"a range has two ends. {_FORMS}")
    if rest and re.fullmatch(r"[-+]?[0-9.]+", first) and not _SHARE.fullmatch(rest[0]):
        first += f" {any_quantity(variable, rest[0]).unit.symbol}"
    return [first, *rest]


def _loads(text: str, length: Quantity) -> list[_Load]:
    written, sign, where = text.partition("@")
    try:
        sizes = [any_quantity(VARIABLES["w"], each) for each in _pair(written, VARIABLES["w"])]
        kinds = [k for k in "PCw" if all(size.unit.dimension == VARIABLES[k].type for size in sizes)]
        if not kinds:
            lack = (
                "it has no unit"
                if sizes[0].unit == ONE
                else "it is no force, couple or force for each length"
            )
            raise PcritError(f"{lack}. {_FORMS}")
        for size in sizes:
            pinned_value(replace(VARIABLES[kinds[0]], name="its size"), size.source)
        places = [_place(each, length) for each in _pair(where if sign else "0..L", VARIABLES["x"])]
        if kinds == ["w"]:
            if len(places) < 2 or places[0].value >= places[1].value:
                raise PcritError(f"a distributed load needs its two ends, from left to right. {_FORMS}")
            return [_Load(kind, size, *places) for kind, size in _shapes(sizes[0], sizes[-1])]
        if len(places) + len(sizes) > 2:
            raise PcritError(f"a force or a couple has one size and one place. {_FORMS}")
        return [_Load(kinds[0], sizes[0], places[0], places[0])]
    except PcritError as error:
        raise PcritError(f"loads: in {quoted(text)}, {error}") from None


def _shapes(start: Quantity, end: Quantity) -> list[tuple[str, Quantity]]:
    """A trapezium is a rectangle and a triangle; or two triangles, if it crosses zero."""
    if start.value * end.value <= 0:
        return [("fall", start), ("rise", end)]
    low, high = sorted((start, end), key=lambda size: abs(size.value))
    return [("w", low), ("rise" if high is end else "fall", _like(high, high.value - low.value))]


def _reversals(places: Sequence[Quantity], loads: Sequence[_Load]) -> Iterator[Quantity]:
    """Where the distributed load changes its direction. V peaks there, so it must be a point too."""

    def intensity(load: _Load, x: float) -> float:
        share = (x - load.start.value) / (load.end.value - load.start.value)
        return load.size.value * {"w": 1.0, "rise": share, "fall": 1 - share}[load.kind]

    for left, right in pairwise(places):
        over = [e for e in loads if e.start.value < (left.value + right.value) / 2 < e.end.value]
        start, end = (sum(intensity(load, place.value) for load in over) for place in (left, right))
        if start * end < 0:
            x = left.value + (right.value - left.value) * start / (start - end)
            place = Quantity.of(round_figures(x / right.unit.scale, 5).normalize(), right.unit)
            yield from [place] * (left.value * (1 + 1e-6) < place.value < right.value * (1 - 1e-6))
