"""What the tests in a real browser share."""

from axe_playwright_python.sync_playwright import Axe

WIDTH = 320


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()


def assert_usable(page):
    faults = [(found["id"], found["nodes"][0]["html"]) for found in Axe().run(page).response["violations"]]
    assert not faults, faults
    assert page.evaluate("document.documentElement.scrollWidth") == WIDTH, "the page scrolls sideways"
