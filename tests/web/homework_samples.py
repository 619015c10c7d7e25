"""A homework, and a student who does it without scripts or cookies."""

import html
import re
from math import pi

from pcrit.classroom.homework.try_store import read_variants
from tests.classroom.samples import PINNED_PROBLEMS
from tests.web.samples import Visitor, boxes, quiz_site, student_path

STRUT = """
[[problem]]
template = "euler-load"
set = { E = "200 GPa", sigma_y = "250 MPa", ends = "pinned-pinned" }
points = { a = 1, b = 2, c = 1 }
"""
DUE = "deadline = 2027-03-05T17:00:00Z"
"""Four days and five hours after the tests' clock starts."""
RIGHT = {"a": "125664", "b": "62013 N", "c": "49.35"}
"""For the first of the pinned problems, which is worth 1, 2 and 1."""


def homework_site(folder, top="", rules="", problems=PINNED_PROBLEMS, **options):
    text = f'title = "Struts"\nmode = "homework"\n{top}\n[homework]\n{rules}\n{problems}'
    return quiz_site(folder, text, **options)


def words(reply):
    main = re.sub(r"<svg.*?</svg>", "", reply.text.partition("<main")[2], flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", "<" + main)).split())


def by_euler(text):
    """The answers to a pinned steel strut, from the words of its question."""
    d, length = (float(re.search(rf"{name} ([\d.]+)", text)[1]) for name in ("diameter", "length"))
    second_moment = pi * d**4 / 64
    load = pi**2 * 200_000 * second_moment / (1000 * length) ** 2
    return {"a": f"{second_moment:.0f}", "b": f"{load:.0f} N", "c": f"{load / (pi * d**2 / 4):.2f}"}


class StudentAtWork(Visitor):
    def __init__(self, site, student="007"):
        super().__init__(site)
        self.student, self.path = student, student_path(site, student)

    @property
    def served(self):
        return self.site.reloaders[0].quiz

    def answer(self, answers=(), variant=1, problem=1, **fields):
        reply = self.post(f"{self.path}/problem/{problem}/{variant}", data=boxes(dict(answers)) | fields)
        assert not self.cookies
        return reply

    def sees(self, problem=1):
        return words(self.get(f"{self.path}/problem/{problem}"))

    def start_again(self, variant=1):
        self.answer(variant=variant, do="solution")
        return words(self.answer(variant=variant, do="again"))

    @property
    def score(self):
        earned = self.served.scores([self.student])[self.student].earned
        return earned if earned is None else float(earned)

    def tries(self, part="I"):
        variants = read_variants(self.served.folder, self.served.key).get(self.student, ())
        return [each.tries_at(part) for each in variants if each.problem == 1]
