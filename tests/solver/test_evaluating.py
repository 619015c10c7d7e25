"""Floats, exact values, and their agreement."""

import math

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from pcrit.solver.exact import from_sympy, solve_exactly, to_sympy
from pcrit.solver.expression import names_in
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import FAILURES, compile_expression, holds
from pcrit.units.quantity import parse_quantity
from tests.solver.samples import BEAM, GIVEN, VALUES, chain, formula, seeded

SIZES = (0.1, 0.2, 0.3)


def value_of(text, **values):
    return compile_expression(parse(text))(values)


def exactly(solution, symbols=(), **texts):
    quantities = {name: parse_quantity(text) for name, text in texts.items()}
    floats = solution.evaluate({name: quantity.value for name, quantity in quantities.items()})
    return solve_exactly(solution, quantities, floats, symbols)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^3^2 - -2^2", 516),
        ("(-2)^3", -8),
        ("1 ft + 2 in", 0.3556),
        ("sin(30 deg) + sec(pi/3) + tan(atan(2))", 4.5),
        ("ln(exp(2)) + log10(1000) + cbrt(-27) + abs(-1)", 3),
        ("min(3, 1, 2) + max(3, 1, 2)", 4),
        ("floor(0.3/0.1) + ceil((0.1 + 0.2)/0.1)", 6),
        ("solve(x, tan(x) == x, pi, 3*pi/2)", 4.493409457909064),
        ("solve(x, 1/x == 4, 0, 1)", 0.25),
        ("next_size(0.1 + 0.2, sizes)", 0.3),
        ("next_size(0.1001, sizes)", 0.2),
        ("previous_size(0.3 - 0.1, sizes)", 0.2),
    ],
)
def test_value(text, value):
    assert value_of(text, sizes=SIZES) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        *("1/0", "sqrt(-1)", "(-8)^0.5", "ln(0)", "9^9^9^9", "asin(2)", "missing"),
        *("next_size(0.31, sizes)", "previous_size(0.09, sizes)", "solve(x, x == 2, 0, 1)"),
    ],
)
def test_impossible_value_fails_and_has_no_default(text):
    with pytest.raises(FAILURES):
        value_of(text, sizes=SIZES)
    assert not holds(parse(f"{text} != 0"), {"sizes": SIZES})


@pytest.mark.parametrize(
    ("right", "true_signs"), [(0.3, "<= >= =="), (0.3000001, "< <= !="), (0.2999999, "> >= !=")]
)
def test_float_noise_never_decides_a_comparison(right, true_signs):
    signs = [s for s in ("<", "<=", ">", ">=", "==", "!=") if holds(parse(f"0.1 + 0.2 {s} x"), {"x": right})]
    assert signs == true_signs.split()


@pytest.mark.parametrize("name", ["values", "unknown", "less", "print", "None", "lambda"])
def test_a_name_is_only_ever_a_key(name):
    assert value_of(f"solve(x, x == {name}, 0, 9)", **{name: 2.0}) == pytest.approx(2)


def test_exact_chain():
    exact = solve_exactly(BEAM, GIVEN, BEAM.evaluate(VALUES))
    assert (exact["M"], exact["Z"], exact["sigma"]) == (3000, sympy.Rational(3, 100_000), 10**8)


def test_exact_result_keeps_pi_roots_and_degrees():
    solution = chain("d theta", formula("A", "pi*d^2/4"), formula("h", "d*cos(theta)"))
    exact = exactly(solution, d="2 in", theta="30 deg")
    inch = sympy.Rational(254, 10_000)
    assert (exact["A"], exact["h"]) == (sympy.pi * inch**2, sympy.sqrt(3) * inch)


def test_a_given_can_stay_a_symbol():
    exact = exactly(chain("b h", formula("I", "b*h^3/12")), symbols={"h"}, b="2 m", h="1 m")
    assert from_sympy(exact["I"]) == parse("h^3/6")


def test_exact_pick_from_stock():
    solution = chain("d sizes", formula("size", "next_size(d, sizes)"))
    stock = {"d": parse_quantity("1.1 in"), "sizes": (parse_quantity("1 in"), parse_quantity("5/4 in"))}
    floats = solution.evaluate({"d": 0.02794, "sizes": (0.0254, 0.03175)})
    assert solve_exactly(solution, stock, floats)["size"] == sympy.Rational(3175, 100_000)


def test_towering_power_falls_back_to_a_float():
    exact = exactly(chain("x", formula("y", "((((x^24)^24)^24)^24)^24")), x="1.0000001")
    assert exact["y"].is_Float
    assert float(exact["y"]) == pytest.approx(math.exp(24**5 * math.log1p(1e-7)))


@pytest.mark.parametrize(
    "text", ["2*pi^3", "sqrt(2)/3", "exp(1)/2", "exp(2)", "log10(3)", "2^(1/3)", "1 - pi"]
)
def test_exact_result_can_be_typeset_and_keeps_its_value(text):
    expr = from_sympy(to_sympy(parse(text)))
    assert names_in(expr) == ()
    assert compile_expression(expr)({}) == pytest.approx(value_of(text))


_FORMS = ["({}+{})", "({}*{})", "({}/{})", "min({},{})", "max({},{})", "sqrt({})", "cbrt({})", "({})^2"]
_FORMS += ["({})^(-1.5)", "atan({})", "ln(2+{})", "log10(2+{})", "abs(-{})", "(2-cos(atan({})))"]
positive_expressions = st.recursive(
    st.sampled_from(["x", "y", "pi", "2", "0.7", "(3 in/L)"]),
    lambda inner: st.builds(str.format, st.sampled_from(_FORMS), inner, inner),
    max_leaves=8,
)
decimals = st.decimals("0.1", "20", places=2).map(str)


@seeded
@given(positive_expressions, decimals, decimals, decimals)
def test_exact_equals_float(text, x, y, length):
    exact = exactly(chain("x y L", formula("z", text)), x=x, y=y, L=f"{length} ft")
    fast = value_of(text, x=float(x), y=float(y), L=float(length) * 0.3048)
    assert float(exact["z"]) == pytest.approx(fast, rel=1e-10)
