"""Builds a folder's files out of sight, then swaps them in, so that an interrupted run changes nothing."""

import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX = ".pcrit-partial-"


@contextmanager
def staging_folder(folder: Path) -> Iterator[Path]:
    """An empty folder on the same disk as `folder`, removed afterwards with whatever is left in it."""
    folder = folder.absolute()
    home, prefix = (folder, _PREFIX) if folder.is_dir() else (folder.parent, f"{_PREFIX}{folder.name[:60]}.")
    home.mkdir(parents=True, exist_ok=True)
    stage = home / f"{prefix}{secrets.token_hex(4)}"
    stage.mkdir()
    try:
        yield stage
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
    begun = []
    try:
        for source, destination in moves:
            destination.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, destination))
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(begun):
            if not source.exists():
                destination.rename(source)
        raise


def unused_path(folder: Path, name: str) -> Path:
    number = 1
    while (folder / f"{name}-{number}").exists():
        number += 1
    return folder / f"{name}-{number}"


def remove_if_empty(folder: Path) -> None:
    for path in (*sorted(folder.rglob("*"), reverse=True), folder):
        with suppress(OSError):
            path.rmdir()
