"""The working as chains of sides that are said to be equal, each with what the student calls it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pcrit.answers import DecimalMark
from pcrit.answers.directions import ARROWS, DIRECTION_WORDS, directions_in
from pcrit.answers.reading import Sense
from pcrit.grading.student_working.calculation import Node, literal_in, symbols_in
from pcrit.grading.student_working.phrasing import SMALL_WORDS, Piece, pieces_of
from pcrit.grading.student_working.side_trees import trees_of
from pcrit.grading.student_working.student_labels import Label, Spellings, parts_of
from pcrit.grading.student_working.tokens import LEADS_TO, decimal_mark_of, plain_line, tokens_of
from pcrit.notation.symbols import GREEK
from pcrit.units.unit import ONE, UnitSystem

_HEDGES = re.compile(
    r"would|if|suppos.*|try|trying|trial|guess|say|instead|otherwise|compar.*|were|oops|ignor.*"
)
_CHOOSES = re.compile(r"use|take|choose|pick|adopt|select|provide|round.*|next|nearest|about|roughly|than")
_YIELDS = re.compile(rf"gives?|giving|comes?|works|get|got|yields?|makes?|is|{LEADS_TO}")
_FILLERS = re.compile(r"about|approx\w*|roughly|around|which|that|this|it|to|out|at|as|i|we|me|us|and|,|\.")
_ARITHMETIC_WORDS = re.compile(
    r"half|twice|double|third|quarter|plus|minus|over|root|less|add\w*|subtract\w*"
)
_DOUBTS = re.compile(r"\?|not?|is|need\w*|must|should|requir\w*|if|check\w*|want|fails?|false|for|✗")
_PLAIN_SENSES = ("tension", "compression", "up", "down", "sagging", "hogging")
_PLACES = frozenset(["in", "at", "of", "about", "on", "for", "from", "to", "per", "between", "along", "by"])
_CONNECTIVES = frozenset(
    ["so", "and", "then", "thus", "hence", "therefore", "now", "but", "gives", "get", "is"]
)
_PLAIN_WORD = re.compile(r"[a-z]{3,}(?<!min)(?<!max)(?<!cr)")
_ASSIGNED = re.compile(r"(?<![^\s,;:(])([^\W\dπ][^\Wπ]*'?) ?=")


class Side(NamedTuple):
    line: int
    trees: Sequence[Node]
    """Its readings. There is none if it could not be read."""

    @property
    def symbols(self) -> list[str]:
        return symbols_in(self.trees[0]) if self.trees else []

    @property
    def is_numeric(self) -> bool:
        return bool(self.trees) and not self.symbols

    @property
    def is_literal(self) -> bool:
        return bool(self.trees) and literal_in(self.trees[0]) is not None


@dataclass
class Chain:
    line: int
    label: Label
    part: str | None
    """The letter of the part that it stands under."""
    sides: list[Side] = field(default_factory=list)
    is_hedged: bool = False
    """A trial, a comparison, or a choice of size: no claim about the solution."""
    is_whole: bool = True
    """False where words around it may carry some of the arithmetic."""
    has_direction: bool = False
    has_two_roots: bool = False
    sense: Sense | None = None
    """Of a word such as 'tensile' straight after its result."""
    is_loose: bool = False
    """A number in a sentence, with no equals sign."""


class Comparison(NamedTuple):
    line: int
    lesser: Side
    greater: Side
    is_asserted: bool


def chains_of(
    lines: Sequence[str], spellings: Spellings, system: UnitSystem, decimal: DecimalMark
) -> tuple[list[Chain], list[Comparison]]:
    plain = _unwrapped([plain_line(line) for line in lines])
    spellings = spellings.with_own({word for _, text in plain for word in _own_symbols(text)})
    mark, reader = decimal_mark_of("\n".join(lines), decimal), _Reader(spellings)
    for number, (letter, text) in enumerate(plain, 1):
        reader.part = letter or reader.part
        text = re.sub(r"(?<=\d) \(([^\d()]{2,6})\)$", r" \1", text) if "=" in text else text
        tokens = list(tokens_of(text, mark, system, spellings.symbols))
        reader.read(number, pieces_of(tokens, spellings.symbols, spellings.split))
    return _joined([chain for chain in reader.chains if chain.sides]), reader.comparisons


def _own_symbols(text: str) -> Iterator[str]:
    """What stands before an equals sign, unless it only ends a phrase, as in 'depth of the web = 5'."""
    for match in _ASSIGNED.finditer(text):
        word, before = match[1], re.search(r"(\w+) $", text[: match.start()])
        is_in_phrase = before and before[1].lower() not in _CONNECTIVES and _PLAIN_WORD.fullmatch(word)
        if word not in SMALL_WORDS - set("ast") and not (is_in_phrase and word not in GREEK):
            yield word
    # A letter that opens a phrase, as in 'J needed = ...', is no joule further down.
    yield from re.findall(r"^([JNWK]) [a-z]+ ?=", text)


def _unwrapped(lines: list[tuple[str | None, str]]) -> list[tuple[str | None, str]]:
    """A calculation that runs over two lines is read on the first."""
    for at in reversed(range(1, len(lines))):
        (letter, text), (next_letter, rest) = lines[at - 1 : at + 1]
        is_open = re.search(r"[\d)] ?[-+*/] ?[^=]*$", text) and re.match(r"[*/+] ?[\d(]|- [\d(]", rest)
        if not next_letter and (is_open or re.search(r"[\d)] ?[-+*/]$", text)) and len(text + rest) < 600:
            lines[at - 1 : at + 1] = (letter, f"{text} {rest}"), (None, "")
    return lines


class _Reader:
    def __init__(self, spellings: Spellings) -> None:
        self.spellings = spellings
        self.part: str | None = None
        self.chains: list[Chain] = []
        self.comparisons: list[Comparison] = []
        self.phrase: list[Piece] = []
        """What has been said since the last chain."""

    def read(self, line: int, pieces: list[Piece]) -> None:
        first, heading = len(self.chains), len(self.phrase)
        self.line, self.pieces = line, pieces
        self.words = [piece.text.lower() for piece in pieces if piece.kind != "run"]
        is_open = False
        for at, piece in enumerate(pieces):
            self.heard = pieces[: at + 5]
            if piece.text == "=" and piece.kind == "relation":
                if (at and self.piece(at - 1).kind != "run" and not self._ends_chain()) or not self.chains:
                    self._start(self._label())
                is_open, self.phrase = True, []
            elif piece.kind == "run":
                self._run(at, is_open)
                is_open = is_open and self._is_bound(at)
            elif piece.kind == "relation":
                is_open = self._is_bound(at - 1)
            elif not (is_open and _FILLERS.fullmatch(piece.text)):
                is_open = False
                self._said(piece, len(self.chains) > first)
        has_two_roots = bool(re.search(r"±|\d or -?\d", " ".join(piece.text for piece in pieces)))
        is_directed = any(word in DIRECTION_WORDS or word in ARROWS + LEADS_TO for word in self.words)
        for chain in self.chains[first - bool(first and self.piece(0).text == "=") :]:
            chain.has_direction, chain.is_hedged = is_directed, chain.is_hedged or has_two_roots
            chain.has_two_roots = has_two_roots
        is_heading = len(self.chains) == first and (
            self.piece(len(pieces) - 1).text == ":" or len(pieces) < 6
        )
        self.phrase = self.phrase[heading:] if is_heading else []

    def piece(self, at: int) -> Piece:
        return self.pieces[at] if 0 <= at < len(self.pieces) else Piece("break", ())

    def _said(self, piece: Piece, has_chain: bool) -> None:
        if piece.kind == "break" and (piece.text in ".;" or (has_chain and piece.text in ",)")):
            self.phrase = []
        else:
            self.phrase.append(piece)

    def _ends_chain(self) -> bool:
        """Whether no more than a remark stands between a side and this equals sign."""
        is_recent = (
            bool(self.chains and self.chains[-1].sides) and self.chains[-1].sides[-1].line == self.line
        )
        return is_recent and all(piece.kind == "break" for piece in self.phrase)

    def _is_bound(self, at: int) -> bool:
        """Whether the comparison after this run settles a size, as in 'd ≥ ∛(16T/πτ)'."""
        left, sign, right = (self.piece(at + step) for step in range(3))
        if sign.kind != "relation" or sign.text == "=" or left.kind != "run" or right.kind != "run":
            return False
        if self.piece(at - 1).text == "=":
            return False
        side, other = self._side(left), self._side(right)
        if left.is_symbol:
            return other.is_numeric and not other.is_literal and self.piece(at + 3).text == "="
        return False if side.is_numeric == other.is_numeric else not right.is_symbol and len(left.tokens) > 3

    def _side(self, run: Piece) -> Side:
        return Side(self.line, trees_of(run.tokens, self.spellings.split))

    def _run(self, at: int, is_open: bool) -> None:
        run, after = self.piece(at), self.piece(at + 1)
        side, is_left = self._side(run), after.text == "=" or self._is_bound(at)
        if is_open or (self._is_yielded(side) and not is_left):
            self.chains[-1].sides.append(side)
            self.phrase = []
        elif run.is_symbol or self._is_part_of_label(at, side):
            self.phrase.append(run)
            if is_left:
                self._start(self._label())
            return
        elif is_left and not side.is_numeric and self._is_one_name(run):
            self.phrase += [
                Piece("run", (token,)) for token in run.tokens if token.kind in ("word", "number")
            ]
            self._start(self._label())
        else:
            is_compared = "relation" in (after.kind, self.piece(at - 1).kind) and not is_left
            is_after_word = self.piece(at - 1).text == "of" or self.piece(at - 1).kind == "run"
            chain = self._start(Label() if is_compared else self._label(is_loose=not is_left))
            chain.sides.append(side)
            chain.is_loose = not is_left and bool(self.words)
            chain.is_hedged |= is_compared
            chain.is_whole &= not (is_after_word and not chain.label.words and not side.is_literal)
        word = next((p.text for p in self.pieces[at + 1 : at + 4] if p.text not in ("(", "in")), "")
        senses = [way.sense for way in directions_in(word, ONE, "label") if way.sense in _PLAIN_SENSES]
        self.chains[-1].sense = senses[0] if senses else None
        if _ARITHMETIC_WORDS.fullmatch(after.text) or after.kind == "run":
            self.chains[-1].is_whole &= after.is_symbol and run.tokens[-1].kind == "unit"
        if after.text in ("≺", "≻") and not is_left and self.piece(at + 2).kind == "run":
            pair = [side, self._side(self.piece(at + 2))][:: 1 if after.text == "≺" else -1]
            is_asserted = not any(map(_DOUBTS.fullmatch, self.words)) and self.piece(at + 3).text != "="
            self.comparisons.append(Comparison(self.line, pair[0], pair[1], is_asserted))

    def _is_yielded(self, side: Side) -> bool:
        """'20 × 30, which gives 600'."""
        words = [piece.text.lower() for piece in self.phrase]
        last = self.chains[-1].sides[-1] if self.chains and self.chains[-1].sides else None
        if not last or last.line < self.line - 1 or last.is_literal or not side.is_literal:
            return False
        if last.is_numeric and last.trees[0].op == "-" and self.chains[-1].is_loose:  # 'Table 4-1 gives 307'
            return False
        links = [word for word in words if not _FILLERS.fullmatch(word)]
        return bool(links) and all(map(_YIELDS.fullmatch, links))

    def _is_part_of_label(self, at: int, side: Side) -> bool:
        """The 2 of 'force in rod 2 = ...', and the 3 m of 'M at 3 m from A = ...'."""
        before, rest = self.piece(at - 1), self.pieces[at + 1 :]
        if not side.is_literal or before.kind not in ("prose", "run") or before.text.lower() in _CONNECTIVES:
            return False
        is_digit = len(self.piece(at).text.strip("()")) == 1
        end = next((piece for piece in rest if piece.kind != "prose" and not piece.is_symbol), None)
        if end is None or (end.text != "=" and (end.text != ":" or end is not rest[0])):
            return end is not None and is_digit
        if is_digit and (before.kind == "prose" or before.is_symbol):
            return True
        return before.text.lower() in ("at", "first", "last") or end.text == ":"

    def _is_one_name(self, run: Piece) -> bool:
        """'P cr', 'I x' and 'σ(max)'."""
        first, *rest = [token for token in run.tokens if token.text not in "()"] or run.tokens
        if first.kind != "word" or len(rest) != 1 or rest[0].kind == "sign" or first.text == "π":
            return False
        is_placed = rest[0].text.isupper() and not parts_of(first.text)[0].isascii() and len(first.text) > 1
        is_axis = rest[0].text in ("x", "y", "xx", "yy")
        return is_placed or is_axis or self.spellings.is_known(first.text + rest[0].text)

    def _label(self, is_loose: bool = False) -> Label:
        phrase = [piece for piece in self.phrase if piece.kind != "break"]
        named = [
            piece.text
            for at, piece in enumerate(phrase)
            if piece.is_symbol and not (at and phrase[at - 1].text.lower() in _PLACES)
        ]
        ends = bool(named) and phrase[-1].text == named[-1] and (len(phrase) < 2 or not phrase[-2].is_symbol)
        symbol = (named[-1] if ends else named[0]) if named else None
        if self.phrase and self.phrase[-1].text == ":" and len(phrase) > 1:
            symbol = None
        if is_loose and symbol and phrase[-1].text not in ("is", "of", "be", "to", "as", symbol):
            symbol = None
        words = [piece.text for piece in phrase if piece.text != symbol and piece.text not in "()"]
        return Label(symbol, tuple(w for w in words[-10:] if w.lower() not in SMALL_WORDS or w == "A"))

    def _start(self, label: Label) -> Chain:
        said = [piece.text.lower() for piece in self.phrase]
        is_sum = (label.symbol or "").startswith(("Σ", "Sum", "sum")) or "sum" in said
        chain = Chain(self.line, Label() if is_sum else label, self.part)
        chain.is_hedged = any(_HEDGES.fullmatch(piece.text.lower()) for piece in self.heard)
        chain.is_whole = not any(map(_ARITHMETIC_WORDS.fullmatch, said[-2:]))
        if any(map(_CHOOSES.fullmatch, said[-4:])):
            chain.is_loose = True
        self.chains.append(chain)
        self.phrase = []
        return chain


def _joined(chains: list[Chain]) -> list[Chain]:
    """A formula, its numbers and its result are one chain, though each has a line and the label again."""
    joined: list[Chain] = []
    for chain in chains:
        last = joined[-1] if joined else None
        if last and _goes_on(last, chain):
            last.sides += chain.sides
            last.has_direction, last.sense = last.has_direction or chain.has_direction, chain.sense
            last.is_whole &= chain.is_whole
        else:
            joined.append(chain)
    return joined


def _goes_on(last: Chain, chain: Chain) -> bool:
    end, start = last.sides[-1], chain.sides[0]
    if end.is_literal or not end.trees or chain.is_hedged or start.line > end.line + 2:
        return False
    is_unnamed = chain.label == Label() and not chain.is_loose
    if last.label.symbol and last.label.symbol == chain.label.symbol:
        return last.label.symbol not in end.symbols and (not end.is_numeric or start.is_literal)
    if is_unnamed and end.is_numeric:
        return start.is_literal and len(chain.sides) == 1
    is_formula = len(last.sides) == 1 and last.label.symbol is not None and not end.is_numeric
    return is_unnamed and is_formula and start.is_numeric and not start.is_literal
