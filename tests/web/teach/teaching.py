"""A course, and an instructor who uses its pages."""

import html
import re

from fastapi.testclient import TestClient

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.web.app import create_app
from tests.web.samples import site_in


class Instructor:
    """Paths start from the course's address. A job is waited for, and the page after it is returned."""

    def __init__(self, tmp_path, **options):
        self.site = site_in(tmp_path, **{"address": "http://localhost", "has_practice": False} | options)
        self.course = CourseFolder(tmp_path / "course")
        self.site.teach(self.course)
        self.folder, self.home = self.course.path, f"/t/{self.course.secret}"
        self.client = TestClient(create_app(self.site), base_url="http://localhost")

    def get(self, path="", **options):
        return self.client.get(self.home + path, **options)

    def post(self, path="", **fields):
        return self._settled(self.client.post(self.home + path, data=fields))

    def upload(self, path, files, **fields):
        """`files` are contents by name."""
        sent = [("file", pair) for pair in files.items()]
        return self._settled(self.client.post(self.home + path, files=sent, data=fields))

    def _settled(self, reply):
        if found := re.search(r"/jobs/(\w+)$", reply.url.path):
            assert self.site.jobs.find(found[1]).ended.wait(300)
            return self.client.get(reply.url)
        return reply


def words(reply):
    """The text of a page, as one line."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", reply.text)).split())
