"""One student at their homework, at one moment."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path

from pcrit.classroom.homework.marked_variant import MarkedVariant
from pcrit.classroom.homework.moves import with_check
from pcrit.classroom.homework.new_numbers import has_new_numbers, next_variant
from pcrit.classroom.homework.tries import Variant, first_records
from pcrit.classroom.homework.try_store import TryStore
from pcrit.classroom.marks.adjustments import adjusted_quiz, load_adjustments
from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.marks.class_results import StudentResult
from pcrit.classroom.marks.lateness import ClassTerms, Terms
from pcrit.classroom.sheets.submission import Intake
from pcrit.classroom.storage.grading_history import kept_answers
from pcrit.classroom.storage.hand_ins import Closed, HandIns, Stage, extensions_in
from pcrit.classroom.storage.json_files import compact_json
from pcrit.classroom.storage.key import Key, Paper
from pcrit.errors import PcritError
from pcrit.problems.problem import Problem
from pcrit.problems.stored_problem import problem_record

CLOSED = "The homework has closed, so this was not marked. Your earlier tries still count."
Move = Callable[[MarkedVariant], Variant]


class OldNumbers(PcritError):
    """The page is of a variant that the student has since left, in another tab or on another device."""


class NoNewNumbers(PcritError):
    """The problem cannot be started again."""


def online_terms(folder: Path, key: Key) -> Terms:
    """The class's. Online, a quiz closes at its own deadline: its late rule and `adjust` are for sheets."""
    settings = key.quiz.settings
    if not key.quiz.is_homework:
        return Terms(settings.deadline, None)
    return ClassTerms(settings, load_adjustments(folder), {}).of("")


def takes_tries(stage: Stage, terms: Terms, now: datetime) -> bool:
    """Apart from any extension. Past the deadline, it does only under a rule that lets late work count."""
    takes_late = terms.rule is not None and terms.rule.kind != "refuse"
    in_time = terms.deadline is None or now <= terms.deadline
    return stage == "reopened" or (stage == "scheduled" and (in_time or takes_late))


class OwnHomework:
    def __init__(self, folder: Path, key: Key, hand_ins: HandIns, paper: Paper, now: datetime) -> None:
        self.paper, self.now, self._student = paper, now, paper.student.id
        self._folder, self._hand_ins, self._store = folder, hand_ins, TryStore(hand_ins)
        self._key, self._adjustments = replace(key, papers=(paper,)), load_adjustments(folder)
        self.quiz = adjusted_quiz(self._key, self._adjustments)
        self.work, self.stage = hand_ins.work(self._student), hand_ins.stage
        settings = key.quiz.settings
        self._extensions = extensions_in({self._student: self.work})
        self.terms = ClassTerms(settings, self._adjustments, self._extensions).of(self._student)
        self._stored = self._read()

    @property
    def is_open(self) -> bool:
        is_extended = self.stage != "released" and self.work.has_extension(self.now)
        return is_extended or takes_tries(self.stage, self.terms, self.now)

    @property
    def is_late(self) -> bool:
        """Whether a try that is made now would be."""
        return bool(self.closes and self.now > self.closes)

    @property
    def closes(self) -> datetime | None:
        """This student's deadline, if the homework has not been opened again past it."""
        if self.stage == "closed" and self.work.has_extension(self.now):
            return self.work.until
        return None if self.stage == "reopened" else self.terms.deadline

    @cached_property
    def result(self) -> StudentResult:
        """As the gradebook has it."""
        sheets, variants = kept_answers(self._folder) or Intake(), {self._student: self._stored}
        results = mark_class(self._key, sheets, self._adjustments, None, self._extensions, variants=variants)
        return results.students[0]

    def variants(self, problem: int) -> list[MarkedVariant]:
        """The last is the present one. The first is there before anything has been stored."""
        own = [variant for variant in self._stored if variant.problem == problem]
        own = own or [Variant(problem, 1, first_records(self.paper)[problem - 1], self.now)]
        return [MarkedVariant(self.quiz, variant) for variant in own]

    def offers_solution(self, problem: int) -> bool:
        """One that is the same for the whole class waits until marks are released."""
        return self.quiz.homework.new_numbers and has_new_numbers(self.quiz.problems[problem - 1])

    def variants_left(self, problem: int) -> int:
        most = self.quiz.homework.most_variants if self.offers_solution(problem) else 1
        return max(most - len(self.variants(problem)), 0)

    def change(self, problem: int, number: int, move: Move) -> MarkedVariant:
        """Makes the move on that variant, which must be the present one. It is on disk when this returns."""
        while True:
            marked = self._present(problem, number)
            moved = move(marked)
            if moved == marked.variant or self._commit(moved, len(marked.variant.checks)):
                return self.variants(problem)[-1]

    def check(self, marked: MarkedVariant, *, is_last: bool = False) -> Variant:
        return with_check(marked, self.now, excused=self.stage == "reopened", is_last=is_last)

    def reveal(self, marked: MarkedVariant) -> Variant:
        """Ends the variant. Whatever was typed and not yet checked is marked first."""
        problem = marked.variant.problem
        if marked.variant.revealed:
            return marked.variant
        if not self.offers_solution(problem):
            raise NoNewNumbers("This problem's solution is shown when marks are released.")
        # Nobody gives up their tries for new numbers that then turn out not to be there.
        if marked.open_parts and self.variants_left(problem) and not self._next(problem):
            raise NoNewNumbers("This problem has no other numbers for you, so use up your tries first.")
        return replace(self.check(marked, is_last=True), revealed=self.now)

    def start_again(self, problem: int, number: int) -> None:
        """After the solution of that variant. If another has been started since, nothing happens."""
        while len(self.variants(problem)) == number:
            if not self._present(problem, number).variant.revealed:
                raise NoNewNumbers("New numbers come after the solution.")
            if not (drawn := self.variants_left(problem) and self._next(problem)):
                raise NoNewNumbers("This problem has no other numbers for you. Your best variant counts.")
            self._commit(Variant(problem, number + 1, compact_json(problem_record(drawn)), self.now), 0)

    def _next(self, problem: int) -> Problem | None:
        # Not the adjusted quiz: a new tolerance must not change what is drawn.
        quiz, earlier = self._key.quiz, [each.problem for each in self.variants(problem)]
        return next_variant(quiz, quiz.problems[problem - 1], self._student, earlier)

    def _present(self, problem: int, number: int) -> MarkedVariant:
        if not self.is_open:
            raise Closed(CLOSED)
        if (marked := self.variants(problem)[-1]).variant.number != number:
            raise OldNumbers("This problem has new numbers now, so nothing was marked and no try was used.")
        return marked

    def _commit(self, variant: Variant, checks_before: int) -> bool:
        """False if another request came first. Marking is slow, so it is done outside the transaction."""
        is_written = self._hand_ins.database.commit_soon(partial(self._write, variant, checks_before))
        self._stored = self._read()
        vars(self).pop("result", None)
        return is_written

    def _write(self, variant: Variant, checks_before: int) -> bool:
        self.stage = self._hand_ins.stage
        if not self.is_open or self._read() != self._stored:
            return False
        self._store.write(self._student, variant, variant.checks[checks_before:])
        return True

    def _read(self) -> list[Variant]:
        return self._store.variants(self._key).get(self._student, [])
