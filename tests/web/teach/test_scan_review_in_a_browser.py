from playwright.sync_api import expect

from tests.classroom.samples import K_LEFT_OUT, PINNED, STUDENTS, graded, key_of
from tests.classroom.scanned.scanned_samples import UNREAD, scan, stray
from tests.web.browsing import assert_usable
from tests.web.teach.teaching import Instructor

SCANS = "/quizzes/quiz/scans"
EVERY_KIND = 'title = "Kinds"\nscan = true\n' + "".join(
    f'[[problem]]\ntemplate = "{name}"\n'
    for name in ("critical-load-formula", "rank-the-ends", "what-raises-the-load", "point-load-diagrams")
)


def test_a_class_is_reviewed_from_the_keyboard(tmp_path, visit):
    teacher = Instructor(tmp_path)
    key_of(teacher.folder, f"scan = true\n{PINNED}")
    folder = teacher.folder / "quiz"
    for student, reading in (("007", UNREAD), ("012", K_LEFT_OUT["2b"]), ("345", UNREAD)):
        scan(folder, student, {"2b": reading})
    scan(folder, "007", pages=[1])
    loose = stray(folder)
    page = visit(teacher.site, teacher.home + SCANS)
    assert_usable(page)
    page.get_by_role("link", name="Review them").click()
    whose, said, keys = page.locator("#whose"), page.locator("#judgement"), page.keyboard

    expect(page.locator("[data-keys]")).to_be_visible()
    keys.type("1.72")
    expect(said).to_contain_text("Incorrect. Read as 1.72 kN.")
    keys.press("ArrowDown")
    expect(page.get_by_alt_text("Page 2 as scanned")).to_be_in_viewport()
    keys.press("Escape")
    for text in ("3", "Mind K."):
        keys.press("Tab")
        keys.type(text)
    expect(said).to_contain_text("3 / 4")
    keys.down("Enter")
    expect(whose).to_have_text("Zoë Roy (012)")
    keys.down("Enter")  # still held
    keys.up("Enter")
    assert_usable(page)
    expect(whose).to_have_text("Zoë Roy (012)")

    for key in ("Tab", "Tab", "1", "Enter"):
        keys.press(key)
    expect(whose).to_have_text("Cy O'Neil (345)")
    keys.press("PageUp")
    expect(page.get_by_label("Comment", exact=True)).to_have_value("Mind K.")
    keys.type("0.43")
    expect(said).to_contain_text("4 / 4")  # the partial credit went with the old text
    keys.press("PageDown")
    expect(whose).to_have_text("Cy O'Neil (345)")

    page.context.set_offline(True)
    keys.type("=")
    keys.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("may not be saved")
    page.context.set_offline(False)
    keys.press("Enter")
    expect(page.get_by_role("heading", name="Every scanned answer is marked")).to_be_visible()
    assert [each["score"] for each in graded(folder)["students"]] == [9, 9, 10]
    for path in ("/review/2b/all", f"/pages/{loose.id}"):
        page.goto(teacher.home + SCANS + path)
        assert_usable(page)


def test_every_kind_of_part_can_be_entered(tmp_path, visit):
    teacher = Instructor(tmp_path)
    key_of(teacher.folder, EVERY_KIND, STUDENTS[:1])
    folder = teacher.folder / "quiz"
    scan(folder, "007", pages=(1, 2, 3, 4), right=dict)
    page, labels = visit(teacher.site, teacher.home + SCANS), ("1a", "2a", "3a", "3b", "4b")
    for label in labels:
        page.goto(f"{teacher.home}{SCANS}/review/{label}")
        page.keyboard.press("=")
        expect(page.locator("#judgement")).to_contain_text("Correct.")
        page.keyboard.press("Enter")
        expect(page.get_by_role("heading", name=f"{label} is done")).to_be_visible()
    page.goto(f"{teacher.home}{SCANS}/review/4c")
    page.get_by_text("Copy their diagram by drawing").click()
    page.get_by_label("Left of B").fill("1234")
    expect(page.locator("#judgement")).to_contain_text("AB: 0 to 1234")
    assert_usable(page)
    page.get_by_role("button", name="Save and next").click()
    expect(page.get_by_role("heading", name="4c is done")).to_be_visible()
    parts = graded(folder)["students"][0]["parts"]
    assert [parts[label]["verdict"] for label in (*labels, "4c")] == [*["correct"] * 5, "incorrect"]
