import pytest

from pcrit.errors import PcritError
from pcrit.lms.bank import draw_bank
from tests.classroom.samples import quiz_of
from tests.lms.samples import STRUT

DRAWN = 'problems = ["euler-load", "euler-load"]'


def test_variants_and_their_codes_all_differ(tmp_path):
    bank = draw_bank(quiz_of(tmp_path, DRAWN), 60)
    assert len({variant.code for variant in bank.variants}) == 120
    assert len({str(variant.record["given"]) for variant in bank.variants[:60]}) == 60
    assert not bank.notes


def test_asking_for_more_keeps_the_first_variants(tmp_path):
    quiz = quiz_of(tmp_path, DRAWN)
    assert draw_bank(quiz, 9).variants[:3] == draw_bank(quiz, 3).variants[:3]


def test_a_problem_with_few_draws_repeats_them_and_says_so(tmp_path):
    bank = draw_bank(quiz_of(tmp_path, STRUT + 'units = "si"'), 5)
    assert len({variant.code for variant in bank.variants}) == 5
    assert "different variant" in bank.notes[0]


def test_a_tolerance_that_lets_a_mistake_pass_is_reported(tmp_path):
    bank = draw_bank(quiz_of(tmp_path, STRUT + 'tolerance = { b = "80%" }'), 1)
    assert "lands within the tolerance of part (b)" in bank.notes[0]


def test_a_huge_bank_is_refused_before_any_is_drawn(tmp_path):
    with pytest.raises(PcritError, match="over the limit of 20,000"):
        draw_bank(quiz_of(tmp_path, DRAWN), 10**9)
