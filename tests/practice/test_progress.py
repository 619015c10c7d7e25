import json
from dataclasses import replace
from datetime import timedelta, timezone

import pytest

from pcrit.errors import PcritError
from pcrit.practice.by_chapter import within
from pcrit.practice.chooser import matters
from pcrit.practice.coach import Coach
from pcrit.practice.progress import due_text
from pcrit.practice.progress_export import progress_json, progress_rows
from tests.practice.samples import START, coach_in, leave_out_k, solve, start_strut
from tests.samples import strut


@pytest.fixture
def coach(tmp_path):
    return coach_in(tmp_path)


def euler(coach):
    return next(skill for skill in coach.progress().skills if skill.id == "euler")


def test_a_problem_that_was_only_looked_at_changes_nothing(coach):
    coach.next()
    progress = coach.progress()
    assert (progress.done, progress.streak, progress.due, euler(coach).mastery) == ((), 0, [], 0)


def test_mastery_grows_with_clean_work_and_fades_with_time(coach):
    seen = []
    for _ in range(6):
        solve(coach, start_strut(coach))
        seen.append(euler(coach).mastery)
    assert seen == pytest.approx([0.2, 0.4, 0.6, 0.8, 1, 1])
    coach.course.clock.advance(days=60)
    assert 0.3 < euler(coach).mastery < 0.8


def test_reviews_spread_out_while_they_go_well_and_a_miss_comes_back_soon(coach):
    clock, gaps = coach.course.clock, []
    for _ in range(3):
        solve(coach, start_strut(coach))
        gaps.append(euler(coach).due - clock.now)
        clock.now = euler(coach).due
    assert timedelta(days=1) <= gaps[0] < gaps[1] < gaps[2]
    coach.reveal(start_strut(coach).id)
    assert euler(coach).due - clock.now == timedelta(minutes=10)


def test_what_is_due_is_recommended_before_anything_new(coach):
    solved = solve(coach, start_strut(coach))
    assert coach.chooser().recommended()[1].reason.startswith("New skill")
    coach.course.clock.advance(days=10)
    problem, purpose = coach.chooser().recommended()
    assert purpose.reason.startswith("Due for review")
    assert set(problem.template.skills) & set(solved.skills)


def test_a_student_who_gets_everything_right_climbs_every_level_and_meets_every_skill(coach):
    coach = Coach(replace(coach.course, templates=within(coach.course.templates, ["columns"])), coach.learner)
    levels = [solve(coach, coach.next()).level for _ in range(45)]
    assert levels[:4] == [1, 1, 1, 1]
    assert list(dict.fromkeys(levels)) == sorted({template.level for template in coach.course.templates})
    assert all(skill.done for skill in coach.progress().skills)


def test_a_student_who_struggles_comes_back_down(coach):
    for _ in range(4):
        solve(coach, coach.next())
    assert coach.progress().level == 2
    for _ in range(3):
        coach.course.clock.advance(minutes=1)
        coach.reveal(coach.next().id)
    assert coach.progress().level == 1


def test_a_chosen_skill_is_kept_to_and_climbs(coach):
    done = [solve(coach, coach.next("ratios")) for _ in range(5)]
    assert all("ratios" in exercise.skills for exercise in done)
    assert [exercise.level for exercise in done] == [1, 1, 2, 2, 3]
    with pytest.raises(PcritError, match="Did you mean 'ratios'"):
        coach.next("ratio")


@pytest.mark.parametrize(("ends", "expected"), [("pinned-pinned", False), ("fixed-free", True)])
def test_leaving_out_k_matters_unless_it_is_one(ends, expected):
    assert matters(strut(ends=ends), "k-left-out") is expected


def test_a_recurring_mistake_brings_up_problems_where_it_matters_until_it_is_beaten(coach):
    leave_out_k(coach, 2)
    assert coach.progress().habits == ()
    leave_out_k(coach, 3)
    assert [(habit.id, habit.count) for habit in coach.progress().habits] == [("k-left-out", 2)]
    for _ in range(10):
        problem, purpose = coach.chooser().recommended()
        assert purpose.mistake == "k-left-out"
        assert any(value != 1 for name, value in problem.values.items() if name.startswith("K"))
    solve(coach, coach.next())
    solve(coach, coach.next())
    assert coach.progress().habits[0].beaten
    assert coach.chooser().recommended()[1].mistake == ""


