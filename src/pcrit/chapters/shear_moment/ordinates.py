"""V and M on each side of each point of a beam, worked from the left by jumps and areas."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from pcrit.chapters.common.segments import SIGN_REVERSED
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.shear_moment import mistakes as m
from pcrit.chapters.shear_moment.layout import POINTS, Beam, Term, added, opposite, span
from pcrit.errors import PcritError
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake, Variable

_TITLES = {"V": "Shear force", "M": "Bending moment", "w": "Intensity of the load"}


@dataclass
class Stretch:
    """The names of the values at the two ends of one piece. An intensity of zero has no name."""

    length: str
    w: tuple[str, str] = ("", "")
    V: tuple[str, str] = ("", "")
    M: tuple[str, str] = ("", "")

    @property
    def is_loaded(self) -> bool:
        return any(self.w)

    @property
    def is_uniform(self) -> bool:
        return self.is_loaded and self.w[0] == self.w[1]

    @property
    def load(self) -> str:
        """The area under the load."""
        if self.is_uniform:
            return f"{self.w[0]}*{self.length}"
        return f"({added((1, name) for name in self.w if name)})*{self.length}/2"

    def moment_of_load(self, end: int) -> str:
        """About its start (0) or its end (1)."""
        near, far = self.w[end], self.w[1 - end]
        if self.is_uniform:
            return f"{near}*{self.length}^2/2"
        if near and far:
            return f"(2*{far} + {near})*{self.length}^2/6"
        return f"{near or far}*{self.length}^2/{3 if far else 6}"


def stretches(beam: Beam) -> list[Stretch]:
    """A value that does not change keeps its name, and so needs no step."""
    found: list[Stretch] = []
    for n in range(beam.end):
        stretch, here, there = Stretch(beam.distance(n, n + 1)), POINTS[n], POINTS[n + 1]
        start, end = _intensity(beam, n, n), _intensity(beam, n, n + 1)
        names = [
            text if text.isidentifier() else name
            for text, name in ((start, f"w_{here}_right"), (end, f"w_{there}_left"))
        ]
        stretch.w = (start and names[0], end and names[start != end])
        shear = _name(beam, "V", n, "right") if not n or _forces(beam, n) else found[-1].V[1]
        moment = _name(beam, "M", n, "right") if not n or _couples(beam, n) else found[-1].M[1]
        stretch.V = (shear, _name(beam, "V", n + 1, "left") if stretch.is_loaded else shear)
        stretch.M = (moment, _name(beam, "M", n + 1, "left"))
        found.append(stretch)
    return found


def is_zero(beam: Beam, name: str) -> bool:
    """Whether it is the moment at an end that nothing turns, or the shear force at a bare start."""
    ends = {"M_A": 0, f"M_{POINTS[beam.end]}": beam.end}
    return not _forces(beam, 0) if name == "V_A" else name in ends and not _couples(beam, ends[name])


def carried(beam: Beam, name: str) -> list[Term]:
    return [] if is_zero(beam, name) else [(1, name)]


def write_ordinates(beam: Beam, steps: StepList) -> None:
    pieces = stretches(beam)
    for name in (name for piece in pieces for name in (*piece.V, *piece.M) if name in steps):
        raise PcritError(f"the beam works out {name} itself. Use its value, or give yours another name.")
    for n, piece in enumerate(pieces):
        for point, side, name in zip((n, n + 1), ("right", "left"), piece.w, strict=True):
            if name and name not in steps:
                place = f"on {span(n, n + 1)}" if piece.is_uniform else f"just {side} of {POINTS[point]}"
                sentence = "Add the loads that act here; a triangle's height goes by similar triangles."
                steps.write(
                    steps.variable(name, f"{_TITLES['w']} {place}"), _intensity(beam, n, point), sentence
                )
    for n in range(beam.end):
        _shear(beam, steps, pieces, n)
    for n in range(beam.end):
        _moment(beam, steps, pieces, n)
    for n, piece in enumerate(pieces):
        for letter, names in (("V", piece.V), ("M", piece.M)):
            _name_again(beam, steps, letter, n, "right", names[0])
            _name_again(beam, steps, letter, n + 1, "left", names[1])


def _name_again(beam: Beam, steps: StepList, letter: str, point: int, side: str, name: str) -> None:
    """So that a template can ask for any side of any point."""
    variable = _variable(beam, steps, letter, point, side)
    for each in (variable.name, f"{letter}_{POINTS[point]}_{side}"):
        steps.write(replace(variable, name=each), name, "It has not changed.")


def _forces(beam: Beam, point: int) -> list[Term]:
    return [term for at, term in beam.forces if at == point]


def _couples(beam: Beam, point: int) -> list[Term]:
    """What they add to M."""
    return [(-1, name) for at, name in beam.couples if at == point]


def _jumps(beam: Beam, letter: str, point: int) -> bool:
    return 0 < point < beam.end and bool((_forces if letter == "V" else _couples)(beam, point))


def _intensity(beam: Beam, piece: int, point: int) -> str:
    terms = []
    for load in (load for load in beam.spreads if load.first <= piece < load.last):
        low = {"rise": load.first, "fall": load.last}.get(load.kind)
        if low is None or (point != low and point in (load.first, load.last)):
            terms.append(load.name)
        elif point != low:
            share = f"{beam.distance(*sorted((low, point)))}/{beam.distance(load.first, load.last)}"
            terms.append(f"{load.name}*{share}")
    return " + ".join(terms)


def _name(beam: Beam, letter: str, point: int, side: str) -> str:
    return f"{letter}_{POINTS[point]}" + f"_{side}" * _jumps(beam, letter, point)


def _variable(beam: Beam, steps: StepList, letter: str, point: int, side: str) -> Variable:
    where = f"just {side} of" if _jumps(beam, letter, point) else "at"
    return steps.variable(_name(beam, letter, point, side), f"{_TITLES[letter]} {where} {POINTS[point]}")


def _shear(beam: Beam, steps: StepList, pieces: list[Stretch], n: int) -> None:
    piece, jump, where = pieces[n], _forces(beam, n), span(n, n + 1)
    (start, end), before = piece.V, carried(beam, pieces[n - 1].V[1]) if n else []
    variable = _variable(beam, steps, "V", n, "right")
    if not piece.is_loaded:
        variable = steps.variable(variable.name, f"Shear force in {where}", symbol_for(f"V_{where}"))
    if start == variable.name:
        slips = [made(m.SHEAR_JUMP_MISSED, f"{start} = {added(before)}")] if n else []
        slips += [made(m.SHEAR_JUMP_REVERSED, f"{start} = {added(before + opposite(jump))}")] if jump else []
        changes = [f"{'rises by the reaction' if sign > 0 else 'falls by the load'}" for sign, _ in jump]
        sentence = (
            f"At {POINTS[n]}, $V$ {' and '.join(changes)}."
            if n
            else f"Start from zero. $V$ {' and '.join(changes)}."
        )
        steps.write(
            variable,
            added(before + jump),
            sentence if jump else "No force acts at this end.",
            *slips,
            routes=[_shear_from_right(beam, pieces, n + 1, n)],
        )
    if piece.is_loaded:
        slips = [made(m.SPREAD_LOAD_LEFT_OUT, f"{end} = {start}")]
        slips += [made(m.TRIANGLE_HALF_LOST, f"{end} = {start} - 2*{piece.load}")] * (not all(piece.w))
        steps.write(
            _variable(beam, steps, "V", n + 1, "left"),
            added([*carried(beam, start), (-1, piece.load)]),
            f"Along {where}, $V$ falls by the area of the load.",
            *slips,
            routes=[_shear_from_right(beam, pieces, n + 1, n + 1)],
        )


def _moment(beam: Beam, steps: StepList, pieces: list[Stretch], n: int) -> None:
    piece, jump, where = pieces[n], _couples(beam, n), span(n, n + 1)
    (start, end), before = piece.M, [(1, pieces[n - 1].M[1])] if n else []
    variable = _variable(beam, steps, "M", n, "right")
    if start == variable.name:
        is_applied = any(name.startswith("C_") for _, name in jump)
        slips = [
            made(
                m.COUPLE_JUMP_MISSED if is_applied else m.FIXING_MOMENT_LEFT_OUT, f"{start} = {added(before)}"
            ),
            made(
                m.COUPLE_SENSE if is_applied else SIGN_REVERSED, f"{start} = {added(before + opposite(jump))}"
            ),
        ]
        steps.write(
            variable,
            added(before + jump),
            "A counter-clockwise couple makes $M$ jump down, and a clockwise one up."
            if jump
            else "This end is free to turn.",
            *slips * bool(jump),
            routes=[_moment_from_right(beam, pieces, n, n + 1)] * bool(jump),
        )
    so_far, bare = carried(beam, start), (1, f"V_A*{piece.length}") if is_zero(beam, "V_A") else None
    areas = [added(term for term in so_far + terms if term != bare) for terms in _areas(piece)]
    variable, from_right = (
        _variable(beam, steps, "M", n + 1, "left"),
        _moment_from_right(beam, pieces, n + 1, n + 1),
    )
    if n + 1 == beam.end and beam.supports.get(beam.end) != "fixed":
        closing = "This end is free to turn." if is_zero(beam, end) else "Only the couple acts beyond here."
        steps.write(variable, from_right, closing, routes=areas)
        return
    sentence = f"Along {where}, $M$ grows by the area under $V$."
    if piece.is_loaded and not piece.is_uniform:
        sentence = f"Take moments about {POINTS[n + 1]} for the piece {where}, with its share of the load."
    slips = [made(mistake, f"{end} = {added(terms)}") for mistake, terms in _area_slips(piece, so_far)]
    steps.write(variable, areas[0], sentence, *slips, routes=[*areas[1:], from_right])


def _areas(piece: Stretch) -> list[list[Term]]:
    """The ways to the area under V."""
    (start, end), length = piece.V, piece.length
    if not piece.is_loaded:
        return [[(1, f"{start}*{length}")]]
    by_moments, trapezium = (
        [(1, f"{start}*{length}"), (-1, piece.moment_of_load(1))],
        f"({start} + {end})*{length}/2",
    )
    if piece.is_uniform:
        return [[(1, trapezium)], by_moments]
    bulge = [(sign, f"{name}*{length}^2/12") for sign, name in zip((-1, 1), piece.w, strict=True) if name]
    return [by_moments, [(1, trapezium), *bulge]]


def _area_slips(piece: Stretch, so_far: list[Term]) -> Iterator[tuple[Mistake, list[Term]]]:
    rectangle = [*so_far, (1, f"{piece.V[0]}*{piece.length}")]
    if so_far:
        yield m.START_VALUE_LOST, _areas(piece)[0]
    if piece.is_loaded:
        yield m.SPREAD_LOAD_LEFT_OUT, rectangle
    if piece.is_uniform:
        yield m.ARM_HALF_LOST, [*rectangle, (-1, f"{piece.w[0]}*{piece.length}^2")]
    elif piece.is_loaded and not all(piece.w):
        yield m.WRONG_THIRD, [*rectangle, (-1, piece.moment_of_load(0))]
        yield m.TRIANGLE_HALF_LOST, [*rectangle, (-1, f"2*{piece.moment_of_load(1)}")]


def _shear_from_right(beam: Beam, pieces: list[Stretch], first_point: int, first_piece: int) -> str:
    terms = opposite(term for at, term in beam.forces if at >= first_point)
    return added(terms + [(1, each.load) for each in pieces[first_piece:] if each.is_loaded])


def _moment_from_right(beam: Beam, pieces: list[Stretch], point: int, first_couple: int) -> str:
    terms = [(sign, f"{name}*{beam.distance(point, at)}") for at, (sign, name) in beam.forces if at > point]
    for n, piece in enumerate(pieces):
        if n >= point and piece.is_loaded:
            terms.append((-1, piece.moment_of_load(0)))
            terms += [(-1, f"{piece.load}*{beam.distance(point, n)}")] * (n > point)
    return added(terms + [(1, name) for at, name in beam.couples if at >= first_couple])
