"""How documents are made for a class: in which formats, with which look, and by how many processes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pcrit.classroom.identity import Student
from pcrit.classroom.quiz import Quiz
from pcrit.classroom.workers import Workers
from pcrit.documents.content import Engine, Kind, Look, PdfUnavailable, Sheet
from pcrit.documents.rendering import prepare_pdf, render_html, render_pdf
from pcrit.problems.writeup import Image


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
    workers: Workers = field(default_factory=Workers)
    notify: Callable[[str], None] = lambda message: None
    engine: Engine | None = None
    css: str = ""
    logo: Image | None = None

    @property
    def look(self) -> Look:
        return Look(engine=self.engine or Look().engine, css=self.css, logo=self.logo)

    def like(self, look: Look) -> "Printing":
        """With the look that a quiz was made in, wherever no other is asked for."""
        return replace(
            self, engine=self.engine or look.engine, css=self.css or look.css, logo=self.logo or look.logo
        )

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
