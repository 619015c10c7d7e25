"""Slips worked out apart from pcrit, and carried through as a student would."""

import pytest

import pcrit

TWO_LOADS = "p=2 L_1=2m L_2=3m L_3=1m P_B=40kN P_C=25kN I=100e6mm^4"


def marks(template, givens, answers):
    pinned, typed = (dict(pair.split("=") for pair in text.split()) for text in (givens, answers))
    found = pcrit.grade(pcrit.draw(pcrit.load_template(template), 0, "si", pinned), typed).parts
    return [found[name] for name in typed]


@pytest.mark.parametrize(
    ("template", "givens", "answers"),
    [
        # EIv = 30.83 × 2³/6 + 2 C_1, with C_1 = −0.005 × 20 000.
        ("macaulay-point-loads", TWO_LOADS, "theta_A=-0.005 deflection=-7.94"),
        # The hinge carries 20 − 12 kN, at 2 m from the wall, beside wL²/2 = 8 kN·m.
        ("beam-with-a-hinge", "k=1 L_1=2m L_2=2m L_3=3m P_C=20kN w_AB=4kN/m", "R_2=12 M_A=-24"),
        # x from the free end, integrated twice.
        (
            "cantilever-by-integration",
            "load=w m=2",
            "M_1=-wx^2 slope=-wx^3/(3EI) v=-wx^4/(12EI) tip=-wL^4/(12EI)",
        ),
        # The web taken as deep as the whole tee, in both answers.
        ("tee-section-properties", "b=120mm h=160mm t_f=20mm t_w=15mm", "y_bar=125 I_x=1.492e7"),
        # σ = S_req σ_allow/S, for the W310×28.3 that the student's own modulus picks.
        (
            "choose-a-rolled-beam",
            "left=pin L_1=2m L_2=3m P_B=40kN w_AC=10kN/m sigma_allow=150MPa",
            "S_req=3e5 pick=C sigma_max=128.9",
        ),
    ],
)
def test_one_slip_is_followed_through(template, givens, answers):
    first, *later = marks(template, givens, answers)
    assert first.verdict == "incorrect"
    assert {mark.verdict for mark in later} == {"follow-through"}


@pytest.mark.parametrize(
    ("template", "givens", "answers", "mistake"),
    [
        ("fixed-ended-beam", "load=point L_1=4m L_2=2m P_B=60kN", "R_1=20", "fixing-ignored"),
        (
            "overhang-reactions",
            "side=right k=2 L_1=2m L_2=4m L_3=2m P_D=30kN w_BD=6kN/m",
            "R_2=30",
            "overhang-left-out",
        ),
        (
            "triangular-load-reactions",
            "load=rise k=1 L_1=6m L_2=3m P_B=9kN rise_AB=12kN/m",
            "R_2=14",
            "wrong-third",
        ),
        (
            "greatest-moment",
            "k=1 r=4 L_1=6m L_2=2m L_3=2m w_AB=10kN/m P_C=10kN",
            "M_max=84",
            "peak-not-sought",
        ),
    ],
)
def test_a_slip_is_named(template, givens, answers, mistake):
    assert mistake in marks(template, givens, answers)[0].mistakes


@pytest.mark.parametrize("typed", ["12.96 coils", "13.0 turns"])
def test_a_count_of_coils_may_name_them(typed):
    pinned = {"P": "1000 N", "delta": "40 mm", "index": 6, "tau_allow": "450 MPa", "G": "80 GPa"}
    problem = pcrit.draw(pcrit.load_template("spring-design"), 0, "si", pinned)
    assert pcrit.grade(problem, {"n_a": typed}).parts["n_a"].verdict == "correct"
