from fractions import Fraction

import pytest

from pcrit.errors import PcritError
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import parse_unit


@pytest.mark.parametrize(
    ("written", "text", "exact"),
    [
        ("40mm", "40 mm", "0.04"),
        (" 2.50 m ", "2.50 m", "2.5"),
        ("2.2e6 mm^4", "2.2 × 10⁶ mm⁴", "2.2e-6"),
        ("29000 kN", "29 000 kN", "29e6"),
        ("-.5 in", "−0.5 in", "-0.0127"),
        ("3/4 in", "3/4 in", "0.01905"),
        ("1/1600", "1/1600", "1/1600"),
        ("1e6/3", "1 × 10⁶/3", "1000000/3"),
        ("2 %", "2%", "0.02"),
        ("12e-6 /degF", "12 × 10⁻⁶ /°F", "21.6e-6"),
    ],
)
def test_a_given_is_exact_and_survives_storage(written, text, exact):
    quantity = parse_quantity(written)
    assert (quantity.text, quantity.exact, quantity.value) == (text, Fraction(exact), float(Fraction(exact)))
    assert parse_quantity(quantity.source) == quantity


@pytest.mark.parametrize(
    "written",
    ["", "mm", "2,5 m", "1.2.3", "1 000 mm", "1 1/2 in", "1/0", "1e100", "nan", "٣ m", "9" * 61, "2 1"],
)
def test_refused(written):
    with pytest.raises(PcritError):
        parse_quantity(written)


def test_a_result_is_printed_rounded_and_kept_whole():
    quantity = Quantity.rounded(62012.55, parse_unit("kN"))
    assert quantity.to_json() == {"value": 62012.55, "unit": "N", "text": "62.0 kN"}
    assert quantity.exact is None
