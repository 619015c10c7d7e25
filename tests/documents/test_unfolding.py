import re

import pytest

import pcrit
from pcrit.documents.unfolding import unfolding
from pcrit.figures.figure import draw_figure
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template
from tests.practice.samples import templates

EACH_FIGURE = {(f.kind, f.where, f.fixed.get("view")): t for t in templates() for f in t.figures}


def numbers_in(texts):
    return set(re.findall(r"\d[\d.]*\d", " ".join(texts)))


@pytest.mark.parametrize("template", dict.fromkeys(EACH_FIGURE.values()), ids=lambda template: template.id)
def test_figures_before_the_steps_hold_no_result_and_none_is_lost(template):
    whole = write_up(pcrit.draw(template, 1))
    figures = unfolding(whole).figures
    early = [draw_figure(figure, True) for figure in figures if figure.where == "both" or figure.leads]
    values = [shown for figure in whole.figures for shown in figure.values.values() if shown.typeset]
    results, stated = (numbers_in(v.value.text for v in values if v.stated == s) for s in (False, True))
    on_paper = numbers_in(d.description for f in whole.figures if (d := draw_figure(f, False)))
    assert not numbers_in(each.description for each in early if each) & (results - stated - on_paper)
    assert {draw_figure(f, True) for f in whole.figures} - {None} <= {draw_figure(f, True) for f in figures}


def test_a_page_shows_a_reaction_only_with_the_result(tmp_path):
    problem = pcrit.draw(find_template("beam-reactions"), 1)
    page = pcrit.render(problem, tmp_path / "beam.html", solution=True).read_text(encoding="utf-8")
    halves = page.split('class="conclusion"')
    labels = (numbers_in(re.findall(r'<svg[^>]*aria-label="([^"]*)"', half)) for half in halves)
    assert [problem.parts[0].key_text.split()[0] in each for each in labels] == [False, True]
