"""Tells that a file has changed, without reading it."""

from pathlib import Path

Stamp = tuple[int, int, int]
"""Its inode, its time and its size."""


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size
