"""Results, warnings and refusals."""

import dataclasses

import pytest

from pcrit.chapters.columns.solve.methods import METHODS
from pcrit.errors import PcritError
from pcrit.problems.solving import solve
from tests.chapters.columns.solve.columns import EXTRAS, ROD, SHAPES, STEEL, numbers, section, solved

BAR = f"shape=rectangle b=30mm h=60mm L=2m K=1 {STEEL}"
TABLE = f"A=2000mm^2 I=2.2e6mm^4 L=4m K=1 {STEEL}"


def test_a_round_strut_has_an_exact_load():
    result = solved("euler", ROD)
    assert (result.values["P_cr"].text, result.exact["P_cr"]) == ("62.0 kN", "2π³ kN")
    assert [step.name for step in result.steps] == ["A", "I", "r", "L_e", "slenderness", "P_cr", "sigma_cr"]
    assert result.warnings == ()


def test_the_result_cannot_be_changed():
    result = solve("euler", {"I": "1e6 mm^4", "L": "2.5 m", "K": 1, "E": "200 GPa"})
    assert result.values["P_cr"].value == pytest.approx(315.8e3, rel=1e-3)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.method = "johnson"
    with pytest.raises(TypeError):
        result.values["P_cr"] = result.values["L"]


@pytest.mark.parametrize(
    ("method", "inputs", "expected"),
    [
        ("euler", TABLE, {"P_cr": 271.4e3, "r": 0.03317, "slenderness": 120.6, "sigma_cr": 135.7e6}),
        ("euler", f"{TABLE} I= r=33.17mm", {"P_cr": 271.4e3, "I": 2.2e-6}),
        ("euler", f"{TABLE} r=33.2mm", {"P_cr": 271.4e3}),
        ("euler", BAR, {"I": 135e-9, "I_x": 540e-9, "I_y": 135e-9, "P_cr": 66.62e3}),
        ("euler", f"{BAR} L_y=0.5m", {"P_cr": 266.5e3, "r": 0.01732, "L_e": 2}),
        ("euler", f"{BAR} K= ends=fixed-free ends_y=fixed-fixed", {"P_cr_x": 66.62e3, "P_cr_y": 266.5e3}),
        ("euler", f"{BAR} K= ends=fixed-free K_y=0.5", {"P_cr": 66.62e3}),
        ("euler", f"{ROD} ends=free-fixed d=20mm L=3m", {"P_cr": 430.6}),
        ("euler", f"{ROD} ends=fixed-pinned K=0.8", {"L_e": 1.6}),
        ("euler", f"{ROD} E= sigma_y= material=aluminum", {"P_cr": 21.70e3}),
        ("euler", f"{ROD} shape=tube d=140mm t=5mm L=7.2m", {"P_cr": 228.2e3, "D": 0.15}),
        ("euler", f"{ROD} P=20kN FS=2", {"P_allow": 31.01e3, "FS_actual": 3.101, "I_x": 125664e-12}),
        ("johnson", f"slenderness=60 {STEEL}", {"sigma_cr": 221.5e6, "lambda_t": 125.7}),
        ("johnson", f"slenderness=150 A=1000mm^2 {STEEL}", {"P_cr": 87.73e3}),
        # 1/P = 1/402.1 kN + 1/62.01 kN
        ("rankine", f"{ROD} sigma_y= sigma_c=320MPa", {"P_cr": 53.73e3, "P_E": 62.01e3}),
        # Elastic: 0.877 of Euler's 62.01 kN, times 0.90 or over 1.67.
        ("aisc360", ROD, {"P_cr": 54.38e3, "P_design": 48.95e3, "P_allow": 32.57e3, "chi": 0.1731}),
        ("ec3", f"{ROD} L=0.1m curve=d", {"chi": 1, "P_design": 314.2e3}),
        ("is800", f"{ROD} L=0.1m curve=d P=100kN", {"P_design": 285.6e3, "utilisation": 0.3501}),
        ("secant", f"{ROD} e=0mm P=30kN", {"deflection": 0, "sigma_max": 23.87e6, "P_yield": 62.01e3}),
    ],
)
def test_values(method, inputs, expected):
    found = numbers(method, inputs)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("supports", ["ends=fixed-pinned", "K_x=2 K_y=0.5"])
