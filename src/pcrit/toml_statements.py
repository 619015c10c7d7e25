"""TOML text cut into its statements, for editing a file in place and for finding a key's line."""

import re
import tomllib
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

_TOKEN = re.compile(
    r"""(?P<text>"{3}(?:\\.|[^\\])*?(?:"{3,5}|\Z)|"(?:\\[^\n]|[^"\\\n])*+"?
        |'{3}.*?(?:'{3,5}|\Z)|'[^'\n]*+'?)
    |(?P<comment>\#[^\n]*)|(?P<open>[\[{])|(?P<close>[\]}])|(?P<newline>\n)|(?P<comma>,)|(?P<equals>=)
    |(?P<space>[ \t]+)|(?P<word>[^\s"'\#\[\]{},=]+|.)""",
    re.VERBOSE | re.DOTALL,
)
_LAYOUT = ("comment", "newline", "space")


class Statement(NamedTuple):
    kind: Literal["blank", "comment", "heading", "pair"]
    text: str
    """Whole lines, with any comment at their end."""
    line: int
    key: tuple[str, ...] = ()
    """As it is written: a pair's key starts from its heading."""

    @property
    def comments(self) -> list[str]:
        return _comments(self.text)

    @property
    def as_array(self) -> str:
        """A pair's text, with brackets round a lone value."""
        tokens = [token for token, _ in _tokens(self.text) if token.lastgroup not in _LAYOUT]
        value = tokens[next(n for n, token in enumerate(tokens) if token.lastgroup == "equals") + 1 :]
        start, end = value[0].start(), value[-1].end()
        text = self.text
        return text if value[0][0] == "[" else f"{text[:start]}[{text[start:end]}]{text[end:]}"


class Item(NamedTuple):
    """One value of an array, with the comments on the lines above it and the one beside it."""

    value: str
    above: tuple[str, ...] = ()
    beside: str = ""


def statements(text: str) -> list[Statement]:
    """Of TOML that parses. Their texts add up to the whole."""
    found, start, line = [], 0, 1
    ends = [token.end() for token, depth in _tokens(text) if token.lastgroup == "newline" and not depth]
    for end in dict.fromkeys([*ends, len(text)] if text else []):
        found.append(_statement(text[start:end], line))
        start, line = end, line + text.count("\n", start, end)
    return found


def _statement(text: str, line: int) -> Statement:
    first = text.lstrip()[:1]
    if first in ("", "#"):
        return Statement("comment" if first else "blank", text, line)
    if first == "[":
        return Statement("heading", text, line, _key(text))
    equals = next(token for token, _ in _tokens(text) if token.lastgroup == "equals")
    return Statement("pair", text, line, _key(f"{text[: equals.end()]} 0"))


def _key(text: str) -> tuple[str, ...]:
    steps, node = [], tomllib.loads(text)
    while isinstance(node, dict) and node:
        [(step, node)] = node.items()
        steps.append(step)
    return tuple(steps)


def _comments(text: str) -> list[str]:
    return [token[0] for token, _ in _tokens(text) if token.lastgroup == "comment"]


def _tokens(text: str) -> Iterator[tuple[re.Match[str], int]]:
    """Each with the number of brackets that are open around it."""
    depth = 0
    for token in _TOKEN.finditer(text):
        depth -= token.lastgroup == "close"
        yield token, depth
        depth += token.lastgroup == "open"


class WrittenArray:
    """A `key = [...]` statement whose items can be moved, added and removed."""

    def __init__(self, text: str) -> None:
        self._text, self._spans = text, list[tuple[int, int]]()
        self.items: list[Item] = []
        self._closing: list[str] = []
        """Comments after the last item."""
        tokens = list(_tokens(text))
        self._start = next(token.end() for token, _ in tokens if token.lastgroup == "open")
        self._end = next(t.start() for t, depth in tokens if t.lastgroup == "close" and not depth)
        in_item = on_new_line = False
        for token, depth in tokens:
            if not self._start <= token.start() < self._end:
                continue
            kind = token.lastgroup if depth == 1 else "word"
            if kind == "comment":
                self._take_comment(token, on_new_line)
            elif kind == "newline":
                on_new_line = True
            elif kind == "comma":
                in_item = False
            elif kind != "space":
                self._take_value(token, in_item)
                in_item, on_new_line = True, False
        self._read = list(self.items)

    def _take_comment(self, token: re.Match[str], on_new_line: bool) -> None:
        if on_new_line:
            self._closing.append(token[0])
        elif self.items:
            gap = token.start() - len(self._text[: token.start()].rstrip(" \t"))
            self.items[-1] = self.items[-1]._replace(beside=self._text[token.start() - gap : token.end()])
        else:
            self._start = token.end()

    def _take_value(self, token: re.Match[str], in_item: bool) -> None:
        if not in_item:
            self._spans.append(token.span())
            self.items.append(Item("", tuple(self._closing)))
            self._closing = []
        self._spans[-1] = span = self._spans[-1][0], token.end()
        self.items[-1] = self.items[-1]._replace(value=self._text[slice(*span)])

    @property
    def lines(self) -> list[int]:
        """How far down the statement each item was written."""
        return [self._text.count("\n", 0, start) for start, _ in self._spans]

    @property
    def own_comments(self) -> list[str]:
        """Those that belong to no item."""
        return [*_comments(self._text[: self._start]), *self._closing, *_comments(self._text[self._end :])]

    def text(self) -> str:
        text, spans = self._text, self._spans
        if self.items == self._read:
            return text
        has_comments = self._closing or any(item.above or item.beside for item in (*self._read, *self.items))
        if has_comments or ("\n" in text[self._start : self._end] and not (spans and self.items)):
            return self._a_line_each()
        if not (spans and self.items):
            return text[: self._start] + ", ".join(item.value for item in self.items) + text[self._end :]
        # The values change places, and what stands between them stays where it is.
        gaps = [text[before[1] : after[0]] for before, after in pairwise(spans)]
        opening = text[self._start : spans[0][0]]
        gaps += [gaps[-1] if gaps else "," + (opening if "\n" in opening else " ")] * len(self.items)
        values = "".join(gap + item.value for gap, item in zip(["", *gaps], self.items, strict=False))
        return text[: spans[0][0]] + values + text[spans[-1][1] :]

    def _a_line_each(self) -> str:
        indented = re.search(r"\n([ \t]+)\S", self._text[self._start : self._end])
        lines = [line for item in self.items for line in (*item.above, f"{item.value},{item.beside}")]
        body = "".join(f"\n{indented[1] if indented else '    '}{line}" for line in (*lines, *self._closing))
        return f"{self._text[: self._start]}{body}\n{self._text[self._end :]}"
