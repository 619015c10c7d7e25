import os
import sys

import pytest

from pcrit.spreadsheets.table_writer import write_csv
from tests.classroom.samples import PINNED, key_of, run

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")


@pytest.fixture(autouse=True)
def _usual_umask():
    before = os.umask(0o022)
    yield
    os.umask(before)


def test_a_private_table_is_closed_before_its_first_row_is_written(tmp_path):
    path, modes = tmp_path / "links.csv", []
    path.write_text("old")

    def rows():
        modes.append(path.stat().st_mode & 0o777)
        yield ["é"]

    with path.open() as opened_earlier:
        write_csv(path, rows(), private=True)
        assert opened_earlier.read() == "old"
    assert [*modes, path.stat().st_mode & 0o777] == [0o600, 0o600]
    assert path.read_text("utf-8-sig") == "é\n"


def readable(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.stat().st_mode & 0o077)
    return {path.relative_to(folder).parts[0] for path in files}


@pytest.mark.parametrize(
    ("top", "public"), [("", {"papers"}), ('base_url = "https://quiz.example.edu"', set())]
)
def test_only_papers_with_no_link_are_left_readable(tmp_path, top, public):
    key_of(tmp_path, f"{top}\n{PINNED}", formats=("html",))
    folder = tmp_path / "quiz"
    assert readable(folder) == public
    for command in (
        ["add", folder, "900"],
        ["grade", folder, folder / "answer-key.csv"],
        ["adjust", folder, "--drop", "1"],
        ["generate", tmp_path / "quiz.toml", "-o", folder, "--format", "html", "--force"],
    ):
        for path in folder.rglob("*"):  # as the first release left them
            path.chmod(0o755 if path.is_dir() else 0o644)
        run(*command)
        assert readable(folder) == public, command
    run("grade", folder, folder / "answer-key.csv", "-o", tmp_path / "elsewhere")
    assert readable(tmp_path / "elsewhere") == set()
