"""Marks for diagrams that were worked by cuts, rightly and wrongly. Each piece of three is worth 2 points."""

import random
import re
from itertools import accumulate, pairwise

import pytest

from pcrit import PcritError, Rules, draw, grade, load_template
from pcrit.problems.sampling.preferred import preferred
from pcrit.templates.building.assembly import build_template
from pcrit.templates.template import Source
from tests.parts.diagrams.beams import GIVENS, MOMENT, SHEAR, beam, marks, template_text

CURVED = "AB: 0 to 24 arch; BC: 24 to -24 arch{}; CD: -24 to 0"


@pytest.mark.parametrize("name", GIVENS)
def test_right_diagrams_earn_everything(name):
    found = marks(name, V=SHEAR[name], M=MOMENT[name])
    assert (found["V"].score, found["M"].score) == (6, 6)


@pytest.mark.parametrize(
    ("name", "part", "text", "score", "mistake"),
    [
        ("couple", "M", "AB: 0 to 24; BC: 24 to 48; CD: 48 to 12", 4, "couple-jump-missed"),
        ("couple", "M", "AB: 0 to 24; BC: 24 to 48; CD: 48 to 0", 4, "couple-jump-missed"),
        ("couple", "M", "AB: 0 to 12; BC: 12 to 36; CD: 36 to 0", 4, "jump-missed"),
        ("couple", "V", "AB: 10; BC: 10; CD: -20", 4, "couple-left-out"),
        ("couple", "V", "AB: 12; BC: 0; CD: -30", 4, "jump-invented"),
        ("couple", "V", "AB: 12; BC: 12 to -18; CD: -18", 4, "slope-for-level"),
        ("couple", "V", "AB: 12; BC: 12; CD: 42", 4, "shear-jump-reversed"),
        ("couple", "V", "AC: 12000; CD: -18000", 4, "wrong-scale"),
        ("couple", "V", "AB: 12; CD: -18", 4, None),
        ("couple", "M", "0; 0; 0", 0, None),
        ("overhang", "M", "AB: 0 to 24; BC: 24 to -24; CD: -24 to 0", 4, "line-for-curve"),
        ("overhang", "M", CURVED.format(""), 5, "peak-missed"),
        ("overhang", "M", CURVED.format(" peak 28 at 4"), 5, "peak-misplaced"),
        ("overhang", "M", CURVED.format(" peak 34.5 at 5"), 5, "peak-at-middle"),
        ("overhang", "M", CURVED.format(" peak 31 at 3.4"), 5, "peak-height"),
        ("overhang", "M", CURVED.format(" peak 28.9"), 5, None),
        ("overhang", "M", MOMENT["overhang"].replace("24 arch;", "24 bowl;"), 5, "curved-wrong-way"),
        ("overhang", "M", MOMENT["overhang"].replace("24 arch;", "24 peak 26 at 1.5;"), 5, "peak-invented"),
        ("overhang", "M", MOMENT["overhang"] + " curve", 5, "curve-for-line"),
        ("overhang", "M", "0 to -24 bowl; -24 to 24 peak -28.9 at 3.4; 24 to 0", 4, "upside-down"),
        # R_A was miscalculated as 18, and never asked for.
        ("overhang", "M", "0 to 26 arch; 26 to -16 peak 32.4 at 3.6; -16 to 0", 4, None),
        ("triangle", "V", "12 to -24", 3, "line-for-curve"),
        ("triangle", "M", "0 to 0 peak -27.7 at 3.46", 3, "upside-down"),
    ],
)
def test_a_mistake_is_named_and_costs_once(name, part, text, score, mistake):
    mark = marks(name, **{part: text})[part]
    assert (mark.verdict, mark.score, mark.mistake) == ("incorrect", score, mistake)
    assert not re.search("[1-9]", mark.feedback), "it gives a number away"


def test_advice_speaks_of_the_diagram_that_was_asked_for():
    assert (
        "where the shear force is not zero"
        in marks("overhang", M=CURVED.format(" peak 28 at 4"))["M"].feedback
    )
    assert "wherever a couple acts" in marks("couple", M="0 to 12; 12 to 36; 36 to 0")["M"].feedback


@pytest.mark.parametrize("at_c", [0, -24], ids=["from the left", "from both ends"])
def test_a_wrong_reaction_is_carried_through_both_diagrams_to_the_greatest_moment(at_c):
    answers = {
        "R_1": "20",
        "V": "20 to 10; 10 to -20; 12",
        "M": f"0 to 30 arch; 30 to {at_c} peak 40 at 4; {at_c} to 0",
        "M_max": "40",
    }
    found = marks("overhang", **answers)
    assert [mark.verdict for mark in found.values()] == ["incorrect", *["follow-through"] * 3]
    assert [found[name].feedback[-4:] for name in ("V", "M", "M_max")] == ["(a).", "(b).", "(c)."]
    # CD of the shear diagram is right, whatever a follow-through is worth.
    assert marks("overhang", Rules(follow_through_credit=0.5), **answers)["V"].score == 4


