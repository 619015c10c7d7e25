"""The fields for each problem of a quiz, and the edits that changing them makes.

A field is named `p2:points` after the problem's place and its key, or `p2:set:L` for a key in a table.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from pcrit.classroom.course.quiz_check import CheckedEntry
from pcrit.classroom.course.quiz_edits import Content, Edit
from pcrit.classroom.course.template_search import Summary
from pcrit.classroom.quizzes.quiz_file import Entry
from pcrit.errors import PcritError
from pcrit.phrases import counted, listing, number_text
from pcrit.practice.progress import skill_name
from pcrit.templates.chapter import chapters, find_chapter
from pcrit.web.teach.building.form_fields import Choices, Field, Refused, number_or_text, text_of
from pcrit.web.teach.building.setting_fields import UNITS

_NAME = re.compile(
    r"p([0-9]{1,3}):(?:(units|multiple_choice|pick|chapter|skill|level)|(points|tolerance|set)(?::(.+))?)"
)
_AS_THE_QUIZ = ("", "As the quiz")
LEVELS = tuple((str(level), f"Level {level}") for level in range(1, 6))


@dataclass(frozen=True)
class ProblemFields:
    title: str
    checked: CheckedEntry
    set_by_hand: list[str]
    """What the file says of it, in a few words each."""
    whole: list[Field]
    pick: list[Field]
    parts: list[tuple[str, Field, Field | None]]
    """Each part's label, points and tolerance."""
    pins: list[Field]


def place_of(name: str) -> int | None:
    found = _NAME.fullmatch(name)
    return int(found[1]) if found else None


def problem_fields(
    index: int, written: Content, entry: Entry, checked: CheckedEntry, catalogue: Sequence[Summary]
) -> ProblemFields:
    def whole(key: str) -> str:
        return "" if isinstance(written.get(key), dict) else text_of(written.get(key))

    at, is_pick = f"p{index}:", entry.template is None
    usual_points = number_text(checked.points) if checked.points is not None and not is_pick else ""
    choice = {None: "", True: "yes", False: "no"}[entry.multiple_choice]
    yes_or_no = (_AS_THE_QUIZ, ("yes", "Yes"), ("no", "No"))
    return ProblemFields(
        _pick_title(entry) if is_pick else checked.title or str(entry.template),
        checked,
        list(_set_by_hand(written, entry)),
        [
            Field(
                at + "points", "Points each" if is_pick else "Points", "text", whole("points"), usual_points
            ),
            Field(at + "tolerance", "Tolerance", "text", whole("tolerance"), _AS_THE_QUIZ[1]),
            Field(at + "units", "Units", "select", entry.units or "", choices=(_AS_THE_QUIZ, *UNITS)),
            Field(at + "multiple_choice", "Multiple choice", "select", choice, choices=yes_or_no),
        ],
        _pick_fields(at, entry, catalogue) if is_pick else [],
        list(_part_fields(at, written, checked)),
        _pin_fields(at, entry, checked),
    )


def _pick_title(entry: Entry) -> str:
    sources = [*map(_chapter_title, entry.chapter), *map(skill_name, entry.skill)]
    return f"{counted(entry.pick or 1, 'problem')} picked at random" + f": {listing(sources, 3)}" * bool(
        sources
    )


def _chapter_title(name: str) -> str:
    with suppress(PcritError):
        return find_chapter(name).title
    return name


def _set_by_hand(written: Content, entry: Entry) -> Iterator[str]:
    yield from (f"{name} = {value}" for name, value in entry.set.items())
    if entry.level:
        yield f"level {text_of(entry.level)}"
    if tolerance := written.get("tolerance"):
        yield "tolerance by part" if isinstance(tolerance, dict) else f"within {tolerance}"
    if entry.units:
        yield f"{entry.units.upper()} units"
    if entry.multiple_choice:
        yield "multiple choice"


def _pick_fields(at: str, entry: Entry, catalogue: Sequence[Summary]) -> list[Field]:
    by_title = {each.title: each.name for each in chapters()}
    ticked = [by_title.get(_chapter_title(name), name) for name in entry.chapter]
    of_chapters = (each for each in catalogue if not ticked or each.chapter.name in ticked)
    skills = sorted({skill for each in of_chapters for skill in each.skills}, key=skill_name)
    return [
        Field(at + "pick", "How many", "text", text_of(entry.pick), "1"),
        _ticks(at + "chapter", "Chapters", ticked, tuple((name, title) for title, name in by_title.items())),
        _ticks(at + "level", "Levels", list(map(str, entry.level)), LEVELS),
        _ticks(at + "skill", "Skills", entry.skill, tuple((each, skill_name(each)) for each in skills)),
    ]


