"""The figures of a solution that a screen shows step by step, set out so that none is ahead of its step."""

from collections.abc import Iterator
from dataclasses import replace

from pcrit.figures.figure import Figure, draw_figure
from pcrit.problems.write_up.writeup import Writeup


def unfolding(problem: Writeup) -> Writeup:
    """Whatever stands before the steps keeps its results back, and is drawn again with them at the end."""
    return replace(problem, figures=tuple(each for f in problem.figures for each in _staged(f)))


def _staged(figure: Figure) -> Iterator[Figure]:
    is_asked = figure.where == "both" and figure.kind.where == "both"
    early, late = replace(figure, stage="early"), replace(figure, where="solution", stage="late")
    if figure.where == "paper":
        yield figure
    elif not is_asked and (not figure.leads or (figure.kind.leads and figure.kind.whole)):
        yield late  # a plot or a diagram is nothing without its results
    elif not is_asked and not _prints_results(figure):
        yield figure
    else:
        yield early
        if draw_figure(early, True) != draw_figure(late, True):
            yield late


def _prints_results(figure: Figure) -> bool:
    bare = {
        name: each if each.stated else replace(each, typeset=None) for name, each in figure.values.items()
    }
    return draw_figure(figure, True) != draw_figure(replace(figure, values=bare), True)
