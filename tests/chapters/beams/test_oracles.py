"""`solve beam` beside PyNiteFEA, on beams drawn at random."""

import random
from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

from pcrit.figures.figure import draw_figure
from pcrit.problems.solving import solve

E, I = 200e9, 1e-4


def random_beam(rng, count):
    """In kN and m, with every place on a grid of half metres."""
    length = rng.randint(max(4, count), 12 + 2 * count)
    grid = [n / 2 for n in range(2 * length + 1)]
    places = rng.sample([0, length] * 4 + grid, count) if count < 4 else rng.sample(grid, count)
    held = {x: rng.choice(["pin", "roller", "roller", "fixed"]) for x in places}
    held = held if len(held) > 1 else dict.fromkeys(held, "fixed")
    loads = []
    for _ in range(rng.randint(1, 5)):
        size, other = (rng.choice([-1, 1, 1]) * rng.randint(1, 20) for _ in range(2))
        start, end = sorted(rng.sample(grid, 2))
        spreads = [(size, size), (0, size), (size, 0), (size, other)]
        loads.append(
            rng.choice([("P", size, end), ("C", size, start), ("w", *rng.choice(spreads), start, end)])
        )
    return length, dict(sorted(held.items())), loads


def by_pcrit(length, held, loads, hinges=()):
    forms = {"P": "{}kN@{}m", "C": "{}kN*m@{}m", "w": "{}kN/m..{}kN/m@{}m..{}m"}
    inputs = {
        "L": f"{length} m",
        "supports": "; ".join(
            [*(f"{kind}@{x}m" for x, kind in held.items()), *(f"hinge@{x}m" for x in hinges)]
        ),
        "loads": "; ".join(forms[kind].format(*rest) for kind, *rest in loads),
    }
    return solve("beam", inputs | {"E": f"{E} Pa", "I": f"{I} m^4"})


def by_pynite(length, held, loads, hinges=()):
    places = sorted(
        {0, length, *held, *hinges, *(x for load in loads for x in load[-1 - (load[0] == "w") :])}
    )
    model = FEModel3D()
    model.add_material("steel", E, 77e9, 0.3, 0)
    model.add_section("any", 1, I, I, 1)
    for x in places:
        model.add_node(f"{x:g}", x, 0, 0)
        model.def_support(f"{x:g}", True, x in held, True, True, True, held.get(x) == "fixed")
    for a, b in pairwise(places):
        model.add_member(f"{a:g}", f"{a:g}", f"{b:g}", "steel", "any")
        model.def_releases(f"{a:g}", Rzj=b in hinges)
        for _, first, last, start, end in (e for e in loads if e[0] == "w" and e[3] <= a < e[4]):
            sizes = np.interp([a, b], [start, end], [first, last])
            model.add_member_dist_load(f"{a:g}", "Fy", *(-1e3 * sizes))
    for kind, size, x in (load for load in loads if load[0] != "w"):
        model.add_node_load(f"{x:g}", *(("FY", -1e3 * size) if kind == "P" else ("MZ", 1e3 * size)))
    model.analyze_linear(sparse=False, check_stability=False)
    nodes, members = [model.nodes[f"{x:g}"] for x in held], model.members.values()
    found = {f"R_{n}": node.RxnFY["Combo 1"] for n, node in enumerate(nodes, 1)}
    found |= {f"M_fix_{n}": node.RxnMZ["Combo 1"] for n, node in enumerate(nodes, 1) if node.support_RZ}
    return found, {
        "V_max": max(abs(each.shear_array("Fy", 201)[1]).max() for each in members),
        "M_max": max(abs(each.moment_array("Mz", 201)[1]).max() for each in members),
        "deflection_max": max(abs(each.deflection_array("dy", 201)[1]).max() for each in members),
    }


def assert_agree(*beam):
    solved, (reactions, peaks) = by_pcrit(*beam), by_pynite(*beam)
    for name, value in reactions.items():
        assert solved.values[name].value == pytest.approx(value, rel=1e-6, abs=1e-2), (name, beam)
    for name, value in peaks.items():
        # PyNite's peaks are the best of 201 samples on each piece.
        floor = 1e-10 if name == "deflection_max" else 1e-2
        assert solved.values[name].value == pytest.approx(value, rel=2e-4, abs=floor), (name, beam)
    assert "nan" not in draw_figure(solved.plot, solved=True).svg


@pytest.mark.parametrize("seed", range(40))
def test_a_beam_on_up_to_five_supports(seed):
    assert_agree(*random_beam(random.Random(seed), 1 + seed % 5))


def test_a_beam_on_a_dozen_supports():
    assert_agree(*random_beam(random.Random(3), 12))


@pytest.mark.parametrize(
    ("held", "hinges"),
    [
        ({0: "fixed", 10: "roller"}, [4]),
        ({0: "pin", 5: "roller", 10: "roller"}, [7]),
        ({0: "fixed", 10: "fixed"}, [3]),
        ({0: "fixed", 10: "fixed"}, [3, 8]),
        ({0: "pin", 9: "fixed"}, [2]),
    ],
)
def test_a_beam_with_hinges(held, hinges):
    assert_agree(10, held, [("w", 2, 7, 1, 9), ("P", 12, 3), ("C", -9, 6)], hinges)
