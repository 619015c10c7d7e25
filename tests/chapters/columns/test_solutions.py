"""What the solutions teach: the method is on the page, and the figures say nothing false."""

import pytest

import pcrit
from pcrit.chapters.columns import CHAPTER
from pcrit.figures.figure import draw_figure
from pcrit.problems.write_up.builder import write_up
from tests.practice.samples import hinted_steps
from tests.samples import pinned, template_of
from tests.templates.samples import steps

TEE = {"b": "100 mm", "h": "50 mm", "t_f": "10 mm", "t_w": "8 mm"}
CRANE = {
    "section": "HEB 200",
    "L": "8 m",
    "P": "400 kN",
    "e": "50 mm",
    "material": "steel",
    "ends": "pinned-pinned",
}


def described(problem):
    return [draw_figure(figure, True).description for figure in write_up(problem).figures]


def test_the_secant_load_is_found_by_trials_which_a_hint_keeps_back():
    problem = pinned("secant-safety-factor", **CRANE)
    text = steps(problem)["P_yield"]
    assert "First trial: (800 000 N" in text
    assert "Interpolate: P_yield ≈ 800 kN + 10 kN × (250 − " in text
    assert next(hint for hint in hinted_steps(problem) if hint.name == "P_yield").equations[1:] == ()


def test_rankines_quadratic_is_shown_with_its_numbers():
    """A₀ = 2273 mm², so p = 4A₀/(0.36π) and q = 16 × 2000² p/(1600 × 1.64)."""
    given = {"L": "4 m", "P": "250 kN", "FS": "5", "bore_ratio": "0.8", "ends": "fixed-fixed"}
    assert "D⁴ − 8038 mm² × D² − 196.1 × 10⁶ mm⁴ = 0" in steps(pinned("size-by-rankine", **given))["D"]


@pytest.mark.parametrize(
    ("case", "condition"),
    [
        ("pinned-pinned", "sin kL = 0"),
        ("fixed-free", "cos kL = 0"),
        ("fixed-fixed", "cos kL = 1"),
        ("fixed-pinned", "tan kL = kL"),
    ],
)
def test_the_differential_equation_is_solved(case, condition):
    text = steps(pinned("differential-equation", case=case))["root"]
    assert text.index("y = A sin kx + B cos kx") < text.index("y(0) = 0") < text.index(condition)


def test_perrys_quadratic_is_solved_for_the_stress_itself():
    problem = pinned("perry-robertson", d="80 mm", L="2 m", material="steel", ends="pinned-pinned")
    shown = steps(problem)
    assert shown.keys().isdisjoint({"lambda_bar", "Phi", "chi"})
    assert "σ_m − √(σ_m² − σ_y σ_E)" in shown["sigma_cr"]
    assert shown["sigma_cr"].endswith("131.6 MPa")
    assert "perry_middle" in [hint.name for hint in hinted_steps(problem)]


def test_the_centroid_of_a_tee_is_found_by_moments_of_area():
    text = steps(pinned("tee-strut", **TEE))["y_bar"]
    assert "ΣAy" in text
    assert text.endswith("(1000 mm² × 5 mm + 320 mm² × 30 mm) / (1000 mm² + 320 mm²) = 11.06 mm")


def test_a_textbook_form_is_not_shown_where_it_would_give_another_value():
    text = (CHAPTER.templates / "tee-strut.toml").read_text("utf-8").replace('    "tee_web_middle",\n', "")
    for changed in (text, text.replace("[given]", '[given]\nweb_middle = "1 mm"')):
        shown = steps(pcrit.draw(template_of(changed), 0, "si", TEE))["y_bar"]
        assert "ΣAy" not in shown
        assert shown.endswith("11.06 mm")


@pytest.mark.parametrize("template_id", ["bracket-strut", "truss-safe-load", "rigid-bar-on-spring"])
def test_statics_is_written_from_a_free_body(template_id):
    problem = pinned(template_id)
    (body,) = (figure for figure in write_up(problem).figures if figure.leads)
    assert "free body" in draw_figure(body, True).description
    assert draw_figure(body, False) is None
    assert any("Σ" in text for text in steps(problem).values())


@pytest.mark.parametrize(("mode", "guides"), [("2", "1 guide"), ("4", "3 guides")])
def test_a_higher_mode_has_its_guides_and_no_factor(mode, guides):
    column = described(pinned("higher-modes", mode=mode))[0]
    assert guides in column
    assert f"Mode {mode}" in column
    assert "K =" not in column


@pytest.mark.parametrize(
    ("template_id", "names"),
    [
        ("two-axes-ends", {"ends_x", "ends_y"}),
        ("size-rectangle", {"ends_x", "ends_y"}),
        ("higher-modes", {"ends"}),
    ],
)
def test_the_given_lists_every_support(template_id, names):
    assert names <= {row.name for row in write_up(pinned(template_id)).given}


@pytest.mark.parametrize("template_id", ["euler-limit", "when-euler-fails", "failure-stress", "johnson-load"])
def test_the_two_limits_are_reconciled(template_id):
    solution = pcrit.problem_json(pinned(template_id))
    text = " ".join([solution["explanation"], *(step["sentence"] for step in solution["steps"])])
    assert "proportional limit" in text
    assert "√2 times" in text