@pytest.mark.parametrize(
    ("name", "shear", "moment"),
    [
        ("overhang", "17; -23; 12", "0 to 34; 34 to -104; -104 to -80"),
        ("couple", "12; 12 to -18; -18", "0 to 24; 12 to 6 peak 16.8 at 2.8; 6 to -30"),
        ("triangle", "12 to -24", "0 to 0 peak 12 at 2"),
        ("couple", "-12; -12; 18", "0 to -24; -36 to -60; -60 to -24"),
    ],
)
def test_the_moment_follows_the_areas_and_shapes_of_a_wrong_shear(name, shear, moment):
    assert marks(name, M=moment)["M"].verdict == "incorrect"
    assert marks(name, V=shear, M=moment)["M"].verdict == "follow-through"


def test_an_absurd_shear_excuses_no_other_mistake():
    found = marks("couple", V="AC: 12000; CD: -18000", M="0 to 24; 24 to 48; 48 to 12")
    assert (found["M"].score, found["M"].mistake) == (4, "couple-jump-missed")


def test_a_missed_peak_is_not_charged_again():
    assert marks("overhang", M=CURVED.format(""), M_max="24")["M_max"].verdict == "follow-through"
    assert marks("overhang", M=MOMENT["overhang"], M_max="24")["M_max"].verdict == "incorrect"


def test_the_greatest_moment_may_be_read_off_a_diagram_that_does_not_close():
    found = marks("couple", R_1="22", M="0 to 44; 32 to 48; 48 to 60", M_max="60")
    assert found["M_max"].verdict == "follow-through"


def test_a_bar_follows_from_its_reaction_and_from_the_free_end():
    sizes = "L_1=400 mm,L_2=500 mm,L_3=300 mm,A_1=800 mm^2,A_2=500 mm^2,A_3=900 mm^2,P_1=110 kN,P_2=-55 kN"
    given = dict(each.split("=") for each in sizes.split(","))
    problem = draw(load_template("draw-force-between-walls"), 0, "si", given)
    answers = {"force": "80, -30, 25", "sigma_max": "100"}
    assert grade(problem, answers | {"R_right": "25"}).score == 4
    assert grade(problem, answers | {"R_right": "15"}).score == 5


def test_a_wider_tolerance_never_lowers_a_score():
    rng = random.Random(2)
    for _ in range(60):
        answers = {
            part: re.sub(
                r"[0-9.]+", lambda n: f"{float(n[0]) * rng.choice((1, 1, 1.01, 0.97, 1.2)):.2f}", text
            )
            for part, text in (("R_1", "17"), ("V", SHEAR["overhang"]), ("M", MOMENT["overhang"]))
        }
        scores = [
            marks("overhang", Rules(share), **answers)["M"].score for share in ("0.5%", "2%", "5%", "30%")
        ]
        assert scores == sorted(scores), answers


def test_a_draw_that_hides_a_common_mistake_is_passed_over():
    slight, plain = beam(GIVENS["couple"].replace("12 kN*m", "0.5 kN*m")), beam("couple")
    assert preferred([slight, plain].__getitem__, range(2)) is plain


def three_figures(value):
    return float(f"{value:.3g}")


@pytest.mark.parametrize("seed", range(25))
def test_three_figure_cuts_from_the_left_never_fail(seed):
    """Every product is rounded, so the moment at the far support seldom comes back to zero."""
    rng = random.Random(seed)
    lengths = [rng.randrange(9, 40) / 10 for _ in range(3)]
    places, w, loads = [0, *accumulate(lengths)], rng.randrange(3, 20), {1: rng.randrange(11, 90), 2: 13}
    given = [f"L_{n}={length} m" for n, length in enumerate(lengths, 1)]
    given += ["support_A=pin", "support_D=roller", f"w_AD={w} kN/m", f"P_B={loads[1]} kN", "P_C=13 kN"]
    span = places[-1]
    reaction = three_figures(
        w * span / 2 + sum(load * (span - places[n]) for n, load in loads.items()) / span
    )

    def moment(x):
        terms = [reaction * x, -w * x**2 / 2, *(-load * max(x - places[n], 0) for n, load in loads.items())]
        return f"{sum(map(three_figures, terms)):.3g}"

    shears, moments = [], []
    for n, (left, right) in enumerate(pairwise(places)):
        start = three_figures(reaction - w * left - sum(load for at, load in loads.items() if at <= n))
        zero = three_figures(left + start / w)
        shears.append(f"{start:g} to {start - w * (right - left):.3g}")
        moments.append(f"{moment(left)} to {moment(right)} curve")
        moments[-1] += f" peak {moment(zero)} at {zero}" if left < zero < right else ""
    found = grade(beam("; ".join(given)), {"V": "; ".join(shears), "M": "; ".join(moments)}).parts
    assert found["V"].verdict == found["M"].verdict == "correct", (found["V"], found["M"])


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('V = { kind = "diagram"', 'V = { of = "N", kind = "diagram"', "'of' must name a diagram"),
        ('shear.", points', 'shear.", unit = "N", points', "takes no 'unit'"),
        ('shear.", points', 'shear.", tolerance = "1 kN", points', "is a share"),
        ("[given]", '[given]\nE = { kind = "symbol" }', "needs numbers"),
    ],
)
def test_an_authors_slip_is_explained(old, new, complaint):
    with pytest.raises(PcritError, match=complaint):
        build_template(Source("beam", template_text("couple").replace(old, new)))
