"""What a figure says to one who cannot see it."""

import re

import pytest

from pcrit import PcritError, draw, load_template
from pcrit.figures.figure import draw_figure
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.building.assembly import build_template
from pcrit.templates.template import Source
from tests.documents.samples import BEAM, catalogue

OWN = """
title = "A strut"
statement = "A strut has {{ d | named }}."
steps = ["circle"]
figure = { %s }
[given]
d = "40 mm"
[ask]
I = "Find $I$."
"""


def said(template, solved=False, **given):
    drawings = (draw_figure(figure, solved) for figure in write_up(draw(template, 0, None, given)).figures)
    return " ".join(drawing.description for drawing in drawings if drawing)


def with_figure(entry):
    return build_template(Source("own", OWN % entry, {"a.svg": BEAM.data}))


def test_a_beam_says_where_each_number_belongs_and_keeps_its_reactions_for_the_solution():
    given = {"L_1": "2 m", "L_2": "2 m", "L_3": "4 m", "P_B": "16 kN", "w_CD": "6 kN/m"}
    paper, solution = (said(load_template("beam-reactions"), solved, **given) for solved in (False, True))
    assert "AB is 2 m, BC is 2 m and CD is 4 m." in paper
    assert "a load of 16 kN at B and a uniform load of 6 kN/m from C to D" in paper
    assert "reaction" not in paper
    assert "an upward reaction of 18 kN at A and an upward reaction of 22 kN at D" in solution


def test_an_own_picture_is_described_by_its_author():
    assert (
        said(with_figure('file = "a.svg", caption = "Plan", description = "A bar {{ d }} thick."'))
        == "A bar 40 mm thick."
    )
    with pytest.raises(PcritError, match="description cannot print it"):
        with_figure('file = "a.svg", description = "It has {{ I }}."')
    with pytest.raises(PcritError, match="describes itself"):
        with_figure('kind = "section", description = "Round."')


def test_no_description_on_a_paper_holds_an_answer():
    for problem in catalogue().problems:
        figures = [(figure, draw_figure(figure, False)) for figure in problem.figures]
        text = " ".join(drawing.description for _, drawing in figures if drawing)
        stated = {
            shown.value.text
            for f, _ in figures
            for shown in f.values.values()
            if shown.stated and shown.typeset
        }
        for question in problem.questions:
            answer = question.answer_text.lstrip("-−")
            if question.unit and question.unit.text and answer not in {each.lstrip("-−") for each in stated}:
                assert not re.search(rf" {re.escape(answer)}[ .;,]", text), problem.title
