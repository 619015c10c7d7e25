import re
import shutil

import jwt
import pytest

from benchmarks.sample_lms import CLAIM, CLIENT, DEPLOYMENT, ROLE, SPEC, SampleLms
from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.storage.key import load_key
from pcrit.classroom.students.identity import Student
from pcrit.lms.lti.platforms import Platform
from tests.classroom.samples import STUDENTS, run
from tests.web.lti.campus import HOMEWORK, campus_in, field, make_quiz
from tests.web.lti.test_refused_launches import SETTINGS, picking
from tests.web.teach.teaching import words


def prefix_of(reply):
    return re.match(r".*/l/[^/]+", reply.url.path)[0]


def test_a_first_launch_makes_a_paper_with_no_name_and_no_cookie(campus):
    quiz = campus.publish("week 5")
    first, again, other = (campus.launch(user, activity="quiz:week%205") for user in ("5", "5", "6"))
    assert (first.status_code, "Struts" in first.text) == (200, True)
    assert first.url == again.url != other.url
    assert [paper.student for paper in load_key(quiz).papers] == [Student("lms-5"), Student("lms-6")]
    assert campus.folder().secret not in first.text


def test_a_student_cannot_open_what_is_not_online(campus):
    campus.teach()
    quiz = make_quiz(campus.folder().path, "exam")
    for name in ("exam", "..%2Fexam", "missing"):
        reply = campus.launch(activity=f"quiz:{name}")
        assert (reply.status_code, "is not open" in reply.text) == (404, True)
    assert load_key(quiz).papers == ()
    assert "which is not online" in words(campus.launch("2", "Instructor", "quiz:exam"))


def test_an_instructor_opens_that_course_and_no_other(campus):
    campus.publish("week-5")
    first, second = campus.teach("1"), campus.teach("2")
    assert [first, second] == [f"/t/{campus.folder(number).secret}" for number in (1, 2)]
    assert first != second
    assert campus.launch("2", "Instructor", "quiz:week-5").url.path == f"{first}/quizzes/week-5/online"
    assert campus.launch("5", activity="quiz:week-5", course="2").status_code == 404
    for path in ("/lms/1/grades", "/lms/1/roster", "/lms/1/links/1"):
        assert campus.browser.post(second + path).status_code == 404
    assert campus.browser.post(f"{second}/lms/2/links/1", data={"pick": "practice:"}).status_code == 400
    assert "Sample course 1" not in campus.browser.get(f"{second}/lms").text
    elsewhere = "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"
    assert (
        "/practice/"
        in campus.launch("2", changes={f"{CLAIM}/roles": [elsewhere, f"{ROLE}#Learner"]}).url.path
    )


def test_practice_keeps_to_its_chapter_and_follows_the_student(campus):
    torsion = campus.launch(activity="practice:torsion")
    assert not torsion.headers.get("set-cookie")
    form = {"csrf": field(torsion, "csrf"), "do": "solution"}
    assert campus.browser.post(torsion.url.path, data=form).status_code == 200
    campus.restart()
    columns = campus.launch(activity="practice:columns", course="2")
    assert prefix_of(columns) == prefix_of(torsion) != prefix_of(campus.launch("6"))
    store = campus.site.course.store
    history = store.history(store.learner(prefix_of(torsion).removeprefix("/l/")))
    assert [store.problem(each).template.chapter.name for each in history] == ["torsion", "columns"]
    assert len(campus.browser.get(f"{prefix_of(columns)}/progress.json").json()["problems"]) == 1
    assert campus.browser.get(f"/l/{'x' * 42}/progress").status_code == 404


def test_the_same_ids_at_another_lms_are_other_people(campus):
    own = prefix_of(campus.launch()), campus.teach()
    with SampleLms() as campus.lms:
        campus.lti.platforms.add(Platform(**campus.lms.settings, deployments=(DEPLOYMENT,)))
        assert not {prefix_of(campus.launch()), campus.teach()} & set(own)


def test_only_registered_platforms_may_frame_it(campus):
    def framed_by(reply):
        return reply.headers["content-security-policy"].rpartition("frame-ancestors ")[2]

    assert framed_by(campus.launch()) == campus.lms.address
    assert framed_by(campus.launch("2", "Instructor")) == f"'self' {campus.lms.address}"
    campus.lti.platforms.remove(1)
    campus.lti.refresh_origins()
    assert framed_by(campus.browser.get("/docs")) == "'none'"


def test_it_works_under_a_path(tmp_path):
    with campus_in(tmp_path, "http://localhost/mechanics") as campus:
        reply = campus.launch(activity="practice:axial")
        assert re.fullmatch(r"/mechanics/l/\w+/practice/1", reply.url.path)
        assert f'href="{prefix_of(reply)}/skills"' in reply.text


