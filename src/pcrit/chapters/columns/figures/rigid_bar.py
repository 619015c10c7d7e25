"""A rigid bar on a pin, held upright by a spring."""

import math

from pcrit.chapters.columns.figures.column import HEIGHT, load_label, mark_length
from pcrit.chapters.columns.figures.elevation import LOAD_LENGTH
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    arc,
    coil_spring,
    dimension,
    force,
    member,
    moment,
    pull,
    upright_dimension,
)
from pcrit.figures.labels import described, near, towards
from pcrit.figures.sketch import CENTRE_LINE, INK, RED, Sketch
from pcrit.figures.values import FigureValues, listed
from pcrit.notation.from_latex import from_latex
from pcrit.notation.math import Math, symbol

_TILT = 0.2
_WALL = 72.0


def draw_rigid_bar(values: FigureValues) -> tuple[Sketch, str]:
    if values.is_free_body:
        return _free_body(values)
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


def _free_body(values: FigureValues) -> tuple[Sketch, str]:
    """Tilted, with the forces that turn it about the pin, and their lever arms."""
    sketch, (x, y) = Sketch(), towards(math.pi / 2 - 1.6 * _TILT, 0.8 * HEIGHT)
    sketch.line((0, 0), (0, y - 18), pen=CENTRE_LINE)
    member(sketch, [(0, 0), (x, y)])
    top = pull(sketch, (x, y - 1), UP, -1, LOAD_LENGTH + 6)
    base = pull(sketch, (0, 3), DOWN, -1, LOAD_LENGTH)
    dimension(sketch, (0, y - 14), (x - 1, y - 14))
    labels = [
        (from_latex(r"L \theta"), (x / 2, y - 15), "n", INK),
        (symbol("P"), top, "n", RED),
        (symbol("P"), base, "s", RED),
    ]
    if "k_r" in values:
        moment(sketch, (0, 0), 15, -0.2, 2.4)
        labels.append((from_latex(r"k_r \theta"), (15, -6), "e", RED))
    if "k" in values or "k_r" not in values:
        arm, share = ("a", values.ratio("a", "L", 0.6, 0.25, 1)) if "a" in values else ("L", 1)
        held, spring = (share * x + 3, share * y), from_latex(rf"k {arm} \theta")
        labels += [
            (spring, pull(sketch, held, RIGHT, -1, 34), "e", RED),
            (spring, pull(sketch, (-3, 0), LEFT, -1, 30), "w", RED),
        ]
        upright_dimension(sketch, symbol(arm), -18, (-16, 0), (held[0] - 9, held[1]))
    supports.hinge(sketch, (0, 0))
    for label, at, side, colour in labels:
        near(sketch, label, at, side, colour)
    return described(
        sketch, "The free body of the bar, tilted by θ: the load, the spring, and the pin's forces."
    )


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
