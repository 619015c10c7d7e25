"""Scanning a simulated class: python -m benchmarks.scanning [--students N] [--seed N] [--model FILE]

Real papers are filled in with MNIST digits that the reader was not tuned on, and then spoilt. The signs,
letters, bubbles and every distortion are made by our own code, so a real class will do worse.
It needs the extra `scan`, mlxtend, and rapidocr unless --model is given.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from PIL import Image

from pcrit.classroom.printings.printing import Printings
from pcrit.classroom.scanned.scan_progress import ScannedClass
from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.classroom.storage.key import load_key
from pcrit.grading.grader import is_right
from tests.scans.filled_papers import FilledPaper, blank_back, copied, photographed, write_pdf

_QUIZ = """
title = "Sample midterm"
scan = true
[[problem]]
template = "euler-load"
[[problem]]
template = "euler-load"
multiple_choice = true
[[problem]]
template = "euler-load"
units = "us"
"""
# A child's peak starts at its parent's size, so a small process in between starts the command.
_PEAK = "import os, subprocess, sys; print(os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)[2].ru_maxrss)"


def _number(value, rng):
    """To three or four figures, as a student writes it."""
    figures = rng.integers(3, 5)
    if not 0.01 <= abs(value) < 1e5:
        mantissa, power = f"{value:.{figures - 1}e}".split("e")
        return f"{mantissa}x10^{int(power)}"
    text = np.format_float_positional(value, figures, fractional=False, trim="-")
    return text.replace(".", ",") if rng.random() < 0.15 and not re.search(r"\.\d{3}$", text) else text


def _answer(paper, label, part):
    """Writes one, and gives its kind and what it says. Most wrong ones are a stroke away from right."""
    rng = paper.rng
    chance = rng.random()
    if chance < 0.05:
        return "empty", ""
    if part.options:
        letter = part.key_text[0] if rng.random() < 0.7 else "ABCD"[rng.integers(len(part.options))]
        how = "filled" if chance > 0.25 else rng.choice(["cancelled", "ticked", "faint", "circled"])
        paper.mark(label, letter, how)
        return ("bubble" if how == "filled" else "unclear"), ("" if how == "cancelled" else letter)
    factor = 1 if rng.random() < 0.6 else rng.choice([-1, 10, 0.1, 4, rng.uniform(1.04, 1.3)])
    text = _number(factor * part.key / part.unit.scale, rng)
    if part.unit.text in ("kN", "MPa") and rng.random() < 0.3:
        text += " " + (part.unit.text if rng.random() < 0.7 else {"kN": "N", "MPa": "kPa"}[part.unit.text])
    paper.write(label, text, struck=chance < 0.1)
    return ("unclear", "") if chance < 0.1 else ("number", text)


def _hand_in(folder, home, seed, truth, order):
    """Yields the copier's pages. Every fourth student's are photographed instead."""
    key = load_key(folder)
    printings, rng = Printings(folder, key), np.random.default_rng(seed)
    for number in rng.permutation(len(key.papers)):
        student = key.papers[number].student.id
        paper = FilledPaper(folder, student, (seed, number), unseen=True, printings=printings).work()
        for slot, problem in zip(key.quiz.problems, key.papers[number].problems(key.quiz), strict=True):
            for column, part in zip(slot.parts, problem.parts, strict=True):
                kind, text = _answer(paper, column.label, part)
                right = bool(text) and is_right(problem, part, text, slot.rules)
                truth[student, column.label] = kind, text, right
        for page in rng.permutation(paper.printing.pages).tolist():
            paper.spoil_codes(page, rng.permutation(4)[: rng.choice([0, 0, 0, 0, 1, 2])])
            picture, own = paper.pages[page - 1], rng.integers(2**32)
            if number % 4 == 3:
                name = f"photo-{len(order)}.jpg"
                Image.fromarray(photographed(picture, own)).save(home / name, quality=70)
                order[name, 1] = student, page
                continue
            for sheet, place in ((picture, (student, page)), (None, None))[: 1 + (own % 8 == 0)]:
                order["copier.pdf", 1 + sum(name == "copier.pdf" for name, _ in order)] = place
                yield (
                    copied(sheet, own, rng.choice([150, 200]), one_bit=own % 5 == 0)
                    if place
                    else blank_back(picture)
                )


def _pcrit(*words):
    """Its output, its seconds and its peak in MB."""
    started = time.perf_counter()
    command = [sys.executable, "-c", _PEAK, sys.executable, "-m", "pcrit", *map(str, words)]
    *output, peak = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    return "\n".join(output), time.perf_counter() - started, int(peak) / 1024


def _tally(folder, truth):
    scanned, counts = ScannedClass(folder, load_key(folder)), Counter()
    standings = {student: scanned.standings(student) for student in scanned.scans}
    with ScanStore(folder) as store:
        boxes = store.boxes()
    for (student, label), (kind, text, right) in truth.items():
        counts.update([kind, "right" if right else "wrong"])
        for box in boxes.get((student, label), ())[:1]:
            reading = box.reading
            exact = reading.text.replace("×", "x").replace(",", ".") == text.replace(",", ".")
            counts[f"{kind} exact"] += exact
            counts[f"{kind} confident"] += reading.confident
            counts[f"{kind} confidently wrong"] += reading.confident and not exact
            counts[f"{kind} seen empty"] += reading.empty
            counts["right accepted" if right else "wrong accepted"] += (
                standings[student][label].state == "accepted"
            )
    return counts


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=40)
    parser.add_argument("--seed", type=int, default=2027)
    parser.add_argument("--model", type=Path)
    options = parser.parse_args()
    model = options.model or max(Path(find_spec("rapidocr").origin).parent.glob("models/*rec*.onnx"))
    with tempfile.TemporaryDirectory() as scratch:
        home, truth, order = Path(scratch), {}, {}
        quiz, folder, scans = home / "quiz.toml", home / "quiz", home / "scans"
        quiz.write_text(f"seed = {options.seed}{_QUIZ}")
        making = ("--copies", options.students, "--engine", "typst", "--format", "pdf")
        _pcrit("generate", quiz, *making, "-o", folder)
        scans.mkdir()
        write_pdf(scans / "copier.pdf", _hand_in(folder, scans, options.seed, truth, order))
        output, seconds, peak = _pcrit("scan", folder, scans, "--model", model, "--json")
        counts = _tally(folder, truth)
    found = {
        (Path(p["file"]).name, p["index"]): (p["student"], p["page"]) for p in json.loads(output)["pages"]
    }
    placed = sum(order[at] == place for at, place in found.items())
    print(f"{options.students} students, {model.name}, {os.cpu_count()} cores")
    print(f"Pages placed: {placed} of {sum(map(bool, order.values()))}; wrongly: {len(found) - placed}")
    for title, part, whole in (
        ("Numbers read exactly", "number exact", "number"),
        ("Numbers read with confidence", "number confident", "number"),
        ("  of those, misread", "number confidently wrong", "number confident"),
        ("Filled bubbles read with confidence", "bubble confident", "bubble"),
        ("  of those, misread", "bubble confidently wrong", "bubble confident"),
        ("Crossed-out or unclear answers read with confidence", "unclear confident", "unclear"),
        ("Empty answers seen as empty", "empty seen empty", "empty"),
        ("Right answers accepted unseen", "right accepted", "right"),
        ("Wrong answers accepted", "wrong accepted", "wrong"),
    ):
        print(f"{title}: {counts[part]} of {counts[whole]} ({counts[part] / max(1, counts[whole]):.1%})")
    print(
        f"{len(order)} scans at {len(order) / seconds:.1f} pages a second, start included, in {peak:.0f} MB"
    )


if __name__ == "__main__":
    main()
