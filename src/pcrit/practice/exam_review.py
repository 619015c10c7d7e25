"""After a mock exam: the skills that lost points, and the missed problems again with new numbers."""

from collections import Counter
from dataclasses import dataclass

from pcrit.errors import PcritError
from pcrit.notation.wording import worded
from pcrit.practice.chooser import Unavailable
from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner, Sitting
from pcrit.practice.progress import skill_name
from pcrit.practice.records import Exercise, Purpose
from pcrit.templates.lesson import Lesson

_WEAK_BELOW = 0.75
_MOST_SKILLS = 6


@dataclass(frozen=True, slots=True)
class WeakSkill:
    id: str
    name: str
    lesson: Lesson | None
    score: float
    total: float
    """Of the exam's problems that use it."""


def weak_skills(coach: Coach, sitting: Sitting) -> list[WeakSkill]:
    """The few that lost the most points. A skill such as design is told apart by its chapter's lesson."""
    using: dict[tuple[str, Lesson | None], list[Exercise]] = {}
    for exercise in sitting.exercises:
        chapter = coach.course.store.problem(exercise).template.chapter
        for skill in exercise.skills:
            using.setdefault((skill, next(iter(chapter.lessons_on([skill])), None)), []).append(exercise)
    skills = [
        WeakSkill(
            skill,
            worded(lesson.title if lesson else skill_name(skill), coach.learner.wording),
            lesson,
            sum(each.score for each in exercises),
            sum(each.total for each in exercises),
        )
        for (skill, lesson), exercises in using.items()
    ]
    weak = (each for each in skills if each.score < _WEAK_BELOW * each.total)
    return sorted(weak, key=lambda each: each.score - each.total)[:_MOST_SKILLS]


def still_missed(coach: Coach, sitting: Sitting) -> list[Exercise]:
    """Those of a kind that has not been solved since. Any that was skipped or failed again goes last."""
    again = coach.course.store.set_again(coach.learner, sitting.exam)
    solved, times = {each.template for each in again if each.solved}, Counter(e.template for e in again)
    left = (each for each in sitting.missed if each.template not in solved)
    return sorted(left, key=lambda each: times[each.template])


def next_missed(coach: Coach, number: int) -> Exercise:
    """Once they are all solved, practice goes on as usual."""
    sitting = Examiner(coach).sitting(number)
    if not sitting.exam.finished:
        raise PcritError("That mock exam is still running. Finish it first.")
    left = still_missed(coach, sitting)
    for missed in left:
        try:
            return coach.again(
                missed, Purpose(f"Missed in your mock exam: {len(left)} to go", missed_in=number)
            )
        except Unavailable:
            continue
    return coach.next()


def following(coach: Coach, purpose: Purpose) -> Exercise:
    """The next problem, of the same series as the last."""
    return next_missed(coach, purpose.missed_in) if purpose.missed_in else coach.next(purpose.skill)
