import pytest

from pcrit.notation.math import symbol
from pcrit.notation.prose import Words, parse_prose, plain, prose_text


def test_mathematics_and_emphasis():
    assert parse_prose("**Find** $x$, *twice*") == (
        Words("Find", "bold"),
        Words(" "),
        symbol("x"),
        Words(", "),
        Words("twice", "italic"),
    )


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("a wrapped\n  line", "a wrapped line"),
        ("one\n\ntwo", "one\ntwo"),
        ("one \n \n two", "one\ntwo"),
        ("Given:\n- a\n- b", "Given:\n• a\n• b"),
        ("Given:\n  - a\n  - b", "Given:\n• a\n• b"),
        ("- a\n- b", "• a\n• b"),
        (r"\$5 and \$6 \*each\*", "$5 and $6 *each*"),
        ("It costs $5 & is 100% safe; rent is $2.", "It costs $5 & is 100% safe; rent is $2."),
        ("$5-$10, or $5. Take $E$ as given", "$5-$10, or $5. Take E as given"),
        ("$2L$ or $3L $, not $4 $ m", "2L or 3L, not 4 m"),
        ("within $2%$ or $3\\%$", "within 2 % or 3 %"),
        ("2 * 3 * 4 and a*b*c", "2 * 3 * 4 and a*b*c"),
        ("<b>&amp;</b>", "<b>&amp;</b>"),
        ("5\u00a0kN at $L/2$", "5 kN at L/2"),
        ("  ", ""),
    ],
)
def test_as_text(source, text):
    assert prose_text(parse_prose(source)) == text


def test_outside_text_is_never_markup():
    assert plain("$x$ **y**") == (Words("$x$ **y**"),)
    assert plain("") == ()
