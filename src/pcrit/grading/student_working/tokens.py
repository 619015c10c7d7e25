"""A line of working as numbers, units, words and signs."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from pcrit.answers import DecimalMark, Unreadable
from pcrit.grading.student_working.unit_words import unit_at
from pcrit.parts.typed_formulas.pasted_notation import plain_formula
from pcrit.units.unit import Unit, UnitSystem

LEADS_TO = "⊢"
_LONGEST_PIECE = 250


class Token(NamedTuple):
    kind: str
    """'number', 'unit', 'word', 'sign', 'relation' or 'break'. A word that is no symbol becomes 'prose'."""
    text: str
    spaced: bool = False
    """Whether a space comes before it."""
    values: tuple[tuple[float, float], ...] = ()
    """A number and its rounding; twice where its comma or point can be read in two ways."""
    unit: Unit | None = None


def _rules(*rules: tuple[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in rules]


_OPENING = re.compile(
    r"\s*(?:[-*•>#]+\s+(?=\D)|(?:step )?\d{1,2}[.):]\s+(?=\S)|step \d+\W*"
    r"|\(?[ivx]{1,3}\)|\(\d\)\s+(?=[^\W\d]))?"
    r"\s*\**(?:(?:part )?\(?([a-h])\)|part ([a-h])\b|(?-i:([a-h]))[.:](?=\s))?\**[.:]?",
    re.IGNORECASE,
)
# plain_formula reads answers, so it keeps neither arrows nor the sense of a comparison.
_BEFORE = _rules(
    (r"<(\w[\w. ]{0,8}[-−][\w. ]{1,9})>|⟨([^⟨⟩]{1,20})⟩", r" macaulay(\1\2)"),
    (r"[-=]+>|[→⇒⟹⟶⇔∴]|\\(?:[Rr]ightarrow|Longrightarrow|implies|therefore|to)\b", f" {LEADS_TO} "),
    (r"<<?=?(?!/?su[bp]>)|[≤⩽≪]|\\(?:leq?|lt|ll)\b", " ≺ "),
    (r"(?<!su[bp])>>?=?|[≥⩾≫]|\\(?:geq?|gt|gg)\b", " ≻ "),
    (r"≠|!=|\\neq?\b", " ; "),
    (r"∑|\\sum", "Σ"),
    (r"\+/-|(?<= )\+-(?= )", "±"),
    (r"\\%", "%"),
    (r"\t| {3,}(?![ =])(?<![=+*/-]   )(?=[^\W\d]\S* ?=)", " ; "),
    (r"[`✓✔]|(?<!\S)\*\*(?=[^\W\d])|(?<=\S)\*\*(?=\s*$|\s[^\d\s(]|[:.,]\B)", " "),
    (r"^\s*=(?=\S*[A-Z]{2,}\()", ""),
)
_AFTER = _rules(
    (r"⟨", "("),
    (r"⟩", ")"),
    (r"(?<=[a-z])/\((kip|k?N|lbf?)\*(in|ft|m?m)\)", r"/\1/\2"),
    (r"[ȳӯ]", "y_bar"),
    (r"\u0304|\u0305|(?<=\b[xyλ])[- ]bar\b", "_bar"),
    (r"(?<=[^\W\d]),(?=[^\W_]{1,5} ?=)", "_"),
    (r"(?<=\d) \((?![TCtcNm]\))[A-Za-z](?:_?[a-z]{1,3})?\)(?= [-+*/x=])", ""),
    (r"^(?:\| )?([^|=]+) \| ([^|=]+?)(?: \|)?$", r"\1 = \2"),
    (r"(?i)(?<=[\w)] )(?:multiplied by|times)\b(?! (?:more|less|as|the|\w+er)\b)", "*"),
    (r"(?i)\bdivided by\b|(?<=[\d)]) over (?=[\d(])", "/"),
    (r"(?<=[\d)]) plus (?=[\d(])", " + "),
    (r"(?<=[\d)]) minus (?=[\d(])", " - "),
    (r"(?i)(?<=\S) squared\b", "^2"),
    (r"(?i)(?<=\S) cubed\b", "^3"),
    (r"(?i) to the (?:fourth|4th)(?: power)?\b", "^4"),
    (r"(?i) to the power(?: of)? ", "^"),
    (r"(?i)\b(?:the )?(?:cube|3rd) root(?: of)? ?", "∛"),
    (r"(?i)\b(?:the )?(?:fourth|4th) ?root(?: of)? ?", "∜"),
    (r"(?i)\b(?:the )?(?:square |sq\.? ?)?root(?: of)? ?(?=[\d(])", "√"),
    (r"(?i)\b(?:equals|is equal to)\b", "="),
    (r"(?i:(?<![a-z])pi(?![a-z]))|(?<![A-Za-z])[Pp]i(?=[A-Z]|[cdr](?![a-z]))", "π"),
    (r"(?<=[\d)π]) ?[xX] ?(?=[\d(π√]|\.\d|sqrt|sin|cos|tan)", "*"),
    (r"(?<=[\d)π]) [xX] (?=-\d)", "*"),
    (r"(?<=\dmm)x(?=\d)", "*"),
    (r"\b(sin|cos|tan|sec|sqrt)(?=\d|[θφα])", r"\1 "),
    (r"(?<=\d) ?: ?(?=\d)(?=[\d.,]+ =)", "/"),
)
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_EXPONENT = r"(?:[eE][-+]?\d{1,2}(?!\d))?"
_GROUPED = re.compile(
    rf"[1-9]\d{{0,2}}(?:(?:[ ']\d{{3}})+(?:[.,]\d+)?|(?:,\d{{3}})+\.\d+|(?:\.\d{{3}})+,\d+"
    rf"|(?:,\d\d\d?)+,\d{{3}}|(?:\.\d{{3}}){{2,}})(?!\d){_EXPONENT}"
)
_PLAIN = re.compile(rf"(?:\d{{1,18}}(?:[.,]\d{{1,18}})?|\.\d{{1,18}}){_EXPONENT}")
_UNGROUPED = re.compile(rf"(?:\d{{1,18}}(?:\.\d{{1,18}})?|\.\d{{1,18}}){_EXPONENT}")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WORD = re.compile(r"π|[^\W\d_π](?:[^\Wπ]|'(?!\w))*")
_DECIMAL_COMMA = re.compile(r"(?<![\d,.(])(?:0,\d|\d+,(?:\d{1,2}|\d{4,})(?![\d,.])|\d{4,},\d)")
_LIST = re.compile(r"(?i)\b(?:max|min|atan2|hypot) ?\([^;=]*$")


def decimal_mark_of(text: str, usual: DecimalMark) -> DecimalMark:
    """The mark that most of the text's plain decimals have."""
    commas = len(_DECIMAL_COMMA.findall(text.replace("{,}", ",")))
    points = len(re.findall(r"\b0\.\d|\d\.(?:\d{1,2}|\d{4,})(?!\d)", text))
    return usual if commas == points else "comma" if commas > points else "point"


