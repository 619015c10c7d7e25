"""Chooses problems that share a quiz evenly among chapters, skills and levels."""

from collections import Counter
from collections.abc import Collection, Sequence

from pcrit.errors import PcritError
from pcrit.phrases import counted
from pcrit.seeded_random import SeededRandom
from pcrit.templates.listing import Listing

LEVELS = {"easier": (1, 2), "mixed": (1, 4), "harder": (3, 5)}
"""The levels that each kind of quiz climbs through."""


def balanced(
    pool: Sequence[Listing], count: int, seed: int, levels: str = "mixed", used: Collection[str] = ()
) -> list[Listing]:
    """Easiest first. No chapter has two more than another that has any left.

    Each is near its place's level, brings new skills, and is not one of `used`, as far as the pool allows.
    """
    if count > len(pool):
        raise PcritError(
            f"those chapters have only {counted(len(pool), 'problem')}. Tick more, or ask for fewer."
        )
    rng, (low, high) = SeededRandom(seed, "balanced"), LEVELS[levels]
    left = rng.shuffled("order", sorted(pool, key=lambda each: each.id))
    chapters = rng.shuffled("chapters", sorted({each.chapter.name for each in pool}))
    chosen: list[Listing] = []
    for place in rng.shuffled("places", range(count)):
        shares = Counter(each.chapter.name for each in chosen)
        on_offer = {each.chapter.name for each in left}
        chapter = min((name for name in chapters if name in on_offer), key=lambda name: shares[name])
        level = round(low - 0.5 + (high - low + 1) * (place + 0.5) / count)
        skills = {skill for each in chosen for skill in each.skills}
        costs = {each: _cost(each, level, skills, used) for each in left if each.chapter.name == chapter}
        chosen.append(min(costs, key=costs.__getitem__))
        left.remove(chosen[-1])
    return sorted(chosen, key=lambda each: (each.level, each.chapter.order))


def _cost(listed: Listing, level: int, skills: set[str], used: Collection[str]) -> float:
    repeated = len(skills.intersection(listed.skills)) / max(len(listed.skills), 1)
    return abs(listed.level - level) + 1.5 * repeated + 2.5 * (listed.id in used)
