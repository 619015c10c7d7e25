"""Pin-jointed frames, whole or as free bodies."""

import math

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    UP,
    arc,
    force,
    heading,
    level_dimension,
    member,
    pull,
    upright_dimension,
)
from pcrit.figures.labels import described, name_points, near, towards
from pcrit.figures.sketch import (
    DASHED,
    RED,
    Sketch,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import number, symbol
from pcrit.notation.symbols import symbol_for

_TIE = 3.0


def draw_two_bars(values: FigureValues) -> tuple[Sketch, str]:
    """The joint is at the origin, and each angle is from the horizontal."""
    sketch, is_free = Sketch(), values.is_free_body
    first, second = (min(max(values.number(f"theta_{n}") or 0.8, 0.35), 1.3) for n in (1, 2))
    angles = (math.pi - first, second)
    rise = min(66.0, 170 / (1 / math.tan(first) + 1 / math.tan(second)))
    ends = [towards(angle, 56 if is_free else rise / math.sin(angle)) for angle in angles]
    sketch.line((-48, 0), (48, 0), pen=DASHED)
    for end in ends:
        if is_free:
            force(sketch, (0, 0), end)
        else:
            member(sketch, [(0, 0), end], _TIE)
            supports.pin(sketch, end, UP)
    force(sketch, (0, 0), (0, 36))
    supports.hinge(sketch, (0, 0))
    for n, level, angle in ((1, math.pi, angles[0]), (2, 0, angles[1])):
        sketch.line(*arc((0, 0), 26, level, angle))
        near(sketch, values.label(f"theta_{n}"), (27 * math.cos(level), -5), "nw w" if level else "ne e")
    for n, (x, y) in enumerate(ends, 1):
        if is_free:
            near(sketch, values.label_or_symbol(f"N_{n}"), (x, y), "n", RED)
        else:
            near(sketch, number(str(n)), (0.62 * x, 0.62 * y), "ne" if n == 1 else "nw")
    near(sketch, values.label_or_symbol("W"), (3, 26), "e", RED)
    if is_free:
        return described(sketch, "The free body of the joint: the weight, and the pull of each bar.")
    return described(
        sketch, "Bar 1 runs up to the left, and bar 2 up to the right, from a joint with a weight."
    )


def draw_boom(values: FigureValues) -> tuple[Sketch, str]:
    """The boom runs from the pin A at the origin, past the tie at B, to the load at C."""
    sketch, is_free, span = Sketch(), values.is_free_body, 140.0
    tie = (span * values.ratio("a", "L", 0.7, 0.4, 0.85), 0.0)
    anchor = (0.0, -tie[0] * values.ratio("h", "a", 0.6, 0.35, 0.95))
    member(sketch, [(0, 0), (span, 0)], 7)
    force(sketch, (span, 3.5), (span, 34))
    if is_free:
        tips = [pull(sketch, tie, heading(tie, anchor), 1, 46), pull(sketch, (0, 0), LEFT, -1, 28)]
        tips.append(pull(sketch, (0, 3.5), DOWN, -(values.number("A_y") or 1), 30))
        for name, at, sides in zip(("N", "A_x", "A_y"), tips, ("n ne", "n nw", "e"), strict=True):
            near(sketch, values.load_label(name) or symbol_for(name), at, sides, RED)
    else:
        member(sketch, [tie, anchor], _TIE)
        for end in ((0, 0), anchor):
            supports.pin(sketch, end, LEFT)
        supports.hinge(sketch, tie)
        level_dimension(sketch, values.label_or_symbol("a"), 22, (0, 8), (tie[0], 8))
        level_dimension(sketch, values.label_or_symbol("L"), 45, (0, 28), (span, 37))
        upright_dimension(sketch, values.label_or_symbol("h"), -28, (-19, 0), (-19, anchor[1]))
        name_points(sketch, ((3, -4), "ne"), ((tie[0], -4), "ne"), ((span, -4), "n"), (anchor, "ne"))
    near(sketch, values.label_or_symbol("W"), (span + 3, 22), "e", RED)
    if is_free:
        return described(
            sketch, "The free body of the boom: the load, the pull of the tie, and the pin's forces."
        )
    return described(
        sketch, "A level boom ABC is pinned to a wall at A, tied from B to D above A, and loaded at C."
    )


def draw_roof_truss(values: FigureValues) -> tuple[Sketch, str]:
    """A is at the origin, the apex B is `a` to its right, and C is `b` further."""
    sketch, span, is_free = Sketch(), 160.0, values.is_free_body
    share = values.ratio("a", "b", 1, 0.5, 2)
    across = span * share / (1 + share)
    apex, far = (across, -min(across * values.ratio("h", "a", 0.7, 0.4, 1.6), 78)), (span, 0.0)
    for ends in (((0, 0), apex), (apex, far), ((0, 0), far)):
        member(sketch, ends, 4)
    top = pull(sketch, (apex[0], apex[1] - 3), UP, -1)
    side = pull(sketch, (apex[0] - 3, apex[1]), LEFT, -1, 30) if "H" in values else apex
    for joint in ((0, 0), apex, far):
        supports.hinge(sketch, joint)
    if is_free:
        feet = [
            pull(sketch, (x, 3), DOWN, -(values.number(name) or 1)) for x, name in ((0, "R_A"), (span, "R_C"))
        ]
        back = pull(sketch, (-3, 0), LEFT, 1) if "H" in values else apex
        for name, at in zip(("R_A", "R_C"), feet, strict=True):
            near(sketch, values.load_label(name) or symbol_for(name), at, "s", RED)
        near(sketch, symbol("H") if "H" in values else None, back, "n", RED)
    else:
        supports.pin(sketch, (0, 0), DOWN)
        supports.roller(sketch, far, DOWN)
        level_dimension(sketch, values.label_or_symbol("a"), 33, (0, 21), (across, 8))
        level_dimension(sketch, values.label_or_symbol("b"), 33, (across, 8), (span, 24))
        upright_dimension(
            sketch, values.label_or_symbol("h"), span + 22, (span + 6, 0), (across + 20, apex[1])
        )
    near(sketch, values.label_or_symbol("W"), top, "n", RED)
    near(sketch, values.label("H"), side, "w nw", RED)
    name_points(sketch, ((-2, -3), "nw n"), ((apex[0] + 3, apex[1] - 2), "ne"), ((span + 2, -3), "ne"))
    held = "as a free body with its reactions" if is_free else "on a pin at A and a roller at C"
    return described(sketch, f"A triangular truss ABC, loaded at its apex B, {held}.")
