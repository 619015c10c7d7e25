"""The `figure` entries."""

import re
from collections.abc import Callable

from pcrit.errors import PcritError, quoted, suggest
from pcrit.figures.own_picture import Image
from pcrit.figures.plain_svg import svg_label_texts
from pcrit.solver.dimensions import Stock, Word
from pcrit.templates.building.step_table import Chain
from pcrit.templates.file_format import FigureTable
from pcrit.templates.sentences import check_names
from pcrit.templates.template import FigureSpec
from pcrit.templates.written_values import scalar_value
from pcrit.units.quantity import Quantity

ImageReader = Callable[[str], bytes]


def build_figure(entry: str | FigureTable, chain: Chain, read_image: ImageReader) -> FigureSpec:
    table = FigureTable(kind=entry) if isinstance(entry, str) else entry
    name, _, suffix = table.kind.partition(":")
    kinds = chain.chapter.figures
    if name not in kinds:
        raise PcritError(f"{quoted(name)} is not a kind of figure. {suggest(name, kinds)}")
    if (name == "image") != (table.file is not None):
        raise PcritError("an image needs a 'file', and no other kind of figure takes one.")
    kind, types = kinds[name], chain.solution.types
    roles = (*kind.required, *kind.optional)
    for role in table.with_:
        if role not in roles:
            raise PcritError(f"a {name} figure has no {quoted(role)}. {suggest(role, roles)}")
    if table.description and table.file is None:
        raise PcritError(f"a {name} figure describes itself. Take out 'description'.")
    check_names(table.caption, types)
    check_names(table.description, types)
    by_suffix = chain.chapter.theory.variables.suffix_binding(suffix, [*types, *chain.shapes])
    names: dict[str, str] = {}
    fixed: dict[str, Quantity | str] = {}
    for role in roles:
        words = kind.words.get(role.partition("_")[0], ())
        source = table.with_.get(role, by_suffix.get(role, role))
        if isinstance(source, str) and source in types and source not in words:
            if isinstance(types[source], Word) == bool(words) and not isinstance(types[source], Stock):
                names[role] = source
        elif isinstance(source, str) and source in chain.shapes:
            fixed[role] = chain.shapes[source]
        elif role in table.with_ and not isinstance(source, bool):
            fixed[role] = value = scalar_value(source)
            if (value not in words) if words else isinstance(value, str):
                raise PcritError(
                    f"{role} cannot be {quoted(source)}. {suggest(str(source), [*words, *types])}"
                )
        if role in kind.required and role not in names and role not in fixed:
            raise PcritError(
                f"a {name} figure needs {role}. Name it in 'with', as in with = {{ {role} = \"...\" }}."
            )
    image = _image(table.file, read_image(table.file)) if table.file is not None else None
    labels = svg_label_texts(image.data) if image and image.media_type == "image/svg+xml" else []
    for label in labels:
        try:
            check_names(label, types)
        except PcritError as error:
            raise PcritError(f"{table.file}: in the label {quoted(label)}, {error}") from None
    return FigureSpec(
        kind, names, fixed, table.caption, table.where or kind.where, image, tuple(labels), table.description
    )


def _image(name: str, data: bytes) -> Image:
    if data.startswith(b"\x89PNG\r\n\x1a\n"):
        return Image("image/png", data)
    if data.startswith(b"\xff\xd8\xff"):
        return Image("image/jpeg", data)
    if re.search(rb"<svg[\s>]", data[:4096]):
        return Image("image/svg+xml", data)
    raise PcritError(f"{quoted(name)} is not a PNG, JPEG or SVG picture.")
