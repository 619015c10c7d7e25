"""The symbol that a variable's name stands for: sigma_cr is σ with 'cr' below."""

import unicodedata
from functools import lru_cache

from pcrit.notation.math import Math, joined, number, row, subscript, symbol, upright

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
)
_UPPER = "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
GREEK = {
    name: unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    for case, names in (("SMALL", _LOWER), ("CAPITAL", _UPPER))
    for name in names.split()
}


@lru_cache(maxsize=1024)
def symbol_for(name: str) -> Math:
    """P_cr_x is P with 'cr,x' below, y_bar has a bar, and Delta_T is ΔT."""
    head, *tails = (piece for piece in name.split("_") if piece)
    base = _letters(head)
    if head == "Delta" and tails:
        base = row(upright("Δ"), _letters(tails.pop(0)))
    if tails[:1] == ["bar"]:
        base, tails = Math("bar", "", (base,)), tails[1:]
    return with_subscripts(base, tails)


def with_subscripts(base: Math, tails: list[str]) -> Math:
    """Add to whatever already stands below a symbol."""
    if not tails:
        return base
    below = [_letters(tail, in_subscript=True) for tail in tails]
    if base.kind == "subscript":
        base, below = base.children[0], [base.children[1], *below]
    return subscript(base, joined(below, ","))


def _letters(word: str, in_subscript: bool = False) -> Math:
    if word in GREEK or (len(word) == 1 and word.isalpha()):
        return symbol(GREEK.get(word, word))
    if word.isdecimal():
        return number(word)
    if word in ("EI", "EA", "GJ") and not in_subscript:
        return row(*map(symbol, word))
    return upright(word)
