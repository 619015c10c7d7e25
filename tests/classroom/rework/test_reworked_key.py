import json
from dataclasses import replace

import pytest

from pcrit.classroom.rework.refitted_problems import refitted_key
from pcrit.classroom.storage.key import load_key
from pcrit.templates.building.assembly import build_template
from pcrit.templates.catalogue import template_index
from tests.classroom.samples import STUDENTS, contents, graded, key_of, read_rows, run, write, write_rows

# The weight of 500 kg on 100 mm² is 49.05 MPa. The 3 is the mistake.
ROD = """
title = "Rod"
statement = "A 2 m rod of area {{ A }} hangs a mass of {{ m }}."
[given]
A = "50 to 200 mm^2 by 50"
m = "100 to 900 kg by 100"
g = "9.81 m/s^2"
[formula.stress]
expr = "3*m*g/A"
unit = "MPa"
[ask]
stress = "Find the stress."
[ask.sense]
prompt = "Is the rod stretched?"
options = [{ text = "Yes", right = true }, { text = "No" }]
"""
QUIZ = '[[problem]]\ntemplate = "rod.toml"\nset = { A = "100 mm^2", m = "500 kg" }\n'
MENDED = ROD.replace("3*m", "m")


def quiz_in(home, template=ROD, quiz=QUIZ):
    write(home / "rod.toml", template)
    key_of(home, quiz, formats=("html",))
    rows = [["student", "1a", "1b"], ["007", "49.05", ""], ["012", "147.15", ""]]
    run("grade", home / "quiz", write_rows(home / "sheet.csv", rows))
    return home / "quiz"


def totals(folder):
    return [each["score"] for each in graded(folder)["students"]]


@pytest.mark.parametrize("recorded", [True, False])
def test_grade_mend_and_rework(tmp_path, recorded):
    folder = quiz_in(tmp_path)
    if not recorded:  # as in the first release
        content = json.loads((folder / "key.json").read_bytes())
        write(
            folder / "key.json",
            json.dumps({k: v for k, v in content.items() if k not in ("files", "reworked")}),
        )
    assert "has changed" not in run("grade", folder).stderr
    before, rod = contents(folder), write(tmp_path / "rod.toml", MENDED)
    assert f"pcrit adjust {folder} --rework {rod}" in run("grade", folder).stderr
    assert totals(folder) == [0, 1, None]
    moved = run("adjust", folder, "--rework").stdout.split("Scores that move:")[1]
    assert moved.split("\n  ")[1:] == ["Ann Lee (007): 0 / 2 -> 1 / 2", "Zoë Roy (012): 1 / 2 -> 0 / 2\n"]
    assert totals(folder) == [1, 0, None]
    after = contents(folder)
    assert after["replaced-1/key.json"] == before["key.json"]
    assert after["papers/007.html"] == before["papers/007.html"]
    assert (b"147" in before["solutions/007.html"], b">147<" in after["solutions/007.html"]) == (True, False)
    assert read_rows(folder / "answer-key.csv")[1][1] in ("49.0 MPa", "49.1 MPa")
    assert "has changed" not in run("grade", folder).stderr
    assert "as it was" in run("adjust", folder, "--rework", rod).stdout


def test_givens_and_links_stay_when_the_ranges_change(tmp_path):
    folder = quiz_in(
        tmp_path, quiz='base_url = "https://quiz.example.edu"\nproblems = ["rod.toml", "rod.toml"]'
    )
    old = load_key(folder)
    renamed = write(tmp_path / "rod-2.toml", MENDED.replace("100 to 900 kg by 100", "1 to 9 kg by 1"))
    assert "--part" in run("adjust", folder, "--rework", renamed, status=1).stderr
    assert "m stays as on the papers" in run("adjust", folder, "--rework", renamed, "--part", "1").stderr
    new = load_key(folder)
    for was, now in zip(old.papers, new.papers, strict=True):
        assert (was.token, old.secret) == (now.token, new.secret)
        for before, after in zip(was.problems(old.quiz), now.problems(new.quiz), strict=True):
            assert after.given == before.given
            assert after.parts[0].key == pytest.approx(before.parts[0].key / 3)


def test_a_constant_that_no_paper_showed_is_mended_too(tmp_path):
    folder = quiz_in(tmp_path, MENDED.replace("9.81", "98.1"))
    write(tmp_path / "rod.toml", MENDED)
    run("adjust", folder, "--rework", "1")
    assert totals(folder) == [1, 0, None]


def test_options_keep_their_letters_when_the_right_one_is_mended(tmp_path):
    folder = quiz_in(
        tmp_path, ROD.replace('"Yes", right = true }, { text = "No"', '"No", right = true }, { text = "Yes"')
    )
    write(tmp_path / "rod.toml", ROD)
    old = load_key(folder)
    run("adjust", folder, "--rework", "rod")
    new = load_key(folder)
    for was, now in zip(old.papers, new.papers, strict=True):
        before, after = was.problems(old.quiz)[0].parts[1], now.problems(new.quiz)[0].parts[1]
        assert [each.text for each in after.options] == [each.text for each in before.options]
        assert after.options[after.right[0]].text == "Yes"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('unit = "MPa"', 'unit = "kPa"', "asked for (a) in MPa"),
        ("A 2 m", "A 3 m", "no longer has the number 2"),
        ("{{ m }}.", "{{ m }}, with {{ g }}.", "states g"),
        ('g = "9.81 m/s^2"', 'g = "9.81 m/s^2"\nn = "1 to 3 by 1"', "draws n"),
        ('stress = "Find the stress."', "", "the paper asked for stress"),
        ('"No"', '"Never"', "offered 'No'"),
        ("[given]", 'require = ["stress < 20 MPa"]\n[given]', "break the condition"),
        ("[given]", "[given", "not valid TOML"),
    ],
)
def test_a_template_that_no_longer_fits_is_refused(tmp_path, old, new, message):
    folder = quiz_in(tmp_path)
    before, rod = contents(folder), write(tmp_path / "rod.toml", MENDED.replace(old, new))
    assert message in run("adjust", folder, "--rework", rod, status=1).stderr
    assert contents(folder) == before
    assert "has changed" in run("grade", folder).stderr


def test_the_nearest_option_does_not_pass_for_the_new_answer(tmp_path):
    folder = quiz_in(tmp_path, ROD.replace("3*m", "1000*m"), f"multiple_choice = true\n{QUIZ}")
    write(tmp_path / "rod.toml", MENDED)
    assert "none of the options of 1a" in run("adjust", folder, "--rework", status=1).stderr
    run("adjust", folder, "--credit", "1a")
    assert "ticks the nearest" in run("adjust", folder, "--rework").stderr


@pytest.mark.parametrize("multiple_choice", ["false", "true"])
@pytest.mark.parametrize("third", range(3))  # since one quiz may not hold them all
def test_a_comment_changes_no_problem_of_the_catalogue(tmp_path, multiple_choice, third):
    names = [*template_index(()), "find-error:euler-load"][third::3]
    key = key_of(tmp_path, f"multiple_choice = {multiple_choice}\nproblems = {names}", STUDENTS[:1])
    sources = {slot.number: slot.template.source for slot in key.quiz.problems}
    mended = {n: build_template(replace(each, text=f"# Read.\n{each.text}")) for n, each in sources.items()}
    new, warnings = refitted_key(key, mended)
    assert (json.loads(new.papers[0].variants), warnings) == (json.loads(key.papers[0].variants), [])
