import re
from pathlib import Path

import pytest

from pcrit.classroom import process_pool as workers
from pcrit.classroom.papers.class_set import add_students, generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.papers.student_paper import key_texts
from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.storage.key import issue_links, load_key
from pcrit.classroom.students.identity import Student
from pcrit.classroom.students.roster import numbered_roster
from tests.classroom.samples import PINNED, STUDENTS, contents, key_of, quiz_of, read_rows

DRAWN = 'problems = ["euler-load", "euler-load", "weak-axis"]'
ONLINE = f'base_url = "https://quiz.example.edu"\ndeadline = 2027-03-05T17:00:00Z\n{PINNED}'
HTML = PrintSettings(("html",))


def test_each_student_and_each_repeat_gets_other_numbers(tmp_path):
    key = key_of(tmp_path, DRAWN, numbered_roster(30).students)
    papers = [paper.problems(key.quiz) for paper in key.papers]
    assert len({key_texts(key.quiz, problems) for problems in papers}) == 30
    assert all(first.given != second.given for first, second, _ in papers)


def test_a_students_numbers_do_not_depend_on_the_class(tmp_path):
    quiz = quiz_of(tmp_path, DRAWN)
    whole = generate(quiz, STUDENTS, tmp_path / "whole", PrintSettings(()))
    alone = generate(quiz, STUDENTS[2:], tmp_path / "alone", PrintSettings(()))
    assert whole.papers[2] == alone.papers[0]


def test_versions_go_round_and_a_late_student_gets_the_least_used(tmp_path):
    key_of(tmp_path, f"versions = 3\n{DRAWN}", numbered_roster(5).students)
    add_students(tmp_path / "quiz", [Student("late")])
    papers = load_key(tmp_path / "quiz").papers
    assert [paper.version for paper in papers] == list("ABCABC")
    assert [paper.variants for paper in papers[:3]] == [paper.variants for paper in papers[3:]]
    assert len({paper.variants for paper in papers}) == 3


def test_adding_a_student_gives_the_folder_that_a_full_roster_would(tmp_path):
    quiz = quiz_of(tmp_path, DRAWN)
    generate(quiz, STUDENTS, tmp_path / "whole", HTML)
    generate(quiz, STUDENTS[:2], tmp_path / "late", HTML)
    add_students(tmp_path / "late", STUDENTS)
    assert contents(tmp_path / "late") == contents(tmp_path / "whole")


@pytest.mark.parametrize("fresh_processes", [False, True])
def test_the_files_do_not_depend_on_the_workers(tmp_path, monkeypatch, fresh_processes):
    if fresh_processes:  # as on Windows and macOS
        monkeypatch.setattr(workers, "_start_method", lambda: "spawn")
    quiz, students = quiz_of(tmp_path, DRAWN), numbered_roster(7).students
    for count in (1, 3):
        generate(quiz, students, tmp_path / str(count), PrintSettings(("html",), workers=ProcessPool(count)))
    assert contents(tmp_path / "1") == contents(tmp_path / "3")


def interrupt(task, done, total):
    if done == 2:
        raise KeyboardInterrupt


@pytest.mark.parametrize("replacing", [False, True])
def test_an_interrupted_run_changes_nothing(tmp_path, replacing):
    if replacing:
        key_of(tmp_path, formats=("html",))
    quiz = quiz_of(tmp_path, DRAWN)
    before = contents(tmp_path), sorted(tmp_path.rglob("*"))
    with pytest.raises(KeyboardInterrupt):
        generate(
            quiz,
            STUDENTS,
            tmp_path / "quiz",
            PrintSettings(("html",), workers=ProcessPool(1, interrupt)),
            True,
        )
    assert (contents(tmp_path), sorted(tmp_path.rglob("*"))) == before


@pytest.mark.parametrize("failing_move", [1, 4, 12, 18])
def test_a_failure_while_replacing_puts_the_old_quiz_back(tmp_path, monkeypatch, failing_move):
    key_of(tmp_path, formats=("html",))
    quiz, before = quiz_of(tmp_path, DRAWN), contents(tmp_path / "quiz")
    rename, moves = Path.rename, iter(range(1, 100))

    def failing(path, target):
        if next(moves) == failing_move:
            raise PermissionError
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", failing)
    with pytest.raises(PermissionError):
        generate(quiz, STUDENTS, tmp_path / "quiz", HTML, force=True)
    assert contents(tmp_path / "quiz") == before


def test_a_secret_seed_stands_in_the_key_alone(tmp_path):
    key = key_of(tmp_path, DRAWN, formats=("html",), seed=None)
    seeds = [key.quiz.seed, *(problem.seed for paper in key.papers for problem in paper.problems(key.quiz))]
    secrets = [key.secret, *map(str, seeds)]
    holders = [
        name for name, data in contents(tmp_path / "quiz").items() if any(s.encode() in data for s in secrets)
    ]
    assert holders == ["key.json"]
    assert all(paper.token for paper in key.papers)


def test_a_paper_carries_its_own_link_which_a_known_seed_does_not_give_away(tmp_path):
    key = key_of(tmp_path, ONLINE, formats=("html",))
    links = [row[3] for row in read_rows(tmp_path / "quiz/links.csv")[1:]]
    for paper, link in zip(key.papers, links, strict=True):
        page = (tmp_path / f"quiz/papers/{paper.file}.html").read_text(encoding="utf-8")
        assert re.fullmatch(r"https://quiz\.example\.edu/q/[\w-]{22}", link)
        assert [each for each in links if each in page] == [link]
        assert "QR code" in page
        assert "Due Friday 5 March 2027, 17:00 (UTC)" in page
    twin = generate(key.quiz, STUDENTS, tmp_path / "twin", PrintSettings(()))
    assert not {key.secret, *(p.token for p in key.papers)} & {twin.secret, *(p.token for p in twin.papers)}


def test_links_outlive_making_the_same_quiz_again(tmp_path):
    key = key_of(tmp_path, ONLINE)
    again = generate(key.quiz, STUDENTS, tmp_path / "quiz", PrintSettings(()), force=True)
    assert (again.papers, again.secret) == (key.papers, key.secret)


def test_another_quiz_takes_the_old_links_away(tmp_path):
    key_of(tmp_path, ONLINE)
    (tmp_path / "quiz/instructor-link.txt").touch()
    generate(quiz_of(tmp_path, seed=2), STUDENTS, tmp_path / "quiz", PrintSettings(()), force=True)
    assert list(contents(tmp_path / "quiz")) == [
        "answer-key.csv",
        "answer-sheet.csv",
        "answers.csv",
        "key.json",
    ]


def test_links_are_issued_once(tmp_path):
    assert not key_of(tmp_path).secret
    first, second = (issue_links(tmp_path / "quiz", "http://localhost:8000") for _ in range(2))
    assert len({first.secret, *(paper.token for paper in first.papers)} - {""}) == 4
    assert (first.papers, first.secret) == (second.papers, second.secret)
