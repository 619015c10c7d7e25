"""Versioned JSON files, each written whole or not at all."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pcrit.classroom.storage.open_files import asking_to_close
from pcrit.errors import PcritError
from pcrit.permissions import private_file


def compact_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that takes the place of `path` once it is complete. Only its owner may read it."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        yield private_file(scratch)
        with asking_to_close(path):
            scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def save_json(path: Path, kind: str, version: int, content: Mapping[str, Any]) -> None:
    """Each item of a list gets one line, which keeps a large class compact and still searchable."""
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="\n") as file:
        file.write(f'{{\n"format": "{kind}",\n"version": {version}')
        for name, value in content.items():
            file.write(f',\n"{name}": ')
            if isinstance(value, list | Iterator):
                file.write("[")
                file.writelines(f"{',' if n else ''}\n  {compact_json(item)}" for n, item in enumerate(value))
                file.write("\n]")
            else:
                file.write(compact_json(value))
        file.write("\n}\n")
        file.flush()
        os.fsync(file.fileno())


@contextmanager
def loaded_json(
    path: Path, kind: str, version: int, data: bytes | None = None, **decoding: Any
) -> Iterator[dict[str, Any]]:
    """The file's content, or `data` from inside it. A bad field met in the block is reported as damage."""
    try:
        content = json.loads(path.read_bytes() if data is None else data, **decoding)
        if not isinstance(content, dict) or content.get("format") != kind:
            raise PcritError(f"{path} was not written by pcrit, or has been damaged.")
        if content["version"] > version:
            raise PcritError(
                f"{path} has format version {content['version']}, and this pcrit reads up to {version}. "
                "Upgrade pcrit."
            )
        yield content
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise PcritError(f"{path} is damaged ({error}). Restore it from a backup.") from None
