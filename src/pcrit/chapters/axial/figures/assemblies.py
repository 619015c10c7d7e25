"""Members that share a load: a core in a sleeve, a bolt in a sleeve, and rods under a rigid beam."""

from pcrit.figures import supports
from pcrit.figures.drafting import DOWN, UP, arrow, block, level_dimension, member, pull, upright_dimension
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import BLUE, BRASS, DASHED, INK, RED, SMALL_TEXT, STONE, Pen, Sketch
from pcrit.figures.values import FigureValues
from pcrit.notation.math import fraction, number, symbol, upright
from pcrit.notation.symbols import symbol_for
from pcrit.phrases import counted

_SPAN = 170.0


def draw_core_and_sleeve(values: FigureValues) -> tuple[Sketch, str]:
    """The core is part 1, and the sleeve part 2."""
    sketch, height = Sketch(), 70.0
    block(sketch, -32, -height - 7, 32, -height, STONE)
    if "W" in values:
        near(sketch, values.label("W"), pull(sketch, (0, -height - 7), UP, -1), "n", RED)
    if values.is_free_body:
        for x, name in ((0, "N_1"), (-23, "N_2"), (23, "N_2")):
            pull(
                sketch,
                (x, -height),
                DOWN,
                -1 if "W" in values else values.number(name),
                34 if name == "N_1" else 22,
            )
        near(sketch, values.load_label("N_1") or symbol_for("N_1"), (0, 34 - height), "s", RED)
        for x, side in ((-26, "w"), (26, "e")):
            near(sketch, fraction(symbol_for("N_2"), number("2")), (x, 14 - height), side, RED)
        return described(sketch, "The free body of the plate, with the forces of the core and the sleeve.")
    block(sketch, -10, -height, 10, 0)
    for way in (-1, 1):
        block(sketch, 19 * way, -height, 27 * way, 0, BRASS)
    supports.ground(sketch, (0, 0), DOWN, 38)
    upright_dimension(sketch, values.label_or_symbol("L"), -46, (-40, 0), (-34, -height))
    for x, y, text in ((3, -48, "core (1)"), (24, -28, "sleeve (2)")):
        sketch.line((x, y), (38, y))
        sketch.text(upright(text), (40, y), "e", size=SMALL_TEXT)
    near(sketch, values.label("Delta_T"), (0, -height - 8), "n", RED)
    return described(
        sketch, "A core inside a sleeve of the same length, between the ground and a rigid plate."
    )


def draw_bolt_and_sleeve(values: FigureValues) -> tuple[Sketch, str]:
    sketch, length = Sketch(), 120.0
    block(sketch, -4, -5, length + 24, 5)
    for way in (-1, 1):
        block(sketch, 0, 10 * way, length, 16 * way, BRASS)
    for left, right, half in (
        (-4, 0, 19),
        (length, length + 4, 19),
        (-13, -4, 10),
        (length + 4, length + 14, 10),
    ):
        block(sketch, left, -half, right, half, STONE)
    sketch.lines([((x, -5), (x + 1.5, 5)) for x in (length + 15.5 + 2.4 * n for n in range(3))])
    level_dimension(sketch, values.label_or_symbol("L"), 31, (0, 21), (length, 21))
    for x, y, text in ((30, -1, "bolt (1)"), (88, -13, "sleeve (2)")):
        sketch.line((x, y), (x, -25))
        sketch.text(upright(text), (x, -25), "n", size=SMALL_TEXT)
    return described(
        sketch, "A bolt passes through a sleeve, which is held between two rigid washers by a nut."
    )


