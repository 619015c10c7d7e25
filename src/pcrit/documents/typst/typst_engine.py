"""PDF through Typst. It reads only its own program and the fonts, and imports no package."""

import json
from functools import cache
from pathlib import Path
from threading import Lock

import typst

from pcrit.documents.blocks import Document
from pcrit.documents.fonts.font_cache import font_folder, foreign_characters
from pcrit.documents.handout import RenderOptions
from pcrit.documents.typst.block_data import document_data

_ONE_AT_A_TIME = Lock()  # a compiler refuses a second thread


def write_pdf(document: Document, look: RenderOptions) -> bytes:
    data = json.dumps(document_data(document, look), ensure_ascii=False, check_circular=False)
    # An author's SVG may hold text, in a font that only the system has.
    needs_system_fonts = bool(foreign_characters(data)) or "<text" in data
    # Passing the data as sys.inputs would empty Typst's caches, and cost a third more time.
    source = f'#import "/typst/document.typ": printed\n#printed(json(bytes({_string(data)})))'
    with _ONE_AT_A_TIME:
        pdf = _compiler(needs_system_fonts).compile(source.encode(errors="replace"), pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def can_print(text: str) -> bool:
    """Whether the machine's fonts hold every character. An archival PDF is refused if they do not."""
    try:
        with _ONE_AT_A_TIME:
            source = f"#text({_string(text)})".encode(errors="replace")
            _compiler(system_fonts=True).compile(source, pdf_standards=["a-2b"], timestamp=0)
    except typst.TypstError as error:
        return "font" not in error.message
    return True


def _string(text: str) -> str:
    """A Typst literal. A backslash and a quotation mark are the only signs with a meaning inside one."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@cache
def _compiler(system_fonts: bool) -> typst.Compiler:
    fonts = typst.Fonts(system_fonts, system_fonts, [font_folder()])
    return typst.Compiler(root=Path(__file__).parents[1], font_paths=fonts)
