"""A deadline rush on loopback: a whole class hands in within ten seconds, and the server is then killed."""

import csv
import json
import os
import random
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from benchmarks.loopback import serving, visit
from benchmarks.timing import PCRIT, Row, cost_of

_WINDOW_SECONDS = 10


def rush(folder: Path, students: int) -> Iterator[Row]:
    cost_of(*PCRIT, "generate", "--copies", students, "--format", "html", "-o", "quiz", folder=folder)
    with serving(folder, "--quiz", "quiz") as port:
        waits = sorted(_hand_in_all(port, folder / "quiz"))
    grading = [*PCRIT, "grade", "quiz", "--json", "--feedback", "none"]
    marked = json.loads(subprocess.run(grading, cwd=folder, capture_output=True, check=True).stdout)
    lost = students - sum(student["score"] == student["points"] for student in marked["students"])
    median, slow, slowest = (1000 * waits[int(share * (len(waits) - 1))] for share in (0.5, 0.95, 1))
    yield Row(
        f"{students} hand-ins in {_WINDOW_SECONDS} s, three requests each, then `kill -9`",
        f"{lost} lost; median {median:.0f} ms, 95% within {slow:.0f} ms, slowest {slowest:.0f} ms",
        f"a bare write and fsync: {1000 * _bare_write(folder):.1f} ms",
        "none lost, 95% within 200 ms",
    )


def _hand_in_all(port: int, quiz: Path) -> list[float]:
    links, keys = _by_student(quiz / "links.csv"), _by_student(quiz / "answer-key.csv")
    visit(port, 0, [("GET", urlsplit(next(iter(links.values()))["link"]).path, None, 200)])
    rng, start = random.Random(1), time.perf_counter() + 1
    visits = []
    for student, key in keys.items():
        path = urlsplit(links[student]["link"]).path
        answers = [(f"answer:{label}", text) for label, text in key.items()]
        # As in a browser: the last answer saves itself, then the form is sent, and the receipt is shown.
        requests = [
            ("POST", f"{path}/save", urlencode(answers[-1:]), 200),
            ("POST", path, urlencode([*answers, ("do", "hand-in")]), 303),
            ("GET", f"{path}/receipt", None, 200),
        ]
        visits.append((start + rng.uniform(0, _WINDOW_SECONDS), requests))
    # A thread each, so that a slow server cannot hold back the arrivals.
    with ThreadPoolExecutor(len(visits)) as pool:
        return [wait for waits in pool.map(lambda each: visit(port, *each), visits) for wait in waits]


def _by_student(path: Path) -> dict[str, dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row.pop("student"): row for row in csv.DictReader(file)}


def _bare_write(folder: Path, repeats: int = 50) -> float:
    start = time.perf_counter()
    with open(folder / "bare", "wb", buffering=0) as file:
        for _ in range(repeats):
            file.write(bytes(4096))
            os.fsync(file.fileno())
    return (time.perf_counter() - start) / repeats
