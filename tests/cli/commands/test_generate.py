import io
import os
import signal
import subprocess
import sys
import zipfile

import pytest
from pypdf import PdfReader

from pcrit.classroom.papers import printer as printing
from pcrit.classroom.storage.key import load_key
from pcrit.documents.handout import PdfUnavailable
from tests.classroom.samples import (
    EXAMPLES,
    HOSTILE_NAMES,
    LABELS,
    PINNED,
    contents,
    graded,
    read_rows,
    run,
    write,
    write_rows,
)

QUICK = ["generate", "--template", "euler-load", "--format", "html"]


def pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    home = tmp_path_factory.mktemp("generate")
    roster = write(home / "roster.csv", "id,name\n007,Ann Lee\n012,Zoë Roy\n")
    run("generate", write(home / "quiz.toml", PINNED), "--roster", roster, "-o", home / "quiz")
    return home / "quiz"


def test_the_layout(folder):
    documents = {
        f"{kind}/{student}.{ending}"
        for kind in ("papers", "solutions")
        for student in ("007", "012")
        for ending in ("pdf", "html")
    }
    assert set(contents(folder)) == documents | {
        "papers.pdf",
        "answers.csv",
        "answer-sheet.csv",
        "answer-key.csv",
        "key.json",
    }
    assert read_rows(folder / "answers.csv") == [["student", *LABELS], ["007", *[""] * 6], ["012", *[""] * 6]]
    assert read_rows(folder / "answer-key.csv")[1][2:4] == ["62.0 kN", "49.3 MPa"]


def test_answers_are_in_solutions_and_not_in_papers(folder):
    for kind, expected in (("papers", False), ("solutions", True)):
        html = (folder / kind / "007.html").read_text(encoding="utf-8")
        text = "".join(pages(folder / kind / "007.pdf"))
        for answer in ("62.0", "49.3", "0.431"):
            assert (answer in text, f">{answer}" in html or f" {answer}\u00a0" in html) == (
                expected,
                expected,
            )


def test_each_student_starts_a_fresh_sheet(folder):
    joined = pages(folder / "papers.pdf")
    assert len(joined) % 2 == 0
    for name in ("Ann Lee", "Zoë Roy"):
        assert next(index for index, text in enumerate(joined) if name in text) % 2 == 0


