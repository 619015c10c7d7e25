"""What a browser, or another program, is told so that a student can draw. None of it comes from the key."""

from dataclasses import replace

from pcrit.notation.to_text import to_text
from pcrit.parts.diagrams.curve import Frame
from pcrit.parts.diagrams.pictures import shares
from pcrit.parts.diagrams.typed_diagram import example
from pcrit.problems.problem import Problem
from pcrit.solver.expression import names_in
from pcrit.units.unit import LENGTH

_USUAL_REACH = 10.0


def how_to_type(frame: Frame) -> str:
    return (
        f"Give each piece ({', '.join(frame.pieces)}) in {frame.unit.text}, as in '{example(frame)}'. "
        "For a curve add arch (∩) or bowl (∪), and any peak inside it with its distance "
        f"from {frame.points[0]}: '0 to 8 arch, peak 9 at 2.5 {frame.length_unit.text}'."
    )


def frame_json(frame: Frame, problem: Problem) -> dict[str, object]:
    upstream, asked = problem.template.solution.upstream, {part.spec.target for part in problem.parts}
    if any(not asked.isdisjoint(upstream[name]) for name in names_in(*frame.diagram.places)):
        frame = replace(frame, places=())  # a length is to be found
    return {
        "title": frame.diagram.title,
        "symbol": to_text(frame.symbol),
        "points": list(frame.points),
        "pieces": frame.pieces,
        "places": [float(f"{place / frame.length_unit.scale:.10g}") for place in frame.places],
        "shares": [round(share, 4) for share in shares(frame)],
        "unit": frame.unit.text,
        "length_unit": frame.length_unit.text,
        "reach": float(f"{_reach(frame, problem):.2g}"),
        "form": how_to_type(frame),
    }


def _reach(frame: Frame, problem: Problem) -> float:
    """A first scale for the axis, from the stated loads alone."""
    length, variables = frame.places[-1] / 3 if frame.places else 0.0, problem.template.solution.variables
    sizes = [
        abs(value) * length**power
        for name in problem.stated
        for power in range(3)
        if isinstance(value := problem.values.get(name), float)
        and variables[name].type == frame.unit.dimension.over(LENGTH.power(power))
    ]
    return max(sizes, default=0.0) / frame.unit.scale or _USUAL_REACH
