"""Where a class's working first goes wrong, problem by problem."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.quizzes.quiz import QuizProblem
from pcrit.grading.student_working.results import CheckedLine
from pcrit.notation.wording import worded

_KINDS = {
    "formula": "wrong formula",
    "value": "wrong value put in",
    "units": "slip in units",
    "calculator": "slip on the calculator",
}


@dataclass(frozen=True)
class WorkingStatistics:
    problem: QuizProblem
    students: int
    """Who showed any."""
    first_slips: list[tuple[str, int]]
    """Such as 'Critical load: slip in units', with how many students. Commonest first."""


def working_statistics(results: ClassResults) -> Iterator[WorkingStatistics]:
    showing = [result for result in results.marked if result.workings]
    for problem in results.quiz.problems:
        shown = [each.workings[problem.number].checked for each in showing if problem.number in each.workings]
        slips = Counter(
            _in_words(problem, each.lines[each.first_wrong - 1]) for each in shown if each.first_wrong
        )
        if shown:
            yield WorkingStatistics(problem, len(shown), slips.most_common())


def _in_words(problem: QuizProblem, line: CheckedLine) -> str:
    variable = problem.template.solution.variables.get(line.step or "")
    step = worded(variable.label, problem.wording) if variable and variable.label else line.step
    return f"{step or 'Another step'}: {_KINDS[line.kind or 'formula']}"
