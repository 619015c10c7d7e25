import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from pcrit.database import Database
from pcrit.errors import PcritError

FIRST = "CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('kept')"
SECOND = "ALTER TABLE notes ADD COLUMN page INTEGER DEFAULT 7"


@pytest.fixture
def path(tmp_path):
    Database(tmp_path / "notes.sqlite", 1, [FIRST]).close()
    return tmp_path / "notes.sqlite"


def notes(path, migrations=(FIRST,)):
    return [tuple(row) for row in Database(path, 1, migrations).run("SELECT * FROM notes")]


def test_an_older_file_is_brought_up_to_date_once(path):
    assert notes(path, [FIRST, SECOND]) == notes(path, [FIRST, SECOND]) == [("kept", 7)]


def test_a_migration_that_fails_leaves_the_file_as_it_was(path):
    with pytest.raises(PcritError):
        notes(path, [FIRST, f"{SECOND}; NONSENSE"])
    assert notes(path) == [("kept",)]


def test_a_newer_file_is_refused_untouched(path):
    notes(path, [FIRST, SECOND])
    before = path.read_bytes()
    with pytest.raises(PcritError, match=r"version 2.*Upgrade pcrit"):
        notes(path)
    assert path.read_bytes() == before


def test_another_programs_file_is_refused(path):
    with pytest.raises(PcritError, match="some other database"):
        Database(path, 2, [FIRST])


def test_a_damaged_file_is_named(path):
    path.write_bytes(b"not a database, whatever its name says" * 9)
    with pytest.raises(PcritError, match=r"notes\.sqlite is damaged"):
        notes(path)


def test_a_transaction_that_is_interrupted_changes_nothing(path):
    database = Database(path, 1, [FIRST])

    def delete_and_stop():
        with database.transaction():
            with database.transaction():
                database.run("DELETE FROM notes")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        delete_and_stop()
    assert len(database.run("SELECT * FROM notes")) == 1


def test_changes_that_share_a_commit_are_each_told_the_truth(path):
    database = Database(path, 1, [FIRST])

    def add(number):
        table = "notes" if number % 20 else "missing"
        with suppress(PcritError):
            assert database.commit_soon(lambda: database.run(f"INSERT INTO {table} VALUES (?)", number)) == []
            return (str(number),)

    with ThreadPoolExecutor(4) as pool:
        acknowledged = set(filter(None, pool.map(add, range(100))))
    assert 0 < len(acknowledged) <= 95
    assert set(notes(path)) == {("kept",), *acknowledged}


def test_the_file_alone_holds_everything_while_it_is_open(path):
    database = Database(path, 1, [FIRST])
    database.run("INSERT INTO notes VALUES ('new')")
    shutil.copy(path, path.with_name("copy"))
    assert notes(path.with_name("copy")) == [("kept",), ("new",)]


@pytest.mark.skipif(os.name != "posix", reason="file modes are POSIX")
def test_only_its_owner_can_read_it(path):
    assert path.stat().st_mode & 0o077 == 0


@pytest.mark.skipif(os.name != "posix", reason="file modes are POSIX")
def test_a_copy_that_all_could_read_is_made_private_with_its_journal(path):
    Database(path, 1, [FIRST]).run("INSERT INTO notes VALUES ('new')")
    files = [path, path.with_name("notes.sqlite-journal")]
    for file in files:
        file.touch()
        file.chmod(0o644)
    Database(path, 1, [FIRST]).run("INSERT INTO notes VALUES ('newer')")
    assert [file.stat().st_mode & 0o777 for file in files] == [0o600] * 2
