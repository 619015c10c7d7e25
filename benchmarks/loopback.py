"""A server on loopback, and timed visits to it."""

import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

from benchmarks.timing import PCRIT

FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@contextmanager
def serving(folder: Path, *options: str) -> Iterator[int]:
    """Its port. It is killed without warning at the end."""
    command = [*PCRIT, "serve", "--port", "0", "--data", "data", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=folder, text=True, **pipes) as server:
        try:
            yield int(re.search(r":(\d+)/", server.stdout.readline())[1])
        finally:
            server.kill()


def visit(port: int, arrival: float, requests: list[tuple[str, str, str | None, int]]) -> list[float]:
    """The seconds that each request took. Each is a method, a path, a form and the right status."""
    time.sleep(max(arrival - time.perf_counter(), 0))
    waits = []
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        for method, path, body, status in requests:
            sent = time.perf_counter()
            connection.request(method, path, body and body.encode(), FORM)
            response = connection.getresponse()
            response.read()
            waits.append(time.perf_counter() - sent)
            if response.status != status:
                raise SystemExit(f"a {method} was answered with {response.status}, not {status}")
    return waits
