import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pcrit.units.rounding import round_figures, shortest, write_decimal, write_number


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (62.01, "62.0"),
        (2, "2.00"),
        (2.675, "2.68"),
        (1.005, "1.01"),
        (112.5, "113"),
        (-112.5, "−113"),
        (1.00499, "1.00"),
        (9.996, "10.0"),
        (999.5, "1000"),
        (9994, "9990"),
        (125_664, "126 000"),
        (999_500, "1.00 × 10⁶"),
        (22e6, "22.0 × 10⁶"),
        (0.000123, "0.000123"),
        (0.0000123, "12.3 × 10⁻⁶"),
        (-1.257e-7, "−126 × 10⁻⁹"),
        (0, "0"),
        (-0.0, "0"),
    ],
)
def test_three_figures(value, text):
    assert write_number(value) == text


@settings(derandomize=True, database=None, deadline=None)
@given(st.integers(100, 998), st.integers(-15, 15), st.sampled_from([1, 1000, 0.0254, 4448.2216152605]))
def test_a_half_rounds_up_even_after_a_conversion(digits, exponent, scale):
    half = float(f"{digits}.5e{exponent}") * scale / scale
    assert float(round_figures(half, 3)) == float(f"{digits + 1}e{exponent}")


@pytest.mark.parametrize(
    ("value", "text"), [(0.1 + 0.2, "0.3"), (200.0, "200"), (2e6, "2 × 10⁶"), (0.0, "0")]
)
def test_shortest(value, text):
    assert write_decimal(shortest(value)) == text
