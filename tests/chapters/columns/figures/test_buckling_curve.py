import math
from xml.etree import ElementTree

import pytest

from pcrit.chapters.columns.figures.strength import Strength
from pcrit.figures.figure import draw_figure
from pcrit.figures.graph import HEIGHT, WIDTH, Axis
from pcrit.figures.sketch import BLUE, RED
from tests.chapters.columns.figures.samples import CURVES, STEEL, figure, outlines

E, YIELD = 200e9, 250e6
LIMIT = math.pi * math.sqrt(E / YIELD)


def curve(**values):
    return draw_figure(figure("buckling-curve", **{**STEEL, **values}), solved=True)


def mark_of(drawing):
    (dot,) = (
        each
        for each in ElementTree.fromstring(drawing.svg).iter()
        if each.get("r") and each.get("fill") == RED
    )
    return float(dot.get("cx")), float(dot.get("cy"))


@pytest.mark.parametrize(
    ("strength", "slenderness", "stress"),
    [
        (Strength("euler", E), 200, 49.35e6),
        (Strength("johnson", E, YIELD), 60, 221.5e6),
        (Strength("johnson", E, YIELD), 150, 87.73e6),
        (Strength("rankine", E, 320e6, a_R=1 / 7500), 50, 240e6),
        (Strength("aisc360", E, YIELD), LIMIT, 0.658 * YIELD),
        (Strength("aisc360", E, YIELD), 2 * LIMIT, 0.877 * YIELD / 4),
        # The European curves' tabulated reduction factors at a relative slenderness of 1.
        (Strength("ec3", E, YIELD, curve="a"), LIMIT, 0.6656 * YIELD),
        (Strength("is800", E, YIELD, curve="c"), LIMIT, 0.5399 * YIELD),
        # A stub has no amplification: σ(1 + ec/r²) = σ_y.
        (Strength("secant", E, YIELD, e_ratio=0.25), 0.5, 200e6),
    ],
)
def test_each_curve_passes_through_a_known_point(strength, slenderness, stress):
    assert strength.stress(slenderness) == pytest.approx(stress, rel=5e-4)


def test_the_column_is_marked_to_scale_and_on_the_curve():
    drawing = curve(slenderness="60", sigma_cr="221.5 MPa")
    x, y = mark_of(drawing)
    assert (200 * x / WIDTH, -300 * y / HEIGHT) == pytest.approx((60, 221.5), abs=0.05)
    (parabola, _) = outlines(drawing, stroke=BLUE)
    for across, up in parabola:
        slenderness = 200 * across / WIDTH
        assert -300 * up / HEIGHT == pytest.approx(250 * (1 - (slenderness / 125.66) ** 2 / 2), abs=0.3)


@pytest.mark.parametrize("values", [{}, {"sigma_cr": "4935 MPa"}])
def test_a_stub_is_marked_at_yield_and_not_far_up_eulers_curve(values):
    drawing = curve(slenderness="20", method="euler", **values)
    assert -300 * mark_of(drawing)[1] / HEIGHT == pytest.approx(250, abs=0.05)
    assert "4935" not in drawing.description


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ("johnson", "Johnson; Euler; Yield, σ_y = 250 MPa; Transition, λ_t = 126. Regions"),
        ("euler", "Euler; Johnson; Yield, σ_y = 250 MPa; Euler’s limit, λ_c = 88.9. Regions"),
        ("aisc360", "Transition, λ_t = 133"),  # 4.71 √(E/σ_y)
    ],
)
def test_the_key_names_the_curves_and_the_transition(method, words):
    assert words in curve(slenderness="100", method=method).description


def test_stress_is_plotted_in_the_units_of_the_problem():
    drawing = curve(E="29000 ksi", sigma_y="50 ksi", slenderness="100", sigma_cr="30 ksi")
    assert -60 * mark_of(drawing)[1] / HEIGHT == pytest.approx(30, abs=0.01)


def test_a_paper_never_has_the_curve():
    assert [draw_figure(each, solved=False) for each in CURVES] == [None] * len(CURVES)


@pytest.mark.parametrize(
    ("least", "step", "steps"), [(195.5, 50, 4), (700, 100, 7), (701, 200, 4), (0.033, 0.005, 7)]
)
def test_an_axis_takes_the_finest_round_step_that_needs_at_most_seven(least, step, steps):
    assert Axis.reaching(least)[:2] == pytest.approx((step, steps))
