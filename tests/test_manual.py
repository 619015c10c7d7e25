"""The manual's commands and programs run, and print what it says they print.

A `console` block holds commands after '$ ', each followed by lines of its output, in which '...' stands for
anything. A `toml` block that opens with '# name.toml' is written to that file. A `python` block is run.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.samples import TOP

PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|toml|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    variables = os.environ | {"PATH": path, "XDG_DATA_HOME": str(folder / ".data"), "COLUMNS": "100"}
    done = subprocess.run(command, cwd=folder, env=variables, input="", capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stderr}"
    return " ".join(f"{done.stdout} {done.stderr}".split())


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda p: p.name
)
def test_commands_run(page, tmp_path):
    shutil.copytree(TOP / "examples", tmp_path / "examples")
    for language, text in BLOCK.findall(page.read_text()):
        if language == "python":
            run([sys.executable, "-c", text], tmp_path)
        elif language == "toml" and (name := re.match(r"# (\S+\.toml)\n", text)):
            (tmp_path / name[1]).write_text(text)
        for entry in (
            re.split(r"^\$ ", text.replace("\\\n", ""), flags=re.MULTILINE)[1:]
            if language == "console"
            else ()
        ):
            command, *lines = entry.splitlines()
            output = run(["bash", "-o", "pipefail", "-c", command], tmp_path)
            for line in lines:
                pattern = ".*".join(re.escape(" ".join(piece.split())) for piece in line.split("..."))
                assert re.search(pattern, output), f"{command}\nlacks: {line}\nin: {output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, _, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(#([^)]*))?\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]
