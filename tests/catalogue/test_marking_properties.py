"""What must hold of the marks on every template, whatever the student does."""

import random
from itertools import pairwise
from math import isclose

import pytest

from pcrit.grading.grader import grade
from pcrit.grading.marks import Rules
from pcrit.notation.prose import prose_text
from pcrit.problems.problem import LETTERS
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.solver.solution import run
from pcrit.templates.catalogue import find_template, template_index

every_template = pytest.mark.parametrize("template_id", sorted(template_index(())))
TOLERANCES = ("0.2%", "1%", "2%", "3.5%", "5%", "10%", "30%")
CREDITS = (
    {},
    {"follow_through_credit": 0.5, "mistake_credit": 0.25},
    {"follow_through_credit": 0, "mistake_credit": 0.5},
)


def draws(template_id, seeds):
    template = find_template(template_id)
    return [draw(template, seed, units) for units in template.unit_systems for seed in range(seeds)]


def numeric(problem):
    return [part for part in problem.parts if part.kind == "numeric"]


def typed(problem, values, figures=4):
    """What a student who has reached these values hands in."""
    answers = {}
    for part in problem.parts:
        value = values.get(part.spec.target)
        if part.kind == "numeric" and isinstance(value, float):
            answers[part.name] = f"{value / part.unit.scale:.{figures - 1}e}"
        elif part.spec.options and part.spec.reads and values.keys() >= set(part.spec.reads):
            places = part.spec.kind.right_places(part.spec, part.options, values) or ()
            answers[part.name] = ", ".join(LETTERS[place] for place in places)
    return answers


def careless(problem, rng):
    """Perhaps a known mistake, and then errors large and small, each carried into the later work."""
    slips = problem.template.slips[problem.units]
    swaps = rng.choice(slips).swaps if slips and rng.random() < 0.5 else ()
    solution, own = problem.template.solution, {}
    values = solution.override(problem.values, own, swaps)
    for part in numeric(problem):
        if isinstance(value := values.get(part.spec.target), float) and rng.random() < 0.5:
            own[part.spec.target] = value * (1 + rng.choice((0.004, 0.015, 0.04, 0.2)) * rng.uniform(-1, 1))
            values = solution.override(problem.values, own, swaps)
    return typed(problem, values, rng.choice((3, 4)))


@every_template
def test_a_wider_tolerance_never_lowers_the_score_of_any_part(template_id):
    rng = random.Random(template_id)
    for problem in draws(template_id, 2):
        for part in numeric(problem) * 2:
            answers, credits = careless(problem, rng), rng.choice(CREDITS)
            for rules in (
                [Rules(tolerance, **credits) for tolerance in TOLERANCES],
                [Rules(None, {part.name: tolerance}, **credits) for tolerance in TOLERANCES],
            ):
                for narrow, wide in pairwise(grade(problem, answers, each).parts for each in rules):
                    assert all(wide[name].score >= narrow[name].score for name in narrow), (problem, answers)


@every_template
def test_a_smaller_error_carried_through_never_scores_less(template_id):
    for problem in draws(template_id, 2):
        solution = problem.template.solution
        for part in numeric(problem):
            for side in (-1, 1):
                scores = []
                for error in (0.06, 0.034, 0.019, 0.012, 0.006, 0.004, 0.001, 0):
                    values = solution.override(
                        problem.values, {part.spec.target: part.key * (1 + side * error)}
                    )
                    scores.append(grade(problem, typed(problem, values, 5)).score)
                # Once inside the tolerance, nothing that follows from the answer loses anything.
                assert scores[2:] == sorted(scores[2:]), (problem, part, side)
                assert scores[2] >= max(scores[:2]), (problem, part, side)


@every_template
def test_one_slip_costs_one_part(template_id):
    for problem in draws(template_id, 2):
        for slip in problem.template.slips[problem.units]:
            values = run(slip.plan, problem.values.copy())
            impossible = [
                p for p in numeric(problem) if not p.variable.allows(values.get(p.spec.target, 0.0))
            ]
            answers = typed(problem, values)
            marks = grade(problem, answers).parts
            lost = [name for name, text in answers.items() if text and marks[name].score < marks[name].points]
            assert impossible or len(lost) <= 1, (problem, slip.mistake.id, answers)


@every_template
def test_no_question_leaves_open_which_k_is_meant(template_id):
    for problem in draws(template_id, 4):
        design = {
            n: problem.values["K_design" + n[1:]]
            for n in problem.given
            if "K_design" + n[1:] in problem.given and n[0] == "K"
        }
        unstated = {name: value for name, value in design.items() if name not in problem.stated}
        values = problem.template.solution.override(problem.values, unstated)
        if any(values.get(name) != problem.values[name] for name in problem.template.wanted):
            writeup = write_up(problem)
            assert "theoretical" in prose_text(writeup.statement) + "".join(
                prose_text(q.prompt) for q in writeup.questions
            )
            for part in numeric(problem):
                value = values.get(part.spec.target)
                if value and not isclose(value, part.key, rel_tol=0.045):
                    mark = grade(problem, {part.name: typed(problem, values)[part.name]}).parts[part.name]
                    assert "k-design-value" in mark.mistakes, (problem, part)
