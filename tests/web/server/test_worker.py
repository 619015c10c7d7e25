"""The server's other processes."""

import os
import signal
from contextlib import closing

import pytest

from pcrit.web.server.listener import listen, open_site
from pcrit.web.server.worker import Workers
from tests.classroom.samples import key_of, run
from tests.web.samples import Visitor, boxes, instructor_path, serving, student_path
from tests.web.test_leak_guard import DRAWN, statuses

DRAW = "/api/v1/problems/euler-square?seed=1"
pytestmark = pytest.mark.skipif(os.name != "posix", reason="signals and priorities are POSIX")


@pytest.fixture
def site(tmp_path):
    key_of(tmp_path, DRAWN)
    with listen("127.0.0.1", 0) as listener, closing(Workers()) as workers:
        yield open_site(listener, tmp_path / "data", (), [tmp_path / "quiz"], "", False, workers=workers)


def test_workers_serve_practice_and_follow_the_key_and_the_release(site, tmp_path):
    visitor = Visitor(site)
    visitor.try_a_problem()
    assert visitor.tried() == 1
    assert statuses(site) == [403] * 6 + [200] * 2
    quiz = tmp_path / "quiz"
    run("generate", "--template", "euler-load", "--copies", 1, "--format", "html", "-o", quiz, "--force")
    assert statuses(site) == [403] * 6 + [200] * 2
    assert visitor.get(f"{instructor_path(site)}/report").status_code == 200
    site.reloaders[0].quiz.hand_ins.set_stage("released")
    assert statuses(site) == [200] * 8


def test_a_hand_in_needs_no_worker_and_practice_not_the_slow_one(site):
    visitor, workers = Visitor(site), site.workers
    own = os.getpriority(os.PRIO_PROCESS, 0)
    assert os.getpriority(os.PRIO_PROCESS, workers.slow.process.pid) == min(own + 10, 19)
    workers.slow.process.send_signal(signal.SIGSTOP)
    assert visitor.get("/").status_code == 200
    assert visitor.post("/api/v1/check", json={"expected": "1", "answer": "1"}).status_code == 200
    workers.quick.process.send_signal(signal.SIGSTOP)
    assert visitor.submit(student_path(site), boxes({"1a": "5"})).url.path.endswith("/receipt")


def test_a_worker_that_dies_or_sticks_is_replaced(site, monkeypatch):
    visitor, worker = Visitor(site), site.workers.slow
    drawn = visitor.get(DRAW).json()
    worker.process.kill()
    worker.process.wait()
    assert visitor.get(DRAW).json() == drawn
    worker.process.send_signal(signal.SIGSTOP)
    with monkeypatch.context() as patch:
        patch.setattr("pcrit.web.server.worker._LONGEST_SECONDS", 0.1)
        refusal = visitor.get(DRAW)
    assert (refusal.status_code, refusal.headers["retry-after"]) == (503, "5")
    assert visitor.get(DRAW).json() == drawn


@pytest.mark.parametrize("ending", ["SIGKILL", "SIGTERM"])
def test_no_worker_outlives_the_server(tmp_path, ending):
    with serving(tmp_path) as (server, _):
        server.send_signal(getattr(signal, ending))
        # The workers hold the same pipe, so it ends only once all of them have.
        assert "Traceback" not in server.communicate(timeout=30)[0]
