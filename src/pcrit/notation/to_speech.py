"""Mathematics as it is read aloud: πd⁴/64 is 'pi d to the fourth, over 64'.

Whatever holds more than one thing says where it ends, so a listener can write it down in one way only.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from pcrit.notation.math import Math, brackets, row
from pcrit.notation.prose import Passage, Prose, Table, pieces
from pcrit.notation.spoken_names import (
    FUNCTIONS,
    RELATIONS,
    SIGNS,
    SUMS,
    character_name,
    fraction_name,
    power_name,
    root_name,
    unit_name,
)

_BRACKETS = {"()": "bracket", "[]": "square bracket", "{}": "brace", "⟨⟩": "Macaulay bracket"}
_BIG = {"∫": "the integral", "∑": "the sum"}
_PRIMES = ("′", "″", "‴", "'")
_LEAVES = ("symbol", "number", "text", "operator")


@lru_cache(maxsize=8192)
def to_speech(node: Math) -> str:
    said = re.sub(r"\s+", " ", _said(node))
    return re.sub(r"( ?,)+", ",", said).strip(" ,")


def spoken_prose(passage: Passage) -> str:
    """A sentence with its mathematics in words. A table is read row by row."""
    return " ".join(" ".join(map(_piece, pieces(passage))).split())


def _piece(piece: Prose | Table) -> str:
    if isinstance(piece, Table):
        return " ".join("; ".join(map(_piece, cells)) + "." for cells in piece.rows)
    return "".join(to_speech(span) if isinstance(span, Math) else span.text for span in piece)


def _said(node: Math) -> str:
    """A whole side of an equation, or all that some brackets hold."""
    said: list[str] = []
    side: list[Math] = []
    for item in _items(node):
        if item.kind == "operator" and (item.text in RELATIONS or item.text in ",;"):
            # A pause closes a fraction, and keeps the sides of a long equation apart.
            pause = "," * (len(side) > 3 or any(each.kind == "fraction" for each in side))
            said += [_side(side) + pause, RELATIONS.get(item.text, ",")]
            side = []
        else:
            side.append(item)
    return " ".join([*said, _side(side)])


def _items(node: Math) -> list[Math]:
    """Side by side. An author's |x| arrives as three of them, and is made one."""
    items: list[Math] = []
    opened = None
    for item in node.children if node.kind == "row" else (node,):
        is_bar = item.kind == "operator" and item.text == "|"
        if is_bar and opened is not None:
            items[opened:], opened = [brackets(row(*items[opened + 1 :]), "||")], None
        else:
            opened = len(items) if is_bar else opened
            items.append(item)
    return items


def _side(items: Sequence[Math]) -> str:
    shown = [item for item in items if item.kind != "space"]
    alone = shown[1:] if shown and shown[0].kind == "operator" and shown[0].text in SUMS else shown
    if len(alone) == 1 and alone[0].kind == "fraction" and all(map(_is_one_term, alone[0].children)):
        above, below = map(_said, alone[0].children)
        sign = f"{SUMS[shown[0].text]} " if alone is not shown else ""
        return f"{sign}{above}{',' * (' ' in above)} over {below}"
    return " ".join(_words(shown))


def _is_one_term(node: Math) -> bool:
    """Whether it can stand above or below a lone fraction's line with no word to close it."""
    items = _items(node)
    return not any(
        item.kind == "fraction" or (item.kind == "operator" and item.text not in ("×", "·", *_PRIMES))
        for item in items
    )


def _words(items: Sequence[Math]) -> Iterator[str]:
    for place, item in enumerate(items):
        before = items[place - 1] if place else None
        after = items[place + 1] if place + 1 < len(items) else None
        if before is not None and _multiplies(before, item):
            yield "times"
        if (function := _function(item)) and after is not None and after.kind != "operator":
            yield f"{function} of"
        elif (unit := _unit(item, before)) is not None:
            yield unit
        elif item.text == "Σ" and after is not None and after.kind != "operator":
            yield "the sum of"
        else:
            yield _one(item)


def _multiplies(before: Math, item: Math) -> bool:
    """Where two factors with no word between them would be heard as one thing."""
    if "operator" in (before.kind, item.kind) or _function(before) or _big(before) or before.text == "Σ":
        return False
    if item.kind == "text" or before.kind == "text":
        return False
    if item.kind == "brackets" and item.text == "()" and len(_items(item.children[0])) == 1:
        return before.kind in ("number", "brackets")  # y(0) may be a function's value
    if _big(item):
        return True
    ends_low = before.kind == "subscript" or (before.kind == "power" and before.children[1].text not in "23")
    return ends_low or not {before.kind, item.kind}.isdisjoint(("fraction", "root", "brackets"))


