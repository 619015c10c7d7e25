"""End conditions and their effective-length factors."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from pcrit.errors import PcritError, quoted
from pcrit.templates.theory import Lookup
from pcrit.units.quantity import parse_quantity


class Support(NamedTuple):
    phrase: str
    K: str
    K_design: str
    """What AISC recommends, since no real end is perfectly fixed."""


SUPPORTS = {
    "pinned-pinned": Support("pinned at both ends", "1", "1.0"),
    "fixed-free": Support("fixed at one end and free at the other", "2", "2.1"),
    "fixed-pinned": Support("fixed at one end and pinned at the other", "0.7", "0.80"),
    "fixed-fixed": Support("fixed at both ends", "0.5", "0.65"),
    "fixed-guided": Support("fixed at one end, with the other free to sway but not to rotate", "1", "1.2"),
}
_SYNONYMS = {"hinged": "pinned", "pin": "pinned", "clamped": "fixed", "cantilever": "fixed-free"}


def ends_named(text: str) -> str:
    """The end condition's own name, whichever end comes first."""
    words = [_SYNONYMS.get(word, word) for word in re.split(r"[-–_/\s]+", text.strip().lower())]
    for name in ("-".join(words), "-".join(reversed(words)), "pinned-pinned" if words == ["pinned"] else ""):
        if name in SUPPORTS:
            return name
    raise PcritError(f"{quoted(text)} is not a known end condition. Choose from: {', '.join(SUPPORTS)}.")


def _which_factor(words: Sequence[str], question: str) -> str | None:
    differs = any(float(s.K) != float(s.K_design) for ends, s in SUPPORTS.items() if ends in words)
    is_open = differs and "theoretical" not in question
    return "Use the theoretical value of $K$, not the design value." if is_open else None


_FACTORS = {
    e: {"K": parse_quantity(s.K), "K_design": parse_quantity(s.K_design)} for e, s in SUPPORTS.items()
}
ENDS = Lookup(
    "ends",
    {ends: support.phrase for ends, support in SUPPORTS.items()},
    ends_named,
    lambda ends, system: _FACTORS[ends],
    usual=("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed"),
    implied=("K",),
    also_taught={"fixed-pinned": ({"K": 0.699}, {"K": math.sqrt(0.5)})},
    reminder=_which_factor,
)
