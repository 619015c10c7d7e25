"""Templates that use the table of standard cases hold Macaulay's steps too, and the two must agree."""

import pytest

import pcrit


@pytest.mark.parametrize(
    ("template", "by_table", "by_macaulay", "sign"),
    [
        ("cantilever-deflection", "delta", "v_B", -1),
        ("cantilever-deflection", "theta", "theta_B", -1),
        ("straight-end-of-a-cantilever", "delta_C", "v_C", -1),
        ("tip-of-an-overhang", "delta_C", "v_C", -1),
        ("lowest-point-of-a-beam", "x_m", "x_low", 1),
        ("lowest-point-of-a-beam", "delta", "v_low", -1),
        ("propped-cantilever", "prop", "R_2", 1),
        ("continuous-beam", "over", "M_B", 1),
        ("cantilever-by-integration", "tip", "v_B", 1),
    ],
)
def test_superposition_agrees_with_integration(template, by_table, by_macaulay, sign):
    for seed in range(8):
        values = pcrit.draw(pcrit.load_template(template), seed).values
        assert values[by_table] == pytest.approx(sign * values[by_macaulay])
