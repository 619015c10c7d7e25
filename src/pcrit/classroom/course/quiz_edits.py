"""Changes to a quiz file, each checked to have done what it says and nothing else."""

from collections.abc import Sequence
from copy import deepcopy
from pathlib import Path, PureWindowsPath
from typing import Any, Literal, NamedTuple

from tomlkit.exceptions import TOMLKitError

from pcrit.classroom.course.edited_file import EditedFile
from pcrit.classroom.course.quiz_text import QuizText
from pcrit.classroom.quizzes.quiz_file import MAX_QUIZ_FILE_BYTES, QuizFile, quiz_content, quiz_file_of
from pcrit.errors import PcritError
from pcrit.templates import FIND_ERROR
from pcrit.toml_text import standard_toml
from pcrit.toml_values import fitted

Content = dict[str, Any]


class Edit(NamedTuple):
    """A method of `QuizText`, and its arguments."""

    action: Literal["set", "set_in", "set_problem", "add", "remove", "move"]
    arguments: tuple[Any, ...]


def open_quiz_file(path: Path) -> EditedFile:
    return EditedFile.read(path, MAX_QUIZ_FILE_BYTES)


def content_of(file: EditedFile) -> Content:
    return quiz_content(file.data, file.path)


def entries_in(content: Content) -> list[Content]:
    """As they are written, in the order of `QuizFile.entries`."""
    return [*({"template": name} for name in content.get("problems", [])), *content.get("problem", [])]


def templates_in(file: EditedFile) -> list[str]:
    """The ids that it names, by id or by path. A broken file names none."""
    try:
        entries = quiz_file_of(content_of(file), file.path).entries
    except PcritError:
        return []
    names = (each.template.removeprefix(FIND_ERROR) for each in entries if each.template)
    return [PureWindowsPath(name).name.removesuffix(".toml") for name in names]


def edited(file: EditedFile, edits: Sequence[Edit]) -> EditedFile:
    """Nothing is written. The file must be valid before, and need not be after."""
    if not edits:
        return file
    wanted = _flat(content_of(file))
    for edit in edits:
        _apply(wanted, edit)
    try:
        text = QuizText(standard_toml(file.data))
        for edit in edits:
            getattr(text, edit.action)(*edit.arguments)
        new = file.with_standard(text.text)
        if _without_empties(_flat(content_of(new))) == _without_empties(fitted(wanted, QuizFile)):
            return new
    except (TOMLKitError, ValueError, LookupError, PcritError):
        pass
    raise PcritError(f"{file.path} is laid out in a way that this form cannot change. Edit it as text.")


def _flat(content: Content) -> Content:
    settings = {key: value for key, value in content.items() if key != "problems"}
    return deepcopy(settings | {"problem": entries_in(content)})


def _apply(content: Content, edit: Edit) -> None:
    entries = content["problem"]
    match edit:
        case ("set", (key, value)):
            content[key] = value
        case ("set_in", (table, key, value)):
            content[table] = (content.get(table) or {}) | {key: value}
        case ("set_problem", (index, key, value)):
            entries[index][key] = value
        case ("add", (entry,)):
            entries.append(dict(entry))
        case ("remove", (index,)):
            del entries[index]
        case ("move", (index, to)):
            entries.insert(to, entries.pop(index))


def _without_empties(value: Any) -> Any:
    if isinstance(value, list):
        return [_without_empties(each) for each in value]
    if not isinstance(value, dict):
        return value
    pairs = ((key, _without_empties(each)) for key, each in value.items())
    return {key: each for key, each in pairs if each not in (None, {})}
