from math import pi

import pytest

from pcrit.errors import PcritError
from pcrit.practice.checking import checked_working, narrowing, reminder
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.practice.samples import RIGHT, coach_in, start_strut

I = pi * 40**4 / 64


def load(length):
    """Of the 40 mm steel strut, from an effective length in metres."""
    return f"{pi**2 * 200_000 * I / (1000 * length) ** 2:.0f} N"


@pytest.fixture
def coach(tmp_path):
    return coach_in(tmp_path)


def reminders(coach, exercise):
    return [reminder(exercise, part) for part in coach.problem(exercise).parts]


def test_correcting_a_part_reminds_until_the_next_is_worked_again(coach):
    number = start_strut(coach).id
    first = coach.check(number, {"I": "251327", "P_cr": "124.0", "sigma_cr": "98.7"})
    assert not any(reminders(coach, first))
    coach.check(number, {"I": RIGHT["I"]})
    a, b, c = reminders(coach, coach.check(number, {}))
    assert (a, "builds on (a)" in b, c) == ("", True, "")
    a, b, c = reminders(coach, coach.check(number, {"P_cr": "62.0"}))
    assert (b, "builds on (b)" in c) == ("", True)
    assert not any(reminders(coach, coach.check(number, {"sigma_cr": "1"})))


def test_a_part_that_does_not_build_on_the_changed_one_gets_no_reminder(coach):
    exercise = coach.start((draw(find_template("tube-column"), 1), Purpose()))
    area, inertia = coach.problem(exercise).parts[:2]
    coach.check(exercise.id, {area.name: "1", inertia.name: "1"})
    assert not any(reminders(coach, coach.check(exercise.id, {area.name: area.key_text})))


def test_a_bare_number_in_the_working_is_judged_only_once_the_problem_has_ended(coach):
    number = start_strut(coach).id
    exercise = coach.write(number, "I = pi*40^4/64 = 125664 mm^4\r\n\r\nPcr = 62.0 kN\r\n")
    assert not exercise.counts

    def statuses(exercise):
        return [line.status for line in checked_working(exercise, coach.problem(exercise)).lines]

    assert statuses(exercise) == ["right", "unchecked", "unchecked"]
    assert statuses(coach.reveal(number)) == ["right", "unchecked", "right"]
    assert coach.write(number, "later").working == exercise.working


def test_too_much_working_is_refused_whole(coach):
    number = coach.write(start_strut(coach).id, "kept").id
    with pytest.raises(PcritError, match="6000 characters"):
        coach.write(number, "x" * 6001)
    assert coach.exercise(number).working == "kept"


def test_an_unexplained_answer_is_narrowed_down_and_a_new_answer_starts_afresh(coach):
    exercise = coach.check(start_strut(coach, ends="fixed-free").id, {"I": "125664", "P_cr": load(3.736)})
    problem = coach.problem(exercise)
    assert narrowing(exercise, problem, "P_cr").probe.name == "L_e"
    assert coach.reply(exercise.id, "P_cr", "P_cr", "15.5").probed == {}
    unread = coach.reply(exercise.id, "P_cr", "L_e", "long")
    assert (unread.hints, bool(narrowing(unread, problem, "P_cr").probe.trouble)) == (0, True)
    told = coach.reply(exercise.id, "P_cr", "L_e", "3.736 m")
    assert (told.hints, narrowing(told, problem, "P_cr").finding.steps) == (1, ("L_e",))
    assert narrowing(coach.check(exercise.id, {"P_cr": load(3.377)}), problem, "P_cr").replies == ()


def test_a_named_mistake_needs_no_narrowing(coach):
    exercise = coach.check(start_strut(coach, ends="fixed-free").id, {"I": "125664", "P_cr": load(2)})
    assert narrowing(exercise, coach.problem(exercise), "P_cr") is None
