"""Where V crosses zero inside a piece of a beam, and the greatest V and M along the whole of it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.shear_moment import mistakes as m
from pcrit.chapters.shear_moment.layout import Beam, Term, added, span
from pcrit.chapters.shear_moment.ordinates import Stretch, carried, is_zero, stretches
from pcrit.errors import PcritError
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import case, made
from pcrit.solver.formula import Case

_MOST_UNSETTLED = 6


def write_peaks(beam: Beam, steps: StepList, numbers: Sequence[int]) -> None:
    """x_peak_1, M_peak_1 and so on for these pieces. Each has a value only where V changes its sign."""
    pieces = stretches(beam)
    for n in numbers:
        piece, where, suffix = pieces[n], span(n, n + 1), f"_{n + 1}" * (len(numbers) > 1)
        place, peak, (start, end) = f"x_peak_{n + 1}", f"M_peak_{n + 1}", piece.V
        cases = []
        for sign, order in (("+", ">"), ("-", "<")):
            distance, how = _to_zero_shear(piece, sign)
            sentence = f"$V$ changes its sign along {where}, so $M$ has a peak where $V = 0$. {how}"
            cases.append(case(f"{start} {order} 0 {order} {end}", beam.onward(n, distance), sentence))
        steps.write_cases(
            steps.variable(place, f"Zero shear in {where}", symbol_for(f"x_0{suffix}")),
            cases,
            made(m.PEAK_AT_MIDDLE, f"{place} = {beam.onward(n, f'{piece.length}/2')}"),
            *[made(m.X_FROM_WRONG_END, f"{place} = {place} - {beam.place(n)}")] * bool(n),
        )
        run, so_far = beam.beyond(n, place), carried(beam, piece.M[0])
        by_moments = added([*so_far, (1, f"{start}*{run}"), *_moment_of_load(piece, run)])
        area, sentence = by_moments, "Take moments about that point."
        slips = [made(m.START_VALUE_LOST, f"{peak} = {peak} - {piece.M[0]}")] if so_far else []
        if piece.is_uniform:
            area, sentence = (
                added([*so_far, (1, f"{start}*{run}/2")]),
                "Add the triangle under $V$, up to there.",
            )
            slips.append(made(m.TRIANGLE_HALF_LOST, f"{peak} = {added([*so_far, (1, f'{start}*{run}')])}"))
        steps.write(
            steps.variable(peak, f"Peak moment in {where}", symbol_for(f"M_peak{suffix}")),
            area,
            sentence,
            *slips,
            routes=[by_moments] * piece.is_uniform,
        )


def _to_zero_shear(piece: Stretch, sign: str) -> tuple[str, str]:
    (near, far), (start, end), length = piece.w, piece.V, piece.length
    if piece.is_uniform:
        return f"{start}/{near}", "That is where the load has used up the shear force."
    if not near:
        return (
            f"sqrt(2*{start}*{length}/{far})",
            "The load up to there is a triangle, equal to that first $V$.",
        )
    if not far:
        return f"{length} - sqrt(-2*{end}*{length}/{near})", "The load beyond there is a triangle."
    root = f"sqrt({near}^2 + 2*({far} - {near})*{start}/{length})"
    return (
        f"2*{start}/({near} {sign} {root})",
        "The load up to there is a trapezium, which gives a quadratic.",
    )


def _moment_of_load(piece: Stretch, run: str) -> list[Term]:
    near, far = piece.w
    terms = [(-1, f"{near}*{run}^2/2")] if near else []
    if not piece.is_uniform:
        change = (-1, f"({far} - {near})") if near and far else (-1, far) if far else (1, near)
        terms.append((change[0], f"{change[1]}*{run}^3/(6*{piece.length})"))
    return terms


def shear_values(beam: Beam) -> list[str]:
    return list(dict.fromkeys(name for piece in stretches(beam) for name in piece.V if carried(beam, name)))


def moment_values(beam: Beam, peaks: Sequence[int]) -> list[str]:
    names = (
        name
        for n, piece in enumerate(stretches(beam))
        for name in (piece.M[0], *[f"M_peak_{n + 1}"] * (n in peaks), piece.M[1])
    )
    return [name for name in dict.fromkeys(names) if not is_zero(beam, name)]


def write_greatest(beam: Beam, steps: StepList, peaks: Sequence[int], *, settled: bool) -> None:
    """V_max, M_sag, M_hog and M_max. Unless the `peaks` are `settled`, each set of them is a case."""
    if not settled and len(peaks) > _MOST_UNSETTLED:
        raise PcritError(f"distributed loads may cover up to {_MOST_UNSETTLED} segments. Join some.")
    pieces, shears = stretches(beam), shear_values(beam) or ["V_A"]

    def cases(written: Callable[[list[str]], str], sentence: str) -> Iterator[Case]:
        for size in [len(peaks)] if settled else range(len(peaks), -1, -1):
            for some in combinations(peaks, size):
                crossing = " and ".join(f"{'*'.join(pieces[n].V)} < 0" for n in some if not settled)
                yield case(crossing or None, written(moment_values(beam, some)), sentence, quiet=True)

    inside = [each.name for each in beam.reactions if each.kind == "R" and 0 < each.first < beam.end]
    steps.write(
        steps.variable("V_max"),
        greatest(shears),
        "Compare the sizes at the ends of the pieces." if shears[1:] else "It is the same all along.",
        *[made(m.NEGATIVE_PEAK_MISSED, f"V_max = max({', '.join(shears)})")] * (len(shears) > 1),
        *(made(m.REACTION_FOR_SHEAR, f"V_max = abs({name})") for name in inside),
    )
    at_points = moment_values(beam, ())
    for name, written, sentence in (
        ("M_sag", lambda names: _extreme("max", names), "It is the highest point of the diagram."),
        (
            "M_hog",
            lambda names: f"-{_extreme('min', names)}",
            "It is the depth of the diagram's lowest point.",
        ),
        ("M_max", greatest, "$M$ peaks only where $V$ changes its sign, at a couple, or at an end."),
    ):
        slips = [made(m.PEAK_NOT_SOUGHT, f"{name} = {written(at_points)}")] if peaks and at_points else []
        slips += [made(m.NEGATIVE_PEAK_MISSED, "M_max = M_sag")] * (name == "M_max")
        steps.write_cases(steps.variable(name), cases(written, sentence), *slips * (name != "M_hog"))


def greatest(names: Sequence[str]) -> str:
    sizes = [f"abs({name})" for name in names]
    return f"max({', '.join(sizes)})" if sizes[1:] else "".join(sizes) or "0"


def _extreme(function: str, names: Sequence[str]) -> str:
    return f"{function}({', '.join(['0', *names])})" if names else "0"
