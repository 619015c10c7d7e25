"""Nothing is clipped and no label touches another or a line, whatever the values."""

import re
from dataclasses import replace
from io import BytesIO
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image, ImageChops

from pcrit.chapters.columns import CHAPTER
from pcrit.chapters.columns.figures.strength import METHODS
from pcrit.figures.figure import draw_figure
from pcrit.figures.png_and_pdf import to_png
from pcrit.figures.sketch import Box
from pcrit.figures.values import FigureValues
from pcrit.notation.to_text import to_text
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import list_templates
from tests.chapters.columns.figures.samples import ENDS, SAMPLES, figure

PAGE_WIDTH = 480
ONE_OF_EACH = list({sample.kind: sample for sample in SAMPLES}.values())


def is_crossed(box, start, end):
    (x1, y1), (x2, y2) = start, end
    if not box.meets(Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))):
        return False
    sides = [
        (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)
        for x in (box.left, box.right)
        for y in (box.top, box.bottom)
    ]
    return min(sides) <= 0 <= max(sides)


def assert_legible(sample):
    for solved in (True, False)[: 1 + (sample.kind.where == "both")]:
        sketch, _ = sample.kind.sketch(FigureValues(sample.values, solved))
        labels, segments = [(to_text(label), box) for label, box in sketch.labels()], list(sketch.segments())
        for (text, box), (other_text, other) in combinations(labels, 2):
            assert not box.grown(0.3).meets(other), f"{text} touches {other_text}"
        for text, box in labels:
            assert not any(is_crossed(box, *segment) for segment in segments), f"a line crosses {text}"
        assert sketch.right - sketch.left < PAGE_WIDTH


def amounts(unit, unknown=True):
    marks = st.sampled_from(["", "", "?"] if unknown else [""])
    return st.builds(f"{{}}{{}}e{{}} {unit}".format, marks, st.integers(1, 999), st.integers(-2, 1))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.kind.name)
def test_labels_are_clear_of_each_other_and_of_lines(sample):
    assert_legible(sample)


def test_the_samples_cover_every_kind():
    assert {sample.kind.name for sample in SAMPLES} | {"image"} == set(CHAPTER.figures)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.sampled_from(["circle", "tube", "square", "rectangle", "box", "i", "tee"]),
    st.fixed_dictionaries({name: amounts("mm") for name in ("d", "D", "a", "b", "h", "t", "t_f", "t_w")}),
)
def test_any_section_is_legible(shape, sizes):
    assert_legible(figure("section", shape=shape, **sizes))


@settings(derandomize=True, max_examples=100, deadline=None)
@given(
    st.fixed_dictionaries(
        {"L": amounts("m")},
        optional={
            "ends": st.sampled_from(ENDS),
            "K": st.sampled_from(["0.3", "0.5", "0.65", "?0.7", "1", "1.2", "2", "3"]),
            "braces": st.sampled_from("012"),
            "mode": st.sampled_from("12"),
            **{name: amounts("m") for name in ("L_e", "L_brace", "e")},
            **{name: amounts("kN") for name in ("P", "P_cr")},
            "Delta_T": amounts("°C"),
        },
    )
)
def test_any_column_is_legible(values):
    assert_legible(figure("column", **values))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.sampled_from(METHODS),
    st.fixed_dictionaries(
        {
            "E": st.integers(1, 400).map("{} GPa".format),
            "sigma_y": st.builds("{} {}".format, st.integers(5, 1500), st.sampled_from(["MPa", "ksi"])),
            "slenderness": amounts(""),
            "e_ratio": st.sampled_from(["0.01", "0.5", "8"]),
            "curve": st.sampled_from(["a0", "d"]),
        },
        optional={"sigma_cr": amounts("MPa"), "chi": st.just("?0.512"), "a_R": st.just("1e-6")},
    ),
)
def test_any_buckling_curve_is_legible(method, values):
    assert_legible(figure("buckling-curve", method=method, **values))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.sampled_from(["bracket", "truss", "rigid-bar", "beam", "pair"]),
    st.fixed_dictionaries(
        {
            "strut": st.sampled_from(["horizontal", "inclined"]),
            "support": st.sampled_from(["simple", "cantilever"]),
        },
        optional={
            **{
                name: amounts("m")
                for name in ("L", "a", "h", "span", "rise", "delta", "g", "x_bar", "offset")
            },
            **{name: amounts("kN") for name in ("W", "P", "P_cr")},
            **{name: amounts("kN/m") for name in ("k", "w")},
            "k_r": amounts("kN*m"),
            "theta": st.integers(1, 89).map("{}.5°".format),
        },
    ),
)
def test_any_structure_is_legible(kind, values):
    assert_legible(figure(kind, **values))


@pytest.mark.parametrize("template", list_templates(), ids=lambda template: template.id)
def test_every_shipped_template_has_legible_figures(template):
    for units, seed in product(template.unit_systems, range(3)):
        for each in write_up(draw(template, seed, units)).figures:
            if each.kind.name != "image":
                assert_legible(each)


@pytest.mark.parametrize("sample", ONE_OF_EACH, ids=lambda sample: sample.kind.name)
def test_all_the_ink_lies_inside_the_view_box_and_fills_it(sample):
    drawing, margin = draw_figure(sample, solved=True), 20
    width, height = drawing.width + 2 * margin, drawing.height + 2 * margin
    frame = f'width="{width}pt" height="{height}pt" viewBox="{-margin} {-margin} {width} {height}"'
    svg = re.sub(r'width=.*?viewBox="[^"]*"', frame, drawing.svg, count=1)
    picture = Image.open(BytesIO(to_png(replace(drawing, svg=svg, width=width, height=height))))
    left, top, right, bottom = (pixels / 3 for pixels in ImageChops.invert(picture.convert("L")).getbbox())
    for blank in (left, top, width - right, height - bottom):
        assert margin + 1 < blank < margin + 22
