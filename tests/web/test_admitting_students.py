"""Students who join a quiz while it is served, and whose score has changed."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from pcrit.classroom.papers.class_set import add_students
from pcrit.classroom.storage.key import load_key
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError
from pcrit.web.served_quiz import QuizReloader
from tests.classroom.samples import PINNED, key_of, run, scores
from tests.web.homework_samples import RIGHT, StudentAtWork, homework_site
from tests.web.samples import LOCAL, Visitor, boxes, instructor_path, quiz_site, site_in

DRAWN = 'problems = ["euler-load"]'


def served_empty(folder, text=DRAWN):
    key_of(folder, text, students=())
    return QuizReloader(folder / "quiz", LOCAL)


def test_a_quiz_with_no_roster_takes_students_and_leaves_its_key_alone(tmp_path):
    reloader = served_empty(tmp_path, PINNED)
    site, served = site_in(tmp_path, reloaders=[reloader]), reloader.quiz
    visitor = Visitor(site)
    assert visitor.get(instructor_path(site)).status_code == 200
    assert visitor.get(f"{instructor_path(site)}/report").status_code == 200
    run("adjust", served.folder, "--tolerance", "3%")
    before = (served.folder / "key.json").read_bytes()
    paper = served.admit(Student("lms/7"))
    assert visitor.post(f"/q/{paper.token}", data=boxes({"1a": RIGHT["a"]})).status_code == 200
    assert ((served.folder / "key.json").read_bytes(), reloader.quiz) == (before, served)
    assert scores(served.folder) == {"lms/7": 1}
    assert (served.folder / "admitted.jsonl").stat().st_mode & 0o077 == 0


def test_two_servers_at_once_give_a_student_one_paper(tmp_path):
    servers = [served_empty(tmp_path).quiz, QuizReloader(tmp_path / "quiz", LOCAL).quiz]
    with ThreadPoolExecutor(8) as threads:
        papers = list(threads.map(lambda n: servers[n % 2].admit(Student("aA"[n // 8])), range(16)))
    stored = load_key(tmp_path / "quiz").papers
    assert (set(papers), len({paper.file.lower() for paper in stored})) == (set(stored), 2)
    assert all(each.paper(paper.token) == paper for each in servers for paper in stored)


def test_the_paper_is_the_one_that_a_roster_would_have_given(tmp_path):
    paper = served_empty(tmp_path).quiz.admit(Student("007"))
    assert paper.variants == key_of(tmp_path / "quiz", DRAWN).by_student["007"].variants


def test_versions_go_round(tmp_path):
    served = served_empty(tmp_path, f"versions = 2\n{DRAWN}").quiz
    papers = [served.admit(Student(str(number))) for number in range(5)]
    assert ("".join(p.version for p in papers), len({p.variants for p in papers})) == ("ABABA", 2)


def test_links_outlive_a_crash_and_a_new_key_but_not_a_new_quiz(tmp_path):
    reloader, folder = served_empty(tmp_path), tmp_path / "quiz"
    first = reloader.quiz.admit(Student("1"))
    with (folder / "admitted.jsonl").open("ab") as file:
        file.write(b'\n{"format":"pcrit-admitted","version":1,"paper":{"id":"Zo\xc3')
    second = reloader.quiz.admit(Student("2"))
    add_students(folder, [Student("3")])
    assert (reloader.quiz.key.papers[:2], len(reloader.quiz.key.papers)) == ((first, second), 3)
    run("generate", tmp_path / "quiz.toml", "-o", folder, "--force", "--format", "none")
    assert (reloader.quiz.paper(first.token), (folder / "replaced-1/admitted.jsonl").exists()) == (None, True)


def test_a_line_from_a_later_release_is_refused(tmp_path):
    served_empty(tmp_path)
    (tmp_path / "quiz/admitted.jsonl").write_text('{"format":"pcrit-admitted","version":2}\n')
    with pytest.raises(PcritError, match="Upgrade pcrit"):
        load_key(tmp_path / "quiz")


def test_whose_score_changed_is_known_after_a_restart(tmp_path):
    ann, everyone = StudentAtWork(homework_site(tmp_path)), {"007", "012", "345"}
    folder, cursor = ann.served.folder, ""

    def news():
        nonlocal cursor
        cursor, students = QuizReloader(folder, LOCAL).quiz.changed_since(cursor)
        return students

    assert (news(), news()) == (everyone, set())
    ann.answer(RIGHT)
    assert (news(), news()) == ({"007"}, set())
    ann.served.hand_ins.extend("012", True)
    assert news() == {"012"}
    for command in (("adjust", folder, "--drop", "2"), ("grade", folder, "--feedback", "none")):
        run(*command)
        assert (news(), news()) == (everyone, set())
    score = ann.served.scores(["007", "nobody"])["007"]
    assert (score.earned, score.points, score.is_shown, score.at) == (4, 4, True, ann.site.course.clock())


def test_a_quizs_score_is_not_for_the_student_until_it_is_released(tmp_path):
    site = quiz_site(tmp_path)
    served = site.reloaders[0].quiz
    cursor, _ = served.changed_since("")
    Visitor(site).post(f"/q/{served.key.by_student['012'].token}", data=boxes({"1b": RIGHT["b"]}))
    assert served.changed_since(cursor)[1] == {"012"}
    for stage in ("scheduled", "released"):
        served.hand_ins.set_stage(stage)
        score = served.scores(["012"])["012"]
        assert (score.earned, score.is_shown) == (2, stage == "released")


def test_the_live_report_reads_only_working_that_has_changed(tmp_path, monkeypatch):
    from pcrit.grading.student_working import working_reader

    read, reader = [], working_reader.check_working
    monkeypatch.setattr(working_reader, "check_working", lambda *a, **k: read.append(a[1]) or reader(*a, **k))
    visitor = Visitor(site := quiz_site(tmp_path))
    for student, text in (("007", "A = 1"), ("012", "A = 2"), ("007", "A = 3")):
        site.reloaders[0].quiz.hand_ins.save(student, {"1 working": text}, site.course.clock())
        assert visitor.get(f"{instructor_path(site)}/report").status_code == 200
    assert read == ["A = 1", "A = 2", "A = 3"]
