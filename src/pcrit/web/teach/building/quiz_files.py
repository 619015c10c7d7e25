"""What the pages about a quiz's file share."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated

from fastapi import Depends, Response

from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.classroom.course.edited_file import EditedFile
from pcrit.classroom.course.quiz_edits import content_of, open_quiz_file
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.web.teach.building.text_saving import TextForm
from pcrit.web.teach.visit import TheQuiz, TheVisit, Visit


def _quiz_file(visit: TheVisit, quiz: TheQuiz) -> EditedFile:
    if quiz.file is None:
        raise NotFound(f"{quoted(quiz.name)} has papers, but no quiz file in this course to change.")
    visit.course.inside(quiz.file)
    return open_quiz_file(quiz.file)


TheQuizFile = Annotated[EditedFile, Depends(_quiz_file)]


def title_of(file: EditedFile) -> str:
    with suppress(PcritError):
        return " ".join(str(content_of(file).get("title", "")).split())[:200] or file.path.stem
    return file.path.stem


def text_page(
    visit: Visit,
    quiz: CourseQuiz,
    form: TextForm,
    fault: str = "",
    status: int = 200,
    left_over: Mapping[str, str] | None = None,
) -> Response:
    """`left_over` was typed in the form, which can no longer be shown."""
    context = {"form": form, "fault": fault, "left_over": left_over or {}}
    return visit.page("quiz_text.html", status, quiz=quiz, quiz_title=title_of(form.on_disk), **context)


def quiz_files(visit: Visit) -> dict[str, EditedFile]:
    """By the quiz's name. One that cannot be read is left out."""
    files = {}
    for quiz in visit.course.quizzes():
        with suppress(PcritError):
            files[quiz.name] = _quiz_file(visit, quiz)
    return files
