"""The steps of a beam on any supports: its reactions, slopes and deflections, by Macaulay's method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.deflection import mistakes as m
from pcrit.chapters.deflection.formulas import RIGIDITY
from pcrit.chapters.deflection.macaulay import (
    DEFLECTION,
    SLOPE,
    along_piece,
    at_point,
    brackets,
    derivation,
    whole_at_point,
)
from pcrit.chapters.deflection.variables import VARIABLES
from pcrit.chapters.shear_moment.beam import require_stable, statics, write_internal_forces, write_statics
from pcrit.chapters.shear_moment.layout import POINTS, Beam, added
from pcrit.chapters.shear_moment.reactions import reaction_variable, write_resultants
from pcrit.notation import math
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import case, made
from pcrit.solver.expression_parser import without_length_limits
from pcrit.solver.formula import Case, Mistake, Variable
from pcrit.solver.simultaneous import Stated
from pcrit.solver.step import Step

_METHOD = "Write $M$ for the whole beam, and integrate $E I v'' = M$ twice, with $v$ positive upwards. "
_BRACKETS = "A pointed bracket counts only once $x$ has passed its point. "
_LETTERS = {SLOPE: "theta", DEFLECTION: "v"}
_NOUNS = {SLOPE: "Slope", DEFLECTION: "Deflection"}


@without_length_limits()
def elastic_beam_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """All that "beam" gives; C_1, C_2, theta_B and v_B; and x_low and v_low, where a span sags most."""
    beam, steps = Beam.named_by(known, words), StepList(VARIABLES, known)
    write_supports(beam, steps)
    write_internal_forces(beam, steps)
    write_movements(beam, steps)
    if "theta_A" in steps and not beam.redundants:
        steps.add_route("C_1", "theta_A*EI")
    places = [
        (n, f"EItheta_{POINTS[n]} < 0 < EItheta_{POINTS[n + 1]}", beam.place(n), beam.place(n + 1))
        for n in range(beam.end)
    ]
    first, last = beam.reactions[0].first, beam.reactions[-1].first
    middles = [beam.onward(first, f"{beam.distance(first, last)}/2")] if first < last else []
    write_level_point(
        beam, steps, "low", places, *(made(m.LEVEL_AT_MIDSPAN, f"x_low = {x}") for x in middles)
    )
    return steps.steps


def write_supports(beam: Beam, steps: StepList) -> None:
    require_stable(beam)
    write_resultants(beam, steps)
    (_write_constants if beam.redundants else write_statics)(beam, steps)


def _write_constants(beam: Beam, steps: StepList) -> None:
    """With the reactions, where statics alone cannot give them."""
    reactions = [reaction_variable(steps, each) for each in beam.reactions if beam.redundants]
    kinks = [
        steps.variable(f"kink_{POINTS[p]}", f"Kink at {POINTS[p]}", symbol_for(f"K_{POINTS[p]}"))
        for p in beam.hinges
    ]
    constants = {name: steps.variable(name) for name in ("C_1", "C_2")}
    variables = steps.known | constants | {each.name: each for each in (*reactions, *kinks)}
    lines = tuple(derivation(beam, lambda name: variables[name].symbol))
    method = _METHOD + _BRACKETS * any(each.point for each in brackets(beam))
    method += "$K$ is $E I$ times the jump of the slope at a hinge. " * bool(kinks)

    def opening(first: Case) -> Case:
        return replace(first, sentence=method + first.sentence, derivation=lines)

    at_start = [("C_1", "The slope")] * (beam.supports.get(0) == "fixed")
    at_start += [("C_2", "The deflection")] * (0 in beam.supports)
    for name, what in at_start:
        own = case(None, "0", f"{what} is zero at A, where $x = 0$.")
        steps.write_cases(constants.pop(name), [opening(own) if name == at_start[0][0] else own])
    conditions = list(_conditions(beam))
    if not at_start:
        conditions[0] = conditions[0]._replace(cases=(opening(conditions[0].cases[0]),))
    if conditions:
        equations = [*statics(beam), *conditions] if reactions else conditions
        steps.solve(equations, [*reactions, *constants.values(), *kinks])


def _conditions(beam: Beam) -> Iterator[Stated]:
    for number, reaction in enumerate(beam.reactions):
        point, integrals = reaction.first, DEFLECTION if reaction.kind == "R" else SLOPE
        if not point:
            continue
        name, letter = f"held_{reaction.name}", POINTS[point]
        wrong = [(mistake, f"{text} == 0") for mistake, text in _slips(beam, point, integrals)]
        if number == 1 and not beam.redundants and integrals == DEFLECTION and point < beam.end:
            wrong.append((m.CONDITION_MISPLACED, f"{whole_at_point(beam, beam.end, integrals)} == 0"))
        wrong += _made_determinate(beam)[len(beam.reactions) - 1 - number :][:1]
        sentence = f"The support holds {letter} {'still' if integrals == DEFLECTION else 'level'}."
        yield Stated(
            name,
            f"No {_NOUNS[integrals].lower()} at {letter}",
            (case(None, f"{whole_at_point(beam, point, integrals)} == 0", sentence),),
            tuple(made(mistake, f"{name} = {text}") for mistake, text in wrong),
        )


def _made_determinate(beam: Beam) -> list[tuple[Mistake, str]]:
    """What stands in for the last conditions, if the beam is taken for one that statics can solve."""
    fixing = [each.name for each in beam.reactions if each.kind == "M_fix"]
    if not beam.hinges and len(fixing) == beam.redundants:
        return [(m.FIXING_IGNORED, f"{name} == 0") for name in fixing]
    if not beam.hinges and beam.redundants == 1:
        return [(m.SPANS_TAKEN_APART, f"{added(at_point(beam, beam.reactions[1].first, 0))} == 0")]
    return []


def _slips(beam: Beam, point: int, integrals: int) -> Iterator[tuple[Mistake, str]]:
    right = at_point(beam, point, integrals)
    undivided = [
        each.term(beam.distance(each.point, point), integrals, divided=False)
        for each in brackets(beam)
        if each.point < point
    ]
    for mistake, terms in (
        (m.NEGATIVE_BRACKET_KEPT, at_point(beam, point, integrals, lambda each: True)),
        (m.LOAD_NOT_CANCELLED, at_point(beam, point, integrals, lambda e: e.point < point and not e.cancels)),
        (m.DIVISOR_LOST, undivided),
    ):
        if terms != right:
            yield mistake, whole_at_point(beam, point, integrals, terms)


def write_movements(beam: Beam, steps: StepList) -> None:
    """EItheta_B and EIv_B at each point; and with EI, theta_B and v_B. At a hinge, the slope to its left."""
    if not beam.redundants:
        _write_constants(beam, steps)
    steps.use(RIGIDITY)
    for point, letter in enumerate(POINTS[: beam.end + 1]):
        for integrals in (SLOPE, DEFLECTION):
            name, own = f"EI{_LETTERS[integrals]}_{letter}", at_point(beam, point, integrals)
            slips = [made(mistake, f"{name} = {text}") for mistake, text in _slips(beam, point, integrals)]
            slips += [made(m.CONSTANT_DROPPED, f"{name} = {added(own)}")] * (beam.supports.get(0) != "fixed")
            kind = beam.supports.get(point, "hinge")
            is_held = kind == "fixed" or (kind != "hinge" and integrals == DEFLECTION)
            steps.write(
                _times_ei(steps, integrals, letter, f"at {letter}"),
                "0" if is_held else whole_at_point(beam, point, integrals),
                "The support holds it."
                if is_held
                else f"Put in the $x$ of {letter}. Only the terms that start before it count.",
                *slips * (not is_held),
            )
            _divide(steps, integrals, letter, f"at {letter}")


def write_level_point(
    beam: Beam,
    steps: StepList,
    suffix: str,
    places: Sequence[tuple[int, str | None, str, str]],
    *slips: Mistake,
) -> None:
    """x_, EIv_ and v_ with this suffix. Each place is a piece, when the point lies in it, and its bounds."""
    x, letter = f"x_{suffix}", suffix.replace("level", "m").replace("low", "m")
    roots, values = [], []
    for piece, when, low, high in places:
        sentence = (
            f"The slope changes its sign along {POINTS[piece]}{POINTS[piece + 1]}. Find where it is zero."
        )
        roots.append(
            case(when, f"solve(x, {along_piece(beam, piece, 'x', SLOPE)} == 0, {low}, {high})", sentence)
        )
        values.append(case(when, along_piece(beam, piece, x, DEFLECTION), "Put in that $x$.", quiet=True))
    steps.write_cases(steps.variable(x, "Where the beam is level", symbol_for(f"x_{letter}")), roots, *slips)
    steps.write_cases(_times_ei(steps, DEFLECTION, suffix, "there", letter), values)
    _divide(steps, DEFLECTION, suffix, "there", letter)


def _times_ei(steps: StepList, integrals: int, suffix: str, where: str, letter: str = "") -> Variable:
    name = _LETTERS[integrals]
    symbol = math.row(symbol_for("EI"), symbol_for(f"{name}_{letter or suffix}"))
    return steps.variable(f"EI{name}_{suffix}", f"{_NOUNS[integrals]} {where}, times EI", symbol)


def _divide(steps: StepList, integrals: int, suffix: str, where: str, letter: str = "") -> None:
    if "EI" in steps:
        name = _LETTERS[integrals]
        variable = steps.variable(
            f"{name}_{suffix}", f"{_NOUNS[integrals]} {where}", symbol_for(f"{name}_{letter or suffix}")
        )
        sense = "upwards" if integrals == DEFLECTION else "counter-clockwise"
        steps.write(variable, f"EI{name}_{suffix}/EI", f"It is positive {sense}.")
