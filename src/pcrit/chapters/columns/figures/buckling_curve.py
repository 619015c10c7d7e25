"""Failure stress against slenderness, with one column marked."""

import math
from functools import lru_cache
from typing import NamedTuple

from pcrit.chapters.columns.figures.strength import METHODS, Strength
from pcrit.chapters.columns.formulas.codes import IMPERFECTION_FACTORS
from pcrit.errors import PcritError
from pcrit.figures.drafting import frame, heading
from pcrit.figures.graph import HEIGHT, KEY_TEXT, WIDTH, Axis, Graph, draw_key, ring
from pcrit.figures.sketch import BLUE, GREY, INK, RED, WHITE, Box, Pen, Point, Sketch, text_width
from pcrit.figures.values import FigureValues, equation, listed
from pcrit.notation.math import SPACE, Math, number, row, symbol, upright
from pcrit.notation.symbols import symbol_for
from pcrit.notation.to_text import to_text
from pcrit.units.quantity import Quantity
from pcrit.units.rounding import write_number
from pcrit.units.unit import Unit, system_of, working_unit

_OWN = Pen(1.7, BLUE)
_EULER = Pen(0.9, INK, "4 2")
_YIELD = Pen(0.9, INK, "1 1.6")
_OTHER = Pen(0.5, GREY)
_GUIDE = Pen(0.5, RED, "2 2")
_TINT = "#eef2f7"
_NAMES = {
    "euler": "Euler",
    "johnson": "Johnson",
    "rankine": "Rankine",
    "secant": "First yield",
    "perry": "Perry–Robertson",
    "aisc360": "AISC 360",
    "ec3": "EC3 curve",
    "is800": "IS 800 curve",
}
_SAMPLES = 28
_FURTHEST_PAST_YIELD = 2.5
_STRESSES = {"euler": "Critical", "johnson": "Critical", "aisc360": "Critical", "secant": "Mean"}


class _Split(NamedTuple):
    """Where a method changes formula: at `factor` times Euler's limit."""

    factor: float
    name: str
    title: str
    below: str
    above: str


_SPLITS = {
    "euler": _Split(1, "lambda_c", "Euler’s limit", "Yields or crushes", "Buckles"),
    "johnson": _Split(math.sqrt(2), "lambda_t", "Transition", "Inelastic", "Elastic"),
    "aisc360": _Split(1.5, "lambda_t", "Transition", "Inelastic", "Elastic"),
}


class _Labels(NamedTuple):
    unit: Unit
    own: Math
    short: Math | None
    split: Math | None


def draw_buckling_curve(values: FigureValues) -> tuple[Sketch, str]:
    strength, slenderness = _strength(values), _needed(values, "slenderness")
    stress, stress_label = _marked_stress(values, strength, slenderness)
    labels = _labels(values, strength)
    graph = _graph(strength, slenderness, stress, labels.unit)
    backdrop, description = _backdrop(strength, graph, labels)
    sketch = Sketch()
    sketch.place(backdrop)
    notes = [label for label in (values.label("slenderness"), stress_label or values.label("chi")) if label]
    _mark(sketch, graph.at(slenderness, stress), notes)
    return sketch, f"{description} This column is marked.{listed(*notes)}"


def _graph(strength: Strength, slenderness: float, stress: float, unit: Unit) -> Graph:
    if not strength.short:
        return Graph(Axis.reaching(2 * slenderness), Axis.reaching(3 * stress, unit.scale))
    across = Axis.reaching(max(2.2 * _euler_limit(strength), 1.1 * slenderness))
    # Whatever lies under the note must leave the top of the graph free for it.
    note = 0.6 * across.end
    under_note = max(strength.stress(note), stress if slenderness > note else 0)
    return Graph(across, Axis.reaching(max(1.15 * max(strength.short, stress), 1.7 * under_note), unit.scale))


def _marked_stress(values: FigureValues, strength: Strength, slenderness: float) -> tuple[float, Math | None]:
    """The problem's own stress, unless it would dwarf the curves; else the one at which the column fails."""
    name = "sigma_avg" if strength.method == "secant" and values.size("sigma_avg") else "sigma_cr"
    stress, ceiling = values.size(name), strength.short or math.inf
    if stress and stress <= _FURTHEST_PAST_YIELD * ceiling:
        return stress, values.label(name)
    return min(strength.stress(slenderness), ceiling), None


