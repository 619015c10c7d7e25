"""Files and folders that only their owner may read. On Windows they take their folder's access rules."""

import os
from contextlib import suppress
from pathlib import Path

_FILE, _FOLDER = 0o600, 0o700


def private_file(path: Path) -> Path:
    """Makes it anew and empty, so that nobody who had the old one open can read what is written next."""
    path.unlink(missing_ok=True)
    os.close(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, _FILE))
    return path


def private_folder(path: Path) -> Path:
    path.mkdir(_FOLDER, parents=True, exist_ok=True)
    return make_private(path)


def make_private(path: Path) -> Path:
    """For what exists already. A disk with no permissions, such as a memory stick's, is let be."""
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(_FOLDER if path.is_dir() else _FILE)
    return path


def make_all_private(path: Path) -> None:
    """A file, or a folder and all that is in it."""
    for each in (path, *(() if path.is_symlink() else path.rglob("*"))):
        make_private(each)
