from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest

from pcrit.chapters.columns import CHAPTER
from pcrit.errors import PcritError
from pcrit.figures.figure import Figure, draw_figure
from pcrit.notation.from_latex import from_latex
from tests.chapters.columns.figures.samples import ENDS, SAMPLES, STEEL, figure, shown


def with_other_answers(sample):
    values = {
        name: value if value.stated else shown(name, f"?7 {value.value.unit.symbol}")
        for name, value in sample.values.items()
    }
    return replace(sample, values=values)


@pytest.mark.parametrize(
    "sample",
    [sample for sample in SAMPLES if not all(value.stated for value in sample.values.values())],
    ids=lambda sample: sample.kind.name,
)
def test_a_paper_does_not_depend_on_what_it_does_not_state(sample):
    other = with_other_answers(sample)
    assert draw_figure(sample, solved=False) == draw_figure(other, solved=False)
    assert draw_figure(sample, solved=True) != draw_figure(other, solved=True)


def test_a_solution_adds_the_values_found_and_the_buckled_shape():
    column = figure("column", ends="fixed-pinned", L="2 m", K="?0.7", L_e="?1.4 m", P_cr="?127 kN")
    supports = "A column fixed at the base and pinned at the top, loaded along its axis."
    assert draw_figure(column, solved=False).description == f"{supports} Labels: P; L = 2 m."
    assert draw_figure(column, solved=True).description == (
        f"{supports} It is drawn buckled. Labels: P_cr = 127 kN; L = 2 m; L_e = 1.4 m; K = 0.7."
    )


def test_end_conditions_give_K_only_in_a_solution():
    assert "K" not in draw_figure(figure("end-conditions"), solved=False).description
    solved = draw_figure(figure("end-conditions"), solved=True).description
    assert "fixed at the base and free at the top. Labels: K = 2." in solved


@pytest.mark.parametrize("ends", ENDS)
def test_a_paper_shows_a_buckled_shape_without_naming_its_supports(ends):
    paper, solution = (draw_figure(figure("buckled-shape", ends=ends), solved) for solved in (False, True))
    assert not any(word in paper.svg for word in ("pinned", "fixed", "free", "guided", "circle"))
    assert all(word in solution.description for word in ends.split("-"))


def test_buckled_shapes_differ_in_words_and_share_a_frame():
    papers = [draw_figure(figure("buckled-shape", ends=ends), solved=False) for ends in ENDS]
    assert len({paper.description for paper in papers}) == len(ENDS)
    assert len({(paper.width, paper.height) for paper in papers}) == 1


def test_a_higher_mode_is_described_in_half_waves_as_its_solution_is():
    paper = draw_figure(figure("buckled-shape", ends="pinned-pinned", mode="2"), solved=False)
    assert "2 half-waves" in paper.description


def test_a_free_body_gives_its_moment_only_in_a_solution():
    cantilever = figure("free-body", ends="fixed-free")
    assert draw_figure(cantilever, solved=False).description.endswith("Labels: M; M_0.")
    assert draw_figure(cantilever, solved=True).description.endswith("Labels: M = P(δ − y); Pδ.")


def test_each_axis_has_its_own_supports_and_braces():
    column = figure("two-axes", ends="pinned-pinned", ends_x="fixed-free", braces_y="2")
    assert draw_figure(column, solved=False).description.endswith(
        "About x it is fixed at the base and free at the top."
        " About y it is pinned at both ends, with 2 lateral braces."
    )


def test_a_symbolic_given_is_labelled_by_its_symbol():
    assert draw_figure(figure("section", shape="circle", d="$40 mm"), True).description.endswith("Labels: d.")


def test_a_result_may_be_a_formula():
    load = replace(shown("P_cr", "?1 kN"), typeset=from_latex(r"\frac{\pi^2 EI\sqrt{2}}{4L^2}"))
    assert (
        "P_cr = π²EI√2/(4L²)"
        in draw_figure(Figure(CHAPTER.figures["column"], {"P_cr": load}), solved=True).description
    )


@pytest.mark.parametrize(
    ("K", "words"),
    [
        ("1", "pinned at both ends"),
        ("2", "fixed at the base and free at the top"),
        ("0.699", "fixed at the base and pinned at the top"),
        ("0.707", "fixed at the base and pinned at the top"),
        ("0.5", "fixed at both ends"),
        ("0.8", "partly restrained at both ends"),
        ("?2", "in compression"),
    ],
)
def test_K_alone_names_the_supports_if_it_is_stated(K, words):
    assert words in draw_figure(figure("column", K=K), solved=False).description


def test_a_rectangle_is_to_scale_with_b_across():
    svg = ElementTree.fromstring(
        draw_figure(figure("section", shape="rectangle", b="3 m", h="6 m"), False).svg
    )
    corners = [point.split() for point in svg[0][0].get("d").strip("Mz").split("L")]
    width, height = (max(map(float, axis)) - min(map(float, axis)) for axis in zip(*corners, strict=True))
    assert width / height == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("where", "drawn"), [("both", [True, True]), ("paper", [True, False]), ("solution", [False, True])]
)
def test_where_decides_which_document_has_the_figure(where, drawn):
    sample = replace(figure("column"), where=where)
    assert [draw_figure(sample, solved) is not None for solved in (False, True)] == drawn


def test_figures_use_only_shapes_that_every_renderer_draws_alike():
    elements = [
        element
        for sample in SAMPLES
        for element in ElementTree.fromstring(draw_figure(sample, True).svg).iter()
    ]
    assert {element.tag.split("}")[1] for element in elements} == {"svg", "g", "path", "circle"}
    assert not {"id", "class", "style", "href"} & {name for element in elements for name in element.attrib}


def test_markup_in_a_symbol_stays_text():
    hostile = replace(shown("d", "4 mm"), symbol=from_latex(r'\text{"><a>&}'))
    drawing = draw_figure(
        Figure(CHAPTER.figures["section"], {"shape": shown("shape", "circle"), "d": hostile}), solved=False
    )
    assert '"><a>& = 4 mm' in ElementTree.fromstring(drawing.svg).get("aria-label")


@pytest.mark.parametrize(
    ("sample", "message"),
    [
        (figure("section"), "section figure cannot be drawn: it needs 'shape'"),
        (figure("section", shape="tub"), "'shape' cannot be 'tub'. Did you mean 'tube'"),
        (figure("column", ends="free-free"), "'ends' cannot be 'free-free'"),
        (figure("column", K="steel"), "'K' must be a number"),
        (figure("column", braces="1.5"), "'braces' is 1.5. Give a whole number from 0 to 9"),
        (figure("column", ends="fixed-free", mode="10"), "'mode' is 10"),
        (figure("buckling-curve", E="0 GPa", slenderness="50"), "needs a positive 'E'"),
        (figure("buckling-curve", E="9 GPa", slenderness="50", method="perry"), "a positive 'sigma_y'"),
        (figure("buckling-curve", **STEEL, slenderness="50", method="ec3"), "it needs 'curve'"),
        (figure("beam", support="fixed"), "'support' cannot be 'fixed'"),
        (figure("image"), "it has no picture"),
    ],
)
def test_a_figure_that_cannot_be_drawn_says_why(sample, message):
    with pytest.raises(PcritError, match=message):
        draw_figure(sample, solved=True)


@pytest.mark.parametrize("kind", CHAPTER.figures)
def test_the_manual_describes_every_kind(kind):
    manual = (Path(__file__).parents[4] / "docs" / "figures.md").read_text(encoding="utf-8")
    assert f"\n| `{kind}` |" in manual
