"""One variant, ready to be written: its words, and what can be picked in each of its parts."""

from functools import cached_property

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.grading.grader import grade
from pcrit.grading.judge import Judge
from pcrit.grading.marks import Mark
from pcrit.lms.bank import Variant
from pcrit.parts.kind import BankOption
from pcrit.problems.problem import Part
from pcrit.problems.stored_problem import problem_from_record
from pcrit.problems.write_up.writeup import Question


class Item:
    def __init__(self, quiz: Quiz, variant: Variant) -> None:
        self.variant, self.slot = variant, quiz.problems[variant.problem - 1]
        self.problem = problem_from_record(self.slot.template, variant.record)
        self.writeup = self.slot.write_up(self.problem)
        self.judge = Judge(self.problem, self.slot.rules)

    @cached_property
    def parts(self) -> tuple[tuple[Part, Question], ...]:
        return tuple(zip(self.problem.parts, self.writeup.questions, strict=True))

    def options(self, part: Part, question: Question, most: int) -> list[BankOption]:
        """Any part but a number as one choice, so that it stays all or nothing. `most` limits the lists."""

        def mark(text: str) -> Mark:
            return grade(self.problem, {part.name: text}, self.slot.rules).parts[part.name]

        return part.kind.bank_options(part, question, most, mark)
