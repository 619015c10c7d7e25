"""pcrit is written in British English. This turns its text into the words of an American course."""

import re
from functools import lru_cache
from typing import Literal, get_args

from pcrit.errors import PcritError, quoted

Wording = Literal["british", "american"]
WORDINGS: tuple[Wording, ...] = get_args(Wording)

# Whole words, which may take an s.
_TERMS = """polar second moment of area: polar moment of inertia, second moment of area: moment of inertia,
second moments of area: moments of inertia, second moment: moment of inertia,
second moments: moments of inertia, Young's modulus: modulus of elasticity, anticlockwise: counterclockwise,
counter-clockwise: counterclockwise, anti-clockwise: counterclockwise, proof stress: offset yield strength,
spanner: wrench, tyre: tire, grey: gray, centred: centered, centreline: centerline, lorry: truck,
storey: story, practise: practice, per cent: percent, modelled: modeled, labelled: labeled,
cancelled: canceled, analyse: analyze, mould: mold, disc: disk"""
# Pieces of words.
_STEMS = """aluminium: aluminum, centre: center, metre: meter, litre: liter, fibre: fiber,
behaviour: behavior, colour: color, neighbour: neighbor, vapour: vapor, utilis: utiliz, idealis: idealiz,
pressuris: pressuriz, recognis: recogniz, minimis: minimiz, maximis: maximiz, generalis: generaliz,
galvanis: galvaniz"""


def _pairs(table: str) -> dict[str, str]:
    return dict(entry.strip().casefold().split(": ") for entry in table.split(","))


_AMERICAN = _pairs(_TERMS) | _pairs(_STEMS)
_BRITISH = re.compile(
    rf"\b(?:{'|'.join(sorted(_pairs(_TERMS), key=len, reverse=True))})(?=s?\b)|{'|'.join(_pairs(_STEMS))}",
    re.IGNORECASE,
)


def parse_wording(name: object) -> Wording:
    """None means British."""
    wanted = "british" if name is None else str(name).strip().lower()
    for wording in WORDINGS:
        if wording == wanted:
            return wording
    raise PcritError(f"{quoted(name)} is not a wording. Choose from: {', '.join(WORDINGS)}.")


def worded(text: str, wording: Wording) -> str:
    return _american(text) if wording == "american" else text


@lru_cache(maxsize=4096)
def _american(text: str) -> str:
    def swap(found: re.Match[str]) -> str:
        word, before = _AMERICAN.get(found[0].casefold(), found[0]), text[: found.start()]
        # Young has a capital wherever he stands.
        is_name = found[0].startswith("Young") and before.rstrip()[-1:] not in ("", ".", "?", "\n")
        is_name |= found[0].startswith("Young") and before.isspace()
        return word[0].upper() + word[1:] if found[0][0].isupper() and not is_name else word

    return _BRITISH.sub(swap, text)
