"""Templates and problems as JSON, so that a quiz can be graded after its templates have changed.

The file that holds these records carries the format's version.
"""

from base64 import b64decode, b64encode
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from pcrit.errors import PcritError
from pcrit.notation.wording import parse_wording
from pcrit.problems.find_the_error import step_offer
from pcrit.problems.problem import Offer, Problem
from pcrit.problems.sampling.distractors import numeric_offer
from pcrit.solver.dimensions import Word
from pcrit.solver.expression import Values
from pcrit.solver.slips import Slip
from pcrit.templates.building.assembly import build_template
from pcrit.templates.error_variant import STEP_PART
from pcrit.templates.givens import GivenValue, value_of
from pcrit.templates.structures import structured_as
from pcrit.templates.template import PartSpec, Source, Template
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import Dimension, UnitSystem

Record = dict[str, Any]


def template_record(template: Template) -> Record:
    source = template.source
    images = {name: b64encode(data).decode() for name, data in source.images.items()}
    asked = {"asked": list(source.asked)} if source.asked else {}
    return {"id": source.id, "text": source.text, "images": images} | asked


def template_from_record(record: Mapping[str, Any]) -> Template:
    images = tuple(record["images"].items())
    return _template(record["id"], record["text"], images, tuple(record.get("asked", ())))


@lru_cache(maxsize=256)
def _template(
    template_id: str, text: str, images: tuple[tuple[str, str], ...], asked: tuple[str, ...]
) -> Template:
    return build_template(
        Source(template_id, text, {name: b64decode(data) for name, data in images}, asked=asked)
    )


def problem_record(problem: Problem) -> Record:
    """What was drawn, and not how: a later way of drawing must not change a stored problem."""
    record: Record = {
        # JSON readers lose the digits of a long integer.
        "seed": str(problem.seed),
        "units": problem.units,
        "given": {name: _source(value) for name, value in problem.given.items()},
    }
    options = {
        part.name: [
            part.spec.options.index(option) if part.spec.options else [option.value, option.mistake]
            for option in part.options
        ]
        for part in problem.parts
        if part.options and (part.spec.options or part.spec.kind.is_number)
    }
    extras: Record = {"options": options, "added": list(problem.added), "warnings": list(problem.warnings)}
    if problem.wording != "british":
        extras["wording"] = problem.wording
    if flaw := problem.flaw:
        step, mistake = flaw.swaps[0].name, flaw.mistake.id
        extras["flaw"] = [step, mistake, _ways(problem.template, problem.units, step, mistake).index(flaw)]
    return record | {name: value for name, value in extras.items() if value}


def problem_from_record(template: Template, record: Mapping[str, Any]) -> Problem:
    template = structured_as(template, record.get("given"))
    try:
        units, variables = record["units"], template.solution.given
        given: dict[str, GivenValue] = {}
        for name, text in record["given"].items():
            kind = variables[name].type
            if isinstance(kind, Dimension):
                given[name] = parse_quantity(text)
            else:
                given[name] = text if isinstance(kind, Word) else tuple(map(parse_quantity, text))
        values = template.solution.evaluate({name: value_of(value) for name, value in given.items()})
        stored = record.get("options", {})
        offers = {
            p.name: _offer(template, p, units, values, stored[p.name])
            for p in template.parts
            if p.name in stored
        }
        flaw = None
        if template.finds_error:
            step, mistake, way = record["flaw"]
            flaw = _ways(template, units, step, mistake)[way]
            offers[STEP_PART] = step_offer(template, values, flaw)
        if any(name not in values for name in template.wanted):
            raise KeyError(template.id)
        added, warnings = tuple(record.get("added", ())), tuple(record.get("warnings", ()))
        seed, wording = int(record["seed"]), parse_wording(record.get("wording"))
        return Problem(template, seed, units, given, values, offers, added, warnings, flaw, wording)
    except (LookupError, TypeError, ValueError, AttributeError):
        raise PcritError(
            f"a stored draw of {template.id} is damaged. Restore the file from a backup."
        ) from None


def _source(value: GivenValue) -> str | list[str]:
    if isinstance(value, tuple):
        return [size.source for size in value]
    return value.source if isinstance(value, Quantity) else value


def _ways(template: Template, units: UnitSystem, step: str, mistake: str) -> list[Slip]:
    return [
        s
        for s in template.screening_slips[units]
        if s.mistake.id == mistake and [x.name for x in s.swaps] == [step]
    ]


def _offer(template: Template, spec: PartSpec, units: UnitSystem, values: Values, stored: list[Any]) -> Offer:
    if spec.target and isinstance(key := values[spec.target], float):
        return numeric_offer(
            template, spec, units, key, [(float(value), mistake) for value, mistake in stored]
        )
    options = tuple(spec.options[index] for index in stored)
    if (right := spec.kind.right_places(spec, options, values)) is None:
        raise ValueError(spec.name)
    return Offer(options, right)
