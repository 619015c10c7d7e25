"""What an author can build on, generated from the code: the formulas, and the format as a JSON Schema."""

from typing import Any

from pcrit.mechanics.library import GROUPS, TOPICS
from pcrit.mechanics.variables import VARIABLES
from pcrit.notation.to_text import to_text
from pcrit.problems.template_file import TemplateFile
from pcrit.solver.expression import Expr
from pcrit.solver.formula import Formula
from pcrit.solver.typesetting import typeset


def template_schema() -> dict[str, Any]:
    schema = TemplateFile.model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "pcrit template"}


def formula_listing() -> list[dict[str, Any]]:
    """Each formula, and then each name that stands for several."""
    listing = [_described(topic, formula) for topic, formulas in TOPICS.items() for formula in formulas]
    return listing + [{"id": name, "topic": "Shapes", "steps": list(steps)} for name, steps in GROUPS.items()]


def _described(topic: str, formula: Formula) -> dict[str, Any]:
    result = formula.result

    def written(expr: Expr) -> str:
        return to_text(typeset(expr, lambda name: VARIABLES.get(name, result).symbol))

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
