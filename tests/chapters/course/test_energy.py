"""The energy chapter and the whole-exam questions, against finite elements and as students answer them."""

from math import cos, hypot, pi, sin

import pytest
from Pynite import FEModel3D

import pcrit
from pcrit.notation.from_latex import from_latex
from pcrit.notation.to_latex import to_latex
from pcrit.notation.to_text import to_text

DRAWS = [(seed, ("si", "us")[seed % 2]) for seed in range(4)]
RIGID = 10.0
"""An area, in m², whose stretch is negligible beside bending."""


def drawn(template, seed, units):
    return pcrit.draw(pcrit.load_template(template), seed, units).values


def plane_frame(points, members, modulus):
    """Each member is its two points, its area, and its second moment or None if it is pinned."""
    model = FEModel3D()
    model.add_material("material", modulus, modulus / 2.6, 0.3, 0)
    for n, (x, y) in enumerate(points):
        model.add_node(str(n), x, y, 0)
        model.def_support(str(n), False, False, True, True, True, False)
    for n, (start, end, area, inertia) in enumerate(members):
        model.add_section(str(n), area, *[inertia or 1e-16] * 3)
        model.add_member(str(n), str(start), str(end), "material", str(n))
    return model


def hold(model, node, *, fixed=False, rolls=False):
    model.def_support(str(node), not rolls, True, True, True, True, fixed)


def movement(model, node, **loads):
    """To the right and down, with these loads at that node."""
    for direction, load in loads.items():
        model.add_node_load(str(node), direction, load)
    model.analyze_linear(check_stability=False, sparse=False)
    return model.nodes[str(node)].DX["Combo 1"], -model.nodes[str(node)].DY["Combo 1"]


@pytest.mark.parametrize(("seed", "units"), DRAWS)
def test_a_truss_agrees_with_finite_elements(seed, units):
    v = drawn("truss-by-castigliano", seed, units)
    bars = [(start, end, v["A"], None) for start, end in ((0, 1), (1, 2), (0, 2))]
    model = plane_frame([(0, 0), (v["a"], v["h"]), (2 * v["a"], 0)], bars, v["E"])
    hold(model, 0)
    hold(model, 2, rolls=True)
    assert (v["delta_h"], v["delta_v"]) == pytest.approx(movement(model, 1, FX=v["H"], FY=-v["W"]), rel=1e-6)


@pytest.mark.parametrize(("seed", "units"), DRAWS)
def test_an_l_frame_agrees_with_finite_elements(seed, units):
    v = drawn("l-frame-deflection", seed, units)
    members = [(0, 1, RIGID, v["I"]), (1, 2, RIGID, v["I"])]
    model = plane_frame([(0, 0), (0, v["h"]), (v["a"], v["h"])], members, v["E"])
    hold(model, 0, fixed=True)
    assert (v["delta_h"], v["delta_v"]) == pytest.approx(movement(model, 2, FY=-v["P"]), rel=1e-4)


@pytest.mark.parametrize(("seed", "units"), DRAWS)
def test_a_curved_bar_agrees_with_a_polygon_of_beams(seed, units):
    v, sides = drawn("curved-bar-deflection", seed, units), 24
    step = (pi if v["sweep"] == "half" else pi / 2) / sides
    points = [(-v["R"] * cos(n * step), v["R"] * sin(n * step)) for n in range(sides + 1)]
    model = plane_frame(points, [(n, n + 1, 0.1, pi * v["d"] ** 4 / 64) for n in range(sides)], v["E"])
    hold(model, 0, fixed=True)
    # The chords lie inside the arc, which stiffens the polygon by a few parts in a thousand.
    assert (v["delta_h"], v["delta_v"]) == pytest.approx(movement(model, sides, FY=-v["P"]), rel=5e-3)


