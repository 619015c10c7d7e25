"""The words that a typed formula may hold, and what each can mean."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from pcrit.answers import Unreadable
from pcrit.notation.symbols import GREEK
from pcrit.notation.to_text import to_text
from pcrit.parts.typed_formulas.pasted_notation import plain_formula
from pcrit.solver.expression import Expr, name
from pcrit.templates.template import Template

Meaning = Expr | str
"""An operand, or a function. A 'word' is a name that has no value here."""

CIRCULAR = ("sin", "cos", "tan", "csc", "sec", "cot")
INVERTIBLE = (*CIRCULAR, *(f"{function}h" for function in CIRCULAR))
_FUNCTIONS: dict[str, tuple[Meaning, ...]] = {
    **{function: (function,) for function in (*INVERTIBLE, "exp", "ln", "abs", "sqrt", "cbrt", "radians")},
    **{arc + function: (f"a{function}",) for function in INVERTIBLE for arc in ("a", "ar", "arc", "arc ")},
    **{f"Arc{function.title()}": (f"a{function}",) for function in INVERTIBLE},
    **dict.fromkeys(("√", "√2√", "root", "sqr"), ("sqrt",)),
    **dict.fromkeys(("∛", "√3√", "cuberoot"), ("cbrt",)),
    **dict.fromkeys(("∜", "√4√"), ("fourth root",)),
    **dict.fromkeys(("lg", "log10", "log_10"), ("log10",)),
    **dict.fromkeys(("log_e", "loge"), ("ln",)),
    **{word: (Expr("pi"),) for word in ("π", "pi", "pie")},
    "log": ("ln", "log10"),
    "sen": ("sin",),
    "tg": ("tan",),
    "arctg": ("atan",),
    "ctg": ("cot",),
    "cosec": ("csc",),
    "cosech": ("csch",),
    "fabs": ("abs",),
}
# Where a question gives only one I or r, it is also the least.
_LEAST = {"I": ("I_min", "I_least"), "r": ("r_min", "r_least"), "k": ("k_min",)}
_GREEK_NAMES = {letter: word for word, letter in GREEK.items()}


def unknown(word: str) -> Expr:
    return Expr("word", text=word)


def spellings_of(*written: str) -> set[str]:
    """σ_y is also σy, sigma_y and sigmay."""
    found = set(written)
    found |= {re.sub("[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), each) for each in found}
    found |= {re.sub(".", lambda letter: _GREEK_NAMES.get(letter[0], letter[0]), each) for each in found}
    return found | {each.replace("_", "") for each in found}


@lru_cache(maxsize=256)
def variable_names(template: Template) -> Mapping[str, str]:
    """The variable that each spelling stands for. Symbols come last, and so win."""
    variables = template.solution.variables
    names = {s: n for n in template.symbols for s in spellings_of(*_LEAST.get(n, ()))}
    for each in sorted(variables, key=lambda each: each in template.symbols):
        written = [each]
        with suppress(Unreadable):
            written.append(plain_formula(to_text(variables[each].symbol).replace(",", "_").replace(" ", "")))
        names |= dict.fromkeys(spellings_of(*(w for w in written if w and "^" not in w)), each)
    return names


class Names(NamedTuple):
    by_initial: Mapping[str, list[tuple[str, tuple[Meaning, ...]]]]
    """The longest spelling first."""

    @classmethod
    def of(cls, exact: Mapping[str, tuple[Meaning, ...]]) -> "Names":
        """Another letter case counts only where it names nothing else."""
        cased = {
            other: meanings
            for word, meanings in sorted(exact.items(), key=lambda item: _has_value(item[1]))
            for other in (word.lower(), word.upper(), word.title())
            if _has_value(meanings)
        }
        by_initial: dict[str, list[tuple[str, tuple[Meaning, ...]]]] = {}
        for word, meanings in sorted((cased | dict(exact)).items(), key=lambda item: -len(item[0])):
            by_initial.setdefault(word[0], []).append((word, meanings))
        return cls(by_initial)

    def at(self, text: str, place: int) -> list[tuple[str, Meaning]]:
        return [
            (word, meaning)
            for word, meanings in self.by_initial.get(text[place], ())
            if text.startswith(word, place)
            for meaning in meanings
        ]

    def spell(self, letters: str) -> bool:
        """Whether the letters are nothing but names."""
        reached = {0}
        for place in range(len(letters)):
            if place in reached:
                reached |= {place + len(word) for word, _ in self.at(letters, place)}
        return len(letters) in reached


def _has_value(meanings: tuple[Meaning, ...]) -> bool:
    return isinstance(meanings[0], str) or meanings[0].op != "word"


@lru_cache(maxsize=256)
def names_for(template: Template, defined: tuple[tuple[str, tuple[Expr, ...]], ...] = ()) -> Names:
    """`defined` holds the names that the student has given a value, as in 'K = 2'."""
    known = variable_names(template)
    exact: dict[str, tuple[Meaning, ...]] = {word: (unknown(word),) for word in GREEK}
    exact |= {word: (unknown(word),) for word, each in known.items() if len(each) < 8 or "_" in each}
    exact |= _FUNCTIONS
    exact |= {word: (name(each),) for word, each in known.items() if each in template.symbols}
    for label, values in defined:
        exact |= dict.fromkeys(_same_thing(label, known), values)
    return Names.of(exact)


def _same_thing(label: str, known: Mapping[str, str]) -> Iterable[str]:
    return spellings_of(label) | {word for word, each in known.items() if each == known.get(label)}
