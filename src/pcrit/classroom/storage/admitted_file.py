"""admitted.jsonl: the papers of students who joined a quiz while it was being served.

It only grows, by a line for each. So any process can add to it without a lock, and its length says
whether there is anything new. key.json takes them over whenever it is next written.
"""

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pcrit.classroom.storage.json_files import compact_json, loaded_json

ADMITTED_FILE = "admitted.jsonl"
_FORMAT, _VERSION = "pcrit-admitted", 1


def append_admitted(folder: Path, paper: Mapping[str, Any]) -> None:
    """It is on disk when this returns."""
    path, line = folder / ADMITTED_FILE, {"format": _FORMAT, "version": _VERSION, "paper": paper}
    is_new = not path.exists()
    with open(path, "ab", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        # The first line break closes any line that a crash cut short.
        file.write(f"\n{compact_json(line)}\n".encode())
        file.flush()
        os.fsync(file.fileno())
    if is_new:
        with suppress(OSError):  # Windows cannot open a folder, and has no need to
            handle = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(handle)
            finally:
                os.close(handle)


def admitted_since(folder: Path, offset: int = 0) -> tuple[int, list[dict[str, Any]]]:
    """The offset to go on from, and the papers up to it."""
    path = folder / ADMITTED_FILE
    try:
        if path.stat().st_size <= offset:
            return offset, []
        with path.open("rb") as file:
            file.seek(offset)
            whole, end, _ = file.read().rpartition(b"\n")
    except (FileNotFoundError, NotADirectoryError):
        return offset, []
    papers = []
    for line in filter(_is_whole, whole.split(b"\n")):
        with loaded_json(path, _FORMAT, _VERSION, line) as content:
            papers.append(dict(content["paper"]))
    return offset + len(whole + end), papers


def _is_whole(line: bytes) -> bool:
    """One that was cut short was never acknowledged, so nobody has its link."""
    with suppress(ValueError):
        return bool(json.loads(line))
    return False
