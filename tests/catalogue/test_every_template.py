import json
import random

import pytest

from benchmarks.simulated_class import Tally, mistaken, share, simulate
from benchmarks.simulated_diagrams import simulate as simulate_diagrams
from benchmarks.simulated_diagrams import with_diagrams
from pcrit.authoring.lint import lint_file
from pcrit.grading.grader import grade
from pcrit.notation.prose import prose_text
from pcrit.problems.json_output import problem_json
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.stored_problem import (
    problem_from_record,
    problem_record,
    template_from_record,
    template_record,
)
from pcrit.problems.write_up.builder import working_of, write_up
from pcrit.templates.catalogue import find_template, list_templates, template_index
from tests.catalogue.calculator import last_digit, worked_out

IDS = sorted(template_index(()))
every_template = pytest.mark.parametrize("template_id", IDS)


def draws(template, seeds, **options):
    return [
        draw(template, seed, units, **options) for units in template.unit_systems for seed in range(seeds)
    ]


def largest_like(problem, name):
    types = problem.template.solution.types
    return max(abs(value) for other, value in problem.values.items() if types.get(other) == types[name])


def test_the_catalogue_covers_the_syllabus():
    templates = list_templates()
    assert len(templates) >= 50
    assert len({template.title for template in templates}) == len(templates)
    assert all(template.skills for template in templates)
    assert {part.kind for t in templates for part in t.parts} == {
        "numeric",
        "choice",
        "several",
        "order",
        "formula",
        "diagram",
    }


@every_template
def test_lint_finds_nothing(template_id):
    """This holds each template to its examples, and types its key back for every seed."""
    assert lint_file(template_index(())[template_id], seeds=40) == []


@every_template
def test_a_template_with_numbers_carries_an_example(template_id):
    template = find_template(template_id)
    assert template.examples or all(part.kind != "numeric" for part in template.parts)


@every_template
def test_each_printed_step_can_be_redone_on_a_calculator(template_id):
    template = find_template(template_id)
    for problem in draws(template, 8):
        working = working_of(problem)
        for step in working.steps:
            if (
                len(step.sides) < 4
                or template.symbols
                or problem.template.solution.step[step.name].picks_from
            ):
                continue
            numbers, result, *quoted = step.sides[2:]
            # Terms of four figures cancel only as closely as they are printed.
            slack = last_digit(result) if worked_out(result) else 1e-3 * largest_like(problem, step.name)
            redone = worked_out(numbers)
            assert redone == pytest.approx(worked_out(result), rel=1.01e-3, abs=1.01 * slack + 1e-12), step
            for side in (result, *quoted):
                assert worked_out(side) == pytest.approx(
                    problem.values[step.name], abs=0.501 * last_digit(side)
                )


@every_template
@pytest.mark.parametrize("multiple_choice", [False, True])
def test_a_stored_problem_comes_back_whole_and_its_printed_key_earns_full_marks(template_id, multiple_choice):
    template = find_template(template_id)
    stored_template = template_from_record(json.loads(json.dumps(template_record(template))))
    for problem in draws(template, 3, multiple_choice=multiple_choice):
        restored = problem_from_record(stored_template, json.loads(json.dumps(problem_record(problem))))
        assert write_up(restored) == write_up(problem)
        answers = {part["name"]: part["answer"]["text"] for part in problem_json(problem)["parts"]}
        assert grade(restored, answers).score == problem.points


@every_template
def test_every_wrong_option_earns_nothing_and_has_its_reason(template_id):
    for problem in draws(find_template(template_id), 4):
        for part, question in zip(problem.parts, write_up(problem).questions, strict=True):
            for choice in question.choices if part.kind == "choice" else ():
                mark = grade(problem, {part.name: choice.letter}).parts[part.name]
                assert (mark.verdict == "correct") == choice.right
                assert choice.right or choice.why or part.spec.reads, prose_text(choice.text)


@every_template
def test_absurd_answers_are_marked_without_a_failure(template_id):
    rng = random.Random(template_id)
    numbers = ["0", "-1", "1e-99", "1e-60", "1e60", "1e99", "7"]
    pieces = [*"ABCEIL()^*/-.,<> 029π²√=", "not ", "Step ", "kN", "ln", "\\frac{", "\0"]
    for multiple_choice in (False, True):
        problem = draw(find_template(template_id), 5, multiple_choice=multiple_choice)
        for _ in range(40):
            texts = [*numbers, *("".join(rng.choices(pieces, k=rng.randint(1, 8))) for _ in range(4))]
            result = grade(
                problem, {part.name: rng.choice([part.key_text, *texts]) for part in problem.parts}
            )
            assert 0 <= result.score <= problem.points
            assert all(mark.feedback for mark in result.parts.values())


def test_find_the_error_is_made_from_any_template_with_steps():
    made = 0
    for template in list_templates():
        chains = [template.solution.upstream[p.target] for p in template.parts if p.kind == "numeric"]
        steps = max((len(chain & template.solution.step.keys()) for chain in chains), default=0)
        if steps >= 2 and not template.symbols and not template.finds_error:
            for problem in draws(find_template(f"find-error:{template.id}"), 3):
                shown, (which, value) = write_up(problem).shown_work, problem.parts
                assert shown[-1].value.value != pytest.approx(value.key, rel=0.04)
                for step in (each for each in shown[: which.right[0]] if each.sides or not each.lines):
                    assert getattr(step.value, "value", step.value) == problem.values[step.name]
                assert grade(problem, {p.name: p.key_text for p in problem.parts}).score == problem.points
            made += 1
    assert made >= 30


@pytest.mark.parametrize(("seed", "units"), [(79, "us"), (183, "si"), (398, "us")])
def test_rounding_to_a_stock_size_takes_no_mistake_to_the_key(seed, units):
    problem = draw(find_template("size-stock"), seed, units)
    tally = Tally(mistaken(problem, list(problem.parts)))
    assert tally["mistake passed", False] > tally["mistake passed", True] == 0


def test_a_simulated_class_is_marked_fairly():
    total = sum((simulate(template_id, 2) for template_id in IDS), Tally())
    assert share(total, "honest") < 0.001
    assert share(total, "mistake passed") == 0
    assert share(total, "mistake named") >= 0.99
    assert 0 < share(total, "guess") < 0.1
    assert share(total, "followed") >= 0.99


def test_simulated_diagrams_are_marked_fairly():
    total = sum((simulate_diagrams(template, 1) for template in with_diagrams()), Tally())
    assert share(total, "honest") == 0
    assert share(total, "mistake passed") < 0.01
    assert share(total, "mistake named") > 0.95
    assert share(total, "followed") == 1
    assert share(total, "guess") < 0.03