def _needed(values: FigureValues, name: str) -> float:
    size = values.size(name)
    if size is None or not 1e-6 < size < 1e15:
        raise PcritError(
            f"it needs a positive '{name}' of a usual size. Name one in the figure's `with` table."
        )
    return size


def _strength(values: FigureValues) -> Strength:
    E, yields = _needed(values, "E"), "sigma_y" in values
    method = values.word("method", METHODS) or ("johnson" if yields else "euler")
    if method == "secant" and not (yields and values.size("e_ratio")):
        method = "euler"
    if method == "euler" and "sigma_pl" in values:
        return Strength(method, E, _needed(values, "sigma_pl"), is_proportional=True)
    if method == "euler" and not yields:
        return Strength(method, E)
    short = _needed(values, _short_name(values, method))
    if method == "rankine":
        return Strength(method, E, short, a_R=values.size("a_R") or short / (math.pi**2 * E))
    if method == "secant":
        return Strength(method, E, short, e_ratio=_needed(values, "e_ratio"))
    if method in ("ec3", "is800"):
        curve = values.word("curve", IMPERFECTION_FACTORS)
        if curve is None:
            raise PcritError("it needs 'curve'. Name a value for it in the figure's `with` table.")
        return Strength(method, E, short, curve=curve)
    return Strength(method, E, short)


def _short_name(values: FigureValues, method: str) -> str:
    if method == "euler" and "sigma_pl" in values:
        return "sigma_pl"
    return "sigma_c" if method == "rankine" and "sigma_c" in values else "sigma_y"


def _euler_limit(strength: Strength) -> float:
    return math.pi * math.sqrt(strength.E / strength.short)


def _labels(values: FigureValues, strength: Strength) -> _Labels:
    short_name, split = _short_name(values, strength.method), _SPLITS.get(strength.method)
    given = values.shown[short_name if strength.short else "E"].value
    assert isinstance(given, Quantity)
    unit = working_unit(given.unit.dimension, system_of(given.unit))
    own = upright(f"{_NAMES[strength.method]} {strength.curve}".rstrip())
    if not strength.short:
        return _Labels(unit, own, None, None)
    crushes = values.shown[short_name].symbol == symbol_for("sigma_c") or short_name == "sigma_c"
    title = "Proportional limit" if strength.is_proportional else "Crushing" if crushes else "Yield"
    short = _titled(title, values.label_or_symbol(short_name))
    if split is None:
        return _Labels(unit, own, short, None)
    at = split.factor * _euler_limit(strength)
    worked_out = math.isclose(values.size(split.name) or 0, at)
    label = values.label_or_symbol(split.name)
    label = label if worked_out else equation(symbol_for(split.name), number(write_number(at)))
    return _Labels(unit, own, short, _titled(split.title, label))


def _titled(title: str, label: Math) -> Math:
    return row(upright(f"{title},"), SPACE, label)


@lru_cache(maxsize=512)
def _backdrop(strength: Strength, graph: Graph, labels: _Labels) -> tuple[Sketch, str]:
    """All but the column's own mark, so that a class shares a few of these."""
    sketch, split = Sketch(), _SPLITS.get(strength.method) if strength.short else None
    regions = _regions(sketch, graph, strength, split) if split else ""
    key = _curves(sketch, graph, strength, labels)
    if split and labels.split:
        at = split.factor * _euler_limit(strength)
        ring(sketch, graph.at(at, strength.stress(at)))
        key.append((None, labels.split))
    stress = f"{_STRESSES.get(strength.method, 'Failure')} stress"
    across = row(upright("Slenderness ratio"), SPACE, symbol("λ"))
    graph.draw_axes(sketch, across, upright(f"{stress} ({labels.unit.text})"))
    draw_key(sketch, key, 38)
    shown = "; ".join(to_text(label) for _, label in key)
    return sketch, f"A graph of {stress.lower()} against slenderness ratio. Key: {shown}.{regions}"


