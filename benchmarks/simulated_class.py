"""Marks a simulated class on every template: `python -m benchmarks.simulated_class`.

Honest and mistaken students take π as 3.14 and round every step to three figures.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache
from math import isclose

from pcrit.answers.symptoms import SUMMARIES
from pcrit.grading.grader import grade
from pcrit.grading.marks import Mark
from pcrit.problems.conventions import conventions
from pcrit.problems.problem import Part, Problem
from pcrit.problems.sampling.sampler import draw
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.expression import Values, names_in
from pcrit.solver.formula import Case
from pcrit.solver.solution import Plan, Solution, run
from pcrit.solver.step import Step
from pcrit.templates.catalogue import find_template, template_index
from pcrit.units.unit import UnitSystem

ROWS = {
    "honest": "Honest students with any part marked wrong",
    "other route": "The same, by another route than the solution's",
    "mistake passed": "Single mistakes marked right",
    "later mistake passed": "The same, for mistakes added since the draws were frozen",
    "mistake named": "Single mistakes named",
    "mistake first": "Single mistakes named first",
    "guess": "Random numbers given a cause, listed or derived",
    "guess among guesses": "The same, with every part a random number",
    "followed": "Parts worked from a wrong earlier answer that earn their marks",
}
Tally = Counter[tuple[str, bool]]


def by_hand(solution: Solution, units: UnitSystem, swaps: tuple[Step, ...] = ()) -> Plan:
    return hand_plan(solution, units, rough_pi=True, swaps=swaps)


@cache
def other_routes(solution: Solution) -> list[Step]:
    """Other formulas for a step that need only earlier results."""
    routes, known = [], set(solution.given)
    for step in solution.steps:
        usable = [step.bound(route) for route in step.formula.routes if step.can_use(solution.types, route)]
        routes += [
            replace(step, cases=(Case(route, ""),)) for route in usable if known >= set(names_in(route))
        ]
        known.add(step.name)
    return routes


def _typed(part: Part, value: object) -> str:
    assert part.unit is not None
    return f"{value / part.unit.scale:.3g} {part.unit.symbol}" if isinstance(value, float) else ""


def _marks(problem: Problem, parts: list[Part], values: Values) -> list[Mark]:
    result = grade(problem, {part.name: _typed(part, values.get(part.spec.reads[0])) for part in parts})
    return [result.parts[part.name] for part in parts]


def _honest(problem: Problem, parts: list[Part]) -> Iterator[tuple[str, bool]]:
    solution = problem.template.solution
    for course in [{}, *conventions(problem.template, problem.values, problem.stated)]:
        worked = run(by_hand(solution, problem.units), problem.values | course)
        yield "honest", any(mark.score < mark.points for mark in _marks(problem, parts, worked))
    for route in other_routes(solution):
        key, other = problem.values.get(route.name), run(((route.name, route.run),), problem.values.copy())
        if (
            isinstance(key, float)
            and isinstance(value := other.get(route.name), float)
            and isclose(key, value)
        ):
            worked = run(by_hand(solution, problem.units, (route,)), problem.values.copy())
            yield "other route", any(mark.score < mark.points for mark in _marks(problem, parts, worked))


def mistaken(problem: Problem, parts: list[Part]) -> Iterator[tuple[str, bool]]:
    """Each part that a mistake changes is marked alone, with no other answer to go by."""
    for slip in problem.template.slips[problem.units]:
        exact = run(slip.plan, problem.values.copy())
        worked = run(by_hand(problem.template.solution, problem.units, slip.swaps), problem.values.copy())
        for part in parts:
            results = exact.get(part.spec.reads[0]), worked.get(part.spec.reads[0])
            assert isinstance(part.key, float)
            if all(isinstance(value, float) and not isclose(value, part.key) for value in results):
                (mark,) = _marks(problem, [part], worked)
                yield "mistake passed" if slip.mistake.screens else "later mistake passed", mark.score > 0
                yield "mistake named", slip.mistake.id in mark.mistakes
                yield "mistake first", slip.mistake.id == mark.mistake


def _guessing(problem: Problem, parts: list[Part], rng: random.Random) -> Iterator[tuple[str, bool]]:
    for _ in range(5):
        guesses: Values = {
            part.spec.reads[0]: part.key * 100 ** rng.uniform(-1, 1)
            for part in parts
            if isinstance(part.key, float)
        }
        alone = [mark for part in parts for mark in _marks(problem, [part], guesses)]
        for row, marks in (("guess", alone), ("guess among guesses", _marks(problem, parts, guesses))):
            yield from ((row, m.mistake not in (None, *SUMMARIES)) for m in marks if m.verdict == "incorrect")


def _following(problem: Problem, parts: list[Part], rng: random.Random) -> Iterator[tuple[str, bool]]:
    solution = problem.template.solution
    for place, part in enumerate(parts):
        name, variable = part.spec.reads[0], part.variable
        assert variable is not None
        assert isinstance(part.key, float)
        wrong = part.key * rng.choice((0.6, 0.8, 1.3, 1.7))
        plan = tuple(step for step in by_hand(solution, problem.units) if step[0] != name)
        worked = run(plan, problem.values | {name: wrong})
        for later, mark in list(zip(parts, _marks(problem, parts, worked), strict=True))[place + 1 :]:
            value = worked.get(later.spec.reads[0])
            possible = (
                isinstance(value, float) and later.variable is not None and later.variable.allows(value)
            )
            if name in solution.upstream[later.spec.reads[0]] and variable.allows(wrong) and possible:
                yield "followed", mark.score == mark.points


def simulate(template_id: str, seeds: int) -> Tally:
    template, tally = find_template(template_id), Tally()
    for units in template.unit_systems:
        for seed in range(seeds):
            problem, rng = draw(template, seed, units), random.Random(f"{template_id} {units} {seed}")
            if parts := [part for part in problem.parts if part.kind == "numeric"]:
                tally.update(_honest(problem, parts))
                tally.update(mistaken(problem, parts))
                tally.update(_guessing(problem, parts, rng))
                tally.update(_following(problem, parts, rng))
    return tally


def share(tally: Tally, row: str) -> float:
    return tally[row, True] / max(tally[row, True] + tally[row, False], 1)


def print_table(total: Tally, rows: Mapping[str, str]) -> None:
    print("| Measure | Share | Cases |\n|---|--:|--:|")
    for row, label in rows.items():
        cases = total[row, True] + total[row, False]
        print(f"| {label} | {share(total, row):.2%} | {total[row, True]:,} of {cases:,} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*", help="ids; by default, all")
    parser.add_argument("--seeds", type=int, default=200, help="for each template and system of units")
    parser.add_argument("--each", action="store_true", help="add a line for each template")
    arguments = parser.parse_args()
    names = arguments.templates or sorted(template_index(()))
    with ProcessPoolExecutor() as pool:
        tallies = list(pool.map(simulate, names, [arguments.seeds] * len(names)))
    if arguments.each:
        print(f"{'':28}", *(f"{row[-13:]:>13}" for row in ROWS))
        for name, tally in zip(names, tallies, strict=True):
            if tally:
                print(f"{name:28}", *(f"{share(tally, row):13.2%}" for row in ROWS))
    total = sum(tallies, Tally())
    print(f"{sum(map(bool, tallies))} templates with numeric parts, {arguments.seeds} seeds each\n")
    print_table(total, ROWS)


if __name__ == "__main__":
    main()
