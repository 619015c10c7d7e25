"""Figures in large type."""

import re
from itertools import combinations

import pypdfium2
import pytest

from pcrit.figures.enlarged import enlarged
from pcrit.figures.figure import draw_figure
from pcrit.figures.own_picture import draw_picture
from pcrit.figures.png_and_pdf import to_pdf
from pcrit.figures.sketch import RED, Sketch
from pcrit.notation.math import upright
from tests.documents.samples import BEAM, catalogue


def label_growth(small, large):
    zoom = large.width / float(re.search(r'viewBox="0 0 (\d+)', large.svg)[1])
    before, after = (next(each.sketch.labels())[1] for each in (small, large))
    return zoom * (after.right - after.left) / (before.right - before.left)


def clashes(drawing):
    boxes, lines = [box for _, box in drawing.sketch.labels()], list(drawing.sketch.segments())
    crossed = {n for n, box in enumerate(boxes) if any(box.is_crossed(*line) for line in lines)}
    return crossed | {(m, n) for (m, a), (n, b) in combinations(enumerate(boxes), 2) if a.meets(b)}


def red_ink(drawing):
    """Its width and its left edge in points, as a renderer draws it."""
    picture = pypdfium2.PdfDocument(to_pdf(drawing))[0].render(scale=3).to_pil().convert("RGB")
    red, green, _ = picture.split()
    from PIL import ImageChops

    left, _, right, _ = ImageChops.subtract(red, green).point(lambda level: 255 * (level > 60)).getbbox()
    return (right - left) / 3, left / 3


def test_labels_outgrow_a_figure_that_has_no_room_to_grow():
    panel, sketch = Sketch(), Sketch()
    panel.text(upright("20 kN"), (10, -4), "n", RED)
    sketch.line((0, 0), (400, 0))
    sketch.place(panel, 190, 0)
    small = sketch.finish("A beam.")
    large = enlarged(small, 1.8, small.width)
    (before, _), (after, left) = red_ink(small), red_ink(large)
    assert (large.width, large.description) == (pytest.approx(small.width, rel=0.01), "A beam.")
    assert after == pytest.approx(1.8 * before, rel=0.03)
    assert left + after / 2 == pytest.approx(large.width / 2, abs=2)


def test_a_label_that_is_boxed_in_grows_no_further_than_its_box():
    sketch = Sketch()
    sketch.line((0, 30), (400, 30))
    box = sketch.text(upright("A"), (200, 0), "").grown(1.5)
    sketch.shape([box[:2], (box.right, box.top), box[2:], (box.left, box.bottom)], fill="none")
    small = sketch.finish("")
    large = enlarged(small, 1.8, small.width)
    assert 1 < label_growth(small, large) < 1.4
    assert not clashes(large)


def test_an_own_picture_grows_whole():
    assert enlarged(draw_picture(BEAM, "A beam"), 1.8, 900).width == 1.8 * 225
    assert enlarged(draw_picture(BEAM, "A beam"), 1.8, 900, 45).width == 225


def test_every_figure_on_a_paper_fits_the_page_with_large_labels_that_touch_nothing_new():
    drawings = {draw_figure(figure, False) for problem in catalogue().problems for figure in problem.figures}
    lettered = [each for each in drawings if each and each.sketch and any(each.sketch.labels())]
    assert len(lettered) > 200
    for small in lettered:
        large = enlarged(small, 1.7, 480, 560)
        assert large.width <= 480
        assert large.height <= 560
        assert label_growth(small, large) > 1.5, small.description
        assert clashes(large) <= clashes(small), small.description
