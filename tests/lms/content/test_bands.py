"""A bank's ranges agree with pcrit's own marking."""

import pytest

from pcrit.grading.grader import is_right
from pcrit.grading.judge import Judge
from tests.lms.readers import words
from tests.lms.samples import TARGETS, exported

# 20 kN pulls and 70 kN pushes, so N is 50 kN of compression. The shear is exactly nothing.
BAR = """
title = "Bar"
statement = "A bar is pulled by {{ a }} and pushed by {{ b }}."
given = { a = "20 kN", b = "70 kN" }
formula.N = { expr = "a - b", unit = "kN", positive = "tension" }
formula.V = { expr = "(a + b)*cos(pi/2)", unit = "kN" }
ask = { N = "Find its force.", V = "Find its shear." }
"""


@pytest.mark.parametrize("target", TARGETS)
def test_a_signed_part_states_its_convention_and_a_zero_is_zero(target, tmp_path):
    bank = exported(tmp_path, target, 'problems = ["own.toml"]', template=BAR)
    asked, force, shear = words(bank.questions[0].html), bank.boxes["a"], bank.boxes["b"]
    assert "Take tension as positive." in asked
    assert "by the number's sign" in asked
    assert [force.mark(typed)[0] for typed in (-50, 50)] == [1, 0]
    assert target == "canvas" or "Take tension as positive." in force.mark(50)[1]
    assert [shear.mark(typed)[0] for typed in (0, 0.01)] == [1, 0]


@pytest.mark.parametrize("target", TARGETS)
def test_another_courses_k_reaches_no_further_than_in_pcrit(target, tmp_path):
    """Near a design K's key, two mistakes at once may land inside the tolerance."""
    refused = 0
    for question, slot, problem in exported(tmp_path, target, 'problems = ["size-tube-wall"]', variants=2):
        judge = Judge(problem, slot.rules)
        for part in (p for p in problem.parts if p.kind == "numeric" and p.letter in question.boxes):
            for key, _, _ in judge.right_ranges(part):
                for typed in (key / part.unit.scale * share for share in (0.983, 0.995, 1.005, 1.017)):
                    right = is_right(problem, part, f"{typed:.9e}", slot.rules)
                    assert question.boxes[part.letter].mark(typed)[0] == right, (part, typed)
                    refused += not right
    assert refused