def test_every_method_works_every_shape(method, shape, supports):
    result = solved(method, f"{section(shape)} L=2m {supports} {STEEL} P=5kN FS=2 {EXTRAS[method]}")
    own = {"secant": {"sigma_max", "deflection"}, "euler": set(), "johnson": set(), "rankine": set()}
    promised = {"A", "I_x", "I_y", "r", "slenderness", "P_cr", "sigma_cr", "P_allow"}
    assert result.values.keys() >= promised | own.get(method, {"chi", "P_design"})
    value = {name: quantity.value for name, quantity in result.values.items()}
    assert value["P_cr"] == pytest.approx(2 * value["P_allow"])
    assert value["P_cr"] == pytest.approx(value["sigma_cr"] * value["A"])
    assert value["slenderness"] == pytest.approx(value["L_e"] / value["r"])
    assert all(step["sentence"] and step["text"] for step in result.to_json()["steps"])


def test_a_worse_curve_can_make_the_less_slender_axis_govern():
    result = solved("ec3", f"{BAR} b=58mm L=1.5m curve_x=d curve_y=a")
    alone = numbers("ec3", f"A=3480mm^2 I=1.044e6mm^4 L=1.5m K=1 {STEEL} curve=d")
    assert result.findings["axis"] == "x"
    assert result.values["P_design"].value == pytest.approx(alone["P_design"])


@pytest.mark.parametrize("hint", ["e_axis=x", "c=30mm"])
def test_an_eccentric_load_can_bend_the_strong_axis(hint):
    result = solved("secant", f"{BAR} P=40kN e=10mm {hint}")
    alone = numbers("secant", f"A=1800mm^2 I=540000mm^4 c=30mm L=2m K=1 {STEEL} P=40kN e=10mm")
    assert result.values["sigma_max"].value == pytest.approx(alone["sigma_max"])
    assert result.values["P_cr"].text == "66.6 kN"
    assert [result.plot.values[name].value.text for name in ("slenderness", "sigma_avg")] == [
        "115",
        "22.2 MPa",
    ]
    assert result.warnings == ()


def test_results_follow_the_system_of_the_inputs_unless_told_otherwise():
    inputs = {"shape": "circle", "d": "1 in", "L": "5 ft", "K": 1, "material": "steel"}
    assert solve("euler", inputs).values["P_cr"].text == "3.90 kip"
    assert solve("euler", inputs, units="si").values["P_cr"].text == "17.4 kN"


@pytest.mark.parametrize(
    ("method", "inputs", "warning"),
    [
        ("euler", f"{ROD} d=100mm L=3m ends=fixed-pinned", "passes the yield strength"),
        ("euler", f"{BAR} L=0.3m L_y=0.2m", "passes the yield strength"),
        ("euler", f"slenderness=88 A=1mm^2 {STEEL}", "passes the yield strength"),
        ("euler", f"{ROD} P=40kN FS=2", "cannot carry the load times the factor of safety"),
        ("euler", f"{ROD} e=2mm", "e = 2 mm is not used by euler"),
        ("johnson", f"{ROD} curve=b", "curve = b is not used"),
        ("euler", f"{ROD} material=brass", "material = brass is not used"),
        ("euler", f"{BAR} K_x=1 K_y=1", "K = 1 is not used"),
        ("euler", f"{ROD} FS=0.5", "FS = 0.5 is below 1"),
        ("johnson", f"r=10mm L=1m K=1 {STEEL}", "Give A for the loads"),
        ("secant", f"{ROD} P=55kN e=10mm", "greatest stress passes the yield strength"),
        ("secant", f"{BAR} P=9kN e=2mm", "taken to bend the column about y"),
        ("secant", f"{BAR} P=70kN e=2mm e_axis=x", "cannot carry the load"),
        ("secant", f"{TABLE} P=9kN e=2mm", "distance c"),
        ("secant", f"{ROD} e=2mm FS=2", "First yield allows 27.7 kN"),
        *((code, f"{TABLE} {EXTRAS[code]}", "slender plates") for code in ("aisc360", "ec3", "is800")),
    ],
)
def test_warnings(method, inputs, warning):
    assert sum(warning in each for each in solved(method, inputs).warnings) == 1


def test_a_stocky_eccentric_column_is_judged_by_first_yield_alone():
    assert solved("secant", f"{ROD} L=0.3m P=50kN e=2mm").warnings == ()


