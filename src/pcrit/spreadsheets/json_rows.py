"""JSON and JSON Lines, flattened to rows."""

import json
import re
from typing import Any

from pcrit.errors import PcritError
from pcrit.spreadsheets.cells import MAX_CELLS, NumberCell, Row

_GROUPS = ("answers", "parts", "responses")
_SHAPES = 'Write a list of objects, such as [{"student": "s1", "1a": "62 kN"}].'


def looks_like_json(text: str) -> bool:
    return re.match(r'\s*(\{\s*["}]|\[\s*[\[{"\]])', text) is not None


def json_rows(text: str, source: str) -> list[Row]:
    """The first row is the header. The others are numbered from 1, as entries."""
    try:
        entries = _entries(_documents(text))
        if all(isinstance(entry, list) for entry in entries):
            return [Row(n, [_text(value) for value in entry]) for n, entry in enumerate(entries, 1)]
        records = [
            _flat(entry) if isinstance(entry, dict) else {"student": _text(entry)} for entry in entries
        ]
    except json.JSONDecodeError as error:
        raise PcritError(f"{source}, line {error.lineno}: this is not valid JSON ({error.msg}).") from None
    except (RecursionError, TypeError):
        raise PcritError(f"{source} does not hold a table. {_SHAPES}") from None
    header = list(dict.fromkeys(name for record in records for name in record))
    if len(header) * len(records) > MAX_CELLS:
        raise PcritError(f"{source} has more than the limit of {MAX_CELLS:,} cells.")
    rows = [Row(n, [record.get(name, "") for name in header]) for n, record in enumerate(records, 1)]
    return [Row(0, header), *rows]


def _documents(text: str) -> list[Any]:
    # Numbers stay as they were written, so that no digit of an id is lost.
    decoder = json.JSONDecoder(parse_float=NumberCell, parse_int=NumberCell, parse_constant=str)
    documents, position, content = [], 0, re.compile(r"\S")
    while start := content.search(text, position):
        document, position = decoder.raw_decode(text, start.start())
        documents.append(document)
    return documents


def _entries(documents: list[Any]) -> list[Any]:
    if len(documents) != 1:
        return documents
    (document,) = documents
    if isinstance(document, list):
        # Moodle puts its list of objects inside another list.
        inner = document[0] if len(document) == 1 else None
        is_wrapped = isinstance(inner, list) and all(isinstance(entry, dict) for entry in inner)
        return document[0] if is_wrapped else document
    if not isinstance(document, dict):
        raise TypeError
    lists = [value for value in document.values() if isinstance(value, list)]
    if len(lists) == 1 and "student" not in document:
        return lists[0]
    if all(isinstance(value, dict) for value in document.values()):
        if len(document) == 1 and next(iter(document)) in ("students", *_GROUPS):
            document = next(iter(document.values()))
        return [{"student": student, **answers} for student, answers in document.items()]
    return [document]


def _flat(entry: dict[str, Any], prefix: str = "") -> dict[str, str]:
    flat: dict[str, str] = {}
    for name, value in entry.items():
        if isinstance(value, dict) and (name.casefold() in _GROUPS or name.isdigit()):
            flat |= _flat(value, f"{name} " if name.isdigit() else "")
        elif isinstance(value, dict) and name.casefold() in ("working", "workings"):
            flat |= {f"{prefix}{key} working": _lines(text) for key, text in value.items()}
        else:
            flat[prefix + name] = _lines(value) if "working" in name.casefold() else _text(value)
    return flat


def _lines(value: object) -> str:
    return "\n".join(map(_text, value)) if isinstance(value, list) else _text(value)


def _text(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    if isinstance(value, NumberCell):
        return value
    text = "" if value is None else value if isinstance(value, str) else json.dumps(value)
    return text.encode(errors="replace").decode()  # JSON can hold half of a surrogate pair
