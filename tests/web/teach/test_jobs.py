"""The real command, and jobs in real processes."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx
import pytest

from tests.classroom.samples import PINNED, run, write
from tests.web.teach.teaching import words
from tests.web.teach.weeks import QUIZ, snapshot


def eventually(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never happened")


@contextmanager
def teaching(folder, **environment):
    command = [sys.executable, "-m", "pcrit", "teach", folder, "--port", "0"]
    environment = os.environ | {"BROWSER": "true"} | environment
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment
    ) as process:
        try:
            eventually((folder / "instructor-link.txt").exists)
            link = (folder / "instructor-link.txt").read_text().strip()
            with httpx.Client(base_url=link, follow_redirects=True, timeout=120, trust_env=False) as client:
                yield process, link, client
        finally:
            process.kill()


def test_it_opens_the_browser_on_loopback_and_keeps_the_secret_out_of_its_log(tmp_path):
    opener = write(
        tmp_path / "browser",
        f'#!/bin/sh\necho "$1" > {tmp_path}/part && mv {tmp_path}/part {tmp_path}/opened',
    )
    opener.chmod(0o700)
    with teaching(folder := tmp_path / "new course", BROWSER=str(opener)) as (process, link, client):
        assert link.startswith("http://127.0.0.1:")
        assert "new course" in words(client.get(link))
        eventually((tmp_path / "opened").exists)
        assert (tmp_path / "opened").read_text().strip() == link
        assert {path.name: path.stat().st_mode & 0o77 for path in folder.iterdir()} == {
            "course.json": 0,
            "instructor-link.txt": 0,
        }
        process.send_signal(signal.SIGINT)
        told = process.communicate()[0]
    assert (process.returncode, link.rpartition("/")[2] in told, "Traceback" in told) == (0, False, False)


@pytest.mark.parametrize("stop", ["button", signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_stopping_in_the_middle_leaves_the_folder_as_it_was(tmp_path, stop):
    with teaching(tmp_path) as (process, _, client):
        write(tmp_path / "struts.toml", PINNED)
        before = snapshot(tmp_path)
        job = client.post(f"{QUIZ}/make", data={"who": "copies", "copies": 100_000, "how": "online"}).url
        eventually(lambda: client.get(f"{job}/state").json()["done"])
        assert snapshot(tmp_path) != before
        if stop == "button":
            assert "still busy" in words(client.post(f"{QUIZ}/make", data={"who": "copies", "copies": 1}))
            client.post(job)
            eventually(lambda: client.get(f"{job}/state").json()["ended"])
            assert "You stopped it. Nothing was changed." in words(client.get(job))
            process.kill()
        else:
            process.send_signal(stop)
        # The output closes when the last process that the server started has ended.
        assert "Traceback" not in process.communicate(timeout=120)[0]
    assert snapshot(tmp_path) == before


def test_a_quiz_folder_or_a_file_is_no_course(tmp_path):
    for path, told in ((write(tmp_path / "key.json", ""), "is a file"), (tmp_path, "is one quiz's folder")):
        assert told in run("teach", path, "--port", "0", status=1).stderr
