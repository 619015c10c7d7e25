import pytest

from pcrit.errors import PcritError
from pcrit.solver.expression import name, names_in, negated, substitute
from pcrit.solver.expression_parser import parse, parse_assignment


@pytest.mark.parametrize(
    ("text", "bracketed"),
    [
        ("a + b*c", "a + (b*c)"),
        ("a - b - c", "(a - b) - c"),
        ("a/b*c", "(a/b)*c"),
        ("a^b^c", "a^(b^c)"),
        ("a**b", "a^b"),
        ("-a^2", "-(a^2)"),
        ("a^-b*c", "(a^(-b))*c"),
        ("+a", "a"),
        ("a < b <= c", "(a < b) and (b <= c)"),
        ("a < b or b < c and not c < d", "(a < b) or ((b < c) and (not (c < d)))"),
        ("2 m^2*a", "(2 [m^2])*a"),
        ("'fixed-free'", '"fixed-free"'),
    ],
)
def test_precedence(text, bracketed):
    assert parse(text) == parse(bracketed)


@pytest.mark.parametrize(
    ("text", "value"),
    [(".5", 0.5), ("2e3", 2000), ("40 mm", 0.04), ("3 mm^2", 3e-6), ("5 [N/mm^2]", 5e6), ("9 degF", 5)],
)
def test_number_may_carry_a_unit(text, value):
    assert parse(text).quantity.value == value


@pytest.mark.parametrize(
    "text",
    [
        *("__import__('os')", "a.real", "a[0]", "lambda: 1", "a if b else c", "a; b", "[1]", "{1}", "a @ b"),
        *("open('x')", "eval('1')", "a % b", "a // b", "a = b", "0x10", "1_000", "1j", "f'{a}'", "ａ", "٣"),
        *("", " ", "a +", "(a", "a)", "sqrt", "and", "pi(2)", "min(a,)", "'open", "a\x00", "2 [furlong]"),
    ],
)
def test_anything_off_the_whitelist_is_refused(text):
    with pytest.raises(PcritError):
        parse(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 a", r"Write \* for every product"),
        ("sqroot(a)", "Did you mean 'sqrt'"),
        ("sqrt(a, b)", "cannot take 2"),
        ("solve(1, a == b, 0, 1)", r"solve\(unknown"),
        ("solve(x, x, 0, 1)", r"solve\(unknown"),
        ("solve(x, x == solve(y, y == 1, 0, 2), 0, 2)", "cannot hold another"),
        ("2 m**2", "is unclear"),
        ("2 m ^ 2", "is unclear"),
        ("2 m^-1", "is unclear"),
        ("a < (" * 19 + "a" + ") < a" * 19, "cannot be compared"),
    ],
)
def test_message_says_what_to_write(text, message):
    with pytest.raises(PcritError, match=message):
        parse(text)


@pytest.mark.parametrize(
    ("within", "beyond", "message"),
    [
        ("a" + " " * 399, "a" + " " * 400, "over 400 characters"),
        ("+a" * 80, "a" + "+a" * 80, "over 160"),
        ("(" * 20 + "a" + ")" * 20, "(" * 21 + "a" + ")" * 21, "over 20 deep"),
        ("-" * 20 + "a", "-" * 21 + "a", "over 20 deep"),
        ("a^" * 20 + "a", "a^" * 21 + "a", "over 20 deep"),
        ("abs(" * 20 + "a" + ")" * 20, "abs(" * 21 + "a" + ")" * 21, "over 20 deep"),
    ],
    ids=["length", "tokens", "brackets", "signs", "powers", "calls"],
)
def test_limits(within, beyond, message):
    assert names_in(parse(within)) == ("a",)
    with pytest.raises(PcritError, match=message):
        parse(beyond)


def test_assignment():
    assert parse_assignment(" I = b*h^3 ") == ("I", parse("b*h^3"))


@pytest.mark.parametrize("text", ["b*h", "a == b", "2a = b", "= b", "a <= b"])
def test_assignment_needs_a_name_and_one_equals_sign(text):
    with pytest.raises(PcritError, match="name = expression"):
        parse_assignment(text)


@pytest.mark.parametrize(
    ("text", "names"),
    [("b*a + pi*b", "b a"), ("solve(x, x^2 == a, 0, b)", "a b"), ("solve(x, x^2 == a, 0, x)", "a x")],
)
def test_names_come_in_order_and_leave_out_the_unknown(text, names):
    assert names_in(parse(text)) == tuple(names.split())


def test_substitution_is_simultaneous():
    assert substitute(parse("a/b"), {"a": name("b"), "b": parse("a + 1")}) == parse("b/(a + 1)")


@pytest.mark.parametrize(
    ("target", "new", "expected"),
    [
        ("x", "y", "solve(y, y^2 == a, 0, y)"),
        ("x", "2*b", "solve(x, x^2 == a, 0, 2*b)"),
        ("a", "x + 1", "solve(x_0, x_0^2 == x + 1, 0, x)"),
    ],
)
def test_substitution_leaves_the_unknown_unknown(target, new, expected):
    assert substitute(parse("solve(x, x^2 == a, 0, x)"), {target: parse(new)}) == parse(expected)


@pytest.mark.parametrize(
    ("condition", "opposite"),
    [("a < b", "a >= b"), ("not a == b", "a == b"), ("a < b <= c", "a >= b or b > c")],
)
def test_negation(condition, opposite):
    assert negated(parse(condition)) == parse(opposite)
