"""Homework in Chromium, on a narrow screen."""

from playwright.sync_api import expect

from tests.web.browsing import assert_usable, press
from tests.web.homework_samples import DUE, STRUT, StudentAtWork, by_euler, homework_site
from tests.web.samples import instructor_path

DIAGRAM = """
[[problem]]
template = "point-load-diagrams"
set = { L_1 = "2 m", L_2 = "2 m", L_3 = "1 m", P_B = "20 kN", P_D = "8 kN" }
"""


def test_from_a_wrong_try_to_full_marks_on_new_numbers(visit, tmp_path):
    ann = StudentAtWork(homework_site(tmp_path, DUE, problems=STRUT + DIAGRAM))
    page = visit(ann.site, ann.path)
    page.fill("#box-b", "5000 N")
    expect(page.locator("#box-b-read")).to_contain_text("Read as 5")
    page.fill("#working", "A = 3*4 = 13")
    press(page, "Check")
    expect(page.locator("#box-b")).to_be_focused()
    expect(page.locator(".lines")).to_contain_text("Calculator slip")
    press(page, "Hint for (b)")
    page.click("text=Stuck?")
    assert_usable(page)

    old_tab = page.context.new_page()
    old_tab.goto(ann.path)
    press(page, "Show solution")
    assert_usable(page)
    press(page, "Start again with new numbers")
    old_tab.fill("#box-a", "1")
    expect(old_tab.get_by_text("numbers that you have finished with")).to_be_visible()

    page.context.clear_cookies()
    for letter, text in by_euler(ann.sees()).items():
        page.fill(f"#box-{letter}", text)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator(".homework-score")).to_contain_text("4 of 9")
    assert ann.tries("P_cr")[0] == ["5000 N"]

    # Moments about C: 4 R_A = 20 * 2 - 8 * 1, so the shear is 8, then -12, then 8.
    page.get_by_role("link", name="On to problem 2").click()
    values = page.locator("[data-field=b] .editor input:visible")
    for place, value in enumerate((8, 8, -12, -12, 8, 8)):
        values.nth(place).fill(str(value))
    press(page, "Check")
    expect(page.locator(".homework-score")).to_contain_text("6 of 9")
    assert_usable(page)

    for path in ("", "/history?student=007"):
        page.goto(instructor_path(ann.site) + path)
        assert_usable(page)
