"""What a link in an LMS opens."""

from dataclasses import dataclass
from typing import Literal
from urllib.parse import quote, unquote


@dataclass(frozen=True, slots=True)
class Activity:
    kind: Literal["quiz", "practice"]
    """A homework is a quiz."""
    name: str = ""
    """Of the quiz's folder, or of the chapter. Practice with none takes in the whole course."""

    @property
    def code(self) -> str:
        """'quiz:week-5'. The LMS stores it, and reads $, ; and = in it as its own."""
        return f"{self.kind}:{quote(self.name, safe='')}"


def activity_of(code: str) -> Activity | None:
    kind, _, name = code.partition(":")
    if kind == "quiz" and name:
        return Activity("quiz", unquote(name))
    return Activity("practice", unquote(name)) if kind == "practice" else None
