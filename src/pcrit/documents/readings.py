"""How a PDF's mathematics is read: aloud by a screen reader, and as text by whoever copies it."""

from functools import lru_cache
from typing import NamedTuple

from pcrit.notation.math import Math
from pcrit.notation.to_speech import to_speech
from pcrit.notation.to_text import to_text


class Reading(NamedTuple):
    spoken: str
    text: str


@lru_cache(maxsize=16384)
def reading(node: Math) -> Reading:
    text = " ".join(to_text(node).split())
    return Reading(to_speech(node).strip() or text or "blank", text)