def test_a_recurring_slip_of_no_formula_brings_back_its_problem(coach):
    for _ in range(2):
        coach.check(start_strut(coach).id, {"I": "5 kN"})
    exercise = coach.next()
    assert (exercise.template, exercise.purpose.mistake) == ("euler-load", "wrong-dimension")


def test_the_streak_lasts_until_a_whole_day_is_missed(coach):
    clock, seen = coach.course.clock, []
    for works in (True, True, True, False, False, True):
        if works:
            solve(coach, start_strut(coach))
        seen.append(coach.progress(timezone(timedelta(0))).streak)
        clock.advance(days=1)
    assert seen == [1, 2, 3, 3, 0, 1]


def test_days_end_at_the_learners_own_midnight(coach):
    solve(coach, start_strut(coach))
    coach.course.clock.advance(hours=3)
    solve(coach, start_strut(coach))
    assert [coach.progress(timezone(timedelta(hours=hours))).streak for hours in (0, 10)] == [1, 2]


@pytest.mark.parametrize(
    ("minutes", "text"),
    [(-5, "now"), (0.2, "in 1 minute"), (10, "in 10 minutes"), (59.9, "in 1 hour"), (2879, "in 2 days")],
)
def test_due_text(minutes, text):
    assert due_text(START + timedelta(minutes=minutes), START) == text


def test_the_export_has_every_try_and_no_secret(coach):
    leave_out_k(coach)
    text = progress_json(coach.progress())
    exported = json.loads(text)
    assert (exported["format"], exported["version"]) == ("pcrit-progress", 1)
    assert [made["mistake"] for made in exported["problems"][0]["tries"]] == [None, "k-left-out"]
    assert coach.learner.token not in text
    heading, first, _ = progress_rows(coach.progress())
    assert dict(zip(heading, first, strict=True)).items() >= {"part": "I", "verdict": "correct"}.items()


def with_mistakes(coach, *made):
    """A problem for each id and summary."""
    for mistake, summary in made:
        exercise = leave_out_k(coach)
        tries = tuple(replace(each, mistake=mistake, summary=summary) for each in exercise.tries)
        coach.course.store.save(coach.learner, replace(exercise, tries=tries))
    return [(habit.id, habit.summary, habit.count) for habit in coach.progress().habits]


def test_derived_mistakes_are_one_habit_by_their_kind_and_can_be_practised(tmp_path):
    coach, by_k = coach_in(tmp_path), ("factor-inverted:L_e:K", "divided by K")
    assert with_mistakes(coach, by_k, by_k) == [("factor-inverted", "divided by K", 2)]
    others = ("factor-inverted:sigma:A", "multiplied by A"), ("factor-dropped:M:e", "left e out")
    assert with_mistakes(coach, *others) == [("factor-inverted", "mixed up multiplying and dividing", 3)]
    solve(coach, coach.start(coach.chooser().for_mistake("factor-inverted")))
    assert coach.progress().habits[0].beaten


def test_low_mastery_after_a_solved_problem_is_explained(tmp_path):
    coach = coach_in(tmp_path)
    exercise = solve(coach, coach.check(start_strut(coach).id, {"P_cr": "1", "sigma_cr": "1"}))
    assert (exercise.score, exercise.credit, exercise.shortfall) == (4, 0.25, "second tries")
    [euler] = (skill for skill in coach.progress().skills if skill.id == "euler")
    assert (euler.mastery, euler.explanation) == (
        0.05,
        "25% credit on 1 problem, of the 5 that mastery takes.",
    )
    coach.course.clock.advance(days=30)
    [euler] = (skill for skill in coach.progress().skills if skill.id == "euler")
    assert f"Time has taken off {1 - euler.mastery / 0.05:.0%}" in euler.explanation
