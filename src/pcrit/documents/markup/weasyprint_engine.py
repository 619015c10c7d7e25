"""PDF through WeasyPrint."""

import contextlib
import io
import logging
import sys
from collections.abc import Iterable
from functools import cache, lru_cache, partial
from html import escape
from typing import Any

from pcrit.documents.blocks import Document
from pcrit.documents.fonts.font_cache import font_css
from pcrit.documents.fonts.missing_glyphs import StandIns
from pcrit.documents.handout import PdfUnavailable, RenderOptions
from pcrit.documents.layout import PageShape
from pcrit.documents.markup.pages import page_css, printed_page, style_sheet
from pcrit.documents.places import Place

_POINTS = 0.75  # to a CSS pixel
INSTALL_STEPS = {
    "linux": "Debian, Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
    "  Fedora: sudo dnf install pango",
    "darwin": "macOS: brew install pango, then export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib",
    "win32": "Windows: install MSYS2, run pacman -S mingw-w64-ucrt-x86_64-pango in its shell, "
    r"and set WEASYPRINT_DLL_DIRECTORIES=C:\msys64\ucrt64\bin",
}


@cache
def load() -> Any:
    """The weasyprint module."""
    try:
        # When it cannot load it prints advice of its own, which must not land among results.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (ImportError, OSError) as error:
        steps = INSTALL_STEPS.get(sys.platform, INSTALL_STEPS["linux"])
        raise PdfUnavailable(
            f"WeasyPrint cannot load: it needs the system library Pango. To install that:\n  {steps}\n"
            "HTML (--format html) and the other PDF engine (--engine typst) work without it."
        ) from error
    return weasyprint


def write_pdf(document: Document, look: RenderOptions) -> bytes:
    return write_with_places(document, look)[0]


def write_with_places(document: Document, look: RenderOptions) -> tuple[bytes, list[Place]]:
    from pcrit.documents.markup.marked_content import page_boxes, record_boxes
    from pcrit.documents.markup.structure_tree import add_structure

    shape = document.shape
    html, laid_out = _lay_out(_STAND_INS.put_in(printed_page(document)), shape, _STAND_INS.put_in(look.css))
    for page in laid_out.pages:
        record_boxes(page)
    finisher = partial(add_structure, html=html.etree_element, wording=document.wording)
    pdf = laid_out.write_pdf(zoom=shape.zoom, finisher=finisher, pdf_version="1.7")
    pages = enumerate(laid_out.pages if shape.clear_corners else (), 1)
    return pdf, [place for number, page in pages for place in _places(page_boxes(page), number, shape.zoom)]


def print_page(html: str, look: RenderOptions) -> bytes:
    """WeasyPrint's own share of the work, with no tags."""
    pdf: bytes = _lay_out(html, PageShape(look.paper), look.css)[1].write_pdf()
    return pdf


def can_print(text: str) -> bool:
    """Whether the machine's fonts hold every character."""
    logger, log = logging.getLogger("weasyprint"), logging.StreamHandler(said := io.StringIO())
    logger.addHandler(log)
    try:
        print_page(f'<p class="pcrit">{escape(text)}</p>', RenderOptions())
    finally:
        logger.removeHandler(log)
    return ".notdef" not in said.getvalue()


_STAND_INS = StandIns(can_print)


def _lay_out(text: str, shape: PageShape, css: str) -> tuple[Any, Any]:
    html = load().HTML(string=text, url_fetcher=_fetcher())
    return html, html.render(stylesheets=_stylesheets(shape, css), font_config=_fonts()[0])


def _places(boxes: Iterable[Any], page: int, zoom: float) -> list[Place]:
    found: dict[str, Place] = {}
    for box in boxes:
        # An element's outermost box comes first.
        if box.element is not None and (name := box.element.get("data-place")) and name not in found:
            kind, label, letter = name.split(" ")
            outline = box.border_box_x(), box.border_box_y(), box.border_width(), box.border_height()
            found[name] = Place(kind, label, letter, page, *(round(px * _POINTS * zoom, 2) for px in outline))
    return list(found.values())


def _fetcher() -> Any:
    """Takes only what is written into the document itself: no address and no file."""
    return load().urls.URLFetcher(allowed_protocols={"data"})


@cache
def _fonts() -> tuple[Any, Any]:
    configuration = load().text.fonts.FontConfiguration()
    return configuration, load().CSS(
        string=font_css(".ttf"), font_config=configuration, url_fetcher=_fetcher()
    )


@lru_cache(maxsize=8)
def _stylesheets(shape: PageShape, users_css: str) -> list[Any]:
    configuration, faces = _fonts()
    ours = "\n".join([page_css(shape), style_sheet("blocks"), style_sheet("weasyprint")])
    return [
        faces,
        *(
            load().CSS(string=css, font_config=configuration, url_fetcher=_fetcher())
            for css in (ours, users_css)
            if css
        ),
    ]
