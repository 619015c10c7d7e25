"""An author's text: Markdown's emphasis and tables, with `$LaTeX$`.

The rest of Markdown stays text, since P_cr, `1.` and <b> have always been text in a template.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.rules_inline.state_inline import Delimiter
from markdown_it.token import Token

from pcrit.errors import PcritError
from pcrit.notation.from_latex import from_latex
from pcrit.notation.math import Math
from pcrit.notation.prose import LATEX, Passage, Prose, Style, Table, Words

MOST_ROWS, MOST_COLUMNS = 40, 10
_OWN = re.compile(rf"\\([$*])|{LATEX}|(\*+)")
_WRAPPED_LINE = re.compile(r"(?<!\n)[ \t]*\n[ \t]*(?![\n \t]|[-•] )")
_STYLES: tuple[Style, ...] = ("plain", "italic", "bold", "bold italic")


def _own_signs(state: StateInline, silent: bool) -> bool:
    """Unlike CommonMark's, these leave a*b and x**2 alone, and take `**Note:**x` for bold."""
    if (match := _OWN.match(state.src, state.pos)) is None:
        return False
    escaped, latex, stars = match.groups("")
    state.pending += escaped
    if latex:
        state.push("math", "", 0).content = latex
    before, after = state.src[: state.pos][-1:], state.src[match.end() :][:1]
    is_joined = bool(re.match(r"\w", before))
    opens = not (is_joined and after.isdigit()) if len(stars) > 1 else not (is_joined or after.isspace())
    closes = len(stars) > 1 or not re.match(r"\w", after)
    for _ in stars:
        state.push("text", "", 0).content = "*"
        state.delimiters.append(Delimiter(ord("*"), len(stars), len(state.tokens) - 1, -1, opens, closes))
    state.pos = match.end()
    return True


_MARKDOWN = MarkdownIt("zero").enable("table")
_MARKDOWN.inline.ruler.push("own_signs", _own_signs)
_MARKDOWN.inline.ruler2.enable("emphasis")


@lru_cache(maxsize=4096)
def parse_prose(source: str) -> Prose:
    """A blank line or a leading '- ' starts a line."""
    source = source.strip()
    if "\n" in source:
        source = re.sub(r"\s*\n\s*", "\n", _WRAPPED_LINE.sub(" ", source))
        source = re.sub(r"(?m)^- ", "• ", source)
    return tuple(_spans(_MARKDOWN.parseInline(source)[0]))


@lru_cache(maxsize=1024)
def parse_passage(source: str) -> Passage:
    lines, start = re.split(r"\r\n?|\n", source), 0
    tokens = _MARKDOWN.parse(source) if "|" in source else []
    spans: list[Words | Math | Table] = []
    for place, token in enumerate(tokens):
        if token.type == "table_open" and token.map:
            spans += [*parse_prose("\n".join(lines[start : token.map[0]])), _table(tokens[place:])]
            start = token.map[1]
    return (*spans, *parse_prose("\n".join(lines[start:])))


def _spans(inline: Token) -> Iterator[Words | Math]:
    depth = {"em": 0, "strong": 0}
    for token in inline.children or ():
        if token.tag in depth:
            depth[token.tag] += token.nesting
        elif token.type == "math":
            yield from_latex(token.content)
        elif token.content:
            yield Words(token.content, _STYLES[bool(depth["em"]) + 2 * bool(depth["strong"])])


def _table(tokens: Sequence[Token]) -> Table:
    rows: list[list[Prose]] = []
    aligns = []
    for token in tokens[: [token.type for token in tokens].index("table_close")]:
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "th_open":
            aligns.append(str(token.attrs.get("style", "left")).removeprefix("text-align:"))
        elif token.type == "inline":
            rows[-1].append(tuple(_spans(token)))
    if len(rows) > MOST_ROWS or len(aligns) > MOST_COLUMNS:
        raise PcritError(f"a table may have {MOST_ROWS} rows and {MOST_COLUMNS} columns. Split it.")
    return Table(tuple(map(tuple, rows)), tuple(aligns))
