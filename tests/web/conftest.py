import os
import shutil

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from pcrit.practice.coach import Coach
from tests.practice.samples import START
from tests.web.browsing import WIDTH
from tests.web.samples import listening, site_in

expect.set_options(timeout=20_000)


@pytest.fixture
def site(tmp_path):
    return site_in(tmp_path)


@pytest.fixture
def coach(site):
    return Coach(site.course, site.course.store.local_learner(START))


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as driver:
        try:
            chromium = driver.chromium.launch(executable_path=shutil.which("chromium"))
        except Error:
            missing = pytest.fail if os.environ.get("PCRIT_CI") == "1" else pytest.skip
            missing("Chromium is not on PATH. Install it, or run `playwright install chromium`.")
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser, request):
    """Opens a site on a new device. A script that fails, or a fetch from elsewhere, fails the test."""
    troubles = []

    def open_site(site, path="/", **options):
        address = (serving := listening(site)).__enter__()
        request.addfinalizer(lambda: serving.__exit__(None, None, None))
        device = browser.new_context(base_url=address, viewport={"width": WIDTH, "height": 640}, **options)
        request.addfinalizer(device.close)
        device.on("weberror", lambda failure: troubles.append(failure.error))
        device.on("console", lambda said: "Content Security" in said.text and troubles.append(said.text))
        device.on(
            "request", lambda sent: sent.url.startswith((address, "data:")) or troubles.append(sent.url)
        )

        def note_referrer(sent):
            # After a reload that is redirected, Playwright reports one that the browser does not send.
            if sent.headers.get("referer") and not sent.redirected_from:
                troubles.append(sent.headers)

        device.on("request", note_referrer)
        page = device.new_page()
        page.goto(path)
        return page

    yield open_site
    assert troubles == []
