"""Chains as templates use them: right results, the numbers that mistakes give, and work to three figures."""

import pytest

from pcrit.solver.by_hand import hand_plan
from pcrit.solver.slips import slips_of
from pcrit.solver.solution import run
from pcrit.units.quantity import parse_quantity
from tests.chapters.columns.reference import chain

STEEL = "E=200GPa sigma_y=250MPa"
STRUT = "radius_of_gyration effective_length slenderness"
CURVES = "elastic_stress relative_slenderness imperfection_factor code_imperfection perry_factor"
SECANT = f"circle {STRUT} euler_load circle_fibre eccentricity_ratio secant_angle secant_stress"
BY_RANKINE = "P_req=500kN sigma_c=320MPa a_R=1/7500 L_e=3m"
RANKINE_BACK = "radius_of_gyration slenderness rankine_load"

CHAINS = {
    "tube": ("D=100mm d=80mm", "tube"),
    "thin tube": ("D=114.3mm t=3.6mm", "walled_tube_area walled_tube_inertia"),
    "box": ("b=60mm h=100mm t=5mm", "box"),
    "i": ("b=100mm h=200mm t_f=10mm t_w=10mm", "i"),
    "tee": ("b=100mm h=100mm t_f=20mm t_w=20mm", "tee"),
    "pair": ("A_part=1000mm^2 I_part=1e6mm^4 offset=50mm", "pair_area pair_inertia"),
    "two axes": (
        f"b=30mm h=60mm L=3m K_x=1 braces_y=2 {STEEL}",
        "rectangle effective_length:x braced_length:y euler_load:x euler_load:y governing_load",
    ),
    "rankine": ("A=1000mm^2 slenderness=80 sigma_c=550MPa a_R=1/1600", "rankine_load"),
    "reciprocals": ("P_c=300kN P_E=600kN", "rankine_from_loads"),
    "secant": (
        f"d=40mm L=2m K=1 P=20kN e=5mm {STEEL}",
        f"{SECANT} secant_deflection first_yield_load secant_safety_factor",
    ),
    "is800": (
        f"A=1000mm^2 slenderness=100 curve=c {STEEL}",
        f"{CURVES} reduction_factor is800_partial_factor buckling_resistance",
    ),
    "aisc": (
        f"A=1000mm^2 slenderness=100 {STEEL}",
        "elastic_stress aisc_stress load_from_stress aisc_resistance_factor aisc_design_strength",
    ),
    "heat": ("alpha=12e-6/degC slenderness=200 E=200GPa A=100mm^2", "thermal_buckling thermal_force"),
    "sloping strut": ("a=4m h=3m W=30kN", "bracket_length sloping_strut_force"),
    "level strut": ("a=4m h=3m W=30kN", "level_strut_force"),
    "truss": ("span=8m rise=3m W=30kN", "truss_length truss_strut_force"),
    "point load": ("W=1kN L=4m L_e=4m delta=10mm", "rigidity_from_point_load euler_load_from_rigidity"),
    "spread load": ("w=1kN/m L=4m delta=10mm", "rigidity_from_spread_load"),
    "top spring": ("k=20kN/m L=2m", "bar_on_top_spring"),
    "spring": ("k=20kN/m a=1m L=2m", "bar_on_spring"),
    "coil": ("k_r=6kN*m L=2m", "bar_on_rotational_spring"),
    "ends": ("K=2 K_2=0.5", "ends_ratio"),
    "length": ("L=2m L_2=3m", "length_ratio"),
    "diameter": ("d=50mm d_2=60mm", "diameter_ratio"),
    "hollow": ("bore_ratio=0.5", "hollow_ratio"),
    "mass": ("rho=7850kg/m^3 A=1000mm^2 L=2m", "column_mass"),
    "wall": ("D=150mm I_req=5.993e6mm^4", "tube_wall_for_inertia"),
    "tube by ratio": ("I_req=2.898e6mm^4 bore_ratio=0.8", "tube_for_inertia bore_from_ratio"),
    "balanced": (
        "L_e_x=2m L_e_y=1m I_req=135000mm^4",
        "balanced_aspect width_for_inertia depth_from_aspect",
    ),
    "tube by rankine": (
        f"{BY_RANKINE} bore_ratio=0.8",
        f"crushing_area tube_by_rankine bore_from_ratio tube {RANKINE_BACK}",
    ),
}


def read(written: str) -> dict:
    pairs = (pair.replace("/degC", " 1/degC").split("=") for pair in written.split())
    return {name: text if text.isalpha() else parse_quantity(text).value for name, text in pairs}


