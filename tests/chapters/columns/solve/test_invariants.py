"""Laws that hold for every column."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pcrit.answers import read_answer
from pcrit.chapters.columns.solve.methods import METHODS
from tests.chapters.columns.solve.columns import EXTRAS, SHAPES, STEEL, numbers, section, solved

quick = settings(max_examples=25, derandomize=True, deadline=None, database=None)
methods = st.sampled_from(list(METHODS))
shapes = st.sampled_from(list(SHAPES))
lengths = st.integers(3, 90).map(lambda tenths: tenths / 10)
factors = st.sampled_from([0.5, 0.7, 1, 2])


def column(method: str, shape: str, length: float, factor: float = 1) -> str:
    return f"{section(shape)} L={length:.6f}m K={factor} {STEEL} {EXTRAS[method]}"


@quick
@given(shapes, lengths, factors, st.sampled_from([0.5, 2, 3]))
def test_euler_load_scales_with_stiffness_size_and_length(shape, length, factor, times):
    base = column("euler", shape, length, factor)
    load = numbers("euler", base)["P_cr"]
    for change, power in (
        (f"E={200 * times}GPa", 1),
        (section(shape, times), 4),
        (f"L={length * times:.6f}m", -2),
        (f"K={factor * times:.6f}", -2),
        (f"sigma_y={250 * times}MPa", 0),
    ):
        assert numbers("euler", f"{base} {change}")["P_cr"] == pytest.approx(load * times**power)


@quick
@given(methods, shapes, lengths)
def test_a_model_at_twice_the_scale_fails_at_the_same_stress(method, shape, length):
    base = column(method, shape, length)
    doubled = f"{base} {section(shape, 2)} L={2 * length}m"
    assert numbers(method, doubled)["sigma_cr"] == pytest.approx(numbers(method, base)["sigma_cr"])


@quick
@given(methods, st.integers(1, 6), st.integers(2, 20))
def test_si_and_us_inputs_give_the_same_values(method, inches, feet):
    ksi, rest = 6.894757293168361, f"shape=circle K=1 {EXTRAS[method]}"
    us = numbers(method, f"{rest} d={inches}in L={feet}ft E=29000ksi sigma_y=36ksi")
    si = f"d={inches * 25.4:.1f}mm L={feet * 0.3048:.4f}m E={29000 * ksi}MPa sigma_y={36 * ksi}MPa"
    assert numbers(method, f"{rest} {si}") == pytest.approx(us, rel=1e-9)


@quick
@given(methods, shapes, lengths, factors)
def test_exact_forms_read_back_as_the_floats(method, shape, length, factor):
    result = solved(method, column(method, shape, length, factor))
    assert "A" in result.exact
    for name in result.exact.keys() & {"A", "I_x", "I_y", "r", "slenderness", "P_cr", "sigma_E"}:
        quantity = result.values[name]
        if "^" not in result.exact[name]:
            assert read_answer(result.exact[name], quantity.unit).value == pytest.approx(quantity.value)


@quick
@given(st.integers(10, 220), st.integers(30, 900))
def test_johnson_touches_euler_at_half_the_yield_strength(modulus, strength):
    def stress(method: str, slenderness: float) -> float:
        return numbers(method, f"slenderness={slenderness} E={modulus}GPa sigma_y={strength}MPa")["sigma_cr"]

    transition = math.sqrt(2 * math.pi**2 * modulus * 1000 / strength)
    assert stress("johnson", transition) == pytest.approx(strength * 1e6 / 2)
    # Tangent curves part only in the second order.
    assert stress("johnson", transition * 0.999) == pytest.approx(stress("euler", transition * 0.999), 1e-5)
    assert stress("johnson", transition * 1.2) == pytest.approx(stress("euler", transition * 1.2))


@quick
@given(st.sampled_from(["johnson", "perry", "aisc360", "ec3", "is800"]), shapes, lengths)
def test_real_columns_stay_below_yield_and_euler_and_weaken_with_length(method, shape, length):
    found = numbers(method, column(method, shape, length))
    ideal = numbers("euler", column("euler", shape, length))["sigma_cr"]
    assert found["sigma_cr"] <= min(250e6, ideal) * (1 + 1e-9)
    assert numbers(method, column(method, shape, length + 0.5))["P_cr"] <= found["P_cr"]


@quick
@given(methods, lengths, factors, factors)
def test_turning_a_column_through_a_right_angle_changes_nothing(method, length, first, second):
    rest = f"shape=rectangle L={length}m {STEEL} {EXTRAS[method]}"
    upright = numbers(method, f"{rest} b=40mm h=70mm K_x={first} K_y={second}")
    turned = numbers(method, f"{rest} b=70mm h=40mm K_x={second} K_y={first}")
    for name in ("P_cr", "slenderness", "r", "L_e", "I"):
        assert turned[name] == pytest.approx(upright[name])
    assert upright["slenderness"] == pytest.approx(length * 12**0.5 * max(first / 0.07, second / 0.04))
