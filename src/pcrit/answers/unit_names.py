"""Looks up what people call a unit. Letter case is folded away, so a name can have several meanings."""

import re
from collections import defaultdict
from functools import cache

from pcrit.units.unit import PREFIXED, TEMPERATURE, Unit, named_unit, system_of
from pcrit.units.unit_table import ALSO_WORDS, PREFIXES, ROWS, TAKE_PREFIXES

_SHORTEST_WITH_PLURAL = 4
_GREEK_LOOKALIKES = str.maketrans("ΚΝΜΡ", "KNMP")
_WITH_PREFIX = re.compile(
    rf"(?<![^\W\d])(?:[μu]|{'|'.join(PREFIXES)})(?:{'|'.join(TAKE_PREFIXES)}|l)(?=(?:(?<=N)[cm]?m)?(?![^\W\d²³⁴]))"
)
# Nearly always a slip of the shift key. Where they are meant, the part shows them, or the key's size tells.
_SLIPS = ("mPa", "Mm", "Ms")
_RECASED = {
    "mN": "meganewton",
    "mn": "millinewton",
    "mPa": "millipascal",
    "Mm": "megametre",
    "Ms": "megasecond",
    "mw": "milliwatt",
    "mj": "millijoule",
}
_DOUBTFUL_CASE = re.compile(rf"(?<![^\W\d])(?:{'|'.join(_RECASED)})(?![a-ln-z])")


def fold(text: str) -> str:
    """The form in which names are looked up."""
    return text.translate(_GREEK_LOOKALIKES).casefold()


def _spelt_out(symbol: str) -> list[str]:
    plain, prefix = PREFIXED[symbol]
    return [PREFIXES[prefix][0] + name for name in TAKE_PREFIXES[plain].split()]


@cache
def _symbols_by_name(with_doubtful: bool) -> dict[str, list[str]]:
    named = [(symbol, _spelt_out(symbol)) for symbol in PREFIXED]
    for row in ROWS:
        own = [row.symbol] if with_doubtful or row.symbol not in ALSO_WORDS else []
        named.append((row.symbol, own + row.names))
    if with_doubtful:
        named += [(row.symbol, row.doubtful_names) for row in ROWS]
    symbols = defaultdict(list)
    for symbol, names in named:
        plurals = [f"{name}s" for name in names if len(name) >= _SHORTEST_WITH_PLURAL]
        for name in (*names, *plurals):
            symbols[fold(name)].append(symbol)
    symbols["mt"].insert(0, "m")
    return dict(symbols)


def meanings(name: str, shown: Unit, *, with_doubtful: bool = False) -> tuple[Unit, ...]:
    """The units that a folded name can stand for, likeliest first, in a part that shows this unit."""
    if name in ("°", "deg", "degs", "degree", "degrees", "grad") and shown.dimension == TEMPERATURE:
        return (shown,)
    units = map(named_unit, dict.fromkeys(_symbols_by_name(with_doubtful).get(name, ())))
    if name in ("ton", "tons", "tonf"):
        return tuple(unit for unit in units if system_of(unit) == system_of(shown))
    return tuple(units)


def with_prefixes_spelt_out(phrase: str, shown: Unit) -> str:
    """'mW' as 'milliwatt', so that its meaning outlives the folding of case."""

    def spelt(match: re.Match[str]) -> str:
        symbol = re.sub("l$", "L", re.sub("^[μu]", "µ", match[0]))
        is_meant = symbol in PREFIXED and (symbol not in _SLIPS or symbol in shown.symbol)
        return _spelt_out(symbol)[0] if is_meant else match[0]

    return _WITH_PREFIX.sub(spelt, phrase)


def in_other_case(text: str) -> str:
    """The text with the other meaning of each unit whose case is often mistyped, as mN for MN is."""
    return _DOUBTFUL_CASE.sub(lambda match: _RECASED[match[0]], text)
