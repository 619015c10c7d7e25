"""A student's working as it was checked, and the marks that it earns."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.sheets.working_labels import working_for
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


def checked_workings(
    quiz: Quiz, problems: list[Problem], answers: Mapping[str, str]
) -> dict[int, ShownWorking]:
    """By problem number."""
    shown = {}
    for slot, problem in zip(quiz.problems, problems, strict=True):
        if text := working_for(slot, answers):
            # A class with no working starts faster without the reader.
            from pcrit.grading.student_working.working_reader import check_working

            checked = check_working(problem, text, decimal=slot.rules.decimal)
            if problem.template.finds_error:  # the question prints the steps, so copying them shows nothing
                checked = replace(checked, method=dict.fromkeys(checked.method, Fraction(0)))
            shown[slot.number] = ShownWorking(text, checked)
    return shown


def with_method_marks(
    quiz: Quiz, marks: list[Mark], workings: Mapping[int, ShownWorking]
) -> tuple[list[Mark], dict[str, MethodMark]]:
    """Each part has the greater of what its answer and its working earn: never their sum."""
    by_label, methods = dict(zip(quiz.labels, marks, strict=True)), {}
    for number, working in workings.items():
        for part in quiz.problems[number - 1].parts:
            share, most = working.checked.method[part.name], part.points * quiz.method_credit
            mark = by_label[part.label]
            if share * most > mark.score:
                methods[part.label] = MethodMark(share, most, share * most - mark.score)
                by_label[part.label] = replace(mark, score=share * most)
    return list(by_label.values()), methods
