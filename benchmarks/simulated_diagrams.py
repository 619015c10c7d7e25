"""Marks the diagrams of a simulated class: `python -m benchmarks.simulated_diagrams`.

Honest and mistaken students round every step to three figures.
"""

import argparse
import random
from collections.abc import Iterator

from benchmarks.simulated_class import Tally, by_hand, other_routes, print_table
from pcrit.grading.grader import grade
from pcrit.grading.marks import Mark
from pcrit.parts.diagram import plot_of
from pcrit.parts.diagrams.curve import Curve, Stretch, curve_in, ends, size_of
from pcrit.parts.diagrams.writer import written
from pcrit.problems.problem import Part, Problem
from pcrit.problems.sampling.sampler import draw
from pcrit.solver.expression import Values
from pcrit.solver.solution import run
from pcrit.templates.catalogue import list_templates
from pcrit.templates.template import Template

ROWS = {
    "honest": "Honest diagrams that lose a mark, by any route",
    "mistake passed": "Single mistakes marked right",
    "mistake named": "Single mistakes named",
    "one piece": "Single mistakes that cost no more than one piece",
    "followed": "Parts worked from a wrong earlier number that earn their marks",
    "guess": "Random diagrams given a mistake of the chain",
    "guessed piece": "Pieces of random diagrams that earn their marks",
}
Results = Iterator[tuple[str, bool]]


def _typed(part: Part, values: Values) -> str:
    if part.spec.diagram:
        frame = plot_of(part).frame
        return written(curve_in(frame, values), frame, 3)
    value = values.get(part.spec.target or "")
    return f"{value / part.unit.scale:.3g}" if part.unit and isinstance(value, float) else ""


def _mark(part: Part, text: str) -> Mark:
    return grade(part.problem, {part.name: text}).parts[part.name]


def _honest(part: Part) -> Results:
    problem, solution = part.problem, part.problem.template.solution
    for swaps in ((), *((route,) for route in other_routes(solution))):
        if all(route.name in problem.values for route in swaps):
            worked = run(by_hand(solution, problem.units, swaps), problem.values.copy())
            yield "honest", _mark(part, _typed(part, worked)).score < part.points


def _mistaken(part: Part) -> Results:
    problem, (frame, key) = part.problem, plot_of(part)
    for slip in problem.template.slips[problem.units]:
        curve = curve_in(frame, run(slip.plan, problem.values.copy()))
        if all(curve) and written(curve, frame) != written(curve_in(frame, problem.values), frame):
            worked = run(by_hand(problem.template.solution, problem.units, slip.swaps), problem.values.copy())
            mark = _mark(part, _typed(part, worked))
            yield "mistake passed", mark.verdict == "correct"
            yield "mistake named", slip.mistake.id in mark.mistakes
            yield "one piece", mark.score >= part.points * (len(key) - 1) / len(key)


def _guessing(part: Part, rng: random.Random) -> Results:
    """The shapes are right, and so is every zero. Each other value is anywhere on the key's own scale."""
    frame, key = plot_of(part)
    for _ in range(10):
        guess = {value: value and rng.uniform(-1.5, 1.5) * size_of(key) for value in ends(key)}
        curve: Curve = tuple(p and Stretch(guess[p.start] or 0.0, guess[p.end] or 0.0, p.shape) for p in key)
        mark = _mark(part, written(curve, frame, 3))
        yield "guess", mark.mistake in part.problem.template.mistakes
        yield from (("guessed piece", verdict != "incorrect") for _, verdict in mark.pieces)


def _following(problem: Problem, rng: random.Random) -> Results:
    plan = by_hand(problem.template.solution, problem.units)
    for place, part in enumerate(problem.parts):
        later = problem.parts[place + 1 :]
        if part.unit and isinstance(part.key, float) and any(each.spec.diagram for each in later):
            name, wrong = part.spec.reads[0], part.key * rng.choice((0.6, 0.8, 1.3, 1.7))
            wrong = float(_typed(part, {name: wrong})) * part.unit.scale
            worked = run(tuple(step for step in plan if step[0] != name), problem.values | {name: wrong})
            answers = {each.name: _typed(each, worked) for each in problem.parts}
            marks = grade(problem, answers).parts
            yield from (("followed", marks[p.name].score == p.points) for p in later if answers[p.name])


def with_diagrams() -> list[Template]:
    return [each for each in list_templates() if any(part.diagram for part in each.parts)]


def simulate(template: Template, seeds: int) -> Tally:
    tally = Tally()
    for units in template.unit_systems:
        for seed in range(seeds):
            problem, rng = draw(template, seed, units), random.Random(f"{template.id} {units} {seed}")
            tally.update(_following(problem, rng))
            for part in (part for part in problem.parts if part.spec.diagram):
                tally.update([*_honest(part), *_mistaken(part), *_guessing(part, rng)])
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20, help="for each template and system of units")
    seeds, templates = parser.parse_args().seeds, with_diagrams()
    print(f"{len(templates)} templates with diagrams, {seeds} seeds each\n")
    print_table(sum((simulate(template, seeds) for template in templates), Tally()), ROWS)


if __name__ == "__main__":
    main()
