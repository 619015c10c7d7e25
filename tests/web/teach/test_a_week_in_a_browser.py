"""A whole week with a class, with no terminal and no file written by hand."""

import csv

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.classroom.samples import SLIPPED_WORKING, read_rows
from tests.web.teach.teaching import Instructor
from tests.web.teach.weeks import sheet

LAPTOP, PHONE = {"width": 1200, "height": 700}, {"width": 320, "height": 640}
# The textbook's strut: 40 mm round, 2 m long and pinned, in steel.
VALUES = {"d": "40 mm", "L": "2 m", "E": "200 GPa", "sigma_y": "250 MPa", "ends": "pinned-pinned"}
ROSTER = sheet(
    *(["007", "Ann Lee", "A"], ["012", "Zoë Roy", "A"], ["345", "Cy O'Neil", "B"]),
    header=["Student ID", "Sample name", "Section"],
)
ANSWERS = sheet(
    ["Zoey R", "125664 mm^4", "62.0 kN", "49.3 MPa", ""],
    ["345", "251327", "the load is as worked", "98.7", SLIPPED_WORKING],
    header=["Student ID", "1a", "Load", "1c", "1 working"],
)


class Week:
    def __init__(self, page):
        self.page = page
        page.set_default_timeout(120_000)
        page.set_viewport_size(LAPTOP)

    def go(self, act):
        """Through any progress bar."""
        with self.page.expect_navigation():
            act()
        self.page.wait_for_url(lambda address: "/jobs/" not in address)

    def press(self, name):
        self.go(self.page.get_by_role("button", name=name).first.click)

    def follow(self, name):
        self.go(self.page.get_by_role("link", name=name).first.click)

    def type(self, key):
        self.go(lambda: self.page.keyboard.press(key))

    def drop(self, name, content):
        files = self.page.evaluate_handle(
            "([name, text]) => { const held = new DataTransfer();"
            "held.items.add(new File([text], name)); return held; }",
            [name, content.decode()],
        )
        self.go(lambda: self.page.locator("form.drop").first.dispatch_event("drop", {"dataTransfer": files}))

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("link", name=name).click()
        return started.value.path()

    def shows(self, *texts):
        """And axe finds nothing, and a phone need not scroll sideways."""
        for text in texts:
            expect(self.page.locator("main")).to_contain_text(text)
        found = Axe().run(self.page).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []
        self.page.set_viewport_size(PHONE)
        assert self.page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        self.page.set_viewport_size(LAPTOP)


def test_a_whole_week(tmp_path, visit):
    instructor = Instructor(tmp_path)
    week = Week(page := visit(instructor.site, instructor.home))
    week.shows("Build a quiz", "No roster yet")

    week.follow("New quiz")
    page.get_by_label("Title").fill("Week 5")
    week.press("Choose the problems myself")
    week.press("Add problems")
    page.get_by_label("Search").fill("euler round strut")
    expect(page.locator("#preview h2")).to_have_text("Euler load of a round strut")
    week.press("Add to the quiz")
    week.follow("Back to Week 5")
    page.locator(".slot summary").press("Enter")
    for name, value in VALUES.items():
        page.locator(f"[name='p0:set:{name}']").fill(value)
    week.press("Save")

    week.follow("Roster")
    week.drop("class.csv", ROSTER)
    page.get_by_label("What Sample name holds").select_option("name")
    week.press("Read it again")
    week.shows("3 students", "Zoë Roy")
    week.press("Use this roster")
    week.follow("Ann Lee")
    page.get_by_label("large type").check()
    week.shows("Accommodations")
    week.press("Save")
    week.shows("Large type")

    week.follow("Course")
    week.follow("Hand out")
    page.get_by_label("Online, with papers").check()
    week.shows("The roster, of 3 students")
    week.press("Make papers")
    week.shows("Made 3 papers", "Online hand-in is open")
    assert week.download("Papers for the printer").read_bytes().startswith(b"%PDF")
    link = read_rows(week.download("Students' links"))[1][-1]

    student = page.context.new_page()
    student.goto(link[link.index("/q/") :])
    for part, text in zip("abc", ("125664", "62", "51"), strict=True):
        student.locator(f"[name='answer:1{part}']").fill(text)
    with student.expect_navigation():
        student.get_by_role("button", name="Hand in").click()
    week.follow("Who has started")
    week.shows("1 of 3 handed in")

    week.follow("Answers")
    week.shows("Drop answer sheets here")
    week.drop("responses.csv", ANSWERS)
    week.shows("Load Not known", "Zoey R")
    page.get_by_label("What Load holds").select_option("1b")
    week.press("Read again")
    week.press("Mark")
    week.shows("Unknown student", "would score 4 of 4")
    week.type("1")
    week.shows("the load is as worked", "The key", "pi*40^4/32")
    page.keyboard.press("r")
    page.keyboard.type("124 kN")
    week.type("Enter")
    week.shows("It earns 2 of 2", "All are decided")
    week.type("Enter")
    expect(page.frame_locator("iframe").locator("main")).to_contain_text("polar moment")
    week.shows("Students have not seen their marks")
    week.follow("Cy O'Neil")
    week.shows("3 of 4 points")

    week.follow("Results")
    week.follow("Regrade")
    page.get_by_label("Tolerance", exact=True).fill("5%")
    week.shows("In force")
    week.press("Preview")
    week.shows("1 of 3 scores would move", "Ann Lee")
    week.press("Apply")
    week.follow("Release")
    week.shows("This closes it")
    week.press("Release")
    with week.download("For Blackboard").open(encoding="utf-8-sig") as file:
        assert [row[1:] for row in csv.reader(file)][1:] == [["007", "4"], ["012", "4"], ["345", "3"]]
    student.goto(link[link.index("/q/") :])
    expect(student.locator(".total")).to_contain_text("4 of 4 points")

    week.follow("Course")
    week.shows("Released", "Mistakes over time", "33%", "75%")
