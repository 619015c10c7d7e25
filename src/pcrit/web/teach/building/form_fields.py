"""A form's fields, and which of them were changed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from pcrit.errors import PcritError

WAS = "was:"
Choices = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    kind: Literal["text", "lines", "select", "tick", "ticks", "moment"] = "text"
    value: str = ""
    """As the file has it. Ticks are listed as 'a, b', and a lone one is 'yes' or ''."""
    usual: str = ""
    """What an empty box means."""
    aid: str = ""
    choices: Choices = ()
    """Values with their words. For a text box they are suggestions."""


@dataclass
class Unsaved:
    """What was typed and is not in the file, by field. The error under '' belongs to the whole form."""

    typed: Mapping[str, str] = field(default_factory=dict)
    errors: Mapping[str, str] = field(default_factory=dict)
    was: Mapping[str, str] = field(default_factory=dict)
    """What each typed field held at first, if the file has changed since."""

    def overrules(self, shown: Field) -> bool:
        """Whether saving would replace a value that somebody else has put in the file."""
        now = _plain(shown.value)
        return shown.name in self.was and now not in (_plain(self.was[shown.name]), self.typed[shown.name])


class Refused(PcritError):
    def __init__(self, errors: Mapping[str, str]) -> None:
        super().__init__(" ".join(errors.values()))
        self.errors = errors


def changed_fields(sent: Mapping[str, str]) -> dict[str, str]:
    """Those that differ from what their page came with. A box that is not ticked sends nothing but that."""
    names = (name.removeprefix(WAS) for name in sent if name.startswith(WAS))
    now = {name: _plain(sent.get(name, "")) for name in names}
    return {name: text for name, text in now.items() if text != _plain(sent[WAS + name])}


def _plain(text: str) -> str:
    return re.sub(r"\r\n?", "\n", text).strip()


def text_of(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(text_of, value))
    if isinstance(value, bool):
        return "yes" * value
    return "" if value is None else str(value)


def number_or_text(text: str) -> int | float | str | None:
    """A number is written without quotes. Anything else is left for the file's own check to judge."""
    if re.fullmatch(r"[0-9]{1,18}", text):
        return int(text)
    return float(text) if re.fullmatch(r"[0-9]{0,9}\.[0-9]{1,4}", text) else text or None
