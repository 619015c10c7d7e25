"""What an author can build on, generated from the code: the formulas, and the format as a JSON Schema."""

from typing import Any

from pcrit.notation.to_text import to_text
from pcrit.solver.expression import Expr
from pcrit.solver.expression_math import typeset
from pcrit.solver.formula import Formula
from pcrit.templates.chapter import Chapter
from pcrit.templates.file_format import TemplateFile


def template_schema() -> dict[str, Any]:
    schema = TemplateFile.model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "pcrit template"}


def formula_listing(chapter: Chapter) -> list[dict[str, Any]]:
    """Each formula, and then each name that stands for several."""
    theory = chapter.own_theory
    listing = [_described(chapter, topic, f) for topic, formulas in theory.topics.items() for f in formulas]
    listing += [
        {"id": name, "topic": "Shapes", "steps": list(steps)} for name, steps in theory.shapes.items()
    ]
    listing += [
        {"id": name, "topic": "Members", "steps": [" ".join((member.__doc__ or "").split())]}
        for name, member in theory.members.items()
    ]
    return [entry | {"chapter": chapter.name} for entry in listing]


def _described(chapter: Chapter, topic: str, formula: Formula) -> dict[str, Any]:
    result = formula.result

    def written(expr: Expr) -> str:
        return to_text(typeset(expr, lambda name: chapter.theory.variables.get(name, result).symbol))

    cases = [
        written(c.expression) + (f" if {written(c.condition)}" if c.condition else "") for c in formula.cases
    ]
    return {
        "id": formula.id,
        "topic": topic,
        "result": result.name,
        "label": result.label,
        "formula": f"{to_text(result.symbol)} = {'; '.join(cases)}",
        "inputs": list(formula.inputs),
        "mistakes": list(dict.fromkeys(mistake.id for mistake in formula.mistakes)),
    }
