"""Sentences with inline mathematics."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from pcrit.notation.from_latex import from_latex
from pcrit.notation.math import Math
from pcrit.notation.to_text import to_text


class Words(NamedTuple):
    """Text, never markup. A newline in it starts a new line."""

    text: str
    style: Literal["plain", "italic", "bold"] = "plain"


Prose = tuple[Words | Math, ...]

# In '$5 or $6' and in '$5. Take $E$', the first sign is money and opens no mathematics.
_LATEX = r"\$(?!\d[^$]*(?:\s\$(?=\S)(?![.,;:)])|\$\d))([^$]+)\$"
_MARKUP = re.compile(rf"\\(\$|\*)|{_LATEX}|\*\*([^*\n]+)\*\*|(?<![\w*])\*(?!\s)([^*\n]+)\*(?![\w*])")
_WRAPPED_LINE = re.compile(r"(?<!\n)[ \t]*\n[ \t]*(?![\n \t]|[-•] )")


def plain(text: str) -> Prose:
    """Outside text, such as a student's name, taken as it is."""
    return (Words(text),) if text else ()


@lru_cache(maxsize=4096)
def parse_prose(source: str) -> Prose:
    """An author's text: `$LaTeX$`, `**bold**`, `*italic*`. A blank line or a leading '- ' starts a line."""
    source = source.strip()
    if "\n" in source:
        source = re.sub(r"\s*\n\s*", "\n", _WRAPPED_LINE.sub(" ", source))
        source = re.sub(r"(?m)^- ", "• ", source)
    spans: list[Words | Math] = []
    position = 0
    for match in _MARKUP.finditer(source):
        escaped, latex, bold, italic = match.groups()
        spans.append(Words(source[position : match.start()] + (escaped or "")))
        if latex:
            spans.append(from_latex(latex))
        elif bold or italic:
            spans.append(Words(bold, "bold") if bold else Words(italic, "italic"))
        position = match.end()
    spans.append(Words(source[position:]))
    return tuple(span for span in spans if isinstance(span, Math) or span.text)


def prose_text(prose: Prose) -> str:
    """For a terminal, JSON or a spreadsheet."""
    text = "".join(to_text(span) if isinstance(span, Math) else span.text for span in prose)
    return text.replace("\u00a0", " ")
