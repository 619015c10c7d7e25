"""How documents are made for a class: in which formats, with which look, and by how many processes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.students.identity import Student
from pcrit.documents.handout import Engine, Handout, Kind, PdfUnavailable, RenderOptions
from pcrit.documents.html_and_pdf import prepare_pdf, render_html, render_pdf
from pcrit.errors import PcritError
from pcrit.figures.own_picture import Image


@dataclass(frozen=True)
class Printer:
    """Writes documents into a folder, in each format."""

    folder: Path
    formats: tuple[str, ...]
    look: RenderOptions

    def write(self, sheet: Handout, kind: Kind, stem: str, *, large: bool = False) -> None:
        for extension in self.formats:
            (self.folder / f"{stem}.{extension}").write_bytes(self.rendered(sheet, kind, extension, large))

    def rendered(self, sheet: Handout, kind: Kind, extension: str, large: bool) -> bytes:
        look = replace(self.look, large_type=large)
        return (
            render_pdf(sheet, kind, look) if extension == "pdf" else render_html(sheet, kind, look).encode()
        )


@dataclass(frozen=True)
class PrintSettings:
    formats: tuple[str, ...] | None = None
    """None means the usual ones, as far as this machine can make them."""
    workers: ProcessPool = field(default_factory=ProcessPool)
    notify: Callable[[str], None] = lambda message: None
    engine: Engine | None = None
    css: str = ""
    logo: Image | None = None

    @property
    def look(self) -> RenderOptions:
        return RenderOptions(engine=self.engine or RenderOptions().engine, css=self.css, logo=self.logo)

    def like(self, look: RenderOptions) -> "PrintSettings":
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

    def paper_printer(
        self, folder: Path, quiz: Quiz, students: Sequence[Student], usual: tuple[str, ...]
    ) -> Printer:
        """For each student's paper and solution."""
        printer = self.printer(folder, quiz, students, usual, each=2)
        if quiz.settings.scan and printer.formats == ("html",):
            raise PcritError(
                "only a PDF carries the codes that scanning needs. Make PDFs too, or take out scan = true."
            )
        return printer
