import math

import pytest

from pcrit.chapters.columns.figures.modes import Restraint, buckling_mode

STEP = 1e-4


def derivative(shape, x, order):
    if order == 0:
        return shape(x)
    return (derivative(shape, x + STEP, order - 1) - derivative(shape, x - STEP, order - 1)) / (2 * STEP)


@pytest.mark.parametrize(
    ("base", "top", "number", "k"),
    [
        ("pinned", "pinned", 1, math.pi),
        ("pinned", "pinned", 9, 9 * math.pi),
        ("fixed", "free", 1, math.pi / 2),
        ("fixed", "free", 2, 3 * math.pi / 2),
        ("fixed", "pinned", 1, 4.493409),  # the roots of tan k = k
        ("fixed", "pinned", 2, 7.725252),
        ("fixed", "fixed", 1, 2 * math.pi),
        ("fixed", "fixed", 2, 2 * 4.493409),
        ("fixed", "guided", 1, math.pi),
    ],
)
def test_eigenvalues_are_the_classical_ones(base, top, number, k):
    assert buckling_mode(Restraint(base, top), number).k == pytest.approx(k, rel=1e-6)


@pytest.mark.parametrize("braces", [(), (0.5,), (0.15,), (1 / 3, 2 / 3)])
@pytest.mark.parametrize("number", [1, 2])
@pytest.mark.parametrize(
    "ends", ["pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed", "fixed-guided"]
)
def test_a_shape_meets_its_boundary_conditions_and_balances_energy(ends, number, braces):
    base, top = ends.split("-")
    shape = buckling_mode(Restraint(base, top, braces), number)
    vanishing = {"pinned": (0, 2), "fixed": (0, 1), "free": (2,), "guided": (1,)}
    for end, x in ((base, 0), (top, 1)):
        assert [derivative(shape, x, order) for order in vanishing[end]] == pytest.approx(
            [0] * len(vanishing[end]), abs=1e-3
        )
    assert [shape(x) for x in braces] == pytest.approx([0] * len(braces), abs=1e-6)
    xs = [(step + 0.5) / 120 for step in range(120)]
    bending, shortening = (sum(derivative(shape, x, order) ** 2 for x in xs) for order in (2, 1))
    assert bending / shortening == pytest.approx(shape.k**2, rel=0.01)
    assert max(abs(shape(x)) for x in xs) == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize("count", [1, 2, 9])
def test_equal_braces_give_one_half_wave_a_bay(count):
    shape = buckling_mode(Restraint("pinned", "pinned", tuple(n / (count + 1) for n in range(1, count + 1))))
    for x in (0.03, 0.41, 0.77):
        assert shape(x) == pytest.approx(math.sin((count + 1) * math.pi * x), abs=1e-3)


def test_an_unequal_brace_satisfies_the_three_moment_equation():
    k = buckling_mode(Restraint("pinned", "pinned", (0.3,))).k
    assert math.pi / 0.7 < k < 4.493409 / 0.7
    assert k / math.tan(0.3 * k) + k / math.tan(0.7 * k) == pytest.approx(1 / 0.3 + 1 / 0.7)


@pytest.mark.parametrize(
    ("restraint", "conditions"),
    [
        (Restraint("sprung", "sprung", K=0.8), [(0, 0), (1, 0)]),
        (Restraint("fixed", "sprung-swaying", K=1.2), [(0, 0), (0, 1)]),
        (Restraint("sprung", "free", K=2.1), [(0, 0), (1, 2)]),
    ],
)
def test_sprung_ends_buckle_over_the_effective_length(restraint, conditions):
    shape = buckling_mode(restraint)
    assert [derivative(shape, x, order) for x, order in conditions] == pytest.approx([0, 0], abs=1e-5)
    curvature = derivative(shape, 0.4, 2)
    assert derivative(shape, 0.4 + restraint.K, 2) == pytest.approx(-curvature, rel=1e-4)
