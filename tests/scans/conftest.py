import shutil

import pytest

from tests.scans.printed_quiz import print_quiz


@pytest.fixture(scope="session")
def printed(tmp_path_factory):
    """Never scanned into."""
    return print_quiz(tmp_path_factory.mktemp("printed"))


@pytest.fixture
def folder(printed, tmp_path):
    return shutil.copytree(printed, tmp_path / "quiz")
