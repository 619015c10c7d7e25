"""Every skill of every chapter has a whole lesson, and a faulty lesson is told its place."""

import re
from dataclasses import replace

import pytest

from pcrit.errors import PcritError
from pcrit.grading.grader import grade
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.practice.lessons import lesson_content
from pcrit.templates.catalogue import listings
from pcrit.templates.chapter import chapters, find_chapter
from pcrit.templates.lesson import read_lessons

LESSONS = [lesson for chapter in chapters() for lesson in chapter.lessons.values()]
FOREIGN = {"us": r"\b(?:mm|MPa|GPa|kN)\b", "si": r"\b(?:ksi|psi|kips?)\b"}


def lesson_on(chapter, skill):
    return find_chapter(chapter).lessons[skill]


@pytest.mark.parametrize("chapter", chapters(), ids=lambda chapter: chapter.name)
def test_a_chapter_has_one_lesson_for_each_of_its_skills(chapter):
    skills = {skill for listed in listings(only=[chapter]) for skill in listed.skills}
    assert set(chapter.lessons) == skills, "Each skill needs a table in the chapter's lessons.toml."


def test_no_two_lessons_share_an_idea_or_a_title():
    assert (
        len({lesson.idea for lesson in LESSONS}) == len({lesson.title for lesson in LESSONS}) == len(LESSONS)
    )


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: f"{lesson.chapter.name}/{lesson.skill}")
def test_a_lesson_is_whole(lesson):
    units = ("si", "us")[LESSONS.index(lesson) % 2]
    content = lesson_content(lesson, units)
    idea = " ".join(map(prose_text, content.idea))
    assert 60 <= len(idea.split()) <= 200
    assert not re.search(r"[$*\\]", idea), "some markup is left as text"
    assert content.picture.caption
    assert content.formulas
    assert all(equations for _, equations in content.formulas)
    assert len(set(content.traps)) == len(content.traps) >= 2
    example = content.example
    assert (example.template.id, example.units, example.warnings) == (lesson.example, units, ())
    assert lesson.skill in example.template.skills
    assert all(mark.verdict == "correct" for mark in grade(example, keys(example)).parts.values())
    assert not re.search(FOREIGN[units], f"{content.picture.description} {list(dict(content.traps))}")


def keys(problem):
    return {part.name: part.key_text for part in problem.parts}


def test_it_says_what_the_textbooks_do():
    content = lesson_content(lesson_on("torsion", "twist"))
    assert to_text(content.formulas[0][1][0]).replace(" ", "") == "φ=TL/(GJ)"
    assert "G shear modulus" in prose_text(content.legend)
    assert "mixed up degrees and radians" in dict(content.traps)


def test_it_is_in_the_students_units_and_wording():
    lesson = lesson_on("columns", "section")
    british, american = lesson_content(lesson), lesson_content(lesson, "us", "american")
    assert "mixed metres and millimetres" in dict(british.traps)
    assert "mixed feet and inches" in dict(american.traps)
    for content, term, other in (
        (british, "second moment", "inertia"),
        (american, "inertia", "second moment"),
    ):
        for text in (content.idea[0], content.legend, content.picture.caption):
            assert term in prose_text(text)
            assert other not in prose_text(text)
    assert american.example.wording == "american"


def test_what_is_withheld_gives_way_to_another_draw_then_another_template_then_nothing():
    lesson = lesson_on("stress-states", "principal-stresses")
    usual = lesson_content(lesson)
    assert lesson_content(lesson).example.given == usual.example.given
    other = lesson_content(lesson, withheld=lambda problem: problem.given == usual.example.given).example
    assert other.template.id == lesson.example
    assert other.given != usual.example.given
    other = lesson_content(lesson, withheld=lambda problem: problem.template.id == lesson.example).example
    assert other.template.id != lesson.example
    assert lesson.skill in other.template.skills
    bare = lesson_content(lesson_on("axial", "self-weight"), withheld=lambda problem: True)
    assert (bare.example, bare.picture) == (None, None)
    assert bare.formulas


def test_a_skill_falls_back_on_an_earlier_chapter_or_has_no_lesson():
    found = find_chapter("torsion").lessons_on(["design", "my-own-skill", "poisson", "johnson"])
    assert [(each.chapter.name, each.skill) for each in found] == [
        ("torsion", "design"),
        ("stress-strain", "poisson"),
    ]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("idea = 'x'", "'idea' must be a table"),
        ("[a]\ntitle = 'A'", r"\[a\] needs 'idea'"),
        ("[a]\ntitle = 'A'\nidea = 'x'\ntrap = []", "Did you mean 'traps'"),
        ("[a]\ntitle = 'A'\nidea = 'x'\ntraps = 'b'", "traps must be a list"),
        ("[a]\ntitle = 'A'\nidea = 'x'\nvalues = { n = 2 }", "values must hold only text"),
        ("[a]\ntitle = 'A'\nidea = 'x'\nfigure.template = 'b'", r"\[a.figure\] needs 'kind'"),
        ("[a", "not valid TOML"),
    ],
)
def test_a_faulty_file_is_told_its_place(tmp_path, text, told):
    (path := tmp_path / "lessons.toml").write_text(text)
    with pytest.raises(PcritError, match=f"lessons.toml: .*{told}"):
        read_lessons(find_chapter("torsion"), path)


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"formulas": {"Twist": "twsit"}}, "'twsit' names a formula that the chapter lacks"),
        ({"traps": ("e-for-gg",)}, "Did you mean 'e-for-g'"),
        ({"example": "angle-of-twsit"}, "Did you mean 'angle-of-twist'"),
    ],
)
def test_a_name_that_the_chapter_lacks_is_told(change, told):
    with pytest.raises(PcritError, match=rf"torsion's lessons.toml, \[twist\]: .*{told}"):
        lesson_content(replace(lesson_on("torsion", "twist"), **change))
