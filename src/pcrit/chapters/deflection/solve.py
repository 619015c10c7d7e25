"""Any beam, worked step by step."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import groupby, pairwise

from pcrit.chapters.common.solving import (
    MATERIAL_INPUT,
    Inputs,
    number_in,
    read_inputs,
    solved,
    system_of_most,
)
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.deflection.beam_inputs import add_layout
from pcrit.chapters.deflection.elastic_beam import write_level_point, write_movements, write_supports
from pcrit.chapters.deflection.figures import draw_solved_beam
from pcrit.chapters.deflection.macaulay import SLOPE, along_piece
from pcrit.chapters.deflection.variables import VARIABLES
from pcrit.chapters.shear_moment.cuts import write_cuts
from pcrit.chapters.shear_moment.figures import WORDS
from pcrit.chapters.shear_moment.layout import POINTS, Beam
from pcrit.chapters.shear_moment.ordinates import stretches, write_ordinates
from pcrit.chapters.shear_moment.peaks import (
    greatest,
    moment_values,
    shear_values,
    write_greatest,
    write_peaks,
)
from pcrit.errors import PcritError
from pcrit.figures.figure import FigureKind
from pcrit.notation.symbols import symbol_for
from pcrit.problems.solving import Solved
from pcrit.solver.dimensions import Equation
from pcrit.solver.expression import Values
from pcrit.solver.expression_parser import parse, without_length_limits
from pcrit.solver.float_compiler import compile_expression
from pcrit.solver.solution import Solution
from pcrit.templates.givens import value_of
from pcrit.units.quantity import parse_quantity
from pcrit.units.unit import UnitSystem

USAGE = """\
METHOD    beam
Beam      L; for deflections, E and I, or EI, or material and I
Supports  supports="pin@0m; roller@6m", from pin, roller, fixed and hinge
Loads     loads="10kN@2m; 4kN/m@0m..3m; 0kN/m..6kN/m@3m..6m; 5kN*m@4m",
          with down and counter-clockwise positive
