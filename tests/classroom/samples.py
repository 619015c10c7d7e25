"""A small class and its quiz. Every value is pinned, so the right answers are the textbook's."""

import csv
import json
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import xlsxwriter
from click.testing import CliRunner

from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.classroom.students.identity import Student
from pcrit.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"

PINNED_PROBLEMS = """
[[problem]]
template = "euler-load"
set = { d = "40 mm", L = "2 m", E = "200 GPa", sigma_y = "250 MPa", ends = "pinned-pinned" }
points = { a = 1, b = 2, c = 1 }

[[problem]]
template = "euler-load"
set = { d = "20 mm", L = "3 m", E = "200 GPa", sigma_y = "250 MPa", ends = "fixed-free" }
points = { a = 1, b = 4, c = 1 }
"""
PINNED = f'title = "Struts"\n{PINNED_PROBLEMS}'
LABELS = ["1a", "1b", "1c", "2a", "2b", "2c"]
RIGHT = ["125664 mm^4", "62.01 kN", "49.35 MPa", "7854 mm^4", "0.4306 kN", "1.371 MPa"]
K_LEFT_OUT = {"2b": "1.723 kN", "2c": "5.483 MPa"}
WORKING = """I = pi*40^4/64 = 125664 mm^4
Le = 1 * 2000 = 2000 mm
P = pi^2*200000*125664/2000^2 = 62013 N
A = pi*40^2/4 = 1257 mm^2
sigma = 62013/1257 = 49.3 MPa"""
SLIPPED_WORKING = """I = pi*40^4/32 = 251327 mm^4
P = pi^2*200000*251327/2000^2 = 124025 N"""
STUDENTS = (
    Student("007", "Ann Lee", "ann@example.edu", "alee", "501"),
    Student("012", "Zoë Roy", "zoe@example.edu", "zroy", "502"),
    Student("345", "Cy O'Neil", "cy@example.edu", "coneil", "503"),
)
HOSTILE_NAMES = [
    "../x",
    "<script>alert(1)</script>",
    "=1+1",
    "O'Neil",
    "Zoë",
    "李明",
    "Sam Lee",
    "Sam Lee",
    "CON",
]


def write(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def write_rows(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def write_workbook(path, rows):
    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm"}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return path


def write_ods(path, rows, more=""):
    """`more` is XML for further rows."""
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(cell.format(escape(text)) for text in row)}</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{body}{more}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def answers(changes=None):
    """The right answers by label, but for these."""
    return dict(zip(LABELS, RIGHT, strict=True)) | (changes or {})


def write_sheet(path, by_student):
    rows = ([student, *(given.get(label, "") for label in LABELS)] for student, given in by_student.items())
    return write_rows(path, [["student", *LABELS], *rows])


def quiz_of(home, text=PINNED, seed=1):
    return choose_quiz(load_quiz_file(write(home / "quiz.toml", text)), seed)


def key_of(home, text=PINNED, students=STUDENTS, formats=(), seed=1):
    """Generates into home/quiz."""
    return generate(quiz_of(home, text, seed), students, home / "quiz", PrintSettings(formats))


def run(*arguments, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def graded(*arguments):
    return json.loads(run("grade", *arguments, "--json", "--feedback", "none").stdout)


def scores(*arguments):
    """An absentee, whose score is null, counts as 0 here."""
    return {student["student"]: student["score"] or 0 for student in graded(*arguments)["students"]}


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in sorted(folder.rglob("*")) if p.is_file()}
