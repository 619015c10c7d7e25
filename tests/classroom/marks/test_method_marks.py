"""Working in a graded class. The expected scores are worked by hand from the sample quiz's points."""

import json

import pytest

from pcrit import check_working
from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.sheets.submission import Intake, Submission
from pcrit.classroom.storage.key import load_key
from tests.classroom.samples import (
    LABELS,
    PINNED_PROBLEMS,
    SLIPPED_WORKING,
    WORKING,
    answers,
    graded,
    key_of,
    read_rows,
    run,
    scores,
    write_rows,
)
from tests.documents.reading import ink_outside_margins, pdf_text

BLANK = {"1a": "", "1b": "", "1c": ""}


def quiz_with(marking="", top=""):
    return f'{top}\n[marking]\nmethod_credit = "50%"\n{marking}\n{PINNED_PROBLEMS}'


def sheet_of(home, *rows, name="sheet.csv"):
    header = ["student", "Timestamp", *LABELS, "1 working"]
    return write_rows(home / name, [header, *([row.get(each, "") for each in header] for row in rows)])


def row(changes, working=WORKING, **more):
    return {"student": "007", **answers(changes), "1 working": working, **more}


def first_problem(key, given):
    result = mark_class(key, Intake((Submission("007", given),))).students[0]
    return [mark.score for mark in result.marks[:3]], list(result.methods)


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return key_of(tmp_path_factory.mktemp("method"), quiz_with())


@pytest.mark.parametrize(
    ("changes", "working", "expected"),
    [
        (BLANK, WORKING, ([0.5, 1, 0.5], ["1a", "1b", "1c"])),
        (BLANK, WORKING.splitlines()[0], None),
        ({"1b": "6..2"}, WORKING, ([1, 1, 1], ["1b"])),
        ({}, WORKING, ([1, 2, 1], [])),
        ({}, "I = 2 + 2 = 5 mm^4", ([1, 2, 1], [])),
        (BLANK, "d = 40 mm\nL = 2 m\nE = 200 GPa\nsigma_y = 250 MPa", ([0, 0, 0], [])),
        (BLANK, "I = 125664 mm^4\nP_cr = 62.01 kN", ([0, 0, 0], [])),
    ],
)
def test_a_part_earns_by_the_steps_that_are_shown(key, changes, working, expected):
    marks, methods = first_problem(key, row(changes, working))
    if expected:
        assert (marks, methods) == expected
    else:  # I is all of (a), and some of (b)
        assert (marks[0], 0 < marks[1] < 1) == (0.5, True)


@pytest.mark.parametrize(("credit", "score"), [("25%", 1), ("75%", 1.5)])
def test_method_and_a_recognised_mistake_do_not_add_up(tmp_path, credit, score):
    key = key_of(tmp_path, quiz_with(f'mistake_credit = "{credit}"'))
    assert first_problem(key, row({"1b": "124.0 kN"}))[0][1] == score


def test_copying_the_steps_that_a_question_prints_earns_nothing(tmp_path):
    text = '[marking]\nmethod_credit = 1\n[[problem]]\ntemplate = "find-error-scaffold-tube"\n'
    key = key_of(tmp_path, text)
    (problem,) = key.papers[0].problems(key.quiz)
    shown = run("show", "find-error-scaffold-tube", "--seed", problem.seed).stdout
    assert any(check_working(problem, shown).method.values())
    assert not any(first_problem(key, {"1 working": shown})[0])


def test_it_is_off_by_default_and_a_regrade_turns_it_on(tmp_path):
    key_of(tmp_path)
    folder, sheet = tmp_path / "quiz", sheet_of(tmp_path, row(BLANK))
    assert "1 showed working. It earns nothing" in run("grade", folder, sheet).stdout
    assert read_rows(folder / "results/gradebook.csv")[0][-1] == "2c"
    sheet.unlink()
    assert "up to 50% of" in run("adjust", folder, "--method-credit", "50%").stdout
    assert "6 / 10 -> 8 / 10" in run("grade", folder).stdout
    header, ann, absent, _ = read_rows(folder / "results/gradebook.csv")
    assert (header[-1], ann[-1], absent[-1]) == ("of which for method", "2", "")
    assert "1b 1 of 2 for method" in read_rows(folder / "results/moodle.csv")[1][2]
    run("adjust", folder, "--method-credit", "0")
    assert scores(folder)["007"] == 6
    assert "share from 0 to 1" in run("adjust", folder, "--method-credit", "50", status=2).output


def test_an_older_pcrit_is_stopped_only_where_it_would_mark_wrongly(tmp_path):
    def version(name):
        return json.loads((tmp_path / "quiz" / name).read_bytes())["version"]

    key_of(tmp_path, quiz_with())
    run("grade", tmp_path / "quiz", sheet_of(tmp_path, row({})), "--feedback", "none")
    run("adjust", tmp_path / "quiz", "--method-credit", "1/3")
    assert list(map(version, ("key.json", "adjustments.json", "kept/answers.json"))) == [3, 3, 2]
    assert load_key(tmp_path / "quiz").quiz.method_credit == 0.5


