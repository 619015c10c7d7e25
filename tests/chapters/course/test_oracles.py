"""`pcrit solve` against methods that share nothing with it, on seeded random members."""

from itertools import accumulate
from math import cos, pi, radians, sin
from random import Random

import numpy as np
import pytest
from Pynite import FEModel3D

import pcrit

SEEDS = range(25)


def solved(method, **inputs):
    return {name: each["value"] for name, each in pcrit.solve(method, inputs).to_json()["values"].items()}


def frame(lengths, sections, moduli, loads, direction, *, held, moved=0.0):
    """A finite-element model along X. Each section is its area and its polar moment."""
    model = FEModel3D()
    for n, x in enumerate([0, *accumulate(lengths)]):
        model.add_node(f"N{n}", x, 0, 0)
    for n, ((area, polar), modulus) in enumerate(zip(sections, moduli, strict=True)):
        model.add_material(f"M{n}", modulus, modulus, 0.3, 0)
        model.add_section(f"S{n}", area, polar / 2, polar / 2, polar)
        model.add_member(f"E{n}", f"N{n}", f"N{n + 1}", f"M{n}", f"S{n}")
    for n, load in enumerate(loads):
        model.add_node_load(f"N{n}", direction, load)
    for node in ("N0", f"N{len(lengths)}")[: 1 + held]:
        model.def_support(node, *[True] * 6)
    if moved:
        model.def_node_disp(f"N{len(lengths)}", "DX", moved)
    model.analyze_linear(check_stability=False, sparse=False)
    return list(model.nodes.values())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_bar_agrees_with_finite_elements(seed):
    rng = Random(seed)
    count, support, heat = rng.randint(2, 7), ("free", "wall", "gap")[seed % 3], rng.choice([0, 40, -25])
    lengths, areas, moduli, alphas, loads = (
        [rng.randint(low, high) * scale for _ in range(count)]
        for low, high, scale in ((3, 20, 0.1), (3, 20, 1e-4), (7, 21, 1e10), (9, 23, 1e-6), (-4, 9, 1e4))
    )
    inputs = {"Delta_T": f"{heat} K"} | {"free": {}, "wall": {"ends": "fixed-fixed"}, "gap": {"gap": "1 mm"}}[
        support
    ]
    for name, unit, values in zip(
        ("L", "A", "E", "alpha", "P"),
        ("m", "m^2", "Pa", "/K", "N"),
        (lengths, areas, moduli, alphas, loads),
        strict=True,
    ):
        inputs |= {f"{name}_{n}": f"{value:.6g} {unit}" for n, value in enumerate(values, 1)}
    # Heat acts as a pair of forces on the ends of each segment.
    pushes = [e * a * alpha * heat for e, a, alpha in zip(moduli, areas, alphas, strict=True)]
    nodal = np.array([0, *loads]) + np.array([0, *pushes]) - np.array([*pushes, 0])
    member = lengths, [(area, 1e-6) for area in areas], moduli, nodal, "FX"
    nodes = frame(*member, held=support == "wall")
    if support == "gap" and nodes[-1].DX["Combo 1"] > 0.001:
        nodes = frame(*member, held=True, moved=0.001)
    moves = [node.DX["Combo 1"] for node in nodes]
    forces = np.diff(moves) * moduli * areas / lengths - pushes
    found = solved("bar", **inputs)
    assert [found[f"N_{n + 1}"] for n in range(count)] == pytest.approx(forces, rel=1e-7, abs=1e-3)
    assert [found[f"sigma_{n + 1}"] for n in range(count)] == pytest.approx(forces / areas, rel=1e-7, abs=1)
    assert found["delta"] == pytest.approx(moves[-1], rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_shaft_agrees_with_finite_elements(seed):
    rng = Random(seed)
    count, held = rng.randint(2, 7), bool(seed % 2)
    lengths, outsides, bores, moduli, torques = (
        [rng.randint(low, high) * scale for _ in range(count)]
        for low, high, scale in ((3, 20, 0.1), (40, 90, 1e-3), (0, 3, 0.01), (26, 80, 1e9), (-20, 30, 100))
    )
    inputs = {"ends": "fixed-fixed" if held else "fixed-free"}
    for n, row in enumerate(zip(lengths, outsides, bores, moduli, torques, strict=True), 1):
        length, outside, bore, modulus, torque = (f"{value:.6g}" for value in row)
        inputs |= {f"L_{n}": f"{length} m", f"G_{n}": f"{modulus} Pa", f"T_{n}": f"{torque} N*m"}
        inputs |= {f"D_{n}": f"{outside} m", f"d_{n}": f"{bore} m"} if row[2] else {f"d_{n}": f"{outside} m"}
    sections = [(1e-3, pi / 2 * ((a / 2) ** 4 - (b / 2) ** 4)) for a, b in zip(outsides, bores, strict=True)]
    turns = [node.RX["Combo 1"] for node in frame(lengths, sections, moduli, [0, *torques], "MX", held=held)]
    stresses = abs(np.diff(turns)) / lengths * moduli * outsides / 2
    found = solved("shaft", **inputs)
    assert [found[f"tau_{n + 1}"] for n in range(count)] == pytest.approx(stresses, rel=1e-7, abs=1)
    assert (found["tau_max"], found["phi"]) == pytest.approx((max(stresses), turns[-1]), rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("seed", range(60))
def test_a_state_of_stress_agrees_with_its_tensor(seed):
    rng = Random(seed)
    # Few values, so that zeros and equal stresses come up.
    (x, y, shear), angle = (rng.choice([-120, -35, 0, 0, 35, 90]) for _ in range(3)), rng.randint(-180, 180)
    found = solved(
        "stress", sigma_xx=f"{x} Pa", sigma_yy=f"{y} Pa", tau_xy=f"{shear} Pa", theta=f"{angle} deg"
    )
    tensor = np.array([[x, shear], [shear, y]])
    low, high = np.linalg.eigvalsh(tensor)
    normal, along, principal = (
        np.array([cos(a), sin(a)]) for a in (radians(angle), radians(angle + 90), found["theta_p"])
    )
    deviator = np.array([low, high, 0]) - (low + high) / 3
    expected = {
        "sigma_1": high,
        "sigma_2": low,
        "tau_max": (high - low) / 2,
        "tau_abs": np.ptp([low, high, 0]) / 2,
        "sigma_vm": (1.5 * deviator @ deviator) ** 0.5,
        "sigma_n": normal @ tensor @ normal,
        "tau_nt": along @ tensor @ normal,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1e-9)
    assert tensor @ principal == pytest.approx(high * principal, abs=1e-9)
    assert -pi / 2 < found["theta_p"] <= pi / 2 + 1e-12


@pytest.mark.parametrize("seed", SEEDS)
def test_a_thin_vessel_agrees_with_the_thick_wall_solution_of_lame(seed):
    rng = Random(seed)
    pressure, wall, shape = (
        rng.randint(1, 40) * 1e5,
        rng.randint(2, 20) / 1000,
        ("cylinder", "sphere")[seed % 2],
    )
    inner = wall * rng.randint(50, 400)
    outer, radii = inner + wall, np.linspace(inner, inner + wall, 201)
    if shape == "cylinder":
        axial = pressure * inner**2 / (outer**2 - inner**2)
        hoop = np.mean(axial * (1 + outer**2 / radii**2))
    else:
        axial = hoop = np.mean(pressure * inner**3 / (outer**3 - inner**3) * (1 + outer**3 / (2 * radii**3)))
    found = solved("vessel", shape=shape, p=f"{pressure} Pa", d=f"{2 * inner:.6g} m", t=f"{wall} m")
    assert (found["sigma_hoop"], found["sigma_axial"]) == pytest.approx((hoop, axial), rel=0.011)
