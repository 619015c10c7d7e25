"""Drawn problems and papers. Each function here runs in a side process, since it builds templates."""

import re
import tempfile
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from pcrit.authoring.finding_lines import line_of
from pcrit.authoring.findings import Finding
from pcrit.authoring.lint import lint_file
from pcrit.classroom.course.confinement import load_course_quiz
from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.storage.quiz_folder import PAPERS, SOLUTIONS
from pcrit.classroom.students.identity import Student
from pcrit.documents.outline import working
from pcrit.problems.sampling.preferred import preferred
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.seeded_random import SECRET_SEED_BITS, derive_seed, secret_seed
from pcrit.templates.file_loader import load_template_file, template_from_bytes, with_error
from pcrit.units.unit import UnitSystem
from pcrit.web.problem_view import problem_view
from pcrit.web.replies import fragment

_SEEDS_A_DRAW = 1000
_SCRIPT = re.compile(rb"<script>.*?</script>", re.DOTALL)


@dataclass(frozen=True)
class Drawn:
    title: str
    units: UnitSystem
    unit_systems: tuple[UnitSystem, ...]
    question: str
    solution: str
    """Both are markup."""


def drawn_problem(
    path: Path, number: int, units: UnitSystem, finds_error: bool = False, unsaved: bytes | None = None
) -> Drawn:
    """Each `number` gives other values, of the kind that a student would get."""
    template = load_template_file(path) if unsaved is None else template_from_bytes(unsaved, path)
    if finds_error and not template.finds_error:
        template = with_error(template)
    system = units if units in template.unit_systems else template.unit_systems[0]
    problem = preferred(lambda seed: draw(template, seed, system), count(number * _SEEDS_A_DRAW))
    writeup = write_up(problem)
    return Drawn(
        writeup.title,
        system,
        template.unit_systems,
        fragment("teach/drawn_problem.html", "question", problem_view(problem, writeup, {})),
        fragment("teach/drawn_problem.html", "solution", working(writeup)),
    )


def findings_with_lines(path: Path, unsaved: bytes) -> list[tuple[Finding, int | None]]:
    """Errors first."""
    found = sorted(lint_file(path, unsaved=unsaved), key=lambda finding: finding.severity)
    return [(finding, line_of(finding, unsaved)) for finding in found]


def sample_paper(root: Path, path: Path, number: int, solved: bool, extension: str) -> bytes:
    """Made as a class's papers are, for one sample student. Its numbers are no real student's."""
    quiz_file = load_course_quiz(root, path)
    seed = secret_seed() >> SECRET_SEED_BITS << SECRET_SEED_BITS | derive_seed("sample paper", number)
    quiz = choose_quiz(quiz_file, seed if quiz_file.seed is None else None)
    with tempfile.TemporaryDirectory(prefix="pcrit-") as scratch:
        folder, student = Path(scratch, "sample"), Student("sample", "Sample Student")
        printing = PrintSettings((extension,), engine="typst")
        [paper] = generate(replace(quiz, seed=seed), [student], folder, printing).papers
        made = (folder / (SOLUTIONS if solved else PAPERS) / f"{paper.file}.{extension}").read_bytes()
    # Its script unfolds a solution step by step. Without it, all is shown.
    return _SCRIPT.sub(b"", made) if extension == "html" else made
