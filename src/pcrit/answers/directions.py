"""Finds the words, letters and arrows that say which way a value acts."""

import re

from pcrit.answers.reading import OPPOSITES, Direction, Sense
from pcrit.units.unit import TEMPERATURE, Unit

_WORDS: dict[Sense, str] = {
    "tension": "tension tensile tens tensional elongation elongates elongated extension extends extended "
    "lengthening lengthens stretch stretches stretched stretching expansion expands longer "
    "zug zugkraft zugspannung traction tracción tração trazione",
    "compression": "compression compressive compressed comp compr shortening shortens shortened contraction "
    "contracts contracted shrinkage shrinks shorter "
    "druck druckkraft druckspannung compresión compressão compressione",
    "up": "up upward upwards uplift",
    "down": "down downward downwards",
    "left": "leftward leftwards",
    "right": "rightward rightwards",
    "sagging": "sagging",
    "hogging": "hogging hog",
    "clockwise": "clockwise cw",
    "counter-clockwise": "counterclockwise anticlockwise ccw acw",
}
# These give the sign only of a change in size or temperature.
_CHANGES: dict[Sense, str] = {
    "tension": "increase increases increased rise warmer hotter heating "
    "bigger larger thicker wider growth grows",
    "compression": "decrease decreases decreased reduction drop fall cooler colder cooling "
    "smaller thinner narrower",
}
_MARKS: dict[Sense, str] = {
    "tension": "t",
    "compression": "c",
    "up": "↑ ⬆ ⇑ ⇧",
    "down": "↓ ⬇ ⇓ ⇩",
    "left": "← ⬅ ⟵ <- left",
    "right": "→ ➡ ⟶ -> right",
    "clockwise": "↻ ⟳ ↷ ⤸ 🔃",
    "counter-clockwise": "↺ ⟲ ↶ ⤹ 🔄",
}


def _senses(table: dict[Sense, str]) -> dict[str, Sense]:
    return {word: sense for sense, words in table.items() for word in words.split()}


_BY_WORD, _BY_CHANGE, _BY_MARK = _senses(_WORDS), _senses(_CHANGES), _senses(_MARKS)
_SENSES = _BY_WORD | _BY_CHANGE | _BY_MARK
DIRECTION_WORDS = frozenset([*_BY_WORD, *_BY_CHANGE, "left", "right"])
ARROWS = "".join(mark for mark in _BY_MARK if len(mark) == 1 and not mark.isalpha())
_PLAIN_ARROWS = re.sub("[←→]", "", ARROWS)

_ANY = r"[^\W\d]+"
_FILLER = re.compile(
    r"\b(?:in|to|towards?|the|acting|acts|directed|pointing|direction|sense|nature)\b|\W", re.I
)
_DENIED = re.compile(rf"\b(?:not|no|nor|never|than|round(?:ed|ing)?|built) (?:(?:in|to|the|a) )*{_ANY}", re.I)
_ANYWHERE = re.compile(
    rf"\b(?:to|towards?) (?:the )?(left|right)\b(?![ -](?:of|end|support|side|hand))"
    rf"|\b({_ANY})\b|([{_PLAIN_ARROWS}])",
    re.I,
)
# Anywhere else, C is a point, "left" is a support, and an arrow leads to the next step.
_ALONE = re.compile(
    r"(?:^|[(\[,;]|\b(?:acting|acts|pointing)|(?=[←→])) ?(?:in )?"
    r"([tc]|left|right|[←→]|<-|->)\.? ?(?=[)\],;(]|$)",
    re.I,
)
_TAG = re.compile(r",? ?(?:[(\[] ?(?:[TCc]|<-|->) ?[)\]]|[Cc]|<-|->)\.?")
_BEFORE_NUMBER = re.compile(r"(\(T\)|\(C\)|←|\(→\)|\bleft|\bright) ?$")
_WAY = rf"(?:{_ANY}|[{ARROWS}])"
_SIGN = r"positive|negative|[-+] ?ve\b|[-+](?= ?[)\]])"
_CONVENTION = re.compile(
    rf"(?:(?<=[(\[])|(?<=[,;] )|\b(?:taking|with|assuming) )"
    rf"(?:(?P<way>{_WAY}) ?(?:is |as |taken as |= ?)?(?P<sign>{_SIGN})"
    rf"|(?P<first>{_SIGN}|\+) ?(?:is |in |for |means |to the |= ?)?(?P<last>{_WAY}))(?= ?[)\]:,]|\.?$)",
    re.I,
)
_SPELT_APART = re.compile(r"\b(?:(counter|anti)[ -]?)?clock[ -]?wise\b|\b([ac]\.)?c\.w\b\.?", re.I)


def in_one_word(text: str) -> str:
    """'anti-clock wise' and 'c.c.w.' as single words."""
    return _SPELT_APART.sub(lambda word: "counterclockwise" if word[1] or word[2] else "clockwise", text)


def _direction(typed: str, *, in_label: bool = False) -> Direction:
    word = typed.lower()
    sense = _SENSES[word]
    return Direction(sense, word if len(word) > 5 else sense, in_label=in_label)


def directions_in(text: str, shown: Unit, place: str) -> list[Direction]:
    """`place` is 'label' (before '='), 'lead' (touching the number's left) or 'remark'."""
    text = _DENIED.sub(";", text)
    dimension = shown.dimension
    changes = dimension == TEMPERATURE or (dimension.length > 0 and not dimension.force)
    found = [
        word
        for side, other, arrow in _ANYWHERE.findall(text)
        if (word := side or other or arrow)
        and (not other or other.lower() in _BY_WORD or (changes and other.lower() in _BY_CHANGE))
    ]
    if place == "remark":
        found += _ALONE.findall(text.strip())
    elif place == "lead":
        found += [mark.strip("()") for mark in _BEFORE_NUMBER.findall(text)]
    return [_direction(word, in_label=place == "label") for word in found]


def is_tag(text: str, shown: Unit) -> bool:
    """Whether the text after a number is only a (T) or (C) that is no tonne or degree, or an arrow."""
    return shown.dimension != TEMPERATURE and bool(_TAG.fullmatch(text.strip()))


def is_only_direction(text: str) -> bool:
    """Whether a remark says nothing but a direction, as 'acting to the left' does."""
    words = _FILLER.sub(" ", text).lower().split()
    return all(word in _SENSES for word in words) and bool(words or set(text) & set(ARROWS + "<>"))


def without_convention(text: str) -> tuple[str, list[Direction]]:
    """The text with a ';' in place of each remark such as 'tension positive', and what those declare."""
    stated: list[Direction] = []

    def taken(remark: re.Match[str]) -> str:
        way, sign = (remark["way"] or remark["last"]).lower(), (remark["sign"] or remark["first"]).lower()
        if way not in _SENSES:
            return remark[0]
        sense, negative = _SENSES[way], sign.startswith(("n", "-"))
        word = f"with {sense} {'negative' if negative else 'positive'}"
        stated.append(Direction(OPPOSITES[sense] if negative else sense, word, is_convention=True))
        return ";"

    return _CONVENTION.sub(taken, text), stated
