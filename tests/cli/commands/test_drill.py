import json
import os
import re
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress

import pytest

from pcrit.practice.exams import Examiner
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.practice.samples import coach_in, leave_out_k, start_strut
from tests.samples import pcrit
from tests.web.samples import Visitor, site_in


@pytest.fixture
def coach(tmp_path):
    return coach_in(tmp_path / "data")


@pytest.fixture
def drill(tmp_path):
    def run(*options, typed=(), status=0):
        result = pcrit(
            "drill", "--data", tmp_path / "data", *options, stdin="".join(f"{line}\n" for line in typed)
        )
        assert result.exit_code == status, result.output
        return " ".join(result.output.split())

    return run


def test_a_conversation_gives_hints_names_the_mistake_and_follows_through(coach, drill):
    start_strut(coach, ends="fixed-free")
    said = drill("--count", 1, typed=["hint", "lots", "125664", "62 kN", "", "49.3"])
    expected = [
        "I = πd⁴/64",
        "I: unreadable",
        "I: correct",
        "you left out",
        "follow-through",
        "Solution",
        "Score: 2 of 4",
    ]
    places = [said.index(text) for text in expected]
    assert places == sorted(places)


@pytest.mark.parametrize(
    "template",
    ["match-the-shape", "when-euler-fails", "rank-the-ends", "critical-load-formula", "find-error:weak-axis"],
)
def test_every_kind_of_part_can_be_answered(drill, template):
    keys = [part.key_text for part in draw(find_template(template), 4).parts]
    said = drill(template, "--seed", 4, typed=keys)
    assert "Right the first time" in said
    assert "see the HTML" not in said


@pytest.mark.parametrize("leaving", [[], ["quit"]], ids=["end of input", "quit"])
def test_the_next_drill_goes_on_where_this_one_stopped(coach, drill, leaving):
    start_strut(coach)
    assert "Everything is saved" in drill(typed=["125664", *leaving])
    assert "Right the first time. Score: 4 of 4" in drill(typed=["62", "49.3"])


