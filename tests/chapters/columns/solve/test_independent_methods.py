"""The formulas against numerical methods that share nothing with them."""

import numpy as np
import pytest

from pcrit.chapters.columns.end_conditions import SUPPORTS
from pcrit.chapters.columns.theory import FORMULAS
from pcrit.solver.step import Step
from tests.chapters.columns.solve.columns import ROD, SHAPES, STEEL, numbers, section

_ELEMENTS = 24
# Which of deflection (0) and slope (1) a support prevents.
_HELD = {"pinned": (0,), "fixed": (0, 1), "free": (), "guided": (1,)}


def buckling_loads(ends: str, rigidity: float, length: float, braced_nodes=()) -> np.ndarray:
    """Eigenvalues of EI y'''' + P y'' = 0, by cubic beam elements."""
    h, size = length / _ELEMENTS, 2 * _ELEMENTS + 2
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale
    shortening = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * scale
    elastic, geometric = np.zeros((size, size)), np.zeros((size, size))
    for start in range(0, size - 2, 2):
        elastic[start : start + 4, start : start + 4] += bending * rigidity / h**3
        geometric[start : start + 4, start : start + 4] += shortening / (30 * h)
    foot, top = ends.split("-")
    held = {*_HELD[foot], *(size - 2 + each for each in _HELD[top]), *(2 * node for node in braced_nodes)}
    free = np.ix_(*[[index for index in range(size) if index not in held]] * 2)
    return np.sort(1 / np.linalg.eigvals(np.linalg.solve(elastic[free], geometric[free])).real)


@pytest.mark.parametrize("ends", SUPPORTS)
def test_euler_load_is_the_lowest_eigenvalue(ends):
    found = numbers("euler", f"I=1e6mm^4 E=200GPa L=3m ends={ends}")["P_cr"]
    # 0.7 is the taught rounding of 0.6992, which costs 0.24%.
    tolerance = 0.003 if ends == "fixed-pinned" else 1e-4
    assert found == pytest.approx(buckling_loads(ends, 2e5, 3)[0], rel=tolerance)


@pytest.mark.parametrize("mode", [2, 3])
def test_higher_modes_are_the_next_eigenvalues(mode):
    loads = buckling_loads("pinned-pinned", 2e5, 3)
    found = Step.of(FORMULAS["mode_load"]).run({"mode": mode, "P_cr": loads[0]})
    assert found == pytest.approx(loads[mode - 1], rel=1e-4)


@pytest.mark.parametrize("nodes", [(12,), (8, 16), (6, 12, 18)])
def test_braces_give_the_eigenvalue_of_a_braced_column(nodes):
    length = Step.of(FORMULAS["braced_length"]).run({"L": 3.0, "braces": len(nodes)})
    found = numbers("euler", f"I=1e6mm^4 E=200GPa L_e={length}m")["P_cr"]
    assert found == pytest.approx(buckling_loads("pinned-pinned", 2e5, 3, nodes)[0], rel=2e-4)


def material_at(shape: str, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Whether each point, in millimetres from the middle of the outline, lies in the section."""
    s = SHAPES[shape]

    def within(width: float, depth: float) -> np.ndarray:
        return (abs(x) < width / 2) & (abs(y) < depth / 2)

    match shape:
        case "circle":
            return np.hypot(x, y) < s["d"] / 2
        case "tube":
            return (s["d"] / 2 < np.hypot(x, y)) & (np.hypot(x, y) < s["D"] / 2)
        case "square":
            return within(s["a"], s["a"])
        case "rectangle":
            return within(s["b"], s["h"])
        case "box":
            return within(s["b"], s["h"]) & ~within(s["b"] - 2 * s["t"], s["h"] - 2 * s["t"])
    in_flange = (abs(y) if shape == "i" else y) > s["h"] / 2 - s["t_f"]
    return within(s["b"], s["h"]) & (in_flange | (abs(x) < s["t_w"] / 2))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("axis", ["x", "y"])
def test_section_matches_numerical_integration(shape, axis):
    cell = 0.125
    x, y = np.meshgrid(*[np.arange(-80 + cell / 2, 80, cell)] * 2)
    across = (y if axis == "x" else x)[material_at(shape, x, y)] / 1000
    arm, patch = across - across.mean(), (cell / 1000) ** 2
    found = numbers("secant", f"{section(shape)} L=1m K=1 {STEEL} P=1kN e=1mm e_axis={axis}")
    assert found["A"] == pytest.approx(across.size * patch, rel=1e-3)
    assert found[f"I_{axis}"] == pytest.approx((arm**2).sum() * patch, rel=1e-3)
    assert found["c"] == pytest.approx(abs(arm).max() + cell / 2000, rel=1e-3)


def bent(load: float, offsets: np.ndarray) -> float:
    """The greatest lever arm in ROD: finite differences for EI y'' + P (y + offset) = 0."""
    count = len(offsets)
    second = (np.eye(count, k=1) - 2 * np.eye(count) + np.eye(count, k=-1)) / (2 / (count + 1)) ** 2
    rigidity = 200e9 * np.pi * 0.02**4 / 4
    return (np.linalg.solve(rigidity * second + load * np.eye(count), -load * offsets) + offsets).max()


def greatest_stress(load: float, offsets: np.ndarray) -> float:
    return load / (np.pi * 0.02**2) + load * bent(load, offsets) / (np.pi * 0.02**3 / 4)


@pytest.mark.parametrize("load", [5e3, 30e3, 50e3])
def test_secant_formula_solves_the_eccentric_column(load):
    found, offsets = numbers("secant", f"{ROD} P={load}N e=3mm"), np.full(299, 0.003)
    assert found["deflection"] == pytest.approx(bent(load, offsets) - 0.003, rel=1e-3)
    assert found["M_max"] == pytest.approx(load * bent(load, offsets), rel=1e-3)
    assert found["sigma_max"] == pytest.approx(greatest_stress(load, offsets), rel=1e-3)
    assert greatest_stress(found["P_yield"], offsets) == pytest.approx(250e6, rel=1e-3)


def test_perry_load_first_yields_a_crooked_column():
    bow = 0.003 * 200 * 0.01**2 / 0.02  # η = bow × c / r², with λ = 200
    offsets = bow * np.sin(np.linspace(0, np.pi, 301)[1:-1])
    assert greatest_stress(numbers("perry", ROD)["P_cr"], offsets) == pytest.approx(250e6, rel=1e-3)
