"""The catalogue with a course's own templates, and finding a problem in it. No template is built for it."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path
from typing import Any

from pcrit.classroom.course.confinement import is_inside
from pcrit.classroom.course.course_quizzes import TEMPLATES
from pcrit.errors import PcritError
from pcrit.notation.wording import worded
from pcrit.templates.catalogue import template_index
from pcrit.templates.chapter import DEFAULT_CHAPTER, Chapter, find_chapter
from pcrit.templates.file_loader import MAX_TEMPLATE_BYTES, read_file
from pcrit.toml_text import parse_toml, standard_toml

_MOST_WORDS = 12
_ENDING = re.compile(r"(?<=\w{4})(?:ing|ed|es|e|(?<!s)s)$|(?<=\w{2}[^\Ws])s$")
_NOT_PROSE = re.compile(r"\{\{[^{}]*\}\}|\$[^$]*\$")
_LITTLE_WORDS = frozenset(("a", "an", "and", "for", "in", "of", "on", "s", "the", "to", "with"))


@dataclass(frozen=True, eq=False)
class Summary:
    """What can be told of a template from its text, even one that is broken."""

    id: str
    path: Path
    title: str
    chapter: Chapter
    skills: tuple[str, ...]
    level: int
    prose: str
    is_own: bool


def catalogue_of(root: Path) -> list[Summary]:
    """The course's own first, and then in the order of the course."""
    own = own_templates(root)
    hidden = {each.id for each in own}
    others = (_summary(path, False) for name, path in template_index(()).items() if name not in hidden)
    return own + sorted(others, key=lambda each: (each.chapter.order, each.level, each.title.casefold()))


def own_templates(root: Path) -> list[Summary]:
    """Those in templates/. A link that leads out of the course is passed over."""
    folder, found = root / TEMPLATES, dict[str, Summary]()
    paths = folder.rglob("*.toml") if is_inside(root, folder) and folder.is_dir() else ()
    for path in sorted(paths, key=lambda path: (len(path.parts), path)):
        is_hidden = any(step.startswith(".") for step in path.relative_to(folder).parts)
        if not is_hidden and path.stem.isprintable() and is_inside(root, path) and path.is_file():
            found.setdefault(path.stem, _summary(path, True))
    return list(found.values())


def _summary(path: Path, is_own: bool) -> Summary:
    status = path.stat()
    return _read(path, is_own, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=4096)
def _read(path: Path, is_own: bool, *_version: object) -> Summary:
    content: dict[str, Any] = {}
    chapter = find_chapter(DEFAULT_CHAPTER)
    with suppress(PcritError, OSError):
        written = parse_toml(standard_toml(read_file(path, MAX_TEMPLATE_BYTES)))
        content = {key.strip().lower(): value for key, value in written.items()}
        chapter = find_chapter(str(content.get("chapter", DEFAULT_CHAPTER)))
    skills = [*_texts(content.get("skills")), *["find-the-error"] * (content.get("find_error") is True)]
    level = str(content.get("level")).strip()
    asks = content["ask"].values() if isinstance(content.get("ask"), dict) else ()
    prompts = [each.get("prompt") if isinstance(each, dict) else each for each in asks]
    return Summary(
        path.stem,
        path,
        next(_texts(content.get("title")), "").strip()[:200] or path.stem,
        chapter,
        tuple(dict.fromkeys(skills))[:20],
        int(level) if level in tuple("12345") else 1,
        _NOT_PROSE.sub(" ", " ".join(_texts([content.get("statement"), *prompts]))),
        is_own,
    )


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)


def search(summaries: Sequence[Summary], query: str, skill_name: Callable[[str], str]) -> list[Summary]:
    """Those that hold every word, in either wording, best first. A word may be cut short or misspelt."""
    typed = _words(query[:500])
    wanted = ([word for word in typed if word not in _LITTLE_WORDS] or typed)[:_MOST_WORDS]
    if not wanted:
        return [] if query.strip() else list(summaries)
    weights = {each: _weights(each, skill_name) for each in summaries}
    known = {word for own in weights.values() for word in own}
    scores = {each: 100.0 * (each.id == query.strip()) for each in summaries}
    for word in wanted:
        meant = {each for each in known if each.startswith(word)} or set(
            get_close_matches(word, known, 3, 0.78)
        )
        for summary in list(scores):
            own = weights[summary]
            if best := max((own[w] * (1 if w == word else 0.6) for w in meant & own.keys()), default=0):
                scores[summary] += best
            else:
                del scores[summary]
    return sorted(scores, key=lambda each: -scores[each])


@lru_cache(maxsize=4096)
def _weights(summary: Summary, skill_name: Callable[[str], str]) -> dict[str, int]:
    places: Iterable[tuple[int, str]] = (
        (1, summary.prose),
        (2, f"{summary.chapter.title} {summary.chapter.name}"),
        (3, " ".join((*summary.skills, *map(skill_name, summary.skills)))),
        (6, f"{summary.title} {summary.id}"),
    )
    return {word: weight for weight, text in places for word in _words(f"{text} {worded(text, 'american')}")}


def _words(text: str) -> list[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return [_ENDING.sub("", word) for word in re.findall(r"[^\W_]+", plain)]
