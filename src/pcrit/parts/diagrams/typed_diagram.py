"""Reads a typed diagram: piece by piece ('AB: 0 to 20 arch'), or point by point ('B: 10, -5')."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import isclose

from pcrit.answers import DecimalMark, Reading, Unreadable, clean_text, read_answer
from pcrit.answers.signs import signed
from pcrit.errors import quoted
from pcrit.parts.diagrams.curve import Curve, Frame, Shape, Stretch
from pcrit.units.unit import Unit

MOST_CHARACTERS = 1000
_LARGEST = 1e30
_SHAPE_WORDS: dict[Shape, str] = {
    "arch": r"∩|⌒|arch(?:ed)?|hump|hill|cap|frown(?:ing)?|(?:concave|opens?|opening)[ -]down(?:wards?)?"
    r"|(?:convex|bulg(?:es?|ing))[ -]up(?:wards?)?",
    "bowl": r"∪|bowl|dip|valley|cup|smil(?:e|ing)|(?:concave|opens?|opening)[ -]up(?:wards?)?"
    r"|(?:convex|bulg(?:es?|ing))[ -]down(?:wards?)?",
    # People mean opposite things by 'curves up' and by 'convex', so these say only that it curves.
    "curve": r"(?:curv(?:e[ds]?|ing)|parabol(?:a|ic)|quadratic|cubic)(?: (?:up|down)(?:wards?)?)?"
    r"|concave|convex|(?:2nd|3rd|second|third)[ -](?:degree|order)",
    "straight": r"straight|line(?:ar)?|const(?:ant)?|flat|level|horizontal|sloping",
}
_SHAPES = {
    shape: re.compile(rf"(?<![a-z])(?:{words})(?![a-z])", re.I) for shape, words in _SHAPE_WORDS.items()
}
_PEAK = re.compile(
    r"(?:\b[MVNT]_?)?(?:peak|max(?:imum)?|min(?:imum)?|trough)(?![a-z])(?: of\b)? ?[:=]?", re.I
)
_AT = re.compile(r"(?:\bat(?![a-z])|@)(?: ?x ?=)?|\bx ?=", re.I)
_FROM = re.compile(r"\bfrom ([A-Z])\b", re.I)
_FILLER = re.compile(r"\b(?:from|with an?|with|and|an?)\b(?! ?[:=])|[(\[] *[)\]]")
_BETWEEN = re.compile(
    r"(?<![a-z])(?:to|then)(?![a-z])|-+>|=>|→|\.{2,}|…|,(?![0-9])|(?<![0-9]),"
    r"|(?<=[0-9]) (?=[-+][0-9.]|(?![0-9]{3}(?![0-9]))[0-9])|(?<=\b0) (?=[0-9])",
    re.I,
)
_LABEL = (
    r"(?:[VMNT][_(]?)??(?P<first>[{0}])(?:(?: ?- ?| to )?(?P<last>[{0}]))?"
    r"(?:[ _]?\(?(?P<side>left|right)|(?P<sign>[-+])(?=\)? ?[:=]))?\)?"
)
_TITLE = re.compile(r"(?:[VMNT]|SFD|BMD)(?:\(x\))? ?[:=] ?")


@dataclass
class _Draft:
    """What has been said of one piece."""

    said: dict[str, float] = field(default_factory=dict)
    shape: Shape | None = None

    def stretch(self) -> Stretch | None:
        if not self.said.keys() >= {"start", "end"}:
            return None
        start, end, peak = self.said["start"], self.said["end"], self.said.get("peak")
        shape = self.shape or "straight"
        if peak is not None and self.shape in (None, "curve"):
            shape = "arch" if peak > max(start, end) else "bowl" if peak < min(start, end) else shape
        return Stretch(start, end, shape, peak, self.said.get("at"))


def example(frame: Frame) -> str:
    first, *others = frame.pieces
    return f"{first}: 10; {others[0]}: 10 to -5" if others else f"{first}: 10 to -5"


def read_curve(
    text: str,
    frame: Frame,
    decimal: DecimalMark = "point",
    *,
    other_way: bool = False,
    limit: int = MOST_CHARACTERS,
) -> Curve:
    """Raises Unreadable. `other_way` takes each number such as 1,250 in its less likely sense."""
    if len(text) > limit:
        raise Unreadable(f"A diagram may be up to {limit} characters long. Shorten it.")
    return _Reader(frame, decimal, other_way).read(text)


class _Reader:
    def __init__(self, frame: Frame, decimal: DecimalMark, other_way: bool) -> None:
        self._frame, self._decimal, self._other_way = frame, decimal, other_way
        self._drafts = [_Draft() for _ in frame.pieces]
        label = _LABEL.format("".join(frame.points))
        # A label needs no colon where it opens an entry; but 'a triangle' does not name point A.
        opening = rf"(?:^|(?<=;)|(?<=, )) ?(?!a (?!right|left|to )[a-z]{{2}}){label}(?: ?[:=]|(?=$|[-+0-9 ]))"
        self._label = re.compile(rf"{opening}|(?<![\w·*]){_unnamed(label)} ?[:=]", re.I)
        self._parts = re.compile(f"{label}:", re.I)

    def read(self, text: str) -> Curve:
        words = re.split(r"[^\S\n]+", text)
        text = " ".join(";".join(map(clean_text, re.split(r"[\n|]", word))) for word in words).strip(" ;.")
        text = " ".join(text.split())
        if (title := _TITLE.match(text)) and text[0] not in self._frame.points:
            text = text[title.end() :]
        labels = list(self._label.finditer(text))
        if not labels:
            self._unlabelled(text)
        elif before := text[: labels[0].start()].strip(" ;,"):
            raise self._lost(before)
        for label, until in zip(labels, [*(each.start() for each in labels[1:]), len(text)], strict=False):
            self._entry(label[0].strip(" :="), text[label.end() : until].strip(" ;,"))
        curve = tuple(draft.stretch() for draft in self._drafts)
        if not any(curve):
            raise Unreadable(f"No piece has a value at both of its ends. Write as in {self._example}.")
        return curve

    @property
    def _example(self) -> str:
        return f"'{example(self._frame)}'"

    def _lost(self, text: str) -> Unreadable:
        pieces = ", ".join(self._frame.pieces)
        return Unreadable(f"{quoted(text)} names none of the pieces ({pieces}). Write as in {self._example}.")

    def _unlabelled(self, text: str) -> None:
        """One entry for each piece, in order."""
        if ":" in text:
            raise self._lost(text.partition(":")[0])
        count, entries = len(self._drafts), [entry for entry in text.split(";") if entry.strip()]
        if len(entries) == 1 < count:
            entries = re.split(r",(?![0-9])", text)
        if len(entries) != count:
            pieces = ", ".join(self._frame.pieces)
            raise Unreadable(f"Give each piece of the diagram ({pieces}) by name, as in {self._example}.")
        for name, entry in zip(self._frame.pieces, entries, strict=True):
            self._entry(name, entry)

    def _entry(self, label: str, body: str) -> None:
        found = self._parts.fullmatch(f"{label}:")
        assert found is not None
        first = self._frame.points.index(found["first"].upper())
        if stray := re.search(r"(\w+) ?:", _PEAK.sub("", body)):
            raise self._lost(stray[1])
        try:
            if found["last"]:
                self._pieces(first, self._frame.points.index(found["last"].upper()), body.replace(";", ","))
            else:
                self._point(first, (found["side"] or found["sign"] or "").lower(), body)
        except Unreadable as error:
            raise Unreadable(f"{label}: {error}") from None

    def _point(self, place: int, side: str, body: str) -> None:
        values = self._values(body)
        if not 0 < len(values) <= (1 if side else 2):
            raise Unreadable("Give one value, or the values just left and just right of the point.")
        sides = ((place - 1, "end", values[0], ("right", "+")), (place, "start", values[-1], ("left", "-")))
        for piece, key, value, others in sides:
            if 0 <= piece < len(self._drafts) and side not in others:
                self._note(piece, key, value)

    def _pieces(self, first: int, last: int, body: str) -> None:
        if first == last:
            raise Unreadable(f"A piece runs from one point to another, as in {self._example}.")
        shape, body = _shape(body)
        body, *peaks = _PEAK.split(body)
        values, pieces = self._values(body), range(min(first, last), max(first, last))
        if len(values) > 2 or len(peaks) > 1 or not (values or shape or peaks):
            raise Unreadable("Give its value at each end, and any peak, as in '0 to 8, peak 9 at 2'.")
        if len(pieces) > 1 and (peaks or len(set(values)) > 1 or shape not in (None, "straight")):
            raise Unreadable("Only a level line may pass a point. Give each of these pieces by itself.")
        for piece in pieces:
            self._drafts[piece].shape = shape or self._drafts[piece].shape
            for key, place in (("start", 0), ("end", -1)) if values else ():
                self._note(piece, key, values[:: 1 if first < last else -1][place])
        if peaks:
            self._peak(pieces[0], peaks[0])

    def _peak(self, piece: int, text: str) -> None:
        frame, origin = self._frame, 0.0
        size, *place = _AT.split(text, maxsplit=1)
        if len(values := self._values(size)) != 1:
            raise Unreadable("Give the peak's value and then its place, as in 'peak 9 at 2'.")
        self._note(piece, "peak", values[0])
        if not place:
            return
        where, sense = _trimmed(place[0]), 1
        if where.upper() in frame.points and frame.places:
            self._note(piece, "at", frame.places[frame.points.index(where.upper())])
            return
        if (named := _FROM.search(where)) and named[1].upper() in frame.points and frame.places:
            point = frame.points.index(named[1].upper())
            where, origin, sense = _FROM.sub("", where), frame.places[point], 1 if point <= piece else -1
        self._note(piece, "at", origin + sense * self._reading(_trimmed(where), frame.length_unit).value)

    def _note(self, piece: int, key: str, value: float) -> None:
        if not isclose(self._drafts[piece].said.setdefault(key, value), value):
            what = "peak" if key == "at" else key
            raise Unreadable(f"The {what} of {self._frame.pieces[piece]} is given twice. Keep one value.")

    def _values(self, text: str) -> list[float]:
        """A unit after the last holds for those before it."""
        unit, values = self._frame.unit, list[float]()
        for entry in reversed(list(_entries(text))):
            if "tension" in self._frame.diagram.convention:
                entry = re.sub(r"(?<=[0-9]) ?T$", " (T)", entry)  # which is no tonne here
            reading = signed(self._reading(entry, unit), None, -1.0)
            unit = reading.unit
            values.insert(0, reading.value + 0.0)
        return values

    def _reading(self, text: str, unit: Unit) -> Reading:
        reading = read_answer(text, unit, self._decimal)
        if (found := reading.unit.dimension) != unit.dimension:
            raise Unreadable(f"{quoted(text)} is {found.describe()}. Give it in {unit.text}.")
        if reading.value and not 1 / _LARGEST < abs(reading.value) < _LARGEST:
            raise Unreadable(f"{quoted(text)} is too large or too small to draw. Check its power of ten.")
        return reading.other if self._other_way and reading.other else reading


def _unnamed(pattern: str) -> str:
    return re.sub(r"\?P<\w+>", "?:", pattern)


def _shape(text: str) -> tuple[Shape | None, str]:
    """The shape that the text names, and the rest of it."""
    found = []
    for shape, words in _SHAPES.items():
        text, count = words.subn(" ", text)
        found += [shape] * bool(count)
    if {"arch", "bowl"} <= set(found) or (len(found) > 1 and "straight" in found):
        raise Unreadable("It has two shapes. Give one: straight, arch (∩) or bowl (∪).")
    return found[0] if found else None, text


def _entries(text: str) -> Iterator[str]:
    spaced = " ".join(_FILLER.sub(" ", text).split())
    return filter(None, map(_trimmed, _BETWEEN.split(spaced)))


def _trimmed(text: str) -> str:
    """Without what punctuation is left over when an entry is cut up."""
    text = re.sub(r"\([ ,]*\)", "", text).strip(" ,;[]")
    return text if text.count("(") == text.count(")") else text.strip(" ,()")
