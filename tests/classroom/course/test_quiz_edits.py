import random
import re
import tomllib
from pathlib import Path

import pytest

from pcrit.classroom.course.edited_file import ChangedOnDisk, EditedFile
from pcrit.classroom.course.quiz_edits import Edit, content_of, edited, entries_in
from pcrit.errors import PcritError

TABLES = """\
# Week 5
title = 'Columns'   # as in the syllabus

[marking]
tolerance = "2%"  # agreed

# a warm-up
[[problem]]
template = "a"  # easy
# more on a

# ---- the hard part ----

# the main one
[[problem]]
template = "b"
points = { x = 1, y = 2 }

[problem.set]
L = "2 m"  # from the lab

[[problem]]
template = "c"
"""
IDS = """\
problems = [  # in order
  # a warm-up
  "a",  # easy
  "b",
  'c',  # hard
]
"""
LAYOUTS = [
    TABLES,
    IDS,
    'problems = ["a", "b", "c"]',
    'problems = ["a",\n  "b", "c"] # all\n[[problem]]\ntemplate = "d"\n# of d\n[[problem]]\npick = 1\n',
    'marking.decimal = "comma" # dotted\n'
    'problem = [\n {template = "a"}, # of a\n {template = "b", set = {L = "1 m"}},\n]\n',
    'marking = { decimal = "comma" }\nproblem = { template = "a" } # alone\n',
    '[problem] # alone\ntemplate = "a"\nset.L = "1 m" # dotted\nset.d = "2 mm"\n',
    '[[problem]]\ntemplate = "a"\n[marking] # between\ndecimal = "comma"\n[[problem]]\ntemplate = "b"\n',
    'Title = "T"\n[Marking]\nMistake-Credit = 0.5 # half\n [[Problem]]\n Template = "a"\n Points = 2 # 2\n',
    'instructions = """\n[[problem]]\n# in the text\n"""\nproblems = []\n# [[problem]]\n# template = "z"\n',
    "# nothing yet\n",
    "",
]


def after(text, *edits, encoding="utf-8"):
    file = EditedFile(Path("quiz.toml"), text.encode(encoding))
    return edited(file, [Edit(action, arguments) for action, *arguments in edits]).data.decode(encoding)


def test_a_changed_value_keeps_its_quotes_and_its_comment():
    assert after(TABLES, ("set", "title", "Struts")) == TABLES.replace("'Columns'", "'Struts'")
    assert after(TABLES, ("set_in", "marking", "tolerance", "1%")) == TABLES.replace("2%", "1%")
    assert after(TABLES, ("set_problem", 1, "set", {"L": "3 m"})) == TABLES.replace("2 m", "3 m")
    assert after(TABLES, ("set_problem", 1, "points", {"x": 1, "y": 5})) == TABLES.replace("y = 2", "y = 5")


def test_a_new_key_goes_with_the_others_and_not_under_the_next_comment():
    assert after(TABLES, ("set", "scan", True)) == TABLES.replace("syllabus\n", "syllabus\nscan = true\n")
    assert '"2%"  # agreed\ndecimal = "comma"\n\n# a warm-up' in after(
        TABLES, ("set_in", "marking", "decimal", "comma")
    )


def test_the_comment_beside_a_cleared_key_stays():
    assert "[marking]\n# agreed\n\n# a warm-up" in after(TABLES, ("set_in", "marking", "tolerance", None))


def test_comments_move_with_their_problem_and_one_that_stands_alone_stays():
    top, marking, a, divider, *b, c = TABLES.rstrip().split("\n\n")
    assert after(TABLES, ("move", 0, 1)) == "\n\n".join([top, marking, *b, divider, a, c]) + "\n"
    assert after(TABLES, ("remove", 1)) == "\n\n".join([top, marking, a, divider, c]) + "\n"
    assert after(TABLES, ("remove", 2)) == "\n\n".join([top, marking, a, divider, *b]) + "\n"


def test_a_list_of_ids_stays_a_list():
    line = 'problems = ["a", "b"]  # two\n'
    assert after(line, ("add", {"template": "c"})) == 'problems = ["a", "b", "c"]  # two\n'
    assert after(line, ("move", 0, 1)) == 'problems = ["b", "a"]  # two\n'
    assert after(line, ("remove", 0)) == 'problems = ["b"]  # two\n'
    assert after(IDS, ("move", 0, 2)) == (
        'problems = [  # in order\n  "b",\n  \'c\',  # hard\n  # a warm-up\n  "a",  # easy\n]\n'
    )


