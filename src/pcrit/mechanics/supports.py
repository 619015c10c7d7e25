"""End conditions and their effective-length factors."""

import math
import re
from typing import NamedTuple

from pcrit.errors import PcritError, quoted


class Support(NamedTuple):
    phrase: str
    K: str
    K_design: str
    """What AISC recommends, since no real end is perfectly fixed."""
    also_taught: tuple[float, ...] = ()


SUPPORTS = {
    "pinned-pinned": Support("pinned at both ends", "1", "1.0"),
    "fixed-free": Support("fixed at one end and free at the other", "2", "2.1"),
    "fixed-pinned": Support(
        "fixed at one end and pinned at the other", "0.7", "0.80", (0.699, math.sqrt(0.5))
    ),
    "fixed-fixed": Support("fixed at both ends", "0.5", "0.65"),
    "fixed-guided": Support("fixed at one end, with the other free to sway but not to rotate", "1", "1.2"),
}
USUAL_ENDS = ("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed")
_SYNONYMS = {"hinged": "pinned", "pin": "pinned", "clamped": "fixed", "cantilever": "fixed-free"}


def ends_named(text: str) -> str:
    """The end condition's own name, whichever end comes first."""
    words = [_SYNONYMS.get(word, word) for word in re.split(r"[-–_/\s]+", text.strip().lower())]
    for name in ("-".join(words), "-".join(reversed(words)), "pinned-pinned" if words == ["pinned"] else ""):
        if name in SUPPORTS:
            return name
    raise PcritError(f"{quoted(text)} is not a known end condition. Choose from: {', '.join(SUPPORTS)}.")
