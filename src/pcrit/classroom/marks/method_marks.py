"""A student's working as it was checked, and the marks that it earns."""

from dataclasses import dataclass, replace
from fractions import Fraction

from pcrit.classroom.quizzes.quiz import QuizProblem
from pcrit.grading.marks import Mark
from pcrit.grading.student_working.results import CheckedWorking
from pcrit.phrases import counted, number_text
from pcrit.problems.problem import Problem


@dataclass(frozen=True, slots=True)
class ShownWorking:
    """For one problem."""

    text: str
    checked: CheckedWorking


@dataclass(frozen=True, slots=True)
class MethodMark:
    """A score that a part has from its working, since that is more than its answer earned."""

    share: Fraction
    """Of its steps."""
    most: Fraction
    """What all of them would earn."""
    gain: Fraction
    """Over what the answer earned."""

    def describe(self) -> str:
        earned, most = counted(self.share * self.most, "point"), number_text(self.most)
        if self.share == 1:
            return f"Your working has the right method in every step of this part, which earns {earned}."
        return (
            f"Your working has the right method in {float(self.share):.0%} of this part’s steps, "
            f"which earns {earned}. All of them would earn {most}."
        )


def checked_working(slot: QuizProblem, problem: Problem, text: str) -> ShownWorking:
    # A class with no working starts faster without the reader.
    from pcrit.grading.student_working.working_reader import check_working

    checked = check_working(problem, text, decimal=slot.rules.decimal)
    if problem.template.finds_error:  # the question prints the steps, so copying them shows nothing
        checked = replace(checked, method=dict.fromkeys(checked.method, Fraction(0)))
    return ShownWorking(text, checked)


def with_method_marks(
    slot: QuizProblem, marks: list[Mark], working: ShownWorking, credit: Fraction
) -> tuple[list[Mark], dict[str, MethodMark]]:
    """Each part has the greater of what its answer and its working earn: never their sum."""
    raised, methods = [], {}
    for part, mark in zip(slot.parts, marks, strict=True):
        share, most = working.checked.method[part.name], part.points * credit
        if share * most > mark.score:
            methods[part.label] = MethodMark(share, most, share * most - mark.score)
        raised.append(replace(mark, score=max(mark.score, share * most)))
    return raised, methods
