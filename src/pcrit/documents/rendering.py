"""A sheet as HTML or PDF. Nothing is fetched, and the same input gives the same bytes."""

from collections.abc import Iterable

from pcrit.documents import weasyprint_engine
from pcrit.documents.content import Kind, Look, PdfUnavailable, Sheet
from pcrit.documents.fonts import font_folder
from pcrit.documents.markup.pages import browser_page
from pcrit.documents.outline import outline

__all__ = ["PdfUnavailable", "prepare_pdf", "render_html", "render_pdf"]

_PLAIN = Look()


def render_html(sheet: Sheet, kind: Kind, look: Look = _PLAIN) -> str:
    return browser_page(outline(sheet, kind, look), look)


def render_pdf(sheet: Sheet, kind: Kind, look: Look = _PLAIN) -> bytes:
    return weasyprint_engine.write_pdf(outline(sheet, kind, look), look)


def prepare_pdf(look: Look, sheets_to_make: int = 1, texts: Iterable[str] = ()) -> tuple[Look, list[str]]:
    """Call once before a run: gives the look to render with, and notices for the user."""
    font_folder()
    weasyprint_engine.load()
    return look, []
