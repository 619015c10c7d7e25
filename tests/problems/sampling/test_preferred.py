from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import count

import pytest

from pcrit.chapters.columns import CHAPTER
from pcrit.classroom.papers.student_paper import draw_problems
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.problems.json_output import problem_json
from pcrit.problems.sampling.preferred import preferred
from pcrit.problems.sampling.sampler import draw
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake
from pcrit.templates.building import step_table
from pcrit.templates.catalogue import find_template
from tests.samples import template_of


def picked(template, times=40):
    return [preferred(partial(draw, template), count(1000 * n)) for n in range(times)]


def slenderness(problem):
    """A solid round bar has r = d/4."""
    values = problem.values
    return max(values["K"], values.get("K_2", 0)) * values["L"] / (values["d"] / 4)


@pytest.mark.parametrize("name", ["euler-load", "end-change"])
def test_a_picked_seed_gives_a_column_that_codes_allow(name):
    template = find_template(name)
    assert max(slenderness(draw(template, seed)) for seed in range(40)) > 300
    assert max(map(slenderness, picked(template))) <= 200.001


@pytest.mark.parametrize(
    ("name", "part"),
    [("euler-given-section", "elastic"), ("end-scaling", "out_of_reach"), ("end-comparison", "out_of_reach")],
)
def test_no_answer_to_a_choice_is_nearly_always_right(name, part):
    keys = Counter(problem.part(part).key_text for problem in picked(find_template(name)))
    assert max(keys.values()) <= 28


def test_only_a_secret_seed_passes_over_draws():
    def most(seed):
        quiz = choose_quiz(load_quiz_file(None, ["euler-load"]), seed)
        return max(slenderness(draw_problems(quiz, str(student))[0]) for student in range(30))

    assert most(None) <= 200.001 < min(most(1), most(2**128 + 1))


def test_a_new_mistake_moves_no_draw_but_is_passed_over(monkeypatch):
    """This one lands on the key wherever the length is near 2 m."""
    old, formula = find_template("euler-load"), CHAPTER.theory.formulas["effective_length"]
    slip = made(Mistake("new", "slipped", ""), "L_e = K*(L + 0.5*(L - 2.01 m))")
    monkeypatch.setitem(
        CHAPTER.theory.formulas, formula.id, replace(formula, mistakes=(*formula.mistakes, slip))
    )
    monkeypatch.setattr(step_table, "_released", step_table._released.__wrapped__)
    new = template_of(old.source.text, old.id)
    assert "new" in new.mistakes
    before, after = (
        [problem_json(draw(t, seed, multiple_choice=True)) for seed in range(60)] for t in (old, new)
    )
    assert before == after
    assert any(problem["given"]["L"]["value"] == 2 for problem in after)
    assert all(problem.values["L"] != 2 for problem in picked(new, 60))
