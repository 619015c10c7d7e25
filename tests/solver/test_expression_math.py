import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pcrit.notation.symbols import symbol_for
from pcrit.notation.to_text import to_text
from pcrit.solver.expression_math import typeset, typeset_quantity
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.units.quantity import parse_quantity
from tests.solver.samples import seeded


def with_values(**texts):
    return lambda name: typeset_quantity(parse_quantity(texts[name]))


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("pi^2*E*I/(K*L)^2", "π²EI/(KL)²"),
        ("a - (b - c)", "a − (b − c)"),
        ("a + (b - c)", "a + b − c"),
        ("a + -b", "a + (−b)"),
        ("-(a + b)", "−(a + b)"),
        ("-a*b", "−ab"),
        ("a*-b", "a(−b)"),
        ("(-a)^2", "(−a)²"),
        ("(a^2)^3", "(a²)³"),
        ("a*(1 - (b/c)^2)", "a[1 − (b/c)²]"),
        ("a*2*3", "a × 2 × 3"),
        ("2*(1/2)", "2 × 1/2"),
        ("(a*b)^0.5", "√(ab)"),
        ("sqrt(a)*b", "(√a)b"),
        ("a^1.5*b", "(a^1.5)b"),
        ("a^(2/3)", "a^(2/3)"),
        ("e*sec(a)", "e sec(a)"),
        ("abs(a - b)", "|a − b|"),
        ("a < b <= c", "a < b ≤ c"),
        ("(a < b or b < c) and a != c", "(a < b or b < c) and a ≠ c"),
        ("solve(x, x^2 == a, 0, a)", "x² = a"),
    ],
)
def test_brackets_stand_only_where_they_are_needed(text, printed):
    assert to_text(typeset(parse(text), symbol_for)) == printed


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("pi*d^2", "π(40 mm)²"),
        ("d*d", "40 mm × 40 mm"),
        ("2*I", "2 × 2.2 × 10⁶ mm⁴"),
        ("d - e", "40 mm − (−5 mm)"),
        ("d*e", "40 mm × (−5 mm)"),
        ("a^2", "(1/1600)²"),
        ("sin(t)", "sin(30°)"),
        ("big", "1/3 × 10⁶"),
    ],
)
def test_values_keep_their_units_and_signs_together(text, printed):
    leaf = with_values(d="40 mm", e="-5 mm", I="2.2e6 mm^4", a="1/1600", t="30 deg", big="1e6/3")
    assert to_text(typeset(parse(text), leaf)) == printed


def as_a_reader_would(node):
    """The value of what is printed, by the rules of school algebra."""
    if node.kind == "row":
        terms = [1.0]
        for index, child in enumerate(node.children):
            if child.kind == "operator" and child.text in "+−":
                assert not index or node.children[index - 1].kind != "operator"
                terms = [*(terms if index else []), -1.0 if child.text == "−" else 1.0]
            elif child.kind != "operator":
                assert not (index and child.kind == "number" and node.children[index - 1].kind != "operator")
                terms[-1] *= as_a_reader_would(child)
        return sum(terms)
    parts = [as_a_reader_would(child) for child in node.children]
    match node.kind:
        case "fraction":
            return parts[0] / parts[1]
        case "power":
            assert node.children[0].kind in ("number", "symbol", "brackets")
            return parts[0] ** parts[1]
        case "root":
            return parts[0] ** 0.5
        case "brackets":
            return parts[0]
    return math.pi if node.text == "π" else float(node.text.replace("−", "-"))


_FORMS = ["({}+{})", "({}-{})", "({}*{})", "({}/{})", "(-{})", "({}^2)", "({}^-1)", "sqrt({})"]
expressions = st.recursive(
    st.sampled_from(["a", "b", "c", "pi", "2"]),
    lambda inner: st.builds(str.format, st.sampled_from(_FORMS), inner, inner),
    max_leaves=12,
)


@seeded
@given(expressions)
def test_what_is_printed_has_the_value_that_is_computed(text):
    try:
        value = compile_expression(parse(text))({"a": -1.75, "b": 3e-6, "c": 0.2})
    except FAILURES:
        assume(False)
    printed = typeset(parse(text), with_values(a="-1.75", b="3e-6", c="1/5"))
    assert as_a_reader_would(printed) == pytest.approx(value, rel=1e-6, abs=1e-9)
