"""Slips worked out apart from pcrit, and carried through as a student would."""

import pytest

from pcrit.grading.grader import grade
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template

PINNED_STEEL = "ends=pinned-pinned material=steel"
LINK = "b=20mm h=30mm L=1.2m material=steel ends_x=pinned-pinned"


def last_mark(template_id, givens, answers):
    pinned, typed = (dict(pair.split("=") for pair in text.split()) for text in (givens, answers))
    return grade(draw(find_template(template_id), 0, "si", pinned), typed).parts[list(typed)[-1]]


@pytest.mark.parametrize(
    ("template_id", "givens", "answers", "mistake"),
    [
        ("euler-square", "a=40mm", "I=853000", "axis-at-edge"),
        ("tube-column", "D=48.3mm t=4mm", "I=2.20e6", "radius-for-diameter"),
        ("tube-column", "D=48.3mm t=4mm", "I=201", "difference-first"),
        ("i-section-column", "b=150mm h=240mm t_f=12mm t_w=8mm", "I_y=16.0e6", "spaces-as-one-hole"),
        ("tee-strut", "b=100mm h=100mm t_f=10mm t_w=10mm", "y_bar=71.3", "centroid-from-other-face"),
        ("truss-safe-load", "span=4m rise=1.5m", "L=4.27", "whole-span"),
        ("two-axes-ends", LINK, "P_cr_x=27.4", "axes-crossed"),
        ("two-axes-braced", "r_x=65.8mm L=9m braces_y=2", "slenderness_x=45.6", "braced-both-ways"),
        ("perry-robertson", f"d=80mm L=2m {PINNED_STEEL}", "sigma_cr=375", "upper-root"),
        ("differential-equation", "case=fixed-pinned", "root=3pi/2", "asymptote-for-root"),
        ("solid-against-hollow", "d_s=50mm bore_ratio=0.6", "D=50", "outside-kept"),
        ("ratio-of-diameters", "d=40mm kept=50%", "d_min=31.7", "wrong-power"),
    ],
)
def test_a_slip_is_named(template_id, givens, answers, mistake):
    assert last_mark(template_id, givens, answers).mistake == mistake


@pytest.mark.parametrize(
    ("template_id", "givens", "answers"),
    [
        # Johnson's parabola in terms of the transition, which was taken for Euler's limit.
        ("failure-stress", "material=steel slenderness=70", "lambda_t=88.9 sigma_cr=172.5"),
        # The factor of safety is left out of the estimate, and the next size up is taken.
        ("size-stock", f"P=200kN FS=2.5 L=4m shape=circle {PINNED_STEEL}", "d_min=75.8 d=80"),
        # A slenderness of 50 in place of 100 gives both.
        ("perry-robertson", f"d=80mm L=2m {PINNED_STEEL}", "sigma_E=790 eta=0.15"),
        # The constant from the two loads, of which the first is four times too high.
        (
            "rankine-beside-euler",
            "d=60mm L=1.5m E=200GPa sigma_c=320MPa ends=pinned-pinned",
            "P_c=3619 P_E=558 a_R=0.000649",
        ),
    ],
)
def test_a_slip_is_followed_through_by_another_route(template_id, givens, answers):
    assert last_mark(template_id, givens, answers).verdict == "follow-through"
