"""TOML as people save it. Templates and quiz files are both read here."""

import codecs
import re
import tomllib
from typing import Any

from pcrit.errors import PcritError
from pcrit.notation.prose import LATEX

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}m")
# Text and comments are matched whole, so that nothing inside them is taken for one of the other pieces.
_PIECE = re.compile(
    r"""(?P<symbol>(?i:\bsymbol)["']?\s*=\s*)?
        (?P<escaped>"{3}(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|"(?:\\[^\n]|[^"\\\n])*"?)
    |(?P<kept>'{3}.*?(?:'{3,5}|\Z)|'[^'\n]*'?|\#[^\n]*)
    |(?P<dropped>^[^\S\n]*+(?:`{3,}+|~{3,}+)[^\S\n]*+\w*+[^\S\n]*$
        |[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff])
    |(?P<space>[^\S\n\t ])
    |(?P<truth>=[^\S\n]*(?:True|TRUE|False|FALSE)\b)""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_MATHEMATICS = re.compile(rf"\\\$|{LATEX}")
_PATH = re.compile(r'"+(?:[A-Za-z]:\\.*|\.\.?\\.*|[^\s$]+\.(?i:toml|png|jpe?g|svg))"+')
_BACKSLASH = re.compile(
    r'(?P<sure>\\(?:[\\"]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|[ \t]*\n))|\\(?P<word>[A-Za-z]*)'
)
# The words that begin as one of TOML's escapes does, and yet are LaTeX.
_COMMAND = re.compile(
    r"[bfr].+|to|t..+|nu.*|n(?:e|e[gq]|i|ot|otin|abla|[lg]eq|less|gtr|mid|parallel|icefrac|o[lr].+|ewline)"
)
_GREEK = ("beta", "rho", "tau", "theta")
# tomllib's time and memory go as the square of a dotted key's length.
_ENDLESS_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+')[ \t]*+){64}""")
_DEEPEST = 100
_HINTS = {
    r"(?m)^[^\"'#]*[“”„‘’]": 'Use straight quotes ("), not curly ones.',
    r"^\s*[\w-]+\s*:": "Write = after a key, not a colon.",
    r"=\s*-?\d+,\d+\s*(?:#|$)": "Write a decimal point, not a comma.",
    r"^[^\"']*=\s*(?:[^\W\d]|[\d.]+\s*[^\d\s.,#}\]])[^\"']*$": 'Put text and units in quotes, as in "2 m".',
}


def standard_toml(data: bytes) -> str:
    """A file's text, with what editors, pasting and LaTeX do to TOML put right. Lines keep their numbers."""
    return _PIECE.sub(_mended, _decoded(data))


def parse_toml(text: str) -> dict[str, Any]:
    """Strict. The caller puts the file's name before an error."""
    if _ENDLESS_KEY.search(text):
        raise PcritError("it is nested too deeply.")
    try:
        content = tomllib.loads(text)
    except RecursionError:
        raise PcritError("it is nested too deeply.") from None
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1 if place else -1][:500]
        hint = next((hint for sign, hint in _HINTS.items() if re.search(sign, line)), "")
        raise PcritError(f"it is not valid TOML: {error}. {hint}".rstrip()) from None
    if _is_too_deep(content):
        raise PcritError("it is nested too deeply.")
    return content


def _is_too_deep(content: dict[str, Any]) -> bool:
    """Dotted keys inside inline tables can nest deeper than anything can print or copy."""
    level: list[Any] = [content]
    for _ in range(_DEEPEST):
        inner = (each for node in level for each in (node.values() if isinstance(node, dict) else node))
        if not (level := [each for each in inner if isinstance(each, dict | list)]):
            return False
    return True


def encoding_of(data: bytes) -> str:
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:2].count(0) == 1:  # TOML starts with ASCII, so this is unmarked UTF-16
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    return encoding


def _decoded(data: bytes) -> str:
    try:
        text = data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise PcritError(f"line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    if text.startswith("{\\rtf"):
        raise PcritError("it is rich text. Save the file as plain text.")
    # Old DOS tools end a file with Ctrl-Z, and some exports pad it with zeros.
    return _COLOUR_CODE.sub("", re.sub(r"\r\r\n|\r\n?", "\n", text.rstrip("\x1a\0")))


def _mended(piece: re.Match[str]) -> str:
    if piece["escaped"]:
        key = re.sub(r"[^\S\n\t]", " ", piece["symbol"] or "")
        return key + _with_backslashes(piece["escaped"], all_latex=bool(key))
    if piece["truth"]:
        return "= " + piece["truth"][1:].strip().lower()
    return piece["kept"] or (" " if piece["space"] else "")


def _with_backslashes(text: str, all_latex: bool) -> str:
    r"""Doubles each backslash that is meant as one: to TOML, "$\nu$" is a new line and a u."""
    if "\\" not in text:
        return text
    in_latex = {at for match in _MATHEMATICS.finditer(text) for at in range(*match.span())}
    is_path = _PATH.fullmatch(text) is not None

    def written(escape: re.Match[str]) -> str:
        word = escape["word"]
        if escape["sure"]:
            return escape[0]
        if is_path or not word.startswith(tuple("bfnrt")) or word in _GREEK:
            return "\\" + escape[0]
        is_command = (all_latex or escape.start() in in_latex) and _COMMAND.fullmatch(word)
        return "\\" + escape[0] if is_command else escape[0]

    return _BACKSLASH.sub(written, text)
