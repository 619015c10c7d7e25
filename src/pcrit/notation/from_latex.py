"""An author's LaTeX as a tree. Only what every output format can draw is accepted."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from pcrit.errors import PcritError, quoted
from pcrit.notation import math
from pcrit.notation.math import Math

MAX_LATEX_LENGTH = 400
_PAIRS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
# LaTeX would take it for a comment, and drop the rest of the line.
_BARE_PERCENT = re.compile(r"(?<!\\)%")
_MACRO = re.compile(r"\\(?:(?:re)?newcommand|def|let|newenvironment|DeclareMathOperator)(?![A-Za-z])")


@lru_cache(maxsize=4096)
def from_latex(source: str) -> Math:
    from latex2mathml.converter import convert_to_element

    if len(source) > MAX_LATEX_LENGTH:
        raise PcritError(f"the mathematics {quoted(source)} is over {MAX_LATEX_LENGTH} characters. Split it.")
    if _MACRO.search(source):
        raise PcritError(f"the mathematics {quoted(source)} defines a macro. Write it out in full.")
    try:
        return _convert(convert_to_element(_BARE_PERCENT.sub(r"\\%", source)))
    except PcritError as error:
        raise PcritError(f"the mathematics {quoted(source)} {error}") from None
    except Exception:  # latex2mathml's errors share no base class
        raise PcritError(f"the mathematics {quoted(source)} is not valid LaTeX. Check its braces.") from None


def _convert(element: Element) -> Math:
    text = html.unescape(element.text or "")
    if text.startswith("\\") and len(text) > 1:
        raise PcritError(f"has the unknown command {text}.")
    children = [_convert(child) for child in element]
    match element.tag:
        case "mi" | "mo" | "mn" | "mtext":
            return _token(element, text)
        case "mspace":
            return math.SPACE
        case "math" | "mrow" | "mstyle" | "mpadded":
            return _row(children)
        case "mfrac":
            return math.fraction(*children)
        case "msup" if children[1].text == "∘":
            return math.row(children[0], math.upright("°"))
        case "msup":
            primed = children[1].text in ("′", "″")
            return math.row(*children) if primed else math.power(*children)
        case "msub":
            return math.subscript(children[0], _word_below(children[1]))
        case "msubsup":
            return math.power(math.subscript(children[0], _word_below(children[1])), children[2])
        case "msqrt":
            return math.root(_row(children))
        case "mroot" if children[1].text.isalnum():
            return math.root(children[0], children[1].text)
        case "mover" if children[1].text in ("¯", "―", "‾", "\u0304"):
            return Math("bar", "", (children[0],))
    raise PcritError("uses more than symbols, fractions, powers, subscripts, roots, brackets and bars.")


def _token(element: Element, text: str) -> Math:
    if element.tag == "mn":
        return math.number(text)
    if element.tag == "mtext" or element.get("mathvariant") == "normal":
        return math.upright(text)
    if text.isalpha() and len(text) > 1:
        return math.row(math.SPACE, math.upright(text), math.SPACE)
    if text.isalpha() or text == "∂":
        return math.upright(text) if text == "Δ" else math.symbol(text)
    return math.operator(text)


def _word_below(below: Math) -> Math:
    """Set 'cr' upright, as `symbol_for` does, so that prose and formulas agree."""
    pieces: list[Math] = []
    for child in below.children if below.kind == "row" else (below,):
        if pieces and child.kind == "symbol" and pieces[-1].kind in ("symbol", "text"):
            pieces[-1] = math.upright(pieces[-1].text + child.text)
        elif child.kind != "space":
            pieces.append(child)
    return math.row(*pieces)


def _row(children: list[Math]) -> Math:
    """Pair up brackets, so that they can grow with what they hold, and join upright letters into words."""
    levels: list[list[Math]] = [[]]
    for child in math.row(*children).children if len(children) > 1 else children:
        level = levels[-1]
        sign = child.children[0] if child.kind == "power" else child
        if child.kind == "operator" and child.text in _PAIRS:
            levels.append([child])
        elif len(levels) > 1 and sign.kind == "operator" and sign.text == _PAIRS[level[0].text]:
            group = math.brackets(math.row(*levels.pop()[1:]), level[0].text + sign.text)
            levels[-1].append(group if sign is child else math.power(group, child.children[1]))
        elif level and child.kind == "text" and level[-1].kind == "text":
            level[-1] = math.upright(level[-1].text + child.text)
        else:
            level.append(child)
    return math.row(*[node for level in levels for node in level])
