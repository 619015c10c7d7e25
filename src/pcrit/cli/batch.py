"""JSON Lines in, one line out for each, in order."""

import json
import sys
from collections.abc import Iterator, Sequence
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from pcrit.errors import PcritError
from pcrit.grading.requests import MAX_REQUEST_BYTES, check_request, parse_request


def run_batch(folders: Sequence[Path]) -> None:
    """Replies go out whenever the input pauses, so a program can hold a conversation over pipes."""
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    for lines in _arrivals(cast(BufferedIOBase, sys.stdin.buffer)):
        replies = [encode(_reply(line, folders)) for line in lines]
        sys.stdout.write("\n".join([*replies, ""]))
        sys.stdout.flush()


def _reply(line: bytes, folders: Sequence[Path]) -> dict[str, object]:
    request = None
    try:
        request = parse_request(line)
        return check_request(request, folders)
    except PcritError as error:
        # A program that matches replies by id needs it on a refusal too.
        if isinstance(request, dict) and isinstance(request.get("id"), str | int):
            return {"id": request["id"], "error": str(error)}
        return {"error": str(error)}


def _arrivals(stream: BufferedIOBase) -> Iterator[list[bytes]]:
    """The whole lines that have arrived. Of an over-long line, only enough is kept to refuse it."""
    pending = b""
    while chunk := stream.read1(1 << 16):
        *lines, rest = (pending + chunk).split(b"\n")
        pending = rest[: MAX_REQUEST_BYTES + 1]
        yield lines
    if pending.strip():
        yield [pending]
