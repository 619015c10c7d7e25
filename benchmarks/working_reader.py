"""Scores the reader of students' working on a file of labelled cases.

    python -m benchmarks.working_reader tests/cases/workings-dev.jsonl [--misses]

A case is a line of JSON: `template`, `seed`, `units`, `working`, and `first_wrong`, which lists the lines
that count as the first wrong one, or is null. `kind` and `set` may be there too.
"""

import argparse
import json
import statistics
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from pcrit.errors import PcritError
from pcrit.grading.requests import requested_problem
from pcrit.grading.student_working.results import CheckedWorking, lines_of
from pcrit.grading.student_working.working_reader import check_working

KINDS = {"arithmetic": "calculator"}


@dataclass(frozen=True)
class Outcome:
    case: dict
    chapter: str
    checked: CheckedWorking
    seconds: float

    @property
    def is_met(self) -> bool:
        return self.checked.first_wrong in (self.case["first_wrong"] or [None])

    @property
    def right_lines(self) -> list:
        """Those that the label vouches for: all before the first wrong one. Blank lines do not count."""
        end = min(self.case["first_wrong"] or [len(self.checked.lines) + 1])
        texts = lines_of(self.case["working"])
        return [line for line in self.checked.lines[: end - 1] if texts[line.line - 1].strip()]


def outcomes(path: Path, *, while_writing: bool = False) -> list[Outcome]:
    found = []
    for case in map(json.loads, filter(str.strip, path.read_text("utf-8").split("\n"))):
        try:
            problem = requested_problem(case)
        except PcritError as error:
            print(f"Left out, since it no longer draws: {error}")
            continue
        start = time.perf_counter()
        checked = check_working(problem, case["working"], while_writing=while_writing)
        found.append(Outcome(case, problem.template.chapter.name, checked, time.perf_counter() - start))
    return found


def blamed_while_typing(outcome: Outcome) -> set[int]:
    """The right lines that practice would call wrong, as the working grows a line at a time."""
    problem, lines = requested_problem(outcome.case), lines_of(outcome.case["working"])
    right = {line.line for line in outcome.right_lines}
    drafts = ("\n".join(lines[:end]) for end in range(1, len(lines) + 1))
    checked = (line for draft in drafts for line in check_working(problem, draft, while_writing=True).lines)
    return right & {line.line for line in checked if line.status == "wrong"}


def figures(found: list[Outcome]) -> dict[str, tuple[int, int]]:
    flawed = [each for each in found if each.case["first_wrong"]]
    sound = [each for each in found if not each.case["first_wrong"]]
    statuses = Counter(line.status for each in found for line in each.right_lines)
    kinds = [
        each.checked.lines[each.checked.first_wrong - 1].kind == KINDS.get(kind, kind)
        for each in flawed
        if each.is_met and (kind := each.case.get("kind"))
    ]
    return {
        "First wrong line found": (sum(each.is_met for each in flawed), len(flawed)),
        "Its kind named": (sum(kinds), len(kinds)),
        "Right lines blamed": (statuses["wrong"], statuses.total()),
        "Right workings with a line blamed": (sum(not each.is_met for each in sound), len(sound)),
        "Right lines confirmed": (statuses["right"], statuses.total()),
    }


def _show(outcome: Outcome) -> None:
    case = outcome.case
    print("\n", *(case.get(key, "") for key in ("template", "seed", "units", "first_wrong", "note")))
    for line, text in zip(outcome.checked.lines, lines_of(case["working"]), strict=True):
        print(f"{line.line:>3} {line.status:<9} {line.step or '':<12} {text}")
        if line.kind:
            print(f"{'':>26} ^ {line.kind}: {line.feedback}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("file", type=Path)
    parser.add_argument("--misses", action="store_true", help="print each case that was missed")
    parser.add_argument("--while-writing", action="store_true", help="read as practice does")
    options = parser.parse_args()
    found = outcomes(options.file, while_writing=options.while_writing)
    for outcome in found:
        if options.misses and not outcome.is_met:
            _show(outcome)
    print("\n| Measure | Cases | Share |\n|---|--:|--:|")
    for name, (count, total) in figures(found).items():
        print(f"| {name} | {count} of {total} | {count / (total or 1):.1%} |")
    if options.while_writing:
        blamed = [(each.case["template"], line) for each in found for line in blamed_while_typing(each)]
        print(f"| Right lines blamed in any draft | {len(blamed)} | {blamed if options.misses else ''} |")
    for chapter in dict.fromkeys(each.chapter for each in found):
        own = [each.is_met for each in found if each.chapter == chapter]
        print(f"| As labelled, in {chapter} | {sum(own)} of {len(own)} | {sum(own) / len(own):.1%} |")
    times = sorted(1000 * each.seconds for each in found)
    print(f"\nA first reading takes {statistics.median(times):.0f} ms, and {times[-1]:.0f} ms at most.")


if __name__ == "__main__":
    main()
