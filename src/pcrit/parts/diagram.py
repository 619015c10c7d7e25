"""A diagram of shear, moment, axial force or torque, which the student draws or types."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from math import ceil, inf, log10
from typing import TYPE_CHECKING, NamedTuple

from pcrit.errors import PcritError, quoted, suggest
from pcrit.figures.sketch import Drawing
from pcrit.notation.prose import Prose, plain
from pcrit.parts.diagrams import pictures
from pcrit.parts.diagrams.areas import by_areas, is_slope_of
from pcrit.parts.diagrams.choices import curve_choices
from pcrit.parts.diagrams.comparison import Source, compare
from pcrit.parts.diagrams.curve import Curve, Frame, curve_in, ends, frame_of, size_of, value_names
from pcrit.parts.diagrams.editor import frame_json, how_to_type
from pcrit.parts.diagrams.gauge import Gauge
from pcrit.parts.diagrams.json_form import typed_form
from pcrit.parts.diagrams.marking import mark_curve
from pcrit.parts.diagrams.rounding_allowance import rounding_drifts
from pcrit.parts.diagrams.slipped import passing_slips
from pcrit.parts.diagrams.typed_diagram import read_curve
from pcrit.parts.diagrams.writer import as_json, written
from pcrit.parts.kind import BankOption, OwnWork, PartKind, PieceMarks
from pcrit.parts.response import Response
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import Choice, Question
from pcrit.seeded_random import SeededRandom
from pcrit.solver.dimensions import Type
from pcrit.solver.expression import Values, names_in
from pcrit.templates.building.ask_table import Ask
from pcrit.templates.building.template_error import at
from pcrit.templates.diagram_key import Diagram
from pcrit.templates.template import PartSpec, Template
from pcrit.units.tolerance import DEFAULT_TOLERANCE, Tolerance, parse_tolerance
from pcrit.units.unit import LENGTH, Dimension, UnitSystem

if TYPE_CHECKING:
    from pcrit.grading.judge import Judge, Worlds
    from pcrit.grading.marks import Mark, Rules

_OPTIONS = 4
_PICKED = re.compile(r"Option ([A-Z])\. ")
"""Opens the text that stands for a bank's option, which earns all of the marks or none."""


class Plot(NamedTuple):
    frame: Frame
    key: Curve


@lru_cache(maxsize=256)
def plot_of(part: Part) -> Plot:
    problem, diagram = part.problem, part.spec.diagram
    assert diagram is not None
    frame = frame_of(diagram, problem.template.solution, problem.values, problem.units)
    return Plot(frame, curve_in(frame, problem.values, is_key=True))


