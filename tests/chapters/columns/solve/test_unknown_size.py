"""Finding the size or length that just carries a load."""

import pytest

from pcrit.chapters.columns.solve.methods import METHODS
from pcrit.errors import PcritError
from tests.chapters.columns.solve.columns import EXTRAS, ROD, SHAPES, STEEL, numbers, section, solved

_STRENGTH = {"secant": "P_yield", "aisc360": "P_design", "ec3": "P_design", "is800": "P_design"}
_UNKNOWNS = [(shape, name) for shape, sizes in SHAPES.items() for name in (*sizes, "L")]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("shape", "unknown"), _UNKNOWNS)
def test_a_column_is_recovered_from_its_own_strength(method, shape, unknown):
    column = f"{section(shape)} L=2m K=0.7 {STEEL} {EXTRAS[method]}"
    known = numbers(method, column)
    load = known[_STRENGTH.get(method, "P_cr")] / 2.5
    result = solved(method, f"{column} {unknown}= P={load}N FS=2.5", unknown)
    assert result.values[unknown].value == pytest.approx(known[unknown], rel=1e-6)
    assert not any("cannot carry" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("method", "inputs", "unknown", "expected"),
    [
        ("euler", "shape=square L=3m K=0.8 P=150kN", "a", 0.04787),
        ("euler", "shape=circle L=4m K=1 P=200kN FS=2.5", "d", 0.09532),
        ("johnson", "shape=circle L=4m K=1 P=200kN FS=2.5", "d", 0.09532),
        ("euler", "shape=circle d=80mm ends=fixed-free P=300kN", "L", 1.819),
        ("euler", "shape=circle d=80mm P=300kN", "L_e", 3.637),
        ("euler", "L=3m K=0.8 P=150kN", "I", 437708e-12),
        ("euler", "shape=tube D=150mm L=7.2m K=1 P=228.2kN", "t", 0.005),
        ("johnson", "shape=tube D=150mm L=7.2m K=1 P=228.2kN", "t", 0.005),
        ("euler", "shape=tube t=5mm L=7.2m K=1 P=228.2kN", "D", 0.150),
        ("euler", "shape=rectangle b=30mm h=60mm L_x=3m K=1 P=66.62kN", "L_y", 2),
    ],
)
def test_worked_examples(method, inputs, unknown, expected):
    assert numbers(method, f"{inputs} {STEEL}", unknown)[unknown] == pytest.approx(expected, rel=5e-4)


def test_a_formula_is_shown_where_there_is_one_and_a_trial_is_called_one():
    by_formula = solved("euler", f"{ROD} d= P=50kN", "d").to_json()["steps"]
    by_trial = solved("perry", f"{ROD} d= P=50kN", "d").to_json()["steps"]
    assert "∜(64 I_req / π)" in next(step["text"] for step in by_formula if step["name"] == "d")
    assert next(step["sentence"] for step in by_trial if step["name"] == "d").startswith("By trial")


def test_a_size_found_by_euler_for_a_stocky_column_is_warned_of():
    assert "passes the yield" in solved("euler", f"{ROD} d= L=0.3m P=900kN", "d").warnings[0]


@pytest.mark.parametrize(
    ("method", "inputs", "unknown", "message"),
    [
        ("euler", f"{ROD} P=9kN", "d", "d = 40 mm is given, and is also to be found"),
        ("euler", f"{ROD} d=", "d", "Give P"),
        ("euler", f"{ROD} E= P=9kN", "E", "'E' is neither"),
        ("euler", f"{ROD} P=9kN", "h", "--for h conflicts with shape = circle"),
        ("johnson", f"{ROD} L= P=500kN", "L", "no L lets the column carry P = 500 kN"),
        ("euler", f"{ROD} shape=tube d= D=40mm P=70kN", "t", "no t lets"),
        ("euler", f"{ROD} d= {section('i')} t_w= P=1kN FS=2", "t_w", "every possible t_w carries"),
        ("euler", f"{ROD} shape=tube D=30mm L= P=1kN", "L", "The bore, d = 40 mm"),
        ("secant", f"{ROD} d= sigma_y= e=2mm P=9kN", "d", "needs sigma_y"),
        ("euler", f"{ROD} L= L_x=1m L_y=2m P=9kN", "L", "does not depend on L"),
    ],
)
def test_what_cannot_be_found_is_explained(method, inputs, unknown, message):
    with pytest.raises(PcritError, match=message):
        solved(method, inputs, unknown)
