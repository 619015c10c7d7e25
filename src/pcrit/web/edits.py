"""What a form asks to change, set against what is saved, so that no device undoes another's answer unseen."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from http import HTTPStatus

from fastapi.responses import JSONResponse

from pcrit.classroom.sheets.working_labels import is_working
from pcrit.classroom.storage.hand_ins import Value
from pcrit.practice.readback import kept_text, kept_working
from pcrit.web.forms import changed_answers


@dataclass(frozen=True)
class Saved:
    """What the server holds for one box."""

    text: str = ""
    revision: str = ""
    time: datetime | None = None
    uncounted: Value | None = None
    device: str | None = None


@dataclass(frozen=True)
class Edits:
    """Everything is by the box's name."""

    answers: Mapping[str, str] = field(default_factory=dict)
    revisions: Mapping[str, str] = field(default_factory=dict)
    """Of the values that the page knew. A client that sends none overwrites whatever is there."""
    typed: frozenset[str] = frozenset()
    is_final: bool = False
    device: str = ""

    def conflicts(self, saved: Mapping[str, Saved]) -> set[str]:
        return {
            box for box in self._stale(saved) if self.answers.get(box, saved[box].text) != saved[box].text
        }

    def shown(self, box: str, saved: Saved) -> tuple[str, str | None, bool]:
        """For a form that is sent back: the box's text, its revision if refused, and whether it is news."""
        if box not in self.conflicts({box: saved}):
            return saved.text, None, False
        if not self.answers[box] and box not in self.typed:
            return saved.text, None, True
        return self.answers[box], self.revisions[box], False

    def accepted(self, saved: Mapping[str, Saved]) -> dict[str, str]:
        conflicts = self.conflicts(saved)
        return {box: text for box, text in self.answers.items() if box not in conflicts}

    def to_read_back(self, saved: Mapping[str, Saved]) -> dict[str, str]:
        """What was sent, and what has changed elsewhere."""
        return {box: saved[box].text for box in self._stale(saved)} | dict(self.answers)

    def reply(
        self,
        readbacks: Mapping[str, Mapping[str, str]],
        saved: Mapping[str, Saved],
        *,
        refused: bool = False,
        **clock: object,
    ) -> JSONResponse:
        """For the script. `saved` is as it stands after the save."""
        if not self.revisions:
            return JSONResponse(readbacks)
        conflicts, boxes = self.conflicts(saved), dict[str, object](readbacks)
        for box in readbacks.keys() & saved.keys():
            text, revision, time = saved[box].text, saved[box].revision, saved[box].time
            held = {"text": text, "revision": revision, "time": time and time.isoformat()}
            boxes[box] = {**readbacks[box], **held, "device": saved[box].device, "conflict": box in conflicts}
        return JSONResponse(boxes | clock, HTTPStatus.CONFLICT if conflicts or refused else HTTPStatus.OK)

    def _stale(self, saved: Mapping[str, Saved]) -> list[str]:
        return [box for box, seen in self.revisions.items() if box in saved and seen != saved[box].revision]


def edits_in(fields: dict[str, str], *, final: bool = False) -> Edits:
    """A final form is handed in or marked, so every box counts, typed in or not. A choice is never final."""
    revisions, chosen = _named("revision:", fields), _named("choose:", fields)
    revisions |= {box: latest for box, latest in _named("latest:", fields).items() if box in chosen}
    typed, final = changed_answers(fields) | chosen, final and not chosen
    shown = {box: text for box, text in _named("answer:", fields).items() if final and box in revisions}
    answers = {
        box: (_kept_working if is_working(box) else kept_text)(text) for box, text in (shown | typed).items()
    }
    return Edits(answers, revisions, frozenset(typed), final, kept_text(fields.get("device", "")[:40]))


def saved_texts(answers: Mapping[str, str]) -> dict[str, Saved]:
    """For answers that are kept with no time, where the text is its own revision."""
    return {box: Saved(text, text) for box, text in answers.items()}


def _kept_working(text: str) -> str:
    return kept_working(text).strip()


def _named(prefix: str, fields: dict[str, str]) -> dict[str, str]:
    return {name.removeprefix(prefix): text for name, text in fields.items() if name.startswith(prefix)}