--plot    the beam, its free body, V, M and its deflected shape"""
_LISTS = ("supports", "loads")
_ELSEWHERE = {
    "support": "Did you mean 'supports'?",
    "ends": 'Give supports="pin@0m; roller@6m", or supports=fixed@0m.',
    "I_x": "I",
    **dict.fromkeys(("load", "P", "w", "W", "q", "M"), 'Give loads="10kN@2m; 4kN/m@0m..3m; 5kN*m@4m".'),
    "shape": "Find I with `pcrit solve section`, and give that.",
}
_SAMPLES = 48
_NOISE = 1e-9
_LARGE_SLOPE = 0.1


@without_length_limits()
def solve(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    inputs = _read(method, texts, find, units)
    beam, steps = Beam.named_by(inputs.given, inputs.words), StepList(VARIABLES, inputs.variables)
    write_supports(beam, steps)
    write_cuts(beam, steps)
    write_ordinates(beam, steps)
    _write_peaks(beam, steps, inputs)
    write_movements(beam, steps)
    _write_greatest_deflection(beam, steps, inputs)
    answers = [each.name for each in beam.reactions]
    answers += ["V_max", "x_V_max", "M_max", "x_M_max", "deflection_max", "x_delta_max"]
    shown = {*answers, *(f"{letter}_{n + 1}" for letter in "VM" for n in range(beam.end))}
    drawn = (
        name for name, each in steps.known.items() if name != "x" and not isinstance(each.type, Equation)
    )
    return solved(
        method,
        "Beam",
        inputs,
        steps.steps,
        answers,
        FigureKind("solved-beam", draw_solved_beam, (), tuple(drawn), WORDS),
        partial(_cautions, beam),
        hidden=(step.name for step in steps.steps if step.name not in shown),
        symbols=("x",),
    )


def _read(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Inputs:
    known = {name: VARIABLES[name] for name in ("L", "E", "I", "EI")} | {"material": MATERIAL_INPUT}
    plain = {name: text for name, text in texts.items() if name not in _LISTS}
    inputs = read_inputs(
        method, plain, known | dict.fromkeys(_LISTS, MATERIAL_INPUT), find, units, _ELSEWHERE
    )
    if "L" not in inputs:
        raise PcritError("the beam has no length. Give L, such as L=6m.")
    if "supports" not in texts:
        raise PcritError('the beam has no supports. Give them, as in supports="pin@0m; roller@6m".')
    if "EI" in inputs and (twice := [name for name in ("E", "I", "material") if name in inputs]):
        raise PcritError(f"EI and {twice[0]} both give the beam's stiffness. Leave one out.")
    add_layout(inputs, *(_listed(texts.get(name, "")) for name in _LISTS))
    inputs.add_properties(VARIABLES, "E")
    inputs.system = units or system_of_most(inputs.given)
    inputs.add(VARIABLES["x"], parse_quantity(f"1 {VARIABLES['x'].unit(inputs.system).symbol}"))
    return inputs


def _listed(entries: object) -> str:
    return ";".join(map(str, entries)) if isinstance(entries, list | tuple) else str(entries)


def _so_far(steps: StepList, inputs: Inputs) -> Values:
    """Which steps come next depends on where the signs change."""
    solution = Solution.chain(inputs.variables.values(), steps.steps)
    return solution.evaluate({name: value_of(value) for name, value in inputs.given.items()})


def _number(text: str, values: Values) -> float:
    return float(compile_expression(parse(text))(values))


def _write_peaks(beam: Beam, steps: StepList, inputs: Inputs) -> None:
    values, pieces = _so_far(steps, inputs), stretches(beam)
    peaks = [n for n, piece in enumerate(pieces) if _number("*".join(piece.V), values) < 0]
    write_peaks(beam, steps, peaks)
    write_greatest(beam, steps, peaks, settled=True)
    values = _so_far(steps, inputs)
    for letter, names in (("V", shear_values(beam)), ("M", moment_values(beam, peaks))):
        _write_place(beam, steps, letter, names, values)


def _write_place(beam: Beam, steps: StepList, letter: str, names: list[str], values: Values) -> None:
    """Of the greatest of these values: the first from the left, where several tie."""
    sizes = [abs(_number(name, values)) for name in names]
    if any(sizes):
        _, suffix = next(n for n, s in zip(names, sizes, strict=True) if s > max(sizes) * (1 - 1e-9)).split(
            "_", 1
        )
        point = suffix.partition("_")[0]
        place = beam.place(POINTS.index(point)) if point in POINTS else f"x_{suffix}"
        variable = steps.variable(f"x_{letter}_max", "Where that lies, from A", symbol_for(f"x_{letter}"))
        where = f"at {point}" if point in POINTS else "at the peak found above"
        steps.write(variable, place, f"It is first reached {where}.")


def _write_greatest_deflection(beam: Beam, steps: StepList, inputs: Inputs) -> None:
    values = _so_far(steps, inputs)
    ends = [p for p in (0, *beam.hinges, beam.end) if beam.supports.get(p, "hinge") == "hinge"]
    free = (p for p in range(beam.end) if p not in beam.supports)
    ends += [p for p in free if abs(_number(f"EItheta_{POINTS[p]}", values)) <= _level(values)]
    suffixes = {(p, 0): POINTS[p] for p in ends}
    level = list(_level_stretches(beam, values))
    for number, (piece, low, high) in enumerate(level, 1):
        suffixes[piece, number] = suffix = f"level_{number}" if level[1:] else "level"
        write_level_point(beam, steps, suffix, [(piece, None, f"{low!r} m", f"{high!r} m")])
    if "EI" in steps:
        names = [f"v_{suffixes[place]}" for place in sorted(suffixes)]
        sentence = "It lies where the beam is level, or else at a free end or a hinge."
        steps.write(steps.variable("deflection_max"), greatest(names), sentence)
        _write_place(beam, steps, "delta", names, _so_far(steps, inputs))


def _level(values: Values) -> float:
    """Up to this, EIθ is only the noise of arithmetic."""
    return _NOISE * _number("M_max*L", values)


def _level_stretches(beam: Beam, values: Values) -> Iterator[tuple[int, float, float]]:
    """Each piece and bounds between which the slope changes its sign, once."""
    level = _level(values)
    for piece in range(beam.end):
        slope = compile_expression(parse(along_piece(beam, piece, "x", SLOPE)))
        left, right = (_number(beam.place(point), values) for point in (piece, piece + 1))
        places = [left + (right - left) * n / _SAMPLES for n in range(_SAMPLES + 1)]
        slopes = [(x, each) for x in places if abs(each := slope(values | {"x": x})) > level]
        runs = [list(run) for _, run in groupby(slopes, key=lambda sample: sample[1] > 0)]
        yield from ((piece, before[0][0], after[-1][0]) for before, after in pairwise(runs))


def _cautions(beam: Beam, values: Values) -> Iterator[str]:
    if "EI" not in values and ("E" in values or "I" in values):
        yield "Deflections need both E and I, so none is worked out."
    slopes = [abs(number_in(values, f"theta_{point}") or 0.0) for point in POINTS[: beam.end + 1]]
    if max(*slopes, 3 * (number_in(values, "deflection_max") or 0.0) / _number("L", values)) > _LARGE_SLOPE:
        yield "The beam slopes by over 0.1 rad, which is no small deflection. Check the units of E and I."
