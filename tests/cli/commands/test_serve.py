import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import pytest

from pcrit.classroom.handins import read_hand_ins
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
        log = server.communicate(timeout=30)[0]
    assert (server.returncode, "Traceback" in log, "instructor-link.txt" in log) == (0, False, True)
    assert not any(link.rpartition("/")[2] in log for link in secrets)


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
