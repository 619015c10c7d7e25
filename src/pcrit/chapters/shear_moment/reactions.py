"""The resultants of a beam's distributed loads, and the reactions that statics gives."""

from collections.abc import Callable, Iterator, Sequence

from pcrit.chapters.common.segments import SIGN_REVERSED
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.shear_moment import mistakes as m
from pcrit.chapters.shear_moment.layout import POINTS, Beam, Load, Term, added, opposite, span
from pcrit.chapters.stress_strain.mistakes import FORCE_LEFT_OFF
from pcrit.notation.symbols import symbol_for
from pcrit.phrases import with_and
from pcrit.solver.definitions import case, made
from pcrit.solver.formula import Mistake, Variable
from pcrit.solver.simultaneous import Stated

_CENTROIDS = {"w": "{}/2", "rise": "2*{}/3", "fall": "{}/3"}


def write_resultants(beam: Beam, steps: StepList) -> None:
    for load in beam.spreads:
        (force, place), length = beam.resultant(load), beam.distance(load.first, load.last)
        is_alone, where = len(beam.spreads) == 1, span(load.first, load.last)
        if load.kind == "w":
            area, shape = f"{load.name}*{length}", "rectangle"
            slips = [
                made(m.INTENSITY_AS_FORCE, f"{force} = {load.name}*1 m", system="si"),
                made(m.INTENSITY_AS_FORCE, f"{force} = {load.name}*1 ft", system="us"),
            ]
            if load.last - load.first < beam.end:
                slips.append(made(m.WHOLE_SPAN_LOADED, f"{force} = {load.name}*{beam.place(beam.end)}"))
            centroid = "at its middle"
            misplaced = [made(m.RESULTANT_MISPLACED, f"{place} = {beam.onward(load.first, length)}")]
            misplaced += [made(m.RESULTANT_MISPLACED, f"{place} = {length}/2")] * bool(load.first)
        else:
            area, shape = f"{load.name}*{length}/2", "triangle"
            slips = [made(m.TRIANGLE_HALF_LOST, f"{force} = {load.name}*{length}")]
            centroid = "a third of its length from its heavy end"
            other = _CENTROIDS["fall" if load.kind == "rise" else "rise"].format(length)
            misplaced = [
                made(m.WRONG_THIRD, f"{place} = {beam.onward(load.first, other)}"),
                made(m.RESULTANT_MISPLACED, f"{place} = {beam.onward(load.first, f'{length}/2')}"),
            ]
        steps.write(
            steps.variable(force, f"Resultant on {where}", symbol_for("W" if is_alone else force)),
            area,
            f"For the beam as a whole, the load acts as one force: the area of its {shape}.",
            *slips,
        )
        steps.write(
            steps.variable(place, "Its distance from A", symbol_for("x_bar" if is_alone else place)),
            beam.onward(load.first, _CENTROIDS[load.kind].format(length)),
            f"It acts through the {shape}'s centroid, {centroid}.",
            *misplaced,
        )


def reaction_variable(steps: StepList, reaction: Load) -> Variable:
    letter = POINTS[reaction.first]
    if reaction.kind == "R":
        return steps.variable(reaction.name, f"Reaction at {letter}", symbol_for(f"R_{letter}"))
    return steps.variable(reaction.name, f"Fixing moment at {letter}", symbol_for(f"M_fix_{letter}"))


def downward(beam: Beam, keeps: Callable[[Load], bool] = bool) -> list[Term]:
    return [
        (1, beam.resultant(e)[0] if e in beam.spreads else e.name)
        for e in beam.loads
        if e.kind != "C" and keeps(e)
    ]


def clockwise(
    beam: Beam, pivot: int, *, couples: int = 1, keeps: Callable[[Load], bool] = bool
) -> list[Term]:
    """The moments about a point of those loads that it `keeps`."""
    terms, loads = [], list(filter(keeps, beam.loads))
    for load in loads:
        if load in beam.spreads:
            force, place = beam.resultant(load)
            is_left = load.last <= pivot
            arm = f"({beam.place(pivot)} - {place})" if is_left else beam.beyond(pivot, place)
            terms.append((-1 if is_left else 1, f"{force}*{arm}"))
        elif load.kind == "P" and load.first != pivot:
            arm = beam.distance(*sorted((pivot, load.first)))
            terms.append((1 if load.first > pivot else -1, f"{load.name}*{arm}"))
    return terms + [(-couples, load.name) for load in loads if load.kind == "C" and couples]


