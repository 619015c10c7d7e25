"""Checking and grading, from one answer to a class of ten thousand."""

import csv
import json
import random
import shutil
import sys
import time
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from benchmarks.timing import PCRIT, Cost, Row, cost_of
from pcrit.answers import read_answer
from pcrit.templates.catalogue import template_index
from pcrit.units.unit import ONE

# Twenty numeric parts.
_PROBLEMS = (
    "euler-load",
    "euler-square",
    "end-change",
    "size-stock",
    "weak-axis",
    "critical-length",
    "euler-load",
)
_UNITS = (
    ("kN", "N", 1000),
    ("kN", "kip", 0.224809),
    ("MPa", "N/mm^2", 1),
    ("mm^4", "cm^4", 1e-4),
    ("m", "mm", 1000),
)
# What common mistakes multiply an answer by; a third of the wrong answers fit none.
_CATALOGUE = 300
_SLIPS = (2, 4, 0.25, 16, 1000, 0.318)


def batch(folder: Path, students: int) -> Iterator[Row]:
    rng, lines = random.Random(1), []
    for _ in range(students * 333):
        key, (shown, typed, factor) = rng.uniform(1, 900), rng.choice(_UNITS)
        value = key * factor * (1 if rng.random() < 2 / 3 else rng.uniform(0.2, 5))
        lines.append({"expected": f"{key:.4g} {shown}", "answer": f"{value:.4g} {typed}"})
    (folder / "lines.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))
    each = cost_of(
        *PCRIT, "check", "--batch", folder=folder, stdin=folder / "lines.jsonl", repeats=3
    ).seconds / len(lines)
    baseline = "Pint is not installed: skipped"
    if find_spec("pint"):
        pint = _pint(lines[:5000])
        baseline = (
            f"Pint, warm, on the answers alone: {pint * 1e6:.0f} µs; ours is {pint / each:.1f} times as fast"
        )
    yield Row(
        f"`check --batch`, {len(lines):,} lone values", f"{each * 1e6:.0f} µs each", baseline, "5 times"
    )


def _pint(lines: list[dict[str, str]]) -> float:
    import pint

    registry = pint.UnitRegistry()
    pairs = [(line["answer"], registry.Unit(line["expected"].split()[1])) for line in lines]
    registry.Quantity(pairs[0][0]).to(pairs[0][1])
    start = time.perf_counter()
    for answer, unit in pairs:
        registry.Quantity(answer).to(unit)
    return (time.perf_counter() - start) / len(pairs)


def grading(folder: Path, students: int) -> Iterator[Row]:
    size = round(students * 100 / 3)
    small, large = _graded(folder, size // 10), _graded(folder, size)
    baseline = f"a tenth of the class: {small.seconds:.1f} s, so {large.seconds / small.seconds:.1f} times"
    work = f"grading {size:,} students × 20 parts, a third wrong"
    yield Row(work, f"{large.seconds:.1f} s, {large.megabytes:.0f} MB", baseline, "15 s, 500 MB; 11 times")


def _graded(folder: Path, size: int) -> Cost:
    quiz, rng = f"class-{size}", random.Random(1)
    templates = [word for name in _PROBLEMS for word in ("--template", name)]
    cost_of(
        *PCRIT,
        "generate",
        *templates,
        "--copies",
        size,
        "--seed",
        1,
        "--format",
        "none",
        "-o",
        quiz,
        folder=folder,
    )
    with open(folder / quiz / "answer-key.csv", encoding="utf-8-sig", newline="") as key:
        heading, *rows = csv.reader(key)
    first = heading.index("1a")
    assert len(heading) - first == 20
    with open(folder / "sheet.csv", "w", encoding="utf-8", newline="") as sheet:
        csv.writer(sheet).writerows(
            [heading, *([*row[:first], *(_typed(c, rng) for c in row[first:])] for row in rows)]
        )
    return cost_of(*PCRIT, "grade", quiz, "sheet.csv", "--feedback", "none", folder=folder)


def _typed(key: str, rng: random.Random) -> str:
    if rng.random() < 2 / 3:
        return key
    reading = read_answer(key, ONE)
    factor = rng.choice(_SLIPS) if rng.random() < 2 / 3 else rng.uniform(1.1, 9)
    return f"{reading.value / reading.unit.scale * factor:.3g} {reading.unit.symbol}"


def starting(folder: Path, students: int) -> Iterator[Row]:
    def seconds(*command: object) -> str:
        return f"{cost_of(*command, folder=folder, repeats=7).seconds:.2f} s"

    yield Row(
        "`--help`",
        seconds(*PCRIT, "--help"),
        f"the bare interpreter: {seconds(sys.executable, '-c', '')}",
        "0.15 s",
    )
    check = seconds(*PCRIT, "check", "euler-load", "--seed", 1, "P_cr=1 kN")
    yield Row(
        "one `check`", check, f"importing SymPy: {seconds(sys.executable, '-c', 'import sympy')}", "0.7 s"
    )
    (own := folder / "templates").mkdir()
    files = list(template_index(()).values())
    for number in range(_CATALOGUE - len(files)):
        shutil.copy(files[number % len(files)], own / f"copy-{number}.toml")
    sympy = cost_of(sys.executable, "-c", "import sympy", folder=folder, repeats=7).seconds
    for flags in ((), ("--json",)):
        listing = cost_of(*PCRIT, "list", "--templates", own, *flags, folder=folder, repeats=7).seconds
        work = f"`{' '.join(('list', *flags))}`, with {_CATALOGUE} templates"
        yield Row(work, f"{listing:.2f} s", f"{listing / sympy:.1f} times the import of SymPy", "1.5 times")
