import io
import json
import re
import zipfile
from dataclasses import replace

import pytest
from pypdf import PdfReader

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.storage.key import load_key
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError
from tests.classroom.samples import PINNED, RIGHT, STUDENTS, run, write
from tests.web.samples import student_path
from tests.web.teach.teaching import Instructor, words
from tests.web.teach.weeks import QUIZ, mark, scores, set_quiz, snapshot, table


def test_every_page_needs_the_secret(instructor):
    set_quiz(instructor)
    app, asked = instructor.client.app, 0
    for method, path in routes_of(app):
        for secret in ("x" * 22, instructor.site.quizzes[0].key.secret):
            address = re.sub(r"{\w+}", "1", path.replace("{secret}", secret).replace("{name}", "struts"))
            if path.startswith("/t/") or not path.startswith(("/static", "/i/")):
                assert instructor.client.request(method, address).status_code == 404, path
                asked += 1
    assert asked > 150


def routes_of(app):
    waiting = [("", route) for route in app.routes]
    while waiting:
        prefix, route = waiting.pop()
        if inner := getattr(route, "original_router", None):
            waiting += ((prefix + route.include_context.prefix, each) for each in inner.routes)
        else:
            yield from ((method, prefix + route.path) for method in route.methods)


def test_one_course_has_no_way_into_another(instructor, tmp_path):
    set_quiz(instructor)
    (job,) = instructor.site.jobs._jobs
    other = CourseFolder(tmp_path / "other")
    instructor.site.teach(other)
    (other.path / "linked").symlink_to(instructor.folder / "struts")
    for path in (QUIZ, "/quizzes/linked", "/quizzes/..%2Fcourse%2Fstruts", "/quizzes/..~course~struts"):
        assert instructor.client.get(f"/t/{other.secret}{path}/files/answer-key.csv").status_code == 404
    assert instructor.client.get(f"/t/{other.secret}/jobs/{job}").status_code == 404


@pytest.mark.parametrize("file", ["key.json", "..%2Fcourse.json", "%2Fetc%2Fpasswd", "hand-ins.sqlite"])
def test_only_the_listed_files_are_downloaded(instructor, file):
    set_quiz(instructor)
    assert instructor.get(f"{QUIZ}/files/{file}").status_code == 404


def test_a_link_out_of_the_folder_is_not_followed(instructor, tmp_path):
    set_quiz(instructor)
    (instructor.folder / "struts/papers.pdf").symlink_to(write(tmp_path / "private", "not yours"))
    reply = instructor.get(f"{QUIZ}/files/papers.pdf")
    assert (reply.status_code, "not yours" in reply.text) == (400, False)


def test_papers_are_those_that_the_command_makes(instructor, tmp_path):
    instructor.course.enrol(replace(each, section=s) for each, s in zip(STUDENTS, "ABA", strict=True))
    file = write(instructor.folder / "struts.toml", 'seed = 5\nproblems = ["euler-load"]')
    page = instructor.post(f"{QUIZ}/make", **{"who": "roster", "by_section": "yes", "section:A": "on"})
    assert "Made 2 papers" in words(page)
    assert "1 student with no paper" in words(page)
    instructor.post(f"{QUIZ}/add", **{"student:012": "on"})
    (tmp_path / "roster.csv").write_bytes(instructor.get("/roster.csv").content)
    run("generate", file, "--roster", tmp_path / "roster.csv", "--format", "none", "-o", tmp_path / "typed")
    ours, theirs = (load_key(each).by_student for each in (instructor.folder / "struts", tmp_path / "typed"))
    assert {who: each.variants for who, each in ours.items()} == {
        who: each.variants for who, each in theirs.items()
    }
    papers = zipfile.ZipFile(io.BytesIO(instructor.get(f"{QUIZ}/files/papers.zip").content))
    assert papers.namelist() == ["007.pdf", "012.pdf", "345.pdf"]
    for reply in (
        instructor.get(f"{QUIZ}/files/papers.pdf"),
        instructor.get(f"{QUIZ}/reprint?student=007&large=on"),
    ):
        assert "Ann Lee" in PdfReader(io.BytesIO(reply.content)).pages[0].extract_text()


def test_the_pages_take_over_a_quiz_that_the_commands_made(instructor, tmp_path):
    file, folder = write(instructor.folder / "struts.toml", PINNED), instructor.folder / "output/struts"
    run("generate", file, "--copies", 2, "--format", "none", "-o", folder)
    run("grade", folder, folder / "answer-key.csv")
    write(instructor.folder / "pyproject.toml", "[project]")
    (instructor.folder / "code").mkdir()
    write(instructor.folder / "code/Cargo.toml", "[package]")
    write(instructor.folder / "code/key.json", '{"type": "service_account"}')
    write(instructor.folder / "broken.toml", "title = ")
    assert [quiz.name for quiz in instructor.course.quizzes()] == ["broken", "struts"]
    page = words(instructor.get())
    assert "Marked 2 of 2 marked · mean 10 of 10" in page
    assert "Not finished broken.toml" in page
    assert str(tmp_path) not in page