def write_reactions(beam: Beam, steps: StepList) -> None:
    """Of a beam on two simple supports, or of a cantilever."""
    first, second = beam.reactions
    total = added(downward(beam))
    if second.kind == "M_fix":
        lost = [f"R_1 = {added(downward(beam)[:n] + downward(beam)[n + 1 :])}" for n in range(2)]
        steps.write(
            reaction_variable(steps, first),
            total,
            f"{_free_body(beam)} The vertical forces balance.",
            *[made(FORCE_LEFT_OFF, *lost)] * (len(downward(beam)) == 2),
        )
        steps.write(
            reaction_variable(steps, second),
            added(clockwise(beam, first.first)),
            f"Take moments about {POINTS[first.first]}.",
            made(SIGN_REVERSED, "M_fix_1 = -M_fix_1"),
            *_couple_slips(beam, first.first, "M_fix_1 = {}"),
        )
        return
    between, turning = beam.distance(first.first, second.first), clockwise(beam, first.first)
    slips = [made(m.REACTIONS_SWAPPED, f"R_2 = {total} - R_2")]
    slips += [made(m.SYMMETRY_ASSUMED, f"R_2 = ({total})/2")] * bool(downward(beam))
    slips += _couple_slips(beam, first.first, f"R_2 = ({{}})/{between}")
    if any(sign < 0 for sign, _ in clockwise(beam, first.first, couples=0)):
        same_way = [(sign if "*" not in term else 1, term) for sign, term in turning]
        slips.append(made(m.OVERHANG_SENSE, f"R_2 = ({added(same_way)})/{between}"))
    inside = clockwise(
        beam, first.first, keeps=lambda load: first.first < load.last and load.first < second.first
    )
    if inside and inside != turning:
        slips.append(made(m.OVERHANG_LEFT_OUT, f"R_2 = {_over(inside, between)}"))
    steps.write(
        reaction_variable(steps, second),
        _over(turning, between),
        f"{_free_body(beam)} Take moments about {POINTS[first.first]}.",
        *slips,
    )
    steps.write(
        reaction_variable(steps, first),
        added([*downward(beam), (-1, "R_2")]),
        "The vertical forces balance.",
        routes=[_over(opposite(clockwise(beam, second.first)), between)],
    )
    steps.add_route("R_2", added([*downward(beam), (-1, "R_1")]))


def _over(terms: list[Term], length: str) -> str:
    return f"({added(terms)})/{length}" if terms else "0"


def _free_body(beam: Beam) -> str:
    forces = with_and([f"$R_{{{POINTS[each.first]}}}$" for each in beam.reactions if each.kind == "R"])
    moments = [f"$M_{{fix,{POINTS[each.first]}}}$" for each in beam.reactions if each.kind == "M_fix"]
    turning = f", and {with_and(moments)} counter-clockwise" if moments else ""
    return f"On the free body, draw {forces} upwards{turning}."


def _couple_slips(beam: Beam, pivot: int, form: str) -> Iterator[Mistake]:
    if any(load.kind == "C" for load in beam.loads):
        for mistake, sense in ((m.COUPLE_LEFT_OUT, 0), (m.COUPLE_SENSE, -1)):
            yield made(mistake, form.format(added(clockwise(beam, pivot, couples=sense))))


def holding(beam: Beam, pivot: int, reactions: Sequence[Load]) -> list[Term]:
    """The counter-clockwise moments of reactions that lie to the right of the pivot."""
    return [
        (1, f"{each.name}*{beam.distance(pivot, each.first)}" if each.kind == "R" else each.name)
        for each in reactions
    ]


def equilibrium(beam: Beam) -> list[Stated]:
    """Of the whole beam, for any number of reactions."""
    pivot = beam.reactions[0].first
    forces = [(1, each.name) for each in beam.reactions if each.kind == "R"]
    moments = holding(beam, pivot, beam.reactions[1:])
    vertical = case(None, f"{added(forces)} == {added(downward(beam))}", _free_body(beam))
    turning = case(
        None,
        f"{added(moments)} == {added(clockwise(beam, pivot))}",
        "The reactions turn the beam as much one way as the loads do the other.",
    )
    slips = _couple_slips(beam, pivot, f"moments = {added(moments)} == {{}}")
    return [
        Stated("forces", "Vertical forces", (vertical,)),
        Stated("moments", f"Moments about {POINTS[pivot]}", (turning,), tuple(slips)),
    ]
