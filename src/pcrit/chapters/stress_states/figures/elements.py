"""Stress elements and rosettes. An arrow shows a stress's sign, and its label the size."""

import math
from collections.abc import Sequence
from itertools import pairwise

from pcrit.figures.drafting import (
    RIGHT,
    UP,
    arc,
    arrow,
    frame,
    heading,
    pull,
    rectangle,
)
from pcrit.figures.labels import described, facing, near, towards
from pcrit.figures.sketch import (
    BLUE,
    BRASS,
    CENTRE_LINE,
    DASHED,
    INK,
    OUTLINE,
    RED,
    SMALL_TEXT,
    STEEL,
    STONE,
    THIN,
    Pen,
    Point,
    Sketch,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol, upright
from pcrit.phrases import with_and

_HALF = 23.0
_NORMAL, _SHEAR = Pen(1.3, RED), Pen(1.0, BLUE)


def stress_element(
    values: FigureValues, names: Sequence[str], angle: float = 0.0, *, named: bool = False
) -> Sketch:
    """`names` are those of the two normal stresses and the shear stress."""
    sketch, labels = Sketch(), []
    faces = [frame((0, 0), towards(angle + turn * math.pi / 2)) for turn in range(4)]
    sketch.shape([at(_HALF, _HALF) for at in faces], fill=STEEL)
    sizes = [values.number(name) if name in values else 0 for name in names]
    for turn, at in enumerate(faces):
        if (size := sizes[turn % 2]) != 0:
            ends = at(_HALF + (7 if sizes[2] != 0 else 1), 0), at(_HALF + 28, 0)
            arrow(sketch, *(ends[::-1] if size and size < 0 else ends), _NORMAL, 7)
            labels += [(names[turn], ends[1], facing(at(1, 0)), RED)] if turn < 2 else []
        if sizes[2] != 0:
            way = (1 if turn % 2 else -1) * (-1 if sizes[2] and sizes[2] < 0 else 1)
            arrow(sketch, at(_HALF + 4, -18 * way), at(_HALF + 4, 18 * way), _SHEAR, 6)
    labels += (
        [(names[2], faces[0](_HALF + 4, -_HALF), facing(faces[0](1, -1)), BLUE)] if sizes[2] != 0 else []
    )
    for name, at_point, sides, colour in labels:
        near(sketch, values.load_label(name) if named else values.size_label(name), at_point, sides, colour)
    return sketch


def _senses(values: FigureValues, names: Sequence[str], axes: Sequence[str]) -> str:
    sizes = [values.number(name) for name in names]
    said = [
        f"{'tension' if s > 0 else 'compression'}{values.of_size(name)} along {axis}"
        for s, name, axis in zip(sizes, names, axes, strict=False)
        if s
    ]
    if len(axes) == 2 and sizes[2]:
        way = "up" if sizes[2] > 0 else "down"
        said.append(f"shear{values.of_size(names[2])} that points {way} on the right-hand face")
    return f", with {with_and(said)}" if said else ""


def _axes(sketch: Sketch, origin: Point, *others: tuple[str, Point]) -> None:
    for name, direction in (("x", RIGHT), ("y", UP), *others):
        tip = frame(origin, direction)(17, 0)
        arrow(sketch, origin, tip, THIN, 4)
        near(sketch, symbol(name), tip, facing(direction), size=SMALL_TEXT)


def draw_element(values: FigureValues) -> tuple[Sketch, str]:
    """`theta` is the angle of a plane's normal, and `beta` that of a line in the element, both from x."""
    names = ("sigma_xx", "sigma_yy", "tau_xy")
    sketch = stress_element(values, names)
    _axes(sketch, (-_HALF - 30, _HALF + 30))
    text = f"A square element{_senses(values, names, 'xy')}."
    if name := values.first("theta", "beta"):
        angle, key = values.number(name) or 0.0, Sketch()
        line = angle + (name == "theta") * math.pi / 2
        reach = _HALF / max(abs(math.cos(line)), abs(math.sin(line)))
        sketch.line(towards(line, reach), towards(line, -reach), pen=Pen(1.1, INK, "4 2"))
        key.line(towards(line, 26), towards(line, -26), pen=Pen(1.1, INK, "4 2"))
        key.line((0, 0), (32, 0))
        key.text(symbol("x"), (34, 0), "e", size=SMALL_TEXT)
        if name == "theta":
            arrow(key, (0, 0), towards(angle, 32), OUTLINE)
            near(key, symbol("n"), towards(angle, 32), facing(towards(angle)), size=SMALL_TEXT)
        key.line(*arc((0, 0), 17, 0, angle))
        key.text(values.label_or_symbol(name), (6, max(key.bottom, 20) + 3), "s")
        sketch.place(key, _HALF + 62, _HALF + 22)
        text += f" A dashed {'plane, with its normal n,' if name == 'theta' else 'line'} crosses it."
    return described(sketch, text)


def _turned(values: FigureValues, names: Sequence[str], angle_name: str) -> Sketch:
    angle = values.number(angle_name) or 0.0
    sketch = stress_element(values, names, angle, named=True)
    sketch.line((0, 0), (_HALF - 4, 0))
    sketch.line((0, 0), towards(angle, _HALF), pen=DASHED)
    sketch.line(*arc((0, 0), 13, 0, angle))
    sketch.text(values.label_or_symbol(angle_name), (0, sketch.bottom + 4), "s")
    return sketch


def draw_turned_element(values: FigureValues) -> tuple[Sketch, str]:
    sketch = _turned(values, ("sigma_n", "sigma_t", "tau_nt"), "theta")
    senses = _senses(values, ("sigma_n", "sigma_t", ""), ("its normal", "the plane"))
    return described(sketch, f"The element turned to face the plane{senses}.")


def draw_principal_element(values: FigureValues) -> tuple[Sketch, str]:
    sketch = _turned(values, ("sigma_1", "sigma_2", ""), "theta_p")
    senses = _senses(values, ("sigma_1", "sigma_2", ""), ("the first", "the second"))
    return described(sketch, f"The element turned to the principal directions{senses}. It has no shear.")


def draw_cube(values: FigureValues) -> tuple[Sketch, str]:
    sketch, side, back = Sketch(), 46.0, (20.0, -15.0)
    front = rectangle(0, -side, side, 0)
    for first, second in ((front[0], front[1]), (front[1], front[2])):
        far = [(x + back[0], y + back[1]) for x, y in (second, first)]
        sketch.shape([first, second, *far], fill=STONE)
    sketch.shape(front, fill=STEEL)
    forwards, names = heading(back, (0, 0)), ("sigma_xx", "sigma_yy", "sigma_zz")
    centres = ((side + 10, -side / 2 - 7.5), (side / 2 + 10, -side - 7.5), (side / 2, -side / 2))
    for name, centre, direction in zip(names, centres, (RIGHT, UP, forwards), strict=True):
        if name in values and values.number(name) != 0:
            tip = pull(sketch, centre, direction, values.number(name), 42 if name == names[2] else 30)
            near(sketch, values.size_label(name), tip, facing(direction), RED)
    _axes(sketch, (side + 46, 6), ("z", forwards))
    return described(sketch, f"A block with its edges along x, y and z{_senses(values, names, 'xyz')}.")


def draw_rosette(values: FigureValues) -> tuple[Sketch, str]:
    kind = values.word("rosette", ("pair", "rectangular", "delta"))
    sketch, degrees = Sketch(), {"pair": (0, 90), "rectangular": (0, 45, 90)}.get(kind or "", (0, 60, 120))
    angles = list(map(math.radians, degrees))
    for letter, angle in zip("abc", angles, strict=False):
        at = frame((0, 0), towards(angle))
        sketch.line((0, 0), at(76, 0), pen=CENTRE_LINE)
        sketch.shape([at(44, -6), at(70, -6), at(70, 6), at(44, 6)], fill=BRASS)
        sketch.line(*(at(x, -3.6 + 2.4 * n) for n in range(4) for x in (47, 67)[:: (-1) ** n]))
        near(sketch, None if kind == "pair" else symbol(letter), at(57, 7), facing(at(0, 1)))
        near(
            sketch,
            symbol("xy"[angle > 0]) if angle in (0, math.pi / 2) else None,
            at(76, 0),
            facing(at(1, 0)),
        )
    for start, end in pairwise(angles):
        sketch.line(*arc((0, 0), 22, start, end))
        sketch.text(upright(f"{degrees[1]}°"), towards((start + end) / 2, 33), "", size=SMALL_TEXT)
    return described(sketch, f"Strain gauges at {', '.join(f'{each}°' for each in degrees)} from the x axis.")
