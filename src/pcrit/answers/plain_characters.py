"""Brings the many Unicode forms of a character down to one."""

import re
import unicodedata
from functools import lru_cache

from pcrit.answers.reading import Unreadable

MAX_LENGTH = 300

_LOOKALIKES = {
    "-": "−‐‑‒–—―﹘➖˗",
    "'": "‘’‚′ʹʼ´`",
    '"': "“”„″ʺ",
    "×": "✕✖⨯⨉╳",
    "·": "⋅∙•・",
    "*": "∗⁎",
    "/": "÷∕",
    "^": "ˆ˄",
    "°": "º˚∘",
    "⁻": "¯ˉ",
    "~": "∼˜",
    "E": "ᴇ⏨",
    ".": "٫。।",
    ",": "٬،",
    ":": "∶",
    # Invisible operators keep their neighbours apart: a hidden 2 × 3 must not become 23.
    " ": "\u2062\u2063\u2064\u2800",
    # These draw nothing, though Unicode files them as letters and marks.
    "": "\u034f\u115f\u1160\u3164\uffa0" + "".join(map(chr, range(0xFE00, 0xFE10))),
}
_PLAIN = {form: plain for plain, forms in _LOOKALIKES.items() for form in forms}
# As a mere space, the break in "62⏎248" would group two answers into one number.
_BREAK_BETWEEN_DIGITS = re.compile(r"(?<=\d) *\n[ \n]*(?=\d)")


@lru_cache(maxsize=4096)
def _plain_character(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    category = unicodedata.category(character)
    if character.isspace():
        return " " if category == "Zs" else "\n"
    if category in ("Cf", "Cc"):
        # A control character is no part of honest text, so it may not join two numbers either.
        return "" if category == "Cf" else "\n"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "No" or character in "⁺⁻⁽⁾":  # ², ½ and ① would turn into ordinary digits
        return character
    if category == "Cs":
        return "\ufffd"
    return "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", character))


def is_blank(text: str) -> bool:
    """Whether the text holds only white space and invisible characters."""
    if text[:1].isalnum() and text[0].isascii():
        return False
    return not any(_plain_character(character).strip() for character in set(text))


def clean_text(text: str) -> str:
    """The text with single spaces, ASCII digits and minus signs, and nothing invisible.

    Superscripts, subscript digits and vulgar fractions stay as they are. Over-long text is `Unreadable`.
    """
    text = text.strip()
    if len(text) <= MAX_LENGTH and not (text.isascii() and text.isprintable() and "`" not in text):
        text = unicodedata.normalize("NFC", "".join(map(_plain_character, text)))
        text = _BREAK_BETWEEN_DIGITS.sub("; ", text)
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"The answer is longer than {MAX_LENGTH} characters. Give only the result.")
    return " ".join(text.split())
