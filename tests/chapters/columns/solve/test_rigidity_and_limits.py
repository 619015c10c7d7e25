"""EI in place of E and I, a K of one's own, and the length at which Euler's formula starts to hold."""

from math import pi, sqrt

import pytest

from pcrit.errors import PcritError
from pcrit.notation.to_text import to_text
from tests.chapters.columns.solve.columns import EXTRAS, ROD, STEEL, numbers, solved

STRUT = "L=2m K=1 A=2000mm^2 sigma_y=250MPa"
RIGID = "EI=200kN*m^2"
UNCUT = f"{ROD} L="


def test_the_rigidity_alone_gives_the_load():
    assert numbers("euler", f"{RIGID} L=4m ends=fixed-free")["P_cr"] == pytest.approx(pi**2 * 200e3 / 64)
    both = numbers("euler", "EI_x=200kN*m^2 EI_y=30kN*m^2 L=4m L_y=2m K=1")
    assert both["P_cr"] == pytest.approx(pi**2 * 30e3 / 4)


@pytest.mark.parametrize("length", ["L=1m", "L=4m"])
@pytest.mark.parametrize("method", ["euler", "johnson", "rankine", "aisc360", "ec3", "is800"])
def test_the_rigidity_serves_as_well_as_its_factors(method, length):
    column = f"{STRUT} {EXTRAS[method]} a_R= {length}"
    apart = numbers(method, f"{column} E=200GPa I=1e6mm^4")["P_cr"]
    for given in (RIGID, f"{RIGID} E=200GPa", f"{RIGID} I=1e6mm^4", f"{RIGID} I=1e6mm^4 material=brass"):
        assert numbers(method, f"{column} {given}")["P_cr"] == pytest.approx(apart)


def test_a_length_or_a_rigidity_is_found():
    assert numbers("euler", f"{RIGID} K=2 P=10kN FS=2", "L")["L"] == pytest.approx(pi / 2 * sqrt(10))
    assert numbers("euler", "L=3m K=2 P=20kN", "EI")["EI"] == pytest.approx(20e3 * 36 / pi**2)


@pytest.mark.parametrize(
    ("method", "written", "find", "message"),
    [
        ("euler", f"{RIGID} {STRUT} E=70GPa I=1e6mm^4", None, "E times I is 70.0 kN·m²"),
        ("euler", f"{RIGID} L=2m L_y=1m K=1 shape=rectangle b=30mm h=60mm", None, "two axes differ"),
        ("euler", f"{RIGID} L=2m K=1 shape=circle P=10kN", "d", "Give E in its place"),
        ("perry", f"{RIGID} {STRUT}", None, "Give E too"),
        ("euler", f"{ROD} sigma_pl=300MPa", None, "cannot lie above the yield strength"),
        ("euler", f"{UNCUT} sigma_y=", "L", "sigma_y or sigma_pl"),
    ],
)
def test_what_cannot_be_worked_is_refused(method, written, find, message):
    with pytest.raises(PcritError, match=message):
        solved(method, written, find)


def test_any_factor_wins_over_the_ends_with_a_warning():
    result = solved("euler", f"{ROD} K=2")
    assert result.values["P_cr"].value == pytest.approx(2e3 * pi**3 / 4)
    assert ["K = 2 is used" in warning and "pinned-pinned" in warning for warning in result.warnings] == [
        True
    ]
    assert solved("euler", f"{ROD} ends=fixed-pinned K=0.8").warnings == ()


@pytest.mark.parametrize(
    ("method", "more", "stress"),
    [("euler", "", 250e6), ("euler", "sigma_pl=200MPa", 200e6), ("johnson", "", 125e6)],
)
@pytest.mark.parametrize(("ends", "K"), [("pinned-pinned", 1), ("fixed-free", 2)])
def test_the_length_at_which_eulers_formula_starts_to_hold(method, more, stress, ends, K):
    length = pi * sqrt(200e9 / stress) * 0.010 / K
    result = solved(method, f"{ROD} ends={ends} {more}")
    assert result.values["L_min"].value == pytest.approx(length)
    assert "L_min" in [answer.name for answer in result.answers]
    found = solved(method, f"{UNCUT} ends={ends} {more}", "L")
    assert (found.values["L"].value, found.values["sigma_cr"].value) == pytest.approx((length, stress))
    assert found.warnings == ()


def test_the_more_slender_axis_sets_that_length():
    found = numbers("euler", f"shape=rectangle b=30mm h=40mm K_x=2 K_y=1 {STEEL}", "L")
    assert found["L"] == pytest.approx(pi * sqrt(800) * 0.040 / sqrt(12) / 2)


def test_a_stress_between_the_proportional_limit_and_yield_is_warned_of():
    result = solved("euler", f"{ROD} L=0.95m sigma_pl=200MPa")
    assert "passes the proportional limit" in result.warnings[0]
    assert result.steps[-1].name == "L_min"


def test_a_search_lists_trials_that_can_be_made_again():
    column = "shape=tube D=114.3mm L=4m K=1 E=210GPa sigma_y=355MPa curve=a"
    lines = list(map(to_text, solved("ec3", f"{column} P=300kN", "t").steps[0].lines))
    for wall, sign in (("5.6", "<"), ("5.7", ">")):
        strength = numbers("ec3", f"{column} t={wall}mm")["P_design"] / 1000
        assert f"t = {wall} mm gives P_design = {strength:.1f} kN {sign} 300 kN" in lines
