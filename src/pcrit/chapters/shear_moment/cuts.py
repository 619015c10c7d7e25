"""V(x) and M(x) along each piece of a beam, from the free body to the left of a cut."""

from collections.abc import Callable, Iterator

from pcrit.chapters.common.segments import SIGN_REVERSED
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.shear_moment import mistakes as m
from pcrit.chapters.shear_moment.layout import Beam, Term, added, opposite, span
from pcrit.chapters.stress_strain.mistakes import FORCE_LEFT_OFF
from pcrit.notation import math
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake

_Forms = dict[str, tuple[list[Term], list[Term]]]
_PART_OF: _Forms = {
    "w": ([(-1, "{w}*{s}")], [(-1, "{w}*{s}^2/2")]),
    "rise": ([(-1, "{w}*{s}^2/(2*{l})")], [(-1, "{w}*{s}^3/(6*{l})")]),
    "fall": ([(-1, "{w}*{s}"), (1, "{w}*{s}^2/(2*{l})")], [(-1, "{w}*{s}^2/2"), (1, "{w}*{s}^3/(6*{l})")]),
}
"""What the first s of a load of length l adds to V, and to M."""
_MISTAKEN: dict[str, _Forms] = {
    m.WHOLE_LOAD_AT_CUT.id: {"w": ([(-1, "{w}*{l}")], [(-1, "{w}*{l}*({s} - {l}/2)")])},
    m.ARM_HALF_LOST.id: {"w": (_PART_OF["w"][0], [(-1, "{w}*{s}^2")])},
    m.TRIANGLE_HALF_LOST.id: {"rise": ([(-1, "{w}*{s}^2/{l}")], [(-1, "{w}*{s}^3/(3*{l})")])},
    m.WRONG_THIRD.id: {"rise": (_PART_OF["rise"][0], [(-1, "{w}*{s}^3/(3*{l})")])},
    m.SPREAD_LOAD_LEFT_OUT.id: dict.fromkeys(_PART_OF, ([], [])),
}


def cut_terms(
    beam: Beam, piece: int, beyond: Callable[[int], str], x: str, mistake: str = ""
) -> tuple[list[Term], list[Term]]:
    """Those of V and of M at x. `beyond` says how far that lies from a point."""
    forces = [(point, term) for point, term in beam.forces if point <= piece]
    shear = [term for _, term in forces]
    moment = [(sign, f"{name}*{beyond(point)}") for point, (sign, name) in forces]
    for load in (load for load in beam.spreads if load.first <= piece):
        if load.last <= piece:
            force, place = beam.resultant(load)
            shear.append((-1, force))
            moment.append((-1, f"{force}*({x} - {place})"))
            continue
        sizes = {"w": load.name, "s": beyond(load.first), "l": beam.distance(load.first, load.last)}
        forms = _MISTAKEN.get(mistake, {}).get(load.kind, _PART_OF[load.kind])
        for terms, some in zip((shear, moment), forms, strict=True):
            terms += [(sign, form.format(**sizes)) for sign, form in some]
    for point, name in beam.couples:
        is_applied = name.startswith("C_")
        if point <= piece and not (is_applied and mistake == m.COUPLE_LEFT_OUT.id):
            moment.append((1 if is_applied and mistake == m.COUPLE_SENSE.id else -1, name))
    return shear, moment


def write_cuts(beam: Beam, steps: StepList) -> None:
    """V_1, M_1 and so on, as functions of x."""
    for piece in range(beam.end):
        where = span(piece, piece + 1)
        ends = [f"{{{{ {name} }}}}" for name in beam.places[max(piece - 1, 0) : piece + 1]]
        interval = f" from {ends[0] if piece else 0} to {ends[-1]}" if ends else ""
        right = cut_terms(beam, piece, lambda point: beam.beyond(point, "x"), "x")
        sentences = {
            "V": f"Cut {where}, at any $x${interval}. Add the upward forces to the left.",
            "M": f"Add the clockwise moments of all to the left of a cut in {where}.",
        }
        for side, (letter, sentence) in enumerate(sentences.items()):
            name = f"{letter}_{piece + 1}"
            symbol = symbol_for(f"{letter}_{where}" if beam.end > 1 else letter)
            steps.write(
                steps.variable(
                    name,
                    f"{steps.variable(letter).label} along {where}",
                    math.row(symbol, math.brackets(math.symbol("x"))),
                ),
                added(right[side]),
                sentence,
                *(
                    made(mistake, f"{name} = {added(terms)}")
                    for mistake, terms in _slips(beam, piece, side, right[side])
                    if terms != right[side]
                ),
            )


def _slips(beam: Beam, piece: int, side: int, right: list[Term]) -> Iterator[tuple[Mistake, list[Term]]]:
    def terms(x: str = "x", mistake: str = "") -> list[Term]:
        return cut_terms(beam, piece, lambda point: beam.beyond(point, x), x, mistake)[side]

    yield SIGN_REVERSED, opposite(right)
    for mistake in (*_MISTAKEN, m.COUPLE_LEFT_OUT.id, m.COUPLE_SENSE.id):
        yield m.MISTAKES[mistake], terms(mistake=mistake)
    yield m.ARM_FROM_END, cut_terms(beam, piece, lambda point: "x", "x")[side]
    yield m.X_FROM_WRONG_END, terms(f"({beam.place(beam.end)} - x)")
    if piece:
        yield m.X_FROM_WRONG_END, terms(f"(x + {beam.place(piece)})")
    for _, (_, name) in beam.forces:
        yield FORCE_LEFT_OFF, [term for term in right if term[1].partition("*")[0] != name]
