"""The reader was tuned on these model-labelled cases, so they guard against a fall, and prove no more."""

import pytest

from benchmarks.working_reader import figures, outcomes
from tests.samples import TOP


@pytest.mark.parametrize("name", ["workings-dev.jsonl", "workings-dev-2.jsonl"])
def test_the_first_wrong_line_is_found_and_right_lines_are_left_alone(name):
    found = outcomes(TOP / "tests/cases" / name)
    shares = {name: count / total for name, (count, total) in figures(found).items()}
    assert len(found) > 100
    assert shares["First wrong line found"] >= 0.9
    assert shares["Right lines blamed"] < 0.01
    assert shares["Right lines confirmed"] > 0.8