@lru_cache(maxsize=512)
def _is_understood(command: str) -> bool:
    try:
        plain_formula(f"\\{command}{{a}}{{b}}")
    except Unreadable:
        return False
    return True


def plain_line(line: str) -> tuple[str | None, str]:
    """The letter of the part that the line opens, and the rest in plain signs."""
    opening = _OPENING.match(line)
    assert opening is not None
    letter, line = next(filter(None, opening.groups()), None), line[opening.end() :]
    for pattern, replacement in _BEFORE:
        line = pattern.sub(replacement, line)
    line = _COMMAND.sub(lambda each: each[0] if _is_understood(each[1]) else f" {each[1]} ", line)
    pieces = re.split(r"(?<=[.;,]) (?=[^\W\d])", line) if len(line) > _LONGEST_PIECE else [line]
    try:
        line = " ".join(map(plain_formula, pieces))
    except (Unreadable, RecursionError):
        return None, ""
    for pattern, replacement in _AFTER:
        line = pattern.sub(replacement, line)
    return letter and letter.lower(), line


def _number(digits: str) -> tuple[float, float]:
    mantissa, _, power = digits.lower().partition("e")
    whole, point, decimals = mantissa.partition(".")
    zeros = min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 2, 0))
    return float(digits), 0.5 * 10.0 ** (int(power or 0) + (-len(decimals) if point else zeros))


def _values(text: str, is_grouped: bool, mark: DecimalMark) -> tuple[tuple[float, float], ...]:
    if is_grouped:
        text = re.sub("[ ']", "", text)
        last = max(",.", key=text.rfind)
        text = text.replace(last, "") if text.count(last) > 1 else text.replace(",."[last == ","], "")
    elif _EITHER_WAY.fullmatch(text) and ("," in text or mark == "comma"):
        both = _number(text.replace(",", ".")), _number(re.sub("[.,]", "", text))
        return both if "," in text and mark == "comma" else both[::-1]
    return (_number(text.replace(",", ".")),)


def _is_in_list(before: str) -> bool:
    """Whether a comma here parts the arguments of a function."""
    call = _LIST.search(before)
    return call is not None and call[0].count("(") > call[0].count(")")


def tokens_of(text: str, mark: DecimalMark, system: UnitSystem, symbols: Collection[str]) -> Iterator[Token]:
    place, takes_unit = 0, False
    while place < len(text):
        if takes_unit and (found := unit_at(text, place, system, symbols)):
            yield Token("unit", text[place : found[1]].strip(), unit=found[0])
            place, takes_unit = found[1], False
            continue
        spaced = text[place] == " "
        place += spaced
        before, character = text[:place], text[place : place + 1]
        is_power = before.rstrip(" -").endswith("^")
        is_listed = mark == "point" and _is_in_list(before) and ", " not in text
        grouped = None if is_power or is_listed else _GROUPED.match(text, place)
        if match := grouped or (_UNGROUPED if is_listed else _PLAIN).match(text, place):
            token = Token("number", match[0], spaced, _values(match[0], bool(grouped), mark))
        elif match := _WORD.match(text, place):
            token = Token("word", match[0], spaced)
        elif character == "." and not spaced and re.match(r"[^ ][(\d]?", text[place + 1 :]) and takes_unit:
            token = Token("sign", "*")
        else:
            kind = "relation" if character in "=≺≻" else "sign" if character in "+-*/^()|√∛∜±" else "break"
            token = Token(kind, character, spaced)
        yield token
        place += len(token.text) or 1
        takes_unit = token.kind == "number" or token.text == ")"
