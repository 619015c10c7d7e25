"""The reader was tuned on these model-labelled cases, so they guard against a fall, and prove no more."""

from benchmarks.working_reader import figures, outcomes
from tests.samples import TOP


def test_the_first_wrong_line_is_found_and_right_lines_are_left_alone():
    found = outcomes(TOP / "tests/cases/workings-dev.jsonl")
    shares = {name: count / total for name, (count, total) in figures(found).items()}
    assert len(found) > 100
    assert shares["First wrong line found"] >= 0.9
    assert shares["Right lines blamed"] < 0.01
    assert shares["Right lines confirmed"] > 0.8
