"""Numbers in English words: 'sixty-two', 'two and a half', 'a quarter', 'twice'."""

import re

_SMALL = {
    word: value
    for value, word in enumerate(
        re.findall(
            r"\w+",
            "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
            "sixteen seventeen eighteen nineteen",
        )
    )
}
_TENS = {"twenty": 20, "thirty": 30, "forty": 40, "fifty": 50}
_TENS |= {"sixty": 60, "seventy": 70, "eighty": 80, "ninety": 90}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "eighth": 8, "ninth": 9, "sixteenth": 16}
_MULTIPLES = {"twice": "2", "thrice": "3", "halved": "1/2", "halves": "1/2", "quartered": "1/4"} | {
    stem + ending: digit
    for stem, digit in (("double", "2"), ("triple", "3"), ("quadruple", "4"))
    for ending in ("", "d", "s")
}
SCALES = {"hundred": 2, "thousand": 3, "lakh": 5, "lac": 5, "million": 6, "mio": 6, "crore": 7, "billion": 9}
"""Words that multiply by a power of ten, with its exponent."""
NUMBER_WORDS = frozenset(
    [*_SMALL, *_TENS, *_MULTIPLES, *SCALES, *(f"{word}s" for word in SCALES), "half", "quarter", "dozen"]
)

_DIGIT = "|".join(list(_SMALL)[:10])
_BELOW_100 = rf"(?:(?:{'|'.join(_TENS)})(?:[ -](?:{_DIGIT}))?|{'|'.join(sorted(_SMALL, reverse=True))})"
_WHOLE = re.compile(
    rf"\b(?P<whole>(?:{_DIGIT}) hundred(?: (?:and )?{_BELOW_100})?|{_BELOW_100})"
    rf"(?: point(?P<decimals>(?: (?:{_DIGIT}))+))?(?=fold\b|-fold\b|(?![\w-]))",
    re.IGNORECASE | re.ASCII,
)
_FRACTION = re.compile(rf"\b(?:(a|{_DIGIT})[ -])?({'|'.join(_PARTS)})s?\b", re.IGNORECASE | re.ASCII)
_MULTIPLE = re.compile(rf"\b(?:{'|'.join(_MULTIPLES)})\b", re.IGNORECASE | re.ASCII)


def _whole(match: re.Match[str]) -> str:
    total = 0
    for word in re.split("[ -]", match["whole"].lower()):
        total = total * 100 if word == "hundred" else total + _SMALL.get(word, 0) + _TENS.get(word, 0)
    decimals = "".join(str(_SMALL[word]) for word in (match["decimals"] or "").lower().split())
    # The closing zero keeps three decimals from passing for a group of thousands.
    return f"{total}.{decimals}{'0' * (len(decimals) == 3)}" if decimals else str(total)


def _fraction(match: re.Match[str]) -> str:
    count, part = (match[1] or "").lower(), match[2].lower()
    return f"{_SMALL.get(count, 1)}/{_PARTS[part]}" if count or part in ("half", "quarter") else match[0]


def words_as_digits(text: str, *, is_ratio: bool) -> str:
    """The text with its numbers in digits. 'Twice' and its like are numbers only where a ratio is asked."""
    if is_ratio:
        text = _MULTIPLE.sub(lambda match: f"{_MULTIPLES[match[0].lower()]} times", text)
    return _WHOLE.sub(_whole, _FRACTION.sub(_fraction, text))
