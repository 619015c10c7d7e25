"""What is drawn is to scale, and bends the way that its loads would bend it."""

import math

import pytest

from pcrit.figures.figure import draw_figure
from pcrit.figures.sketch import BLUE, RED, STEEL
from tests.chapters.columns.figures.samples import figure, outlines


def drawn(kind, **values):
    return draw_figure(figure(kind, **values), solved=True)


def axis_of(bar):
    """A member's outline runs up one side and back down the other."""
    return [
        ((x1 + x2) / 2, (y1 + y2) / 2)
        for (x1, y1), (x2, y2) in zip(bar[: len(bar) // 2], bar[::-1], strict=False)
    ]


def slope_of(bar):
    (x1, y1), (x2, y2) = axis_of(bar)
    return (y1 - y2) / (x2 - x1)


@pytest.mark.parametrize(
    ("ends", "towards"), [("pinned-pinned", -1), ("fixed-pinned", -1), ("fixed-free", 1)]
)
def test_only_a_top_that_can_sway_moves_towards_an_eccentric_load(ends, towards):
    drawing = drawn("column", ends=ends, e="20 mm")
    axis = axis_of(outlines(drawing, fill=STEEL)[0])
    load_x, _ = outlines(drawing, stroke=RED)[-1][0]
    bow = max((x for x, _ in axis), key=abs)
    assert math.copysign(1, bow * (load_x - axis[-1][0])) == towards


def test_a_heated_column_carries_no_load_arrow():
    assert not outlines(drawn("column", ends="fixed-fixed", Delta_T="30 °C"), fill=RED)


@pytest.mark.parametrize(("strut", "slopes"), [("inclined", [0, 0.75]), ("horizontal", [-0.75, 0])])
@pytest.mark.parametrize("sizes", [{"a": "2 m", "h": "1500 mm"}, {"theta": "36.87°"}])
def test_a_bracket_has_its_own_slope(strut, slopes, sizes):
    tie_and_strut = outlines(drawn("bracket", strut=strut, **sizes), fill=STEEL)
    assert list(map(slope_of, tie_and_strut)) == pytest.approx(slopes, abs=0.003)


def test_a_truss_rises_over_half_its_span():
    struts = outlines(drawn("truss", span="4 m", rise="1.5 m"), fill=STEEL)
    assert list(map(slope_of, struts)) == pytest.approx([0.75, -0.75], abs=0.003)


def test_columns_too_unequal_for_one_scale_keep_their_order():
    ends = {f"ends_{n}": "pinned-pinned" for n in (1, 2, 3)}
    drawing = drawn("end-conditions", **ends, L_1="1 m", L_2="2 m", L_3="9 m")
    short, middle, long = (-axis_of(bar)[-1][1] for bar in outlines(drawing, fill=STEEL))
    assert 0.4 * long < short < middle < long


def test_columns_of_different_lengths_are_to_scale():
    drawing = drawn("end-conditions", ends_1="pinned-pinned", ends_2="pinned-pinned", L="4 m", L_2="3 m")
    first, second = (axis_of(bar)[-1][1] for bar in outlines(drawing, fill=STEEL))
    assert second / first == pytest.approx(0.75, abs=0.01)


@pytest.mark.parametrize(
    ("support", "load", "place", "share"),
    [
        ("simple", {"W": "1 kN"}, 0.25, 11 / 16),
        ("simple", {"w": "1 kN/m"}, 0.25, 57 / 80),
        ("cantilever", {"W": "1 kN"}, 0.5, 5 / 16),
        ("cantilever", {"w": "1 kN/m"}, 0.5, 17 / 48),
    ],
)
def test_a_beam_follows_its_elastic_curve(support, load, place, share):
    (curve,) = outlines(drawn("beam", support=support, **load), stroke=BLUE)
    _, sag = curve[round(place * (len(curve) - 1))]
    assert sag / max(y for _, y in curve) == pytest.approx(share, abs=0.005)
