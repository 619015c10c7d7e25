"""Working as people type it. The strut: d = 40 mm, L = 2 m, E = 200 GPa, fixed-free.

By hand: A = 1256.6 mm², I = 125 664 mm⁴, P = π²EI/(2L)² = 15 503 N, σ = 12.34 MPa.
"""

import random
import re

import pytest

import pcrit
from pcrit.grading.student_working.results import MAX_LINES
from pcrit.grading.student_working.tokens import plain_line

GIVENS = {"d": "40 mm", "L": "2 m", "material": "steel", "ends": "fixed-free"}
STRUT = pcrit.draw(pcrit.load_template("euler-load"), 1, "si", GIVENS)
I = "I = pi*40^4/64 = 125664 mm^4"
P = "P = pi^2*200000*125664/4000^2 = 15503 N"


def check(*lines, problem=STRUT, **options):
    return pcrit.check_working(problem, "\n".join(lines), **options)


def statuses(*lines, **options):
    return [line.status for line in check(*lines, **options).lines]


@pytest.mark.parametrize(
    "line",
    [
        "Fk = π²·200 000·125 663,7/4000² = 15 503 N = 15,5 kN",
        "PCR=3.142^2X200000X125680/4000^2=15509N=15.5KN",
        "- P_cr = π²EI/L_e² = π²(200 GPa)(1.257×10⁻⁷ m⁴)/(4 m)² = **15.5 kN**",
        "Pcr = pi^2[200(10^9)][0.1257(10^-6)] / [2(2)]^2 = 15.50(10^3) N   Ans.",
        r"$P_{\text{cr}} = \frac{\pi^2 \cdot 200\,000 \cdot 1.257\times 10^5}{4000^2} = 15.5~\text{kN}$",
        "P =PI()^2*200000*125663.7/(2*2000)^2 -> 15503.1",
        "The critical load is pi^2 times 200000 times 125664 over 4000 squared, which comes to 15503 N.",
        "9.87 x 2e5 x 125664 / 16e6 = 15504",
        "P = π²EI/4L² = 15.5 kN",
        "Nki = π²·20000·12,57/400² = 15,5 kN",
        "P = pi^2*29000*0.302/(2*78.74)^2 = 3.485 kip",
        "125664*200000 = 2.513e10*9.87 = 2.48e11/4000^2 = 15503 N",
        "d=40mm L=2m Le=4000mm Pcr=15503N",
    ],
)
def test_a_right_line_is_placed_however_it_is_typed(line):
    (checked,) = check(line).lines
    assert (checked.status, checked.step) == ("right", "P_cr")


@pytest.mark.parametrize(
    ("lines", "first", "kind", "mistake"),
    [
        (["I = pi*40^4/32 = 251327 mm^4"], 1, "formula", "polar-moment"),
        (["I = πd⁴/32", "I = π × 40⁴/32 = 251327"], 1, "formula", "polar-moment"),
        (["I = πd⁴/32"], 1, "formula", "polar-moment"),
        ([I, "P = pi^2*200000*152664/4000^2 = 18834 N"], 2, "value", None),
        (["E = 210 GPa", I, "P = pi^2*210000*125664/4000^2 = 16278 N"], 1, "value", None),
        ([I, "I = 125664 mm^4 = 1.257e-4 m^4"], 2, "units", None),
        ([I, P, "Answer: 155 kN"], 3, "units", None),
        ([I, P, "stress = 15503/1256.6 = 12.34 kN"], 3, "units", "wrong-dimension"),
        ([I, "P = pi^2*200000*125664/4000^2", "= 4935 N"], 3, "calculator", None),
        ([I, P, "12.3 MPa > 250 MPa"], 3, "value", None),
    ],
)
def test_the_first_wrong_line_is_found_with_its_kind(lines, first, kind, mistake):
    checked = check(*lines)
    line = checked.lines[first - 1]
    assert (checked.first_wrong, line.kind, line.mistake) == (first, kind, mistake)
    assert line.feedback


def test_work_from_a_wrong_value_follows_and_a_second_slip_is_found():
    wrong = "I = pi*40^4/32 = 251327", "P = pi^2*200000*251327/4000^2 = 31006 N"
    assert statuses(*wrong, "31006/1256.6 = 24.7 MPa") == ["wrong", "follows", "follows"]
    assert statuses(*wrong, "31006/1256.6 = 42.7 MPa") == ["wrong", "follows", "wrong"]


