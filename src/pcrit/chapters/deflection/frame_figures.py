"""The structures of the whole-exam questions: propped and hung beams, a shaft and a signpost."""

from itertools import accumulate, pairwise

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    UP,
    block,
    heading,
    heat,
    level_dimension,
    member,
    pull,
    spread_load,
    upright_dimension,
)
from pcrit.figures.figure import FigureKind
from pcrit.figures.labels import described, name_points, near
from pcrit.figures.sketch import BRASS, CENTRE_LINE, DASHED, INK, RED, SMALL_TEXT, STONE, Sketch
from pcrit.figures.values import VIEWS, FigureValues
from pcrit.notation.math import symbol

_SPAN = 180.0
_TOP = -3.0
_LOADINGS = ("tip", "spread")
_SECOND_PULLEY = ("inside", "overhung")


def _beam(sketch: Sketch, values: FigureValues) -> float:
    """ABC from the origin. Gives the place of B."""
    ratio = values.ratio("L_1", "L_2", 1, 0.45, 2.8)
    member(sketch, [(0, 0), (_SPAN, 0)])
    return _SPAN * ratio / (1 + ratio)


def _lengths(sketch: Sketch, values: FigureValues, edges: list[float], level: float) -> None:
    start = level - 5 if level > 0 else level + 5
    for n, (left, right) in enumerate(pairwise(edges), 1):
        label = values.size_label(f"L_{n}") or symbol("L")
        level_dimension(sketch, label, level, (left, start), (right, start))


def _loads(sketch: Sketch, values: FigureValues, middle: float) -> str:
    """`P` at B, and `w` all along. Gives them in words."""
    tail = pull(sketch, (middle, _TOP), UP, -1, 34)
    spread_load(sketch, (3, _TOP), (_SPAN - 5, _TOP), (14, 14))
    over = middle / 2 if middle > _SPAN / 2 else (middle + _SPAN) / 2
    near(sketch, values.size_label("w"), (over, _TOP - 14), "n", RED)
    near(sketch, values.size_label("P"), tail, "n", RED)
    return "It carries a load at B, and a uniform load all along."


