"""`pcrit solve section`, against published examples and independent calculations."""

import json
import random

import numpy as np
import pytest

import pcrit
from pcrit.errors import PcritError
from pcrit.units.quantity import parse_quantity
from tests.samples import pcrit as run

PUBLISHED = {
    "Virginia Tech, Strength of Materials, 9.1": (
        "shape=rectangle b=80mm h=300mm M=30kN*m",
        "I_x=1.8e-4m^4 sigma_max=25MPa",
    ),
    "Virginia Tech, Strength of Materials, 10.3": (
        "shape=circle d=40mm V=120kN",
        "I_x=1.257e-7m^4 tau_max=127MPa",
    ),
    "Engineering Statics, chapter 10": ("shape=i b=5.5in h=8.5in t_f=1.5in t_w=1.5in", "I_x=226in^4"),
    "MecMovies, 15.3": ("shape=box b=100mm h=200mm t=5mm", "I_x=15.224e6mm^4"),
}
SHAPES = ("circle", "tube", "square", "rectangle", "box", "i", "tee")
TEE = "shape=tee b=200mm h=100mm t_f=40mm t_w=20mm"


def solve(call):
    return pcrit.solve("section", dict(item.split("=") for item in call.split()))


def values_of(call):
    return {name: quantity.value for name, quantity in solve(call).values.items()}


def random_sizes(shape, rng):
    """In metres, with thin and thick walls alike."""
    b, h = rng.uniform(0.05, 0.4), rng.uniform(0.05, 0.4)
    flanged = {"b": b, "h": h, "t_f": h * rng.uniform(0.04, 0.45), "t_w": b * rng.uniform(0.04, 0.9)}
    return {
        "circle": {"d": h},
        "tube": {"D": h, "d": h * rng.uniform(0.2, 0.95)},
        "square": {"a": h},
        "rectangle": {"b": b, "h": h},
        "box": {"b": b, "h": h, "t": min(b, h) * rng.uniform(0.04, 0.45)},
    }.get(shape, flanged)


def written(shape, sizes):
    return f"shape={shape} " + " ".join(f"{name}={size!r}m" for name, size in sizes.items())


def geometry(shape, sizes):
    from sectionproperties.pre import library

    match shape, *sizes.values():
        case "circle", d:
            return library.circular_section(d=d, n=96)
        case "tube", outside, inside:
            return library.circular_hollow_section(d=outside, t=(outside - inside) / 2, n=96)
        case "square", a:
            return library.rectangular_section(d=a, b=a)
        case "rectangle", b, h:
            return library.rectangular_section(d=h, b=b)
        case "box", b, h, t:
            return library.rectangular_hollow_section(d=h, b=b, t=t, r_out=0, n_r=1)
        case _, b, h, t_f, t_w:
            build = library.i_section if shape == "i" else library.tee_section
            return build(d=h, b=b, t_f=t_f, t_w=t_w, r=0, n_r=1)


def slices(shape, sizes, count=50_000):
    """The height and the width of each thin slice."""
    depth = next(sizes[name] for name in ("h", "a", "D", "d") if name in sizes)
    y = (np.arange(count) + 0.5) * depth / count
    if shape in ("circle", "tube"):
        chords = [2 * np.sqrt(np.maximum(d**2 / 4 - (y - depth / 2) ** 2, 0)) for d in sizes.values()]
        return y, chords[0] - sum(chords[1:])
    width = sizes.get("b", depth)
    flange = sizes.get("t_f", sizes.get("t", depth))
    in_flange = (y > depth - flange) | ((y < flange) & (shape != "tee"))
    return y, np.where(in_flange, width, sizes.get("t_w", 2 * sizes.get("t", 0)))


@pytest.mark.parametrize(("call", "results"), PUBLISHED.values(), ids=PUBLISHED)
def test_a_published_example_is_reproduced_to_half_a_percent(call, results):
    values = values_of(call)
    for name, text in (item.split("=") for item in results.split()):
        assert values[name] == pytest.approx(parse_quantity(text).value, rel=0.005), name


