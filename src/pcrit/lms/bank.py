"""A quiz with so many drawn variants of each problem, each under a short code."""

import re
from dataclasses import dataclass
from itertools import cycle, islice

from pcrit.classroom.quizzes.quiz import Quiz, QuizProblem
from pcrit.classroom.storage.json_files import compact_json
from pcrit.errors import PcritError
from pcrit.grading.feedback import mistake_summary
from pcrit.grading.judge import Judge
from pcrit.lms.content.bands import accepted_mistakes
from pcrit.phrases import counted
from pcrit.problems.stored_problem import Record, problem_record
from pcrit.seeded_random import SeededRandom

MAX_QUESTIONS = 20_000
_TRIES_FOR_A_NEW_VARIANT = 30
# No vowels, so a code spells no word; and no 0 or 1, which look like letters.
_CODE_SIGNS = "23456789BCDFGHJKLMNPQRSTVWXZ"
CODE = re.compile(rf"\b[{_CODE_SIGNS}]{{4}}-[{_CODE_SIGNS}]{{4}}\b")


@dataclass(frozen=True, slots=True)
class Variant:
    code: str
    """Printed in the question. It is a hash, and so tells nothing of the seed or the key."""
    problem: int
    """The number of its problem in the quiz."""
    number: int
    record: Record


@dataclass(frozen=True)
class Bank:
    quiz: Quiz
    variants: tuple[Variant, ...]
    """In order of their problems."""
    notes: tuple[str, ...] = ()


def draw_bank(quiz: Quiz, count: int) -> Bank:
    if count * len(quiz.problems) > MAX_QUESTIONS:
        raise PcritError(
            f"{count:,} variants of {counted(len(quiz.problems), 'problem')} are over the limit of "
            f"{MAX_QUESTIONS:,} questions in a bank. Ask for fewer variants."
        )
    variants, notes = [], []
    for slot in quiz.problems:
        records, remarks = _draws(quiz.seed, slot, count)
        notes += [f"{named(slot)}: {remark}" for remark in remarks]
        for number, record in enumerate(islice(cycle(records), count), 1):
            rng = SeededRandom("code", quiz.seed, slot.number, slot.template.id, number, compact_json(record))
            signs = "".join(rng.pick(str(place), _CODE_SIGNS) for place in range(8))
            variants.append(Variant(f"{signs[:4]}-{signs[4:]}", slot.number, number, record))
    return Bank(quiz, tuple(variants), tuple(notes))


def named(slot: QuizProblem) -> str:
    return f"Problem {slot.number} ({slot.template.id})"


def _draws(seed: int, slot: QuizProblem, count: int) -> tuple[list[Record], list[str]]:
    """Up to `count` different draws. One in which a mistake earns the marks is a last resort."""
    fair: dict[str, Record] = {}
    unfair: dict[str, Record] = {}
    remarks: list[str] = []
    doubt, attempt, misses = "", 0, 0
    while len(fair) < count and misses < _TRIES_FOR_A_NEW_VARIANT:
        problem = slot.variant(seed, "bank", slot.number, attempt)
        record, judge = problem_record(problem), Judge(problem, slot.rules)
        content = compact_json(record | {"seed": None})
        attempt, misses = attempt + 1, misses + 1
        remarks += problem.warnings
        numeric = (part for part in problem.parts if part.kind.is_number)
        if passing := [(part, mistake) for part in numeric for mistake in accepted_mistakes(judge, part)]:
            unfair.setdefault(content, record)
            part, mistake = passing[0]
            doubt = (
                f"a student who {mistake_summary(slot.template, mistake.id)} lands within the tolerance of "
                f"part ({part.letter}), and earns its marks. Tighten the tolerance, or change the values."
            )
        elif content not in fair:
            fair[content], misses = record, 0
    records = list((fair or unfair).values())[:count]
    if not fair:
        remarks.append(doubt)
    if len(records) < count:
        remarks.append(f"only {counted(len(records), 'different variant')} could be drawn, so some repeat.")
    return records, list(dict.fromkeys(remarks))
