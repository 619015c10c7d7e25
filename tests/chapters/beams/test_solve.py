import json

import pytest

from pcrit.errors import PcritError
from pcrit.figures.figure import draw_figure
from pcrit.problems.solving import solve
from pcrit.units.quantity import parse_quantity
from tests.samples import pcrit as run

SIMPLE = {"L": "6 m", "supports": "pin@0m; roller@6m", "loads": "10kN@2m"}


def beam(length, supports, loads, **more):
    return solve("beam", {"L": length, "supports": supports, "loads": loads, **more})


@pytest.mark.parametrize(
    ("inputs", "stiffness", "published"),
    [
        pytest.param(
            ("10 ft", "pin@0ft; roller@10ft", "4kip/ft@0ft..6ft; 18kip@8ft"),
            {},
            {"R_1": "20.4 kip", "R_2": "21.6 kip", "V_max": "21.6 kip"},
            id="Virginia Tech 7.2",
        ),
        pytest.param(
            ("12 m", "pin@0m; roller@10m", "4kN/m@2m..8m; 10kN@8m; 15kN@12m"),
            {},
            {"R_1": "11 kN", "R_2": "38 kN", "V_max": "23 kN", "M_max": "37.125 kN*m"},
            id="Virginia Tech 7.4",
        ),
        pytest.param(
            ("10 m", "pin@0m; roller@10m", "20kN/m@0m..10m"),
            {"E": "200 GPa", "I": "350e6 mm^4"},
            {"deflection_max": "37.2 mm"},
            id="Virginia Tech 11.1",
        ),
        pytest.param(
            ("6 ft", "roller@0ft; fixed@6ft", "0kip/ft..20kip/ft@0ft..6ft"),
            {},
            {"R_1": "12 kip", "R_2": "48 kip", "M_max": "48 kip*ft"},
            id="Virginia Tech 11.6",
        ),
        pytest.param(
            ("10 m", "pin@0m; roller@6m", "5kN/m@2m..6m; 30kN@10m"),
            {},
            {"R_1": "-13.33 kN", "R_2": "63.33 kN", "V_max": "33.33 kN", "M_max": "120 kN*m"},
            id="The Structural Engineer, overhanging beam",
        ),
        pytest.param(
            ("10 m", "pin@0m; roller@2m; roller@7m; roller@10m", "10kN/m@0m..2m; 25kN@4.5m; 10kN/m@7m..10m"),
            {"E": "24.8 GPa", "I": "11600 cm^4"},
            {"deflection_max": "7.6 mm"},
            id="IndeterminateBeam 9",
        ),
    ],
)
def test_a_published_beam(inputs, stiffness, published):
    values = beam(*inputs, **stiffness).values
    for name, text in published.items():
        assert values[name].value == pytest.approx(parse_quantity(text).value, rel=0.005)


def test_each_interval_has_its_functions_and_each_peak_its_place():
    solved = beam("12 m", "pin@0m; roller@10m", "4kN/m@2m..8m; 10kN@8m; 15kN@12m")
    results = {step["name"]: step["result"] for step in solved.to_json()["steps"]}
    assert (results["V_2"], results["M_2"]) == ("(19 − 4x) kN", "(−8 + 19x − 2x²) kN·m")
    assert results["M_4"] == "(−180 + 15x) kN·m"
    assert (solved.values["x_V_max"].value, solved.values["x_M_max"].value) == (8, 4.75)
    assert not {"x", "M_2"} & solved.values.keys()


def test_an_offset_load_sags_most_where_the_handbook_says():
    solved = beam("6 m", "pin@0; roller@L", "10kN@4m", EI="2000 kN*m^2")
    assert solved.values["x_delta_max"].value == pytest.approx(((36 - 4) / 3) ** 0.5)
    assert solved.values["deflection_max"].value == pytest.approx(10 * 2 * 32**1.5 / (9 * 3**0.5 * 6 * 2000))
    assert "⟨x − x_B⟩³" in " ".join(step["text"] for step in solved.to_json()["steps"])


@pytest.mark.parametrize(
    ("supports", "loads"),
    [
        ("Pinned @ 0, roller @ 6000 mm", "4 kN/m, 12 kN @ L/3, 6 kNm @ 4 m"),
        ("roller@6m;pin@0m;", "1kN/m@0..6m; 3000N/m@0m..L; 5kN@2m; 7kN@2m; 6kN·m@4m; 0kN@1m"),
        (["pin@0m", "roller@6m"], ["0..4kN/m@0m..6m", "4kN/m..0kN/m@0m..6m", "12kN@2m", "6kN*m@4m"]),
    ],
)
def test_one_beam_written_in_several_ways(supports, loads):
    values = beam("6 m", supports, loads).values
    assert (values["R_1"].value, values["R_2"].value) == pytest.approx((21e3, 15e3))


