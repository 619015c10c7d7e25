"""What runs in a worker process: it takes requests from its input, and ends when that closes."""

import asyncio
import os
import pickle
import sys
import threading
import traceback
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from starlette.types import ASGIApp, Message, Scope

from pcrit.errors import PcritError
from pcrit.web.app import create_app
from pcrit.web.server.listener import worker_site
from pcrit.web.site import Site


def main() -> None:
    requests = SimpleQueue[Any]()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the replies

    def reply(message: object) -> None:
        with suppress(BrokenPipeError):
            pickle.dump(message, replies)
            replies.flush()

    setup, niceness = requests.get()
    try:
        app = create_app(site := worker_site(setup))
    except (PcritError, OSError) as error:
        reply(str(error))
        os._exit(1)
    # Only now, so that a busy machine does not hold up the start.
    with suppress(AttributeError, OSError):  # on Windows it was started at a low priority
        os.nice(niceness)
    reply("")
    with asyncio.Runner() as runner:
        while True:
            scope, body, quizzes = requests.get()
            if quizzes is not None:
                _serve_only(site, quizzes)
            reply(runner.run(_respond(app, scope, body)))


def _serve_only(site: Site, quizzes: Sequence[Path]) -> None:
    served = {reloader.loaded.folder for reloader in site.reloaders}
    for folder in served - set(quizzes):
        site.stop_serving(folder)
    for folder in set(quizzes) - served:
        with suppress(PcritError, OSError):  # It is tried again with the next request.
            site.start_serving(folder, issues_links=False)


def _listen(requests: SimpleQueue[Any]) -> None:
    """However the server dies, the pipe closes. A thread sees that even in the middle of a long request."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


async def _respond(app: ASGIApp, scope: Scope, body: bytes) -> list[Message]:
    messages: list[Message] = []

    async def receive() -> Message:
        return {"type": "http.request", "body": body}

    async def send(message: Message) -> None:
        messages.append(message)

    try:
        await app(scope, receive, send)
    except Exception:  # the app has sent its 500 by now
        traceback.print_exc()
    return messages


if __name__ == "__main__":
    main()
