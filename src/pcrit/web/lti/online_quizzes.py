"""The quizzes of a course that a link in an LMS can open."""

from contextlib import suppress
from dataclasses import dataclass

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.errors import PcritError
from pcrit.lms.lti.activities import Activity
from pcrit.templates.chapter import in_order
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.site import Site
from pcrit.web.teach.going_online import put_online


@dataclass(frozen=True)
class Offer:
    """Something that an instructor can pick."""

    activity: Activity
    title: str
    kind: str
    points: float = 0


def online_quiz(site: Site, folder: CourseFolder, name: str) -> ServedQuiz | None:
    quiz = folder.quiz(name)
    reloader = quiz and site.reloader_of(quiz.folder)
    return reloader.quiz if reloader else None


def make_ready(site: Site, folder: CourseFolder, activity: Activity) -> None:
    """A quiz that is picked goes online."""
    if activity.kind == "quiz" and (quiz := folder.quiz(activity.name)):
        put_online(site, folder, quiz)


def offers(site: Site, folder: CourseFolder) -> list[Offer]:
    found = []
    for each in folder.quizzes():
        with suppress(PcritError):  # It is not made yet, or the course's page says what is wrong with it.
            reloader = site.reloader_of(each.folder)
            quiz = (reloader.quiz.key if reloader else QuizStatus(folder, each).key).quiz
            kind = "Homework" if quiz.is_homework else "Quiz"
            found.append(Offer(Activity("quiz", each.name), quiz.settings.title, kind, float(quiz.points)))
    if site.has_practice:
        found.append(Offer(Activity("practice"), "Whole course", "Practice"))
        for chapter in in_order(template.chapter for template in site.course.templates):
            found.append(Offer(Activity("practice", chapter.name), chapter.title, "Practice"))
    return found
