"""A class launches a homework from an LMS and answers it within 30 s. The server is then killed."""

import random
import socket
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

from benchmarks.loopback import FORM, serving
from benchmarks.timing import Row
from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.papers.student_paper import draw_problems, key_texts
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file

_SECONDS_A_STUDENT, _CATCH_UP_SECONDS = 0.1, 40
_HOMEWORK = 'mode = "homework"\nproblems = ["euler-load", "stepped-bar", "solid-shaft-stress"]\n'


class _Browser(HTTPConnection):
    """It keeps no cookies, and times each request."""

    def __init__(self, port: int) -> None:
        super().__init__("127.0.0.1", port, timeout=60)
        self.waits: list[float] = []

    def ask(self, path: str, form: dict[str, str] | None = None) -> str:
        """Where the reply leads."""
        sent = time.perf_counter()
        self.request(
            "POST" if form else "GET", path.partition("#")[0], form and urlencode(form).encode(), FORM
        )
        (response := self.getresponse()).read()
        self.waits.append(time.perf_counter() - sent)
        if response.status >= 400:
            raise SystemExit(f"request {len(self.waits)} of a visit was answered with {response.status}")
        return response.headers.get("location", "")

    def launch(self, lms, *who: str) -> str:
        asked = self.ask("/lti/login", {"iss": lms.address, "login_hint": who[0]})
        login = dict(parse_qsl(urlsplit(asked).query))
        token = lms.signed(lms.claims(login["nonce"], *who))
        return self.ask("/lti/launch", {"state": login["state"], "id_token": token})


def lti(folder: Path, students: int) -> Iterator[Row]:
    # Here, so that the other benchmarks run without the `lti` extra.
    from benchmarks.sample_lms import DEPLOYMENT, SampleLms
    from pcrit.lms.lti.platforms import Platform, Platforms
    from pcrit.lms.lti.tool_folder import ToolFolder

    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    tool = ToolFolder.set_up(folder / "lti", f"http://127.0.0.1:{port}")
    (folder / "hw.toml").write_text(_HOMEWORK)
    quiz = choose_quiz(load_quiz_file(folder / "hw.toml"), 1)
    window, first, rng = students * _SECONDS_A_STUDENT, quiz.problems[0], random.Random(1)
    visits = []
    for user in map(str, range(students)):
        right = key_texts(quiz, draw_problems(quiz, f"student lms-{user}"))
        form = {f"answer:{part.label[1:]}": text for part, text in zip(first.parts, right, strict=False)}
        visits.append((user, rng.uniform(0, window), form))

    def visit(user: str, arrival: float, form: dict[str, str]) -> list[float]:
        time.sleep(max(start + arrival - time.perf_counter(), 0))
        with closing(_Browser(port)) as browser:
            browser.ask(paper := browser.launch(lms, user, "Learner", "quiz:hw"))
            browser.ask(browser.ask(f"{paper}/problem/1/1", form))
        return browser.waits

    def missing() -> int:
        given = [score["scoreGiven"] for score in list(lms.scores.values())]
        return students - given.count(float(sum(part.points for part in first.parts)))

    with SampleLms(tool.public_key) as lms:
        Platforms(tool.database).add(Platform(**lms.settings, deployments=(DEPLOYMENT,)))
        with serving(folder, "--lti", "lti", "--port", str(port)):
            with closing(_Browser(port)) as instructor:
                home = urlsplit(instructor.launch(lms, "teacher", "Instructor", "quiz:hw")).path
                generate(quiz, [], next(tool.path.glob("courses/*")) / "hw", PrintSettings(()))
                instructor.ask(f"{home.removesuffix('/lms')}/quizzes/hw/serve", {"do": "start"})
            start = time.perf_counter() + 1
            # A thread each, so that a slow server cannot hold back the arrivals.
            with ThreadPoolExecutor(students) as pool:
                waits = sorted(wait for own in pool.map(lambda each: visit(*each), visits) for wait in own)
        unsent = missing()
        with serving(folder, "--lti", "lti", "--port", str(port)):
            end = time.perf_counter() + _CATCH_UP_SECONDS
            while missing() and time.perf_counter() < end:
                time.sleep(0.1)
    median, slow, slowest = (1000 * waits[int(share * (len(waits) - 1))] for share in (0.5, 0.95, 1))
    yield Row(
        f"{students} first launches in {window:.0f} s, each checking a problem (five requests), "
        "then `kill -9`",
        f"{missing()} grades lost, of {unsent} unsent at the kill; median {median:.0f} ms, "
        f"95% within {slow:.0f} ms, slowest {slowest:.0f} ms",
        "",
        "none lost, 95% within 200 ms",
    )