@pytest.mark.parametrize("shape", SHAPES)
def test_properties_and_bending_stresses_agree_with_sectionproperties(shape):
    from sectionproperties.analysis import Section

    rng = random.Random(shape)
    for _ in range(3):
        sizes, moment = random_sizes(shape, rng), rng.uniform(-5e4, 5e4)
        section = Section(geometry(shape, sizes).create_mesh(mesh_sizes=0, coarse=True))
        section.calculate_geometric_properties()
        top, bottom, *_ = section.get_z()
        expected = {
            "A": section.get_area(),
            "I_x": section.get_ic()[0],
            "y_bar": section.get_ic()[0] / bottom,
            "sigma_top": -moment / top,
            "sigma_bot": moment / bottom,
            "sigma_max": abs(moment) / min(top, bottom),
        }
        values = values_of(f"{written(shape, sizes)} M={moment!r}N*m")
        # Its circles are polygons of 96 sides.
        assert {name: values[name] for name in expected} == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_greatest_shear_stress_is_the_greatest_over_every_cut(shape):
    rng = random.Random(shape)
    for _ in range(20 if shape == "tee" else 4):
        sizes, force = random_sizes(shape, rng), rng.uniform(-1e5, 1e5)
        y, width = slices(shape, sizes)
        area = width * (y[1] - y[0])
        arm = np.average(y, weights=area) - y
        stress = abs(force) * np.cumsum(area * arm) / (area @ arm**2 * width)
        values = values_of(f"{written(shape, sizes)} V={force!r}N")
        assert values["tau_max"] == pytest.approx(stress.max(), rel=1e-3)


def test_a_tee_whose_axis_lies_in_its_flange_is_sheared_most_at_the_top_of_its_web():
    values = values_of(f"{TEE} V=30kN")
    assert values["y_bar"] > 0.06
    assert values["tau_max"] == values["tau_web"] > 5 * values["tau_NA"]


def test_any_two_sizes_give_the_same_tube():
    calls = ("D=100mm d=80mm", "D=100mm t=10mm", "d=80mm t=10mm", "D=100mm d=80mm t=10mm")
    first, *others = (values_of(f"shape=pipe {sizes} M=2kN*m V=5kN") for sizes in calls)
    assert all({name: each[name] for name in first} == pytest.approx(first) for each in others)


def test_loads_of_nothing_give_stresses_of_nothing():
    values = values_of(f"{TEE} M=0kN*m V=0kN material=steel")
    assert values["sigma_max"] == values["tau_max"] == 0
    assert "FS" not in values


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("b=10mm h=20mm", "needs a shape"),
        ("shape=hexagon a=10mm", "not one of the words"),
        ("shape=rectangle b=10mm", "Give h"),
        ("shape=circle d=10mm b=5mm", "and no b"),
        ("shape=tube D=50mm", "Give d or t"),
        ("shape=tube D=50mm d=50mm", "no wall"),
        ("shape=tube D=50mm t=25mm", "no bore"),
        ("shape=tube D=50mm d=40mm t=4mm", "do not agree"),
        ("shape=box b=20mm h=90mm t=10mm", "no hole"),
        ("shape=i b=50mm h=40mm t_f=20mm t_w=5mm", "leave no web"),
        ("shape=tee b=50mm h=40mm t_f=40mm t_w=5mm", "leaves no web"),
        ("shape=tee b=50mm h=90mm t_f=9mm t_w=60mm", "wider than the flange"),
        ("shape=circle d=-10mm", "d = '-10mm'"),
        ("shape=circle d=10mm M=5kN", "M = '5kN'"),
        ("shape=circle d=10mm L=2m", "pcrit solve beam"),
    ],
)
def test_an_impossible_section_is_refused_with_its_reason(call, message):
    with pytest.raises(PcritError, match=message):
        solve(call)


@pytest.mark.parametrize(
    ("loads", "warned"), [("M=-1kN*m V=9kN", []), ("M=-2kN*m", ["bending"]), ("V=120kN", ["shear"])]
)
def test_a_stress_past_yield_is_warned_of(loads, warned):
    warnings = solve(f"shape=circle d=40mm material=steel {loads}").warnings
    assert [warning.split()[1] for warning in warnings] == warned


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("loads", ["", "M=-3kN*m", "V=-9kN", "M=3kip*ft V=9kip"])
def test_the_plot_shows_each_stress_that_was_found(shape, loads, tmp_path):
    call = f"{written(shape, random_sizes(shape, random.Random(loads)))} {loads}".split()
    result = run("solve", "section", *call, "--json", "--plot", tmp_path / "section.svg")
    values, plot = json.loads(result.stdout)["values"], (tmp_path / "section.svg").read_text("utf-8")
    assert ("the bending stress" in plot) == ("sigma_max" in values) == ("M=" in loads)
    assert ("the shear stress" in plot) == ("tau_max" in values) == ("V=" in loads)
