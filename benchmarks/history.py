"""Whether practice stays as quick when a learner's history is ten times as long."""

import re
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.loopback import FORM, serving
from benchmarks.timing import PCRIT, Row, cost_of
from pcrit.practice.records import Purpose, Try
from pcrit.practice.store import Store
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import list_templates

_REPEATS = 15
_PAGES = ("GET /", "GET /skills", "GET /progress", "GET /exam", "POST /practice")


def history(folder: Path, students: int) -> Iterator[Row]:
    sizes, times = (students * 5 // 3, students * 50 // 3), []
    for size in sizes:
        (own := folder / str(size)).mkdir()
        cookie = _practise(own / "data", size)
        with serving(own) as port:
            times.append(_pages(port, cookie))
        drill = cost_of(*PCRIT, "drill", "--skill", "euler", "--data", "data", folder=own, repeats=3)
        times[-1]["pcrit drill"] = 1000 * drill.seconds
    for name, long in times[1].items():
        baseline = f"after {sizes[0]}, {times[0][name]:.1f} ms; so {long / times[0][name]:.1f} times"
        yield Row(f"`{name}` after {sizes[1]} problems", f"{long:.1f} ms", baseline, "1.5 times")


def _practise(data: Path, size: int) -> str:
    """Twelve problems a day up to today, every tenth in a mock exam. Returns the learner's cookie."""
    store, rng, now = Store(data), Random(1), datetime.now(UTC)
    learner, problems = store.local_learner(now), [draw(template) for template in list_templates()]
    with closing(store.database), store.database.transaction():
        for number in range(size):
            at, right = now - timedelta(hours=2 * (size - number)), rng.random() < 0.7
            exam = None if number % 10 else store.finish_exam(store.add_exam(learner, at, at), at).id
            exercise = store.add_exercise(learner, rng.choice(problems), Purpose(), at, exam)
            marks = {
                part: Try(
                    part, "1", "correct" if right else "incorrect", points * right, "", "", None, "", 0, at
                )
                for part, points in exercise.points.items()
            }
            store.save(learner, replace(exercise, marks=marks, tries=(*marks.values(),), finished=at))
        store.add_exercise(learner, problems[0], Purpose(), now)
    return f"pcrit_{store.name}={learner.token}"


def _pages(port: int, cookie: str) -> dict[str, float]:
    """The median of each, in milliseconds."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:

        def fetch(page: str, body: str | None = None) -> tuple[float, str]:
            start = time.perf_counter()
            connection.request(*page.split(), body, FORM | {"Cookie": cookie})
            response = connection.getresponse()
            text = response.read().decode()
            if response.status >= 400:
                raise SystemExit(f"{page} was answered with {response.status}")
            return 1000 * (time.perf_counter() - start), text

        form = "csrf=" + re.search(r'name="csrf" value="(\w+)"', fetch("GET /skills")[1])[1]
        return {
            page: median(fetch(page, form if "POST" in page else None)[0] for _ in range(_REPEATS))
            for page in _PAGES
        }
