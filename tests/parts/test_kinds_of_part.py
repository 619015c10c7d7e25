from collections import Counter

import pytest

from pcrit.grading.grader import grade
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.samples import STRUT, pinned, template_of

FORMULAS = template_of("""
    title = "Flagpole"
    statement = "A column is {{ ends }}."
    steps = ["effective_length", "euler_load", "critical_stress"]
    given = { ends = ["fixed-free", "fixed-pinned"], E = "symbol", I = "symbol", L = "symbol", A = "symbol" }
    ask.P_cr = { prompt = "Write the load.", kind = "formula" }
    ask.sigma_cr = { prompt = "Write the stress.", kind = "formula" }
""")
LISTS = template_of("""
    title = "Lists"
    statement = "Think."
    [ask.even]
    prompt = "Which are even?"
    kind = "several"
    shuffle = false
    options = [{ text = "Two", right = true }, "Three", { text = "Four", right = true }]
    [ask.rising]
    prompt = "Smallest first."
    kind = "order"
    options = ["Mouse", "Dog", "Horse"]
""")


def formula_mark(text, ends="fixed-free"):
    return grade(draw(FORMULAS, 0, None, {"ends": ends}), {"P_cr": text}).parts["P_cr"]


@pytest.mark.parametrize(
    "text",
    [
        "pi^2 E I/(4L^2)",
        "π²EI/(2L)²",
        "0.25*pi**2*E*I/L**2",
        "π²EI/4L²",
        "pi^2/4 EI/L^2",
        "P_cr = (pi/(2*L))^2*E*I",
        "Pcr=2,47 EI/l^2",
        "¼π²·E·I·L⁻²",
        "π2EI/4L2",
        "PI^2 x E x I / (4 x L^2)",
        r"\frac{\pi^2 EI}{4L^2}",
        r"$P_{cr} = \dfrac{\pi^{2} E I}{\left(2L\right)^2}$",
        "sqrt(pi^4)EI/(L+L)^2",
    ],
)
def test_one_formula_in_many_spellings(text):
    assert formula_mark(text).verdict == "correct"


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        ("pi^2 E I/L^2", "k-left-out"),
        ("pi^2 E I/(2L^2)", "k-not-squared"),
        ("pi E I/(4L^2)", "pi-not-squared"),
        ("pi^2*E*I/4*L^2", "wrong-dimension"),
        ("pi^2 E A/(4L^2)", "wrong-dimension"),
        ("9^9^9^9", None),
        ("1/0", None),
        ("(-E)^0.5", None),
    ],
)
def test_a_wrong_formula(text, mistake):
    mark = formula_mark(text)
    assert (mark.verdict, mark.mistake) == ("incorrect", mistake)


@pytest.mark.parametrize(
    "text",
    [
        "pi^2 E I/(K L)^2",
        "pi^2 E I/(4L^2",
        "EI/L^2 or EI",
        "__import__('os')",
        "2 3 E",
        "E*",
        "(" * 99 + "E" + ")" * 99,
        "E" * 999,
    ],
)
def test_text_that_is_no_formula_costs_no_attempt(text):
    assert formula_mark(text).verdict == "unreadable"


@pytest.mark.parametrize("text", ["pi^2 EI/(0.7L)^2", "20.19 EI/L^2", "2π²EI/L²"])
def test_a_formula_may_use_any_taught_k(text):
    assert formula_mark(text, "fixed-pinned").verdict == "correct"


def test_a_formula_follows_through():
    result = grade(
        draw(FORMULAS, 0, None, {"ends": "fixed-free"}), {"P_cr": "3EI/L^2", "sigma_cr": "3EI/(A L^2)"}
    )
    assert result.parts["sigma_cr"].verdict == "follow-through"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        *(
            (text, "correct")
            for text in ("C", "c", "(c)", "C.", "Ｃ", "long", "LONG", "a long column", "It is long")
        ),
        *(
            (text, "correct")
            for text in ("C) Long", "Answer: C", "option c", "long (because it is above 100)")
        ),
        *((text, "incorrect") for text in ("A", "short", "b: intermediate")),
        *(
            (text, "unreadable")
            for text in ("D", "B or C", "B, C", "A) long", "not long", "long (or short)", "slim")
        ),
    ],
)
def test_a_choice_by_letter_or_in_words(text, verdict):
    post = pinned("slenderness-class", d="20 mm", L="3 m", ends="pinned-pinned")
    assert grade(post, {"category": text}).parts["category"].verdict == verdict


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        *((text, "correct") for text in ("A, C", "ca", "a c", "C and A", "(a);(c)", "two, four")),
        *((text, "incorrect") for text in ("A", "A, B, C", "all", "none")),
        *((text, "unreadable") for text in ("A, D", "A or C")),
    ],
)
def test_several_of_many_is_all_or_nothing(text, verdict):
    assert grade(draw(LISTS), {"even": text}).parts["even"].verdict == verdict


