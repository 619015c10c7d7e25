import pytest

from pcrit.documents.markup.mathml import to_mathml
from pcrit.documents.placement.line_breaks import fitted_lines
from pcrit.documents.placement.math_boxes import Rule, Run, typeset
from pcrit.notation import math
from pcrit.notation.from_latex import from_latex


def runs(box):
    return {mark.text.strip(): mark for mark in box.marks if isinstance(mark, Run)}


def rules(box):
    return [mark for mark in box.marks if isinstance(mark, Rule)]


def test_a_fraction_is_centred_on_a_bar_that_spans_it():
    box = typeset(from_latex(r"\frac{1}{2000}"))
    above, below, (bar,) = runs(box)["1"], runs(box)["2000"], rules(box)
    assert above.y > bar.y > below.y + 0.7
    assert above.x + above.width / 2 == pytest.approx(below.x + below.width / 2)
    assert bar.x < below.x < below.x + below.width < bar.x + bar.width


@pytest.mark.parametrize(
    "inside", ["x", "y^2", r"\frac{I}{A}", r"\frac{\sqrt{\frac{a}{b}}}{\left(\frac{c}{d}\right)^2}"]
)
def test_radicals_and_brackets_cover_what_they_hold(inside):
    held = typeset(from_latex(inside))
    root = typeset(math.root(from_latex(inside)))
    assert max(rule.y for rule in rules(root)) > held.height
    bracket = typeset(math.brackets(from_latex(inside))).marks[0]
    assert (bracket.grown > 0) == ("frac" in inside)


def test_symbols_are_italic_and_units_and_words_upright():
    set_as = {text: run.italic for text, run in runs(typeset(from_latex(r"P_{cr} = 5\,\text{kN}"))).items()}
    assert set_as == {"P": True, "cr": False, "= 5 kN": False}


def test_a_sign_is_spaced_between_terms_and_not_before_one():
    assert list(runs(typeset(from_latex("-1-2=-3")))) == ["−1 − 2 = −3"]


def test_a_long_equation_breaks_at_its_equals_signs_and_lines_them_up():
    equation = from_latex("x = 1111111111 = 2222222222 = 3333333333")
    assert len(fitted_lines(equation, 40)[0]) == 1
    broken = [line.box for line in fitted_lines(equation, 10)[0]]
    assert [line.marks[-1].text for line in broken] == [f" = {digit * 10}" for digit in "123"]
    assert len({round(line.marks[-1].x, 1) for line in broken}) == 1


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        (from_latex("L_e^2"), "<msubsup><mi>L</mi><mi>e</mi><mn>2</mn></msubsup>"),
        (from_latex(r"\sqrt[4]{a}"), "<mroot><mi>a</mi><mn>4</mn></mroot>"),
        (math.upright("mm⁴"), "<mrow><msup><mtext>mm</mtext><mn>4</mn></msup></mrow>"),
        (math.number("10⁻⁶"), "<mrow><msup><mn>10</mn><mn>−6</mn></msup></mrow>"),
        (math.upright("<b>"), "<mtext>&lt;b&gt;</mtext>"),
    ],
)
def test_mathml(node, expected):
    assert to_mathml(node) == expected
