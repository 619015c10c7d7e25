"""Tells the mathematics in a typed formula from the words around it."""

import re
from typing import NamedTuple

from pcrit.answers import Unreadable
from pcrit.errors import quoted
from pcrit.parts.typed_formulas.symbol_names import Names

# The only words that may touch a formula. Any other could be part of it, or change it, as 'halved' does.
_LEADS_IN = re.compile(
    "is|be|equals|gets?|gives|giving|have|so|thus|hence|therefore|then|and|or|either|about|approx(imately)?"
    "|roughly|answer|ans|result|formula|load|stress|deflection|euler('s)?|return|think|as|to"
)
_LEADS_OUT = re.compile(
    "for|since|because|as|where|when|with|if|using|assuming|taking|given|so|thus|hence|therefore|and|or|which"
    "|is|by|from|in|at|about|due|approx(imately)?|euler('s)?|both|simply|cantilever|ans|answer|newtons?"
    "|(pin|pinned|fixed|hinged|clamped|free)(-.*)?|mit|avec|con|com|para|pour|für|donde|où|wobei"
)
_ALTERNATIVE = re.compile("or|either|else|otherwise|alternatively|maybe|perhaps|possibly|vs|versus|oder|ou")
_ALTERS = re.compile(
    r"\b(?:not|never|isn't|wrong|incorrect|half|halved?|twice|doubled?|triple|quarter|times|divided?"
    r"|multipl(?:y|ied)|plus|minus|negative|squared|cubed|inverse|reciprocal|less|more|greater)\b"
)
_GIVES_A_REASON = re.compile(r"\b(?:because|since|length|long|waves?|inertia|ends?|yield)\b")
_SPOKEN = {
    "squared": "^2",
    "cubed": "^3",
    "over": "/",
    "divided by": "/",
    "times": "*",
    "plus": "+",
    "minus": "-",
}
_SPOKEN |= {"multiplied by": "*", "square root of": "√", "root of": "√"}
_ASIDE = re.compile(
    r"\b\d ?(?:s\.? ?f|d\.? ?p)\b\.?|\b(?:i\.e|e\.g|ie|viz)\b\.?|[?!✓✔]|(?<=approx)\.", re.IGNORECASE
)
_WORD = re.compile(
    r"(?<![^ (,;:=\"])(?:I (?=[a-z]{3})|[Aa] (?=[a-z]{4}))?[^\W\d_]{2,}(?:[-'][^\W\d_]+)*(?![^ ),;:.=\"])"
)
_MEANS = ("is", "equals", "is equal to", "being", "is about", "is approximately")
_CLAUSE_END = re.compile(r"[;:\"]|,(?!\d)|(?<!\d),|\.(?= ?[«;]|$| \w+ ?=)|(?<=»)\.| - (?=«)|(?<=») - ")


class Passage(NamedTuple):
    """A stretch of mathematics."""

    text: str
    in_prose: bool
    """Whether its clause has words as well."""
    after_prose: bool
    alternative: bool
    """Whether a word such as 'or' offers it."""
    stray_word: str
    """A word that touches it, and that may not touch an answer."""


def passages(text: str, names: Names) -> list[Passage]:
    """Raises Unreadable where a remark takes the formula back or changes it."""
    text = _ASIDE.sub(";", text.replace("«", ";").replace("»", ";"))
    spoken = re.sub(rf"\b({'|'.join(_SPOKEN)})\b", lambda word: _SPOKEN[word[0]], text)
    marked = _with_words_marked(spoken, names)
    if "«" in marked and spoken != text:
        marked = _with_words_marked(text, names)
    marked = re.sub("» «", " ", _with_remarks_opened(marked))
    marked = re.sub(rf"(?<=[\w)⟩]) «(?:{'|'.join(_MEANS)})» (?=[\w(⟨√])", " = ", marked)
    found: list[Passage] = []
    after_prose, offered = False, ""
    for clause in _CLAUSE_END.split(marked):
        pieces = [" ".join(piece.split()) for piece in re.split("[«»]", clause)]
        prose = " ".join(pieces[1::2]).lower()
        if (altering := _ALTERS.search(prose)) and not _GIVES_A_REASON.search(prose):
            raise stray(altering[0])
        for index, piece in enumerate(pieces):
            if index % 2:
                words = piece.lower().split()
                # In 'pinned or hinged' the 'or' offers no other answer.
                offered = next((w for w in {*words[:1], *words[-1:]} if _ALTERNATIVE.fullmatch(w)), offered)
                after_prose = True
            elif piece:
                before = pieces[index - 1].lower().split()[-1] if index and "=" not in piece else "is"
                after = pieces[index + 1].lower().split()[0] if index + 1 < len(pieces) else "for"
                word = (
                    before
                    if not _LEADS_IN.fullmatch(before)
                    else ""
                    if _LEADS_OUT.fullmatch(after)
                    else after
                )
                found.append(Passage(piece, bool(prose), after_prose, bool(offered), word))
                offered = ""
    if offered:
        raise stray(offered)
    return found


def stray(word: str) -> Unreadable:
    return Unreadable(f"The word {quoted(word, 20)} leaves the formula in doubt. Give the formula alone.")


def _with_words_marked(text: str, names: Names) -> str:
    def marked(match: re.Match[str]) -> str:
        lead, _, word = match[0].rpartition(" ")
        is_common = _LEADS_IN.fullmatch(word) or _LEADS_OUT.fullmatch(word)
        is_shaped = word[1:].islower() or (word.isupper() and len(word) > 4) or word.lower() in ("or", "and")
        if not (is_common or (is_shaped and not all(map(names.spell, word.split("-"))))):
            return match[0]
        # 'I think' and 'a column' open a clause; anywhere else the letter belongs to the formula.
        opens = text[: match.start()].rstrip()[-1:] in "(,;:." or previous[0] == match.start() - 1
        previous[0] = match.end()
        return f"«{match[0]}»" if opens or not lead else f"{lead} «{word}»"

    previous = [-2]
    return _WORD.sub(marked, text)


def _with_remarks_opened(text: str) -> str:
    """Brackets around words or a statement part it from the formula, as a semicolon would."""
    letters, opened = list(text), []
    for at, letter in enumerate(text):
        if letter in "(⟨":
            opened.append(at)
        elif letter in ")⟩" and opened and re.search("[«=<;]", text[(start := opened.pop()) : at]):
            letters[start] = letters[at] = ";"
    return "".join(letters)
