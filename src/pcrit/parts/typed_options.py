"""Reads which options a student picked: by letter, or in the option's own words."""

import re
from collections.abc import Sequence
from functools import lru_cache

from pcrit.answers import Unreadable, clean_text, read_answer
from pcrit.errors import PcritError, quoted
from pcrit.notation.prose import prose_text
from pcrit.notation.wording import worded
from pcrit.problems.problem import LETTERS, Part
from pcrit.templates.givens import pinned_value
from pcrit.templates.sentences import SentenceValue, render
from pcrit.units.unit import ONE

_LEAD = re.compile(
    r"^(?:(?:the|my|correct|right|final|answers?|ans|options?|choices?|letters?|figures?|order|is|are|it's|it"
    r"|i think|i choose|only|both)\b[ .:=]*)+(?=\S)",
    re.IGNORECASE,
)
_LETTER = re.compile(r"[(\[]?([A-Za-z])(?:[)\].:,]+ ?| ?[-=] | |$)(.*)")
_REMARK = re.compile(r" ?(?:\(.*\)\.?|[,;]? (?:because|since|as|so) .*)$", re.IGNORECASE)
_BETWEEN = re.compile(r" ?(?:->|=>|[,;&+<>→/|]|\band\b|\bthen\b) ?", re.IGNORECASE)
_FILLER_WORDS = (
    "a an the is it its s column columns strut by use uses using formula applies governs about will fails"
)
_FILLERS = frozenset(_FILLER_WORDS.split())
_DENIALS = frozenset({"not", "no", "neither", "never", "nor", "or"})
_ENDING = re.compile(r"(?<=...)(ing|ed|es|e|s)$")
_SYNONYMS = {"hinged": "pinned", "hinge": "pinned", "pin": "pinned", "clamped": "fixed"}
# A size such as W310×38.7, as keyboards and other countries write it.
_BY = re.compile(r"(?<=\d) ?(?:[x*·]|by) ?(?=\d)")
_DECIMAL_COMMA = re.compile(r"(?<=×)(\d+),(?=\d\b)")
_SAME_NUMBER = 0.005


def one_option(text: str, part: Part) -> int:
    """Its place. Raises Unreadable."""
    if (place := _one(text := clean_text(text), part)) is None:
        several = len(_many(text.replace(" or ", ", "), part) or ()) > 1
        trouble = (
            "Only one option can be picked." if several else f"{quoted(text)} is not one of the options."
        )
        raise Unreadable(f"{trouble} Type one letter, from A to {LETTERS[len(part.options) - 1]}.")
    return place


def many_options(text: str, part: Part) -> list[int]:
    """Their places, as typed. Raises Unreadable."""
    if (picks := _many(text := clean_text(text), part)) is None:
        last = LETTERS[len(part.options) - 1]
        raise Unreadable(
            f"{quoted(text)} is not a list of options. Type letters from A to {last}, as in 'B, A'."
        )
    return picks


@lru_cache(maxsize=64)
def option_texts(part: Part) -> tuple[str, ...]:
    return tuple(fill_in(option.text, part) for option in part.options)


def fill_in(source: str, part: Part) -> str:
    """Text that prints givens only."""
    problem = part.problem
    template = problem.template

    def spoken(name: str) -> SentenceValue | None:
        value = problem.given.get(name, word if isinstance(word := problem.values.get(name), str) else "")
        return SentenceValue(template.solution.variables[name], value, name in template.symbols)

    return prose_text(render(source, lambda name: spoken(name) if name in problem.values else None))


