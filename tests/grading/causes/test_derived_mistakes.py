"""Every wrong value here is worked out in the test, as the student would have worked it."""

import math
import random
import re

import pytest

from pcrit.grading.causes.derivation import of_step
from pcrit.grading.causes.kinds import KINDS, kind_of
from pcrit.grading.causes.landings import trials, working_of
from pcrit.grading.causes.one_step import causes_in_step
from pcrit.grading.causes.sifting import sieve
from pcrit.grading.feedback import mistake_summary
from pcrit.grading.grader import grade
from pcrit.grading.marks import Rules
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.samples import strut, template_of

# An author's own formulas, with no mistake listed for any of them.
OWN = template_of("""
title = "A hanging sign"
level = 2
statement = \"\"\"A tube with diameters {{ D }} and {{ d }}, {{ L }} long, slopes at {{ beta }}.
It has {{ E | named }}, and carries {{ P }} and {{ W }}.
Its clamp is {{ a }} long, and its factor of safety is {{ FS }}.\"\"\"
steps = ["area", "pull", "stress", "stretch"]

[given]
D = { value = "53 mm", label = "Outside diameter" }
d = { value = "37 mm", label = "Inside diameter" }
L = "2.3 m"
a = { value = "0.41 m", label = "Length of the clamp" }
beta = { value = "27 deg", label = "Slope" }
E = "70 GPa"
P = "31 kN"
W = { value = "7.3 kN", label = "Weight" }
FS = 1.7

[formula.area]
expr = "pi*(D^2 - d^2)/4"
unit = "mm^2"

[formula.pull]
expr = "P*cos(beta) + W"
unit = "kN"

[formula.stress]
expr = "pull/area"
unit = "MPa"

[formula.stretch]
expr = "stress*(L - a)/E"
unit = "mm"

[ask]
stress = "Find the stress."
stretch = "Find the stretch."
""")
SIGN = draw(OWN, 0, "si")
SLOPE = math.radians(27)
AREA = math.pi * (53**2 - 37**2) / 4
PULL = 31e3 * math.cos(SLOPE) + 7.3e3
STRESS = PULL / AREA
STRETCH = STRESS * 1890 / 70e3


def marked(problem, part, value, figures=3, **others):
    return grade(problem, {part: f"{value:.{figures}g}", **others}).parts[part]


@pytest.mark.parametrize(
    ("template", "seed", "units", "answers", "mistake", "words"),
    [
        ("euler-load", 4211, "si", {"a": "449000", "b": "26.4"}, "factor-inverted:L_e:K", "divided by"),
        ("euler-load", 4211, "si", {"a": "16300"}, "other-formula:I:section-modulus", "section modulus"),
        ("weak-axis", 4507, "si", {"a": "1.23e6", "b": "459"}, "k-left-out", "left out"),
        (
            "secant-stress",
            6431,
            "si",
            {"a": "317", "b": "21.3", "c": "2.02"},
            "term-dropped:M_max:e",
            "δ in place of e + δ",
        ),
        ("i-section-column", 4914, "us", {"a": "116"}, "term-dropped:I_x:t_f", "h in place of h − 2 t_f"),
        ("allowable-load", 4544, "us", {"a": "32.2"}, "wrong-value:I:D-for-d", "bore of the cylinder"),
    ],
)
def test_mistakes_that_once_had_no_cause_or_a_false_one(template, seed, units, answers, mistake, words):
    problem = draw(find_template(template), seed, units)
    mark = grade(problem, answers).parts[problem.part(max(answers)).name]
    assert mark.mistake.startswith(mistake)
    assert words in mark.feedback
    assert "and also" not in mark.feedback


@pytest.mark.parametrize(
    ("part", "value", "mistake"),
    [
        ("stress", 31e3 * math.cos(SLOPE) / AREA, "term-dropped:pull:W"),
        ("stress", (31e3 * math.cos(SLOPE) - 7.3e3) / AREA, "term-sign:pull:W"),
        ("stress", (31e3 * math.sin(SLOPE) + 7.3e3) / AREA, "wrong-function:pull:cos"),
        ("stress", (31e3 / math.cos(SLOPE) + 7.3e3) / AREA, "factor-inverted:pull:beta"),
        ("stress", (31e3 + 7.3e3) / AREA, "factor-dropped:pull:beta"),
        ("stress", abs(31e3 * math.cos(27) + 7.3e3) / AREA, "angle-mode:pull:cos-radians"),
        ("stress", (7.3e3 * math.cos(SLOPE) + 31e3) / AREA, "values-swapped:pull:P+W"),
        ("stress", PULL / (math.pi * 16**2 / 4), "power-misplaced:area:D+d"),
        ("stress", PULL / (math.pi * 53**2 / 4), "term-dropped:area:d"),
        ("stress", PULL / (math.pi * (53**4 - 37**4) / 64), "other-formula:area:second-moment-of-area"),
        ("stress", STRESS * math.pi, "factor-dropped:area:pi"),
        ("stress", STRESS * 1.7, "factor-added:stress:FS"),
        ("stress", AREA / PULL, "upside-down:stress"),
        ("stress", PULL / 1000, "other-result:stress:pull"),
        ("stretch", STRESS * 2300 / 70e3, "term-dropped:stretch:a"),
        ("stretch", STRESS * 2710 / 70e3, "term-sign:stretch:a"),
    ],
)
def test_an_authors_own_formulas_are_diagnosed(part, value, mistake):
    mark = marked(SIGN, part, value, 4)
    assert mark.mistake == mistake
    assert f"It looks as if you {mistake_summary(OWN, mistake)}" in mark.feedback


