"""A kind with a structured answer, added as one class and one line of the registry."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

from pcrit import PcritError, draw, grade, load_template, problem_json, render
from pcrit.answers import Unreadable
from pcrit.parts.kind import BankOption, PartKind
from pcrit.parts.registry import KINDS
from pcrit.parts.response import Response
from pcrit.practice.readback import read_back
from tests.samples import pcrit

TEMPLATE = """
title = "A square and a cube"
statement = "Take {{ n | named }}."
given.n = 3
formula.x.expr = "n^2"
formula.y.expr = "n^3"
ask.both = { kind = "point", prompt = "Give the point.", points = 2 }
"""


class Point(PartKind):
    request, box_width, is_structured = "A point", 120, True

    def build(self, ask):
        return replace(ask.spec, reads=("x", "y"))

    def key_text(self, part):
        return json.dumps({name: part.problem.values[name] for name in "xy"})

    def read(self, part, text, rules):
        try:
            point = {name: float(json.loads(text)[name]) for name in "xy"}
        except (ValueError, LookupError, TypeError):
            raise Unreadable("Give x and y.") from None
        return Response("({x:g}, {y:g})".format(**point), pieces=point)

    def error(self, part, response, worlds):
        return max(abs(value / worlds[0][name] - 1) for name, value in response.pieces.items())

    def fits(self, judge, part, response, worlds, tolerance):
        return self.error(part, response, worlds) <= tolerance.amount

    def partial_credit(self, judge, part, response):
        return Fraction(sum(value == part.problem.values[name] for name, value in response.pieces.items()), 2)

    def bank_options(self, part, question, most, mark):
        texts = {"A": self.key_text(part), "B": '{"x": 0, "y": 0}'}
        return [BankOption.marked(letter, (), mark(text), text) for letter, text in texts.items()]


@pytest.fixture
def file(monkeypatch, tmp_path):
    monkeypatch.setitem(KINDS, "point", f"{__name__}:Point")
    (path := tmp_path / "point.toml").write_text(TEMPLATE)
    return path


def test_it_is_shown_read_and_marked(file, tmp_path):
    problem = draw(load_template(file))
    assert problem_json(problem)["parts"][0]["kind"] == "point"
    assert "A point" in render(problem, tmp_path / "paper.html").read_text()
    assert read_back(problem.parts[0], '{"x": 1, "y": 2}').message == "Read as (1, 2)"
    answers = ({"x": 9, "y": 27}, {"x": 9, "y": 26}, {"x": 9}, "")
    marks = [grade(problem, {"both": answer}).parts["both"] for answer in answers]
    assert [(m.verdict, m.score) for m in marks] == [
        ("correct", 2),
        ("incorrect", 1),
        ("unreadable", 0),
        ("blank", 0),
    ]
    request = {"template": str(file), "seed": 0, "answers": {"a": answers[0]}}
    assert json.loads(pcrit("check", "--batch", stdin=json.dumps(request)).stdout)["score"] == 2


def test_it_is_stored_and_exported(file, tmp_path):
    quiz, sheet, bank = tmp_path / "quiz", tmp_path / "sheet.json", tmp_path / "bank.xml"
    (roster := tmp_path / "roster.csv").write_text("student\nsample\n")
    pcrit("generate", "--template", file, "--roster", roster, "--format", "html", "-o", quiz, "--workers", 1)
    sheet.write_text('[{"student": "sample", "1a": {"x": 9, "y": 1}}]')
    for sheets in ([sheet], []):
        report = json.loads(pcrit("grade", quiz, *sheets, "--json", "--workers", 1).stdout)
        assert report["students"][0]["score"] == 1
    pcrit("export", "--template", file, "--to", "moodle", "--variants", 1, "-o", bank, "--workers", 1)
    assert "{2:MULTICHOICE_V:=" in bank.read_text()


def test_other_kinds_take_text_alone():
    with pytest.raises(PcritError, match="must be text"):
        grade(draw(load_template("euler-load")), {"I": {"x": 1}})


def test_an_unknown_kind_is_refused(tmp_path):
    (path := tmp_path / "own.toml").write_text(TEMPLATE.replace('"point"', '"numerical"'))
    with pytest.raises(PcritError, match=r"ask\.both\.kind.*Did you mean 'numeric'"):
        load_template(path)
