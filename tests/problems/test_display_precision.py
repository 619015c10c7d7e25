import re

import pytest

import pcrit
from pcrit.notation.to_text import to_text
from pcrit.problems.write_up.builder import working_of
from pcrit.templates.catalogue import find_template
from tests.samples import template_of
from tests.templates.samples import steps

CHAIN = """
title = "A chain"
statement = "Take {{ a }} and {{ b }}."
given = { a = %s, b = %s }
formula.x = { expr = "sqrt(a)" }
formula.y = { expr = "%s" }
ask = { y = "Find it." }
"""


def shown(a, b, expr):
    return steps(pcrit.draw(template_of(CHAIN % (a, b, expr))))


@pytest.mark.parametrize(
    "template_id",
    ["tee-strut", "perry-robertson", "aisc-column", "end-comparison", "line-shaft", "delta-rosette"],
)
def test_no_value_has_needless_figures(template_id):
    for seed in range(8):
        working = working_of(pcrit.draw(find_template(template_id), seed, ("si", "us")[seed % 2]))
        text = " ".join(to_text(equation) for step in working.steps for equation in step.equations)
        assert max(len(n.replace(".", "").lstrip("0")) for n in re.findall(r"\d+\.\d+", text)) <= 5


def test_four_figures_are_enough_for_a_product():
    assert shown(2, 7, "x*b")["y"].endswith("1.414 × 7 = 9.899")


def test_terms_that_nearly_cancel_keep_the_figures_that_the_result_needs():
    assert shown(2, 1.41, "x - b")["y"].endswith("1.41421 − 1.41 = 0.004214")


def test_a_step_never_seems_to_round_to_another_answer():
    """√3850 is 62.048, which is 62.05 to four figures and 62.0 to three."""
    assert shown(2, 3850, "sqrt(b)")["y"].endswith("= 62.0")


def test_a_value_that_is_only_picked_is_printed_as_it_stood():
    column = steps(pcrit.draw(find_template("brace-gain"), 3, "si"))
    assert column["I_y"].endswith("865 192 mm⁴")
    assert column["I"].endswith("= 865 192 mm⁴")
