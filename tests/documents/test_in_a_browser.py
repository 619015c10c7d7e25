import os
import shutil
from dataclasses import replace

import pytest

from pcrit.documents.html_and_pdf import render_html
from tests.documents.reading import pdf_text
from tests.documents.samples import MARKED, catalogue


def missing(tool):
    (pytest.fail if os.environ.get("PCRIT_CI") else pytest.skip)(f"{tool} is not installed")


@pytest.fixture(scope="module")
def browser():
    try:
        import playwright.sync_api as playwright
    except ImportError:
        missing("Playwright")
    with playwright.sync_playwright() as driver:
        try:
            chromium = driver.chromium.launch(executable_path=shutil.which("chromium"))
        except playwright.Error:
            missing("Chromium")
        yield chromium
        chromium.close()


def opened(browser, kind, **options):
    page = browser.new_page(viewport={"width": 320, "height": 640}, offline=True, **options)
    page.set_content(render_html(MARKED, kind))
    return page


def test_steps_unfold_one_by_one(browser):
    problem = opened(browser, "solution").locator(".problem").first
    seen = []
    for _ in range(5):
        seen.append(
            (problem.locator(".step .equation:visible").count(), problem.locator(".answers").is_visible())
        )
        problem.get_by_role("button").first.click()
    assert seen == [(0, False), (1, False), (2, False), (3, False), (3, True)]


def test_without_scripts_everything_is_open(browser):
    page = opened(browser, "solution", java_script_enabled=False)
    assert page.locator(".answers:visible").count() == 2
    assert page.locator("button:visible").count() == 0


def test_printing_shows_the_folded_steps(browser):
    text = pdf_text(opened(browser, "solution").pdf())
    assert "The stress is below yield." in text
    assert "Show" not in text


@pytest.mark.parametrize("kind", ["paper", "solution", "feedback"])
def test_a_small_phone_needs_no_sideways_scrolling(browser, kind):
    page = opened(browser, kind)
    for button in page.get_by_role("button", name="Show all").element_handles():
        button.click()
    assert page.evaluate("document.documentElement.scrollWidth") == 320


@pytest.mark.parametrize("kind", ["paper", "solution"])
def test_the_whole_catalogue_fits_a_small_phone(browser, kind):
    page = browser.new_page(viewport={"width": 320, "height": 640}, offline=True, java_script_enabled=False)
    page.set_content(render_html(replace(catalogue(), formula_sheet=True), kind))
    assert page.evaluate("document.documentElement.scrollWidth") == 320