def test_with_no_arguments_a_mixed_quiz_whose_key_earns_full_marks(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("generate", "--format", "html")
    result = graded("output/quiz", "output/quiz/answer-key.csv")
    (student,) = result["students"]
    assert student["score"] == student["points"] > 0
    assert len({label[:-1] for label in student["parts"]}) >= 4
    assert result["review"] == []


@pytest.mark.parametrize(
    "settings",
    [
        'units = "us"',
        "multiple_choice = true",
        '[marking]\ntolerance = "0.05%"\ndecimal = "comma"\nrequire_units = true',
    ],
    ids=["us", "multiple-choice", "strict"],
)
def test_the_answer_key_earns_full_marks_under_any_settings(tmp_path, settings):
    text = f'problems = ["euler-load", "end-change", "slenderness-class", "size-stock"]\n{settings}'
    run(
        "generate",
        write(tmp_path / "a.toml", text),
        "--copies",
        20,
        "--seed",
        1,
        "--format",
        "none",
        "-o",
        tmp_path,
    )
    students = graded(tmp_path, tmp_path / "answer-key.csv")["students"]
    assert {mark["verdict"] for each in students for mark in each["parts"].values()} == {"correct"}


def test_a_key_is_replaced_only_by_force_and_marks_are_set_aside(tmp_path):
    run(*QUICK, "--copies", 3, "-o", tmp_path)
    run("grade", tmp_path, tmp_path / "answer-key.csv")
    write(tmp_path / "mine.txt", "notes")
    before = contents(tmp_path)
    assert "--force" in run(*QUICK, "-o", tmp_path, status=1).stderr
    assert contents(tmp_path) == before
    assert "replaced-1" in run(*QUICK, "-o", tmp_path, "--force").stderr
    after = contents(tmp_path)
    assert after["replaced-1/key.json"] == before["key.json"] != after["key.json"]
    assert after["mine.txt"] == b"notes"
    assert [name for name in after if name.startswith(("papers/", "results/"))] == ["papers/student-001.html"]


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGTERM", "SIGKILL"])
def test_a_stopped_run_leaves_no_quiz_and_the_next_one_tidies_up(tmp_path, stop):
    arguments = [*QUICK, "-o", str(tmp_path / "quiz")]
    command = [sys.executable, "-m", "pcrit", *arguments, "--copies", "5000", "--workers", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        assert b"Making papers" in process.stderr.readline()
        process.send_signal(getattr(signal, stop))
        # The pipe closes only when the workers have ended too.
        assert b"Traceback" not in process.stderr.read()
    assert not (tmp_path / "quiz").exists()
    run(*arguments)
    assert [path.name for path in tmp_path.iterdir()] == ["quiz"]


def test_pdfs_do_not_depend_on_the_workers(tmp_path):
    call = ["generate", "--template", "euler-load", "--seed", "1", "--copies", "7", "--engine", "typst"]
    run(*call, "-o", tmp_path / "alone", "--workers", 1)
    subprocess.run(
        [sys.executable, "-m", "pcrit", *call, "-o", tmp_path / "shared", "--workers", "3"], check=True
    )
    assert (tmp_path / "shared/papers.pdf").is_file()
    assert contents(tmp_path / "shared") == contents(tmp_path / "alone")


def test_without_a_pdf_engine_all_else_is_made(tmp_path, monkeypatch):
    def unavailable(*arguments):
        raise PdfUnavailable("Install Pango.")

    monkeypatch.setattr(printing, "prepare_pdf", unavailable)
    assert "Install Pango" in run(*QUICK[:3], "-o", tmp_path / "a").stderr
    assert "solutions/student-001.html" in contents(tmp_path / "a")
    assert "Install Pango" in run(*QUICK[:3], "--format", "pdf", "-o", tmp_path / "b", status=1).stderr
    assert not (tmp_path / "b").exists()


def test_typst_prints_a_paper_for_each_version(tmp_path):
    run(
        "generate",
        EXAMPLES / "gate-test.toml",
        "--engine",
        "typst",
        "--format",
        "pdf",
        "--seed",
        1,
        "-o",
        tmp_path,
    )
    assert "Typst" in PdfReader(tmp_path / "papers/student-004.pdf").metadata.creator
    assert "Version D" in pages(tmp_path / "papers/student-004.pdf")[0]


def test_own_style_and_logo_reach_late_papers_and_feedback_too(tmp_path):
    css = write(tmp_path / "own.css", "h1 { color: teal }")
    logo = write(
        tmp_path / "logo.svg",
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="4"/></svg>',
    )
    run(*QUICK, "--css", css, "--logo", logo, "-o", tmp_path / "quiz")
    run("add", tmp_path / "quiz", "late")
    run("grade", tmp_path / "quiz", tmp_path / "quiz/answer-key.csv")
    for name in ("papers/student-001", "papers/late", "results/feedback/late"):
        page = (tmp_path / f"quiz/{name}.html").read_text(encoding="utf-8")
        assert "color: teal" in page
        assert 'class="logo"' in page


def test_hostile_names_are_safe_and_right_from_roster_to_gradebook(tmp_path):
    roster = write_rows(tmp_path / "roster.csv", [["name"], *([name] for name in HOSTILE_NAMES)])
    folder = tmp_path / "deep/quiz"
    run(*QUICK, "--roster", roster, "-o", folder)
    students = graded(folder, folder / "answer-key.csv")["students"]
    run("grade", folder)
    assert [each["name"] for each in students] == HOSTILE_NAMES
    assert all(each["score"] == each["points"] for each in students)
    files = contents(tmp_path)
    assert all(name.startswith("deep/quiz/") for name in files.keys() - {"roster.csv"})
    for kind in ("papers", "solutions", "results/feedback"):
        written = b"".join(contents(folder / kind).values()).decode()
        assert len(contents(folder / kind)) == len(HOSTILE_NAMES)
        assert all(name in written for name in ("&lt;script&gt;alert", "李明", "Zoë", "../x"))
    assert not any(b"<script>alert" in data for name, data in files.items() if name.endswith(".html"))
    cells = [cell for path in folder.rglob("*.csv") for row in read_rows(path) for cell in row]
    assert "'=1+1" in cells
    assert "=1+1" not in cells
    with zipfile.ZipFile(io.BytesIO(files["deep/quiz/results/gradebook.xlsx"])) as workbook:
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--roster", "r.csv", "--copies", "2"], 2, "not both"),
        (["--copies", "0"], 2, "--copies"),
        (["--format", "docx"], 2, "pdf, html"),
        (["missing.toml"], 1, "missing.toml cannot be read"),
        (["--roster", "missing.csv"], 1, "missing.csv cannot be read"),
        (["--template", "euler-lod"], 1, "Did you mean 'euler-load'"),
        (["--logo", "missing.png"], 1, "missing.png"),
    ],
)
def test_a_refusal_leaves_nothing_behind(tmp_path, monkeypatch, arguments, status, message):
    monkeypatch.chdir(tmp_path)
    assert message in run("generate", *arguments, status=status).stderr
    assert not list(tmp_path.iterdir())


def test_a_trials_picks_are_named_and_can_be_kept(tmp_path):
    text = (
        'problems = ["euler-load"]\n[[problem]]\npick = 3\nlevel = [1, 2]\n[[problem]]\npick = 2\nlevel = 1'
    )
    command = ["generate", write(tmp_path / "quiz.toml", text), "--format", "none", "-o"]
    printed = run(*command, tmp_path / "trial", "--seed", 1).stdout
    run(*command, tmp_path / "other", "--seed", 2)
    run(*command, tmp_path / "real", "--seed", 2, "--picks-from", tmp_path / "trial")
    trial, other, real = (
        [slot.template.id for slot in load_key(tmp_path / name).quiz.problems]
        for name in ("trial", "other", "real")
    )
    assert other != trial == real
    assert all(f"{number}. {name}:" in printed for number, name in enumerate(trial[1:], 2))
    assert f"--picks-from {tmp_path / 'trial'}" in printed
    write(tmp_path / "quiz.toml", text.replace("pick = 2", "pick = 3"))
    assert "only 2" in run(*command, tmp_path / "more", "--picks-from", tmp_path / "trial", status=1).stderr
