"""What a form did, kept for the page that follows it."""

import secrets
import threading
from dataclasses import dataclass

_REMEMBERED = 500


@dataclass(frozen=True, slots=True)
class Notice:
    text: str
    notes: tuple[str, ...] = ()
    failed: bool = False


class Notices:
    """The address carries only a key, so a link cannot put words on a page, and no cookie is needed."""

    def __init__(self) -> None:
        self._kept: dict[str, Notice] = {}
        self._lock = threading.Lock()

    def keep(self, notice: Notice) -> str:
        with self._lock:
            self._kept[key := secrets.token_hex(8)] = notice
            if len(self._kept) > _REMEMBERED:
                del self._kept[next(iter(self._kept))]
        return key

    def find(self, key: str) -> Notice | None:
        return self._kept.get(key)
