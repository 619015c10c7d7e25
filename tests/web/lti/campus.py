"""pcrit with LTI, a sample LMS beside it, and a browser that keeps no cookies."""

import html
import re
import time
from contextlib import contextmanager
from copy import copy
from functools import cache
from http.cookiejar import DefaultCookiePolicy
from urllib.parse import parse_qsl, urlsplit

from fastapi.testclient import TestClient
from pylti1p3.dynamic_registration import generate_key_pair
from starlette.datastructures import State
from starlette.middleware import Middleware

from benchmarks.sample_lms import DEPLOYMENT, SampleLms
from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.lms.lti.grade_sender import GradeSender
from pcrit.lms.lti.platforms import Platform, Platforms
from pcrit.lms.lti.tool_folder import PRIVATE_KEY_FILE, ToolFolder
from pcrit.web.app import create_app
from pcrit.web.lti.lti_server import LtiServer
from pcrit.web.teach.going_online import put_online
from tests.classroom.samples import PINNED, quiz_of
from tests.web.samples import site_in

HOMEWORK = f'mode = "homework"\n{PINNED}'


@cache
def _private_key():
    return generate_key_pair(2048)[0]


def tool_in(folder, address):
    folder.mkdir()
    (folder / PRIVATE_KEY_FILE).write_text(_private_key())
    return ToolFolder.set_up(folder, address)


_APPS = {}


def _app_for(site):
    """Building the routes takes longer than most tests, so one set is kept and put in front of each site."""
    if site.root not in _APPS:
        _APPS[site.root] = create_app(site)
    app = copy(_APPS[site.root])
    app.state, app.middleware_stack = State({"site": site}), None
    app.user_middleware = [Middleware(each.cls, site=site) for each in app.user_middleware]
    return app


def make_quiz(course, name, text=PINNED, students=()):
    generate(quiz_of(course.parent, text), students, course / name, PrintSettings(()))
    return course / name


def field(reply, name):
    return html.unescape(re.search(rf'name="{name}" value="([^"]*)"', reply.text)[1])


class Campus:
    def __init__(self, home, lms, address, is_registered):
        self.home, self.lms, self.now = home, lms, time.time()
        tool = tool_in(home / "lti", address)
        lms.tool_key = tool.public_key
        if is_registered:
            Platforms(tool.database).add(Platform(**lms.settings, deployments=(DEPLOYMENT,)))
        self.restart()

    def restart(self, **options):
        """With nothing but what is on disk."""
        self.tool = ToolFolder(self.home / "lti")
        address = self.tool.address
        self.lti = LtiServer(self.tool, site_in(self.home, address=address, base_url=address, **options))
        self.site, self.sender = self.lti.site, GradeSender(self.tool, lambda: self.now)
        self.browser = TestClient(_app_for(self.site), address)
        self.browser.cookies.jar.set_policy(DefaultCookiePolicy(allowed_domains=[]))

    def log_in(self, **sent):
        """What the browser is sent on to the LMS with."""
        form = {"iss": self.lms.address, "login_hint": "hint"} | sent
        reply = self.browser.post(f"{self.tool.address}/lti/login", data=form, follow_redirects=False)
        assert reply.status_code == 302, reply.text
        return dict(parse_qsl(urlsplit(reply.headers["location"]).query))

    def launch_form(self, user="5", role="Learner", activity="", course="1", changes=None):
        """A change to None leaves the claim out."""
        login = self.log_in()
        claims = self.lms.claims(login["nonce"], user, role, activity, course) | (changes or {})
        token = self.lms.signed({name: value for name, value in claims.items() if value is not None})
        return {"state": login["state"], "id_token": token}

    def post_launch(self, form, **headers):
        headers = {"origin": self.lms.address, "sec-fetch-site": "cross-site"} | headers
        return self.browser.post(self.tool.launch_url, data=form, headers=headers)

    def launch(self, *who, **options):
        return self.post_launch(self.launch_form(*who, **options))

    def teach(self, course="1"):
        """The address of the instructor's pages."""
        return self.launch("2", "Instructor", course=course).url.path

    def folder(self, number=1):
        return self.lti.folder_of(self.lti.courses.numbered(number))

    def publish(self, name, text=PINNED, students=()):
        self.teach()
        quiz = make_quiz(self.folder().path, name, text, students)
        put_online(self.site, self.folder(), self.folder().quiz(name))
        return quiz

    def pass_time(self, seconds=2):
        """Then the server's threads have a turn each."""
        self.now += seconds
        self.lti.watcher.queue_changes()
        self.sender.send_due()

    def grades(self):
        """As the LMS has them, by user."""
        return {user: score.get("scoreGiven") for (_, user), score in self.lms.scores.items()}


@contextmanager
def campus_in(home, address="http://localhost", is_registered=True):
    with SampleLms() as lms:
        yield Campus(home, lms, address, is_registered)