@pytest.mark.parametrize(("seed", "units"), DRAWS)
def test_a_beam_on_a_rod_agrees_with_finite_elements(seed, units):
    v = drawn("exam-beam-on-rod", seed, units)
    span = v["L_1"] + v["L_2"]
    members = [(0, 1, RIGID, v["I"]), (1, 2, RIGID, v["I"]), (2, 3, pi * v["d"] ** 2 / 4, None)]
    model = plane_frame([(0, 0), (v["L_1"], 0), (span, 0), (span, v["h"])], members, v["E"])
    hold(model, 0)
    hold(model, 3)
    for name in "01":
        model.add_member_dist_load(name, "FY", -v["w_AC"], -v["w_AC"])
    assert v["delta_B"] == pytest.approx(movement(model, 1, FY=-v["P_B"])[1], rel=1e-6)


@pytest.mark.parametrize(("seed", "units"), DRAWS)
def test_a_falling_weight_does_the_work_that_the_rod_stores(seed, units):
    v = drawn("weight-falls-on-collar", seed, units)
    stored = v["sigma_max"] ** 2 / (2 * v["E"]) * pi * v["d"] ** 2 / 4 * v["L"]
    assert v["W"] * (v["h"] + v["delta_max"]) == pytest.approx(stored)


def test_either_the_beam_or_the_strut_may_govern():
    outcomes = []
    for seed in range(16):
        v = drawn("exam-beam-and-strut", seed, ("si", "us")[seed % 2])
        euler = pi**3 * v["E"] * v["d"] ** 4 / 64 / hypot(v["L_1"], v["h"]) ** 2
        used = {"strut": v["N_s"] / euler, "beam": v["sigma_max"] / v["sigma_Y"]}
        assert v["first"] == max(used, key=used.get)
        assert max(used.values()) * v["W_allow"] / v["W"] == pytest.approx(1 / v["FS"])
        outcomes.append(v["first"])
    assert min(map(outcomes.count, used)) >= 4


def rod(template, **more):
    """It stretches by 2 mm under 62.83 kN, and so stores 62.83 J."""
    return pcrit.draw(
        pcrit.load_template(template), 1, "si", {"material": "steel", "d": "20 mm", "L": "2 m", **more}
    )


@pytest.mark.parametrize(
    "typed",
    ["62.8 J", "0.0628 kJ", "62.8 N·m", "62800 Nmm", "556 in-lb", "46.3 ft·lb", "0.556 in·kip", "556 lb-in"],
)
def test_an_energy_is_read_in_any_of_its_units(typed):
    assert pcrit.grade(rod("rod-strain-energy", P="62.83 kN"), {"U": typed}).score == 2


@pytest.mark.parametrize(
    ("template", "load", "answer", "mistake"),
    [
        ("rod-strain-energy", {"P": "40 kN"}, {"U": "50.9 J"}, "energy-half-lost"),
        ("sudden-load", {"W": "20 kN"}, {"sigma_max": "63.7 MPa"}, "sudden-as-gradual"),
        ("weight-falls-on-collar", {"W": "4 kN", "h": "5 mm"}, {"sigma_max": "25.5 MPa"}, "drop-ignored"),
    ],
)
def test_the_usual_mistakes_are_named(template, load, answer, mistake):
    marks = pcrit.grade(rod(template, **load), answer).to_json()["parts"]
    assert [marks[name]["mistake"] for name in answer] == [mistake]


def test_a_speed_is_worked_in_the_lengths_of_its_step():
    problem = pcrit.draw(pcrit.load_template("block-strikes-post"), 1, "us", {"W": "64.4 lbf", "v": "4 ft/s"})
    working = str(pcrit.problem_json(problem)["steps"][0])
    assert "16 ft·lbf" in working
    assert "in·lbf" not in working


def test_integrals_and_partial_derivatives_are_printed_as_written():
    math = from_latex(r"\int_0^L x \frac{\partial M}{\partial P}")
    assert to_text(math).startswith("∫_0^L x")
    assert "∂M" in to_text(math)
    assert r"\partial M" in to_latex(math)