class DiagramKind(PartKind):
    request, box_width, widget = "A diagram", 0, "diagram"
    has_pieces = is_structured = needs_numbers = True
    bank_request, bank_loss = "Pick it from those shown.", "A diagram becomes a choice between pictures"

    def build(self, ask: Ask) -> PartSpec:
        table, diagrams = ask.table, ask.chain.diagrams
        if not diagrams:
            raise PcritError("a diagram needs a member among the steps, such as 'beam', 'bar' or 'shaft'.")
        name = table.of or ask.spec.name
        if name not in diagrams:
            raise PcritError(f"'of' must name a diagram, not {quoted(name)}. {suggest(name, diagrams)}")
        for key in sorted(table.model_fields_set - {"prompt", "points", "kind", "of", "tolerance"}):
            raise PcritError(f"a diagram takes no {quoted(key)}. Leave it out.")
        with at("tolerance"):
            tolerance = parse_tolerance(table.tolerance) if table.tolerance else ask.tolerance
            if tolerance and tolerance.kind != "relative":
                if table.tolerance:
                    raise PcritError("a diagram's tolerance is a share, such as '3%'.")
                tolerance = None
        diagram = _with_slope(diagrams[name], diagrams.values(), ask.chain.solution.types)
        reads = tuple(dict.fromkeys(value_names(diagram)))
        prompt = f"{ask.spec.prompt.rstrip()} {diagram.convention}"
        return replace(ask.spec, prompt=prompt, reads=reads, tolerance=tolerance, diagram=diagram)

    def hidden_mistakes(
        self, spec: PartSpec, template: Template, units: UnitSystem, values: Values
    ) -> Iterable[str]:
        assert spec.diagram is not None
        frame = frame_of(spec.diagram, template.solution, values, units)
        return passing_slips(template.solution, units, values, frame, spec.tolerance or DEFAULT_TOLERANCE)

    def also_reads(self, part: Part) -> Sequence[str]:
        frame, key = plot_of(part)
        pieces = zip(frame.diagram.pieces, key, strict=True)
        peaks = [name for piece, own in pieces if own and own.peak is not None for name in piece.peak or ()]
        return [*peaks, *names_in(*(slope for piece in frame.diagram.pieces for slope in piece.slopes or ()))]

    def key_text(self, part: Part) -> str:
        return _key_text(part, part.spec.tolerance or DEFAULT_TOLERANCE)

    def sheet_key(self, part: Part, tolerance: Tolerance, rules: Rules) -> str:
        return _key_text(part, tolerance)

    def answer(self, part: Part, choices: Sequence[Choice], working: Working) -> Prose:
        return plain(self.key_text(part).replace(" -", " −"))

    def details(self, part: Part) -> Plot:
        return plot_of(part)

    def form_json(self, part: Part) -> dict[str, object]:
        return {self: frame_json(plot_of(part).frame, part.problem)}

    def key_json(self, part: Part) -> dict[str, object]:
        frame, key = plot_of(part)
        return {"pieces": as_json(key, frame)}

    def how_to_type(self, question: Question) -> str:
        return how_to_type(_plot(question).frame)

    def blank_picture(self, question: Question) -> Drawing:
        return pictures.blank_grid(_plot(question).frame)

    def solved_picture(self, question: Question, read_as: str = "") -> Drawing:
        frame, key = _plot(question)
        return (
            pictures.overlay(frame, key, _reread(read_as, frame))
            if read_as
            else pictures.one_curve(frame, key)
        )

    def own_picture(self, part: Part, read_as: str) -> Drawing:
        frame = plot_of(part).frame
        return pictures.one_curve(frame, _reread(read_as, frame))

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        frame, picked = plot_of(part).frame, _PICKED.match(text)
        text = text[picked.end() :] if picked else typed_form(text)
        drawn = read_curve(text, frame, rules.decimal)
        picks = (LETTERS.index(picked[1]),) if picked else ()
        response = Response(written(drawn, frame), picks=picks, pieces=drawn)
        if re.search(r"[.,][0-9]{3}(?![0-9])", text):
            other = read_curve(text, frame, rules.decimal, other_way=True)
            if other != drawn:
                return replace(response, other=Response(written(other, frame), pieces=other))
        return response

    def doubt(self, part: Part, text: str, response: Response, rules: Rules) -> str:
        frame = plot_of(part).frame
        pieces = list(zip(frame.pieces, _drawn(response), strict=True))
        if missing := [name for name, piece in pieces if piece is None]:
            return f". Still to give: {', '.join(missing)}."
        for name, piece in pieces:
            if piece and piece.peak is not None and piece.at is None:
                return f". Say how far the peak in {name} is from {frame.points[0]}."
        return ""

    def fits(
        self, judge: Judge, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance
    ) -> bool:
        frame, key = plot_of(part)
        curve = key if worlds is judge.truth else curve_in(frame, worlds[0])
        return not compare(_gauge(part, response, tolerance), _drawn(response), curve).faults

    def error(self, part: Part, response: Response, worlds: Worlds) -> float:
        drawn, curve = _drawn(response), curve_in(plot_of(part).frame, worlds[0])
        peaks = ((a.peak or 0.0, b.peak or 0.0) for a, b in zip(drawn, curve, strict=True) if a and b)
        pairs = [*zip(ends(drawn), ends(curve), strict=True), *peaks]
        gap = max(inf if b is None else abs(a - b) for a, b in pairs if a is not None)
        return gap and (gap / size_of(curve) if size_of(curve) else inf)

    def values_given(self, part: Part, response: Response) -> dict[str, float]:
        (frame, key), drawn, given = plot_of(part), _drawn(response), dict[str, float]()
        for piece, own, true in zip(frame.diagram.pieces, drawn, key, strict=True) if size_of(drawn) else ():
            if own is None or true is None:
                continue
            said = [(piece.start, own.start), (piece.end, own.end)]
            if piece.peak and (own.peak is not None or true.peak is not None):
                # Whoever misses a peak takes an end of the piece for its greatest value.
                peak = own.peak if own.peak is not None else (min if true.shape == "bowl" else max)(own[:2])
                said += [(piece.peak.value, peak), *([(piece.peak.place, own.at)] if own.at else [])]
            for name, value in said:
                given[name] = max(given.get(name, 0.0), value, key=abs)
        return given

    def values_read_off(self, part: Part, response: Response) -> Values:
        """Its greatest size. A wrong diagram may have that at an end, where the chain knows it to be zero."""
        problem, key, size = part.problem, size_of(plot_of(part).key), size_of(_drawn(response))
        return {
            step.name: size
            for step in problem.template.solution.steps
            if size and step.variable.sign != "any" and problem.values.get(step.name) == key
            if not {*part.spec.reads, *self.also_reads(part)}.isdisjoint(step.inputs)
        }

    def mark_pieces(self, part: Part, response: Response, tolerance: Tolerance, work: OwnWork) -> PieceMarks:
        frame, key = plot_of(part)
        sources = [*_from_own_slope(part, work)]
        sources += {
            (c := curve_in(frame, world)): Source(c, causes) for world, causes in work.worlds
        }.values()
        return mark_curve(
            part.problem, _gauge(part, response, tolerance), _drawn(response), key, sources, work.values
        )

    def bank_options(
        self, part: Part, question: Question, most: int, mark: Callable[[str], Mark]
    ) -> list[BankOption]:
        (frame, key), rng = (
            plot_of(part),
            SeededRandom(part.problem.template.id, part.problem.seed, part.name),
        )

        def is_wrong(curve: Curve) -> bool:
            return mark(written(curve, frame)).verdict == "incorrect"

        options = []
        curves = curve_choices(part.problem, frame, key, min(most, _OPTIONS), is_wrong, rng)
        for letter, curve in zip(LETTERS, curves, strict=False):
            means = f"Option {letter}. {written(curve, frame, 12)}"
            picture = pictures.one_curve(frame, curve, key, 190, 56)
            options.append(BankOption.marked(letter, (), mark(means), means)._replace(picture=picture))
        return options


