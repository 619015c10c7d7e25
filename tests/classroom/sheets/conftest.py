import pytest

from pcrit.classroom.sheets.sheet_reader import read_sheet
from tests.classroom.samples import key_of, write


@pytest.fixture(scope="package")
def key(tmp_path_factory):
    return key_of(tmp_path_factory.mktemp("sheets"))


@pytest.fixture
def read(tmp_path, key):
    def read(text, **options):
        return read_sheet(write(tmp_path / "sheet.csv", text), key, **options)

    return read
