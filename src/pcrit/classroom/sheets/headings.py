"""Which part a column answers, however its heading is spelt."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.students.identity import folded

_ABROAD = "|frage|aufgabe|pregunta|problema|ejercicio|exercice|quest[ãa]o|vraag|opgave|domanda"
_WORD = rf"(?:question|problem|prob|exercise|answer|ans|response|part|number|no|task|[qp#]{_ABROAD})"
_LABEL = re.compile(
    rf"""(?:{_WORD}[\s._#:-]*)* 0*(?P<number>[1-9]\d{{0,2}}) (?!\d)
    (?: (?P<joined>[a-z]) (?![a-z\d])
      | [\s,._:/–-]* (?: part [\s_]* )? [(\[] \s* (?P<bracketed>[a-z]) \s* [)\]]
      | [\s,._:/–-]* part [\s_]* (?P<worded>[a-z]) (?![a-z\d])
      | [._/–-] (?P<dotted>[a-z]) (?![a-z\d])
      | [\s,._:/–-]+ (?P<apart>[a-z]) (?= \s* (?:$|[.:()\[–-]) )
      | [._-] (?P<index>[1-9]\d?) (?![\d.])
      | (?! [a-z\d] | [.,]\d ) )""",
    re.IGNORECASE | re.VERBOSE,
)
_UNIT = re.compile(
    r"(?:[\[(]\s*(?:in\s+)?([^\[\]()]{1,20}?)\s*[\])]|(?:\bin\s|[/,])\s*([^\s/]{1,20}))[\s.]*$"
)
# What forms and learning systems put beside the answers.
_BOOKKEEPING = re.compile(
    r"(?:points|feedback) - .*|.*\[(?:score|feedback)\]|(?:right answer|grade/) ?[\d.,]+"
    r"|(?:total )?(?:score|points)|quiz feedback|start time|last modified time|id|n (?:in)?correct|attempt"
    r"|section[_ ](?:sis_)?id|root[_ ]account|state|status|started(?: on)?|time taken|duration|version"
    r"|institution|department|last access|availability|integration id|last downloaded .*",
    re.IGNORECASE | re.DOTALL,
)
_ABOUT_MARKS = re.compile(
    r"(?<!\d)[\s_(\[-]+(?:points?|pts|score|marks?|grade|feedback|comments?)[)\]]?$", re.IGNORECASE
)


class Target(NamedTuple):
    label: str
    unit: str = ""
    """What the heading gives in brackets, which may or may not be a unit."""


def is_about_marks(heading: str) -> bool:
    """Such as '1a points', beside the column that answers 1a."""
    return _ABOUT_MARKS.search(heading[-30:]) is not None


def is_bookkeeping(heading: str) -> bool:
    return _BOOKKEEPING.fullmatch(heading) is not None


class Headings:
    def __init__(self, quiz: Quiz) -> None:
        self._problems = quiz.problems
        # A sheet with a row for each answer asks about the same few parts again and again.
        self.target = lru_cache(maxsize=4096)(self._target)
        counts = Counter(part.name for part in quiz.parts)
        self._by_name = {part.name: part.label for part in quiz.parts if counts[part.name] == 1}

    def problem(self, title: str) -> int | None:
        """The problem that a title such as 'Problem 2' or 'Q2' names."""
        match = _LABEL.match(title.strip())
        return int(match["number"]) if match and int(match["number"]) <= len(self._problems) else None

    def _target(self, heading: str) -> Target | None:
        text = unicodedata.normalize("NFKC", heading[:2000]).strip()
        if is_bookkeeping(text):
            return None
        unit = _UNIT.search(heading[-60:])
        match = _LABEL.match(text)
        if match is None:
            name = heading[: len(heading) - len(unit[0])].strip() if unit else heading
            return (
                Target(self._by_name[name], unit[1] or unit[2] if unit else "")
                if name in self._by_name
                else None
            )
        label = self._label(match, text[match.end() :])
        has_unit = unit and _UNIT.search(text[match.end() :][-60:])
        return Target(label, unit[1] or unit[2] if unit and has_unit else "") if label else None

    def _label(self, match: re.Match[str], rest: str) -> str | None:
        number = int(match["number"])
        if number > len(self._problems):
            return None
        parts = self._problems[number - 1].parts
        if letter := next(filter(None, match.group("joined", "bracketed", "worded", "dotted", "apart")), ""):
            label = f"{number}{letter.lower()}"
            lettered = [part.label for part in parts if part.label == label]
            return next(iter(lettered or [part.label for part in parts if part.name == letter]), None)
        if match["index"]:
            return parts[int(match["index"]) - 1].label if int(match["index"]) <= len(parts) else None
        named = [part.label for part in parts if folded(part.name) == folded(_UNIT.sub("", rest))]
        return parts[0].label if len(parts) == 1 else named[0] if len(named) == 1 else None
