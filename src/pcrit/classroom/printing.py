"""How documents are made for a class: in which formats, with which look, and by how many processes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pcrit.classroom.identity import Student
from pcrit.classroom.quiz import Quiz
from pcrit.classroom.workers import Workers
from pcrit.documents.content import Kind, Look, PdfUnavailable, Sheet
from pcrit.documents.rendering import prepare_pdf, render_html, render_pdf


@dataclass(frozen=True)
class Printer:
    """Writes documents into a folder, in each format."""

    folder: Path
    formats: tuple[str, ...]
    look: Look

    def write(self, sheet: Sheet, kind: Kind, stem: str) -> None:
        for extension in self.formats:
            if extension == "pdf":
                content = render_pdf(sheet, kind, self.look)
            else:
                content = render_html(sheet, kind, self.look).encode()
            (self.folder / f"{stem}.{extension}").write_bytes(content)


@dataclass(frozen=True)
class Printing:
    formats: tuple[str, ...] | None = None
    """None means the usual ones, as far as this machine can make them."""
    look: Look = field(default_factory=Look)
    workers: Workers = field(default_factory=Workers)
    notify: Callable[[str], None] = lambda message: None

    def printer(
        self, folder: Path, quiz: Quiz, students: Sequence[Student], usual: tuple[str, ...], each: int = 1
    ) -> Printer:
        """For `each` documents a student."""
        formats = usual if self.formats is None else self.formats
        look = replace(self.look, paper=quiz.settings.paper)
        if "pdf" in formats:
            texts = [quiz.settings.title, quiz.settings.instructions, *(one.label for one in students)]
            try:
                look, notices = prepare_pdf(look, each * len(students), texts)
            except PdfUnavailable as error:
                if self.formats == ("pdf",):
                    raise
                formats, notices = ("html",), [f"No PDFs were made, only HTML. {error}"]
            for notice in notices:
                self.notify(notice)
        return Printer(folder, formats, look)
