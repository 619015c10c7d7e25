import pytest

from pcrit.errors import PcritError
from pcrit.notation import math
from pcrit.notation.from_latex import from_latex
from pcrit.notation.symbols import symbol_for
from pcrit.notation.to_latex import to_latex
from pcrit.notation.to_text import to_text

WRITTEN = [
    (r"\frac{\pi^2 E I}{L_e^2}", "π²EI/L_e²"),
    (r"\frac{a+b}{2c}", "(a + b) / (2c)"),
    (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
    (r"\frac{1}{2}x", "(1/2)x"),
    (r"\sqrt{I/A}", "√(I/A)"),
    (r"\sqrt[3]{x}", "∛x"),
    (r"\sqrt[5]{x}", "⁵√x"),
    (r"(KL)^2", "(KL)²"),
    (r"\left(\frac{L}{r}\right)^2", "(L/r)²"),
    (r"\left[1 - (a)\right]", "[1 − (a)]"),
    (r"\sigma_{cr} \le \sigma_y", "σ_cr ≤ σ_y"),
    (r"a < b", "a < b"),
    (r"-x \times 10^{-3}", "−x × 10⁻³"),
    (r"x^{n+1}", "x^(n + 1)"),
    (r"E I_x", "E I_x"),
    (r"\bar{y}", "y\u0304"),
    (r"v''", "v″"),
    (r"\Delta T", "ΔT"),
    (r"5\,\mathrm{kN}", "5 kN"),
    (r"30^\circ", "30°"),
    (r"\sec\theta", "sec θ"),
    (r"\text{if } x", "if x"),
]


@pytest.mark.parametrize(("source", "text"), WRITTEN)
def test_latex_as_text(source, text):
    assert to_text(from_latex(source)).replace("\u00a0", " ") == text


@pytest.mark.parametrize(("source", "text"), WRITTEN)
def test_latex_that_is_written_reads_back(source, text):
    again = to_text(from_latex(to_latex(from_latex(source))))
    assert "".join(again.split()) == "".join(text.split())


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (r"\input{x}", r"unknown command \\input"),
        (r"\sigam", "unknown command"),
        (r"\def\a{\a}\a", "defines a macro"),
        (r"\newcommand{\a}{b}", "defines a macro"),
        (r"\begin{matrix}a\end{matrix}", "uses more than"),
        (r"\frac{a}", "not valid LaTeX"),
        (r"x^", "not valid LaTeX"),
        ("x" * 401, "over 400"),
    ],
)
def test_refused(source, message):
    with pytest.raises(PcritError, match=message):
        from_latex(source)


@pytest.mark.parametrize(
    ("node", "latex"),
    [
        (math.upright("mm⁴"), r"\mathrm{mm{}^{4}}"),
        (math.number("125 700"), r"125\,700"),
        (math.upright(r"}$\x%"), r"\mathrm{\}\$\backslash x\%}"),
        (math.brackets(math.symbol("σ"), "{}"), r"\left\{\sigma \right\}"),
        (math.root(math.symbol("x"), "3"), r"\sqrt[3]{x}"),
    ],
)
def test_to_latex(node, latex):
    assert to_latex(node) == latex


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("sigma_cr", r"\sigma_{cr}"),
        ("L_e", "L_e"),
        ("P_1", "P_1"),
        ("P_cr_x", "P_{cr,x}"),
        ("y_bar", r"\bar{y}"),
    ],
)
def test_a_name_and_its_latex_give_one_symbol(name, source):
    assert symbol_for(name) == from_latex(source)


@pytest.mark.parametrize(
    ("name", "text"),
    [("lambda", "λ"), ("Delta_T_cr", "ΔT_cr"), ("lambda_bar_y", "λ\u0304_y"), ("FS", "FS"), ("a__b_", "a_b")],
)
def test_symbol_for(name, text):
    assert to_text(symbol_for(name)) == text


def test_deep_fraction_is_written_in_one_pass():
    node = math.symbol("a")
    for _ in range(80):
        node = math.fraction(node, math.symbol("b"))
    assert to_text(node) == "(" * 79 + "a/b" + ")/b" * 79
