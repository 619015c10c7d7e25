"""A template's TOML, checked against the format."""

import tomllib
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from pcrit.errors import quoted, suggest
from pcrit.problems import template_file
from pcrit.problems.building.places import TemplateError
from pcrit.problems.template_file import FORMAT_VERSION, Table, TemplateFile


def read_template_file(text: str) -> TemplateFile:
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = " Put text with a backslash in 'single quotes'." if "escape" in str(error).lower() else ""
        raise TemplateError("", f"it is not valid TOML: {error}.{hint}") from None
    if isinstance(version := data.get("version"), int) and version > FORMAT_VERSION:
        raise TemplateError(
            "version", f"format {version} needs a newer pcrit; this one reads {FORMAT_VERSION}."
        )
    try:
        return TemplateFile.model_validate(data)
    except ValidationError as invalid:
        raise _clearest(invalid, data) from None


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
    tables = [getattr(template_file, str(step), None) for step in error["loc"][:-1]]
    lists = {"mistake": "Mistake", "cases": "Case", "needs": "Need"}
    lists |= {"formula": "Formula", "check": "Check", "example": "Example"}
    if len(error["loc"]) > 2 and error["loc"][-3] in lists:
        tables.append(getattr(template_file, f"{lists[str(error['loc'][-3])]}Table"))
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