def _ticks(name: str, label: str, ticked: list[str], choices: Choices) -> Field:
    """In the order that a browser sends them. One that is not on offer is listed, to be cleared."""
    every = dict(choices) | {each: each for each in ticked if each not in dict(choices)}
    value = ", ".join(each for each in every if each in ticked)
    aid = "None ticked means " + ("columns." if name.endswith("chapter") else "any.")
    return Field(name, label, "ticks", value, aid=aid, choices=tuple(every.items()))


def _part_fields(
    at: str, written: Content, checked: CheckedEntry
) -> Iterator[tuple[str, Field, Field | None]]:
    """A part goes by its letter where the file does so, and otherwise by its name."""
    tables = {
        key: each if isinstance(each := written.get(key), dict) else {} for key in ("points", "tolerance")
    }
    names = {part.name for part in checked.parts}

    def field(key: str, name: str, letter: str, usual: str = "") -> Field:
        by_letter = name not in tables[key] and letter in tables[key].keys() - names
        part = letter if by_letter else name
        label = f"{key.capitalize()} of part ({letter})"
        return Field(f"{at}{key}:{part}", label, "text", text_of(tables[key].get(part)), usual)

    for part in checked.parts:
        has_tolerance = part.is_number or tables["tolerance"].keys() & {part.name, part.letter}
        points = field("points", part.name, part.letter, number_text(part.points))
        tolerance = field("tolerance", part.name, part.letter) if has_tolerance else None
        yield f"({part.letter}) {part.label}", points, tolerance
    known = names.union(part.letter for part in checked.parts)
    for name in dict.fromkeys(name for table in tables.values() for name in table if name not in known):
        yield name, field("points", name, name), field("tolerance", name, name)


def _pin_fields(at: str, entry: Entry, checked: CheckedEntry) -> list[Field]:
    fields = {name: Field(f"{at}set:{name}", name, "text", text) for name, text in entry.set.items()}
    known = {
        given.name: Field(
            f"{at}set:{given.name}",
            given.name
            if given.label.casefold() in ("", given.name.casefold())
            else f"{given.label} ({given.name})",
            "text",
            entry.set.get(given.name, ""),
            given.drawn,
            choices=tuple((word, word) for word in given.words),
        )
        for given in checked.givens
    }
    return list((known | fields | known).values())


def problem_edits(changed: Mapping[str, str], entries: Sequence[Content]) -> list[Edit]:
    by_key: dict[tuple[int, str], dict[str, str]] = {}
    for name, text in changed.items():
        if (found := _NAME.fullmatch(name)) and int(found[1]) < len(entries):
            by_key.setdefault((int(found[1]), found[2] or found[3]), {})[found[4] or ""] = text
    edits = []
    for (index, key), texts in by_key.items():
        if key in ("points", "tolerance", "set"):
            value = _whole_or_table(f"p{index}:{key}", key, entries[index].get(key), texts)
        else:
            value = _parsed(key, texts[""])
        edits.append(Edit("set_problem", (index, key, value)))
    for index in {index for index, _ in by_key if entries[index].keys().isdisjoint(("template", "pick"))}:
        edits.insert(
            0, Edit("set_problem", (index, "pick", 1))
        )  # or clearing its last tick would leave nothing
    return edits


def _parsed(key: str, text: str) -> object:
    if key in ("chapter", "skill", "level"):
        return [number_or_text(each) if key == "level" else each for each in text.split(", ") if each] or None
    if key == "multiple_choice":
        return {"yes": True, "no": False}.get(text)
    if key == "pick":
        return number_or_text(text or "1")
    return number_or_text(text) if key == "points" else text or None


def _whole_or_table(name: str, key: str, old: object, texts: dict[str, str]) -> object:
    table = (old if isinstance(old, dict) else {}) | {
        part: _parsed(key, text) for part, text in texts.items()
    }
    whole = table.pop("", None if isinstance(old, dict) else old)
    table = {part: value for part, value in table.items() if value is not None}
    if table and whole is not None:
        raise Refused({name: f"Give the {key} for the whole problem or for its parts, and clear the other."})
    return table or whole