def worked(name: str):
    given, steps = CHAINS[name]
    solution = chain(read(given), steps)
    return solution, solution.evaluate(read(given))


@pytest.mark.parametrize(
    ("name", "results"),
    [
        ("thin tube", "A=1252mm^2 I=1.920e6mm^4"),
        ("tee", "y_bar=32.22mm I_x=3.142e6mm^4 I=1.720e6mm^4"),
        ("pair", "A=2000mm^2 I=7e6mm^4"),
        ("two axes", "L_e_y=1m P_cr_y=266.5kN P_cr=118.4kN"),
        ("rankine", "P_cr=110kN"),
        ("reciprocals", "P_R=200kN"),
        ("is800", "P_design=107.03kN"),
        ("heat", "Delta_T=20.56degC P=4.935kN"),
        ("sloping strut", "L=5m P=50kN"),
        ("level strut", "P=40kN"),
        ("truss", "L=5m P=25kN"),
        ("point load", "EI=133.33kN*m^2 P_cr=82.25kN"),
        ("spread load", "EI=333.3kN*m^2"),
        ("top spring", "P_cr=40kN"),
        ("spring", "P_cr=10kN"),
        ("coil", "P_cr=3kN"),
        ("ends", "ratio=16"),
        ("length", "ratio=4/9"),
        ("diameter", "ratio=2.0736"),
        ("hollow", "ratio=5/3"),
        ("mass", "mass=15.7kg"),
        ("wall", "t=5mm"),
        ("tube by ratio", "D=100mm d=80mm"),
        ("balanced", "b=30mm h=60mm"),
        ("tube by rankine", "P_cr=500kN"),
    ],
)
def test_results(name, results):
    _, values = worked(name)
    assert {each: values[each] for each in read(results)} == pytest.approx(read(results), rel=5e-4)


@pytest.mark.parametrize(
    ("name", "mistake", "wrong"),
    [
        ("tube", "bore-left-out", "I=4.909e6mm^4"),
        ("tube", "difference-first", "I=7854mm^4"),
        ("box", "wall-counted-once", "A=775mm^2"),
        ("i", "parallel-axis-left-out", "I_x=4.877e6mm^4"),
        ("tee", "parallel-axis-left-out", "I_x=920000mm^4"),
        ("two axes", "one-axis", "P_cr=266.5kN"),
        ("two axes", "axes-crossed", "P_cr=29.61kN"),
        ("two axes", "brace-ignored", "P_cr=29.61kN"),
        ("two axes", "braces-for-bays", "P_cr_y=118.4kN"),
        ("rankine", "one-left-out", "P_cr=137.5kN"),
        ("secant", "secant-in-degrees", "sigma_max=31.83MPa"),
        ("secant", "secant-in-degrees", "P_yield=157.0kN"),
        ("secant", "safety-factor-on-stress", "FS=6.057"),
        ("is800", "resistance-factor-left-out", "P_design=117.73kN"),
        ("is800", "wrong-curve", "P_design=118.2kN"),
        ("aisc", "resistance-factor-left-out", "P_design=147.1kN"),
        ("aisc", "wrong-branch", "sigma_cr=173.1MPa"),
        ("truss", "load-not-shared", "P=50kN"),
        ("diameter", "wrong-power", "ratio=1.44"),
    ],
)
def test_a_mistake_gives_the_number_that_a_student_would_get(name, mistake, wrong):
    solution, values = worked(name)
    ((result, number),) = read(wrong).items()
    slips = [slip for slip in slips_of(solution, "si") if slip.mistake.id == mistake]
    assert pytest.approx(number, rel=1e-3) in [run(slip.plan, dict(values)).get(result) for slip in slips]


def test_k_not_squared_still_shows_after_the_effective_length_is_rounded():
    given = read("L=2.35m K=0.7 E=200GPa I=1e6mm^4")
    solution = chain(given, "effective_length euler_load")
    (slip,) = [slip for slip in slips_of(solution, "si") if slip.mistake.id == "k-not-squared"]
    assert run(slip.plan, {**given, "L_e": 1.65})["P_cr"] == pytest.approx(510.6e3, rel=1e-3)


@pytest.mark.parametrize("name", CHAINS)
def test_work_to_three_figures_stays_within_two_percent(name):
    solution, values = worked(name)
    by_hand = run(hand_plan(solution, "si", rough_pi=True), dict(values))
    for step in solution.steps:
        assert by_hand[step.name] == pytest.approx(values[step.name], rel=0.02)
