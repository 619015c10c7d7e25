"""One document straight to a file."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from pcrit.documents.handout import Engine, Handout, Kind, PaperSize, RenderOptions
from pcrit.documents.html_and_pdf import formulas_html, formulas_pdf, prepare_pdf, render_html, render_pdf
from pcrit.errors import PcritError, quoted
from pcrit.notation.wording import Wording
from pcrit.problems.problem import Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import path_of
from pcrit.templates.chapter import Chapter, title_for


def render(
    problems: Problem | Iterable[Problem],
    path: str | PathLike[str],
    *,
    solution: bool = False,
    title: str | None = None,
    paper: PaperSize = "a4",
    engine: Engine = "weasyprint",
) -> Path:
    """Writes the paper, or its solutions. The path's ending, .pdf or .html, picks the format."""
    file, look = path_of(path, "'path' must name the file to write"), RenderOptions(paper, engine)
    listed = _listed(problems)
    title = title_for(problem.template.chapter for problem in listed) if title is None else title
    if not isinstance(title, str):
        raise PcritError(f"'title' must be text, not {quoted(repr(title))}.")
    if solution not in (True, False, None):
        raise PcritError(f"'solution' must be True or False, not {quoted(repr(solution))}.")
    sheet = Handout(title, tuple(map(write_up, listed)))
    kind: Kind = "solution" if solution else "paper"
    if not _is_pdf(file):
        return _write(file, render_html(sheet, kind, look).encode())
    look, notices = prepare_pdf(look, texts=[title])
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return _write(file, render_pdf(sheet, kind, look))


def write_formula_sheet(
    chapters: Sequence[Chapter],
    file: Path,
    look: RenderOptions,
    notify: Callable[[str], None],
    wording: Wording = "british",
) -> Path:
    if not _is_pdf(file):
        return _write(file, formulas_html(chapters, look, wording).encode())
    look, notices = prepare_pdf(look)
    for notice in notices:
        notify(notice)
    return _write(file, formulas_pdf(chapters, look, wording))


def _listed(problems: object) -> list[Problem]:
    listed: list[Any] = [problems]
    if isinstance(problems, Iterable) and not isinstance(problems, str | bytes):
        listed = list(problems)
    for problem in listed:
        if not isinstance(problem, Problem):
            raise PcritError(
                f"'problems' must be what `draw` returns, or a list of those, not a {type(problem).__name__}."
            )
    return listed


def _is_pdf(file: Path) -> bool:
    if file.suffix.lower() not in (".pdf", ".html"):
        raise PcritError(f"{file}: the name must end in .pdf or .html.")
    return file.suffix.lower() == ".pdf"


def _write(file: Path, content: bytes) -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)
    return file
