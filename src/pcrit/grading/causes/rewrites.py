"""Ways to get the shape of a formula wrong: its factors, terms, powers and functions."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import pi

from pcrit.grading.causes.kinds import Edit
from pcrit.grading.causes.setting import Setting, mentioned
from pcrit.grading.causes.trees import (
    Signed,
    everywhere,
    factors,
    number,
    places,
    power,
    product,
    scaled,
    terms,
    total,
)
from pcrit.solver.dimensions import constant
from pcrit.solver.expression import Expr, name, walk
from pcrit.units.unit import NUMBER

_SHORT = 16
"""A bracket of up to this many characters is quoted in the feedback."""
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
_MIXED_UP = {
    "sin": (("cos", 1.5), ("tan", 0.4)),
    "cos": (("sin", 1.5),),
    "tan": (("sin", 0.5), ("cot", 1.0)),
    "cot": (("tan", 1.0),),
    "sec": (("cos", 1.0), ("csc", 0.3)),
    "asin": (("acos", 1.0),),
    "acos": (("asin", 1.0),),
    "ln": (("log10", 1.0),),
    "log10": (("ln", 1.0),),
}
_OF_ANGLES = ("sin", "cos", "tan", "sec", "csc", "cot")
# The numbers that stand in the same place in the formulas for like cases.
_LIKE_NUMBERS: Mapping[Fraction | int, tuple[int, ...]] = {
    2: (3, 4),
    3: (2, 4, 6),
    4: (2, 8, 3),
    6: (2, 3, 12),
    8: (2, 4, 12, 16),
    12: (3, 6, 36),
    16: (32, 8),
    24: (6, 8, 12),
    32: (16, 64),
    48: (3, 24, 192),
    64: (32, 4, 8),
}


def rewrites(setting: Setting, whole: Expr) -> Iterator[Edit]:
    """Each wrong expression in one place, and then in every place where the same piece stands."""
    nodes = [node for node, _, _ in places(whole)]
    seen: set[Expr] = set()
    for node, put, parent in places(whole):
        repeats = len(node.args) > 0 and nodes.count(node) > 1
        for local in _at(setting, node, parent):
            for edit in setting.in_habits(node, local):
                yield edit._replace(expr=put(edit.expr), weight=edit.weight * (0.4 if repeats else 1))
                if repeats and node not in seen:
                    yield edit._replace(expr=everywhere(whole, {node: edit.expr}.get))
        seen.add(node)
    yield from _like_powers(setting, whole)


def _at(setting: Setting, node: Expr, parent: str) -> Iterator[Edit]:
    if node.op in ("*", "/") and parent not in ("*", "/"):
        yield from _of_product(setting, node, parent)
    elif node.op in ("+", "-"):
        yield from _of_sum(setting, node, parent) if parent not in ("+", "-") else ()
    elif node.op == "^":
        yield from _of_power(setting, node)
    elif node.op == "call":
        yield from _of_call(setting, node)
    elif node.op == "neg" and parent not in ("+", "-"):
        yield Edit("term-sign", "minus", "lost a minus sign", 0.7, node.args[0])


def _tag(expr: Expr) -> str:
    return "+".join(mentioned(expr)[:3]) or ("pi" if any(n.op == "pi" for n in walk(expr)) else "number")


def _quoted(setting: Setting, node: Expr, parent: str) -> str:
    """A short piece of a formula, where to show it does not give a formula part away."""
    text = setting.written(node) if parent and not setting.template.symbols else ""
    return text if len(text) <= _SHORT else ""


def _of_product(setting: Setting, node: Expr, parent: str) -> Iterator[Edit]:
    parts = factors(node)
    for place, (factor, side) in enumerate(parts):
        rest, tag = [*parts[:place], *parts[place + 1 :]], _tag(factor)
        if constant(factor) == 1:
            continue
        said = "π" if tag == "pi" else setting.spoken(factor, "factor")
        # Nothing in the units shows that a pure number is missing or misplaced.
        hidden = setting.dimension(factor) == NUMBER
        text = _quoted(setting, node, parent) if tag == "number" else ""
        did = f"used {setting.written(product(rest))} in place of {text}" if text else f"left out {said}"
        yield Edit(
            "factor-dropped", tag, did, 1.1 if tag == "number" else 1.5 if hidden else 0.7, product(rest)
        )
        did = (
            "divided by {} where you should multiply"
            if side > 0
            else "multiplied by {} where you should divide"
        )
        weight = 0.25 if not mentioned(factor) else 1.0 if hidden else 0.15
        yield Edit("factor-inverted", tag, did.format(said), weight, product([*rest, (factor, -side)]))
        if factor.op in ("name", "pi"):
            squared = product([*rest, (power(factor, 2), side)])
            yield Edit("wrong-power", tag, f"squared {said}", 0.25 if factor.op == "name" else 0.1, squared)
        if factor.op == "number":
            for other in _LIKE_NUMBERS.get(constant(factor) or 0, ()):
                changed = product([*rest, (number(other), side)])
                yield Edit("wrong-constant", tag, "used the wrong numerical factor", 0.35, changed)
        if factor.op in ("+", "-") and side > 0:
            yield from _unbracketed(setting, factor, rest)
    if any(side < 0 and mentioned(factor) for factor, side in parts):
        flipped = product([(factor, -side if mentioned(factor) else side) for factor, side in parts])
        weight = 1.0 if setting.dimension(flipped) == setting.dimension(product(parts)) else 0.4
        yield Edit("upside-down", "", "turned the fraction upside down", weight, flipped)
    numbers = [each for each in parts if not mentioned(each[0])]
    if 1 < len(numbers) < len(parts):
        bare = product([each for each in parts if each not in numbers])
        yield Edit("factor-dropped", "number", "left out the numerical factor", 0.6, bare)
    if not any(factor.op == "number" for factor, _ in parts):
        did = "put in a numerical factor that does not belong"
        for side, weight in ((-1, 0.3), (1, 0.2)):
            yield Edit("wrong-constant", "extra", did, weight, product([*parts, (number(2), side)]))


def _unbracketed(setting: Setting, bracket: Expr, rest: list[Signed]) -> Iterator[Edit]:
    """(a + b)/2 keyed in as a + b/2."""
    *first, (last, sign) = terms(bracket)
    if setting.dimension(product(rest)) == NUMBER:
        above = [each for each in rest if each[1] > 0]
        head = product([*above, (total(first), 1)])
        tail = product([(last, 1), *(each for each in rest if each[1] < 0)])
        said = f"left out the brackets round {setting.spoken(bracket, 'sum')}"
        yield Edit("brackets-dropped", _tag(bracket), said, 0.3, total([(head, 1), (tail, sign)]))


def _of_sum(setting: Setting, node: Expr, parent: str) -> Iterator[Edit]:
    parts = terms(node)
    text = _quoted(setting, node, parent)
    for place, (term, sign) in enumerate(parts):
        rest, tag, said = [*parts[:place], *parts[place + 1 :]], _tag(term), setting.spoken(term, "term")
        if constant(term) == 0:
            continue
        if len(rest) == 1 and rest[0][1] < 0:
            # What is left of a − b is taken by its size.
            yield Edit("term-dropped", tag, f"left out {said}", 0.3, rest[0][0])
        else:
            did = f"used {setting.written(total(rest))} in place of {text}" if text else f"left out {said}"
            yield Edit("term-dropped", tag, did, 1.5, total(rest))
        flipped = total([*parts[:place], (term, -sign), *parts[place + 1 :]])
        did = "added {} where you should subtract it" if sign < 0 else "subtracted {} where you should add it"
        yield Edit("term-sign", tag, did.format(said), 1.2 if sign < 0 else 0.7 if place else 0.4, flipped)
    if len(parts) == 2 and parts[0][1] != parts[1][1] and parent not in ("", "^"):
        said = f"subtracted the wrong way round in {setting.spoken(node, 'difference')}"
        yield Edit("term-sign", "order", said, 0.4, Expr("neg", (node,)))
    yield from _one_more(setting, parts)
    signed = [term for term, _ in parts if term.op == "name" and term.text in setting.solution.signed]
    if len(signed) == len(parts):
        sizes = total([(Expr("call", (term,), "abs"), 1) for term in signed])
        yield Edit("term-sign", "sizes", "added the terms by their sizes, without their signs", 1.0, sizes)
    exponents = {constant(term.args[1]) if term.op == "^" else None for term, _ in parts}
    if len(exponents) == 1 and (exponent := exponents.pop()):
        inside = power(total([(term.args[0], sign) for term, sign in parts]), exponent)
        did = "combined the terms first and took the power afterwards"
        yield Edit("power-misplaced", _tag(node), did, 0.8, inside)


def _one_more(setting: Setting, parts: list[Signed]) -> Iterator[Edit]:
    """L_1 + L_2 + L_3 for L_1 + L_2."""
    names = [term.text for term, sign in parts if term.op == "name" and sign > 0]
    family = setting.numbered(names[0].rpartition("_")[0]) if len(names) == len(parts) else []
    for other in (each for each in family if each not in names) if set(names) < set(family) else ():
        did = f"counted {setting.named(other)} in a sum where it does not belong"
        yield Edit("term-added", other, did, 0.8, total([*parts, (name(other), 1)]))


def _of_power(setting: Setting, node: Expr) -> Iterator[Edit]:
    base, exponent = node.args[0], constant(node.args[1])
    if exponent is None:
        return
    if exponent.denominator > 1:
        yield from _of_root(node, base, exponent)
        return
    tag, said = _tag(base), setting.spoken(base, "bracket")
    yield Edit("wrong-power", tag, f"left out the power on {said}", 1.2 if exponent == 2 else 0.3, base)
    for other, weight in ((exponent - 1, 0.8), (exponent + 1, 0.3), (exponent - 2, 0.4)):
        if other > 1 and mentioned(base):
            yield Edit("wrong-power", tag, f"raised {said} to the wrong power", weight, power(base, other))
    if base.op == "name":
        did = f"multiplied {said} by its exponent, in place of raising it to that power"
        yield Edit("power-misplaced", tag, did, 0.1, product([(base, 1), (node.args[1], 1)]))
    elif base.op in ("+", "-"):
        each = total([(power(term, exponent), sign) for term, sign in terms(base)])
        yield Edit("power-misplaced", tag, f"took the power of each term of {said} by itself", 0.4, each)
    # A student writes KL where the solution has L_e.
    step = setting.solution.step.get(base.text) if base.op == "name" else None
    written_out = step.cases[0].expression if step and len(step.cases) == 1 else base
    if written_out.op in ("*", "/") and len(parts := factors(written_out)) <= 3:
        for spared in parts:
            some = product([(f if (f, side) == spared else power(f, exponent), side) for f, side in parts])
            did = f"left {setting.spoken(spared[0], 'factor')} out of the power"
            yield Edit("power-misplaced", _tag(spared[0]), did, 0.4, some)


def _of_root(node: Expr, base: Expr, exponent: Fraction) -> Iterator[Edit]:
    yield Edit("wrong-power", "root", "left out the root", 1.2, base)
    for other in (Fraction(1, n) for n in (2, 3, 4) if abs(n - 1 / exponent) == 1 or n == 2):
        if other != exponent:
            weight = 0.8 if other > exponent else 0.2
            yield Edit("wrong-power", "which-root", "took the wrong root", weight, power(base, other))
    if base.op == "+":
        each = total([(node._replace(args=(term, *node.args[1:])), sign) for term, sign in terms(base)])
        yield Edit("power-misplaced", "root", "took the root of each term by itself", 0.5, each)


def _of_call(setting: Setting, node: Expr) -> Iterator[Edit]:
    function, inner = node.text, node.args[0]
    if function in _ROOTS:
        yield from _of_root(node, inner, _ROOTS[function])
    for other, weight in _MIXED_UP.get(function, ()):
        yield Edit(
            "wrong-function",
            function,
            f"used {other} in place of {function}",
            weight,
            node._replace(text=other),
        )
    if function in _OF_ANGLES:
        for mode, factor, did in (
            ("degrees", pi / 180, "had the calculator in degrees for an angle in radians"),
            ("radians", 180 / pi, "had the calculator in radians for an angle in degrees"),
        ):
            in_degrees = any(
                setting.variables[n].unit(setting.units).symbol == "deg" for n in _known(setting, inner)
            )
            weight = 1.0 if in_degrees == (factor > 1) else 0.1
            yield Edit(
                "angle-mode", f"{function}-{mode}", did, weight, node._replace(args=(scaled(inner, factor),))
            )
    if function in ("min", "max") and any(mentioned(arg) for arg in node.args):
        taken, meant = ("larger", "smaller") if function == "min" else ("smaller", "larger")
        did = f"took the {taken} value where the {meant} governs"
        yield Edit(
            "wrong-extreme", function, did, 1.5, node._replace(text="max" if function == "min" else "min")
        )
        for arg in (arg for arg in node.args if mentioned(arg)):
            said = setting.spoken(arg.args[0] if arg.text == "abs" and arg.args else arg, "case")
            yield Edit("wrong-extreme", _tag(arg), f"took {said} to govern", 1.4, arg)
        added = total([(arg, 1) for arg in node.args])
        yield Edit("wrong-extreme", "sum", "added the cases, of which only one governs", 0.4, added)


def _known(setting: Setting, expr: Expr) -> list[str]:
    return [name for name in mentioned(expr) if name in setting.variables]


def _like_powers(setting: Setting, whole: Expr) -> Iterator[Edit]:
    """One who misremembers the power in D⁴ − d⁴ does so in both terms, and likewise a sine."""
    for node, put, parent in places(whole):
        if node.op not in ("+", "-") or parent in ("+", "-"):
            continue
        found = [constant(each.args[1]) for each in walk(node) if each.op == "^"]
        for exponent in {each for each in found if each and each > 1 and found.count(each) > 1}:
            for other, weight in ((exponent - 1, 0.7), (exponent + 1, 0.2), (exponent - 2, 0.4)):
                if other >= 1:
                    edit = Edit(
                        "wrong-power",
                        "all-terms",
                        "used the wrong power in each term",
                        weight,
                        _repowered(node, exponent, other),
                    )
                    yield from (e._replace(expr=put(e.expr)) for e in setting.in_habits(node, edit))
    if {"sin", "cos"} <= {node.text for node in walk(whole) if node.op == "call"}:
        other_way = {"sin": "cos", "cos": "sin"}
        swapped = everywhere(
            whole,
            lambda n: n._replace(text=other_way[n.text]) if n.op == "call" and n.text in other_way else None,
        )
        yield Edit("wrong-function", "both", "swapped sin and cos", 1.0, swapped)


def _repowered(expr: Expr, old: Fraction, new: Fraction) -> Expr:
    return everywhere(
        expr, lambda n: power(n.args[0], new) if n.op == "^" and constant(n.args[1]) == old else None
    )
