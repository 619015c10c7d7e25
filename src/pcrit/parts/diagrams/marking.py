"""A drawn diagram's marks, and what to say of them. Nothing that is said gives a value away."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import prose_text
from pcrit.parts.diagrams.comparison import Comparison, Fault, Source, compare
from pcrit.parts.diagrams.curve import Curve, Frame, ends, size_of
from pcrit.parts.diagrams.drawing_mistakes import symptom, worded
from pcrit.parts.diagrams.gauge import Gauge
from pcrit.parts.diagrams.slipped import Explanation, explain
from pcrit.parts.kind import PieceMarks
from pcrit.solver.formula import Mistake

if TYPE_CHECKING:
    from pcrit.problems.problem import Problem
    from pcrit.solver.expression import Values

_MOST_TOLD = 3
_MOST_ALTERNATIVES = 2


def mark_curve(
    problem: Problem, gauge: Gauge, drawn: Curve, key: Curve, sources: Sequence[Source], own: Values
) -> PieceMarks:
    found = explain(problem, gauge, drawn, key, sources, own)
    result, pieces = found.comparison, range(len(drawn))
    # Advice on a shape must suit the diagram that the student's own work leads to.
    nearest = max(
        (key, *(source.curve for source in sources)), key=lambda curve: compare(gauge, drawn, curve).earned
    )
    told = list(_told(gauge, drawn, nearest, found))
    sentences = [said for said, _ in told[:_MOST_TOLD]]
    sentences += ["There is more to check further along."] * (len(told) > _MOST_TOLD)
    sentences.append(_summary(result, gauge.frame) if size_of(drawn) else "This diagram is zero all along.")
    followed = sum((result.share(piece) for piece in result.followed), Fraction(0))
    return PieceMarks(
        right=(result.earned - followed) / len(drawn),
        followed=followed / len(drawn),
        verdicts=tuple(zip(gauge.frame.pieces, map(result.verdict, pieces), strict=True)),
        causes=tuple(sorted(result.causes, key=lambda part: part.letter)),
        mistakes=tuple(dict.fromkeys(mistake.id for _, mistakes in told for mistake in mistakes)),
        is_one_slip=bool(found.mistakes) and len({fault.piece for fault in result.faults}) == 1,
        feedback=prose_text(parse_prose(" ".join(filter(None, sentences)))),
    )


def _summary(result: Comparison, frame: Frame) -> str:
    """'AB is right. CD follows from your earlier values.'"""
    sentences = []
    for verdict, one, many in (
        ("correct", "is right", "are right"),
        ("follow-through", "follows from your earlier values", "follow from your earlier values"),
        ("blank", "is not given", "are not given"),
    ):
        if names := [name for piece, name in enumerate(frame.pieces) if result.verdict(piece) == verdict]:
            listed = " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
            sentences.append(f"{listed} {many if names[1:] else one}.")
    return " ".join(sentences)


def _told(
    gauge: Gauge, drawn: Curve, key: Curve, found: Explanation
) -> Iterator[tuple[str, tuple[Mistake, ...]]]:
    """A sentence or three for each fault. A piece's first fault of each sort stands for the rest."""
    seen, advised = set(), set[str]()
    for fault in found.comparison.faults:
        is_slip = fault == found.fault
        if fault.what == "missing" or ((fault.piece, fault.is_value) in seen and not is_slip):
            continue
        seen.add((fault.piece, fault.is_value))
        name = symptom(gauge, drawn, key if is_slip or fault.is_value else found.curve or key, fault)
        shown = (worded(name, gauge, fault),) if name else ()
        mistakes = found.mistakes or shown if is_slip else shown
        sentences = [_where(gauge.frame, drawn, fault)]
        if mistakes and mistakes[0].id in advised:
            sentences.append("It looks like the same mistake.")
        elif mistakes:
            advised.add(mistakes[0].id)
            summaries = ", or else ".join(m.summary for m in mistakes[:_MOST_ALTERNATIVES] if m.summary)
            sentences += [summaries and f"It looks as if you {summaries}.", mistakes[0].advice]
        yield " ".join(filter(None, sentences)), mistakes


def _where(frame: Frame, drawn: Curve, fault: Fault) -> str:
    piece = drawn[fault.piece]
    assert piece is not None
    name, point = frame.pieces[fault.piece], frame.points[(fault.place + 1) // 2]
    if fault.what == "shape":
        return f"The shape of {name} is not right."
    if fault.what == "peak":
        if piece.peak is None:
            return f"Look again between the ends of {name}."
        if piece.at is None:
            return f"Say how far the peak in {name} is from {frame.points[0]}."
        return f"The peak in {name} is not right."
    if piece.start == piece.end and piece.shape == "straight":
        return f"The value along {name} is not right."
    values = [None, *ends(drawn), None]
    is_shared = values[fault.place + 1] == values[fault.place + (2 if fault.what == "end" else 0)]
    side = "at" if is_shared else "just left of" if fault.what == "end" else "just right of"
    return f"The value {side} {point} is not right."
