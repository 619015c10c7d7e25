"""`pcrit grade` on Moodle's responses report."""

import json
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.classroom.samples import graded, read_rows, run, scores, write_rows, write_workbook
from tests.lms.readers import label_of, words
from tests.lms.samples import EVERY_KIND, STRUT, exported

HEADINGS = ["Last name", "First name", "Email address", "State", "Started on", "Completed", "Grade/10.00"]
ANN, ZOE = "ann@example.edu", "zoe@example.edu"
RIGHT = "part 1: 125664; part 2: 62.0; part 3: 49.3"
# Twice the second moment of area, and then the right method.
CARRIED = "part 1: 251300; part 2: 124; part 3: 98.7"


def attempt(email, *answered, completed="5 March 2027  10:20 AM"):
    """Each of `answered` is a question and its response."""
    cells = (
        cell for question, response in answered for cell in (words(question.html), response, "part 1: 0")
    )
    state = "In progress" if completed == "-" else "Finished"
    return ["Lee", email[:3].title(), email, state, "5 March 2027  10:00 AM", completed, "0.00", *cells]


def table(*rows, headings=HEADINGS, columns=("Question", "Response", "Right answer")):
    count = (max(map(len, rows)) - len(headings)) // 3
    return [[*headings, *(f"{name} {n + 1}" for n in range(count) for name in columns)], *rows]


def report(bank, *rows, **layout):
    return write_rows(bank.path.with_name("responses.csv"), table(*rows, **layout), "utf-8-sig")


@pytest.fixture
def bank(tmp_path):
    return exported(tmp_path, "moodle", f"[marking]\nrequire_units = true\n{STRUT}")


def test_follow_through_is_added_and_the_class_report_written(bank, tmp_path):
    (question,) = bank.questions
    sheet = report(bank, attempt(ANN, (question, RIGHT)), attempt(ZOE, (question, CARRIED)))
    ann, zoe = graded(bank.path, sheet)["students"]
    assert (ann["student"], ann["score"], zoe["score"]) == (ANN, 4, 3)
    assert [mark["verdict"] for mark in zoe["parts"].values()] == ["incorrect", *["follow-through"] * 2]
    results = tmp_path / "moodle-graded" / "results"
    assert "polar moment" in (results / "report.html").read_text()
    assert [row[:2] for row in read_rows(results / "moodle.csv")[1:]] == [[ANN, "10"], [ZOE, "7.5"]]


def test_each_student_is_marked_on_their_own_variants_in_any_order(tmp_path):
    bank = exported(tmp_path, "moodle", 'problems = ["euler-load", "euler-square"]', 2)
    answered = [
        (question, "; ".join(f"part {n}: {p.key / p.unit.scale:.4g}" for n, p in enumerate(problem.parts, 1)))
        for question, _, problem in bank
    ]
    swapped = attempt("cy@example.edu", (answered[0][0], answered[1][1]), (answered[2][0], "-"))
    sheet = report(
        bank, attempt(ANN, answered[0], answered[3]), attempt(ZOE, answered[2], answered[1]), swapped
    )
    marks = scores(bank.path, sheet)
    assert marks[ANN] == marks[ZOE] == bank.bank.quiz.points
    assert marks["cy@example.edu"] < 4


def test_options_lists_and_formulas_are_read_back(tmp_path):
    bank = exported(tmp_path, "moodle", 'problems = ["own.toml"]', template=EVERY_KIND)
    (question,) = bank.questions
    rows = []
    for email, credit in ((ANN, 1), (ZOE, 0)):
        picks = (next(o for o in b.options if b.mark(label_of(o))[0] == credit) for b in bank.boxes.values())
        response = "; ".join(f"part {n}: {words(pick)}\n" for n, pick in enumerate(picks, 1))
        rows.append(attempt(email, (question, response)))
    output = graded(bank.path, report(bank, *rows))
    assert [student["score"] for student in output["students"]] == [4, 0]
    assert output["students"][1]["parts"]["1a"]["mistake"]
    assert not output["review"]


def test_a_german_sites_report_is_read(bank):
    row = attempt(ANN, (bank.questions[0], "Teil 1: 125664; Teil 2: 62,0; Teil 3:"))
    headings = ["Nachname", "Vorname", "E-Mail-Adresse", "Status", "Begonnen", "Beendet", "Bewertung/10,00"]
    sheet = report(bank, row, headings=headings, columns=("Frage", "Antwort", "Richtige Antwort"))
    assert scores(bank.path, sheet) == {ANN: 3}