def draw_strutted_beam(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    joint = _beam(sketch, values)
    foot = (0.0, joint * values.ratio("h", "L_1", 0.7, 0.45, 0.85))
    is_spread = values.word("loading", _LOADINGS) == "spread"
    if is_spread:
        spread_load(sketch, (4, _TOP), (_SPAN, _TOP), (14, 14))
        near(sketch, values.label_or_symbol("W"), (_SPAN / 2, _TOP - 14), "n", RED)
    else:
        near(sketch, values.label_or_symbol("W"), pull(sketch, (_SPAN, 3), DOWN, 1, 30), "s", RED)
    load = "a load spread evenly along it" if is_spread else "a load at C"
    if values.is_free_body:
        thrust = pull(sketch, (joint, 3), heading((joint, 0), foot), -1, 44)
        pulls = pull(sketch, (0, 0), LEFT, 1), pull(sketch, (0, 3), DOWN, -(values.number("R_1") or 1))
        for name, at in zip(("N_s", "N_b", "R_1"), (thrust, *pulls), strict=True):
            near(sketch, values.load_label(name), at, "n" if name == "N_b" else "s", RED)
        return described(
            sketch, f"The free body of the beam: {load}, the strut's thrust, and the pin's forces."
        )
    member(sketch, [foot, (joint, 0)], 4)
    for end in ((0.0, 0.0), foot):
        supports.pin(sketch, end, LEFT)
    supports.hinge(sketch, (joint, 0))
    _lengths(sketch, values, [0, joint, _SPAN], -42 if is_spread else -22)
    upright_dimension(sketch, values.label_or_symbol("h"), -28, (-19, 0), (-19, foot[1]))
    name_points(sketch, ((3, 3), "se"), ((joint + 2, 4), "se"), ((_SPAN, 0), "e"), ((2, foot[1] + 2), "se"))
    return described(
        sketch,
        f"A level beam ABC, with {load}, is pinned to a wall at A. A strut runs from D, below A, to B.",
    )


def draw_hung_beam(values: FigureValues) -> tuple[Sketch, str]:
    sketch, top = Sketch(), (_SPAN, -72.0)
    middle = _beam(sketch, values)
    member(sketch, [(_SPAN, 0), top], 2.5)
    supports.pin(sketch, (0, 3), DOWN)
    supports.pin(sketch, top, UP)
    supports.hinge(sketch, (_SPAN, 0))
    loads = _loads(sketch, values, middle)
    _lengths(sketch, values, [0, middle, _SPAN], 30)
    upright_dimension(sketch, values.label_or_symbol("h"), _SPAN + 20, (_SPAN + 5, 0), (_SPAN + 5, top[1]))
    name_points(sketch, ((-2, 0), "w"), ((middle, 3), "s"), ((_SPAN, 3), "s"), ((_SPAN - 3, top[1] + 3), "w"))
    return described(sketch, f"A level beam ABC is pinned at A, and hangs from an upright rod CD. {loads}")


def draw_beam_on_column(values: FigureValues) -> tuple[Sketch, str]:
    sketch, foot = Sketch(), (_SPAN, 78.0)
    middle = _beam(sketch, values)
    member(sketch, [(_SPAN, 0), foot], 5)
    supports.ground(sketch, (0, 0), LEFT, 17)
    supports.pin(sketch, foot, DOWN)
    supports.hinge(sketch, (_SPAN, 0))
    loads = _loads(sketch, values, middle)
    heat(sketch, (_SPAN - 14, 60))
    near(sketch, values.label("Delta_T"), (_SPAN - 20, 62), "w", RED)
    _lengths(sketch, values, [0, middle, _SPAN - 2.5], 26)
    upright_dimension(sketch, values.label_or_symbol("h"), _SPAN + 24, (_SPAN + 5, 0), (_SPAN + 5, foot[1]))
    name_points(
        sketch, ((2, 3), "se"), ((middle, 3), "s"), ((_SPAN + 1, -2), "ne"), ((_SPAN + 3, foot[1] - 3), "ne")
    )
    return described(sketch, f"A beam ABC is fixed at A, and rests on a heated, pin-ended column CD. {loads}")


def draw_pulley_shaft(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    lengths = [1.0, *(values.ratio(f"L_{n}", "L_1", 1, 0.7, 2) for n in (2, 3))]
    edges = [0.0, *accumulate(210 * length / sum(lengths) for length in lengths)]
    second = 3 if values.word("second", _SECOND_PULLEY) == "overhung" else 2
    bearing = 5 - second
    block(sketch, -8, -3, edges[-1] + 8, 3)
    for point in (0, bearing):
        for way in (UP, DOWN):
            supports.ground(sketch, (edges[point], 4.2 * way[1]), way, 8)
    radii = (22.0, 22 * values.ratio("D_2", "D_1", 0.7, 0.5, 1.3))
    for point, radius in zip((1, second), radii, strict=True):
        block(sketch, edges[point] - 4, -radius, edges[point] + 4, radius, BRASS)
        pull(sketch, (edges[point], radius), DOWN, 1, 46 - radius)
    _lengths(sketch, values, edges, 56)
    for n, (point, radius) in enumerate(zip((1, second), radii, strict=True), 1):
        near(sketch, values.label(f"D_{n}"), (edges[point], -radius), "n", size=SMALL_TEXT)
    name_points(
        sketch,
        *(
            ((x + (5 if n in (1, second) else 0), 10), "se" if n in (1, second) else "s")
            for n, x in enumerate(edges)
        ),
    )
    places = f"bearings at A and {'ABCD'[bearing]}, and pulleys at B and {'ABCD'[second]}"
    return described(sketch, f"A level shaft ABCD has {places}. Both belts pull down.")


def draw_signpost(values: FigureValues) -> tuple[Sketch, str]:
    sketch, height, width = Sketch(), 92.0, 64.0
    half = width * values.ratio("a", "b", 0.6, 0.4, 0.8) / 2
    block(sketch, 0, -height - half, width, half - height, STONE)
    block(sketch, -3, -height - half, 3, 0)
    supports.ground(sketch, (0, 0), DOWN, 18)
    sketch.line((0, -height - half), (0, 0), pen=CENTRE_LINE)
    sketch.line((3, -height), (width / 2, -height), pen=DASHED)
    sketch.circle((width / 2, -height), 1.8, INK, None)
    near(sketch, symbol("C"), (width / 2 + 2, -height), "e")
    near(sketch, symbol("A"), (3, -2), "ne")
    level_dimension(
        sketch,
        values.label_or_symbol("b"),
        -height - half - 10,
        (0, -height - half - 2),
        (width, -height - half - 2),
    )
    upright_dimension(
        sketch,
        values.label_or_symbol("a"),
        width + 11,
        (width + 2, -height - half),
        (width + 2, half - height),
    )
    upright_dimension(sketch, values.label_or_symbol("h"), -28, (-20, 0), (-5, -height))
    return described(
        sketch, "A sign, whose centre is C, stands out to one side of a post that is fixed at its foot A."
    )


FRAME_FIGURES = (
    FigureKind(
        "strutted-beam",
        draw_strutted_beam,
        (),
        ("L_1", "L_2", "h", "W", "loading", "view", "N_s", "N_b", "R_1"),
        {"loading": _LOADINGS, "view": VIEWS},
    ),
    FigureKind("hung-beam", draw_hung_beam, ("P", "w"), ("L_1", "L_2", "h")),
    FigureKind("beam-on-column", draw_beam_on_column, ("P", "w"), ("L_1", "L_2", "h", "Delta_T")),
    FigureKind(
        "pulley-shaft",
        draw_pulley_shaft,
        (),
        ("L_1", "L_2", "L_3", "D_1", "D_2", "second"),
        {"second": _SECOND_PULLEY},
    ),
    FigureKind("signpost", draw_signpost, (), ("a", "b", "h")),
)
