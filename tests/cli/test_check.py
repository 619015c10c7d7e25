import json
import subprocess
import sys

import pytest

from tests.samples import STRUT, pcrit

SET = [argument for name, value in STRUT.items() for argument in ("--set", f"{name}={value}")]
LONE = {"expected": "62.01 kN", "answer": "62,0 kN"}
PROBLEM = {"template": "euler-load", "seed": 1, "set": STRUT, "answers": {"P_cr": "62", "sigma_cr": 49.3}}


def batch(*lines):
    text = b"\n".join(line if isinstance(line, bytes) else json.dumps(line).encode() for line in lines)
    result = pcrit("check", "--batch", stdin=text)
    assert result.exit_code == 0
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_a_wrong_answer_is_a_job_done():
    result = pcrit("check", "euler-load", "--seed", 1, *SET, "I=251327", "P_cr=P = 124 kN", "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["score"], report["points"]) == (0, 2, 4)
    assert report["parts"]["I"]["mistake"] == "polar-moment"
    assert report["parts"]["P_cr"]["read_as"].startswith("124 kN")
    assert "polar moment" in pcrit("check", "euler-load", "--seed", 1, *SET, "I=251327").stdout


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["euler-load", "P_cr=1"], 2),
        (["euler-load", "--seed", 1, "62"], 2),
        (["euler-load", "--seed", 1, "P_cr=1", "P_cr=2"], 2),
        (["--batch", "--tolerance", "1%"], 2),
        (["euler-lode", "--seed", 1, "P_cr=1"], 1),
        (["euler-load", "--seed", 1, "Q=1"], 1),
        (["euler-load", "--seed", 1, "--tolerance", "tight", "P_cr=1"], 1),
    ],
)
def test_exit_status(arguments, status):
    result = pcrit("check", *arguments)
    assert (result.exit_code, result.stdout) == (status, "")


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({}, "correct"),
        ({"expected": "100 kN", "answer": "102"}, "correct"),
        ({"expected": "100 kN", "answer": "98"}, "correct"),
        ({"expected": "100 kN", "answer": "102.01"}, "incorrect"),
        ({"expected": "1e-6 m^4", "answer": "0"}, "incorrect"),
        ({"expected": "1.26 × 10⁵ mm⁴", "answer": "12.6 cm4"}, "correct"),
        ({"expected": "-3 mm", "answer": "−3.05"}, "correct"),
        ({"expected": 0.25, "answer": "1:4"}, "correct"),
        ({"answer": "62.5", "tolerance": "0.5 kN"}, "correct"),
        ({"answer": "62.6", "tolerance": "0.5 kN"}, "incorrect"),
        ({"answer": "62,010 kN"}, "ambiguous"),
        ({"answer": "62,010 kN", "decimal": "comma"}, "correct"),
        ({"answer": "62", "require_units": True}, "incorrect"),
        ({"answer": None}, "blank"),
        ({"answer": "\ud800"}, "unreadable"),
    ],
)
def test_lone_values(changes, verdict):
    (mark,) = batch(LONE | changes)
    assert mark["verdict"] == verdict
    assert {"verdict", "score", "mistake", "read_as", "feedback"} <= mark.keys()


@pytest.mark.parametrize(
    "line",
    [
        b"",
        b"not json",
        b"\xff\xfe",
        b"[" * 60000,
        b"x" * 300_000,
        b'{"expected": NaN, "answer": "1"}',
        b'{"expected": "1", "answer": "1", "id": 1e999}',
        [],
        {"expected": "62 kN"},
        LONE | {"expected": "many"},
        LONE | {"tolerance": "1 mm"},
        LONE | {"tolerance": 0.02},
        LONE | {"tolerence": "1%"},
        LONE | {"decimal": "dot"},
        LONE | {"answer": {"value": 62}},
        PROBLEM | {"seed": "one"},
        PROBLEM | {"seed": None},
        PROBLEM | {"units": ["si"]},
        PROBLEM | {"template": "nothing"},
        PROBLEM | {"template": "\0.toml"},
        PROBLEM | {"answers": ["62"]},
        PROBLEM | {"set": {"ends": "glued"}},
        PROBLEM | {"mistake_credit": 2},
    ],
    ids=lambda line: str(line)[-40:],
)
def test_a_bad_line_gets_an_error_and_the_batch_goes_on(line):
    before, bad, after = batch(LONE, line, PROBLEM | {"id": "last"})
    assert before["verdict"] == "correct"
    assert list(bad) == ["error"]
    assert (after["id"], after["score"]) == ("last", 3)


def test_a_refused_line_keeps_its_id():
    (bad,) = batch(PROBLEM | {"id": 9, "answers": {"Pcr": "62"}})
    assert (list(bad), bad["id"]) == (["id", "error"], 9)


def test_a_program_can_converse_over_pipes():
    command = [sys.executable, "-m", "pcrit", "check", "--batch"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for answer, verdict in (("62", "correct"), ("99", "incorrect")):
            process.stdin.write(json.dumps(LONE | {"answer": answer}).encode() + b"\r\n")
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["verdict"] == verdict


WORKING = "I = π·40⁴/32 = 251327\r\nP = π²·200000·251327/2000² = 124 kN\r\n"


def test_working_is_checked_in_a_batch_with_or_without_answers():
    alone = {key: value for key, value in PROBLEM.items() if key != "answers"}
    both, only, bad = batch(
        PROBLEM | {"working": WORKING}, alone | {"working": WORKING}, alone | {"working": 3}
    )
    assert both["working"] == only["working"]
    assert (both["score"], only["score"], both["working"]["first_wrong"]) == (3, 0, 1)
    lines = [
        (line["line"], line["status"], line["step"], line["mistake"]) for line in both["working"]["lines"]
    ]
    assert lines == [(1, "wrong", "I", "polar-moment"), (2, "follows", "P_cr", None)]
    assert "'working' must be text" in bad["error"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_working_is_read_from_a_file(tmp_path, encoding):
    (path := tmp_path / "working.txt").write_bytes(WORKING.encode(encoding))
    printed = pcrit("check", "euler-load", "--seed", 1, *SET, "--working", path).stdout.splitlines()
    assert printed[0].split()[:3] == ["1", "wrong", "I"]
    assert printed[-1] == "The first wrong line is line 1."
