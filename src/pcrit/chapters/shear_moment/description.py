"""A beam's supports and loads in words, as a template's own text would give them."""

from collections.abc import Mapping

from pcrit.chapters.shear_moment.layout import POINTS, Beam, Load, span
from pcrit.phrases import with_and
from pcrit.solver.formula import Variable

_SUPPORTS = {"pin": "a pin", "roller": "a roller", "fixed": "a fixed support", "hinge": "a hinge"}


def describe_beam(
    givens: Mapping[str, Variable], known: Mapping[str, Variable], words: Mapping[str, str]
) -> str:
    """A value that is no given is named by its symbol."""
    beam = Beam.named_by(known, words)

    def value(name: str, filters: str = "") -> str:
        return f"{{{{ {name}{filters if name in givens else ' | symbol'} }}}}"

    def sense(name: str, negative: str, positive: str = "") -> str:
        is_signed = name in givens
        return (
            f"{{% if {name} is negative %}}{negative}{{% else %}}{positive}{{% endif %}}"
            if is_signed
            else positive
        )

    def load(each: Load) -> str:
        size, first, last = value(each.name, " | size"), POINTS[each.first], POINTS[each.last]
        if each.kind == "P":
            return f"{sense(each.name, 'an upward', 'a')} load of {size} at {first}"
        if each.kind == "C":
            return f"a {sense(each.name, 'clockwise', 'counter-clockwise')} couple of {size} at {first}"
        start = sense(each.name, "an upward", "a")
        if each.kind == "w":
            return f"{start} uniform load of {size} from {first} to {last}"
        low, high = (first, last) if each.kind == "rise" else (last, first)
        return f"{start} load that grows evenly from nothing at {low} to {size} at {high}"

    supports = with_and([f"{_SUPPORTS[kind]} at {POINTS[point]}" for point, kind in beam.supports.items()])
    if beam.end == 1:
        text = f"A beam AB, of length {value((beam.lengths or beam.places)[0])}, has {supports}."
    else:
        pieces = [span(n, n + 1) if beam.lengths else span(0, n + 1) for n in range(beam.end)]
        sizes = [
            f"{p}\u00a0=\u00a0{value(n)}" for p, n in zip(pieces, beam.lengths or beam.places, strict=True)
        ]
        text = f"A beam {''.join(POINTS[: beam.end + 1])}, with {with_and(sizes)}, has {supports}."
    return text + (f" It carries {with_and([load(each) for each in beam.loads])}." if beam.loads else "")
