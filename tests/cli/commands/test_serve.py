import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import pytest

from pcrit.classroom.storage.hand_ins import read_hand_ins
from tests.classroom.samples import PINNED, key_of, read_rows, run
from tests.web.samples import serving


def links(quiz):
    return {row[0]: row[-1] for row in read_rows(quiz / "links.csv")[1:]}


def test_every_acknowledged_answer_survives_a_kill_in_mid_stream(tmp_path):
    key_of(tmp_path)
    quiz, acknowledged = tmp_path / "quiz", {}

    def keep_answering(student, link):
        with httpx.Client(trust_env=False, timeout=60) as client, suppress(httpx.TransportError):
            for count in range(1, 10_000):
                client.post(f"{link}/save", data={"answer:1a": count}).raise_for_status()
                acknowledged[student] = count
                if len(acknowledged) == 3 and min(acknowledged.values()) >= 15:
                    server.kill()

    with serving(tmp_path, "--quiz", quiz) as (server, _), ThreadPoolExecutor(3) as pool:
        list(pool.map(keep_answering, *zip(*links(quiz).items(), strict=True)))
    assert server.returncode == -signal.SIGKILL
    kept = {each.student: int(each.answers["1a"]) for each in read_hand_ins(quiz).submissions}
    # The answer that was in flight may have been kept too.
    assert all(kept[student] - count in (0, 1) for student, count in acknowledged.items())


def test_it_logs_no_secret_and_stops_cleanly(tmp_path):
    key_of(tmp_path)
    quiz = tmp_path / "quiz"
    with (
        serving(tmp_path, "--quiz", quiz) as (server, address),
        httpx.Client(trust_env=False, timeout=60) as client,
    ):
        assert address.startswith("http://127.0.0.1:")
        assert client.head(address).status_code == 200
        secrets = [(quiz / "instructor-link.txt").read_text().strip(), *links(quiz).values()]
        assert {client.get(link).status_code for link in secrets} == {200}
        assert {client.post(link, data={"answer:9z": "1"}).status_code for link in secrets} == {400}
        server.send_signal(signal.SIGINT)
        server.wait(30)
        # Not `communicate`, which would pass over the lines that `serving` has already drawn into the buffer.
        log = server.stdout.read()
    assert (server.returncode, "Traceback" in log, "instructor-link.txt" in log) == (0, False, True)
    assert not any(link.rpartition("/")[2] in log for link in secrets)


def test_ctrl_c_stops_it_cleanly_the_moment_that_it_says_so(tmp_path):
    with serving(tmp_path) as (server, _):
        while "Ctrl-C" not in (line := server.stdout.readline()):
            assert line
        server.send_signal(signal.SIGINT)
        assert (server.wait(30), server.stdout.read()) == (0, "")


def test_the_rate_limit_is_set_by_a_flag_and_knows_the_client_behind_the_proxy(tmp_path):
    with (
        serving(tmp_path, "--rate-limit", "2") as (_, address),
        httpx.Client(trust_env=False, timeout=60) as client,
    ):
        senders = ["192.0.2.1"] * 2 + ["198.51.100.9, 192.0.2.1", "192.0.2.2"]
        replies = [client.get(f"{address}/api/v1/templates", headers={"x-forwarded-for": s}) for s in senders]
    assert [reply.status_code for reply in replies] == [200, 200, 429, 200]


@pytest.mark.skipif(os.name != "posix", reason="file modes are POSIX")
def test_it_closes_the_secrets_of_a_folder_that_all_could_read(tmp_path):
    key_of(tmp_path)
    quiz = tmp_path / "quiz"
    names = ["key.json", "answer-key.csv", "links.csv", "instructor-link.txt", "hand-ins.sqlite"]
    files = [*(quiz / name for name in names), tmp_path / "data" / "practice.sqlite"]
    for _ in range(2):
        with (
            serving(tmp_path, "--quiz", quiz) as (_, address),
            httpx.Client(trust_env=False, timeout=60) as client,
        ):
            client.post(f"{links(quiz)['007']}/save", data={"answer:1a": address}).raise_for_status()
        for file in (*files, *tmp_path.rglob("*-journal")):
            assert file.stat().st_mode & 0o077 == 0, file
            file.chmod(0o644)


def test_a_port_that_is_taken_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port} is in use" in run("serve", "--port", port, "--data", tmp_path, status=1).stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--quiz", "nowhere"], "has no key.json"),
        (["--base-url", "quiz.example.edu"], "is not an address"),
        (["--quiz", "quiz", "--base-url", "https://other.example.edu"], "cannot be at both"),
    ],
)
def test_what_cannot_be_served_is_refused(tmp_path, monkeypatch, options, message):
    key_of(tmp_path, f'base_url = "https://quiz.example.edu"\n{PINNED}')
    monkeypatch.chdir(tmp_path)
    assert message in run("serve", "--port", 0, "--data", tmp_path, *options, status=1).stderr
