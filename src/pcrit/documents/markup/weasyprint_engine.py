"""PDF through WeasyPrint."""

import contextlib
import io
import logging
import sys
from functools import cache, lru_cache
from html import escape
from typing import Any

from pcrit.documents.blocks import Document
from pcrit.documents.fonts.font_cache import font_css
from pcrit.documents.handout import PdfUnavailable, RenderOptions
from pcrit.documents.markup.pages import page_css, printed_page, style_sheet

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
    return print_page(printed_page(document), look)


def print_page(html: str, look: RenderOptions) -> bytes:
    """WeasyPrint's own share of the work."""
    page = load().HTML(string=html, url_fetcher=_fetcher())
    pdf: bytes = page.write_pdf(
        stylesheets=_stylesheets(RenderOptions(look.paper, css=look.css)), font_config=_fonts()[0]
    )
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
def _stylesheets(look: RenderOptions) -> list[Any]:
    configuration, faces = _fonts()
    ours = "\n".join([page_css(look.paper), style_sheet("blocks"), style_sheet("weasyprint")])
    return [
        faces,
        *(
            load().CSS(string=css, font_config=configuration, url_fetcher=_fetcher())
            for css in (ours, look.css)
            if css
        ),
    ]
