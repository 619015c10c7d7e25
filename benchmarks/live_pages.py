"""The processor time of a homework's pages, and of the live report on a quiz with working.

python -m benchmarks.live_pages
"""

import tempfile
import time
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from fastapi.testclient import TestClient

from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.classroom.storage.key import Paper
from pcrit.classroom.students.identity import Student
from pcrit.practice.coach import Course
from pcrit.practice.store import Store
from pcrit.problems.problem import Problem
from pcrit.web.app import create_app
from pcrit.web.served_quiz import QuizReloader, ServedQuiz
from pcrit.web.server.rate_limit import RateLimit
from pcrit.web.site import Site

STUDENTS = [Student(str(number)) for number in range(300)]
PROBLEMS = 'problems = ["euler-load", "weak-axis", "beam-reactions", "angle-of-twist"]'
_ADDRESS = "http://127.0.0.1"


def _served(home: Path, text: str, students: list[Student]) -> tuple[ServedQuiz, TestClient]:
    home.mkdir()
    (home / "quiz.toml").write_text(text, encoding="utf-8")
    generate(choose_quiz(load_quiz_file(home / "quiz.toml")), students, home / "quiz", PrintSettings(()))
    reloader = QuizReloader(home / "quiz", _ADDRESS)
    site = Site(Course(Store(home / "data"), []), reloaders=[reloader], rate_limit=RateLimit(0))
    return reloader.quiz, TestClient(create_app(site), _ADDRESS)


def _report(name: str, jobs: Iterable[Callable[[], object]]) -> None:
    times = []
    for job in jobs:
        start = time.process_time()
        reply = job()
        times.append(1000 * (time.process_time() - start))
        if getattr(reply, "status_code", 200) >= 400:
            raise SystemExit(f"{name}: {reply}")
    times.sort()
    spread = f", 95% within {times[len(times) * 95 // 100]:.0f} ms" if len(times) > 1 else ""
    print(f"{name:52}{times[len(times) // 2]:7.1f} ms{spread}")


def _slipped(problem: Problem) -> dict[str, str]:
    """By letter. Every number is twice too large, so each is searched for its cause."""
    return {
        p.letter: f"{2 * p.key / p.unit.scale:.4g}"
        for p in problem.parts
        if p.unit and isinstance(p.key, float)
    }


def _working(problem: Problem) -> str:
    pairs = zip(problem.parts, _slipped(problem).values(), strict=False)
    return "\n".join(f"{part.name} = 2 * {float(text) / 2:g} = {text}" for part, text in pairs)


def live_report(home: Path) -> None:
    served, client = _served(home, PROBLEMS, STUDENTS)
    for paper in served.key.papers:
        answers = {}
        for number, problem in enumerate(paper.problems(served.key.quiz), 1):
            answers |= {f"{number}{letter}": text for letter, text in _slipped(problem).items()}
            answers[f"{number} working"] = _working(problem)
        served.hand_ins.save(paper.student.id, answers, datetime.now(UTC))
    load = partial(client.get, f"/i/{served.key.secret}/report")
    _report("A quiz's live report, first load", [load])
    served.hand_ins.save("0", {"1 working": "A = 3*4 = 12"}, datetime.now(UTC))
    _report("and again, after one student's change", [load])


def homework(home: Path) -> None:
    served, client = _served(home, f'mode = "homework"\n{PROBLEMS}', [])

    def check(paper: Paper) -> Callable[[], object]:
        answers = _slipped(paper.problems(served.key.quiz)[0])
        form = {f"answer:{letter}": text for letter, text in answers.items()}
        return partial(client.post, f"/q/{paper.token}/problem/1/1", data=form, follow_redirects=False)

    _report("Admitting a student to a homework", (partial(served.admit, each) for each in STUDENTS))
    pages = [partial(client.get, f"/q/{paper.token}") for paper in served.key.papers]
    _report("Their first page", pages)
    _report("Checking three wrong answers", map(check, served.key.papers))
    _report("The page with the marks", pages)
    _report("One student's score", (partial(served.scores, [each.id]) for each in STUDENTS[::10]))
    _report("The instructor's page", [partial(client.get, f"/i/{served.key.secret}")])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(f"Median processor time with {len(STUDENTS)} students and 4 problems, the client's included")
        homework(Path(folder, "homework"))
        live_report(Path(folder, "quiz"))