def _regions(sketch: Sketch, graph: Graph, strength: Strength, split: _Split) -> str:
    x, _ = graph.at(split.factor * _euler_limit(strength), 0)
    sketch.tint(Box(0, -HEIGHT, x, 0), _TINT)
    sketch.line((x, -HEIGHT), (x, -HEIGHT - 12), pen=_OTHER)
    split = split._replace(below="Inelastic", above="Elastic") if strength.is_proportional else split
    below = upright(split.below)
    half = text_width(below, KEY_TEXT) / 2
    sketch.text(below, (min(x / 2, x - half - 4), -HEIGHT - 3), "n", GREY, KEY_TEXT)
    sketch.text(upright(split.above), ((x + WIDTH) / 2, -HEIGHT - 3), "n", GREY, KEY_TEXT)
    return f" Regions, from the left: {split.below}; {split.above}."


def _curves(
    sketch: Sketch, graph: Graph, strength: Strength, labels: _Labels
) -> list[tuple[Pen | None, Math]]:
    """The method's own curve is bold. Returns the entries of the key."""
    euler, end = Strength("euler", strength.E), graph.across.end
    enters = math.pi * math.sqrt(strength.E / graph.up.end)
    key: list[tuple[Pen | None, Math]] = [(_OWN, labels.own)]
    if labels.short is None:
        sketch.line(*_traced(graph, euler, enters, end), pen=_OWN)
        return key
    limit = _euler_limit(strength)
    sketch.line(graph.at(0, strength.short), graph.at(limit, strength.short), pen=_YIELD)
    if strength.method == "euler":
        if not strength.is_proportional:
            johnson = strength._replace(method="johnson")
            sketch.line(*_traced(graph, johnson, 0, math.sqrt(2) * limit), pen=_OTHER)
            key.append((_OTHER, upright("Johnson")))
        sketch.line(*_traced(graph, euler, enters, limit), pen=_OWN._replace(width=0.9, dashes=_EULER.dashes))
        sketch.line(*_traced(graph, euler, limit, end), pen=_OWN)
        return [*key, (_YIELD, labels.short)]
    if strength.curve:
        others = [strength._replace(curve=curve) for curve in IMPERFECTION_FACTORS if curve != strength.curve]
        sketch.lines([_traced(graph, other, 0, end) for other in others], _OTHER)
        key.append((_OTHER, upright("Other curves")))
    if strength.method == "johnson":
        # Each formula is bold where it holds.
        transition = math.sqrt(2) * limit
        sketch.line(*_traced(graph, euler, enters, transition), pen=_EULER)
        sketch.line(*_traced(graph, euler, transition, end), pen=_OWN._replace(colour=INK, dashes="5 1.5"))
        end = transition
    else:
        sketch.line(*_traced(graph, euler, enters, end), pen=_EULER)
    sketch.line(*_traced(graph, strength, 0, end), pen=_OWN)
    return [*key, (_EULER, upright("Euler")), (_YIELD, labels.short)]


def _traced(graph: Graph, strength: Strength, start: float, end: float) -> list[Point]:
    """Points come closer together where the curve bends, however far the axis runs on."""
    bend = start or _euler_limit(strength)
    growth = (end + bend) / (start + bend)
    ratios = ((start + bend) * growth ** (step / _SAMPLES) - bend for step in range(_SAMPLES + 1))
    return [graph.at(ratio, strength.stress(max(ratio, bend / 100))) for ratio in ratios]


def _mark(sketch: Sketch, point: Point, notes: list[Math]) -> None:
    """The note stands in the top right corner, which no curve reaches."""
    x, y = point
    sketch.line((x, 0), point, (0, y), pen=_GUIDE)
    lines = [upright("This column"), *notes]
    left = WIDTH - max(text_width(line, KEY_TEXT) for line in lines)
    for index, line in enumerate(lines):
        box = sketch.text(line, (left, 8 - HEIGHT + 12 * index), "e", RED, KEY_TEXT)
    under = box.bottom + 3
    start = (
        (left - 3, 8 - HEIGHT) if x < left - 30 or y < under else (min(max(x + 8, left), WIDTH - 10), under)
    )
    sketch.line(start, frame(point, heading(point, start))(4, 0), pen=Pen(0.5, RED))
    sketch.circle(point, 3.1, RED, Pen(0.8, WHITE))