def _words(text: str) -> list[str]:
    plain = _DECIMAL_COMMA.sub(r"\1.", _BY.sub("×", worded(text, "american").casefold()))
    return re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+|[^\w\s'.,;:!()\"-]", plain)


def _one(text: str, part: Part) -> int | None:
    for said in dict.fromkeys((text, _LEAD.sub("", text), _without_remark(_LEAD.sub("", text), part))):
        match = _LETTER.fullmatch(said)
        place = LETTERS.index(match[1].upper()) if match else len(LETTERS)
        if match and place < len(part.options) and (not _words(match[2]) or _named(match[2], part) == place):
            return place
        # In "A) long" the letter is no article, and must agree with the word.
        lettered = place < len(part.options) and said[1:2] not in " "
        if (named := _named(said, part)) is not None and not (lettered and said[1] != "-"):
            return named
    return None


def _without_remark(text: str, part: Part) -> str:
    """A remark may give a reason, but not a second pick."""
    remark = _REMARK.search(text)
    if remark is None or {"or", "maybe", "perhaps"} & set(_words(remark[0])):
        return text
    inside = remark[0].strip(" ().")
    return text if len(inside) == 1 or _named(inside, part) is not None else text[: remark.start()]


def _named(text: str, part: Part) -> int | None:
    """The one option that the text names."""
    words, texts = _words(text), option_texts(part)
    values = [option.value if isinstance(option.value, str) else "" for option in part.options]
    names = [(_words(said), _words(value)) for said, value in zip(texts, values, strict=True)]
    if not words:
        return None
    exact = [place for place, ways in enumerate(names) if words in ways]
    found = (
        exact
        or _by_number(text, part, texts)
        or _by_spelling(text, part, values)
        or _by_words(words, names)
        or _by_echo(words, part, names)
    )
    return found[0] if len(found) == 1 else None


def _by_number(text: str, part: Part, texts: Sequence[str]) -> list[int]:
    numbers = [re.sub(r"^Step ", "", said) for said in texts]
    try:
        offered = [read_answer(number, part.unit or ONE) for number in numbers]
        typed = part.read(text, "point") if part.unit else read_answer(text, offered[0].unit)
    except Unreadable:
        return []
    return [
        place
        for place, option in enumerate(offered)
        if option.unit.dimension == typed.unit.dimension
        and abs(option.value - typed.value) <= _SAME_NUMBER * abs(option.value)
    ]


def _by_spelling(text: str, part: Part, values: Sequence[str]) -> list[int]:
    """'hinged-fixed' for fixed-pinned."""
    try:
        word = pinned_value(part.variable, text) if part.variable and any(values) else None
    except PcritError:
        return []
    return [place for place, value in enumerate(values) if value == word]


def _by_words(words: list[str], names: Sequence[tuple[list[str], list[str]]]) -> list[int]:
    """'a long column', 'Euler' or 'buckles': every telling word must belong to the option."""
    telling = [word for word in words if word not in _FILLERS]
    if telling[:1] == ["not"] and len(names) == 2:
        named = [place for place, (_, value) in enumerate(names) if value == telling[1:] != []]
        return [1 - place for place in named or _by_words(telling[1:], names)]
    if not telling or _DENIALS.intersection(telling):
        return []
    stems = set(map(_stem, telling))
    found = [place for place, (said, value) in enumerate(names) if stems <= set(map(_stem, [*said, *value]))]
    # A word or a letter out of a long sentence does not pick that sentence.
    return found if all(names[place][1] or len(names[place][0]) <= 4 for place in found) else []


def _by_echo(words: list[str], part: Part, names: Sequence[tuple[list[str], list[str]]]) -> list[int]:
    """'Is the screw adequate?' may be answered 'adequate' or 'not adequate'."""
    asked = re.search(r"\bIs [^.?]* (\w+)\?$", part.spec.prompt.strip())
    if asked is None:
        return []
    word = asked[1].casefold()
    meanings = {word: "yes", f"not {word}": "no", f"in{word}": "no", f"un{word}": "no"}
    meant = meanings.get(" ".join(word for word in words if word not in _FILLERS))
    return [place for place, (said, _) in enumerate(names) if said[:1] == [meant]]


def _stem(word: str) -> str:
    return _ENDING.sub("", _SYNONYMS.get(word, word))


def _many(text: str, part: Part) -> list[int] | None:
    text = _LEAD.sub("", text).strip(" .[]{}")
    if part.kind.cardinality == "multiple" and re.fullmatch(
        r"(none|all)( of (them|these|the above))?", text, re.IGNORECASE
    ):
        return list(range(len(part.options))) if text[0] in "aA" else []
    if (whole := _named(text, part)) is not None:
        return [whole]
    picks: list[int] = []
    for piece in filter(None, _BETWEEN.split(text)):
        run = re.sub(r"[ ().-]", "", piece).upper()
        if run and all(letter in LETTERS[: len(part.options)] for letter in run):
            picks += map(LETTERS.index, run)
        elif (place := _one(piece, part)) is not None:
            picks.append(place)
        else:
            return None
    return picks or None