def test_a_wrong_result_is_followed_back_through_lines_with_no_symbols():
    assert (
        check("3.14*40^4/32 = 251200", "9.86*200000*251200/4000^2 = 30960", "30960/1256 = 24.6").first_wrong
        == 1
    )


@pytest.mark.parametrize(
    "lines",
    [
        ["Pe = π²EI/L² = 62.0 kN", "Pcr = Pe/4 = 15.5 kN"],
        ["If it were pinned, P = π²·200000·125664/2000² = 62013 N"],
        ["P = 250*1257 = 314250 N to crush", P],
        ["r = 40/2 = 20 mm", "I = πr⁴/4 = 125664 mm⁴"],
        ["J = π·40^4/64 = 125663,7 mm4", "Fkr = π²·E·J/4000² = 15503 N"],
        ["K = 2 (table 13.1, p. 662)", "Table 4-1 gives 307"],
        ["weight = 7850*9.81*0.0012566*2 = 193.5 N"],
        ["I ≈ 1.3e5 mm^4", "P ≈ 10*2e5*1.3e5/1.6e7 ≈ 16 kN"],
        ["P = π² × 200000 × 125664", "/ 4000² = 15503 N"],
        ["EI = 200000*125664 = 2.513e10 N mm2", "M = 15503*10 = 155030 N mm = 155 N m"],
    ],
)
def test_side_results_and_other_routes_are_not_blamed(lines):
    assert check(*lines).first_wrong is None


def test_a_word_that_begins_with_pi_is_a_word():
    assert statuses("pinned pipe, so A = pi*20^2 = 1257 mm2") == ["right"]
    assert "π" not in plain_line("pinned piece of pipe")[1]


def test_a_value_that_no_calculation_quotes_is_blamed_for_what_it_gives():
    assert check(I, "K = 0.7", "P = pi^2*200000*125664/1400^2 = 126557 N").first_wrong == 2


def test_figures_swapped_in_copying_a_result_are_found():
    assert check("A = pi*(1600 - 1200) = 1226 mm2").lines[0].kind == "calculator"


def test_a_wrong_law_in_symbols_is_blamed_before_the_numbers_that_follow():
    numbers = "P = pi*200000*125664/4000^2 = 4935 N"
    assert check(I, "4 P L^2 = pi E I", numbers).first_wrong == 2
    assert check(I, "4 P L^2 = pi^2 E I", numbers).first_wrong == 3


def test_a_power_after_a_glued_unit_is_the_lengths():
    assert statuses("EI = 200e6 * 1.25664e-7 = 25.13 kNm2") == ["right"]


def test_an_equation_is_judged_by_its_root():
    assert statuses("15503 = pi^2*200000*I/4000^2", "I = 125664 mm^4") == ["right", "right"]
    assert statuses("15503 = pi^2*200000*I/2000^2", "I = 31416 mm^4") == ["wrong", "follows"]


def test_equations_in_two_unknowns_are_judged_by_the_true_values():
    """5 kN/m over the first 2.5 m, and 18 kN at 4 m, of a 5.5 m span: R_A = 14.57 kN and R_D = 15.93 kN."""
    beam = pcrit.draw(pcrit.load_template("beam-reactions"), 5, "si")
    moments = "ΣMA = 0: RD(5.5) - 12.5(1.25) - 18(4) = 0", "RD = 15.93 kN"
    balance = "check: 14.57(5.5) - 12.5(4.25) - 18(1.5) = 0.01 ≈ 0"
    assert statuses("RA + RD = 30.5", *moments, "RA = 14.57 kN", problem=beam) == ["right"] * 4
    assert check("RA + RD = 23", *moments, "RA = 23 - 15.93 = 7.07 kN", problem=beam).first_wrong == 1
    assert check(*moments, balance, problem=beam).first_wrong is None


def test_a_sense_may_be_given_by_a_sign_or_a_word():
    """Brass between walls, 20 °C warmer: σ = −100 000 × 20e-6 × 20 = −40 MPa."""
    bar = pcrit.draw(pcrit.load_template("thermal-stress"), 5, "si")
    results = ("-40 MPa", "40 MPa (C)", "40 MPa", "40 MPa in tension")
    found = [statuses(f"σ = {result}", problem=bar)[0] for result in results]
    assert found == ["right", "right", "unchecked", "wrong"]


