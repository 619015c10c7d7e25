"""An empty box in place of each character that no font has. PDF/UA forbids the engines' own sign for one."""

import re
from collections.abc import Callable

from pcrit.documents.fonts.font_cache import foreign_characters

_STAND_IN = "□"
_ODD_SPACES = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u1680\u2000-\u2008\u200a\u2028\u2029\u205f\u3000]")


def with_plain_spaces(text: str) -> str:
    """In place of control characters, and of spaces that the font lacks."""
    return _ODD_SPACES.sub(" ", text.replace("\ufeff", ""))  # a file's byte-order mark


class StandIns:
    def __init__(self, can_print: Callable[[str], bool]) -> None:
        self._can_print = can_print
        self._printed_as: dict[int, str] = {}

    def put_in(self, text: str) -> str:
        if not (foreign := foreign_characters(text)):
            return text
        self._try(sorted(each for each in foreign if ord(each) not in self._printed_as))
        return text.translate({ord(each): self._printed_as[ord(each)] for each in foreign})

    def _try(self, characters: list[str]) -> None:
        """By halves, since each trial prints a page."""
        if not characters or self._can_print(" ".join(characters)):
            self._printed_as.update({ord(each): each for each in characters})
        elif len(characters) == 1:
            self._printed_as[ord(characters[0])] = _STAND_IN
        else:
            self._try(characters[::2])
            self._try(characters[1::2])
