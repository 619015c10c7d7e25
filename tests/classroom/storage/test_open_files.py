import os
from pathlib import Path

import pytest

from tests.classroom.samples import K_LEFT_OUT, answers, contents, key_of, run, write_sheet

GRADE = ["grade", "quiz", "second.csv"]
FORCE = ["generate", "quiz.toml", "-o", "quiz", "--force", "--format", "html"]
ADD = ["add", "quiz", "999"]
CASES = [
    *((GRADE, f"results/{name}") for name in ("gradebook.xlsx", "review.csv", "feedback/012.html")),
    *((GRADE, f"kept/{name}") for name in ("answers.json", "scores.json")),
    *((command, name) for command in (FORCE, ADD) for name in ("answers.csv", "answer-key.csv", "key.json")),
    (FORCE, "results/gradebook.xlsx"),
]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    key_of(tmp_path, formats=("html",))
    run("grade", "quiz", write_sheet(Path("first.csv"), {"007": answers(), "012": answers()}))
    write_sheet(Path("second.csv"), {"007": answers(K_LEFT_OUT), "345": answers()})
    return Path("quiz")


def state(folder):
    return contents(folder), sorted(folder.rglob("*"))


@pytest.mark.parametrize(("command", "name"), CASES)
def test_windows_will_not_move_an_open_file_or_its_folder(folder, monkeypatch, command, name):
    before, held = state(folder), (folder / name).resolve()

    def refusing(move):
        def moved(source, target):
            if any(held.is_relative_to(Path(each).resolve()) for each in (source, target)):
                raise PermissionError(13, "In use")
            move(source, target)

        return moved

    for move in ("rename", "replace"):
        monkeypatch.setattr(os, move, refusing(getattr(os, move)))
    assert "Close it" in run(*command, status=1).stderr
    assert state(folder) == before


@pytest.mark.parametrize("lock", ["~${}", ".~lock.{}#"])
@pytest.mark.parametrize(("command", "name"), [CASES[0], (ADD, "answers.csv"), CASES[-1]])
def test_a_lock_file_shows_that_a_file_is_open(folder, command, name, lock):
    lock = (folder / name).with_name(lock.format(Path(name).name))
    lock.touch()
    before = state(folder)
    assert f"{folder / name} is open" in run(*command, status=1).stderr
    assert state(folder) == before
    lock.unlink()
    run(*command)
