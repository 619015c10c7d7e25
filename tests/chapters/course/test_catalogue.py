import json
import re

import pytest

import pcrit
from pcrit.templates.catalogue import listings
from pcrit.templates.chapter import chapters, find_chapter
from tests.samples import pcrit as run

CHAPTERS = [chapter.name for chapter in chapters() if chapter.name != "columns"]
BRITISH = re.compile("aluminium|second moment|centre|fibre|Young's|counter-clockwise", re.IGNORECASE)


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_chapter_runs_from_drills_to_exam_questions(name):
    listed = json.loads(run("list", "--chapter", name, "--json").stdout)
    assert len(listed) >= 17
    assert {"design", "concepts", "find-the-error"} <= {skill for each in listed for skill in each["skills"]}
    assert {1, 2, 3, 4} <= {each["level"] for each in listed}
    assert all(each["units"] == ["si", "us"] for each in listed)
    assert set(find_chapter(name).samples) <= {each["id"] for each in listed}


@pytest.mark.parametrize("listed", listings(), ids=lambda listed: listed.id)
def test_american_wording_changes_words_and_no_number(listed):
    british, american = (pcrit.draw(listed.template, 1, wording=each) for each in (None, "american"))
    shown = pcrit.problem_json(american)
    texts = [shown["title"], shown["statement"], *(part["prompt"] for part in shown["parts"])]
    texts += [step[key] for step in shown["steps"] for key in ("label", "sentence")]
    assert not BRITISH.findall(" ".join(texts))
    assert american.values == british.values
    answers = {part["name"]: part["answer"]["text"] for part in shown["parts"]}
    assert pcrit.grade(american, answers).score == american.points


def quiz(folder, text, *options):
    (folder / "quiz.toml").write_text(text)
    result = run("generate", folder / "quiz.toml", "--format", "html", "-o", folder / "out", *options)
    assert result.exit_code == 0, result.output
    chapter_of = {each.id: each.chapter.name for each in listings()}
    return [chapter_of[name] for name in re.findall(r"^  \d+\. (\S+):", result.output, re.MULTILINE)]


@pytest.mark.parametrize("seed", ["", "seed = 4\n"])
@pytest.mark.parametrize(
    ("entry", "chapters"),
    [
        ('skill = "design"', {"columns"}),
        ("level = 1", {"columns"}),
        ('skill = "hooke"', {"stress-strain"}),
        ('chapter = "axial"', {"axial"}),
    ],
)
def test_a_pick_keeps_to_columns_unless_it_says_otherwise(tmp_path, seed, entry, chapters):
    assert set(quiz(tmp_path, f"{seed}[[problem]]\npick = 5\n{entry}")) == chapters


@pytest.mark.parametrize("seed", range(4))
def test_a_later_chapter_does_not_move_what_a_seed_picks_by_skill(tmp_path, seed):
    """Templates of energy and deflection have this skill too, and came after torsion's."""
    assert set(quiz(tmp_path, f'seed = {seed}\n[[problem]]\npick = 5\nskill = "twist"')) == {"torsion"}


def test_a_pick_from_an_old_and_a_new_chapter_takes_from_both(tmp_path):
    text = 'seed = 1\n[[problem]]\npick = 8\nlevel = 1\nchapter = ["columns", "torsion", "stress-strain"]'
    assert len(set(quiz(tmp_path, text))) > 1


def test_a_quiz_has_the_wording_and_the_formulas_that_it_asks_for(tmp_path):
    quiz(tmp_path, 'wording = "american"\nformula_sheet = true\nproblems = ["solid-shaft-stress"]')
    paper = next((tmp_path / "out" / "papers").glob("*.html")).read_text("utf-8")
    assert "polar moment of inertia" in paper
    assert "Torsion: formulas" in paper
    assert not re.search("second moment|Euler|Mohr", paper)


def test_a_grading_reports_each_chapter(tmp_path):
    quiz(tmp_path, 'seed = 1\nproblems = ["cylinder-stresses", "angle-of-twist"]')
    key = (tmp_path / "out" / "answer-key.csv").read_text("utf-8-sig").splitlines()
    (tmp_path / "answers.csv").write_text(f"{key[0]}\n{key[1].rsplit(',', 2)[0]},,\n", "utf-8")
    report = json.loads(run("grade", tmp_path / "out", tmp_path / "answers.csv", "--json").stdout)
    assert report["chapters"] == [{"chapter": "torsion", "share": 0}, {"chapter": "combined", "share": 1}]
    assert "Mastery per chapter" in next((tmp_path / "out").rglob("report.html")).read_text("utf-8")


@pytest.mark.parametrize(("typed", "name"), [("Axial load", "axial"), ("vessels", "combined")])
def test_a_chapter_goes_by_its_title_too(typed, name):
    assert find_chapter(typed).name == name
