"""Dimensions are checked when a formula is defined."""

import pytest
import sympy

from pcrit.errors import PcritError
from pcrit.solver.definitions import check, need
from pcrit.solver.dimensions import type_of
from pcrit.solver.exact import to_sympy
from pcrit.solver.expression_parser import parse
from pcrit.units.unit import parse_unit
from tests.solver.samples import TYPES, formula, mistake, variable


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("F*L^3/(3*E*I)", "m"),
        ("sqrt(I/A)", "m"),
        ("cbrt(Z) + I^(1/4) - A^0.5", "m"),
        ("L^-2", "1/m^2"),
        ("max(0, -F, 2 kip)", "N"),
        ("x^y*sin(L/h)", ""),
        ("sqrt(F)*sqrt(E)*L", "N"),
        ("next_size(d, sizes)", "m"),
        ("solve(x, x^2 == A, 0, L)", "m"),
    ],
)
def test_dimension(text, unit):
    assert type_of(parse(text), TYPES) == parse_unit(unit).dimension


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("F/L", "sigma must be a stress, but its formula gives a force per length"),
        ("sqrt(E)", "fractional power"),
        ("E + F", "cannot add or subtract a stress and a force"),
        ("E - 1", "a stress and a pure number"),
        ("min(E, L)", "a stress and a length"),
        ("E*sin(L)", "sin needs a pure number"),
        ("E*x^L", "exponent must be a pure number"),
        ("E^x", "fixed power"),
        ("E*x^25", "at most 24"),
        ("E*support", "'support' is a word"),
        ("E*sizes", "a list of sizes"),
        ("E > 0", "gives a condition"),
        ("next_size(E, sizes)", "list of sizes, each a stress"),
        ("solve(x, x == F, 0, E)", "cannot compare"),
        ("M/ZZ", "nothing is named 'ZZ'. Did you mean 'Z'"),
    ],
)
def test_bad_expression_is_refused_at_definition(text, message):
    with pytest.raises(PcritError, match=message):
        formula("sigma", text)


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("L", "a comparison such as"),
        ("L > 2", "cannot compare a length and a pure number"),
        ("L > h and x", "a comparison such as"),
        ("support == 'cantilevre'", "Did you mean 'cantilever'"),
        ("support < 'simple'", "is a word"),
        ("support == 1", "is a word"),
    ],
)
@pytest.mark.parametrize("place", ["case", "need", "check", "mistake"])
def test_bad_condition_is_refused_wherever_it_stands(place, condition, message):
    options = {
        "need": {"needs": [need(condition, "")]},
        "check": {"checks": [check(condition, "")]},
        "mistake": {"mistakes": [mistake("slip", "M = 2*M", when=condition)]},
    }
    with pytest.raises(PcritError, match=message):
        formula("M", (condition if place == "case" else None, "F*L"), **options.get(place, {}))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"routes": ["F/L"]}, "must be a moment"),
        ({"mistakes": [mistake("slip", "h = 2*h")]}, "'h' is not in the formula. It can replace M, F, L"),
        ({"mistakes": [mistake("slip", "M = 'safe'")]}, "must give a moment"),
        ({"mistakes": [mistake("slip", "L = L + F")]}, "cannot add"),
    ],
)
def test_bad_route_or_mistake_is_refused(options, message):
    with pytest.raises(PcritError, match=message):
        formula("M", "F*L", **options)


def test_only_the_last_case_may_lack_a_condition():
    with pytest.raises(PcritError, match="every case but the last"):
        formula("M", "F*L", ("L > h", "F*h"))


def test_zero_suits_any_number_but_no_word():
    assert formula("M", "0").inputs == ()
    with pytest.raises(PcritError, match="must be a word"):
        formula("verdict", "0")


def test_formula_is_a_sympy_expression():
    b, h = sympy.symbols("b h", positive=True)
    assert to_sympy(formula("I", "b*h^3/12").cases[0].expression) == b * h**3 / 12


@pytest.mark.parametrize(
    ("options", "allowed"),
    [
        ({}, [1, 2]),
        ({"sign": "non-negative"}, [0, 1, 2]),
        ({"sign": "any"}, [-1, 0, 1, 2]),
        ({"maximum": 1}, [1]),
    ],
)
def test_possible_values(options, allowed):
    tried = [-1, 0, 1, 2, float("inf"), float("nan")]
    assert [value for value in tried if variable("x", **options).allows(value)] == allowed


def test_unit_to_quote_a_result_in():
    span = variable("L", "m", units={"us": parse_unit("ft")})
    assert (span.unit("si").symbol, span.unit("us").symbol) == ("mm", "ft")
