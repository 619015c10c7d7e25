from collections import Counter
from statistics import mean

import pytest

from pcrit.classroom.course.balanced_quiz import balanced
from pcrit.classroom.course.new_files import name_from
from pcrit.classroom.course.template_search import catalogue_of, search
from pcrit.errors import PcritError
from pcrit.practice.progress import skill_name
from pcrit.templates.catalogue import listings
from pcrit.templates.chapter import find_chapter


def pool(*names):
    return listings((), list(map(find_chapter, names)))


def found(root, query):
    return [each.id for each in search(catalogue_of(root), query, skill_name)]


def test_the_catalogue_says_what_pcrit_list_says(tmp_path):
    def facts(every):
        return {each.id: (each.title, each.chapter, each.skills, each.level) for each in every}

    assert facts(catalogue_of(tmp_path)) == facts(listings())


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("euler-load", "euler-load"),
        ("shear stress in a hollow shaft", "hollow-shaft-stress"),
        ("HOLLOW SHAFTS stress", "hollow-shaft-stress"),
        ("eul roun stru", "euler-load"),
        ("rectangluar weak axis", "weak-axis"),
    ],
)
def test_search_puts_the_one_that_was_meant_first(tmp_path, query, first):
    assert found(tmp_path, query)[0] == first


def test_search_knows_both_wordings_and_needs_every_word(tmp_path):
    assert "euler-load" in found(tmp_path, "moment of inertia")
    assert found(tmp_path, "shaft zzzz") == found(tmp_path, "%*(") == []


def test_a_broken_template_of_the_courses_own_is_still_listed(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "flagpole.toml").write_text("title = ")
    assert found(tmp_path, "flagpole")[0] == "flagpole"


@pytest.mark.parametrize("count", [1, 3, 4, 8, 20])
def test_a_balanced_quiz_shares_the_chapters_and_climbs(count):
    names = ("axial", "torsion", "columns")
    for seed in range(10):
        chosen = balanced(pool(*names), count, seed)
        shares, levels = Counter(each.chapter.name for each in chosen), [each.level for each in chosen]
        assert len({each.id for each in chosen}) == count
        assert {shares[name] for name in names} <= {count // 3, count // 3 + 1}
        assert levels == sorted(levels)
        assert count < 4 or levels[-1] - levels[0] >= 2


def test_a_balanced_quiz_follows_the_difficulty_and_avoids_what_was_used():
    columns = pool("columns")
    easier, mixed, harder = (balanced(columns, 6, 1, levels) for levels in ("easier", "mixed", "harder"))
    assert mean(e.level for e in easier) < mean(e.level for e in mixed) < mean(e.level for e in harder)
    assert not set(mixed) & set(balanced(columns, 6, 1, used=[each.id for each in mixed]))


def test_a_balanced_quiz_can_take_a_whole_chapter_and_no_more():
    torsion = pool("torsion")
    assert set(balanced(torsion, len(torsion), 0)) == set(torsion)
    with pytest.raises(PcritError, match=f"only {len(torsion)} problems"):
        balanced(torsion, len(torsion) + 1, 0)


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Week 5: Torsion", "week-5-torsion"),
        ("../../etc", "etc"),
        ("CON", "con-1"),
        ("Prüfung", "prüfung"),
        ("?", ""),
    ],
)
def test_a_title_makes_a_safe_name(title, name):
    assert name_from(title) == name