def test_more_figures_are_more_evidence():
    unusual = (31e3 * math.cos(SLOPE) + 31e3) / AREA
    assert marked(SIGN, "stress", unusual, 5).mistake == "wrong-value:pull:P-for-W"
    assert marked(SIGN, "stress", unusual, 1).mistake is None
    assert marked(SIGN, "stress", unusual * 0.989, 5).mistake is None


def test_an_earlier_right_answer_rules_a_derived_mistake_out():
    no_weight = 31e3 * math.cos(SLOPE) / AREA * 1890 / 70e3
    assert marked(SIGN, "stretch", no_weight).mistake == "term-dropped:pull:W"
    assert marked(SIGN, "stretch", no_weight, stress=f"{STRESS:.3g}").mistake != "term-dropped:pull:W"


def test_a_derived_mistake_on_top_of_an_earlier_wrong_answer():
    assert marked(SIGN, "stretch", 44.4 * 2300 / 70e3, stress="44.4").mistake == "term-dropped:stretch:a"


def test_one_formula_is_got_wrong_each_time_that_it_is_used():
    given = {"n": "2", "L_1": "0.8 m", "L_2": "0.6 m", "d_1": "30 mm", "d_2": "25 mm", "material": "steel"}
    bar = draw(find_template("stepped-bar"), 1, "si", given)
    assert (
        marked(bar, "delta", bar.values["delta"] * 1000 * math.pi, 4).mistake == "factor-dropped:A_1:pi:each"
    )


def test_a_derived_mistake_earns_no_credit_but_a_listed_one_does():
    rules, rod = Rules(mistake_credit=0.5), strut(ends="fixed-pinned")
    derived = grade(rod, {"P_cr": f"{62.0126 * 0.49:.3g}"}, rules).parts["P_cr"]
    assert (derived.mistake, derived.score) == ("factor-inverted:L_e:K", 0)
    assert grade(rod, {"P_cr": "62.0"}, rules).parts["P_cr"].score == 1


def test_a_right_answer_derives_nothing():
    problem, before = draw(template_of(OWN.source.text), 0, "si"), of_step.cache_info()
    assert grade(problem, {"stress": f"{STRESS:.3g}", "stretch": f"{STRETCH:.3g}"}).score == 2
    assert of_step.cache_info() == before


def test_few_guesses_at_an_authors_formula_get_a_cause():
    rng = random.Random(1)
    marks = [marked(SIGN, "stretch", STRETCH * 100 ** rng.uniform(-1, 1)) for _ in range(400)]
    assert sum(kind_of(mark.mistake or "") is not None for mark in marks) < 40


@pytest.mark.parametrize("text", ["1e-300", "1e300", "-1e55", "1e-55", "0", "-0.0"])
@pytest.mark.parametrize("earlier", ["", "1e-90", "1e90", "-5"])
def test_absurd_numbers_get_no_cause(text, earlier):
    mark = grade(SIGN, {"stress": earlier, "stretch": text}).parts["stretch"]
    assert mark.score == 0
    assert kind_of(mark.mistake or "") is None


SAMPLE = ("secant-stress", "stepped-bar", "principal-stresses", "composite-column", "nailed-tee")


def tried(template_id):
    problem = draw(find_template(template_id), 2, "si")
    target = problem.parts[-1].spec.target
    at = problem.template, "si", working_of(problem.template.solution, problem.values, target)
    return problem, target, at


@pytest.mark.parametrize("template_id", SAMPLE)
def test_an_id_words_its_mistake_and_the_words_hold_no_value(template_id):
    problem, _, at = tried(template_id)
    for trial in trials(*at)[::7]:
        mistake = trial.derived.mistake
        assert mistake_summary(problem.template, mistake.id).split(", and likewise")[0] in mistake.summary
        assert not re.search(r"(?<![\w,])\d{2}|\d\.\d", mistake.summary.replace("12", ""))
    assert not re.search(r"\d", "".join(kind.summary + kind.advice for kind in KINDS.values()))


@pytest.mark.parametrize("template_id", SAMPLE)
def test_sifting_loses_no_mistake(template_id):
    problem, target, at = tried(template_id)
    right = problem.values[target]
    for trial in trials(*at)[::3]:
        landing = trial.landing(problem.values, target)
        if landing and abs(landing / right - 1) > 0.01 and abs(landing / right) > 1e-6:
            _, near = sieve(*at).sift(problem.values, abs(landing) * 0.999, abs(landing) * 1.001)
            assert trial in near


def test_an_id_is_still_worded_when_its_step_is_gone():
    assert mistake_summary(OWN, "term-dropped:gone:x") == "left a term out"


def test_one_step_is_explained_from_the_students_own_values():
    (cause,) = causes_in_step(SIGN, "stretch", 44.4 * 2.3 / 70e3, {"stress": 44.4e6})
    assert (cause.id, cause.sort) == ("term-dropped:stretch:a", "formula")
    assert cause.feedback.startswith("It looks as if you used L in place of L − a")
    assert causes_in_step(SIGN, "stretch", STRETCH / 1000) == ()
    assert causes_in_step(SIGN, "stretch", 31e3 * math.cos(SLOPE) / AREA * 1.89 / 70e3) == ()
    assert causes_in_step(SIGN, "L", 1.0) == ()


def test_one_step_prefers_a_listed_mistake():
    assert [cause.id for cause in causes_in_step(strut(), "I", math.pi * 0.04**4 / 32)] == ["polar-moment"]
