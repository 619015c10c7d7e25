"""Which writing systems this machine has no font for, and which font would serve."""

from collections.abc import Callable, Sequence

from fontTools.unicodedata import script, script_name

from pcrit.documents.fonts.font_cache import foreign_characters
from pcrit.errors import quoted

_EAST_ASIAN = ("Han", "Hiragana", "Katakana", "Hangul", "Bopomofo")
_IN_THE_PLAIN_FONT = ("Latin", "Greek", "Cyrillic", "Inherited")


def missing_fonts(texts: Sequence[str], can_print: Callable[[str], bool]) -> list[str]:
    """A notice for each script that some of the texts cannot be printed in."""
    by_script: dict[str, dict[str, str]] = {}
    for text in texts:
        for character in sorted(filter(str.isprintable, foreign_characters(text))):
            by_script.setdefault(script_name(script(character)), {}).setdefault(character, text)
    notices = []
    for name, found in by_script.items():
        if not can_print(" ".join(found)):
            example = next((text for character, text in found.items() if not can_print(character)), "")
            notices.append(
                f"No font on this machine has {'every sign' if name == 'Common' else f'the {name} letters'} "
                f"of {quoted(example)}, so the PDFs show empty boxes there. "
                f"Install the font {_font_for(name)}, and make them again."
            )
    return notices


def _font_for(name: str) -> str:
    if name in _EAST_ASIAN:
        return "Noto Sans CJK"
    if name == "Common":
        return "Noto Sans Symbols or Noto Emoji"
    return "Noto Sans" if name in _IN_THE_PLAIN_FONT else f"Noto Sans {name}"
