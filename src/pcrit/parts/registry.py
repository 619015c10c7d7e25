"""Every kind of part. Each loads on first use, so that the layers below can name one."""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from pcrit.errors import PcritError, quoted, suggest

if TYPE_CHECKING:
    from pcrit.parts.kind import PartKind

KINDS = {
    "numeric": "pcrit.parts.numeric:NumericKind",
    "choice": "pcrit.parts.choice:ChoiceKind",
    "several": "pcrit.parts.several:SeveralKind",
    "order": "pcrit.parts.order:OrderKind",
    "formula": "pcrit.parts.formula:FormulaKind",
    "diagram": "pcrit.parts.diagram:DiagramKind",
}


@cache
def kind_named(name: str) -> "PartKind":
    if name not in KINDS:
        raise PcritError(f"{quoted(name)} is not a kind of part. {suggest(name, KINDS)}")
    module, _, maker = KINDS[name].partition(":")
    kind: PartKind = getattr(import_module(module), maker)(name)
    return kind
