from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pcrit import draw, grade, load_template
from tests.samples import template_of

VERDICTS = {"✓": "correct", "✗": "incorrect", "?": "unreadable"}
SIZES = {
    "E": "200 GPa",
    "I": "2e6 mm^4",
    "L": "2 m",
    "d": "40 mm",
    "r": "15 mm",
    "a": "0.4 m",
    "k": "1.5 /m",
    "x": "0.6 m",
    "F": "5 kN",
    "theta": "35 deg",
}
UNITS = {
    "pi^2*E*I": "kN",
    "pi^2*E*d": "MPa",
    "F*sin": "kN",
    "F*": "kN*m",
    "sqrt": "1/m",
    "atan": "rad",
    "": "mm",
}


@cache
def problem_with(key):
    symbols = [name for name in SIZES if name in key.replace("exp", "").replace("theta", "") or name in "Lr"]
    symbols = [name for name in symbols if name != "a" or "a*" in key or "(a" in key] + ["theta"]
    unit = next(unit for start, unit in UNITS.items() if key.startswith(start))
    givens = "\n".join(f'given.{name} = {{ kind = "symbol", value = "{SIZES[name]}" }}' for name in symbols)
    template = template_of(f"""
        title = "Sample"
        statement = "Think."
        {givens}
        given.K = 2
        formula.L_e = {{ expr = "K*L", unit = "m" }}
        formula.P_cr = {{ expr = "{key}", unit = "{unit}" }}
        ask.P_cr = {{ prompt = "Write it.", kind = "formula" }}
    """)
    return draw(template, 0)


def mark(key, text):
    return grade(problem_with(key), {"P_cr": text}).parts["P_cr"]


def typed_formulas():
    for line in Path(__file__).with_name("typed-formulas.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            key = line[1:-1]
        elif line[:1] in VERDICTS:
            yield key, line[2:].replace("⏎", "\n"), VERDICTS[line[0]]


@pytest.mark.parametrize(("key", "text", "verdict"), list(typed_formulas()))
def test_a_typed_formula(key, text, verdict):
    assert mark(key, text).verdict == verdict


@pytest.mark.parametrize(
    ("key", "text", "read_as"),
    [
        ("a*sin(k*x)", "a cos kx", "a cos(kx)"),
        ("pi^2*E*I/(4*L^2)", "π²EI/(KL)², K = 3", "π²EI/(3L)²"),
        ("pi^2*E*I/(4*L^2)", "π2E3I/L2", "π²E × 3I / L²"),
    ],
)
def test_a_wrong_formula_is_shown_in_the_reading_that_has_the_right_dimension(key, text, read_as):
    assert mark(key, text).read_as == read_as


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("π²EI/(KL)²", "'K' has no meaning here. Write one formula in E, I, L"),
        ("π²EI/Le²", "'Le' has no meaning"),
        ("EI/L² or 2EI/L²", "two formulas that are not equal"),
        ("EI/L², b=ccccc, c=fffff, f=ggggg, g=L+L+L+L+L; P=bbbbb", "too long"),
    ],
)
def test_a_refusal_says_why(text, message):
    assert message in mark("pi^2*E*I/(4*L^2)", text).feedback


@pytest.mark.parametrize("name", ["critical-load-formula", "critical-stress-formula"])
def test_a_key_may_be_typed_with_its_name_and_a_remark(name):
    for seed in range(8):
        problem = draw(load_template(name), seed)
        answers = {part.name: f"{part.name} = {part.key_text} (by Euler)" for part in problem.parts}
        assert {m.verdict for m in grade(problem, answers).parts.values()} == {"correct"}


def test_a_template_may_use_a_hyperbolic_function_or_have_its_name_for_a_given():
    template = template_of("""
        title = "Sample"
        statement = "Take {{ cot }}."
        given.cot = 2
        formula.y = { expr = "cot*cosh(ln(cot))*cot(atan(1/cot))", unit = "" }
        ask.y.prompt = "Find it."
    """)
    assert draw(template, 0).values["y"] == pytest.approx(2 * 1.25 * 2)


PIECES = [
    *"EIL2πKe()[]{}|=,;:/^*-_.√²°&$ \n",
    "sin",
    "log",
    " or ",
    " is ",
    "pow(",
    r"\frac",
    r"\sqrt",
    "<math>",
]


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=14).map("".join))
def test_no_text_after_a_wrong_formula_and_or_makes_it_right(text):
    assert mark("pi^2*E*I/(4*L^2)", text).verdict in ("incorrect", "unreadable", "blank")
    assert mark("pi^2*E*I/(4*L^2)", f"7EI/L² or π²EI/(4L²) {text}").verdict != "correct"
