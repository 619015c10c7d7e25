"""The lessons and the formula sheets."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from pcrit.documents.outline import working
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.exams import Examiner
from pcrit.practice.lessons import lesson_content, open_problems
from pcrit.practice.records import Exercise
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.rewording import reworded
from pcrit.templates.chapter import Chapter, in_order
from pcrit.templates.lesson import Lesson
from pcrit.web.leak_guard import LeakGuard
from pcrit.web.problem_view import problem_view
from pcrit.web.replies import page, redirect
from pcrit.web.visitors import Sender, Visitor

router = APIRouter(include_in_schema=False)
CameFrom = Annotated[int, Query(ge=0, lt=2**63)]
"""The number of the problem whose link was followed."""


@router.get("/lessons")
def index(request: Request, coach: Visitor, skill: str = "") -> Response:
    """With a skill, each chapter's lesson on it."""
    chapters = _chapters(coach)
    groups = {c: [each for each in c.lessons.values() if skill in ("", each.skill)] for c in chapters}
    if skill and not any(groups.values()):
        raise NotFound("That skill has no lesson.")
    return _page(request, coach, "lessons.html", 0, groups=groups, skill=skill)


@router.get("/lessons/{chapter}/{skill}")
def show(request: Request, coach: Visitor, chapter: str, skill: str, problem: CameFrom = 0) -> Response:
    lesson, learner = _lesson(coach, chapter, skill), coach.learner
    guard = LeakGuard(problems=open_problems(coach, _came_from(coach, problem)))
    content = lesson_content(
        lesson,
        learner.units,
        learner.wording,
        lambda each: coach.course.withheld(each) or guard.gives_away(each),
    )
    writeup = content.example and write_up(content.example)
    siblings = list(lesson.chapter.lessons.values())
    return _page(
        request,
        coach,
        "lesson.html",
        problem,
        lesson=lesson,
        content=content,
        view=content.example and writeup and problem_view(content.example, writeup, {}),
        solution=writeup and working(writeup),
        following=next(iter(siblings[siblings.index(lesson) + 1 :]), None),
        can_practise=_can_practise(coach, lesson),
    )


@router.post("/lessons/{chapter}/{skill}")
def practise(request: Request, coach: Sender, chapter: str, skill: str) -> Response:
    """A skill that several chapters use is practised in the lesson's own."""
    if not _can_practise(coach, _lesson(coach, chapter, skill)):
        raise NotFound("This site has no problem for that lesson.")
    return redirect(request, f"/practice/{coach.start(coach.chooser([chapter]).for_skill(skill)).id}")


@router.get("/formulas")
def formulas(
    request: Request,
    coach: Visitor,
    chapter: Annotated[list[str] | None, Query()] = None,
    problem: CameFrom = 0,
) -> Response:
    """It links to no lesson, since a mock exam links to it."""
    chapters = [each for each in _chapters(coach) if not chapter or each.name in chapter]
    sheets = {c: reworded(c.formula_sheet, coach.learner.wording) for c in chapters if c.formula_sheet}
    if not sheets:
        raise NotFound("There is no such formula sheet.")
    return _page(request, coach, "formulas.html", problem, sheets=sheets, is_whole=not chapter)


def _page(request: Request, coach: Coach, name: str, problem: int, **context: object) -> Response:
    way_back = {"came_from": _came_from(coach, problem), "sitting": Examiner(coach).running()}
    return page(request, name, 200, wording=coach.learner.wording, **way_back, **context)


def _came_from(coach: Coach, number: int) -> Exercise | None:
    return coach.course.store.exercise(coach.learner, number) if number else None


def _chapters(coach: Coach) -> list[Chapter]:
    return in_order(each for chapter in {t.chapter for t in coach.course.templates} for each in chapter.reach)


def _lesson(coach: Coach, chapter: str, skill: str) -> Lesson:
    for found in (c.lessons[skill] for c in _chapters(coach) if c.name == chapter and skill in c.lessons):
        return found
    raise NotFound("There is no such lesson.")


def _can_practise(coach: Coach, lesson: Lesson) -> bool:
    return any(t.chapter is lesson.chapter and lesson.skill in t.skills for t in coach.course.templates)