def test_columns_may_be_in_any_order(bank, tmp_path):
    rows = [row[::-1] for row in table(attempt(ANN, (bank.questions[0], RIGHT)))]
    assert scores(bank.path, write_rows(tmp_path / "r.csv", rows)) == {ANN: 4}


def test_a_workbook_and_json_are_read(bank, tmp_path):
    header, row = table(attempt(ANN, (bank.questions[0], RIGHT)))
    assert scores(bank.path, write_workbook(tmp_path / "r.xlsx", [header, row])) == {ANN: 4}
    record = {heading.lower().replace(" ", ""): cell for heading, cell in zip(header, row, strict=True)}
    (tmp_path / "r.json").write_text(json.dumps([[record]]))
    assert scores(bank.path, tmp_path / "r.json") == {ANN: 4}


def test_the_best_finished_attempt_counts_unless_another_is_asked_for(bank):
    (question,) = bank.questions
    sheet = report(
        bank,
        attempt(ANN, (question, "part 1: 125664; part 2: ; part 3:"), completed="10 March 2027  9:00 AM"),
        attempt(ANN, (question, CARRIED)),
        attempt(ANN, (question, RIGHT), completed="7 March 2027  9:00 AM"),
        attempt(ANN, (question, "part 1: 7; part 2: ; part 3:"), completed="-"),
    )
    assert scores(bank.path, sheet) == {ANN: 4}
    for repeats, score in (("best", 4), ("first", 3), ("last", 1)):
        assert scores(bank.path, sheet, "--repeats", repeats) == {ANN: score}


def tries(email, *rows):
    """As an "All tries" report has them: the address comes first, and the state and the grade last."""
    rows = [attempt(email, *answered) for answered in rows]
    for row in rows[1:]:
        row[2] = ""
    for row in rows[:-1]:
        row[3] = row[6] = ""
    return rows


@pytest.mark.parametrize("known_by", ["Email address", "ID number"])
def test_the_tries_of_an_attempt_are_joined(tmp_path, known_by):
    bank = exported(tmp_path, "moodle", STRUT * 2)
    one, two = bank.questions
    wrong = "part 1: 1; part 2: 1; part 3: 1"
    third_time = tries(
        ANN, [(one, wrong), (two, RIGHT)], *([(one, text), (two, "-")] for text in (wrong, wrong, RIGHT))
    )
    again = tries(ANN, [(one, wrong), (two, wrong)], [(one, wrong), (two, wrong)])
    # A namesake, whose last try is her worse one.
    namesake = tries(
        "ann2@example.edu",
        [(one, CARRIED), (two, "-")],
        [(one, "part 1: 125664; part 2: ; part 3:"), (two, "-")],
    )
    rows = [*third_time, *again, *namesake]
    if known_by == "ID number":
        for row, student in zip(rows, [ANN] * 6 + ["ann2@example.edu"] * 2, strict=True):
            row[2] = student
    sheet = report(bank, *rows, headings=[known_by if "Email" in each else each for each in HEADINGS])
    assert scores(bank.path, sheet) == {ANN: 8, "ann2@example.edu": 1}
    assert scores(bank.path, sheet, "--repeats", "last")[ANN] == 0


@pytest.mark.parametrize(
    ("heading", "held", "mark", "assumed"),
    [
        ("Quiz: Week 5 (Real)", "5.00", "15", False),
        ("Quiz: Another (Real)", "-", "7.5", True),
        ("Quiz: Larger (Real)", "35.00", "3", True),
        ("By hand (Real)", "5.00", "3", True),
    ],
)
def test_the_reports_maximum_holds_for_its_own_quiz(bank, tmp_path, heading, held, mark, assumed):
    """Zoë has 3 of 4, in a Moodle quiz that is out of 20. A new one is out of 10."""
    sheet = report(bank, attempt(ZOE, (bank.questions[0], CARRIED)), headings=[*HEADINGS[:-1], "Grade/20.00"])
    graded(bank.path, sheet)
    download = write_rows(tmp_path / "grades.csv", [["Email address", heading], [ZOE, held]])
    said = run("grade", bank.path, "--fill", download, "--fill-column", heading).stderr
    results = tmp_path / "moodle-graded/results"
    assert (read_rows(results / "upload.csv")[1], "--out-of" in said) == ([ZOE, mark], assumed)
    assert read_rows(results / "moodle.csv")[1][1::2] == ["15", "75"]