def draw_rigid_beam(values: FigureValues) -> tuple[Sketch, str]:
    """Distances are from the left end, A. Rods with no `x` are evenly spaced from there."""
    sketch, is_pinned = Sketch(), values.word("support", ("pin", "rods")) == "pin"
    rods = [n for n in "123" if any(f"{family}_{n}" in values for family in "xLN")]
    sizes = {name: values.size(name) for name in (*(f"x_{n}" for n in rods), "a") if name in values}
    longest = max(filter(None, sizes.values()), default=1.0)
    shares = {name: size / longest if size else 0.42 for name, size in sizes.items()}
    # A short distance is eased, so that its label fits.
    places = {name: _SPAN * max(share, 0.27 + 0.35 * share) for name, share in shares.items()}
    tallest = max([values.size(f"L_{n}") or 0 for n in rods], default=0) or 1.0
    block(sketch, -5, -4, _SPAN + 5, 4, STONE)
    notes = []
    for n in rods:
        x = places.get(f"x_{n}", _SPAN * rods.index(n) / max(len(rods) - 1, 1))
        top = -max(70 * (values.size(f"L_{n}") or tallest) / tallest, 44)
        if values.is_free_body:
            notes.append(
                (values.load_label(f"N_{n}") or symbol_for(f"N_{n}"), pull(sketch, (x, -4), UP, 1), "n", RED)
            )
        else:
            member(sketch, [(x, 0), (x, top)], 2.6)
            supports.ground(sketch, (x, top), UP, 10)
            supports.hinge(sketch, (x, 0))
            notes.append((values.label(f"L_{n}") or number(n), (x, top - 5), "n", INK))
    tip = pull(sketch, (places.get("a", _SPAN), 4), DOWN, 1, 24)
    if is_pinned and values.is_free_body:
        end = pull(sketch, (0, 4), DOWN, -(values.number("R_A") or 1), 24)
        notes.append((values.load_label("R_A") or symbol_for("R_A"), end, "s", RED))
    elif is_pinned:
        supports.pin(sketch, (0, 0), DOWN)
    for level, name in enumerate([] if values.is_free_body else sorted(places, key=places.__getitem__)):
        start = 31 if abs(places[name] - tip[0]) < 1 else 7
        level_dimension(sketch, values.label_or_symbol(name), 38 + 19 * level, (0, 20), (places[name], start))
    near(sketch, values.label_or_symbol("W"), (tip[0], tip[1] - 9), "e w", RED)
    near(sketch, symbol("A"), (-6, 0), "w")
    for label, at, sides, colour in notes:
        near(sketch, label, at, sides, colour, SMALL_TEXT)
    if values.is_free_body:
        return described(sketch, "The free body of the beam: the load, and the pull of each rod.")
    held = f"{'is pinned at A, and ' * is_pinned}hangs from {counted(len(rods), 'upright rod')}"
    return described(sketch, f"A rigid level beam {held}. A load pulls it down.")


def draw_moved_beam(values: FigureValues) -> tuple[Sketch, str]:
    """`drop_1` and the last rod's `drop` set the tilt, in any one unit. Without them, it turns about A."""
    sketch, rods = Sketch(), [n for n in "123" if f"x_{n}" in values or f"drop_{n}" in values]
    spans = {n: values.number(f"x_{n}") or 0.0 for n in rods}
    longest = max([*spans.values(), values.number("a") or 0.0]) or 1.0
    near_end, far_end = (abs(values.number(f"drop_{n}") or 0.0) for n in ("1", *(rods[-1:] or "1")))
    left, right = (12 + 22 * (near_end > far_end), 12 + 22 * (far_end >= near_end)) if near_end else (0, 34)
    sketch.line((0, 0), (_SPAN, 0), pen=DASHED)
    member(sketch, [(0, left), (_SPAN, right)], 4)
    for n, span in spans.items():
        x = _SPAN * span / longest
        arrow(sketch, (x, 0), (x, left + (right - left) * x / _SPAN - 2), Pen(0.8, BLUE), 4)
        sketch.text(symbol_for(f"delta_{n}"), (x, -3), "n", BLUE)
    if not near_end:
        supports.pin(sketch, (0, 0), DOWN)
    near(sketch, symbol("A"), (-6, left), "w")
    return described(sketch, "The beam after it has moved, much exaggerated. It tilts, and stays straight.")
