"""The one error that users see."""

from collections.abc import Iterable
from types import UnionType


class PcritError(Exception):
    """A file or value cannot be used. The message names the place and the fix."""


def require_type(value: object, kind: type | UnionType, name: str, wanted: str) -> None:
    """For the library's arguments."""
    if not isinstance(value, kind):
        raise PcritError(f"'{name}' must be {wanted}, not {type(value).__name__}.")


def suggest(name: str, known: Iterable[str], most: int = 30) -> str:
    """A sentence that points a misspelt name to the nearest known one, or lists them all."""
    from difflib import get_close_matches

    from pcrit.phrases import listing

    names = list(known)
    by_folded = {candidate.casefold(): candidate for candidate in names}
    nearest = get_close_matches(name[:80].casefold(), by_folded, n=1)
    if nearest:
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    if not names:
        return "There are none to choose from."
    return f"Choose from: {listing(names, most)}."


def quoted(text: object, limit: int = 60) -> str:
    """Outside text, cut short and free of control characters, for use in a message."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: limit + 1])
    return f"'{shown[:limit]}…'" if len(shown) > limit else f"'{shown}'"


def file_trouble(error: OSError) -> str:
    place = f"{error.filename}: " if error.filename else ""
    return f"{place}{error.strerror or error}"
