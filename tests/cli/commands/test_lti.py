import sqlite3
import sys
from contextlib import closing

import pytest

from tests.classroom.samples import run
from tests.web.lti.campus import tool_in

MOODLE = "https://moodle.example.edu"
URLS = [f"--{name}-url={MOODLE}/{name}" for name in ("login", "token", "keys")]


@pytest.fixture
def folder(tmp_path):
    return tool_in(tmp_path / "lti", "https://pcrit.example.edu").path


def test_the_key_is_private_and_is_kept(tmp_path):
    folder = tmp_path / "lti"
    first = run("lti", "setup", folder, "--base-url", "https://pcrit.example.edu/").stdout
    assert "https://pcrit.example.edu/lti/login" in first
    assert "PRIVATE" not in first
    assert {path.stat().st_mode & 0o077 for path in (folder, *folder.iterdir())} == {0}
    (folder / "private-key.pem").chmod(0o644)
    moved = run("lti", "setup", folder, "--base-url", "https://new.example.edu").stdout
    assert moved == first.replace("pcrit.example", "new.example") == run("lti", "setup", folder).stdout
    assert (folder / "private-key.pem").stat().st_mode & 0o077 == 0


def test_adding_listing_and_removing(folder):
    add = ("lti", "add", folder, "--issuer", MOODLE, "--client-id", "abc", *URLS)
    assert "no launch is taken yet" in run(*add).stdout
    assert "platform 1 has this issuer" in run(*add, status=1).output
    run("lti", "allow", folder, 1, "--deployment", "3", "--origin", "https://Media.example.edu/a")
    listed = run("lti", "list", folder).stdout
    assert f"Deployments: 3\n  Addresses:   {MOODLE}, https://media.example.edu\n" in listed
    run("lti", "remove", folder, 1)
    assert "No platform is registered" in run("lti", "list", folder).stdout


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (("lti", "list", "nowhere"), "Run `pcrit lti setup nowhere --base-url"),
        (("serve", "--lti", "nowhere"), "is not set up for LTI"),
        (("serve", "--lti", "lti", "--base-url", "https://other.example.edu"), "Leave --base-url out"),
        (("lti", "setup", "nowhere", "--base-url", "http://pcrit.example.edu"), "only on this machine"),
        (("lti", "invite", "lti", "moodle.example.edu"), "is not an address such as"),
        (("lti", "add", "lti", "--issuer", MOODLE, "--client-id", "abc ", *URLS), "client id 'abc '"),
        (("lti", "add", "lti", "--issuer=a", "--client-id=b", *URLS, "--keys-url=keys"), "the keys URL"),
        (("lti", "allow", "lti", 4, "--deployment=1"), "there is no platform 4"),
        (("lti", "tie", "lti", 1, "."), "has no course.json"),
    ],
)
def test_wrong_calls(folder, monkeypatch, arguments, told):
    monkeypatch.chdir(folder.parent)
    assert told in run(*arguments, status=1).output
    assert [path.name for path in folder.parent.iterdir()] == ["lti"]


def test_a_damaged_key_and_a_newer_database(folder):
    (folder / "private-key.pem").write_text("half a key")
    assert "is not an RSA key" in run("lti", "setup", folder, status=1).output
    with closing(sqlite3.connect(folder / "lti.sqlite")) as database:
        database.execute("PRAGMA user_version = 99")
    assert "Upgrade pcrit" in run("lti", "list", folder, status=1).output


def test_without_the_extra(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "pylti1p3", None)
    for arguments in (("lti", "list", folder), ("serve", "--lti", folder)):
        assert 'pip install ".[lti]"' in run(*arguments, status=1).output
