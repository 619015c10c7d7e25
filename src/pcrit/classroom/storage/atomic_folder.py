"""Builds a folder's files out of sight, then swaps them in, so that an interrupted run changes nothing."""

import secrets
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from pcrit.classroom.storage.open_files import asking_to_close, check_closed
from pcrit.errors import PcritError
from pcrit.permissions import private_folder

_PREFIX = ".pcrit-partial-"


@contextmanager
def staging_folder(folder: Path) -> Iterator[Path]:
    """An empty folder on the same disk as `folder`, removed afterwards with whatever is left in it.

    It lies inside a private one, so nobody else can read a file before its own permissions are set.
    """
    folder = folder.absolute()
    home, prefix = (folder, _PREFIX) if folder.is_dir() else (folder.parent, f"{_PREFIX}{folder.name[:60]}.")
    home.mkdir(parents=True, exist_ok=True)
    stage = home / f"{prefix}{secrets.token_hex(4)}"
    private_folder(stage)
    try:
        (stage / "new").mkdir()
        yield stage / "new"
    finally:
        shutil.rmtree(stage, ignore_errors=True)
    for stale in home.iterdir():  # left by a run that was killed
        if stale.name[:-8] == prefix:
            with suppress(OSError):
                shutil.rmtree(stale.rename(stage))


def files_in(folder: Path) -> list[Path]:
    """Relative to the folder, in order."""
    return sorted(path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir())


def move_all(moves: Sequence[tuple[Path, Path]]) -> None:
    """Every move or, if one fails or is interrupted, none. No destination may exist."""
    check_closed(source for source, _ in moves)
    begun = []
    try:
        for source, destination in moves:
            destination.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, destination))
            with asking_to_close(source):
                source.rename(destination)
    except BaseException:
        for source, destination in reversed(begun):
            if not source.exists():
                destination.rename(source)
        raise


def swap_in(*stages: tuple[Path, Path], removing: Iterable[Path] = ()) -> None:
    """Each stage's files take their places in its folder, and those in `removing` go: all of it, or none.

    The files to remove lie on the first stage's disk. JSON files arrive last, and are never missing.
    """
    work: list[tuple[Path | None, Path, Path]] = [(None, path, stages[0][0]) for path in removing]
    work += ((stage / path, folder / path, stage) for stage, folder in stages for path in files_in(stage))
    work.sort(key=lambda each: each[1].suffix == ".json")
    check_closed(target for _, target, _ in work)
    with ExitStack() as undo:
        for number, (new, target, stage) in enumerate(work):
            old = stage.with_name(f"old-{number}")
            if new:
                _make_folder(target.parent, new.parent, undo)
            if target.is_dir():
                raise PcritError(f"{target} is a folder, where a file must go. Move it away.")
            with asking_to_close(target):
                if target.suffix == ".json" and target.exists():
                    shutil.copy2(target, old)
                undo.callback(_put_back, new, target, old, target.exists())
                if target.exists() and not (new and old.exists()):
                    target.replace(old)
                if new:
                    new.replace(target)
        undo.pop_all()


def _make_folder(folder: Path, like: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent, like.parent, undo)
        folder.mkdir(like.stat().st_mode & 0o777)
        undo.callback(remove_if_empty, folder)


def _put_back(new: Path | None, target: Path, old: Path, existed: bool) -> None:
    """From wherever the swap of this file had got to."""
    arrived = new is not None and not new.exists()
    if old.exists() and (arrived or not target.exists()):
        old.replace(target)
    elif arrived and not existed:
        target.unlink()


def unused_path(folder: Path, name: str) -> Path:
    number = 1
    while (folder / f"{name}-{number}").exists():
        number += 1
    return folder / f"{name}-{number}"


def remove_if_empty(folder: Path) -> None:
    for path in (*sorted(folder.rglob("*"), reverse=True), folder):
        with suppress(OSError):
            path.rmdir()
