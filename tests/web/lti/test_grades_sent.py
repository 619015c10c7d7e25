"""The pinned quiz has 10 points: 1, 2 and 1 for the first problem, then 1, 4 and 1."""

import pytest

from benchmarks.sample_lms import GRADING, SCORE_SCOPE, SPEC, SampleLms
from pcrit.classroom.course.course_folder import CourseFolder
from tests.classroom.samples import RIGHT, STUDENTS, answers, run, write_sheet
from tests.web.lti.campus import HOMEWORK
from tests.web.samples import boxes
from tests.web.teach.teaching import words


def answer(campus, user="5", changes=None, **typed):
    """In the homework's first problem."""
    paper = campus.launch(user, activity="quiz:hw", changes=changes).url.path
    reply = campus.browser.post(f"{paper}/problem/1/1", data=boxes(typed or {"a": RIGHT[0]}))
    assert reply.status_code == 200, words(reply)


def lms_page(campus):
    return words(campus.browser.get(f"{campus.teach()}/lms"))


def states(campus):
    return [grade.state for grade in campus.lti.queue.of_course(1)]


@pytest.fixture
def homework(campus):
    return campus.publish("hw", HOMEWORK)


def test_homework_is_sent_at_once_and_only_when_it_changes(campus, homework):
    campus.launch("6", activity="quiz:hw")
    answer(campus)
    campus.pass_time()
    [score] = campus.lms.scores.values()
    assert (score["userId"], score["scoreGiven"], score["scoreMaximum"]) == ("5", 1, 10)
    assert score["gradingProgress"] == "FullyGraded"
    answer(campus, b=RIGHT[1])
    campus.pass_time(0.1)
    assert (campus.grades(), states(campus)) == ({"5": 1}, ["waiting"])  # not twice in one second
    campus.pass_time()
    answer(campus, c="1 MPa")
    campus.pass_time()
    assert campus.grades() == {"5": 3}
    assert campus.lms.calls == ["/keys", "/token", *["/columns/1-quiz-hw/scores"] * 2]


def test_a_quiz_is_sent_on_release_and_again_after_a_regrade(campus):
    quiz = campus.publish("week-5")
    for user, typed in (("5", answers()), ("6", answers({"2a": "", "2b": "", "2c": ""})), ("7", {})):
        paper = campus.launch(user, activity="quiz:week-5").url.path
        if typed:
            campus.browser.post(paper, data=boxes(typed))
    served = campus.site.reloader_of(quiz).quiz
    campus.browser.post(f"/i/{served.key.secret}", data={"stage": "closed"})
    campus.pass_time()
    assert campus.grades() == {}
    assert "Sent once you release" in lms_page(campus)
    campus.browser.post(f"/i/{served.key.secret}", data={"stage": "released"})
    campus.pass_time()
    assert campus.grades() == {"5": 10, "6": 4}
    run("adjust", quiz, "--student", "lms-6", "--part", "2b", "--score", "2.5", "--reason", "Seen on paper")
    campus.pass_time()
    assert campus.grades() == {"5": 10, "6": 6.5}


def test_marks_from_paper_reach_a_student_who_never_launched(campus):
    quiz = campus.publish("week-5", students=STUDENTS)
    campus.folder().enrol(STUDENTS)
    run("grade", quiz, write_sheet(campus.home / "sheet.csv", {"012": answers()}), "--feedback", "none")
    campus.site.reloader_of(quiz).quiz.hand_ins.set_stage("released")
    campus.launch("2", "Instructor", "quiz:week-5")
    campus.pass_time()
    campus.lms.members = [{"user_id": "6", "roles": ["Learner"], "email": "zoe@example.edu"}]
    campus.browser.post(f"{campus.teach()}/lms/1/roster")
    campus.pass_time()
    assert campus.grades() == {"6": 10}


def test_an_lms_that_is_down_and_two_restarts_lose_nothing(campus, homework):
    answer(campus, "5"), answer(campus, "6")
    campus.restart()
    campus.lms.replies = {"/scores": (503, b"<html>Back soon</html>")}
    for _ in range(30):
        campus.pass_time(1)
    assert campus.lms.calls.count("/columns/1-quiz-hw/scores") == 4  # at 1, 3, 7 and 15 s, for both together
    assert "lms-6 Sample link 1-quiz-hw: 1 of 10 Waiting The LMS answered 503. Next try" in lms_page(campus)
    answer(campus, "6", b=RIGHT[1])
    campus.restart()
    campus.lms.replies = {}
    campus.pass_time(300)
    assert (campus.grades(), states(campus)) == ({"5": 1, "6": 3}, ["sent", "sent"])