def test_a_damaged_key_spoils_only_its_own_quiz(instructor):
    set_quiz(instructor)
    write(instructor.folder / "struts/key.json", "{")
    assert "Cannot be read struts/key.json is damaged" in words(instructor.get())
    assert "is damaged" in words(instructor.get(f"{QUIZ}/make"))


def test_hand_in_stays_open_after_a_restart_until_it_is_taken_offline(instructor, tmp_path):
    set_quiz(instructor)
    link = table(instructor.get(f"{QUIZ}/files/links.csv"))[0]["link"]
    restarted = Instructor(tmp_path)
    assert (restarted.home, "Ann Lee" in restarted.client.get(link).text) == (instructor.home, True)
    restarted.post(f"{QUIZ}/serve", do="stop")
    assert restarted.client.get(link).status_code == 404
    assert Instructor(tmp_path).client.get(link).status_code == 404


@pytest.mark.parametrize("action", ["make", "discard"])
def test_nothing_with_marks_in_it_goes_without_asking(instructor, action):
    set_quiz(instructor)
    mark(instructor, ["007", *RIGHT])
    link, before = student_path(instructor.site), snapshot(instructor.folder)
    assert "1 student has marks for it" in words(
        instructor.post(f"{QUIZ}/{action}", who="roster", how="online")
    )
    assert snapshot(instructor.folder) == before
    instructor.post(f"{QUIZ}/{action}", who="roster", how="online", confirmed="yes")
    assert instructor.client.get(link).status_code == 404
    assert (instructor.folder / "struts/replaced-1/results/gradebook.csv").exists() == (action == "make")
    assert (instructor.folder / "struts").exists() == (action == "make")
    assert (instructor.folder / "struts.toml").exists()


def test_papers_need_a_class_and_a_quiz_that_stays_in_the_folder(instructor):
    write(instructor.folder / "struts.toml", PINNED)
    assert "no roster yet" in words(instructor.post(f"{QUIZ}/make", who="roster"))
    page = set_quiz(instructor, 'problems = ["../x.toml"]', students=[Student("1")])
    assert "outside the course's folder" in words(page)
    assert not (instructor.folder / "struts").exists()


def test_a_bank_is_made_and_its_report_marked(instructor):
    write(instructor.folder / "struts.toml", PINNED)
    assert "Maximum grade to 10" in words(instructor.post(f"{QUIZ}/bank", target="moodle", variants="1"))
    bank = instructor.get(f"{QUIZ}/bank/moodle").text
    assert "Replace struts-moodle.xml?" in words(
        instructor.post(f"{QUIZ}/bank", target="moodle", variants="1")
    )
    assert 'role="alert"' in instructor.upload(f"{QUIZ}/bank/upload", {"r.csv": b"a,b\n1,2"}).text
    codes = dict.fromkeys(re.findall(r"Variant (\w{4}-\w{4})", bank))
    row = {"First name": "Ann", "Last name": "Lee", "Email address": "ann@example.edu", "State": "Finished"}
    for number, code in enumerate(codes, 1):
        answers = (text.split()[0] for text in RIGHT[3 * number - 3 : 3 * number])
        row[f"Question {number}"] = f"Variant {code}"
        row[f"Response {number}"] = "; ".join(f"part {n}: {text}" for n, text in enumerate(answers, 1))
    page = instructor.upload(f"{QUIZ}/bank/upload", {"report.json": json.dumps([row]).encode()})
    assert "Marked 1 of 1 student" in words(page)
    assert scores(instructor, "/quizzes/struts-moodle-graded") == {"ann@example.edu": "10"}


def test_a_course_file_of_version_1_opens(tmp_path):
    text = """{"format": "pcrit-course", "version": 1, "title": "Sample", "secret": "0123456789abcdefghijkl",
    "online": ["week-1"], "accommodations": [{"student": "7", "extra_minutes": 30, "large_type": true}],
    "students": [{"id": "7", "name": "Ann Lee", "section": "A"}]}"""
    write(tmp_path / "course.json", text)
    record = CourseFolder(tmp_path).record
    assert (record.students, record.online) == ((Student("7", "Ann Lee", section="A"),), ("week-1",))
    assert (record.accommodations["7"].extra_minutes, record.accommodations["7"].large_type) == (30, True)
    write(tmp_path / "course.json", text.replace('"version": 1', '"version": 2'))
    with pytest.raises(PcritError, match="Upgrade pcrit"):
        CourseFolder(tmp_path)
