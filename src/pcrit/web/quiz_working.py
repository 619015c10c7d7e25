"""The box for a problem's working in a quiz. It is only kept: nothing here reads it."""

from dataclasses import dataclass

from pcrit.classroom.sheets.working_labels import working_label
from pcrit.grading.student_working.results import MAX_CHARACTERS, MAX_LINES, lines_of
from pcrit.web.edits import Edits, Saved


@dataclass(frozen=True)
class WorkingView:
    """The fields are as in a `Box`."""

    number: int
    saved: Saved
    text: str
    refused_revision: str | None
    is_news: bool
    longest = MAX_CHARACTERS

    @property
    def field(self) -> str:
        return working_label(self.number)

    @property
    def readback(self) -> dict[str, str]:
        return working_readback(self.text)


def working_view(number: int, saved: dict[str, Saved], refused: Edits | None = None) -> WorkingView:
    label = working_label(number)
    return WorkingView(number, saved[label], *(refused or Edits()).shown(label, saved[label]))


def working_readback(text: str) -> dict[str, str]:
    """It speaks only of the text's length."""
    if len(lines_of(text)) > MAX_LINES:
        return {"state": "doubtful", "message": f"Only the first {MAX_LINES} lines will be checked."}
    if len(text) > MAX_CHARACTERS - 100:
        return {"state": "doubtful", "message": f"The box holds {MAX_CHARACTERS} characters, and no more."}
    return {"state": "", "message": ""}
