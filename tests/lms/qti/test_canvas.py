import pytest

from pcrit.templates.catalogue import list_templates
from tests.lms.readers import parsed, unzipped, words
from tests.lms.samples import STRUT, exported


def test_the_package_is_laid_out_as_canvas_expects(tmp_path):
    head = 'title = "Week 5"\ninstructions = "Use $K$."\ndeadline = 2027-03-05T17:00:00+01:00\n'
    files = unzipped(exported(tmp_path, "canvas", head + 'problems = ["euler-load"]', 3).path)
    manifest = parsed(files["imsmanifest.xml"])
    assert {node.get("href") for node in manifest.iter("file")} == set(files) - {"imsmanifest.xml"}
    name = manifest.find("resources/resource").get("identifier")
    settings, quiz = parsed(files[f"{name}/assessment_meta.xml"]), parsed(files[f"{name}/{name}.xml"])
    assert settings.get("identifier") == quiz.find("assessment").get("ident") == name
    assert [settings.findtext(field) for field in ("title", "points_possible", "due_at")] == [
        "Week 5",
        "4",
        "2027-03-05T16:00:00Z",
    ]
    assert "Use K." in words(settings.findtext("description"))
    groups = quiz.findall("assessment/section/section")
    assert [(g.findtext(".//selection_number"), len(g.findall("item"))) for g in groups] == [("1", 3)] * 3
    assert len({item.get("ident") for item in quiz.iter("item")}) == 9
    assert all(len(list(item.iter("vargte"))) == 1 for item in quiz.iter("item"))


def test_an_item_stands_alone_with_png_figures(tmp_path):
    last = exported(tmp_path, "canvas").questions[-1]
    for needed in (
        "40 mm",
        "Find the critical load.",
        "Answer this: (c) Find the critical stress.",
        "in MPa",
    ):
        assert needed in words(last.html)
    assert [data[:4] for data in last.files.values()] == [b"\x89PNG"] * 2


def test_a_solution_holds_only_the_steps_of_its_own_part(tmp_path):
    first, second, _ = exported(tmp_path, "canvas").questions
    assert ("62.01" in first.solution, "62.01" in second.solution) == (False, True)


def test_a_small_key_is_asked_for_in_a_smaller_unit(tmp_path):
    # 62.01 kN × (4/40)⁴ = 0.006201 kN
    question = exported(tmp_path, "canvas", STRUT.replace("40 mm", "4 mm")).questions[1]
    assert "Type a number only, in units of 10⁻³ kN." in words(question.html)
    assert [question.boxes["b"].mark(typed)[0] for typed in (0.006201, 0.00609, 0.00607)] == [1, 1, 0]


@pytest.mark.parametrize(
    "template", sorted(list_templates(), key=lambda each: len(each.solution.steps))[-6:], ids=lambda t: t.id
)
def test_the_longest_problems_fit_canvass_limits(template, tmp_path):
    files = unzipped(exported(tmp_path, "canvas", f'problems = ["{template.id}"]').path)
    quiz = parsed(list(files.values())[1])
    assert max(len(node.text) for node in quiz.findall(".//itemfeedback//mattext")) <= 5120
    assert max(len(node.text) for node in quiz.findall(".//presentation//mattext")) <= 16384
