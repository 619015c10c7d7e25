"""Stamps the codes on a finished paper. Only then is it known how many pages it has, and what is on each."""

import io
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from pcrit.classroom.printings import page_code
from pcrit.classroom.printings.page_code import PageCode, code_origin, hashed_digits, quiz_digits
from pcrit.classroom.printings.printing import Printing, save_printing
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.storage.key import Paper
from pcrit.documents.places import Place
from pcrit.errors import PcritError


def coded_pdf(folder: Path, quiz: Quiz, paper: Paper, pdf: bytes, places: Iterable[Place]) -> bytes:
    """The PDF with a code in each corner of each page. Its printing is stored in the quiz's folder."""
    from pypdf import PdfWriter
    from pypdf.generic import ArrayObject, DecodedStreamObject, NameObject

    # An update that is appended leaves the tags, and all else, as the engine wrote them.
    writer = PdfWriter(io.BytesIO(pdf), incremental=True)
    if len(writer.pages) > page_code.MOST_PAGES:
        raise PcritError(f"a paper for scanning may have up to {page_code.MOST_PAGES} pages. Split the quiz.")
    sizes = tuple((round(page.mediabox.width, 2), round(page.mediabox.height, 2)) for page in writer.pages)
    places = tuple(map(_rounded, places))
    first = PageCode(
        quiz_digits(quiz.seed, quiz.settings.title),
        hashed_digits(6, quiz.seed, paper.student.id),
        hashed_digits(9, paper.student.id, paper.variants, sizes, places),
        1,
    )

    def stream(commands: str) -> object:
        content = DecodedStreamObject()
        content.set_data(commands.encode())
        return writer._add_object(content.flate_encode())

    keep_state = stream("q\n")  # an engine may leave the page's axes turned over
    for number, (page, size) in enumerate(zip(writer.pages, sizes, strict=True), 1):
        own = page.raw_get("/Contents")
        streams = own.get_object() if isinstance(own.get_object(), ArrayObject) else [own]
        codes = stream(f"\nQ\n{_drawn_codes(first._replace(page=number), *size)}")
        page[NameObject("/Contents")] = ArrayObject([keep_state, *streams, codes])
    writer.write(buffer := io.BytesIO())
    save_printing(
        folder, paper.file, Printing(first.number, paper.student.id, sizes, places), buffer.getvalue()
    )
    return buffer.getvalue()


def _rounded(place: Place) -> Place:
    x, y, width, height = (round(length, 2) for length in (place.x, place.y, place.width, place.height))
    return replace(place, x=x, y=y, width=width, height=height)


def _drawn_codes(code: PageCode, width: float, height: float) -> str:
    """As an artifact, which a screen reader passes over."""
    import segno

    commands = ["/Artifact BMC"]
    module = page_code.MODULE_SIZE
    for corner in page_code.CORNERS:
        x, y = code_origin(corner, width, height)
        commands.append(f"q {module} 0 0 {-module} {x:.2f} {height - y:.2f} cm 0 g")
        # A mask for each corner: choosing the best takes eight times as long, and these fail differently.
        symbol = segno.make_qr(code.text(corner), version=1, error="q", mask=(0, 2, 3, 6)[corner])
        for row, modules in enumerate(symbol.matrix):
            column = 0
            for dark, run in groupby(modules):
                length = len(list(run))
                if dark:
                    commands.append(f"{column} {row} {length} 1 re")
                column += length
        commands.append("f Q")
    return "\n".join([*commands, "EMC\n"])