def test_absentees_and_averages_are_not_marked(bank, tmp_path):
    absent, average = ["Roy", "Zoë", ZOE, *"-" * 7], ["Overall average", *[""] * 5, "4.00"]
    graded(bank.path, report(bank, attempt(ANN, (bank.questions[0], RIGHT)), absent, average))
    rows = read_rows(tmp_path / "moodle-graded/results/gradebook.csv")[1:]
    assert [(row[0], row[5]) for row in rows] == [(ANN, "marked"), (ZOE, "absent")]


def test_a_quiz_may_skip_a_problem_and_draw_twice_from_another(tmp_path):
    bank = exported(tmp_path, "moodle", f'problems = ["weak-axis"]\n{STRUT}', 2)
    sheet = report(bank, attempt(ANN, (bank.questions[2], RIGHT), (bank.questions[3], CARRIED)))
    (ann,) = graded(bank.path, sheet)["students"]
    assert (ann["score"], ann["points"], list(ann["parts"])[-1]) == (7, 8, "2c")


def test_what_cannot_be_marked_goes_to_review(bank, tmp_path):
    (tmp_path / "other").mkdir()
    (stranger,) = exported(tmp_path / "other", "moodle", seed=2).questions
    forged = "part 1: 1; part 2: 62; part 2: 5; part 3: 49.3"
    sheet = report(bank, attempt(ANN, (bank.questions[0], forged)), attempt(ZOE, (stranger, RIGHT)))
    output = graded(bank.path, sheet)
    assert output["students"][0]["score"] == 0
    assert {(item["kind"], item["student"]) for item in output["review"]} == {
        ("unreadable", ANN),
        ("unknown-variant", ZOE),
    }
    assert (
        "no question of this bank"
        in run("grade", bank.path, report(bank, attempt(ZOE, (stranger, RIGHT))), status=1).stderr
    )


def test_a_report_without_question_text_says_what_to_tick(bank, tmp_path):
    sheet = write_rows(tmp_path / "r.csv", [["Email address", "Response 1"], [ANN, RIGHT]])
    assert "tick 'question text'" in run("grade", bank.path, sheet, status=1).stderr
    assert not (tmp_path / "moodle-graded").exists()


def test_right_answers_are_never_taken_for_responses(bank, tmp_path):
    rows = [["Email address", "Question 1", "Right answer 1"], [ANN, words(bank.questions[0].html), RIGHT]]
    assert "and 'response'" in run("grade", bank.path, write_rows(tmp_path / "r.csv", rows), status=1).stderr


def test_the_bank_alone_is_enough_and_marks_can_be_adjusted(tmp_path):
    bank = exported(tmp_path, "moodle")
    (tmp_path / "quiz.toml").unlink()
    sheet = report(bank, attempt(ZOE, (bank.questions[0], CARRIED)))
    graded(bank.path, sheet)
    run("adjust", tmp_path / "moodle-graded", "--drop", "1b")
    assert scores(bank.path) == scores(bank.path, sheet) == {ZOE: 1}
    assert "BANK.xml REPORT" in run("grade", tmp_path / "moodle-graded", sheet, status=1).stderr


def test_another_quizs_folder_is_left_alone(bank, tmp_path):
    graded(bank.path, report(bank, attempt(ANN, (bank.questions[0], RIGHT))))
    newer = exported(tmp_path, "moodle", seed=2)
    sheet = report(newer, attempt(ANN, (newer.questions[0], RIGHT)))
    assert "holds another quiz" in run("grade", newer.path, sheet, status=1).stderr


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: "", "nor a bank from"),
        (lambda text: text[: text.index("<!--")], "nor a bank from"),
        (lambda text: text.replace("pcrit-bank eyJ", "pcrit-bank e"), "damaged"),
        (lambda text: text.replace("pcrit-bank eyJm", "pcrit-bank "), "damaged"),
    ],
)
def test_a_file_that_is_no_sound_bank_is_refused(bank, spoil, message):
    sheet = report(bank, attempt(ANN, (bank.questions[0], RIGHT)))
    bank.path.write_text(spoil(bank.path.read_text(encoding="utf-8")), encoding="utf-8")
    assert message in run("grade", bank.path, sheet, status=1).stderr


def test_a_bank_of_version_1_is_marked(tmp_path):
    old = shutil.copy(Path(__file__).with_name("bank-version-1.xml"), tmp_path)
    question = SimpleNamespace(html="A strut. Variant 28RT-729B")
    rows = table(attempt(ANN, (question, RIGHT)), attempt(ZOE, (question, CARRIED)))
    assert scores(old, write_rows(tmp_path / "responses.csv", rows)) == {ANN: 4, ZOE: 3}
