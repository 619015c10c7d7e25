"""One document straight to a file."""

import warnings
from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from pcrit.documents.content import Engine, Kind, Look, PaperSize, Sheet
from pcrit.documents.rendering import formulas_html, formulas_pdf, prepare_pdf, render_html, render_pdf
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
    sheet = Sheet(title, tuple(map(write_up, [problems] if isinstance(problems, Problem) else problems)))
    kind: Kind = "solution" if solution else "paper"
    if not _is_pdf(file):
        return _write(file, render_html(sheet, kind, look).encode())
    look, notices = prepare_pdf(look, texts=[title])
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return _write(file, render_pdf(sheet, kind, look))


def write_formula_sheet(file: Path, look: Look, notify: Callable[[str], None]) -> Path:
    if not _is_pdf(file):
        return _write(file, formulas_html(look).encode())
    look, notices = prepare_pdf(look)
    for notice in notices:
        notify(notice)
    return _write(file, formulas_pdf(look))


def _is_pdf(file: Path) -> bool:
    if file.suffix.lower() not in (".pdf", ".html"):
        raise PcritError(f"{file}: the name must end in .pdf or .html.")
    return file.suffix.lower() == ".pdf"


def _write(file: Path, content: bytes) -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)
    return file
