"""A diagram that came as a JSON object, turned into the typed form."""

import json

from pcrit.answers import Unreadable
from pcrit.errors import quoted, suggest
from pcrit.parts.diagrams.writer import unambiguous

_KEYS = ("start", "end", "shape", "peak", "at")
_MOST_CHARACTERS = 5000
_FORM = '{"AB": 10, "BC": {"start": 10, "end": -5}}'


def typed_form(text: str) -> str:
    """Text that is no object comes back as it is."""
    if not text.lstrip().startswith("{"):
        return text
    if len(text) > _MOST_CHARACTERS:
        raise Unreadable(f"A diagram in JSON may be up to {_MOST_CHARACTERS} characters long. Shorten it.")
    try:
        entries = json.loads(text, parse_int=float)
    except (ValueError, RecursionError):
        raise Unreadable(f"That is not valid JSON. Write as in {_FORM}.") from None
    return "; ".join(f"{name}: {_entry(name, entry)}" for name, entry in entries.items() if entry is not None)


def _entry(name: str, entry: object) -> str:
    if isinstance(entry, list):
        return " to ".join(_value(name, each) for each in entry)
    if not isinstance(entry, dict):
        return _value(name, entry)
    for key in (key for key in entry if key not in _KEYS):
        raise Unreadable(f"{quoted(name)}: a piece has no {quoted(key)}. {suggest(key, _KEYS)}")
    said = {key: _value(name, value) for key, value in entry.items() if value is not None}
    if ("start" in said) != ("end" in said) or ("at" in said and "peak" not in said):
        raise Unreadable(f"{quoted(name)}: 'start' and 'end' go together, and 'at' needs a 'peak'.")
    leads = {"start": "", "end": "to ", "shape": "", "peak": ", peak ", "at": "at "}
    return " ".join(lead + said[key] for key, lead in leads.items() if key in said)


def _value(name: str, value: object) -> str:
    if isinstance(value, float):
        return unambiguous(f"{value:.10g}")
    if not isinstance(value, str):
        raise Unreadable(f"{quoted(name)}: a value must be a number or text. Write as in {_FORM}.")
    return value