def test_a_refused_grade_waits_for_the_instructor(campus, homework):
    answer(campus)
    campus.lms.replies = {"/scores": (422, {"errors": {"message": "<b>Not enrolled</b>"}})}
    campus.pass_time()
    campus.lms.replies = {}
    campus.pass_time(1000)
    assert campus.grades() == {}
    assert "Refused The LMS answered 422: '<b>Not enrolled</b>'." in lms_page(campus)
    assert "has refused 1 grade" in campus.launch("2", "Instructor", "quiz:hw").text
    assert "0 sent, 0 waiting, 1 refused" in run("lti", "queue", campus.tool.path).stdout
    campus.browser.post(f"{campus.teach()}/lms/1/grades")
    campus.pass_time()
    assert campus.grades() == {"5": 1}
    campus.lms.scores.clear()
    campus.browser.post(f"{campus.teach()}/lms/1/grades", data={"all": "yes"})
    campus.pass_time()
    assert campus.grades() == {"5": 1}


def test_troubles_that_pass(campus, homework):
    answer(campus)
    for replies in (
        {"/token": (400, {"error": "invalid_client"})},
        {"/token": (200, b"<html>Sign in</html>")},
        *[{"/scores": (503, None)}] * 6,
        {"/scores": (401, None)},
        {"/scores": (200, b"<html>Back soon</html>")},
        {"/scores": (409, None)},
        {"/scores": (500, None)},
    ):
        campus.lms.replies = replies
        campus.pass_time(300)
        assert states(campus) == ["waiting"]
    campus.lms.replies = {}
    campus.pass_time(300)
    assert (campus.grades(), campus.lms.calls.count("/token")) == ({"5": 1}, 4)


def test_one_that_does_not_pass_is_refused_in_the_end(campus, homework):
    answer(campus)
    campus.lms.replies = {"/scores": (404, None)}
    for _ in range(8):
        campus.pass_time(300)
    assert (states(campus), campus.lms.calls.count("/columns/1-quiz-hw/scores")) == (["refused"], 6)


def test_a_score_that_is_undone_is_taken_back(campus):
    quiz = campus.publish("week-5")
    campus.launch(activity="quiz:week-5")
    campus.site.reloader_of(quiz).quiz.hand_ins.set_stage("released")
    run("adjust", quiz, "--student", "lms-5", "--part", "2b", "--score", "4", "--reason", "Seen on paper")
    campus.pass_time()
    assert campus.grades() == {"5": 4}
    run("adjust", quiz, "--undo", "1")
    campus.pass_time()
    assert campus.grades() == {"5": None}


def test_no_grade_goes_to_an_address_that_is_not_registered(campus, homework):
    with SampleLms() as stranger:
        column = f"{stranger.address}/columns/1?type_id=7"
        answer(campus, changes={GRADING: {"scope": [SCORE_SCOPE], "lineitem": column}})
        campus.pass_time()
        assert "did not call it" in lms_page(campus)
        campus.lms.replies = {"/scores": (307, None, {"Location": column})}
        campus.launch(activity="quiz:hw")
        campus.pass_time()
        assert "does not follow" in lms_page(campus)
        assert stranger.calls == []


def test_a_removed_platform_is_not_called_and_gets_its_grades_when_it_is_back(campus, homework):
    answer(campus)
    platform = campus.lti.platforms.remove(1)
    campus.pass_time()
    assert campus.lms.calls == ["/keys"]
    other = CourseFolder(campus.home / "other").path
    assert "1 grade still to send" in run("lti", "tie", campus.tool.path, 1, other, status=1).output
    campus.lti.platforms.add(platform)
    campus.pass_time()
    assert campus.grades() == {"5": 1}


def test_a_link_with_no_column_gets_one_if_the_lms_lets_it(campus, homework):
    answer(campus, changes={GRADING: None})
    campus.pass_time()
    assert states(campus) == ["refused"]
    scopes = [SCORE_SCOPE, f"{SPEC}/lti-ags/scope/lineitem"]
    answer(campus, "6", changes={GRADING: {"scope": scopes, "lineitems": f"{campus.lms.address}/columns"}})
    campus.pass_time(), campus.pass_time()
    [column] = campus.lms.columns
    assert (column["resourceLinkId"], column["scoreMaximum"]) == ("1-quiz-hw", 10)
    assert campus.grades() == {"5": 1, "6": 1}


def test_a_score_that_changes_while_it_is_being_sent_is_sent_again(campus, homework):
    answer(campus)
    campus.lti.watcher.queue_changes()
    [on_its_way] = campus.lti.queue.due(campus.now)
    answer(campus, b=RIGHT[1])
    campus.lti.watcher.queue_changes()
    campus.lti.queue.settle(on_its_way, "sent", campus.now)
    campus.pass_time()
    assert campus.grades() == {"5": 3}
