"""A write-up, or a formula sheet, in another wording."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from pcrit.figures.figure import Figure
from pcrit.notation.prose import Table, Words
from pcrit.notation.wording import Wording, worded
from pcrit.templates.chapter import Chapter
from pcrit.units.quantity import Quantity

T = TypeVar("T")
_TEXT_FIELDS = ("title", "label", "value")


def reworded(node: T, wording: Wording) -> T:
    """Only what a person reads changes: names, and words that are typed back, stay as they are."""
    changed: T = node if wording == "british" else _reworded(node, wording)
    return changed


def _reworded(node: Any, wording: Wording) -> Any:
    if isinstance(node, Words):
        return node._replace(text=worded(node.text, wording))
    if isinstance(node, Table):
        return node._replace(rows=_reworded(node.rows, wording))
    if type(node) is tuple:
        return tuple(worded(e, wording) if type(e) is str else _reworded(e, wording) for e in node)
    if isinstance(node, Figure):
        texts = {
            name: _reworded(getattr(node, name), wording) for name in ("caption", "labels", "description")
        }
        return replace(node, wording=wording, **texts)
    if (
        not is_dataclass(node)
        or isinstance(node, type | Chapter | Quantity)
        or not hasattr(node, "__slots__")
    ):
        return node
    parts = {field.name: getattr(node, field.name) for field in fields(node) if field.init}
    return replace(
        node,
        **{
            name: worded(part, wording)
            if name in _TEXT_FIELDS and type(part) is str
            else _reworded(part, wording)
            for name, part in parts.items()
        },
    )
