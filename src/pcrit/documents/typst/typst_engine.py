"""PDF through Typst. It reads only its own program and the fonts, and imports no package."""

import json
import warnings
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any

import typst

from pcrit.documents.blocks import Document
from pcrit.documents.fonts.font_cache import font_folder, foreign_characters
from pcrit.documents.fonts.missing_glyphs import StandIns
from pcrit.documents.handout import RenderOptions
from pcrit.documents.layout import PageShape
from pcrit.documents.places import Place
from pcrit.documents.typst.block_data import document_data
from pcrit.documents.typst.retagging import JOINER, retagged

_ONE_AT_A_TIME = Lock()  # a compiler refuses a second thread
_ROOT = Path(__file__).parents[1]


def write_pdf(document: Document, look: RenderOptions) -> bytes:
    source, system_fonts = _source(document)
    with _ONE_AT_A_TIME:
        return _compiled(_compiler(system_fonts, document.shape.zoom), source, document)


def write_with_places(document: Document, look: RenderOptions) -> tuple[bytes, list[Place]]:
    source, system_fonts = _source(document)
    with _ONE_AT_A_TIME:
        # Only a compiler that was made with its source can be asked about it.
        compiler = _new_compiler(system_fonts, document.shape.zoom, source)
        spots, pdf = compiler.query("<spot>", field="value"), _compiled(compiler, source, document)
    return pdf, list(_places(json.loads(spots), document.shape))


def can_print(text: str) -> bool:
    """Whether the machine's fonts hold every character. An accessible PDF is refused if they do not."""
    source = f'#set document(title: "Trial")\n#text({_string(text)})'.encode(errors="replace")
    try:
        with _ONE_AT_A_TIME:
            _compiler(True, 1).compile(source, pdf_standards=["ua-1"])
    except typst.TypstError:
        return False
    return True


_STAND_INS = StandIns(can_print)


def _source(document: Document) -> tuple[bytes, bool]:
    """With whether it needs the system's fonts."""
    data = json.dumps(document_data(document), ensure_ascii=False, check_circular=False)
    data = _STAND_INS.put_in(data.replace(JOINER, json.dumps(JOINER)[1:-1]))
    # An author's SVG may hold text, in a font that only the system has.
    needs_system_fonts = bool(foreign_characters(data)) or "<text" in data
    # Passing the data as sys.inputs would empty Typst's caches, and cost a third more time.
    source = f'#import "/typst/document.typ": printed\n#printed(json(bytes({_string(data)})))'
    return source.encode(errors="replace"), needs_system_fonts


def _compiled(compiler: typst.Compiler, source: bytes, document: Document) -> bytes:
    try:
        pdf = compiler.compile(source, pdf_standards=["ua-1"])
    except typst.TypstError as error:
        if "PDF/UA" not in error.message:
            raise
        # One student's odd text must not cost a class its papers. The file is still tagged.
        warnings.warn(f"'{document.footer}' is tagged, but is not PDF/UA: {error.message}", stacklevel=2)
        pdf = compiler.compile(source)
    assert isinstance(pdf, bytes)
    return retagged(pdf, document.wording)


def _places(spots: list[list[Any]], shape: PageShape) -> Iterator[Place]:
    """A problem has a spot at each end, and may have pages between them."""
    top, left, _ = (margin * shape.zoom for margin in shape.margins)
    first_page, start = 0, 0.0
    for kind, label, letter, page, *outline in spots:
        if kind == "problem":
            first_page, start = page, outline[1]
        elif kind == "end":
            for each in range(first_page, page + 1):
                above = start if each == first_page else top
                below = outline[1] if each == page else top + shape.height * shape.zoom
                outer = (round(x, 2) for x in (left, above, shape.width * shape.zoom, below - above))
                if below - above > 1:
                    yield Place("problem", label, "", each, *outer)
        else:
            yield Place(kind, label, letter, page, *(round(length, 2) for length in outline))


def _string(text: str) -> str:
    """A Typst literal. A backslash and a quotation mark are the only signs with a meaning inside one."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _new_compiler(system_fonts: bool, zoom: float, source: bytes | None = None) -> typst.Compiler:
    return typst.Compiler(source, _ROOT, _fonts(system_fonts), sys_inputs={"zoom": str(zoom)})


_compiler = cache(_new_compiler)


@cache
def _fonts(system_fonts: bool) -> typst.Fonts:
    return typst.Fonts(system_fonts, system_fonts, [font_folder()])
