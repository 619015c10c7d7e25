"""What a student calls a value, and how well that fits one of the problem's variables."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from pcrit.grading.student_working.phrasing import SMALL_WORDS
from pcrit.notation.math import Math
from pcrit.notation.symbols import GREEK
from pcrit.notation.to_text import to_text
from pcrit.solver.formula import Variable

EXACT, AKIN, FAINT = 3.0, 2.0, 1.0
"""The same symbol or words; the same letter, as P is to P_cr; and no more than a likeness."""

_SPELT = GREEK | {"sig": "σ", "lam": "λ", "eps": "ε", "del": "δ", "Sigma": "σ", "Tau": "τ", "Theta": "θ"}
_SPELT |= {"Lambda": "λ", "lamda": "λ", "Epsilon": "ε"}
_GREEK_WORD = re.compile("|".join(sorted(_SPELT.keys() - {"pi", "xi", "nu", "mu"}, key=lambda w: -len(w))))
_TYPED_FOR = {"s": "σ", "t": "τ", "e": "ε", "d": "δΔ", "w": "ω", "g": "γ"}
"""Latin letters that stand in for Greek ones, as in smax and dT."""
_SAME_LETTER = str.maketrans("ϕϵϑ∆ØøΦ", "φεθΔφφΦ")
_SAME_WORD = {"greatest": "max", "maximum": "max", "largest": "max", "peak": "max", "least": "min"}
_SAME_WORD |= {"minimum": "min", "smallest": "min", "required": "min", "req": "min", "safe": "allowable"}
_SAME_WORD |= {"force": "load", "center": "centre", "average": "avg", "mean": "avg", "xx": "x", "yy": "y"}
_SAME_WORD |= {"crushing": "bearing", "circumferential": "hoop", "axial": "longitudinal"}
_SAME_WORD |= {"elongation": "extension", "torsional": "torsion"}
_PLACES = frozenset(["left", "right", "part", "side", "step"])
"""Words that say where the student is, and nothing against a symbol."""
_SHORT_FOR = {"SF": ("shear", "force"), "BM": ("bending", "moment"), "UTS": ("ultimate", "strength")}


class Label(NamedTuple):
    symbol: str | None = None
    words: tuple[str, ...] = ()


@lru_cache(maxsize=4096)
def parts_of(symbol: str) -> tuple[str, str]:
    """The letter, and what stands below it: sigma_cr and σcr are both ('σ', 'cr')."""
    symbol = symbol.translate(_SAME_LETTER).replace("\u0304", "bar").replace("ȳ", "ybar")
    if greek := _GREEK_WORD.match(symbol):
        symbol = _SPELT[greek[0]] + symbol[greek.end() :]
    symbol = {"nu": "ν", "mu": "μ"}.get(symbol, symbol)
    below = re.sub(r"[_,\s]", "", symbol[1:]).lower()
    return symbol[:1], _SAME_WORD.get(below, below)


def _keywords(words: Iterable[str]) -> frozenset[str]:
    plain = (word if word == "A" else word.lower() for word in words)
    kept = (_SAME_WORD.get(word, word.lower()) for word in plain if word not in SMALL_WORDS)
    return frozenset(word.removesuffix("s") if len(word) > 4 and word[-2] != "s" else word for word in kept)


@lru_cache(maxsize=4096)
def _described(name: str, symbol: Math, label: str) -> tuple[set[tuple[str, str]], frozenset[str], str]:
    words = re.findall(r"\w+", label)
    forms = {parts_of(to_text(symbol))} | (set() if _is_word(name) else {parts_of(name)})
    initials = "".join(word[0] for word in words).lower()
    return forms, _keywords([*words, *([name] if _is_word(name) and not words else [])]), initials


def _is_word(symbol: str) -> bool:
    return bool(re.fullmatch("[A-Za-z][a-z]{3,}", symbol)) and not _GREEK_WORD.match(symbol)


def fit(label: Label, variable: Variable) -> float:
    """From 0 to a little over EXACT."""
    return _fit(label, variable.name, variable.symbol, variable.label) if label.symbol or label.words else 0.0


@lru_cache(maxsize=16384)
def _fit(label: Label, name: str, symbol: Math, title: str) -> float:
    forms, keywords, initials = _described(name, symbol, title)
    written = label.symbol or ""
    said = _keywords(long for word in label.words for long in _SHORT_FOR.get(word, (word,)))
    belows = {below for _, below in forms if below}
    if written == name and not said:
        return EXACT + 0.1 * (parts_of(written) in forms)
    spoken = said | _keywords(_SHORT_FOR.get(written) or (w for w in written.split("_") if _is_word(w)))
    spoken = frozenset(next((k for k in sorted(keywords) if _abbreviates(w, k)), w) for w in spoken)
    shared = len(spoken & keywords)
    by_words = (
        EXACT * shared / len(keywords) * (1 - 0.1 * min(len(spoken - keywords - belows), 3)) if shared else 0
    )
    by_words = EXACT if name in spoken and _is_word(name) else by_words
    if not written:
        return by_words + 0.5 * bool(said & belows)
    letter, below = parts_of(written)
    by_symbol = max(_symbol_fit(letter, below, form, keywords) for form in forms)
    if letter in _TYPED_FOR and (below or letter == "w"):
        typed = [_symbol_fit(greek, below, form, keywords) for greek in _TYPED_FOR[letter] for form in forms]
        by_symbol = max(by_symbol, max(typed) - 0.3 if max(typed) > AKIN else max(typed) / 2)
    if letter in "yvwδΔ" and "deflection" in keywords:
        alike = (_symbol_fit(form[0], below, form, keywords) - 0.3 for form in forms if form[0] in "yvwδΔ")
        by_symbol = max(by_symbol, *alike, 0)
    if letter.isupper() and below in ("", "x", "y", "v") and title.endswith(f" at {letter}"):
        by_symbol = max(by_symbol, AKIN - 0.2)
    if any((letter, below + word) in forms for word in said):
        return EXACT + 0.2
    if len(written) > 1 and sorted(written.lower()) in (sorted(initials), sorted(initials.replace("o", ""))):
        by_symbol = max(by_symbol, AKIN)
    if written == name or (len(written) > 2 and written in belows - {"max", "min"}):
        by_symbol = EXACT
    if by_symbol and said:
        by_symbol += 0.6 if said & (keywords | belows) else -0.4 * bool(said - _PLACES)
    return min(max(by_symbol, by_words), EXACT + 0.2)


def _abbreviates(word: str, keyword: str) -> bool:
    return word == keyword or (len(word) > 2 and keyword.startswith(word))


def _symbol_fit(letter: str, below: str, form: tuple[str, str], keywords: frozenset[str]) -> float:
    its_letter, its_below = form
    if letter.lower() != its_letter.lower() and {letter, its_letter} != {"Δ", "δ"}:
        return FAINT * (bool(below) and below == its_below and (letter + its_letter).isascii())
    if below == its_below:
        closeness = EXACT
    elif (
        below
        and its_below
        and below.isalpha()
        and (below.startswith(its_below) or its_below.startswith(below))
    ):
        closeness = EXACT - (0.3 if min(len(below), len(its_below)) > 1 or len(below) > 2 else 0.7)
    elif below and any(word.startswith(below) and (len(below) > 1 or word == below) for word in keywords):
        closeness = EXACT - 0.3
    elif len(below) == 1 and below in "xyz0123456789" and its_below.endswith(below):
        closeness = EXACT - 0.5
    elif not below:
        closeness = AKIN
    else:
        closeness = 1.5 if not its_below or any(word.startswith(below) for word in keywords) else FAINT
    return closeness if letter == its_letter else closeness / 2


class Spellings:
    """The symbols that a working may hold: the problem's, and the student's own."""

    def __init__(self, symbols: Collection[str]) -> None:
        self.symbols = frozenset(symbols)
        self._parts = {parts_of(symbol) for symbol in symbols}

    @classmethod
    def of(cls, variables: Iterable[Variable]) -> "Spellings":
        written = {
            w for v in variables for w in (v.name, re.sub("[, ]", "_", to_text(v.symbol))) if not _is_word(w)
        }
        return cls(written | {word.replace("_", "") for word in written})

    def with_own(self, own: Collection[str]) -> "Spellings":
        return Spellings(self.symbols.union(own))

    def is_known(self, word: str) -> bool:
        return word in self.symbols or (len(word) < 12 and parts_of(word) in self._parts and word[1:] != "I")

    def split(self, word: str) -> list[str]:
        """'EI' as E and I. A word that is no product of known symbols stays whole."""
        if word in self.symbols or len(word) > 16 or (_GREEK_WORD.fullmatch(word) or self.is_known(word)):
            return [word]
        best: dict[int, list[str]] = {0: []}
        for end in range(1, len(word) + 1):
            ways = [
                [*best[start], piece]
                for start in best
                if (piece := word[start:end]) in self.symbols
                or _GREEK_WORD.fullmatch(piece)
                or (
                    len(piece) == 1
                    and piece.isalpha()
                    and (piece.isupper() or not piece.isascii() or not start)
                )
            ]
            if ways:
                best[end] = min(ways, key=len)
        return best.get(len(word), [word])