@pytest.mark.parametrize(
    ("code", "title", "column"),
    [("quiz:week%3B5", "Struts", 10), ("practice:torsion", "Practice: Torsion", None)],
)
def test_deep_linking(campus, code, title, column):
    campus.teach()
    make_quiz(campus.folder().path, "week;5", HOMEWORK)
    asked = picking(f"{campus.lms.address}/picked?a=1&b=2")
    asked[SETTINGS]["data"] = "as it was sent"
    picker = campus.launch("2", "Instructor", changes=asked)
    assert f'value="{code}"' in picker.text
    form = {"ticket": field(picker, "ticket"), "pick": code}
    assert (
        campus.browser.post("/lti/pick", data=form | {"ticket": "W10=." + form["ticket"][-32:]}).status_code
        == 403
    )
    reply = campus.browser.post("/lti/pick", data=form)
    assert f'action="{campus.lms.address}/picked?a=1&amp;b=2"' in reply.text
    key = jwt.PyJWK(campus.browser.get("/lti/keys").json()["keys"][0])
    sent = jwt.decode(field(reply, "JWT"), key, ["RS256"], audience=campus.lms.address, issuer=CLIENT)
    [item] = sent[f"{SPEC}/lti-dl/claim/content_items"]
    assert (sent[f"{SPEC}/lti-dl/claim/data"], sent[f"{CLAIM}/deployment_id"]) == (
        "as it was sent",
        DEPLOYMENT,
    )
    assert (item["title"], item.get("lineItem", {}).get("scoreMaximum")) == (title, column)
    assert campus.launch(changes={f"{CLAIM}/custom": item["custom"]}).status_code == 200


def test_a_link_made_by_hand_is_pointed_on_the_lms_page(campus):
    home = campus.teach()
    make_quiz(campus.folder().path, "week-5")
    assert "/practice/" in campus.launch().url.path
    campus.browser.post(f"{home}/lms/1/links/1", data={"pick": "quiz:week-5"})
    assert "/q/" in campus.launch().url.path


def test_a_tied_course_knows_its_students_by_number_or_address_and_never_by_name(campus):
    own = CourseFolder(campus.home / "my-course")
    own.enrol(STUDENTS)
    make_quiz(own.path, "week-5", students=STUDENTS)
    campus.teach()
    run("lti", "tie", campus.tool.path, 1, own.path)
    home = campus.teach()
    assert home == f"/t/{own.secret}"
    campus.browser.post(f"{home}/lms/1/links/1", data={"pick": "quiz:week-5"})
    people = {
        "5": {f"{CLAIM}/lis": {"person_sourcedid": "007"}},
        "6": {"email": "ZOE@example.edu"},
        "7": {"name": "Cy O'Neil"},
        "8": {"email": "zoe@example.edu", f"{CLAIM}/lis": {"person_sourcedid": "007"}},
    }
    tokens = [
        campus.launch(user, changes=claims).url.path.rpartition("/")[2] for user, claims in people.items()
    ]
    owners = {paper.token: paper.student.id for paper in load_key(own.path / "week-5").papers}
    assert [owners[token] for token in tokens[:3]] == ["007", "012", "lms-7"]
    assert len(set(tokens)) == 4


def test_a_copy_of_a_folder_does_not_open_the_original(campus):
    campus.teach("1"), campus.teach("2")
    shutil.copytree(campus.folder(1).path, campus.home / "copy")
    run("lti", "tie", campus.tool.path, 2, campus.home / "copy")
    reply = campus.launch("2", "Instructor", course="2")
    assert (reply.status_code, "is a copy" in reply.text) == (400, True)


def test_the_roster_is_fetched_page_by_page(campus):
    home = campus.teach()
    campus.folder().enrol([Student("gone", "Sample Leaver")])
    campus.lms.members = [
        {"user_id": "2", "roles": ["Instructor"], "name": "Sample Teacher"},
        {"user_id": "5", "roles": ["Learner"], "name": "<b>Sample</b>", "lis_person_sourcedid": "007"},
        {
            "user_id": 6,
            "roles": [f"{ROLE}#Learner"],
            "given_name": "Sample",
            "family_name": "Two",
            "email": "b@example.edu",
        },
        {"user_id": "7", "roles": ["Learner"], "status": "Inactive"},
        {"user_id": "8", "roles": ["Learner"], "status": "Active", "name": None},
    ]
    for new in (3, 0):
        told = words(campus.browser.post(f"{home}/lms/1/roster"))
        assert f"lists 3 students ({new} new)" in told
    assert "not in the LMS's list: Sample Leaver (gone)" in told
    assert campus.folder().record.students[1:] == (
        Student("007", "<b>Sample</b>"),
        Student("b@example.edu", "Sample Two", "b@example.edu"),
        Student("lms-8"),
    )


def test_a_roster_that_goes_wrong_changes_nothing(campus):
    home = campus.teach()
    page = {"members": [{"user_id": "5", "roles": ["Learner"]}]}
    with SampleLms() as stranger:
        for reply, told in (
            ((200, page, {"Link": f'<{stranger.address}/members>; rel="next"'}), "did not call it"),
            ((302, None, {"Location": f"{stranger.address}/members"}), "does not follow"),
            ((200, b"<html>"), "not what LTI prescribes"),
            ((200, {"members": [5]}), "not what LTI prescribes"),
            ((403, {"error": "not today"}), "answered 403: 'not today'"),
        ):
            campus.lms.replies = {"/members": reply}
            assert told in words(campus.browser.post(f"{home}/lms/1/roster"))
        assert (stranger.calls, campus.folder().record.students) == ([], ())


def test_with_no_practice_as_under_pcrit_teach(campus):
    campus.publish("week-5")
    campus.restart(has_practice=False)
    assert campus.launch(activity="quiz:week-5").url.path.startswith("/q/")
    assert campus.launch(activity="practice:torsion").status_code == 404
    picker = campus.launch("2", "Instructor", changes=picking(campus.lms.address)).text
    assert re.findall('name="pick" value="([^"]*)"', picker) == ["quiz:week-5"]
