"""Putting a course's quiz online, which the course remembers for the next start."""

from dataclasses import replace

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.site import Site


def put_online(site: Site, course: CourseFolder, quiz: CourseQuiz) -> ServedQuiz:
    served, place = site.start_serving(course.inside(quiz.folder)).quiz, course.place_of(quiz)
    course.change(lambda record: replace(record, online=(*dict.fromkeys((*record.online, place)),)))
    return served


def take_offline(site: Site, course: CourseFolder, quiz: CourseQuiz) -> None:
    reloader, place = site.reloader_of(quiz.folder), course.place_of(quiz)
    site.stop_serving(quiz.folder)
    course.change(
        lambda record: replace(record, online=tuple(each for each in record.online if each != place))
    )
    if reloader:  # Windows moves no file that is open.
        reloader.loaded.hand_ins.close()
