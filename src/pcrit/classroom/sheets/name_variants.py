"""Whether two spellings may be one person's name."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from pcrit.classroom.students.identity import folded, words_of


def name_key(name: str) -> str:
    """The same for 'Lovelace, Ada' and 'ada lovelace'."""
    return " ".join(sorted(filter(None, map(folded, name.replace(",", " ").split()))))


def shared_words(typed: str, known: str) -> int:
    """How many words the two have in common, allowing 'Ben' for 'Benjamin', an initial, or a slip."""
    left, count = words_of(known)[:12], 0
    for word in sorted(words_of(typed)[:12], key=lambda each: each not in left):
        if alike := [word] if word in left else [each for each in left if _alike(word, each)]:
            left.remove(alike[0])
            count += 1
    return count


def fits(typed: str, known: str) -> bool:
    """A given name and a surname agree, or all that one of the two has."""
    fewest = min(len(words_of(typed)), len(words_of(known)), 2)
    return shared_words(typed, known) >= fewest or folded(typed) == folded(known)


def holds_all(typed: Sequence[str], known: Sequence[str]) -> bool:
    """One is the other with more words, such as a middle name."""
    short, long = sorted((set(typed), set(known)), key=len)
    return len(short) > 1 and short <= long


def _alike(one: str, two: str) -> bool:
    if one.startswith(two) or two.startswith(one):
        return True
    return min(len(one), len(two)) > 3 and SequenceMatcher(None, one, two).ratio() >= 0.8