def test_an_answer_in_symbols_is_judged():
    problem = pcrit.draw(pcrit.load_template("critical-load-formula"), 5, "si", {"ends": "fixed-free"})
    assert statuses("Le = 2L", "P = π²EI/4L²", problem=problem)[1] == "right"
    assert statuses("Le = 2L", "P = π²EI/(2L²)", problem=problem)[1] == "wrong"
    guesses = ("P = π²EI/4L²", "P = π²EI/(2L²)")
    assert [statuses(guess, problem=problem, while_writing=True) for guess in guesses] == [["unchecked"]] * 2


def test_an_authors_own_formulas_are_enough(tmp_path):
    path = tmp_path / "pile.toml"
    path.write_text("""
        title = "A pile"
        statement = "A {{ W }} hammer falls {{ drop }}, and the pile moves {{ gain }}."
        given = { W = "12 kN", drop = "1.5 m", gain = "20 mm" }
        formula.work = { label = "Work", expr = "W*drop", unit = "kJ" }
        formula.R = { label = "Resistance", expr = "work/gain", unit = "kN" }
        ask.R = "Find the resistance."
    """)
    problem = pcrit.draw(pcrit.load_template(path))
    assert statuses("12 x 1.5 = 18 kJ", "R = 18/0.02 = 900 kN", problem=problem) == ["right", "right"]
    assert statuses("12 x 1.5 = 18 kJ", "R = 18 x 0.02 = 0.36 kN", problem=problem) == ["right", "wrong"]


@pytest.mark.parametrize(
    "guess", ["P = {} kN", "{}", "(b) {} kN", "P = {}*1 kN", "P = {}*2000/2000 kN", "1+1 = {} kN"]
)
def test_while_writing_a_right_guess_looks_like_a_wrong_one(guess):
    right, wrong = (check(I, guess.format(number), while_writing=True) for number in (15.5, 17.9))
    assert right.lines == wrong.lines
    assert right.lines[1].status != "right"


def test_while_writing_a_calculation_is_judged():
    assert statuses(I, P, "15503 x 1256.6 = 12.3 MPa", while_writing=True) == ["right", "right", "wrong"]
    assert statuses("I = pi*40^4/32 = 251327", while_writing=True) == ["wrong"]


def test_feedback_holds_no_right_value():
    checked = check(
        "I = pi*40^4/64 = 152664", "P = pi^2*200000*152664/2000^2 = 75337 N", "σ = 75337/125.66 = 599.5"
    )
    assert [line.status for line in checked.lines] == ["wrong"] * 3
    assert not re.search(
        r"125.?66[34]|15.?5|12\.3|1256|4000", " ".join(line.feedback for line in checked.lines)
    )


@pytest.mark.parametrize(
    ("lines", "shares"),
    [
        (["d = 40 mm", "L = 2 m = 2000 mm", "E = 200 GPa", "K = 2"], [0, 0, 0]),
        (["I = 125664 mm^4", "P = 15.5 kN", "σ = 12.34*1 MPa"], [0, 0, 0]),
        ([I], [1, 1 / 3, 1 / 5]),
        ([I, P], [1, 1, 3 / 5]),
        (["I = pi*40^4/32 = 251327", "P = pi^2*200000*251327/4000^2 = 31006 N"], [0, 2 / 3, 2 / 5]),
    ],
)
def test_method_is_the_share_of_each_parts_steps(lines, shares):
    """I takes one step; P takes I, the effective length and itself; σ takes those, the area and itself."""
    assert list(map(float, check(*lines).method.values())) == pytest.approx(shares)


def test_lines_are_counted_as_typed_and_the_limit_is_told():
    assert statuses("", "Euler\r", I) == ["unchecked", "unchecked", "right"]
    assert check("").lines == ()
    *_, last = check(*["x"] * MAX_LINES, "1 + 1 = 3", "more").lines
    assert (last.line, last.status, "first 80 lines" in last.feedback) == (MAX_LINES + 1, "unchecked", True)


def test_damaged_text_is_read_alike_every_time_and_never_raises():
    rng, signs = random.Random(15), [*"=0()^/*-,.<|√\\{}\n\ud800", "e99", "^99", "/0", "max(", " mm"]
    for _ in range(60):
        text = f"{I}\nLe = 2L = 4 m\n{P}\n6R - 10*2 = 0"
        for _ in range(rng.randint(1, 8)):
            place = rng.randrange(len(text))
            text = text[:place] + rng.choice(signs) + text[place + rng.randint(0, 2) :]
        assert check(text) == check(text)


def test_text_is_never_run(tmp_path):
    assert statuses(f"P = __import__('pathlib').Path('{tmp_path}/ran').touch()") == ["unchecked"]
    assert not list(tmp_path.iterdir())
