"""Tells a line's mathematics from its prose."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from pcrit.grading.student_working.side_trees import FUNCTIONS, Split
from pcrit.grading.student_working.tokens import Token

_SMALL_WORDS = """a an the so is it its as at in on of to by be or and if we i my no not ok for from with
then thus hence therefore now but that this these which are was has have use using get gives give find let
take also about per each will can there here where since because ans answer final result value just only
again approx approximately roughly around into comes out need needed i e ie eg s t"""
SMALL_WORDS = frozenset(_SMALL_WORDS.split())
_OPERATORS = ("*", "/", "^", "+", "-")
_SPACE = Token("break", "", spaced=True)


class Piece(NamedTuple):
    kind: str
    """'run' for a stretch of mathematics; or 'prose', 'relation' or 'break'."""
    tokens: tuple[Token, ...]

    @property
    def text(self) -> str:
        return "".join(token.text for token in self.tokens)

    @property
    def is_symbol(self) -> bool:
        return self.kind == "run" and [token.kind for token in self.tokens] == ["word"] and self.text != "π"


def pieces_of(tokens: Sequence[Token], symbols: Collection[str], split: Split) -> list[Piece]:
    tokens = _hyphenated(tokens)
    tokens = [
        token._replace(kind="prose")
        if token.kind == "word" and _is_prose(tokens, at, symbols, split)
        else token
        for at, token in enumerate(tokens)
    ]
    return list(_pieces(_without_asides(tokens)))


def _at(tokens: Sequence[Token], place: int) -> Token:
    return tokens[place] if 0 <= place < len(tokens) else _SPACE


def _hyphenated(tokens: Sequence[Token]) -> list[Token]:
    """'fixed-free' and 'x-x' are words, and the x of 'b x h' is a sign."""
    kept: list[Token] = []
    for at, token in enumerate(tokens):
        before, after = _at(tokens, at - 1), _at(tokens, at + 1)
        pair = (before.text, after.text)
        if token.text == "-" and before.kind == after.kind == "word" and not (token.spaced or after.spaced):
            if pair[0] == pair[1] or any(
                len(word) > 2 and word.isalpha() and word[1:].islower() for word in pair
            ):
                continue
        elif token.text == "-" and token.spaced and after.spaced and _is_long_word(after):
            token = token._replace(kind="break")
        elif token.text in ("x", "X") and token.spaced and after.spaced and _is_operand(before, ")"):
            token = Token("sign", "*") if _is_operand(after, "(√") else token
        elif before.text == "-" and kept and kept[-1].text != "-":
            kept[-1] = kept[-1]._replace(kind="prose" if kept[-1].kind == "word" else kept[-1].kind)
            token = token._replace(kind="prose")
        kept.append(token)
    return kept


def _is_long_word(token: Token) -> bool:
    text = token.text
    is_plain = text.isascii() and text.isalpha() and text[1:].islower()
    return token.kind == "word" and is_plain and (len(text) > 3 or text in SMALL_WORDS) and not _is_math(text)


def _is_math(word: str) -> bool:
    return word.lower() in FUNCTIONS or bool(
        re.match("sig|tau|del|lam|eps|thet|phi|gamm|alph|omeg|chi$", word)
    )


def _is_operand(token: Token, signs: str) -> bool:
    is_symbol = token.kind == "word" and not _is_long_word(token)
    return is_symbol or token.kind in ("number", "unit") or (token.kind == "sign" and token.text in signs)


def _is_prose(tokens: Sequence[Token], at: int, symbols: Collection[str], split: Split) -> bool:
    before, token, after = (_at(tokens, at + step) for step in (-1, 0, 1))
    word = token.text
    if word.lower() in FUNCTIONS:
        return after.text != "(" and (word.lower() in ("min", "max", "abs", "degrees", "radians", "exp"))
    if word == "π" or (before.text in _OPERATORS and before.kind == "sign" and word not in ("so", "the")):
        return False
    is_small = word.lower() in SMALL_WORDS and (len(word) > 1 or word in "aAIi")
    if after.text in _OPERATORS and after.kind == "sign":
        return after.text in "+-" and after.spaced and not _at(tokens, at + 2).spaced and word not in symbols
    if after.text == "=" and len(word) < 4:
        return word not in symbols
    if is_small and len(word) == 1:
        follows = after.kind in ("word", "prose") and after.spaced and after.text not in symbols
        return (
            follows and (word != "I" or after.text not in ("is", "about", "for", "of")) and before.text != "="
        )
    if is_small or (before.text == "'" and not token.spaced):
        return True
    if len(word) == 1 or word in symbols or not (word.isascii() and word.isalpha()):
        return False
    if not token.spaced and before.kind == "number":
        return word in ("st", "nd", "rd", "th")
    is_product = len(split(word)) > 1 and (len(word) < 4 or not word[1:].islower())
    return not (is_product or _is_math(word)) or word.lower() in ("delta t", "design", "significant", "sign")


def _without_asides(tokens: list[Token]) -> list[Token]:
    """Brackets that hold a remark, or that have no partner, are no part of the mathematics."""
    opened: list[int] = []
    for at, token in enumerate(tokens):
        if token.text == "(":
            opened.append(at)
        elif token.text == ")" and not opened:
            tokens[at] = token._replace(kind="break")
        elif token.text == ")":
            start = opened.pop()
            inside, before = tokens[start + 1 : at], _at(tokens, start - 1)
            is_tag = (
                len(inside) == 1
                and inside[0].text in ("T", "C", "t", "c")
                and before.kind in ("unit", "number")
            )
            if is_tag:
                tokens[at - 1] = inside[0]._replace(
                    kind="prose", text="tension" if inside[0].text in "Tt" else "comp"
                )
            is_apart = tokens[start].spaced and before.kind == "unit" and _at(tokens, at + 1).kind == "break"
            if is_tag or is_apart or any(each.kind in ("prose", "relation") for each in inside):
                is_label = _at(tokens, at + 1).text == "=" and all(each.kind != "relation" for each in inside)
                for end in (start, at):
                    tokens[end] = tokens[end]._replace(kind="prose" if is_label else "break")
            elif _at(tokens, start - 2).text in ("max", "min") or before.text.lower() in FUNCTIONS:
                tokens[start:at] = [
                    t._replace(kind="sign") if t.text in ",;" else t for t in tokens[start:at]
                ]
    for start in opened:
        tokens[start] = tokens[start]._replace(kind="break")
    return tokens


def _pieces(tokens: Sequence[Token]) -> Iterator[Piece]:
    run: list[Token] = []
    for at, token in enumerate([*tokens, _SPACE]):
        is_math = token.kind in ("number", "unit", "word", "sign")
        if run and (not is_math or _starts_anew(run, token, tokens[at + 1 : at + 4])):
            yield Piece("run", tuple(run))
            run = []
        if is_math:
            run.append(token)
        elif token.text:
            yield Piece(token.kind, (token,))


def _starts_anew(run: Sequence[Token], token: Token, ahead: Sequence[Token]) -> bool:
    """Whether a mere space parts two things here, as in 'd=25mm L=2400mm'."""
    last, after = run[-1], _at(ahead, 0)
    if not token.spaced or token.text.lower() in FUNCTIONS or token.text == "π":
        return False
    if sum((each.text == "(") - (each.text == ")") for each in run):
        return False
    if token.kind == "number":
        is_fraction = after.text == "/" and last.text.isdecimal() and token.text in ("1", "3", "5", "7")
        is_word = last.kind == "word" and last.text.lower() not in FUNCTIONS and last.text != "π"
        return is_word or last.kind == "unit" or (last.kind == "number" and not is_fraction)
    if token.kind != "word" or last.kind not in ("number", "unit"):
        return False
    is_set = after.text == "=" and (not after.spaced or _at(ahead, 2).kind in ("word", "break"))
    is_coefficient = len(run) == 1 and _at(ahead, 1).kind != "number"
    return last.kind == "unit" or (is_set and len(run) < 3 and not is_coefficient and not after.spaced)
