"""Sites to test, and the browsers that visit them."""

import re
import subprocess
import sys
import threading
from contextlib import contextmanager

import uvicorn
from fastapi.testclient import TestClient

from pcrit.web.app import create_app
from pcrit.web.served_quiz import QuizReloader
from pcrit.web.server.listener import address_of, listen
from pcrit.web.site import Site
from tests.classroom.samples import PINNED, key_of
from tests.practice.samples import course_in

LOCAL = "http://127.0.0.1:8000"
DUE_IN_FOUR_DAYS = f"deadline = 2027-03-05T17:00:00Z\n{PINNED}"


def site_in(folder, **options):
    return Site(course_in(folder / "data"), **options)


def quiz_site(folder, text=DUE_IN_FOUR_DAYS, base=LOCAL, **options):
    key_of(folder, text)
    return site_in(folder, reloaders=[QuizReloader(folder / "quiz", base)], **options)


def student_path(site, student="007"):
    return f"/q/{site.reloaders[0].quiz.key.by_student[student].token}"


def instructor_path(site):
    return f"/i/{site.reloaders[0].quiz.key.secret}"


def boxes(answers):
    return {f"answer:{label}": text for label, text in answers.items()}


class Visitor(TestClient):
    """A browser without scripts. It sends the form token of the last page that had one."""

    def __init__(self, site, address=LOCAL, client="127.0.0.1", **headers):
        app = create_app(site)

        async def from_client(scope, receive, send):  # older versions of TestClient take no `client`
            await app(scope | {"client": (client, 50000)}, receive, send)

        super().__init__(from_client, address, headers={"accept": "text/html"} | headers)
        self.site = site
        self.token = ""

    def visit(self, path):
        page = self.get(path)
        self.token = next(iter(re.findall(r'name="csrf" value="(\w+)"', page.text)), self.token)
        return page

    def submit(self, path, fields=(), **more):
        return self.post(path, data={"csrf": self.token, **dict(fields), **more})

    def try_a_problem(self):
        page = self.visit("/").text
        path = re.search(r'action="[^"]*(/practice/\d+)"', page)[1]
        if re.search(r'<input(?=[^>]*"radio")[^>]*name="answer:a"', page):
            assert re.search("Incorrect|Correct", self.submit(path, boxes({"a": "A"})).text)
        else:
            assert "Incorrect" in self.submit(path, boxes({"a": "1"})).text
        return path

    def tried(self):
        return len(self.get("/progress.json").json()["problems"])


@contextmanager
def listening(site):
    """Serves from a thread, so that the test can still move the site's clock."""
    with listen("127.0.0.1", 0) as listener:
        server = uvicorn.Server(
            uvicorn.Config(create_app(site), log_level="error", lifespan="off", ws="none")
        )
        thread = threading.Thread(target=server.run, args=([listener],))
        address = address_of(listener)
        thread.start()
        try:
            yield address
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def serving(folder, *options):
    """The real command, and its address. It is killed without warning at the end."""
    command = [sys.executable, "-m", "pcrit", "serve", "--port", "0", "--data", folder / "data", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            while not (found := re.match(r"Practice: (\S+)/", line := process.stdout.readline())):
                assert line, "the server did not start"
            yield process, found[1]
        finally:
            process.kill()
