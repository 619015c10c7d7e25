"""The wrong answers in tests/cases were written apart from the code, which was then tuned on them."""

from collections import Counter

import pytest

from benchmarks.outside_mistakes import DEVELOPMENT_SET, cases, guessed, outcome, share_named


@pytest.fixture(scope="module")
def found():
    return list(cases(DEVELOPMENT_SET))


def test_nine_in_ten_are_given_a_cause(found):
    assert len(found) > 100
    assert share_named(Counter(outcome(case.mark()) for case in found)) >= 0.9


def test_under_one_guess_in_ten_is(found):
    assert 0 < share_named(guessed(found[::2], 100, 6)) < 0.1
