"""Quizzes to export, and what should come of answering them."""

import os
from dataclasses import dataclass
from pathlib import Path

import pytest

from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.lms.bank import Bank, draw_bank
from pcrit.lms.bank_export import export_bank, suffix_for
from pcrit.problems.stored_problem import problem_from_record
from pcrit.solver.solution import run
from tests.lms.readers import read

TARGETS = ("moodle", "canvas", "qti21")
# I = 125 664 mm⁴, P_cr = 62.01 kN and σ_cr = 49.35 MPa.
STRUT = """
[[problem]]
template = "euler-load"
set = { d = "40 mm", L = "2 m", E = "200 GPa", sigma_y = "250 MPa", ends = "pinned-pinned" }
"""
# Its formula is π²EI/(4L²), and the right lists are those marked below, wherever the shuffle puts them.
EVERY_KIND = """
title = "Every kind"
skills = ["euler"]
level = 1
statement = "A column of length {{ L }}, modulus {{ E }} and second moment {{ I }} is {{ ends }}."
steps = ["effective_length", "euler_load"]

[given]
ends = "fixed-free"
L = { kind = "symbol", value = "2 m" }
E = { kind = "symbol", value = "200 GPa" }
I = { kind = "symbol", value = "1e6 mm^4" }

[ask]
P_cr = { prompt = "Write its critical load.", kind = "formula" }

[ask.one]
prompt = "Which is a metal?"
shuffle = false
options = [{ text = "Oak", why = "Oak is a timber." }, { text = "Iron", right = true }]

[ask.some]
prompt = "Which are metals?"
kind = "several"
shuffle = false
options = [{ text = "Tin", right = true }, { text = "Ash" }, { text = "Zinc", right = true }]

[ask.rank]
prompt = "Put these in order of size."
kind = "order"
options = [{ text = "Small" }, { text = "Middling" }, { text = "Large" }]
"""


@dataclass
class Exported:
    path: Path
    bank: Bank
    notes: list[str]
    questions: list

    def __iter__(self):
        """Each question that was read back, with its quiz problem and the drawn one."""
        variants = {variant.code: variant for variant in self.bank.variants}
        assert {question.code for question in self.questions} == set(variants)
        for question in self.questions:
            slot = self.bank.quiz.problems[variants[question.code].problem - 1]
            yield question, slot, problem_from_record(slot.template, variants[question.code].record)

    @property
    def boxes(self):
        """Of a bank with one question."""
        return {letter: box for question in self.questions for letter, box in question.boxes.items()}


def exported(folder, target, quiz=STRUT, variants=1, template=None, seed=1):
    """A `template` is written as own.toml, for the quiz to name."""
    if template:
        (folder / "own.toml").write_text(template, encoding="utf-8")
    (folder / "quiz.toml").write_text(quiz, encoding="utf-8")
    bank = draw_bank(choose_quiz(load_quiz_file(folder / "quiz.toml"), seed), variants)
    path = folder / f"{target}{suffix_for(target)}"
    notes = export_bank(bank, target, path)
    return Exported(path, bank, notes, read(target, path))


def mistaken_values(problem, part):
    """What each known mistake gives, in the part's unit, where that is not the key."""
    for slip in problem.template.slips[problem.units]:
        value = run(slip.plan, problem.values.copy()).get(part.spec.target)
        if isinstance(value, float) and value and value != pytest.approx(part.key, rel=1e-9):
            yield slip.mistake, value / part.unit.scale


def lacking(what):
    (pytest.fail if os.environ.get("PCRIT_CI") == "1" else pytest.skip)(what)
