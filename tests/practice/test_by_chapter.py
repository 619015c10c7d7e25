import json
import re

import pytest

from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner
from pcrit.practice.progress_export import progress_json
from tests.practice.samples import coach_in, solve, start_strut
from tests.samples import pcrit
from tests.web.samples import Visitor, site_in


def chapter_of(coach, exercise):
    return coach.course.store.problem(exercise).template.chapter.name


def test_a_beginner_masters_one_chapter_before_the_next(tmp_path):
    coach = coach_in(tmp_path)
    met = [chapter_of(coach, solve(coach, coach.next())) for _ in range(32)]
    assert met[:15] == ["stress-strain"] * 15
    assert list(dict.fromkeys(met)) == ["stress-strain", "axial"]


def test_a_history_of_columns_goes_on_with_columns(tmp_path):
    coach = coach_in(tmp_path)
    solve(coach, start_strut(coach))
    assert {chapter_of(coach, solve(coach, coach.next())) for _ in range(8)} == {"columns"}


def test_chosen_chapters_are_kept_to_and_stored(tmp_path):
    first = coach_in(tmp_path)
    solve(first, start_strut(first))
    first.course.store.set_chapters(first.learner, ["torsion"])
    coach = coach_in(tmp_path)
    assert {chapter_of(coach, solve(coach, coach.next(s))) for s in ("", "", "design", "concepts")} == {
        "torsion"
    }
    assert chapter_of(coach, coach.next("euler")) == "columns"
    rows = {row["chapter"]: row for row in json.loads(progress_json(coach.progress()))["chapters"]}
    assert [rows[name]["solved"] for name in ("axial", "torsion", "columns")] == [0, 4, 1]


def test_a_chapter_that_is_gone_leaves_the_whole_course(tmp_path):
    coach = coach_in(tmp_path)
    coach = Coach(coach.course, coach.course.store.set_chapters(coach.learner, ["springs"]))
    assert coach.next().template == "normal-stress"


@pytest.mark.parametrize(("chapters", "count"), [([], 6), (["axial", "combined"], 2)])
def test_a_mock_exam_takes_each_chapter_in_turn(tmp_path, chapters, count):
    coach = coach_in(tmp_path)
    met = [chapter_of(coach, each) for each in Examiner(coach).start(6, chapters=chapters).exercises]
    assert sorted(map(met.count, set(met))) == [6 // count] * count
    assert set(met) >= set(chapters)


def test_the_site_keeps_to_a_chapter_in_american_wording(tmp_path):
    visitor = Visitor(site_in(tmp_path))
    assert "Euler" in visitor.visit("/skills").text
    assert "Euler" not in visitor.submit("/chapters", chapter="torsion").text
    visitor.submit("/wording", wording="american")
    assert "polar moment of inertia" in visitor.visit("/").text
    assert re.findall(r'value="([\w-]+)" checked', visitor.visit("/exam").text) == ["torsion"]
    assert "Euler" in visitor.submit("/chapters", chapter="torsion", all="yes").text


@pytest.mark.parametrize(
    ("path", "field"), [("/chapters", "chapter"), ("/wording", "wording"), ("/exam", "chapter")]
)
def test_the_site_refuses_what_is_not_on_offer(tmp_path, path, field):
    visitor = Visitor(site_in(tmp_path))
    visitor.visit("/skills")
    assert 400 <= visitor.submit(path, {field: "klingon"}).status_code < 500


def test_a_drill_keeps_to_a_chapter(tmp_path):
    drill = pcrit(
        "drill", "--chapter", "torsion", "--wording", "american", "--data", tmp_path, stdin="quit\n"
    )
    assert "polar moment of inertia" in " ".join(drill.output.split())
    assert re.search(r"^torsion +·+ +0 of \d+", pcrit("drill", "--progress", "--data", tmp_path).output, re.M)
    wrong = pcrit("drill", "--chapter", "torsion", "--skill", "euler", "--data", tmp_path)
    assert (wrong.exit_code, "those chapters" in wrong.output) == (1, True)