def _function(node: Math) -> str | None:
    if node.kind == "power" and (name := _function(row(*_shown(node.children[0])))):
        return f"{name} {_exponent(node.children[1])}"
    return FUNCTIONS.get(node.text) if node.kind == "text" else None


def _shown(node: Math) -> list[Math]:
    return [item for item in _items(node) if item.kind != "space"]


def _unit(node: Math, before: Math | None) -> str | None:
    """Upright letters are a unit after a number, or where they can be nothing else."""
    text = node.text if node.kind == "text" else ""
    if node.kind == "power" and node.children[0].kind == "text" and node.children[1].text.isdecimal():
        text = node.children[0].text + "".join("⁰¹²³⁴⁵⁶⁷⁸⁹"[int(digit)] for digit in node.children[1].text)
    if not text or (len(text) == 1 and text.isalpha() and before is None):
        return None
    return unit_name(text.strip(), plural=before is None or before.text != "1")


def _big(node: Math) -> str | None:
    """An integral or a sum, with its limits."""
    limits = ""
    for kind, word in (("power", "to"), ("subscript", "from")):
        if node.kind == kind:
            node, limits = node.children[0], f" {word} {_said(node.children[1])}{limits}"
    return f"{_BIG[node.text]}{limits}{',' * bool(limits)} of" if node.text in _BIG else None


def _one(node: Math) -> str:
    if big := _big(node):
        return big
    match node.kind:
        case "number":
            return re.sub(r"(?<=\d)\s(?=\d)", "", node.text).replace("−", "minus ")
        case "operator":
            return SIGNS.get(node.text) or _spelt(node.text)
        case "symbol":
            return _spelt(node.text)
        case "text":
            return _upright(node.text)
        case "fraction":
            above, below = node.children
            if above.kind == below.kind == "number" and (name := fraction_name(above.text, below.text)):
                return name
            return f"the fraction {_inner(above)}, over {_inner(below)}, end fraction,"
        case "power":
            return f"{_inner(node.children[0])} {_exponent(node.children[1])}"
        case "subscript":
            return f"{_said(node.children[0])} sub {_subscript(node.children[1])}"
        case "root":
            return f"the {root_name(node.text)} of {_closed(node.children[0], 'root')}"
        case "bar":
            inside = node.children[0]
            return f"{_said(inside)} bar" if _is_atom(inside) else f"bar over {_closed(inside, 'bar')}"
        case "brackets" if node.text == "||":
            return f"the absolute value of {_closed(node.children[0], 'absolute value')}"
        case "brackets":
            name = _BRACKETS.get(node.text, "bracket")
            return f"open {name}, {_said(node.children[0])}, close {name}{',' * (node.text != '()')}"
    return _said(node) if node.kind == "row" else ""


def _inner(node: Math) -> str:
    """Inside a fraction or under a power, even a simple fraction must say where it ends."""
    return " ".join(_words(_shown(node)))


def _is_atom(node: Math) -> bool:
    return node.kind in _LEAVES or (node.kind in ("subscript", "bar") and _is_atom(node.children[0]))


def _closed(inside: Math, name: str) -> str:
    return f"{_said(inside)}," if _is_atom(inside) else f"{_said(inside)}, end {name},"


def _exponent(node: Math) -> str:
    items = _shown(node)
    written = "".join(item.text for item in items).replace("−", "-")
    if all(item.kind in _LEAVES for item in items):
        if written in (*_PRIMES, "°", "*", "∗"):
            return "star" if written in "*∗" else SIGNS[written]
        if re.fullmatch(r"-?\d+", written):
            return power_name(written)
    return f"to the power {_closed(node, 'power')}"


def _subscript(node: Math) -> str:
    """'cr,x' is 'c r x': a comma there is no pause."""
    items = [item for item in _shown(node) if item.text != ","]
    if any(item.kind == "operator" or item.children for item in items):
        return f"{_said(node)}, end sub,"
    return " ".join(_upright(item.text) if item.kind == "text" else _one(item) for item in items)


def _upright(text: str) -> str:
    """Words as they are. Letters that make no word, as in 'cr' or 'AB', one by one."""

    def word(found: re.Match[str]) -> str:
        letters = found[0]
        is_word = letters in ("if", "or", "in", "up", "of", "to", "at", "is") or (
            len(letters) > 2 and not letters.isupper() and re.search("[aeiouy]", letters)
        )
        return letters if is_word else " ".join(letters)

    def sign(found: re.Match[str]) -> str:
        return f" {character_name(found[0])} "

    return re.sub(r"[^\x00-\x7f\s]|[%/=<>+]", sign, re.sub(r"[A-Za-z]+", word, text))


def _spelt(text: str) -> str:
    return " ".join(map(character_name, text))
