from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from tests.web.browsing import press
from tests.web.teach.teaching import Instructor

TABLET = {"width": 768, "height": 1024}


def assert_accessible(page):
    assert [(each["id"], each["nodes"][0]["html"]) for each in Axe().run(page).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth") == TABLET["width"]


def test_a_quiz_is_built_from_a_found_problem_and_an_adapted_one(tmp_path, visit):
    instructor = Instructor(tmp_path)
    page = visit(instructor.site, f"{instructor.home}/new", timezone_id="America/Chicago")
    page.set_viewport_size(TABLET)
    page.get_by_label("Title").fill("Week 5")
    assert_accessible(page)
    press(page, "Choose the problems myself")
    press(page, "Add problems")

    page.get_by_label("Search").fill("euler round strut")
    expect(page.locator("#preview h2")).to_have_text("Euler load of a round strut")
    page.get_by_text("Worked solution").click()
    before = page.locator("#preview .statement").inner_text()
    page.get_by_role("link", name="New numbers").click()
    expect(page.locator("#preview .statement")).not_to_have_text(before, use_inner_text=True)
    expect(page.locator("#preview .solution")).to_be_visible()
    assert_accessible(page)
    press(page, "Add to the quiz")

    page.get_by_role("link", name="Adapt").click()
    press(page, "Copy it and edit")
    box = page.get_by_label("The template")
    text = box.input_value().replace("round strut", "flagpole")
    box.fill(text.replace("level = 1", "level = 9"))
    expect(page.locator(".pad-copy .has-error")).to_have_text("level = 9")
    assert_accessible(page)
    box.fill(text)
    expect(page.locator("[data-preview] > h3")).to_have_text("Euler load of a flagpole")
    page.on("dialog", lambda question: question.accept())
    page.reload()
    page.get_by_role("button", name="Bring them back").click()
    box.press("Control+s")
    expect(page.locator("[data-state]")).to_have_text("Saved")
    press(page, "Use it in a quiz")
    page.get_by_label("Quiz to add it to").select_option(label="Week 5")
    press(page, "Add to the quiz")

    page.get_by_role("link", name="Back to Week 5").click()
    page.get_by_label("Due").fill("2027-03-05T17:00")
    page.locator(".slot summary").last.press("Enter")
    page.locator(".slot").last.get_by_label("Length (L)").fill("2 kN")
    press(page, "Save")
    expect(page.locator("[aria-invalid]")).to_be_focused()
    assert_accessible(page)
    page.locator("[aria-invalid]").fill("2 m")
    with page.expect_navigation():
        page.keyboard.press("Alt+ArrowUp")
    expect(page.get_by_role("button", name="Move problem 1 down")).to_be_focused()
    press(page, "Preview the paper")
    expect(page.frame_locator("iframe").locator("h2").first).to_contain_text("flagpole")
    assert_accessible(page)

    quiz_file = load_quiz_file(instructor.folder / "week-5.toml")
    wanted = [("templates/my-euler-load.toml", {"L": "2 m"}), ("euler-load", {})]
    assert [(entry.template, entry.set) for entry in quiz_file.entries] == wanted
    assert quiz_file.deadline.isoformat() == "2027-03-05T17:00:00-06:00"