def test_an_id_that_is_given_a_key_becomes_a_table_with_those_after_it():
    assert after(IDS, ("set_problem", 1, "points", 4)) == (
        'problems = [  # in order\n  # a warm-up\n  "a",  # easy\n]\n\n'
        "[[problem]]\ntemplate = \"b\"\npoints = 4\n\n[[problem]]\ntemplate = 'c'  # hard\n"
    )


@pytest.mark.parametrize(
    ("encoding", "mark", "end"),
    [("utf-8", "", "\r\n"), ("utf-8", "\ufeff", "\n"), ("utf-16-le", "\ufeff", "\r\n"), ("utf-8", "", "\r")],
)
def test_spelling_encoding_and_line_endings_are_kept(encoding, mark, end):
    lines = [
        "Formula-Sheet = TRUE",
        'instructions\xa0= "Take $\\nu$"',
        "Versions = 2",
        'problems = ["a"]',
        "",
    ]
    text = mark + end.join(lines)
    wanted = text.replace("= 2", f"= 3{end}seed = 7")
    assert after(text, ("set", "versions", 3), ("set", "seed", 7), encoding=encoding) == wanted


@pytest.mark.parametrize(
    "text",
    [
        "$\\nu$ and $\\tau$",
        "it's $\\beta$",
        'say "no"',
        "a\n\nb",
        "'''\n\"\"\"\\",
        "$a\tb$",
        "\x00\x7f\u202e",
        "# no",
    ],
)
def test_any_text_reads_back_as_it_was_typed(text):
    assert tomllib.loads(after("title = 'T'\n", ("set", "title", text))) == {"title": text}


def random_edit(rng, count):
    index = rng.randrange(count) if count else 0
    edits = [
        ("set", "title", rng.choice(["New", None])),
        ("set_in", "marking", rng.choice(["mistake_credit", "method_credit"]), rng.choice(["10%", None])),
        ("set_in", "homework", "tries", rng.choice([2, None])),
        ("add", rng.choice([{"template": f"new-{count}"}, {"pick": 2, "chapter": ["axial"]}])),
    ]
    on_one = [
        ("move", index, rng.randrange(count or 1)),
        ("set_problem", index, "points", rng.choice([3, {"x": 2}, {"y": 1, "z z": 2}, None])),
        ("set_problem", index, "set", rng.choice([{"L": "5 m"}, {"d": "1 mm", "E": "2 GPa"}, None])),
        ("remove", index),
    ]
    action, *arguments = rng.choice(edits + on_one * 2 * bool(count))
    return Edit(action, tuple(arguments))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_takes_any_edits_and_loses_comments_only_with_their_problem(layout):
    rng = random.Random(layout)
    for _ in range(6):
        file = EditedFile(Path("quiz.toml"), layout.encode())
        for _ in range(8):
            edit = random_edit(rng, len(entries_in(content_of(file))))
            before, file = file, edited(file, [edit])  # which refuses an edit that does anything else
            if edit.action != "remove":
                comments = [sorted(re.findall("#.*", each.text)) for each in (before, file)]
                assert comments[0] == comments[1], (before.text, edit)


def test_a_layout_that_cannot_be_edited_is_refused_and_not_mangled():
    with pytest.raises(PcritError, match="Edit it as text"):
        after('problem.template = "a"\n', ("add", {"template": "b"}))


def test_a_file_that_changed_on_the_disk_is_not_saved_over(tmp_path):
    (path := tmp_path / "quiz.toml").write_text("one\n")
    path.chmod(0o664)
    old = EditedFile.read(path, 100)
    old.with_text("two\n").save_over(old)
    with pytest.raises(ChangedOnDisk):
        old.with_text("three\n").save_over(old)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("quiz.toml", "two\n")]
    assert path.stat().st_mode & 0o777 == 0o664


def test_a_file_that_is_not_unicode_is_shown_and_saved_as_utf_8():
    file = EditedFile(Path("quiz.toml"), 'title = "Prüfung"\r\n'.encode("cp1252"))
    assert file.with_text(file.text).data == 'title = "Prüfung"\r\n'.encode()
