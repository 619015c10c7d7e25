"""Whether a hand-in stays quick while the server has other work, on loopback."""

import csv
import os
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlsplit

from benchmarks.loopback import serving, visit
from benchmarks.timing import PCRIT, Row, cost_of

_CLIENTS, _SECONDS, _MOST_REQUESTS = 8, 4, 2000
_LOADS = {
    # No draw meets the template's conditions with this length, so all 2,000 are tried.
    "a slow API draw": "/api/v1/problems/i-section-column?set=L=1mm&solution=true&figures=true",
    "new practice problems": "/",
}


def crowding(folder: Path, students: int) -> Iterator[Row]:
    cost_of(*PCRIT, "generate", "--copies", students, "--format", "html", "-o", "quiz", folder=folder)
    # Otherwise the guard would refuse the slow draw, for setting a given.
    with serving(folder, "--quiz", "quiz", "--allow-solving") as port, ProcessPoolExecutor(1) as other:
        with (folder / "quiz" / "links.csv").open(encoding="utf-8-sig", newline="") as file:
            paper = urlsplit(next(csv.DictReader(file))["link"]).path
        _timed(port, paper, 1)
        idle = _timed(port, paper, _SECONDS)
        for name, path in _LOADS.items():
            load = other.submit(_load, port, path)
            time.sleep(0.5)
            busy = _timed(port, paper, _SECONDS)
            statuses = load.result()
            outcome = f"{statuses[200]} served, {statuses[429] + statuses[503]} told to wait"
            yield _row(f"A hand-in, while {_CLIENTS} clients loop on {name} ({outcome})", busy, idle)
        busy = _timed(port, paper, _SECONDS, lambda: os.utime(folder / "quiz" / "key.json"))
        yield _row(f"A hand-in, just as the key of {students} students changes", busy, idle)


def _row(work: str, busy: tuple[list[float], list[float]], idle: tuple[list[float], list[float]]) -> Row:
    def told(hand_ins: list[float], pages: list[float]) -> str:
        slow = quantiles(hand_ins, n=20, method="inclusive")[-1]
        return f"median {median(hand_ins):.1f} ms, 95% within {slow:.1f} ms; a page {median(pages):.0f} ms"

    return Row(
        work, told(*busy), f"idle: {told(*idle)}; so {median(busy[0]) / median(idle[0]):.1f} times", "2 times"
    )


def _timed(
    port: int, paper: str, seconds: float, before: Callable[[], None] = lambda: None
) -> tuple[list[float], list[float]]:
    """The milliseconds of each hand-in with its receipt, and of each practice page."""
    hand_ins, pages, end = [], [], time.perf_counter() + seconds
    while time.perf_counter() < end:
        before()
        form = f"answer:1a={len(hand_ins)}&do=hand-in"
        requests = [("POST", paper, form, 303), ("GET", f"{paper}/receipt", None, 200)]
        hand_ins.append(1000 * sum(visit(port, 0, requests)))
        pages.append(1000 * sum(visit(port, 0, [("GET", "/", None, 200)])))
        time.sleep(0.02)
    return hand_ins, pages


def _load(port: int, path: str) -> Counter[int]:
    """It has a process of its own, so that it does not hold up the client that is timed."""
    end = time.perf_counter() + _SECONDS + 1

    def loop(_: int) -> Counter[int]:
        statuses = Counter[int]()
        with closing(HTTPConnection("127.0.0.1", port, timeout=180)) as connection:
            while statuses.total() < _MOST_REQUESTS and time.perf_counter() < end:
                connection.request("GET", path)
                response = connection.getresponse()
                response.read()
                if response.status not in (200, 429, 503):
                    raise SystemExit(f"{path} was answered with {response.status}")
                statuses[response.status] += 1
        return statuses

    with ThreadPoolExecutor(_CLIENTS) as pool:
        return sum(pool.map(loop, range(_CLIENTS)), Counter())
