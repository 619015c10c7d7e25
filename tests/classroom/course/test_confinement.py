import shutil

import pytest

from pcrit.classroom.course.confinement import load_course_quiz
from pcrit.classroom.course.template_search import own_templates
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.errors import PcritError
from pcrit.templates.catalogue import template_index


@pytest.fixture
def root(tmp_path):
    """A course beside another, which has a template of its own."""
    for course in ("ours", "theirs"):
        (tmp_path / course / "templates").mkdir(parents=True)
        shutil.copy(template_index(())["euler-load"], tmp_path / course / "templates" / f"{course}.toml")
    return tmp_path / "ours"


def chosen(root, text):
    (root / "quiz.toml").write_text(text)
    return [each.template.id for each in choose_quiz(load_course_quiz(root, root / "quiz.toml"), 1).problems]


def test_what_is_inside_is_found_by_path_and_by_id(root):
    assert chosen(root, 'problems = ["templates/../templates/ours.toml", "weak-axis"]') == [
        "ours",
        "weak-axis",
    ]
    assert chosen(root, 'template_folders = "templates"\nproblems = ["find-error:ours"]') == [
        "find-error:ours"
    ]


@pytest.mark.parametrize(
    "text",
    [
        'problems = ["../theirs/templates/theirs.toml"]',
        '[[problem]]\ntemplate = "THEIRS/theirs.toml"',
        'template_folders = ["../theirs"]\nproblems = ["theirs"]',
        'template_folders = ["THEIRS"]\n[[problem]]\npick = 1',
        'problems = ["linked/theirs.toml"]',
        'template_folders = ["linked"]\nproblems = ["theirs"]',
        'template_folders = ["templates"]\nproblems = ["link"]',
        'problems = ["nul\\u0000.toml"]',
    ],
)
def test_what_leads_out_is_refused(root, text):
    theirs = root.parent / "theirs" / "templates"
    (root / "linked").symlink_to(theirs)
    (root / "templates" / "link.toml").symlink_to(theirs / "theirs.toml")
    with pytest.raises(PcritError, match="outside the course's folder"):
        chosen(root, text.replace("THEIRS", theirs.as_posix()))
    assert [each.id for each in own_templates(root)] == ["ours"]


@pytest.mark.parametrize(
    "name", ["theirs.TOML", "find-error:theirs.TOML", "find-error:theirs.toml", "theirs"]
)
def test_no_name_is_tried_in_the_servers_working_folder(root, name, monkeypatch):
    monkeypatch.chdir(root.parent / "theirs" / "templates")
    shutil.copy("theirs.toml", "copy")
    shutil.move("copy", "theirs.TOML")
    with pytest.raises(PcritError, match="no template is named") as refusal:
        chosen(root, f'problems = ["{name}"]')
    assert "For the file" not in str(refusal.value)


@pytest.mark.parametrize("picture", ["../../theirs/beam.svg", "link.svg"])
def test_a_templates_picture_stays_inside(root, picture):
    (outside := root.parent / "theirs" / "beam.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    (root / "templates" / "link.svg").symlink_to(outside)
    template = root / "templates" / "ours.toml"
    template.write_text(f'image = "{picture}"\n{template.read_text()}')
    with pytest.raises(PcritError, match="outside the template's folder"):
        chosen(root, 'problems = ["templates/ours.toml"]')
