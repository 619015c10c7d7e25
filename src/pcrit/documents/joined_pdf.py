"""Many PDFs as one, for the printer."""

import io
from collections.abc import Iterable


def join_for_printing(pdfs: Iterable[bytes]) -> bytes:
    """A blank page follows each PDF of odd length, so that each starts a fresh double-sided sheet."""
    from pypdf import PdfReader, PdfWriter

    joined = PdfWriter()
    for pdf in pdfs:
        pages = PdfReader(io.BytesIO(pdf)).pages
        for page in pages:
            joined.add_page(page)
        if len(pages) % 2:
            joined.add_blank_page()
    joined.write(buffer := io.BytesIO())
    return buffer.getvalue()
