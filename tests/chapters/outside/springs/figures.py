from pcrit.figures.drafting import coil_spring
from pcrit.figures.figure import FigureKind
from pcrit.figures.sketch import Sketch


def draw_spring(values):
    sketch = Sketch()
    coil_spring(sketch, (0, 0), (80, 0))
    sketch.text(values.label_or_symbol("k"), (40, -10), "n")
    return sketch, "A coil spring."


FIGURES = [FigureKind("spring", draw_spring, required=("k",))]
