import pcrit
from pcrit.problems.write_up.builder import write_up
from tests.samples import pinned, template_of
from tests.templates.samples import steps


def test_conversions_are_shown():
    drive = steps(pinned("drive-shaft-power", power="60 kW", speed="720 rpm", d="45 mm"))
    assert "720 rpm × 2π rad/rev / (60 s/min) = 75.40 rad/s" in drive["omega"].replace("\u00a0", " ")
    twist = steps(pinned("angle-of-twist", material="steel", L="1 m", d="40 mm", T="800 N*m"))
    assert twist["phi"].endswith("0.04134 rad × 180° / (π rad) = 2.369°")


def test_a_speed_that_is_only_scaled_stays_in_rpm():
    text = steps(pinned("geared-shafts", speed="1200 rpm", z_1="20", z_2="60"))["speed_2"]
    assert text.endswith("1200 rpm × 20 / 60 = 400 rpm")


def test_a_load_per_foot_is_not_turned_into_endless_decimals():
    text = """
title = "A beam"
statement = "It spans {{ L }} under {{ w }}."
given = { L = "20 ft", w = "1.25 kip/ft" }
formula.M = { expr = "w*L^2/8", unit = "kip*ft" }
ask = { M = "Find the moment." }
"""
    assert steps(pcrit.draw(template_of(text)))["M"].endswith("1.25 kip/ft × (20 ft)² / 8 = 62.5 kip·ft")


def test_a_segment_that_yields_is_not_hidden_by_one_that_does_not():
    sizes = {"d_1": "10 mm", "d_2": "60 mm", "L_1": "0.2 m", "L_2": "0.6 m", "Delta_T": "60 °C"}
    problem = pinned("heated-stepped-bar", material_1="steel", material_2="aluminium", **sizes)
    assert sorted(check.holds for check in write_up(problem).checks) == [False, True]


def test_a_root_is_found_by_trials_that_close_in():
    text = """
title = "A cubic"
statement = "Take {{ c }}."
given = { c = 100 }
formula.x = { expr = "solve(x, x^3 + x == c, 0, 10)" }
ask = { x = "Find it." }
"""
    trials = (
        "x = 4 gives 68 < 100; x = 5 gives 130 > 100; x = 4.5 gives 95.625 < 100; x = 4.6 gives 101.936 > 100"
    )
    assert trials in steps(pcrit.draw(template_of(text)))["x"]
