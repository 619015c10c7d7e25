"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs
import re
import unicodedata

from pcrit.errors import PcritError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_CODE_PAGES = ("cp1252", "mac_roman", "cp1250", "cp850")
_OTHER_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "gb18030", "cp932", "cp949", "big5"]
_SYMBOLS_IN_ANSWERS = "°±²³µ·×÷π√–—−’“”\u00a0"
_SAMPLE_BYTES = 200_000
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# What comes along with text copied from a terminal or a web page: colour codes and code fences.
_PASTED = re.compile(r"\x1b\[[\d;]{0,20}m|^```\w{0,10}$", re.MULTILINE)


def decode(data: bytes, source: str, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and the name of its encoding if that had to be guessed."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    name = marked or encoding or _unmarked_utf16(data) or "utf-8"
    guess = None
    try:
        text = data.decode(name)
    except LookupError:
        raise PcritError(f"{quoted(name)} is not an encoding. Try utf-8, cp1252 or gb18030.") from None
    except UnicodeError:
        if marked or name != "utf-8" or encoding:
            raise PcritError(f"{source} is not valid {name} text. Save it again as UTF-8.") from None
        text, guess = _decode_by_guess(data)
    # Old DOS tools end a file with Ctrl-Z, and some exports pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if text[:_SAMPLE_BYTES].count("\0") > 3 or text.startswith("%PDF"):
        raise PcritError(f"{source} is not a text file or a spreadsheet.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return _PASTED.sub("", text), guess


def _decode_by_guess(data: bytes) -> tuple[str, str]:
    text = data.decode(errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * strays:  # UTF-8, then edited in an older tool
        mended = _STRAY_BYTE.sub(lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252", "replace"), text)
        return mended, "a mix of UTF-8 and cp1252"
    guess = _guess_code_page(data if data[:_SAMPLE_BYTES].isascii() else data[:_SAMPLE_BYTES])
    return data.decode(guess, errors="replace"), guess


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < max(2, len(start) // 5) or min(even, odd) > len(start) // 10:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _guess_code_page(data: bytes) -> str:
    """Detectors misjudge short files with a few accents, so they are asked only about other scripts."""
    runs = re.findall(rb"[\x80-\xff]+", data)
    if sum(len(run) for run in runs if len(run) > 2) * 2 > sum(map(len, runs)):
        from charset_normalizer import from_bytes

        if match := from_bytes(data, cp_isolation=_OTHER_CODE_PAGES).best():
            return match.encoding
    return min(_LATIN_CODE_PAGES, key=lambda name: _oddities(data.decode(name, errors="replace")))


def _oddities(text: str) -> int:
    count = 0
    for match in re.finditer(r"[^\0-\x7f]", text):
        character, before = match[0], text[match.start() - 1 : match.start()]
        after = text[match.end() : match.end() + 1]
        if unicodedata.category(character) in ("Lu", "Ll"):
            count += character.isupper() and before.islower()
        elif character == "’":
            count += before.islower() and after != "s"
        elif character not in _SYMBOLS_IN_ANSWERS:
            count += 2
        else:
            count += character != "\u00a0" and before.isalpha() and after.islower()
    return count
