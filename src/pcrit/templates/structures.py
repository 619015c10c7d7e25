"""A template in another of its structures. Each is built when it is first drawn."""

from collections.abc import Mapping
from dataclasses import replace

from pcrit.errors import PcritError
from pcrit.templates.building.assembly import build_template
from pcrit.templates.building.template_error import TemplateError
from pcrit.templates.template import Structure, Template


def with_structure(template: Template, structure: Structure) -> Template:
    built, key = template.built_structures, tuple(structure.values())
    built.setdefault(tuple(template.structure.values()), template)
    if key not in built:
        other = build_template(template.source, structure=structure, built=built)
        if _asks(other.guided or other) != _asks(template.guided or template):
            place = template.source.place or template.id
            raise TemplateError("ask", "every structure must have the same parts, kinds and points.", place)
        if template.guided:
            # Its chain may share the points out otherwise, and an exam has one set of them.
            pairs = zip(other.parts, template.parts, strict=True)
            other = replace(other, parts=tuple(replace(own, points=first.points) for own, first in pairs))
        built[key] = other
    return built[key]


def every_structure(template: Template) -> list[Template]:
    return [with_structure(template, each) for each in template.structures] or [template]


def structured_as(template: Template, given: object) -> Template:
    """The structure that a draw with these givens has, whether they are stored text or values."""
    if not template.structures:
        return template
    texts = {n: getattr(v, "source", v) for n, v in given.items()} if isinstance(given, Mapping) else {}
    for structure in template.structures:
        if all(str(value) == texts.get(name) for name, value in structure.items()):
            return with_structure(template, structure)
    raise PcritError(f"{template.id} no longer has the structure of this draw. Put it back in [structure].")


def _asks(template: Template) -> list[object]:
    return [(part.name, part.kind, part.points) for part in template.parts]
