"""A learner's progress, to take away. It leaves out their private link."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from datetime import datetime

from pcrit.practice.progress import Progress
from pcrit.practice.records import Exercise

_FORMAT, _VERSION = "pcrit-progress", 1


def progress_json(progress: Progress) -> str:
    content = {
        "format": _FORMAT,
        "version": _VERSION,
        "exported": progress.now,
        "level": progress.level,
        "streak": progress.streak,
        "chapters": [
            {
                "chapter": c.name,
                "tried": c.tried,
                "solved": c.solved,
                "templates": c.templates,
                "covered": c.covered,
            }
            for c in progress.chapters
        ],
        "skills": [
            {"skill": s.id, "level": s.level, "done": s.done, "mastery": round(s.mastery, 3), "due": s.due}
            for s in progress.skills
        ],
        "recurring_mistakes": [
            {"mistake": h.id, "summary": h.summary, "count": h.count, "beaten": h.beaten}
            for h in progress.habits
        ],
        "problems": list(map(_problem, progress.done)),
    }
    return json.dumps(content, ensure_ascii=False, indent=1, default=_stamp) + "\n"


def progress_rows(progress: Progress) -> Iterator[list[str]]:
    """A heading, then a row for each try."""
    yield ["time", "template", "level", "part", "answer", "verdict", "score", "points", "mistake", "hints"]
    for exercise in progress.done:
        for each in exercise.tries:
            where = [_stamp(each.at), exercise.template, str(exercise.level), each.part]
            scores = [f"{each.score:g}", f"{exercise.points[each.part]:g}"]
            yield [*where, each.text, each.verdict, *scores, each.mistake or "", str(each.hints)]


def _problem(exercise: Exercise) -> dict[str, object]:
    fields = ("template", "title", "level", "skills", "exam", "started", "finished", "hints", "revealed")
    outcome = {"solved": exercise.solved, "credit": round(exercise.credit, 3)}
    tries = {"tries": [asdict(each) for each in exercise.tries], "working": exercise.working}
    return {name: getattr(exercise, name) for name in fields} | outcome | tries


def _stamp(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")
