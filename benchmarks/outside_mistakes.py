"""Diagnoses wrong answers written apart from the code: `python -m benchmarks.outside_mistakes FILE`.

Each line of the file is a request for `pcrit check --batch`, with the wrong `part` and its `cause` in words.
Only a reader can say whether a cause is the labelled one, so each is printed beside its label.
"""

import argparse
import json
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from pcrit.answers.symptoms import SUMMARIES
from pcrit.errors import PcritError
from pcrit.grading.causes.kinds import kind_of
from pcrit.grading.feedback import mistake_summary
from pcrit.grading.grader import grade
from pcrit.grading.marks import Mark
from pcrit.grading.requests import requested_problem
from pcrit.problems.problem import Problem

DEVELOPMENT_SET = Path(__file__).parents[1] / "tests" / "cases" / "mistakes-dev.jsonl"
NAMED = ("listed", "derived")
SPREADS = (100, 10, 3)
"""A guess is log-uniform, within this many times the key."""


class Case(NamedTuple):
    line: int
    request: dict[str, Any]
    problem: Problem

    def mark(self, text: str | None = None) -> Mark:
        """With `text` in place of the wrong answer, if it is given."""
        part, answers = self.problem.part(self.request["part"]), self.request["answers"]
        if text is not None:
            answers = {name: each for name, each in answers.items() if self.problem.part(name) is not part}
            answers[part.name] = text
        return grade(self.problem, answers).parts[part.name]


def cases(path: Path) -> Iterator[Case]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if line.strip():
            request = json.loads(line)
            try:
                yield Case(number, request, requested_problem(request))
            except PcritError as error:
                print(f"line {number} is left out: {error}")


def outcome(mark: Mark) -> str:
    if mark.verdict != "incorrect":
        return f"marked {mark.verdict}"
    if mark.mistake is None or mark.mistake in SUMMARIES:
        return "symptom" if mark.mistake else "no cause"
    return "derived" if kind_of(mark.mistake) else "listed"


def guessed(found: Iterable[Case], spread: float, guesses: int) -> Counter[str]:
    """What three-figure guesses at the same parts get, beside the same other answers."""
    rng, tally = random.Random(spread), Counter[str]()
    for case in found:
        part = case.problem.part(case.request["part"])
        if part.kind == "numeric" and part.unit and isinstance(part.key, float) and part.key:
            values = (part.key * spread ** rng.uniform(-1, 1) / part.unit.scale for _ in range(guesses))
            marks = (case.mark(f"{value:.3g}") for value in values)
            tally.update(outcome(mark) for mark in marks if mark.verdict == "incorrect")
    return tally


def share_named(tally: Counter[str]) -> float:
    return sum(tally[each] for each in NAMED) / max(tally.total(), 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", nargs="?", type=Path, default=DEVELOPMENT_SET)
    parser.add_argument("--guesses", type=int, default=20, help="for each line and each spread")
    parser.add_argument("--totals", action="store_true", help="leave out the lines")
    arguments = parser.parse_args()
    found, tally = list(cases(arguments.file)), Counter[str]()
    for case in found:
        mark, template = case.mark(), case.problem.template
        tally[outcome(mark)] += 1
        if not arguments.totals:
            link = " AND " if ", and also " in mark.feedback else " OR "
            said = link.join(mistake_summary(template, each) for each in mark.mistakes[:3])
            print(f"{case.line} {template.id} {case.request['part']}: {case.request['cause']}")
            print(f"    {outcome(mark)}: {said}".rstrip(": "))
    rows = {"Outside mistakes": tally}
    rows |= {f"Guesses within {n} times the key": guessed(found, n, arguments.guesses) for n in SPREADS}
    print("\n| Answers | Cases | Given a cause | Listed | Derived | Only a symptom | Not marked wrong |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for label, each in rows.items():
        passed = sum(count for name, count in each.items() if name.startswith("marked"))
        counts = (each["listed"], each["derived"], each["symptom"], passed)
        print(f"| {label} | {each.total():,} | {share_named(each):.1%} |", *(f"{n:,} |" for n in counts))


if __name__ == "__main__":
    main()
