"""A template's TOML, checked against the format."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from pydantic import ValidationError

from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates import file_format
from pcrit.templates.building.structure_table import StructureTable
from pcrit.templates.building.template_error import TemplateError, at
from pcrit.templates.chapter import DEFAULT_CHAPTER, Chapter, find_chapter
from pcrit.templates.file_format import FORMAT_VERSION, Table, TemplateFile
from pcrit.templates.template import Structure
from pcrit.toml_text import parse_toml
from pcrit.toml_values import fitted


class Checked(NamedTuple):
    file: TemplateFile
    chapter: Chapter
    structure: Structure
    structures: tuple[Structure, ...]


def read_template_file(text: str, structure: Structure | None = None) -> Checked:
    """The text is standard TOML: a file is mended as it is loaded, so a stored template never changes."""
    try:
        data = fitted(parse_toml(text), TemplateFile)
    except PcritError as error:
        raise TemplateError("", str(error)) from None
    if isinstance(version := data.get("version"), int) and version > FORMAT_VERSION:
        raise TemplateError(
            "version", f"format {version} needs a newer pcrit; this one reads {FORMAT_VERSION}."
        )
    with at("chapter"):
        chapter = find_chapter(str(data.get("chapter", DEFAULT_CHAPTER)))
    structures: tuple[Structure, ...] = ()
    if "structure" in data:
        with at("structure"):
            table = StructureTable(data["structure"])
        structures, structure = tuple(table.structures), structure or table.structures[0]
        data = _with_choices(table.expanded(data, structure), table, structure)
    elif key := _stray_condition(data):
        raise TemplateError(key, "'if' tests the choices of a [structure], and there is none. Add one.")
    try:
        file = TemplateFile.model_validate(_with_built_in_names(data, chapter))
    except ValidationError as invalid:
        raise _clearest(invalid, data) from None
    return Checked(file, chapter, structure or {}, structures)


def _with_choices(data: dict[str, Any], table: StructureTable, structure: Structure) -> dict[str, Any]:
    """Each choice is a given too, so that text can name it and a stored draw keeps it."""
    givens = data.get("given", {})
    if not isinstance(givens, dict):
        return data
    for name in structure.keys() & givens.keys():
        raise TemplateError(f"given.{name}", "it is in [structure] too. Keep only that one.")
    return data | {"given": {name: table.choices(name) for name in structure} | givens}


def _stray_condition(node: object, key: str = "", depth: int = 0) -> str | None:
    """The key of a table that has an 'if'."""
    if isinstance(node, dict) and "if" in node and depth > 1:
        return key
    children = (
        node.items() if isinstance(node, dict) else enumerate(node, 1) if isinstance(node, list) else ()
    )
    places = (
        (f"{key}[{n}]" if isinstance(n, int) else f"{key}.{n}".lstrip("."), each) for n, each in children
    )
    found = (_stray_condition(each, place, depth + 1) for place, each in places if depth < 6)
    return next(filter(None, found), None)


def _with_built_in_names(data: dict[str, Any], chapter: Chapter) -> dict[str, Any]:
    """Built-in words are read in any letter case, unless the author has given the word a meaning."""
    own = data["formula"] if isinstance(data.get("formula"), dict) else {}

    def named(entry: Any, key: str, known: Collection[str]) -> Any:
        if isinstance(entry, list):
            return [named(item, key, known) if not isinstance(item, list) else item for item in entry]
        if isinstance(entry, dict) and isinstance(entry.get(key), str):
            return entry | {key: named(entry[key], key, known)}
        if not isinstance(entry, str):
            return entry
        name, colon, suffix = entry.partition(":")
        spellings = {word.lower(): word for word in known}
        return entry if name in own else spellings.get(name.strip().lower(), name) + colon + suffix

    theory = chapter.theory
    steps = [*theory.formulas, *theory.shapes, *theory.members]
    for table, key, known in (("steps", "use", steps), ("figure", "kind", list(chapter.figures))):
        if table in data:
            data[table] = named(data[table], key, known)
    givens = data["given"] if isinstance(data.get("given"), dict) else {}
    for name, entry in givens.items():
        if not isinstance(entry, list):
            givens[name] = named(entry, "value", ["any"] if theory.lookup_for(name) else ["symbol"])
    return data


def _clearest(invalid: ValidationError, data: dict[str, Any]) -> TemplateError:
    """Where a key takes several forms each reports a failure; the one that got furthest is the real one."""
    error = max(
        invalid.errors(),
        key=lambda e: (
            e["type"] == "extra_forbidden",
            len(list(_path(e["loc"], data))),
            not e["type"].endswith("_type"),
        ),
    )
    key, last = "".join(_path(error["loc"], data)).lstrip("."), str(error["loc"][-1])
    if error["type"] == "missing":
        return TemplateError(key, f"{quoted(last)} is missing. Add it.")
    if error["type"] == "string_pattern_mismatch":
        fix = "Use up to 60 lower-case letters, digits and hyphens, as in 'radius-for-diameter'."
        return TemplateError(key, f"{quoted(error['input'], 40)} cannot be an id. {fix}")
    if error["type"] != "extra_forbidden":
        return TemplateError(
            key, f"{error['msg'][0].lower()}{error['msg'][1:]}, not {quoted(error['input'], 40)}."
        )
    tables = [getattr(file_format, str(step), None) for step in error["loc"][:-1]]
    lists = {"mistake": "Mistake", "cases": "Case", "needs": "Need"}
    lists |= {"formula": "Formula", "unknown": "Unknown", "check": "Check", "example": "Example"}
    if len(error["loc"]) > 2 and error["loc"][-3] in lists:
        tables.append(getattr(file_format, f"{lists[str(error['loc'][-3])]}Table"))
    table = next((t for t in reversed(tables) if isinstance(t, type) and issubclass(t, Table)), TemplateFile)
    known = [field.alias or name for name, field in table.model_fields.items()]
    return TemplateError(key, f"this key is not known. {suggest(last, known)}")


def _path(location: tuple[int | str, ...], data: Any) -> Iterator[str]:
    """The steps of pydantic's location that are keys of the file, and not names of types."""
    for step in location:
        if isinstance(data, dict) and step in data:
            data = data[step]
            yield f".{step}"
        elif isinstance(data, list) and isinstance(step, int):
            data = data[step]
            yield f"[{step + 1}]"