@pytest.mark.parametrize(
    ("pattern", "verdict"),
    [
        ("{0}, {1}, {2}", "correct"),
        ("{0}{1}{2}", "correct"),
        ("{0} < {1} < {2}", "correct"),
        ("{0}-{1}-{2}", "correct"),
        ("mouse, dog, horse", "correct"),
        ("{2}, {1}, {0}", "incorrect"),
        ("{2} > {1} > {0}", "ambiguous"),
        ("{0}, {1}", "unreadable"),
        ("{0}, {1}, {1}", "unreadable"),
    ],
)
def test_an_ordering(pattern, verdict):
    problem = draw(LISTS, 5)
    texts = [option.text for option in problem.part("rising").options]
    letters = ["ABC"[texts.index(animal)] for animal in ("Mouse", "Dog", "Horse")]
    assert grade(problem, {"rising": pattern.format(*letters)}).parts["rising"].verdict == verdict


def test_distractors_are_distinct_come_from_mistakes_and_leave_the_key_anywhere():
    places, from_mistakes = Counter(), 0
    for seed in range(400):
        problem = draw(find_template("euler-load"), seed, multiple_choice=True)
        part = problem.part("P_cr")
        assert len({option.text for option in part.options}) == 4
        assert [option.value for option in part.options] == sorted(option.value for option in part.options)
        places[part.key_text] += 1
        for letter, option in zip("ABCD", part.options, strict=True):
            assert grade(problem, {"P_cr": letter}).parts["P_cr"].mistake == option.mistake
            from_mistakes += option.mistake is not None
    assert all(70 < places[letter] < 130 for letter in "ABCD")
    assert from_mistakes > 0.8 * 3 * 400


def test_a_numeric_option_can_be_picked_by_its_value():
    problem = draw(find_template("euler-load"), 1, None, STRUT, multiple_choice=True)
    assert grade(problem, {"P_cr": "62.0 kN"}).parts["P_cr"].verdict == "correct"


def test_feedback_on_lists_points_at_one_fault():
    problem = draw(LISTS, 5)
    first, second, third = ("ABC"[place] for place in problem.part("rising").right)
    marks = grade(problem, {"even": "A, B", "rising": second + first + third}).parts
    assert marks["even"].feedback == "B does not belong."
    assert marks["rising"].feedback.endswith(f"Look again at {second} and {first}.")
    assert "wrong way round" in grade(problem, {"rising": third + second + first}).parts["rising"].feedback


@pytest.mark.parametrize(("ends", "key"), [("fixed-free", "π²EI/(4L²)"), ("fixed-pinned", "π²EI/(0.49L²)")])
def test_a_formulas_key_reads_as_in_a_textbook(ends, key):
    assert draw(FORMULAS, 0, None, {"ends": ends}).part("P_cr").key_text == key


def test_the_options_for_a_stock_size_are_in_stock():
    for seed in range(40):
        problem = draw(find_template("size-stock"), seed, multiple_choice=True)
        assert {option.value for option in problem.part("d").options} <= set(problem.values["stock"])


@pytest.mark.parametrize(
    ("options", "text", "picked"),
    [
        (["Buckling", "Crushing"], "it buckles", "A"),
        (["Buckling", "Crushing"], "not buckling", "B"),
        (["The x axis", "The y axis"], "y-y", "B"),
        (["The x axis", "The y axis"], "about x", "A"),
        (["The x axis", "The y axis"], "axis", ""),
        (["Pinned", "Fixed", "Free"], "hinged", "A"),
        (["Pinned", "Fixed", "Free"], "not fixed", ""),
        (["Fixed-fixed", "Fixed-free"], "fixed", ""),
    ],
)
def test_an_option_in_the_students_own_words(options, text, picked):
    listed = ", ".join(
        f'{{ text = "{option}", right = {str(option == options[0]).lower()} }}' for option in options
    )
    template = template_of(
        f'title = "T"\nstatement = "S"\nask.x = {{ prompt = "?", shuffle = false, options = [{listed}] }}'
    )
    assert grade(draw(template), {"x": text}).parts["x"].read_as[:1] == picked


@pytest.mark.parametrize(
    ("text", "picked"), [("it is safe", "A"), ("not safe", "B"), ("unsafe", "B"), ("prop", "")]
)
def test_yes_or_no_in_the_questions_words(text, picked):
    template = template_of("""
        title = "Prop"
        statement = "Think."
        [ask.x]
        prompt = "Is the prop safe?"
        shuffle = false
        options = [{ text = "Yes", right = true }, "No"]
    """)
    assert grade(draw(template), {"x": text}).parts["x"].read_as[:1] == picked