def test_euler_stress_just_below_yield_is_not_warned_of():
    assert solved("euler", f"slenderness=89 A=1mm^2 {STEEL}").warnings == ()


@pytest.mark.parametrize(
    ("method", "inputs", "message"),
    [
        ("oiler", ROD, "Did you mean 'euler'"),
        ("euler", f"{ROD} sigmay=1MPa", "Did you mean 'sigma_y'"),
        ("euler", f"{ROD} Fy=1MPa", "Did you mean 'sigma_y'"),
        ("euler", f"{ROD} ends=welded", "'welded' is not a known end condition"),
        ("euler", f"{ROD} ends=free-free", "not a known end condition"),
        ("euler", f"{ROD} ends=", "the end condition is missing"),
        ("euler", f"{ROD} ends= K_x=1", "the end condition about y is missing"),
        ("euler", f"{ROD} L=", "the length is missing"),
        ("euler", f"{ROD} L=2kN", "L = '2kN': it is a force, but must be a length"),
        ("euler", f"{ROD} L=2", "L = '2': it has no unit"),
        ("euler", f"{ROD} L=-2m", "L = '-2m': it must be above zero"),
        ("euler", f"{ROD} d=0mm", "d = '0mm'"),
        ("euler", f"{ROD} L=nan", "L = 'nan'"),
        ("euler", f"{ROD} E=1e99GPa", "E = '1e99GPa'"),
        ("euler", f"{ROD} E=200MPa", "sigma_y = 250 MPa is not below E = 200 MPa"),
        ("euler", f"{ROD} E=", "euler needs E"),
        ("euler", f"{ROD} L_e=2m", "L_e = 2 m conflicts with L = 2 m"),
        ("euler", f"{ROD} slenderness=80", "slenderness = 80 conflicts with ends"),
        ("euler", f"{ROD} shape=", "d = 40 mm needs a shape"),
        ("euler", f"{ROD} shape=hexagon", "shape = 'hexagon'"),
        ("euler", f"{ROD} shape= d=", "the section is missing"),
        ("euler", f"{ROD} A=9mm^2", "conflicts with A = 9 mm²"),
        ("euler", f"{ROD} b=9mm", "b = 9 mm conflicts with shape = circle"),
        ("euler", f"{BAR} h=", "Give h"),
        ("euler", f"{ROD} shape=tube D=40mm", "bore, d = 40 mm, must be smaller than .* D = 40 mm"),
        ("euler", f"{ROD} shape=tube d= D=40mm t=20mm", "wall, t = 20 mm"),
        ("euler", f"{ROD} shape=tube D=50mm t=4mm", "a tube takes two of"),
        ("euler", f"{BAR} shape=box t=15mm", "wall, t = 15 mm, must be thinner than half the width"),
        ("euler", f"{BAR} shape=i t_f=30mm t_w=5mm", "flanges, t_f = 30 mm"),
        ("euler", f"{BAR} shape=tee t_f=5mm t_w=31mm", "web, t_w = 31 mm"),
        ("euler", f"{TABLE} r=50mm", "r = 50 mm conflicts with I .* 33.2 mm"),
        ("euler", f"{TABLE} I= I_x=1e6mm^4", "described about x only"),
        ("euler", f"{TABLE} I_x=1e6mm^4", "conflicts with I_x"),
        ("johnson", f"{TABLE} A=", "Give A"),
        ("johnson", f"{ROD} sigma_y=", "johnson needs sigma_y"),
        ("rankine", f"{ROD} E= sigma_c=320MPa", "rankine needs a_R"),
        ("secant", f"{ROD} e=2mm P=63kN", "P = 63 kN, must be below the critical load, P_cr = 62.01 kN"),
        ("secant", f"{ROD} e=-2mm P=9kN", "e = '-2mm': it must not be negative"),
        ("ec3", ROD, "ec3 needs curve"),
        ("ec3", f"{ROD} curve=e", "curve = 'e'"),
        ("ec3", f"{ROD} curve_x=b", "curve about y is missing"),
        ("is800", f"{ROD} curve=a0", "only the curves a, b, c, d"),
    ],
)
def test_refusals_name_the_value(method, inputs, message):
    with pytest.raises(PcritError, match=message):
        solved(method, inputs)
