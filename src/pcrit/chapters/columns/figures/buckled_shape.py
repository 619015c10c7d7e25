"""One small buckled shape, to match with its supports."""

from pcrit.chapters.columns.figures.elevation import (
    HIGHEST_MODE,
    USUAL_K,
    buckled_axis,
    describe,
    hold,
    restraint_named,
)
from pcrit.figures.drafting import member
from pcrit.figures.sketch import CENTRE_LINE, Sketch
from pcrit.figures.values import FigureValues

_HEIGHT = 84.0
_EXAGGERATION = 1.3
# What a reader sees at an end, without the name of the support that causes it.
_LOOKS = {
    "pinned": "is on the axis and slopes",
    "fixed": "is on the axis and runs along it",
    "free": "is off the axis and slopes",
    "guided": "is off the axis and parallel to it",
}


def draw_buckled_shape(values: FigureValues) -> tuple[Sketch, str]:
    restraint = restraint_named(values.word("ends", USUAL_K) or "")
    mode = values.count("mode", 1, HIGHEST_MODE) or 1
    axis = [(x * _EXAGGERATION, y) for x, y in buckled_axis(restraint, mode, _HEIGHT)]
    sketch = Sketch()
    sketch.line((0, 0), (0, -_HEIGHT), pen=CENTRE_LINE)
    # Every shape has the same frame, so that the options of a question line up.
    sketch.cover(-18, -_HEIGHT, 24, 0)
    if values.solved:
        member(sketch, axis)
        hold(sketch, restraint, axis[-1])
        sketch.cover(-18, -_HEIGHT - 17, 32, 18)
        return sketch, f"A column {describe(restraint)}, buckled in mode {mode}."
    member(sketch, axis, 2.5)
    sketch.cover(0, -_HEIGHT - 2, 0, 2)
    ends = f"Its base {_LOOKS[restraint.base]}; its top {_LOOKS[restraint.top]}."
    waves = f" It bends to and fro in {mode} half-waves." if mode > 1 else ""
    return sketch, f"A buckled column without its supports. {ends}{waves}"
