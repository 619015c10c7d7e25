"""Randomness from a hash, so that a seed gives the same problem on every machine and Python version."""

from collections.abc import Iterable, Sequence
from hashlib import blake2b
from secrets import randbits
from typing import TypeVar

T = TypeVar("T")
SECRET_SEED_BITS = 128
_SECRET_TAG = 0x70637269


def secret_seed() -> int:
    """Its leading bits say that pcrit picked it, and so is free to pass over poor draws."""
    return _SECRET_TAG << SECRET_SEED_BITS | randbits(SECRET_SEED_BITS)


def is_secret(seed: int) -> bool:
    return seed >> SECRET_SEED_BITS == _SECRET_TAG


def _hashed(text: str) -> int:
    return int.from_bytes(blake2b(text.encode("utf-8", "surrogatepass"), digest_size=16).digest(), "big")


def _joined(parts: Iterable[str | int]) -> str:
    # Lengths keep ("a", "bc") apart from ("ab", "c").
    return "".join(f"{len(str(part))}:{part}" for part in parts)


def derive_seed(*parts: str | int) -> int:
    """A 128-bit seed that depends on every part, and gives none of them away."""
    return _hashed(_joined(parts))


class SeededRandom:
    """Each label has its own throw, so adding a given to a template leaves the other throws as they were."""

    def __init__(self, *parts: str | int) -> None:
        self._prefix = _joined(parts)

    def below(self, label: str, count: int) -> int:
        return _hashed(f"{self._prefix}/{label}") % count if count > 1 else 0

    def pick(self, label: str, items: Sequence[T]) -> T:
        return items[self.below(label, len(items))]

    def shuffled(self, label: str, items: Iterable[T]) -> list[T]:
        throws = [(_hashed(f"{self._prefix}/{label}/{index}"), item) for index, item in enumerate(items)]
        return [item for _, item in sorted(throws, key=lambda throw: throw[0])]
