"""Writeups built in code, so that most tests hold whatever the catalogue says; and the catalogue."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from pcrit.chapters.columns import CHAPTER
from pcrit.documents.handout import Handout, PartFeedback
from pcrit.figures.figure import Figure
from pcrit.figures.own_picture import Image
from pcrit.figures.values import Shown
from pcrit.notation import math
from pcrit.notation.from_latex import from_latex
from pcrit.notation.markdown import parse_prose as prose
from pcrit.notation.symbols import symbol_for
from pcrit.parts.registry import kind_named
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.writeup import Choice, ClosingCheck, Question, WorkedStep, Writeup
from pcrit.templates.catalogue import find_template, list_templates
from pcrit.units.quantity import parse_quantity
from pcrit.units.unit import parse_unit

BEAM = Image(
    "image/svg+xml",
    b'<svg xmlns="http://www.w3.org/2000/svg" width="300" height="60">'
    b'<path d="M10 20H290M10 20l-8 16h16zM290 20l-8 16h16z" fill="none" stroke="#000"/></svg>',
)


def amount(text):
    quantity = parse_quantity(text)
    number = math.number(quantity.number)
    return math.row(number, math.SPACE, math.upright(quantity.unit.text)) if quantity.unit.text else number


def given(name, label, text):
    return Shown(name, label, symbol_for(name), parse_quantity(text), amount(text))


def step(name, label, sentence, *formulas, result):
    sides = (symbol_for(name), *map(from_latex, formulas), amount(result))
    return WorkedStep(name, label, prose(sentence), sides, parse_quantity(result))


def numeric(name, letter, prompt, answer, points=1):
    key = (math.joined([symbol_for(name), amount(answer)], "="),)
    unit = parse_unit(answer.split()[1])
    return Question(
        name,
        letter,
        kind_named("numeric"),
        prose(prompt),
        Fraction(points),
        key,
        answer,
        symbol_for(name),
        unit,
    )


def lettered(name, letter, kind, prompt, answer, *choices):
    options = tuple(
        Choice(label, prose(text), label in answer, prose(why))
        for label, (text, why) in zip("ABCD", choices, strict=False)
    )
    return Question(
        name, letter, kind_named(kind), prose(prompt), Fraction(1), prose(answer), answer, choices=options
    )


GIVEN = (
    given("d", "diameter", "40 mm"),
    given("L", "length", "2 m"),
    given("E", "Young's modulus", "200 GPa"),
    Shown("ends", "end conditions", symbol_for("ends"), "pinned-pinned"),
)
VALUES = {shown.name: shown for shown in GIVEN} | {"shape": Shown("shape", "shape", math.SPACE, "circle")}
STRUT = Writeup(
    title="Euler load of a round strut",
    units="si",
    statement=prose(
        "A solid steel strut, 40\u00a0mm in diameter and 2\u00a0m long, is **pinned** at *both* ends. "
        r"Take $E = 200\,\text{GPa}$ and $\sigma_y = 250\,\text{MPa}$."
    ),
    given=GIVEN,
    questions=(
        numeric("I", "a", "Find the second moment of area.", "125700 mm^4"),
        numeric("P_cr", "b", "Find the critical load.", "62.0 kN", points=2),
    ),
    steps=(
        step(
            "I",
            "second moment of area",
            "A circle is equally stiff about every axis.",
            r"\frac{\pi d^4}{64}",
            r"\frac{\pi(40\,\text{mm})^4}{64}",
            result="125700 mm^4",
        ),
        step(
            "r",
            "radius of gyration",
            "It follows from $I$ and $A$.",
            r"\sqrt{\frac{I}{A}}",
            r"\sqrt{\frac{125700\,\text{mm⁴}}{1257\,\text{mm²}}}",
            r"\sqrt{100\,\text{mm²}}",
            result="10.0 mm",
        ),
        step(
            "P_cr",
            "critical load",
            r"Euler's formula, $\frac{\pi^2 EI}{L_e^2}$, applies.",
            r"\frac{\pi^2 EI}{L_e^2}",
            r"\frac{\pi^2(200\times 10^3\,\text{MPa})(125700\,\text{mm⁴})}{(2000\,\text{mm})^2}",
            r"62010\,\text{N}",
            result="62.0 kN",
        ),
    ),
    chapter=CHAPTER,
    figures=(Figure(CHAPTER.figures["column"], VALUES), Figure(CHAPTER.figures["section"], VALUES)),
    checks=(
        ClosingCheck(
            prose("The stress is below yield."),
            from_latex(r"\sigma_{cr} = 49.3\,\text{MPa} < \sigma_y"),
            True,
        ),
    ),
)
_SECANT = step(
    "sigma_max",
    "greatest stress",
    "The secant formula gives it.",
    r"\frac{P}{A}\left[1+\frac{ec}{r^2}\sec\left(\frac{L_e}{2r}\sqrt{\frac{P}{EA}}\right)\right]",
    r"\frac{31000\,\text{N}}{1257\,\text{mm²}}\left[1+\frac{(5\,\text{mm})(20\,\text{mm})}{(10.0\,\text{mm})^2}"
    r"\sec\left(\frac{2000\,\text{mm}}{2(10.0\,\text{mm})}\sqrt{\frac{31000\,\text{N}}{(200000\,\text{MPa})(1257\,\text{mm²})}}\right)\right]",
    result="80.2 MPa",
)
EVERY_KIND = Writeup(
    title="Every kind of part",
    units="si",
    statement=prose("A classmate hands in the working below.\n\n- Read it.\n- Then answer."),
    given=(),
    questions=(
        lettered(
            "wrong",
            "a",
            "choice",
            "Which step is wrong?",
            "B",
            ("Step 1", "Its sum is sound."),
            ("Step 2", "It drops the root."),
            ("Neither", "One is."),
        ),
        lettered(
            "raise",
            "b",
            "several",
            "What raises $P_{cr}$?",
            "A, C",
            ("A larger $E$", ""),
            ("A larger $L$", ""),
            ("A larger $I$", ""),
        ),
        lettered(
            "rank",
            "c",
            "order",
            "Rank them, weakest first.",
            "B, A",
            ("Both ends fixed", ""),
            ("One end free", ""),
        ),
        Question(
            "d",
            "d",
            kind_named("formula"),
            prose("Give $d$ in symbols."),
            Fraction(3, 2),
            prose(r"$d=\sqrt[4]{\frac{64I}{\pi}}$"),
            "(64*I/pi)^(1/4)",
            symbol_for("d"),
        ),
    ),
    steps=(
        _SECANT,
        step(
            "y_bar",
            "centroid",
            "Take moments.",
            r"\left(\frac{a}{b}\right)^{\frac{1}{4}} - |x| + \sqrt[3]{-2 a}",
            result="7.31 mm",
        ),
    ),
    figures=(Figure(CHAPTER.figures["image"], caption=prose("A simply supported beam"), image=BEAM),),
    checks=(ClosingCheck(prose("The column would yield first."), None, False),),
    explanation=prose("Stiffness governs buckling, and strength does not."),
    shown_work=(
        step("A", "area", "The section is a circle.", r"\frac{\pi d^2}{4}", result="1257 mm^2"),
        step("r", "radius of gyration", "Divide.", r"\frac{I}{A}", result="100 mm"),
    ),
    warnings=("The pinned length makes this column short.",),
)
SHEET = Handout(
    "Quiz 3: Column buckling",
    (STRUT, EVERY_KIND),
    "Zoë O'Neil",
    "00417",
    prose("Give answers to three figures."),
)
MARKED = replace(
    SHEET,
    feedback=(
        {
            "I": PartFeedback(
                "251300 mm4",
                "251 300 mm⁴",
                "incorrect",
                Fraction(0),
                Fraction(1),
                "That is the polar moment.",
            ),
            "P_cr": PartFeedback(
                "124,0", "124.0 kN", "follow-through", Fraction(3, 2), Fraction(2), override="Late."
            ),
        },
        {"wrong": PartFeedback("", "", "blank", Fraction(0), Fraction(1))},
    ),
)

SEED = 918273645


@cache
def catalogue():
    """Every shipped problem, with the systems of units taking turns."""
    drawn = [
        draw(template, SEED, template.unit_systems[n % len(template.unit_systems)])
        for n, template in enumerate(list_templates())
    ]
    drawn.append(draw(find_template("find-error:euler-load"), SEED))
    drawn.append(draw(find_template("johnson-load"), SEED, multiple_choice=True))
    return Handout("Catalogue", tuple(map(write_up, drawn)))


def handout(templates, **settings):
    """Of shipped problems, by their ids."""
    problems = tuple(write_up(draw(find_template(name), 5)) for name in templates.split())
    return Handout("Quiz", problems, "Ada Sample", "00417", prose("Show your working."), **settings)