def _with_slope(diagram: Diagram, others: Iterable[Diagram], types: Mapping[str, Type]) -> Diagram:
    """The slope of M is V, which the member has a diagram of too."""
    for other in others:
        kind = types[other.pieces[0].start]
        if isinstance(kind, Dimension) and kind.times(LENGTH) == types[diagram.pieces[0].start]:
            return replace(diagram, slope=other.title)
    return diagram


def _plot(question: Question) -> Plot:
    assert isinstance(question.details, Plot)
    return question.details


def _drawn(response: Response) -> Curve:
    assert isinstance(response.pieces, tuple)
    return response.pieces


def _reread(read_as: str, frame: Frame) -> Curve:
    return read_curve(read_as, frame, limit=len(read_as))


def _gauge(part: Part, response: Response, tolerance: Tolerance) -> Gauge:
    frame, key = plot_of(part)
    size = max(size_of(key), size_of(_drawn(response)))
    return Gauge(frame, tolerance, size, lambda: rounding_drifts(part.problem, frame))


def _key_text(part: Part, tolerance: Tolerance) -> str:
    frame, key = plot_of(part)
    return written(key, frame, max(3, ceil(1 - log10(max(tolerance.amount, 1e-11)))))


def _from_own_slope(part: Part, work: OwnWork) -> Iterator[Source]:
    """M from the areas under the student's own V, even where its shapes are none that the chain can have."""
    frame, key = plot_of(part)
    for earlier, response in work.wrong:
        if earlier.spec.diagram and size_of(_drawn(response)) and is_slope_of(plot_of(earlier).frame, frame):
            curves = by_areas(_drawn(response), plot_of(earlier).key, key, frame)
            yield from (Source(curve, (earlier,)) for curve in curves)
