import math
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pcrit.answers import Unreadable, read_answer
from pcrit.units.quantity import Quantity
from pcrit.units.unit import LISTED, parse_unit
from tests.fuzz.answers import SHOWN, check, check_bytes

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
KN = parse_unit("kN")
COMPOUND = ("mm^2", "mm^4", "in^4", "kN*m^2", "kip*in", "N/mm^2", "kg/m^3", "1/°C", "kN/m", "kN*m/rad", "")
units = st.sampled_from([*LISTED, *COMPOUND]).map(parse_unit)
marks = st.sampled_from(["point", "comma"])


@seeded
@given(st.floats(-12, 12), st.sampled_from([1, -1]), units, st.integers(1, 8))
def test_whatever_pcrit_prints_is_read_back(magnitude, sign, unit, figures):
    number = sign * 10**magnitude
    reading = read_answer(Quantity.rounded(number * unit.scale, unit, figures).text, unit)
    assert reading.value == pytest.approx(number * unit.scale, rel=0.51 * 10 ** (1 - figures), abs=0)
    assert reading.unit.factor == unit.factor


@seeded
@given(st.integers(0, 10**13), st.sampled_from([",.", ".,", " .", " ,", "'.", "\u202f,"]), marks)
def test_grouping_never_changes_a_value(hundredths, style, decimal):
    number = Decimal(hundredths).scaleb(-2)
    text = f"{number:,f}".translate(str.maketrans(",.", style))
    assert read_answer(text, parse_unit("N"), decimal).value == float(number)


@seeded
@given(
    st.integers(1, 999),
    st.integers(1, 999),
    st.sampled_from([" or ", ", ", "; ", " and ", " = ", " ≈ ", "~", " to ", " ± ", "\n", " maybe ", " - "]),
    st.sampled_from(["", " kN", " kN (compression)"]),
    st.sampled_from(["", "P = ", "about "]),
)
def test_a_second_answer_is_never_hidden(first, second, joint, unit, label):
    assume(not math.isclose(first, second, rel_tol=0.01))
    with pytest.raises(Unreadable):
        read_answer(f"{label}{first}{unit}{joint}{second}{unit}", KN)


def _operations(inner):
    def joined(left, sign, right):
        values = {"+": left[1] + right[1], "*": left[1] * right[1], "/": left[1] / right[1]}
        return f"({left[0]}{sign}{right[0]})", values[sign]

    return (
        st.builds(joined, inner, st.sampled_from("+*/"), inner)
        | inner.map(lambda term: (f"sqrt({term[0]})", math.sqrt(term[1])))
        | inner.map(lambda term: (f"({term[0]})²", term[1] ** 2))
    )


@seeded
@given(
    st.recursive(
        st.sampled_from([("π", math.pi), ("2", 2), ("0.7", 0.7), ("1e2", 100)]), _operations, max_leaves=6
    )
)
def test_arithmetic_agrees_with_python(term):
    text, value = term
    assert read_answer(f"{text} N", KN).value == pytest.approx(value, rel=1e-12, abs=0)


_TERMS = {"2": 2, "40": 40, "64": 64, "0.5": 0.5, "π": math.pi, "40²": 1600, "3⁴": 81, "2^3": 8, "10³": 1000}


@seeded
@given(
    st.lists(
        st.tuples(st.sampled_from(["*", "×", " x ", "/", " / "]), st.sampled_from(list(_TERMS))), max_size=5
    )
)
def test_products_without_brackets_run_from_left_to_right(factors):
    value = 7 * math.prod(_TERMS[term] ** (-1 if "/" in sign else 1) for sign, term in factors)
    text = "7" + "".join(sign + term for sign, term in factors)
    assert read_answer(f"{text} N", KN).value == pytest.approx(value, rel=1e-12, abs=0)


@seeded
@given(
    st.sampled_from(["", " ", "P = ", "λ≈", "not=", "kN = "]),
    st.from_regex(r"[0-9]{1,7}( [0-9]{3})?([.,][0-9]{1,4})?", fullmatch=True),
    st.sampled_from(["", "e3", "E-07", "x10^4", " × 10⁻³", "*10^-2", " x 10⁰"]),
    st.sampled_from(
        ["", " kN", "k", " mm4", " N/mm²", "%", " ft2", " pi", " x", " kN (ok)", " thousand", " m "]
    ),
    st.sampled_from(SHOWN),
    marks,
)
def test_short_cut_agrees_with_the_full_reader(label, digits, power, after, shown, decimal):
    check(label + digits + power + after, shown, decimal)


@seeded
@given(st.text(max_size=30), st.sampled_from(SHOWN))
def test_any_text_is_read_or_refused(text, shown):
    check(text, shown)


@seeded
@given(st.binary(max_size=12))
def test_any_mix_of_answer_pieces_is_read_or_refused(data):
    check_bytes(data)
