import pcrit
from pcrit.authoring.examples import example_findings
from pcrit.authoring.trials import trial_findings
from pcrit.documents.images import picture_of
from pcrit.problems.write_up.builder import write_up
from tests.samples import pinned, template_of
from tests.templates.samples import BEAM, PROPPED, verdicts


def test_an_authors_picture_is_labelled_with_the_drawn_values():
    narrow, wide = (
        picture_of(write_up(pinned("shaft-key", b=b)).figures[0], False).svg for b in ("14 mm", "16 mm")
    )
    assert narrow != wide
    assert "{{" not in narrow


def test_an_example_in_powers_of_ten_holds_to_its_own_last_digit():
    for expected, errors in (("1.000e4 N", 0), ("1.001e4 N", 1)):
        text = f'{PROPPED.replace("40 kN", "40.01 kN")}[[example]]\nexpect = {{ F_1 = "{expected}" }}'
        assert len(list(example_findings(template_of(text)))) == errors


def test_lint_wants_a_convention_for_a_negative_key():
    warned = {f.key for f in trial_findings(template_of(BEAM), "si", 1) if "convention" in f.message}
    assert warned == {"ask.A_x"}
    signed = BEAM.replace('A_x = { unit = "kN"', 'A_x = { unit = "kN", positive = "right"')
    assert not [f for f in trial_findings(template_of(signed), "si", 1) if "convention" in f.message]


def test_a_step_or_a_mistake_may_set_an_input_to_zero():
    text = """
version = 2
chapter = "stress-states"
title = "No shear"
statement = "{{ sigma_xx }} and {{ sigma_yy }} at {{ theta }}."
given = { sigma_xx = "100 MPa", sigma_yy = "20 MPa", theta = "30 deg" }
[[steps]]
use = "plane_normal_stress"
with = { tau_xy = 0 }
mistake = [{ id = "one-stress", gives = "sigma_yy = 0", summary = "left one out" }]
[ask]
sigma_n = { prompt = "Find it.", positive = "Tension" }
"""
    problem = pcrit.draw(template_of(text))
    assert problem.part("sigma_n").key_text == "80 MPa"
    assert verdicts(problem, sigma_n="75") == [("incorrect", "one-stress")]
