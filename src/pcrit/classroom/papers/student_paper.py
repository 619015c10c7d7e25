"""One student's paper: its draws, and its documents."""

from dataclasses import dataclass, replace

from pcrit.classroom.papers.printer import Printer
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.storage.key import Paper, pack_variants
from pcrit.classroom.storage.quiz_folder import PAPERS, SOLUTIONS
from pcrit.documents.handout import Handout
from pcrit.grading.judge import tolerance_of
from pcrit.notation.markdown import parse_passage
from pcrit.problems.problem import Problem

_TRIES_FOR_NEW_NUMBERS = 30


def draw_problems(quiz: Quiz, holder: str, avoid: list[Problem] | None = None) -> list[Problem]:
    """The draws of one student or version. They depend on the seed and the holder, never on the class."""
    drawn: list[Problem] = []
    for problem in quiz.problems:
        met = [other.given for other in (*drawn, *(avoid or ())) if other.template.id == problem.template.id]
        for attempt in range(_TRIES_FOR_NEW_NUMBERS):
            variant = problem.students_variant(quiz.seed, holder, problem.number, attempt)
            if variant.given not in met:
                break
        drawn.append(variant)
    return drawn


def handout_of(quiz: Quiz, paper: Paper, problems: list[Problem]) -> Handout:
    settings, student = quiz.settings, paper.student
    deadline = settings.deadline
    return Handout(
        settings.title,
        tuple(slot.write_up(problem) for slot, problem in zip(quiz.problems, problems, strict=True)),
        student=student.name,
        student_id="" if student.id == student.name else student.id,
        instructions=parse_passage(settings.instructions),
        version=paper.version,
        hand_in_url=paper.link(settings.base_url),
        deadline=f"{deadline:%A} {deadline.day} {deadline:%B %Y, %H:%M (%Z)}" if deadline else "",
        formula_sheet=settings.formula_sheet,
        style=settings.style,
        layout=settings.layout,
        scan=settings.scan,
    )


def printed_paper(printer: Printer, quiz: Quiz, paper: Paper, sheet: Handout, extension: str) -> bytes:
    """One for scanning gets its codes, and its layout is stored in the printer's folder."""
    if not sheet.scan or extension != "pdf":
        return printer.rendered(sheet, "paper", extension, paper.large_type)
    from pcrit.classroom.printings.coded_pdf import coded_pdf
    from pcrit.documents.html_and_pdf import render_with_places

    pdf, places = render_with_places(sheet, replace(printer.look, large_type=paper.large_type))
    return coded_pdf(printer.folder, quiz, paper, pdf, places)


@dataclass(frozen=True, slots=True)
class MadePaper:
    paper: Paper
    answers: tuple[str, ...]
    warnings: tuple[str, ...]


def make_paper(printer: Printer, quiz: Quiz, paper: Paper) -> MadePaper:
    """Draws the problems, unless the paper has them already, and writes it and its solution."""
    if paper.variants:
        problems = paper.problems(quiz)
    else:
        problems = draw_problems(quiz, f"student {paper.student.id}")
        paper = replace(paper, variants=pack_variants(problems))
    if printer.formats:
        sheet = handout_of(quiz, paper, problems)
        for extension in printer.formats:
            content = printed_paper(printer, quiz, paper, sheet, extension)
            (printer.folder / PAPERS / f"{paper.file}.{extension}").write_bytes(content)
        printer.write(sheet, "solution", f"{SOLUTIONS}/{paper.file}", large=paper.large_type)
    warnings = (f"problem {n}: {text}" for n, problem in enumerate(problems, 1) for text in problem.warnings)
    return MadePaper(paper, key_texts(quiz, problems), tuple(warnings))


def key_texts(quiz: Quiz, problems: list[Problem]) -> tuple[str, ...]:
    """Each earns full marks under the quiz's own tolerance and decimal mark."""
    pairs = zip(quiz.problems, problems, strict=True)
    return tuple(
        part.kind.sheet_key(part, tolerance_of(part, slot.rules), slot.rules)
        for slot, problem in pairs
        for part in problem.parts
    )
