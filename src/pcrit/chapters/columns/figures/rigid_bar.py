"""A rigid bar on a pin, held upright by a spring."""

import math

from pcrit.chapters.columns.figures.column import HEIGHT, load_label, mark_length
from pcrit.chapters.columns.figures.elevation import LOAD_LENGTH
from pcrit.figures import supports
from pcrit.figures.drafting import DOWN, RIGHT, arc, coil_spring, force, member, upright_dimension
from pcrit.figures.sketch import CENTRE_LINE, RED, Sketch
from pcrit.figures.values import FigureValues, listed
from pcrit.notation.math import Math, symbol

_TILT = 0.2
_WALL = 72.0


def draw_rigid_bar(values: FigureValues) -> tuple[Sketch, str]:
    tilt = _TILT if values.solved else 0.0
    x, y = HEIGHT * math.sin(tilt), -HEIGHT * math.cos(tilt)
    sketch = Sketch()
    if tilt:
        sketch.line((0, 0), (0, -HEIGHT), pen=CENTRE_LINE)
        sketch.line(*arc((0, 0), 0.8 * HEIGHT, math.pi / 2, math.pi / 2 - tilt))
        sketch.text(symbol("θ"), (0.36 * x, -0.8 * HEIGHT - 1), "n")
    member(sketch, [(0, 0), (x, y)])
    springs: list[str] = []
    labels: list[Math | None] = []
    if "k_r" in values:
        supports.sprung_pin(sketch, (0, 0), DOWN)
        labels.append(stiffness := values.label_or_symbol("k_r"))
        sketch.text(stiffness, (13, -8), "e")
        springs.append("a rotational spring at the pin")
    else:
        supports.pin(sketch, (0, 0), DOWN)
    if "k" in values or not springs:
        share = values.ratio("a", "L", 0.6, 0.25, 1) if "a" in values else 1
        labels += _lateral_spring(sketch, values, share * x, share * y)
        springs.append(f"a level spring {'at its top' if share == 1 else 'part of the way up'}")
    force(sketch, (x, y - LOAD_LENGTH - 2), (x, y - 1))
    load, length = load_label(values), values.label("L")
    sketch.text(load, (x, y - LOAD_LENGTH - 3), "n", RED)
    if length:
        mark_length(sketch, length, HEIGHT)
    state = " It is drawn tilted by θ." if tilt else ""
    held = f"A rigid bar stands on a pin, held by {' and '.join(springs)}, and is loaded at its top."
    return sketch, f"{held}{state}{listed(load, length, *labels)}"


def _lateral_spring(sketch: Sketch, values: FigureValues, x: float, y: float) -> list[Math | None]:
    coil_spring(sketch, (x, y), (_WALL, y))
    supports.ground(sketch, (_WALL, y), RIGHT, 8)
    sketch.circle((x, y), 1.8)
    stiffness, height = values.label_or_symbol("k"), values.label("a")
    sketch.text(stiffness, (x + 14, y - 9), "ne")
    if height:
        clear = _WALL + supports.HATCH_DEPTH + 2
        beside = max(sketch.right, clear) + 8 if "k_r" in values else clear + 8
        upright_dimension(sketch, height, beside, (18, 0), (clear, y))
    return [stiffness, height]
