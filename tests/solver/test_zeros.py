import math

import pytest

from pcrit.grading.grader import grade
from pcrit.problems.sampling.sampler import draw
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import compile_expression
from tests.samples import template_of


def value(text):
    return compile_expression(parse(text))({})


@pytest.mark.parametrize(
    "text",
    [
        "0.1 + 0.2 - 0.3",
        "1000.1 - 1000 - 0.1",
        "cos(90 deg)",
        "sin(3*pi)",
        "tan(180 deg)",
        "sin(30 deg) - cos(60 deg)",
        "sqrt(2)^2 - 2",
        "sqrt(0.3 - 0.1*3)",
        "ln(0.1*3/0.3)",
        "acos(0.1*3/0.3)",
        "12 in - 1 ft",
        "solve(x, x^2 == 2, 0, 9) - sqrt(2)",
    ],
)
def test_what_cancels_is_exactly_zero(text):
    assert value(text) == 0


@pytest.mark.parametrize(
    ("text", "small"), [("1 + 1e-8 - 1", 1e-8), ("sin(1e-14)", 1e-14), ("3e-20 - 1e-20", 2e-20)]
)
def test_what_is_only_small_is_kept(text, small):
    assert value(text) == pytest.approx(small, rel=1e-6, abs=0)


BEAM = """
    title = "Moment at a pin"
    statement = "{{ L }}, {{ a }} and {{ w }}"
    given = { L = "27 ft", a = "11 ft", w = "0.5 to 5 kip/ft by 0.25" }
    formula.R = { expr = "w*a - w*a^2/(2*L)", unit = "kip" }
    formula.M = { expr = "-(R*L - w*a*(L - a/2))", unit = "kip*ft" }
    ask.M = "Find the moment at the far support."
"""


@pytest.mark.parametrize("seed", range(12))
def test_a_zero_key_is_printed_and_marked_as_zero(seed):
    problem = draw(template_of(BEAM), seed)
    assert (math.copysign(1, problem.part("M").key), problem.part("M").key_text) == (1, "0 kip·ft")
    assert [grade(problem, {"M": text}).score for text in ("0", "-0.00 kN m", "0.1")] == [1, 1, 0]
    options = draw(template_of(BEAM), seed, multiple_choice=True).part("M").options
    assert all(len(option.text) <= len("−3 kip·ft") for option in options)
