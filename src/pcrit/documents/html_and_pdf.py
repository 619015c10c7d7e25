"""A sheet as HTML or PDF. Nothing is fetched, and the same input gives the same bytes."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol

from pcrit.documents.blocks import Document
from pcrit.documents.fonts.font_cache import font_folder, foreign_characters
from pcrit.documents.handout import Handout, Kind, PdfUnavailable, RenderOptions
from pcrit.documents.markup import weasyprint_engine
from pcrit.documents.markup.pages import browser_page
from pcrit.documents.outline import formulas_outline, outline
from pcrit.documents.placement.page_breaks import paged
from pcrit.documents.places import Place, with_spare_room
from pcrit.notation.wording import Wording
from pcrit.templates.chapter import Chapter

__all__ = [
    "PdfUnavailable",
    "formulas_html",
    "formulas_pdf",
    "prepare_pdf",
    "render_html",
    "render_pdf",
    "render_with_places",
]

_PLAIN = RenderOptions()
_LONG_RUN = 60  # documents, which take WeasyPrint about a minute of one core


def render_html(sheet: Handout, kind: Kind, look: RenderOptions = _PLAIN) -> str:
    return browser_page(outline(sheet, kind, look), look)


def render_pdf(sheet: Handout, kind: Kind, look: RenderOptions = _PLAIN) -> bytes:
    document = outline(sheet, kind, look, printed=True)
    return _engine(look).write_pdf(paged(document, sheet, look) if kind == "paper" else document, look)


def render_with_places(sheet: Handout, look: RenderOptions = _PLAIN) -> tuple[bytes, tuple[Place, ...]]:
    """The paper, and where its answers go. It has such places only if it is to be scanned."""
    document = paged(outline(sheet, "paper", look), sheet, look)
    pdf, places = _engine(look).write_with_places(document, look)
    return pdf, with_spare_room(places, document.shape)


def formulas_html(
    chapters: Sequence[Chapter], look: RenderOptions = _PLAIN, wording: Wording = "british"
) -> str:
    """The formula sheet alone."""
    return browser_page(formulas_outline(chapters, look, wording), look)


def formulas_pdf(
    chapters: Sequence[Chapter], look: RenderOptions = _PLAIN, wording: Wording = "british"
) -> bytes:
    return _engine(look).write_pdf(formulas_outline(chapters, look, wording), look)


def prepare_pdf(
    look: RenderOptions, sheets_to_make: int = 1, texts: Iterable[str] = ()
) -> tuple[RenderOptions, list[str]]:
    """Call once before a run: gives the look to render with, and notices for the user.

    `texts` are those that may be in another script, such as the students' names.
    """
    font_folder()
    notices = []
    if look.engine == "weasyprint":
        try:
            weasyprint_engine.load()
        except PdfUnavailable as error:
            look = replace(look, engine="typst")
            notices.append(f"Typst is making the PDFs, because {error}")
    if look.engine == "weasyprint" and sheets_to_make >= _LONG_RUN:
        loses = ", but does not take your CSS" if look.css else ", with the same look"
        notices.append(
            f"{sheets_to_make:,} PDFs will take a while. --engine typst is ten times as fast{loses}."
        )
    if look.engine == "typst" and look.css:
        notices.append("Typst takes no CSS, so your style rules change the HTML files only.")
    return look, notices + _missing_fonts(texts, look)


class _Engine(Protocol):
    def write_pdf(self, document: Document, look: RenderOptions) -> bytes: ...
    def write_with_places(self, document: Document, look: RenderOptions) -> tuple[bytes, list[Place]]: ...
    def can_print(self, text: str) -> bool: ...


def _engine(look: RenderOptions) -> _Engine:
    if look.engine == "weasyprint":
        return weasyprint_engine
    from pcrit.documents.typst import typst_engine as engine

    return engine


def _missing_fonts(texts: Iterable[str], look: RenderOptions) -> list[str]:
    foreign = [text for text in texts if foreign_characters(text)]
    if not foreign:
        return []
    from pcrit.documents.fonts.missing_scripts import missing_fonts

    return missing_fonts(foreign, _engine(look).can_print)
