import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

from pcrit.practice.coach import Coach, Course
from pcrit.practice.exams import Examiner
from pcrit.practice.hints import hints_of
from pcrit.practice.records import Purpose
from pcrit.practice.store import PRACTICE_FILE, Store
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import load_template
from pcrit.templates.chapter import BUILT_IN
from tests.practice.samples import START, coach_in, solve, start_strut


def test_a_version_1_database_opens_with_its_history(tmp_path):
    with closing(sqlite3.connect(tmp_path / PRACTICE_FILE)) as connection:
        connection.executescript(Path(__file__).with_name("version-1.sql").read_text(encoding="utf-8"))
    coach = coach_in(tmp_path)
    coach.course.clock.advance(hours=1)
    progress = coach.progress()
    assert [exercise.solved for exercise in progress.done] == [True, True, False, False]
    assert [(habit.id, habit.count) for habit in progress.habits] == [("k-left-out", 2)]
    assert [sitting.score for sitting in Examiner(coach).sittings()] == [4]
    # Fixed-free, 40 mm by 3 m: π² × 200 GPa × 125 664 mm⁴ / (6 m)² = 6.890 kN.
    assert coach.check(coach.unfinished().id, {"P_cr": "6.89 kN", "sigma_cr": "5.48"}).solved


def test_a_problem_outlives_its_template_file(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_bytes(next(BUILT_IN.rglob("euler-load.toml")).read_bytes())
    coach = coach_in(tmp_path)
    coach.start((draw(load_template(path), 3), Purpose()))
    path.unlink()
    later = coach_in(tmp_path)
    assert solve(later, later.unfinished()).solved


def test_only_old_visitors_who_never_typed_are_forgotten(tmp_path):
    store = Store(tmp_path)
    idle, busy, local = store.new_learner(START), store.new_learner(START), store.local_learner(START)
    course = Course(store, ())
    start_strut(Coach(course, idle))
    Coach(course, busy).save(start_strut(Coach(course, busy)).id, {"I": "1"})
    store.new_learner(START + timedelta(days=29))
    assert store.learner(idle.token) == idle
    store.new_learner(START + timedelta(days=31))
    assert [store.learner(each.token) for each in (idle, busy, local)] == [None, busy, local]


def test_a_version_1_database_keeps_every_row_and_goes_to_version_4(tmp_path):
    def rows(connection):
        columns = {"exercises": "id, learner, exam, template, problem, work", "store": "name"}
        columns["exams"] = "id, learner, started, ends, finished"
        columns["learners"] = "id, token, units, created, local, claimed, active"
        tables = ("exercises", "exams", "learners", "templates", "store")
        return [connection.execute(f"SELECT {columns.get(t, '*')} FROM {t}").fetchall() for t in tables]

    with closing(sqlite3.connect(tmp_path / PRACTICE_FILE)) as connection:
        connection.executescript(Path(__file__).with_name("version-1.sql").read_text(encoding="utf-8"))
        before = rows(connection)
        assert Store(tmp_path).issued("sample-token").local
        assert (rows(connection), connection.execute("PRAGMA user_version").fetchone()) == (before, (4,))


def test_a_version_3_database_keeps_its_exam_and_the_hints_that_were_on_show(tmp_path):
    with closing(sqlite3.connect(tmp_path / PRACTICE_FILE)) as connection:
        connection.executescript(Path(__file__).with_name("version-3.sql").read_text(encoding="utf-8"))
    coach = coach_in(tmp_path)
    assert (coach.learner.chapters, coach.learner.wording) == (("columns",), "american")
    assert [(sitting.score, sitting.exam.level) for sitting in Examiner(coach).sittings()] == [(1, None)]
    left = coach.unfinished()
    shown = {part: len(each.shown) for part, each in hints_of(coach.problem(left), left).items()}
    assert (shown, list(left.mistakes)) == ({"I": 1, "P_cr": 2, "sigma_cr": 0}, ["k-left-out"])
    coach.write(coach.hint(left.id).id, "L_e = 2*2 = 4 m")
    again = coach_in(tmp_path).unfinished()
    shown = {part: len(each.shown) for part, each in hints_of(coach.problem(again), again).items()}
    assert (shown, again.working) == ({"I": 1, "P_cr": 2, "sigma_cr": 1}, "L_e = 2*2 = 4 m")
