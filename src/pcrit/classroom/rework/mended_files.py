"""Finds the files that a quiz's templates came from, and tells which have changed since."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pcrit.classroom.papers.student_paper import key_texts
from pcrit.classroom.quizzes.quiz import Quiz, QuizProblem
from pcrit.classroom.rework.refitted_problems import refitted_key
from pcrit.classroom.shell_words import shell_word
from pcrit.classroom.storage.key import Key
from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates import FIND_ERROR
from pcrit.templates.building.assembly import build_template
from pcrit.templates.catalogue import template_index
from pcrit.templates.chapter import BUILT_IN
from pcrit.templates.file_loader import load_template_file
from pcrit.templates.template import Template

_PAPERS_TO_COMPARE = 20


def own_files(quiz: Quiz) -> dict[int, list[str]]:
    """For the key. A path as it was typed still leads to the file after the whole course has moved."""
    places = {slot.number: Path(place) for slot in quiz.problems if (place := slot.template.source.place)}
    return {
        number: list(dict.fromkeys((str(path.resolve()), str(path))))
        for number, path in places.items()
        if not path.is_relative_to(BUILT_IN)
    }


def change_notices(folder: Path, key: Key) -> list[str]:
    return [
        f"{path} has changed since the key was made, and these marks are by the key as it was. "
        f"To work the key again, run: pcrit adjust {shell_word(folder)} --rework {shell_word(path)}"
        for path in dict.fromkeys(path for _, path in _changed(folder, key))
    ]


def mended_templates(folder: Path, key: Key, name: str = "", number: str = "") -> dict[int, Template]:
    """By problem. `name` is a file, an id or a problem's number; with none, every file that has changed."""
    if not name:
        return {slot.number: _as(slot, path) for slot, path in _changed(folder, key)}
    is_file, problems = name.lower().endswith(".toml"), key.quiz.problems
    wanted = number or (Path(name).stem if is_file else name)
    named = [slot for slot in problems if wanted in (str(slot.number), slot.template.id, _stem(slot))]
    if is_file and not number:
        named = [slot for slot in named if _file_of(slot, folder, key) == Path(name).resolve()] or named
    if not named:
        nearest = suggest(wanted, map(_stem, problems))
        raise PcritError(
            f"the quiz has no problem {quoted(wanted)}. {nearest} "
            "If the file has a new name, give its problem's number with --part."
        )
    texts = {slot.template.source.text for slot in named}
    if len(texts) > 1:
        raise PcritError(
            f"several templates are named {quoted(wanted)}. Give the problem's number with --part."
        )
    path = Path(name) if is_file else _file_of(named[0], folder, key)
    if path is None:
        raise PcritError(f"{_stem(named[0])}.toml cannot be found. Give its path after --rework.")
    # A template that is set twice has the same mistake in both places.
    twins = [
        slot for slot in problems if _stem(slot) == _stem(named[0]) and slot.template.source.text in texts
    ]
    return {slot.number: _as(slot, path) for slot in twins if _differs(slot, path)}


def _changed(folder: Path, key: Key) -> Iterator[tuple[QuizProblem, Path]]:
    for slot in key.quiz.problems:
        if (path := _file_of(slot, folder, key)) is None:
            continue
        try:
            changed = _differs(slot, path) and (
                not path.is_relative_to(BUILT_IN) or _moves_key(slot, path, key)
            )
        except (PcritError, OSError):
            changed = slot.number in (key.files or ())
        if changed:
            yield slot, path


def _moves_key(slot: QuizProblem, path: Path, key: Key) -> bool:
    """An upgrade rewords built-in templates, which is nothing to tell the instructor."""
    old = replace(key, papers=key.papers[:_PAPERS_TO_COMPARE])
    new, _ = refitted_key(old, {slot.number: _as(slot, path)})
    before, after = ([key_texts(k.quiz, paper.problems(k.quiz)) for paper in k.papers] for k in (old, new))
    return before != after


def _file_of(slot: QuizProblem, folder: Path, key: Key) -> Path | None:
    """An older key does not say where, so the likely places are tried."""
    places: Sequence[str | Path]
    if key.files is None:
        homes = (Path(), *folder.absolute().parents[:2])
        places = [home / inner / f"{_stem(slot)}.toml" for home in homes for inner in ("", "templates")]
    else:
        places = key.files.get(slot.number, ())
    if found := next((place for place in places if os.path.isfile(place)), None):
        return Path(found).resolve()
    if slot.number not in (*(key.files or ()), *key.reworked):
        with suppress(PcritError):
            index = template_index(())
            return index.get(slot.template.id) or index.get(_stem(slot))
    return None


def _stem(slot: QuizProblem) -> str:
    return slot.template.id.removeprefix(FIND_ERROR)


def _differs(slot: QuizProblem, path: Path) -> bool:
    old, new = slot.template.source, load_template_file(path).source
    return (old.text, old.images) != (new.text, new.images)


def _as(slot: QuizProblem, path: Path) -> Template:
    return build_template(
        replace(load_template_file(path).source, id=slot.template.id, asked=slot.template.source.asked)
    )
