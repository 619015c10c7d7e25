"""A lecture hall's papers and solutions, in each format."""

import shutil
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import CORES, PCRIT, Cost, Row, cost_of
from pcrit.documents.handout import Handout, PdfUnavailable
from pcrit.documents.markup.weasyprint_engine import load
from pcrit.notation.math import Math, joined
from pcrit.notation.prose import Prose
from pcrit.notation.to_latex import to_latex
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template

PROBLEMS = (
    "euler-load",
    "euler-given-section",
    "weak-axis",
    "end-change",
    "slenderness-class",
    "failure-stress",
    "size-stock",
    "critical-length",
)
_BASELINE_STUDENTS = 4


def _generate(folder: Path, students: int, *options: str) -> Cost:
    templates = [word for name in PROBLEMS for word in ("--template", name)]
    command = (*PCRIT, "generate", *templates, "--seed", 1, "--copies", students, "-o", "quiz", *options)
    shutil.rmtree(folder / "quiz", ignore_errors=True)
    return cost_of(*command, folder=folder)


def _sheet(seed: int) -> Handout:
    return Handout("Column buckling", tuple(write_up(draw(find_template(name), seed)) for name in PROBLEMS))


def typst(folder: Path, students: int) -> Iterator[Row]:
    seconds = _generate(folder, students, "--format", "pdf", "--engine", "typst").seconds
    baseline = "pdflatex is not installed: skipped"
    if shutil.which("pdflatex"):
        (folder / "like.tex").write_text(_latex(_sheet(0)), "utf-8")
        latex = cost_of("pdflatex", "-interaction=batchmode", "like.tex", folder=folder, repeats=3).seconds
        share = seconds / students / latex
        baseline = f"one pdflatex run, no figures: {latex:.2f} s; a student takes {share:.2f} of it"
    yield Row(
        f"{students} students × 8 problems, PDF by Typst",
        f"{seconds:.1f} s",
        baseline,
        "20 s for 300; a third",
    )


def _latex(sheet: Handout) -> str:
    """The same questions and steps, as one document."""

    def text(prose: Prose) -> str:
        written = (f"${to_latex(span)}$" if isinstance(span, Math) else span.text for span in prose)
        return "".join(written)

    lines = [r"\documentclass{article}\usepackage{amsmath}\begin{document}"]
    for problem in sheet.problems:
        lines += [
            rf"\section{{{problem.title}}}",
            text(problem.statement),
            *(text(q.prompt) for q in problem.questions),
        ]
        for step in problem.steps:
            lines += [text(step.sentence), rf"\[{to_latex(joined(step.sides, '='))}\]" if step.sides else ""]
    # pdflatex has no glyph for a superscript four; the time is the same without it.
    return "\n\n".join([*lines, r"\end{document}"]).encode("ascii", "replace").decode()


def weasyprint(folder: Path, students: int) -> Iterator[Row]:
    work = f"{students} students × 8 problems, PDF by WeasyPrint"
    try:
        load()
    except PdfUnavailable:
        yield Row(work, "WeasyPrint cannot load: skipped")
        return
    seconds = _generate(folder, students, "--format", "pdf").seconds
    alone = _weasyprint_alone()
    ratio = seconds * CORES / students / alone
    yield Row(
        work,
        f"{seconds:.0f} s",
        f"WeasyPrint alone, warm: {alone:.2f} s a student; ours per core is {ratio:.2f} times",
        "1.2 times",
    )


def _weasyprint_alone() -> float:
    """Seconds for a student's two documents, with pages, styles and fonts made ready beforehand."""
    from pcrit.documents.handout import RenderOptions
    from pcrit.documents.markup.weasyprint_engine import print_page, printed_page
    from pcrit.documents.outline import outline

    look = RenderOptions()
    sheets = [_sheet(seed) for seed in range(_BASELINE_STUDENTS + 1)]
    pages = [
        printed_page(outline(sheet, kind, look, printed=True))
        for sheet in sheets
        for kind in ("paper", "solution")
    ]
    for page in pages[:2]:
        print_page(page, look)
    start = time.perf_counter()
    for page in pages[2:]:
        print_page(page, look)
    return (time.perf_counter() - start) / _BASELINE_STUDENTS


def html(folder: Path, students: int) -> Iterator[Row]:
    seconds = min(_generate(folder, students, "--format", "html").seconds for _ in range(3))
    yield Row(f"{students} students × 8 problems, HTML", f"{seconds:.1f} s", target="2 s for 300")


def moodle(folder: Path, students: int) -> Iterator[Row]:
    templates = [word for name in PROBLEMS for word in ("--template", name)]
    variants = max(students // 3, 1)
    command = (
        *PCRIT,
        "export",
        *templates,
        "--to",
        "moodle",
        "--variants",
        variants,
        "--seed",
        1,
        "-o",
        "bank.xml",
    )
    each = cost_of(*command, folder=folder).seconds / (variants * len(PROBLEMS))
    yield Row(f"{variants} Moodle variants of 8 problems", f"{each * 1000:.1f} ms each")
