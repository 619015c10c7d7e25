"""The steps, the diagrams and the description of any beam that statics can solve."""

from collections.abc import Mapping

from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.shear_moment.cuts import cut_terms, write_cuts
from pcrit.chapters.shear_moment.layout import POINTS, Beam, Load, added
from pcrit.chapters.shear_moment.ordinates import stretches, write_ordinates
from pcrit.chapters.shear_moment.peaks import write_greatest, write_peaks
from pcrit.chapters.shear_moment.reactions import (
    clockwise,
    downward,
    equilibrium,
    holding,
    reaction_variable,
    write_reactions,
    write_resultants,
)
from pcrit.chapters.shear_moment.variables import VARIABLES
from pcrit.errors import PcritError
from pcrit.notation.math import symbol
from pcrit.solver.definitions import case
from pcrit.solver.expression_parser import parse, without_length_limits
from pcrit.solver.formula import Variable
from pcrit.solver.simultaneous import Stated
from pcrit.solver.step import Step
from pcrit.templates.diagram_key import Diagram, Peak, Piece

SHEAR_CONVENTION = "Take shear as positive when the net force to the left of a cut is upward."


@without_length_limits()
def beam_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """R_1, M_fix_1, V_B_left, M_B_right, x_peak_1, M_peak_1, V_max, M_max; and with x, V_1 and M_1."""
    beam, steps = Beam.named_by(known, words), StepList(VARIABLES, known)
    require_stable(beam)
    if beam.redundants:
        raise PcritError(
            'statics alone cannot solve this beam. Use "elastic_beam", of the chapter deflection.'
        )
    write_resultants(beam, steps)
    write_statics(beam, steps)
    write_internal_forces(beam, steps)
    return steps.steps


def require_stable(beam: Beam) -> None:
    """From the left, each rigid length between hinges must be held, or must lean on the next."""
    edges, held = [0, *beam.hinges, beam.end], False
    if len(set(edges)) < len(edges):
        raise PcritError("a hinge joins two lengths of beam, so it cannot stand at an end. Move it.")
    for left, right in zip(edges, edges[1:], strict=False):  # noqa: RUF007
        holds = held + sum(left <= each.first <= right for each in beam.reactions)
        if holds < (2 if right == beam.end else 1):
            what = "it folds at a hinge" if beam.hinges else "it can fall or turn as a whole"
            raise PcritError(f"the beam is unstable: {what}. Add a support, or fix one.")
        held = holds > 1


def write_statics(beam: Beam, steps: StepList) -> None:
    if beam.hinges:
        # The reaction that a hinge gives by itself comes first.
        order = -1 if _beyond(beam, beam.hinges[-1]) else 1
        steps.solve(statics(beam), [reaction_variable(steps, each) for each in beam.reactions[::order]])
        if order < 0 and len(beam.hinges) == 1:
            _route_through_hinge(beam, steps)
    else:
        write_reactions(beam, steps)


def _route_through_hinge(beam: Beam, steps: StepList) -> None:
    """The part to the right of the hinge rests on it, as one more load on the part to its left."""
    (hinge,), (first, second, *right) = beam.hinges, beam.reactions
    resting = added([*downward(beam, lambda e: e.first >= hinge), *((-1, each.name) for each in right)])
    terms = clockwise(beam, first.first, keeps=lambda load: load.first < hinge)
    moment = added([*terms, (1, f"({resting})*{beam.distance(first.first, hinge)}")])
    arm = f"/{beam.distance(first.first, second.first)}" if second.kind == "R" else ""
    steps.add_route(second.name, f"({moment}){arm}")


def statics(beam: Beam) -> list[Stated]:
    return [*equilibrium(beam), *(_at_hinge(beam, hinge) for hinge in beam.hinges)]


def _beyond(beam: Beam, hinge: int) -> list[Load]:
    """The reactions to its right, if that side makes the simpler free body."""
    right = [each for each in beam.reactions if each.first > hinge]
    is_cut = any(load.first < hinge < load.last for load in beam.spreads)
    return right if 2 * len(right) < len(beam.reactions) and not is_cut else []


def _at_hinge(beam: Beam, hinge: int) -> Stated:
    if right := _beyond(beam, hinge):
        turning = clockwise(beam, hinge, keeps=lambda load: load.first >= hinge)
        balance = f"{added(holding(beam, hinge, right))} == {added(turning)}"
    else:
        _, terms = cut_terms(beam, hinge - 1, lambda point: beam.distance(point, hinge), beam.place(hinge))
        balance = f"{added(terms)} == 0"
    sentence = (
        f"A hinge carries no moment. Take moments about it, of all to its {'right' if right else 'left'}."
    )
    return Stated(f"hinge_{POINTS[hinge]}", f"Hinge at {POINTS[hinge]}", (case(None, balance, sentence),))


def write_internal_forces(beam: Beam, steps: StepList) -> None:
    if "x" in steps:
        write_cuts(beam, steps)
    write_ordinates(beam, steps)
    loaded = [n for n, piece in enumerate(stretches(beam)) if piece.is_loaded]
    write_peaks(beam, steps, loaded)
    write_greatest(beam, steps, loaded, settled=False)


def beam_diagrams(known: Mapping[str, Variable], words: Mapping[str, str]) -> dict[str, Diagram]:
    beam, shear, moment = Beam.named_by(known, words), [], []
    for n, piece in enumerate(stretches(beam), 1):
        start, end = (parse(f"-{name}" if name else "0 [kN/m]") for name in piece.w)
        shear.append(Piece(*piece.V, (start, end) if piece.w[0] != piece.w[1] else None))
        curve = ((parse(piece.V[0]), parse(piece.V[1])), Peak(f"x_peak_{n}", f"M_peak_{n}"))
        moment.append(Piece(*piece.M, *curve) if piece.is_loaded else Piece(*piece.M))
    points, places = POINTS[: beam.end + 1], tuple(parse(beam.place(n)) for n in range(beam.end + 1))
    return {
        "V": Diagram("shear force", symbol("V"), SHEAR_CONVENTION, points, places, tuple(shear)),
        "M": Diagram(
            "bending moment", symbol("M"), "Take sagging as positive.", points, places, tuple(moment)
        ),
    }
