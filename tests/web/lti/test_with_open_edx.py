"""The real command, a platform that we did not write, and Chromium, with pcrit in a frame of another site."""

import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.classroom.samples import RIGHT, run
from tests.samples import TOP
from tests.web.lti.campus import HOMEWORK, make_quiz, tool_in
from tests.web.samples import serving

PYTHON = TOP / ".venv-edx" / "bin" / "python"


@contextmanager
def open_edx(tool):
    if not PYTHON.exists():
        missing = pytest.fail if os.environ.get("PCRIT_CI") == "1" else pytest.skip
        missing("Open edX's platform is not installed. Run .ci/open-edx.")
    command = [PYTHON, "-P", Path(__file__).with_name("open_edx_platform.py"), tool]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


@pytest.fixture
def page(browser, tmp_path):
    """In a Chromium that keeps no cookies at all, and so lets no page have storage either."""
    (profile := tmp_path / "profile" / "Default").mkdir(parents=True)
    (profile / "Preferences").write_text('{"profile": {"default_content_setting_values": {"cookies": 2}}}')
    device = browser.browser_type.launch_persistent_context(
        profile.parent, executable_path=shutil.which("chromium"), viewport={"width": 320, "height": 640}
    )
    troubles = []
    device.on("weberror", lambda failure: troubles.append(failure.error))
    device.on("console", lambda said: "Content Security" in said.text and troubles.append(said.text))
    yield device.pages[0]
    cookies = device.cookies()
    device.close()
    assert (troubles, cookies) == ([], [])


def assert_accessible(frame):
    faults = [(found["id"], found["nodes"][0]["html"]) for found in Axe().run(frame).response["violations"]]
    assert (faults, frame.evaluate("document.documentElement.scrollWidth <= innerWidth")) == ([], True)


def kept_by(lms, is_enough):
    for _ in range(300):
        if is_enough(kept := httpx.get(f"{lms}/kept").json()):
            break
        time.sleep(0.1)
    return kept


def test_from_picking_to_the_gradebook(tmp_path, page):
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    tool = tool_in(tmp_path / "lti", f"http://127.0.0.1:{port}")
    options, inside = ("--lti", tool.path, "--port", str(port)), page.frame_locator("iframe")
    with open_edx(tool.address) as lms:
        with serving(tmp_path, *options):
            urls = [f"--{name}-url={lms}/{name}" for name in ("login", "token", "keys")]
            run("lti", "add", tool.path, "--issuer", lms, "--client-id=edx-client", "--deployment=1", *urls)

            page.goto(f"{lms}/course?user=sample-teacher&pick=1")
            expect(inside.get_by_text("This course has none yet")).to_be_visible()
            make_quiz(next((tool.path / "courses").iterdir()), "struts", HOMEWORK)
            inside.get_by_role("button", name="Refresh the list").click()
            expect(inside.get_by_role("button", name="Struts")).to_be_visible()
            assert_accessible(page.frames[1])
            for name in ("Struts", "Torsion"):
                inside.get_by_role("button", name=name).click()
                expect(inside.get_by_text("The link is saved.")).to_be_visible()
                page.reload()

            page.goto(f"{lms}/course?user=sample-student&item=1")
            inside.get_by_role("button", name=re.compile("solution", re.IGNORECASE)).click()
            expect(inside.locator("#solution")).to_be_visible()

            page.goto(f"{lms}/course?user=sample-student&item=0")
            inside.locator('[name="answer:a"]').fill(RIGHT[0])
            inside.locator('[name="answer:b"]').fill(RIGHT[1])
            inside.get_by_role("button", name="Check", exact=True).first.click()
            expect(inside.get_by_text("Correct").first).to_be_visible()
        # It was killed, perhaps before it had seen the score.
        with serving(tmp_path, *options):
            assert kept_by(lms, lambda kept: kept["scores"])["scores"] == {"sample-student": [3, 10]}

            page.goto(f"{lms}/course?user=sample-student&item=1")
            inside.get_by_role("link", name="Progress").click()
            export = inside.get_by_role("link", name="Export JSON").get_attribute("href")
            assert len(httpx.get(tool.address + export).json()["problems"]) == 1

            page.goto(f"{lms}/course?user=sample-teacher&item=0")
            inside.get_by_role("link", name="LMS", exact=True).click()
            inside.get_by_role("button", name="Fetch the roster").click()
            expect(inside.get_by_text("The LMS lists 2 students (1 new).")).to_be_visible()
            assert_accessible(page.frames[1])