def test_the_instructors_own_marks_come_first(tmp_path):
    key_of(tmp_path, quiz_with())
    folder = tmp_path / "quiz"
    parts = graded(folder, sheet_of(tmp_path, row(BLANK)))["students"][0]["parts"]
    assert (parts["1b"]["verdict"], parts["1b"]["method"]) == ("blank", {"share": 1, "gain": 1})
    run("adjust", folder, "--student", "007", "--part", "1a", "--score", "0", "--reason", "Copied")
    run("adjust", folder, "--credit", "1b")
    run("adjust", folder, "--drop", "1c")
    parts = graded(folder)["students"][0]["parts"]
    assert [(parts[label]["score"], "method" in parts[label]) for label in BLANK] == [
        (0, False),
        (2, False),
        (0, False),
    ]


@pytest.mark.parametrize(("rule", "score"), [("refuse", 6), ("1 point", 7), ("3 points", 6), ("accept", 8)])
@pytest.mark.parametrize("apart", [False, True])
def test_working_that_comes_late_is_late_and_replaces_no_answer(tmp_path, rule, score, apart):
    key_of(tmp_path, quiz_with(top=f'deadline = 2027-03-05T17:00:00Z\nlate = "{rule}"'))
    on_time = row(BLANK, "", Timestamp="2027-03-05 16:00")
    late = {"student": "007", "Timestamp": "2027-03-05 18:00", "1 working": WORKING}
    groups = [[on_time], [late]] if apart else [[on_time, late]]
    sheets = [sheet_of(tmp_path, *rows, name=f"{n}.csv") for n, rows in enumerate(groups)]
    assert scores(tmp_path / "quiz", *sheets)["007"] == scores(tmp_path / "quiz")["007"] == score


def test_working_with_no_time_does_not_excuse_late_answers(tmp_path):
    key_of(tmp_path, quiz_with(top='deadline = 2027-03-05T17:00:00Z\nlate = "1 point"'))
    late = row(BLANK, "", Timestamp="2027-03-05 18:00")
    working = {"student": "007", "1 working": WORKING}
    sheets = sheet_of(tmp_path, late), sheet_of(tmp_path, working, name="working.csv")
    assert scores(tmp_path / "quiz", *sheets)["007"] == 7
    assert scores(tmp_path / "quiz", sheet_of(tmp_path, late, working))["007"] == 7


def test_a_repeat_counts_whole_with_its_own_working(tmp_path):
    key_of(tmp_path, quiz_with())
    sheet = sheet_of(tmp_path, row(BLANK), row(BLANK, ""))
    assert scores(tmp_path / "quiz", sheet)["007"] == 6
    assert scores(tmp_path / "quiz", sheet, "--repeats", "first")["007"] == 8


def test_everyone_sees_the_working_as_text_with_its_verdicts(tmp_path):
    key_of(tmp_path, quiz_with())
    working = f"=HYPERLINK(1) <script>x</script>\n\n{SLIPPED_WORKING}"
    results, sheet = tmp_path / "quiz/results", sheet_of(tmp_path, row(BLANK | {"1c": "?!"}, working))
    found = graded(tmp_path / "quiz", sheet)
    checked = found["students"][0]["working"]["1"]
    assert (checked["text"], checked["first_wrong"]) == (working, 3)
    assert [line["status"] for line in checked["lines"][2:4]] == ["wrong", "follows"]
    assert found["review"][0]["working"] == working
    assert read_rows(results / "review.csv")[1][-1] == f"'{working}"
    run("grade", tmp_path / "quiz")
    feedback, report = (
        (results / name).read_text(encoding="utf-8") for name in ("feedback/007.html", "report.html")
    )
    for page in (feedback, report):
        assert "&lt;script&gt;x" in page
        assert "<script>x" not in page
    assert all(
        text in feedback for text in ("Your working", ">Wrong<", ">Follows<", "right method in 50% of")
    )
    assert "Second moment of area: wrong formula" in report


@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_a_pdf_prints_working_as_typed_even_where_a_line_outruns_the_page(tmp_path, engine):
    key_of(tmp_path)
    working = f'#panic("x") $a_b$ <b>\n{"so " * 1900}ended'
    run(
        "grade", tmp_path / "quiz", sheet_of(tmp_path, row({}, working)), "--feedback=pdf", "--engine", engine
    )
    pdf = (tmp_path / "quiz/results/feedback/007.pdf").read_bytes()
    assert all(words in pdf_text(pdf) for words in ('#panic("x") $a_b$ <b>', "Not checked", "so ended"))
    assert not ink_outside_margins(pdf)
