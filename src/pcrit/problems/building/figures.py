"""The `figure` entries."""

import re
from collections.abc import Callable, Mapping

from pcrit.errors import PcritError, quoted, suggest
from pcrit.mechanics.library import suffix_binding
from pcrit.mechanics.sections import SHAPE_SIZES
from pcrit.mechanics.supports import SUPPORTS
from pcrit.problems.building.givens import scalar_value
from pcrit.problems.building.steps import Chain
from pcrit.problems.figure_kinds import FIGURE_KINDS
from pcrit.problems.sentences import check_names
from pcrit.problems.template import FigureSpec
from pcrit.problems.template_file import FigureTable
from pcrit.problems.writeup import Image
from pcrit.quantities.quantity import Quantity
from pcrit.solver.dimensions import Stock, Word

ImageReader = Callable[[str], bytes]

_WORDS: Mapping[str, tuple[str, ...]] = {
    "ends": tuple(SUPPORTS),
    "shape": tuple(SHAPE_SIZES),
    "strut": ("horizontal", "inclined"),
    "support": ("simple", "cantilever"),
    "method": ("euler", "johnson", "rankine", "secant", "perry", "aisc360", "ec3", "is800"),
    "curve": ("a0", "a", "b", "c", "d"),
}


def build_figure(entry: str | FigureTable, chain: Chain, read_image: ImageReader) -> FigureSpec:
    table = FigureTable(kind=entry) if isinstance(entry, str) else entry
    name, _, suffix = table.kind.partition(":")
    if name not in FIGURE_KINDS:
        raise PcritError(f"{quoted(name)} is not a kind of figure. {suggest(name, FIGURE_KINDS)}")
    if (name == "image") != (table.file is not None):
        raise PcritError("an image needs a 'file', and no other kind of figure takes one.")
    kind, types = FIGURE_KINDS[name], chain.solution.types
    roles = (*kind.required, *kind.optional)
    for role in table.with_:
        if role not in roles:
            raise PcritError(f"a {name} figure has no {quoted(role)}. {suggest(role, roles)}")
    check_names(table.caption, types)
    by_suffix = suffix_binding(suffix, [*types, *chain.shapes])
    names: dict[str, str] = {}
    fixed: dict[str, Quantity | str] = {}
    for role in roles:
        words = _WORDS.get(role.partition("_")[0], ())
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
    return FigureSpec(name, names, fixed, table.caption, table.where or kind.where, image)


def _image(name: str, data: bytes) -> Image:
    if data.startswith(b"\x89PNG\r\n\x1a\n"):
        return Image("image/png", data)
    if data.startswith(b"\xff\xd8\xff"):
        return Image("image/jpeg", data)
    if re.search(rb"<svg[\s>]", data[:4096]):
        return Image("image/svg+xml", data)
    raise PcritError(f"{quoted(name)} is not a PNG, JPEG or SVG picture.")