def heed_ctrl_c():
    """A shell's background job, which a test run may be, starts with it ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 0), (signal.SIGTERM, -signal.SIGTERM)])
def test_ctrl_c_in_a_terminal_loses_nothing(coach, tmp_path, stop, status):
    number = start_strut(coach).id
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "pcrit", "drill", "--data", tmp_path / "data"]
    with (
        subprocess.Popen(
            command, stdin=theirs, stdout=theirs, stderr=subprocess.PIPE, preexec_fn=heed_ctrl_c
        ) as process,
        ExitStack() as afterwards,
    ):
        afterwards.callback(process.kill)
        os.close(theirs)
        screen = b""
        for prompt, reply in ((b"(a) mm", b"125664\n"), (b"(b) kN> ", b"")):
            while prompt not in screen:
                screen += os.read(ours, 4096)
            os.write(ours, reply)
        process.send_signal(stop)
        # Readline misses a signal that comes between its prompt and its wait, until the next key.
        with suppress(OSError):
            os.write(ours, b"\n")
        assert (process.communicate(timeout=30)[1], process.returncode) == (b"", status)
    os.close(ours)
    assert coach.exercise(number).is_right("I")


def test_new_skip_and_solution(coach, drill):
    drill("--skill", "weak-axis", typed=["new", "skip", "solution", ""])
    first, second, third, fourth = coach.course.store.history(coach.learner)
    assert first.template == second.template
    assert [each.revealed for each in (first, second, third, fourth)] == [False, False, True, False]
    assert "weak-axis" in fourth.skills


def test_input_that_is_no_text_or_too_long_does_not_end_it(coach, tmp_path):
    start_strut(coach)
    result = pcrit("drill", "--data", tmp_path / "data", stdin=b"\xff\xfe\n" + b"1" * 5000 + b"\n125664\n")
    assert result.exit_code == 0
    assert all(text in result.output for text in ("unreadable", "1000 characters", "I: correct"))


def test_an_exam_holds_its_marks_and_can_be_left_and_taken_up(coach, drill):
    before = drill("--exam", "--count", 2, "--minutes", 30)
    first = coach.course.store.history(coach.learner)[0]
    keys = [part.key_text for part in coach.problem(first).parts]
    during = drill("--exam", typed=["hint", *keys])
    assert "[30 min left]" in before
    assert "Read as" in during
    assert not any(word in during for word in (": correct", "Solution"))
    assert f"Exam score: {first.total:g} of" in drill("--exam", typed=["finish"])
    assert len(Examiner(coach).sittings()) == 1


def test_progress_export_and_link(coach, drill, tmp_path):
    leave_out_k(coach, 2)
    leave_out_k(coach, 3)
    assert "Recurring mistakes - You left out" in drill("--progress")
    drill("--export", tmp_path / "mine.json")
    drill("--export", tmp_path / "mine.csv")
    assert len(json.loads((tmp_path / "mine.json").read_bytes())["problems"]) == 2
    assert (tmp_path / "mine.csv").read_text().count("k-left-out") == 2
    site = site_in(tmp_path)
    Visitor(site).visit("/")
    later = Visitor(site)
    later.get(drill("--link").split()[0])
    assert later.tried() == 2


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--skill", "eular"], 1, "Did you mean 'euler'"),
        (["euler-lod"], 1, "Did you mean 'euler-load'"),
        (["--exam", "--count", 99], 1, "1 to 20 problems"),
        (["--exam", "--progress"], 2, "only one of"),
        (["--seed", 1], 2, "goes with an ID"),
        (["--minutes", 5], 2, "goes with --exam"),
        (["--export", "mine.txt"], 2, ".json or .csv"),
    ],
)
def test_a_wrong_call_is_told_why(drill, options, status, message):
    assert message in drill(*options, status=status)


def test_a_concept_has_hints_too_until_they_run_out(drill):
    assert "can the lath move sideways" in drill("match-the-shape", typed=["hint"])
    assert "no more hints" in drill("euler-load", typed=["hint"] * 9)


def test_working_is_marked_line_by_line_and_kept(coach, drill):
    number = start_strut(coach).id
    lines = ["I = pi*40^4/32 = 251327 mm^4", "undo", "I = pi*40^4/64 = 125664 mm^4", "Pcr = 62.0 kN", ""]
    said = drill(typed=["working", *lines])
    assert re.search("line 1: wrong. .*polar.*line 1: right.*line 2: unchecked", said)
    assert coach.exercise(number).working == "\n".join(lines[2:4])
    assert "2 right Pcr = 62.0 kN" in drill(typed=["solution"])


def test_an_unexplained_answer_is_narrowed_down(coach, drill):
    start_strut(coach, ends="fixed-free")
    said = drill(typed=["125664", "17.77", "why", "long", "3.736"])
    assert re.search(
        "Type why.*What did you get for the effective length.*no number.*L_e: wrong The error", said
    )


def test_going_back_to_correct_a_part_reminds_to_redo_the_next(coach, drill):
    start_strut(coach)
    said = drill("--count", 1, typed=["251327", "", "124", "back", "back", "125664", "62", "49.3"])
    assert re.search(
        r"Try 1: 124 kN, follow-through Redo \(b\).*Solved. Score: 4 of 4 After second tries", said
    )


def test_an_exam_keeps_working_and_leads_to_what_was_missed(coach, drill):
    assert "not finished a mock exam" in drill("--missed", status=1)
    during = drill("--exam", "--count", 1, "--level", 1, typed=["working", "20*30 = 500", ""])
    assert "wrong" not in during
    [missed] = coach.course.store.history(coach.learner)
    said = drill("--exam", typed=[""] * (len(missed.points) + 1))
    assert re.search(r"Still blank: 1a.*Right answer: .*1 wrong 20\*30.*What to work on.*pcrit lesson", said)
    assert f"{missed.title} (level 1, Missed in your mock exam" in drill("--missed")