@pytest.mark.parametrize(
    ("supports", "loads", "reactions", "moment"),
    [
        ("pin@0m; roller@6m", "10kN@0m", (10, 0), 0),
        ("pin@0m; roller@6m", "10kN@6m", (0, 10), 0),
        ("fixed@0m", "10kN@0m", (10,), 0),
        ("fixed@0m", "5kN*m@6m", (0,), 5),
        ("fixed@0m", "5kN*m@0m", (0,), 0),
        ("pin@0m; roller@6m", "-6kN*m@0m; 6kN*m@6m", (0, 0), 6),
        ("fixed@0m; fixed@6m", "10kN@3m", (5, 5), 7.5),
        ("fixed@0m; fixed@6m", "10kN@6m", (0, 10), 0),
        ("fixed@3m", "2kN/m", (12,), 9),
        ("pin@0m; roller@6m", "10kN@3m; -10kN@3m", (0, 0), 0),
    ],
)
def test_a_beam_in_which_much_is_zero(supports, loads, reactions, moment):
    solved = beam("6 m", supports, loads, EI="5000 kN*m^2")
    assert [solved.values[f"R_{n + 1}"].value / 1e3 for n in range(len(reactions))] == pytest.approx(
        reactions
    )
    assert solved.values["M_max"].value / 1e3 == pytest.approx(moment)
    assert (solved.values["deflection_max"].value > 0) == (moment > 0)
    assert "nan" not in draw_figure(solved.plot, solved=True).svg


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"L": None}, "no length"),
        ({"supports": None}, "no supports"),
        ({"supports": ""}, "unstable"),
        ({"supports": "pin@0m"}, "unstable: it can fall or turn"),
        ({"supports": "pin@0m; hinge@3m; roller@6m"}, "unstable: it folds"),
        ({"supports": "fixed@0m; roller@1m; hinge@3m"}, "unstable: it folds"),
        ({"supports": "pin@0m; roller@0m"}, "two of them stand at 0 m"),
        ({"supports": "pin@0m; roler@6m"}, "Did you mean 'roller'"),
        ({"supports": "pin; roller"}, "has no place"),
        ({"supports": "hinge@0m; roller@6m"}, "write pin"),
        ({"supports": "pin@0m; roller@7m"}, "7 m lies off the beam"),
        ({"supports": "pin@0m; roller@6"}, "no unit"),
        ({"supports": ";".join(f"pin@{n}cm" for n in range(21))}, "up to 20"),
        ({"loads": None}, "nothing acts"),
        ({"loads": "10@2m"}, "no unit"),
        ({"loads": "10MPa@2m"}, "no force, couple or force for each length"),
        ({"loads": "10kN"}, "one size and one place"),
        ({"loads": "10kN@1m..2m"}, "one size and one place"),
        ({"loads": "4kN/m@2m"}, "its two ends"),
        ({"loads": "4kN/m@3m..2m"}, "from left to right"),
        ({"loads": "10kN@-1m"}, "off the beam"),
        ({"loads": "1e99kN@1m"}, "physical range"),
        ({"loads": "x" * 10**6}, "up to 40"),
        ({"EI": "1 kN*m^2", "I": "1 m^4"}, "Leave one out"),
        ({"w": "4 kN/m"}, "Give loads="),
    ],
)
def test_a_bad_beam_is_refused_with_the_fix(changes, message):
    with pytest.raises(PcritError, match=message):
        solve("beam", {name: text for name, text in (SIMPLE | changes).items() if text is not None})


@pytest.mark.parametrize(
    ("stiffness", "warning"),
    [({"E": "200 GPa"}, "both E and I"), ({"EI": "10 kN*m^2"}, "no small deflection")],
)
def test_a_doubtful_stiffness_gets_a_warning(stiffness, warning):
    assert warning in " ".join(solve("beam", SIMPLE | stiffness).warnings)


def test_the_command_plots_a_beam(tmp_path):
    inputs = [f"{name}={text}" for name, text in SIMPLE.items()]
    result = run(
        "solve", "beam", *inputs, "material=steel", "I=2e7mm^4", "--json", "--plot", tmp_path / "b.svg"
    )
    assert json.loads(result.stdout)["values"]["R_1"]["value"] == pytest.approx(20e3 / 3)
    assert "M runs from 0 kN·m to 13.3 kN·m along AB" in (tmp_path / "b.svg").read_text("utf-8")
