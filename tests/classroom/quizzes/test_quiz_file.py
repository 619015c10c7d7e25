from datetime import UTC, datetime
from fractions import Fraction

import pytest

from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.classroom.quizzes.quiz_record import quiz_from_record, quiz_record
from pcrit.errors import PcritError
from tests.classroom.samples import EXAMPLES, quiz_of

ONE = '[[problem]]\ntemplate = "euler-load"\n'
FULL = """
title = "Week 5"
instructions = "Take $E$ as given."
units = "US"
paper = "Letter"
versions = 2
formula_sheet = true
base_url = "https://quiz.example.edu/"
deadline = 2027-03-05T17:00:00+01:00

[marking]
tolerance = "1%"
require_units = true
decimal = "comma"
follow_through_credit = "50%"
mistake_credit = 0.25

[[problem]]
template = "euler-load"
points = { a = 1, P_cr = 2.5, c = 0 }
tolerance = { b = "0.5 kip" }

[[problem]]
template = "weak-axis"
points = 6
units = "si"
multiple_choice = true
"""


@pytest.mark.parametrize("stored", [False, True])
def test_every_setting_arrives_and_survives_the_key(tmp_path, stored):
    quiz = quiz_of(tmp_path, FULL)
    quiz = quiz_from_record(quiz_record(quiz)) if stored else quiz
    settings, (first, second) = quiz.settings, quiz.problems
    assert (settings.title, settings.paper, settings.versions) == ("Week 5", "letter", 2)
    assert (settings.formula_sheet, settings.base_url) == (True, "https://quiz.example.edu")
    assert settings.deadline == datetime(2027, 3, 5, 16, tzinfo=UTC)
    assert [part.points for part in first.parts] == [1, 2.5, 0]
    assert quiz.points == 9.5
    assert (first.units, second.units) == ("us", "si")
    assert {part.kind for part in second.parts} == {"choice"}
    rules = first.rules
    assert (rules.tolerance.amount, rules.require_units, rules.decimal) == (0.01, True, "comma")
    assert (rules.follow_through_credit, rules.mistake_credit) == (Fraction(1, 2), Fraction(1, 4))
    assert rules.part_tolerances["P_cr"].amount == pytest.approx(2224.11)


def test_picks_fit_their_skill_and_level_and_never_repeat(tmp_path):
    text = ONE + '[[problem]]\npick = 2\nskill = "euler"\n[[problem]]\npick = 1\nlevel = 2\n'
    seen = set()
    for seed in range(5):
        templates = [problem.template for problem in quiz_of(tmp_path, text, seed).problems]
        assert len({template.id for template in templates}) == 4
        assert all("euler" in template.skills for template in templates[1:3])
        assert templates[3].level == 2
        seen.add(tuple(template.id for template in templates))
    assert len(seen) > 1


def test_the_seed_is_the_options_then_the_files_then_a_long_secret(tmp_path):
    assert quiz_of(tmp_path, f"seed = 5\n{ONE}", 0).seed == 0
    assert quiz_of(tmp_path, f"seed = 5\n{ONE}", None).seed == 5
    first, second = (quiz_of(tmp_path, ONE, None).seed for _ in range(2))
    assert first != second
    assert first > 2**127


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('title = "x"', "has no problems"),
        (f'titel = "x"\n{ONE}', "Did you mean 'title'"),
        (f'{ONE}title = "x"', "belongs at the top"),
        (f'tolerance = "1%"\n{ONE}', r"belongs under \[marking\]"),
        (f"title = “x”\n{ONE}", "straight quotes"),
        (f'paper = "a5"\n{ONE}', "paper: it should be 'a4' or 'letter'"),
        (f"versions = 0\n{ONE}", "versions"),
        (f'deadline = "Friday"\n{ONE}', "deadline: write a date"),
        (f'base_url = "javascript:x"\n{ONE}', "base_url: write an address"),
        ('problems = ["euler-lod"]', "problem 1: .*Did you mean 'euler-load'"),
        (f"{ONE}points = -1", "problem 1, points"),
        (f"{ONE}points = {{ z = 1 }}", "has no part 'z'"),
        (f'{ONE}[marking]\ntolerance = "0.05"', "marking, tolerance.*has no unit"),
        (f'{ONE}tolerance = "5"', "problem 1.*has no unit"),
        ('[[problems]]\ntemplate = "euler-load"', "with no s"),
        (f"{ONE}tolerance = 0.02", "in quotes"),
        (f'{ONE}tolerance = {{ b = "1 mm" }}', "does not suit part b"),
        (f'{ONE}tolerance = "1 s"', "problem 1.*'1 s'"),
        (f'{ONE}set = {{ d = "3 kN" }}', "problem 1: .*d"),
        (f"{ONE}pick = 2", "either 'template', or 'pick'"),
        ('[[problem]]\npick = 1\nskill = "eular"', "Did you mean 'euler'"),
        ('[[problem]]\npick = 199\nskill = "euler"', "only .* templates fit"),
    ],
)
def test_faults_name_the_file_the_place_and_the_fix(tmp_path, text, message):
    with pytest.raises(PcritError, match=rf"quiz\.toml.*{message}"):
        quiz_of(tmp_path, text)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_the_examples_load(path):
    assert choose_quiz(load_quiz_file(path)).points > 0


def test_latex_in_double_quotes_keeps_its_backslashes(tmp_path):
    quiz = quiz_of(tmp_path, 'problems = ["euler-load"]\ninstructions = "Take $\\nu$ and $\\theta$."')
    assert quiz.settings.instructions == r"Take $\nu$ and $\theta$."
