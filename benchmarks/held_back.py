"""How much of a template with few variants an open quiz or homework keeps from practice and the API.

python -m benchmarks.held_back [--all] [CASE]...
"""

import sys
import tempfile
from contextlib import suppress
from datetime import UTC, datetime
from itertools import chain
from pathlib import Path
from random import Random
from statistics import fmean

from pcrit.classroom.papers.student_paper import draw_problems
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.practice.chooser import Unavailable
from pcrit.practice.coach import Coach, Course
from pcrit.practice.records import Purpose
from pcrit.practice.store import Store
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import listings
from pcrit.web.leak_guard import LeakGuard

STUDENTS, SEEDS, REQUESTS = 300, 200, 20
FEW = (
    *("normal-stress", "footing-size", "lifting-a-pile", "rank-by-moment", "cylinder-stresses"),
    *("spring-scaling", "k-for-supports", "ratio-of-ends", "euler-limit", "square-against-round"),
)
COLUMNS = ["euler-load", "weak-axis", "k-for-supports", "euler-limit", "size-square"]
CASES = {"chosen-seed": "seed = 1", "secret-seed": "", "homework": 'mode = "homework"'}


def measure(quiz: Quiz, store: Store) -> tuple[float, float, int]:
    """The shares of API seeds and of requests for practice that are refused, and how many leak."""
    papers = [draw_problems(quiz, f"student {number}")[0] for number in range(STUDENTS)]
    guard, template = LeakGuard(problems=papers), quiz.problems[0].template
    free = [each for seed in range(SEEDS) if not guard.gives_away(each := draw(template, seed))]
    course = Course(store, [template], guard.gives_away, random=Random(1))
    chooser, practised = Coach(course, store.new_learner(datetime.now(UTC))).chooser(), []
    for _ in range(REQUESTS):
        with suppress(Unavailable):
            practised.append(chooser.of_template(template, Purpose())[0])
    asked = set(map(_givens, papers))
    leaks = sum(_givens(each) in asked for each in (*free, *practised))
    return 1 - len(free) / SEEDS, 1 - len(practised) / REQUESTS, leaks


def rest_of_the_chapter(quiz: Quiz) -> float:
    """The share of the draws of its chapter's other templates that are refused."""
    papers = (draw_problems(quiz, f"student {number}") for number in range(STUDENTS))
    guard, chapter = LeakGuard(problems=chain.from_iterable(papers)), quiz.problems[0].template.chapter
    others = (each.template for each in listings((), [chapter]) if each.id not in COLUMNS)
    return fmean(guard.gives_away(draw(template, seed)) for template in others for seed in range(20))


def _givens(problem: Problem) -> str:
    return repr([(name, problem.values[name]) for name in sorted(problem.given)])


def main(arguments: list[str]) -> None:
    names = [each.id for each in listings(())] if "--all" in arguments else FEW
    print(f"{STUDENTS} papers of each of {len(names)} templates, one template at a time")
    with tempfile.TemporaryDirectory() as home:
        path, store = Path(home, "quiz.toml"), Store(Path(home, "data"))
        for case in [each for each in arguments if each in CASES] or CASES:
            found = []
            for name in names:
                path.write_text(f'{CASES[case]}\nproblems = ["{name}"]\n', encoding="utf-8")
                found.append(measure(choose_quiz(load_quiz_file(path)), store))
            seeds, practice, leaks = zip(*found, strict=True)
            print(
                f"{case:12} API seeds refused {fmean(seeds):4.0%} "
                f"(over half in {sum(share > 0.5 for share in seeds)}), "
                f"practice refused {fmean(practice):4.0%} (always in {practice.count(1)}), leaks {sum(leaks)}"
            )
            path.write_text(f"{CASES[case]}\nproblems = {COLUMNS}\n", encoding="utf-8")
            share = rest_of_the_chapter(choose_quiz(load_quiz_file(path)))
            print(f"{'':12} five problems on columns hold back {share:.0%} of the rest of their chapter")


if __name__ == "__main__":
    main(sys.argv[1:])
