"""A course whose quiz has pinned values, so that every score can be worked out by hand."""

import csv
import html
import io
import re
from dataclasses import replace

from tests.classroom.samples import LABELS, PINNED, STUDENTS, write

QUIZ = "/quizzes/struts"


def set_quiz(instructor, text=PINNED, name="struts", students=STUDENTS):
    instructor.course.change(lambda record: replace(record, students=tuple(students)))
    write(instructor.folder / f"{name}.toml", text)
    return instructor.post(f"/quizzes/{name}/make", who="roster", how="online")


def sheet(*rows, header=("student", *LABELS)):
    text = io.StringIO()
    csv.writer(text).writerows([header, *rows])
    return text.getvalue().encode()


def send(instructor, page, **fields):
    """Submits the page's form that has no address of its own, with its hidden field."""
    shown = re.search(r'name="shown" value="([^"]*)"', page.text)
    hidden = {"shown": html.unescape(shown[1])} if shown else {}
    return instructor.post(page.url.path.removeprefix(instructor.home), **hidden | fields)


def mark(instructor, *rows, quiz=QUIZ, do="add", **options):
    page = instructor.upload(f"{quiz}/answers/upload", {"answers.csv": sheet(*rows, **options)})
    return send(instructor, page, do=do)


def decide(instructor, page, **fields):
    item = re.search(r'action="[^"]*/review\?item=(\w+)', page.text)[1]
    return instructor.post(f"{QUIZ}/review?item={item}", **fields)


def table(reply):
    return list(csv.DictReader(io.StringIO(reply.content.decode("utf-8-sig"))))


def scores(instructor, quiz=QUIZ):
    return {row["student"]: row["score"] for row in table(instructor.get(f"{quiz}/files/gradebook.csv"))}


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}
