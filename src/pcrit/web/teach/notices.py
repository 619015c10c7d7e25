"""What a form did, kept for the page that follows it."""

import re
import secrets
import threading
from dataclasses import dataclass

_REMEMBERED = 500
_SENTENCE_START = re.compile(r"(?<=[.?]) (?=[A-Z`])")
_COMMAND = re.compile(r"(?<![\w'-])(?:--[a-z]{3,}|-o\b)|`pcrit |: pcrit [a-z]")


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


def without_commands(message: str) -> str:
    """Less its advice on what to type in a terminal. The page has its own way to do the same."""
    first, *rest = _SENTENCE_START.split(message)
    return " ".join([first, *(sentence for sentence in rest if not _COMMAND.search(sentence))])
