"""Problems straight to a file, for programs that use pcrit as a library."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from pcrit.documents.content import Engine, Kind, Look, PaperSize, Sheet
from pcrit.documents.rendering import prepare_pdf, render_html, render_pdf
from pcrit.errors import PcritError
from pcrit.problems.presenting import write_up
from pcrit.problems.problem import Problem


def render(
    problems: Problem | Iterable[Problem],
    path: str | PathLike[str],
    *,
    solution: bool = False,
    title: str = "Column buckling",
    paper: PaperSize = "a4",
    engine: Engine = "weasyprint",
) -> Path:
    """Writes the paper, or its solutions. The path's ending, .pdf or .html, picks the format."""
    file, look = Path(path), Look(paper, engine)
    if file.suffix.lower() not in (".pdf", ".html"):
        raise PcritError(f"{file}: the name must end in .pdf or .html.")
    sheet = Sheet(title, tuple(map(write_up, [problems] if isinstance(problems, Problem) else problems)))
    kind: Kind = "solution" if solution else "paper"
    if file.suffix.lower() == ".pdf":
        file.write_bytes(render_pdf(sheet, kind, prepare_pdf(look)[0]))
    else:
        file.write_bytes(render_html(sheet, kind, look).encode())
    return file
