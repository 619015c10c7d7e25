import pytest

from pcrit.errors import PcritError
from pcrit.notation.markdown import parse_passage, parse_prose
from pcrit.notation.math import symbol
from pcrit.notation.prose import Words, plain, prose_text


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


def test_emphasis_nests_and_holds_mathematics():
    assert parse_prose(r"**Find $\tau$ *now***") == (
        Words("Find ", "bold"),
        symbol("τ"),
        Words(" ", "bold"),
        Words("now", "bold italic"),
    )


@pytest.mark.parametrize(
    "text",
    [
        "_P_ and __Q__",
        "`a` [b](c) <http://d>",
        "# 1. > x",
        r"a\_b \(c\)",
        "    a ~~b~~ ---",
        "|x| or a | b",
        "x**2 * y**2",
    ],
)
def test_the_rest_of_markdown_is_text(text):
    assert parse_passage(text) == (Words(text.strip()),)


def test_a_table_stands_between_prose():
    before, table, after = parse_passage(
        "Data:\n| Bar | $L$ |\n|---|--:|\n| *AB* | 2 \\| 3 |\n| BC |\n\nFind it."
    )
    assert (before, after) == (Words("Data:"), Words("Find it."))
    assert table.aligns == ("left", "right")
    assert table.rows[:2] == (
        ((Words("Bar"),), (symbol("L"),)),
        ((Words("AB", "italic"),), (Words("2 | 3"),)),
    )
    assert prose_text((before, table)) == "Data:\nBar | L\nAB  | 2 | 3\nBC  |"


def test_a_huge_table_is_refused():
    with pytest.raises(PcritError, match="40 rows"):
        parse_passage("| a |\n|---|\n" + "| 1 |\n" * 40)
