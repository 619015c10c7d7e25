"""What a form has sent."""

from typing import Annotated

from fastapi import Depends, Path, Request

from pcrit.errors import PcritError
from pcrit.templates.chapter import find_chapter, in_order

_MOST_FIELDS = 20_000


async def _fields(request: Request) -> dict[str, str]:
    """Ticked boxes that share a name come out as one text: 'A, C'."""
    values: dict[str, list[str]] = {}
    async with request.form(max_files=0, max_fields=_MOST_FIELDS) as form:
        for name, value in form.multi_items():
            values.setdefault(name, []).append(str(value))
    return {name: ", ".join(filter(None, texts)) for name, texts in values.items()}


Fields = Annotated[dict[str, str], Depends(_fields)]
RowNumber = Annotated[int, Path(ge=1, lt=2**63)]


def changed_answers(fields: dict[str, str], prefix: str = "") -> dict[str, str]:
    """By what follows the prefix in their names.

    A box that still holds what the page came with is left out, so that a tab which was left open
    cannot undo what has since been typed on another device.
    """
    return {
        name.removeprefix(f"answer:{prefix}"): text
        for name, text in fields.items()
        if name.startswith(f"answer:{prefix}") and fields.get(f"was:{name}") != text
    }


def whole_number(fields: dict[str, str], name: str) -> int | None:
    text = fields.get(name, "").strip()
    if text and not (text.isascii() and text.isdigit() and len(text) < 16):
        raise PcritError(f"'{name}' must be a whole number.")
    return int(text) if text else None


def ticked_chapters(fields: dict[str, str]) -> list[str]:
    names = dict.fromkeys(filter(None, map(str.strip, fields.get("chapter", "").split(","))))
    return [chapter.name for chapter in in_order(map(find_chapter, names))]
