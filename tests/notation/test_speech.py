"""Mathematics read aloud."""

import dataclasses
import re
from collections import defaultdict

import pytest

from pcrit.notation import math
from pcrit.notation.from_latex import from_latex
from pcrit.notation.markdown import parse_passage
from pcrit.notation.math import Math
from pcrit.notation.spoken_names import unit_name
from pcrit.notation.symbols import symbol_for
from pcrit.notation.to_speech import spoken_prose, to_speech
from pcrit.notation.to_text import to_text
from pcrit.solver.expression_math import typeset_quantity
from pcrit.templates.chapter import chapters
from pcrit.units.quantity import parse_quantity
from tests.documents.samples import catalogue


@pytest.mark.parametrize(
    ("latex", "said"),
    [
        (r"\frac{\pi d^4}{64}", "pi d to the fourth, over 64"),
        (r"P_{cr} = \frac{\pi^2 EI}{L_e^2}", "P sub c r equals pi squared E I, over L sub e squared"),
        (r"\frac{a+b}{c}", "the fraction a plus b, over c, end fraction"),
        (r"\sqrt{\frac{I}{A}}", "the square root of I over A, end root"),
        (r"\frac{1}{2}kx^2", "1 half times k x squared"),
        (r"\sqrt[3]{x}", "the cube root of x"),
        (r"R_A x", "R sub A times x"),
        (r"\langle x-a\rangle^3", "open Macaulay bracket, x minus a, close Macaulay bracket, cubed"),
        (r"2\int_0^L M^2\,dx", "2 times the integral from 0 to L, of M squared d x"),
        (r"\frac{\partial U}{\partial P}", "partial U, over partial P"),
        (r"EIv'' = M", "E I v double prime, equals M"),
        (r"\bar{y} \le |M|", "y bar is at most the absolute value of M"),
        (r"\sin^2\theta", "sine squared of theta"),
        (r"\Sigma F_y = 0", "the sum of F sub y equals 0"),
        (r"\Phi > \phi", "capital phi is greater than phi"),
        (r"30^\circ", "30 degrees"),
        (r"5\,\mathrm{mm}^2", "5 square millimetres"),
    ],
)
def test_it_is_said_as_a_lecturer_would(latex, said):
    assert to_speech(from_latex(latex)) == said


@pytest.mark.parametrize(
    "alike",
    [
        (r"\frac{a+b}{c}", r"a+\frac{b}{c}", r"\frac{a}{b+c}", r"\frac{a}{b}+c", r"a+b/c"),
        (r"\frac{a}{bc}", r"\frac{a}{b}c", r"\frac{\frac{a}{b}}{c}", r"\frac{a}{\frac{b}{c}}"),
        (
            r"\sqrt{ab}",
            r"\sqrt{a}b",
            r"\sqrt{a+b}",
            r"\sqrt{a}+b",
            r"\frac{\sqrt{a}}{b}",
            r"\sqrt{\frac{a}{b}}",
        ),
        (r"e^{kx}", r"e^{k}x", r"e^{k+1}", r"e^k+1", r"e^{k^2}"),
        (r"\sigma_{xy}", r"\sigma_x y", r"\sigma_{i+1}", r"\sigma_i+1"),
        (r"(a-b)^2", r"a-b^2", r"\langle a-b\rangle^2", r"|a-b|^2", r"|a|-b^2"),
        (r"\frac{a}{b}^2", r"\frac{a}{b^2}", r"\left(\frac{a}{b}\right)^2"),
    ],
)
def test_what_differs_sounds_different_even_without_pauses(alike):
    heard = [to_speech(from_latex(latex)).replace(",", "") for latex in alike]
    assert len(set(heard)) == len(alike), heard


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("1 m", "1 metre"),
        ("-62.5 kN", "minus 62.5 kilonewtons"),
        ("125664 mm^4", "125664 millimetres to the fourth"),
        ("3 kN*m", "3 kilonewton metres"),
        ("2 kip/ft", "2 kips per foot"),
        ("36 ksi", "36 kips per square inch"),
        ("490 lbf/ft^3", "490 pounds-force per cubic foot"),
        ("12e-6 1/degC", "12 times 10 to the power minus 6 per degree Celsius"),
        ("50 Hz", "50 hertz"),
    ],
)
def test_units_are_named(written, said):
    assert to_speech(typeset_quantity(parse_quantity(written))) == said


def test_a_name_is_not_taken_for_a_unit():
    assert unit_name("EL") is None
    assert to_speech(symbol_for("FS")) == "F S"
    assert to_speech(symbol_for("d_min")) == "d sub min"


def test_a_line_of_a_broken_equation_may_open_with_its_sign():
    assert to_speech(math.row(math.operator("="), from_latex(r"\frac{P}{A}"))) == "equals P over A"


def test_a_passage_is_read_with_its_table():
    passage = parse_passage("Take $E_1$.\n\n| Bar | Area |\n|---|---|\n| 1 | $d^2$ |")
    assert spoken_prose(passage) == "Take E sub 1. Bar; Area. 1; d squared."


def equations(node):
    if isinstance(node, Math):
        yield node
    elif isinstance(node, tuple):
        for each in node:
            yield from equations(each)
    elif dataclasses.is_dataclass(node) and type(node).__name__ not in ("Chapter", "FigureKind"):
        yield from equations(tuple(getattr(node, field.name) for field in dataclasses.fields(node)))


def test_every_equation_of_the_catalogue_is_all_words_and_loses_no_number():
    problems = catalogue().problems
    whole = tuple(step.equations for problem in problems for step in problem.steps)
    found = set(equations((problems, whole, tuple(chapter.formula_sheet for chapter in chapters()))))
    assert len(found) > 5000
    meanings = defaultdict(set)
    for equation in found:
        said, written = to_speech(equation), to_text(equation)
        assert re.fullmatch(r"[A-Za-z0-9 ,.:-]+", said), written
        assert not re.search(r"\b(mm|kN|[kMG]Pa|ksi|psi|lbf|ft|rad|k N|m m)\b", said), written
        for number in re.findall(r"\d+\.\d+", written):
            assert number in said, written
        meanings[said].add(re.sub(r"\s", "", written).replace("ϕ", "φ"))
    assert [each for each in meanings.values() if len(each) > 1] == []
