"""Which questions an exam asks, and that all else about the problem holds."""

import re

import pytest

from pcrit import PcritError, draw, grade, list_templates, load_template
from pcrit.notation.prose import prose_text
from pcrit.problems.stored_problem import (
    problem_from_record,
    problem_record,
    template_from_record,
    template_record,
)
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.exam_variant import as_exam
from pcrit.templates.final_parts import can_be_guessed
from tests.samples import template_of

STRUT = """
title = "A strut"
statement = "A pinned round strut has {{ d | named }}, {{ L | named }} and {{ E | named }}."
steps = ["circle", "effective_length", "euler_load", "P_allow"]
[given]
d = "30 to 50 mm by 5"
L = "2 to 3 m by 0.5"
E = "200 GPa"
ends = "pinned-pinned"
FS = 2
[formula.P_allow]
expr = "P_cr/FS"
unit = "kN"
[ask]
I = "%s"
P_cr = { prompt = "%s", points = 2 }
P_allow = "%s"
"""
WITH_FS = "Find the allowable load, with a factor of safety of {{ FS }}."


def strut(first="Find $I$.", second="Find the critical load.", last=WITH_FS, exam=""):
    return template_of(STRUT % (first, second, last) + (f"[exam]\n{exam}" if exam else ""))


def asked(template):
    return {part.name: part.points for part in as_exam(template).parts}


def test_the_last_question_takes_the_points_of_those_that_lead_to_it():
    assert asked(strut()) == {"P_allow": 4}


@pytest.mark.parametrize(
    ("prompts", "kept"),
    [
        ({"last": f"Hence: {WITH_FS}"}, ["P_cr", "P_allow"]),
        ({"last": "Divide your answer by {{ FS }}."}, ["P_cr", "P_allow"]),
        ({"last": "Find the allowable share of that load, for {{ FS | named }}."}, ["P_cr", "P_allow"]),
        ({"last": f"Use the result of part (b). {WITH_FS}"}, ["I", "P_cr", "P_allow"]),
        ({"second": "Both ends are greased. Find the critical load."}, ["P_cr", "P_allow"]),
        ({"second": "Find the critical load. Take compression as positive."}, ["P_cr", "P_allow"]),
        ({"first": "Find $I$ for {{ FS | named }}.", "last": "Find the allowable load."}, ["I", "P_allow"]),
        ({"second": "Berechnen Sie die Knicklast."}, ["P_cr", "P_allow"]),
    ],
)
def test_a_part_stays_where_a_question_may_lean_on_it(prompts, kept):
    assert list(asked(strut(**prompts))) == kept


def test_an_author_has_the_last_word():
    assert asked(strut(exam="I = true")) == {"I": 1, "P_allow": 3}
    assert asked(strut(exam="P_allow = false")) == {"P_cr": 4}
    template = strut(last=f"Hence: {WITH_FS}", exam='P_allow = "Find the safe load for {{ FS | named }}."')
    (question,) = write_up(draw(as_exam(template))).questions
    assert (question.letter, prose_text(question.prompt)) == ("a", "Find the safe load for FS = 2.")
    assert "Hence" in draw(template).parts[-1].prompt


@pytest.mark.parametrize(
    ("exam", "message"),
    [
        ("P_crr = true", r"exam\.P_crr.*no part.*P_cr"),
        ("I = false\nP_cr = false\nP_allow = false", "no part to ask"),
        ('P_allow = "Find the safe load."', "would not state FS"),
        ('P_allow = "Halve {{ P_cr }}."', "worked out by a step"),
        ('P_allow = "Use {{ nothing }}."', "nothing"),
        ('I = "no"', "true, false, or the whole prompt"),
        ("I = 3", r"exam\.I"),
    ],
)
def test_a_bad_exam_table_is_refused(exam, message):
    with pytest.raises(PcritError, match=message):
        strut(exam=exam)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("weak-axis", {"P_cr": 4}),
        ("safety-factor", {"FS": 4, "verdict": 1}),
        ("two-axes-braced", {"P_cr": 5}),
        ("beam-reactions", None),
        ("point-load-diagrams", {"shear": 3, "moment": 2}),
        ("size-stock", {"d": 4, "FS_actual": 2}),
        ("find-error:euler-load", None),
    ],
)
def test_shipped_problems_ask_what_an_examiner_would(name, parts):
    template = load_template(name)
    assert asked(template) == (parts or {part.name: part.points for part in template.parts})


def test_a_stored_exam_asks_what_it_asked_whatever_the_rule_becomes():
    record = template_record(as_exam(strut()))
    assert "asked" not in template_record(strut())
    assert [part.name for part in template_from_record(record | {"asked": ["I", "P_allow"]}).parts] == [
        "I",
        "P_allow",
    ]


@pytest.mark.parametrize("template", list_templates(), ids=lambda template: template.id)
def test_every_shipped_problem_makes_a_sound_exam(template):
    exam = as_exam(template)
    assert sum(part.points for part in exam.parts) == sum(part.points for part in template.parts)
    if len(exam.parts) == len(template.parts):
        return
    guided, problem = draw(template, 5), draw(exam, 5)
    assert problem.given == guided.given
    whole, final = write_up(guided), write_up(problem)
    assert final.title == ""
    assert [step.name for step in final.steps] == [step.name for step in whole.steps]
    assert [(shown.name, shown.value) for shown in final.given] == [(s.name, s.value) for s in whole.given]
    assert not all(can_be_guessed(part) for part in exam.parts)
    own = {part.name: part.points for part in template.parts}
    assert all(part.points == own[part.name] for part in exam.parts if can_be_guessed(part))
    first = prose_text(final.questions[0].prompt)
    if final.questions[0].name != whole.questions[0].name:
        assert not re.search(
            r"(?i)\bhence\b|\bpart \(|\b(?:at|of|in|for) that\b(?! of| face)|\bfind (?:it|that)\b", first
        )
    stored = problem_from_record(exam, problem_record(problem))
    result = grade(stored, {part.letter: guided.part(part.name).key_text for part in problem.parts})
    assert result.score == result.points == guided.points


@pytest.mark.parametrize("name", ["find-error:weak-axis", "stepped-bar", "continuous-beam"])
def test_every_draw_of_an_exam_is_stored_and_has_the_same_points(name):
    exam = as_exam(load_template(name))
    stored = template_from_record(template_record(exam))
    for seed in range(5):
        problem = draw(exam, seed, multiple_choice=True)
        again = problem_from_record(stored, problem_record(problem))
        assert [(p.name, p.points, p.key_text) for p in again.parts] == [
            (spec.name, spec.points, problem.part(spec.name).key_text) for spec in exam.parts
        ]
