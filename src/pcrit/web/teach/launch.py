"""Starting `pcrit teach`."""

import os
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.practice.coach import Course
from pcrit.practice.store import Store
from pcrit.web.server.listener import address_of, checked_base_url
from pcrit.web.server.middleware import is_loopback
from pcrit.web.site import Site


@contextmanager
def teaching_site(listener: socket.socket, base_url: str) -> Iterator[Site]:
    """With no practice and no API, so nothing on it can solve a student's numbers."""
    public = checked_base_url(base_url)
    with TemporaryDirectory(prefix="pcrit-", ignore_cleanup_errors=True) as unused:
        yield Site(
            Course(Store(Path(unused)), []),
            base_url=public,
            loopback=is_loopback(listener.getsockname()[0]),
            address=public or address_of(listener),
            has_practice=False,
        )


def open_browser(site: Site, listener: socket.socket, course: CourseFolder) -> None:
    # With no screen, Python would start a text browser in this very terminal.
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))):
        return
    host, port = listener.getsockname()[:2]
    address = f"http://localhost:{port}" if host in ("0.0.0.0", "::") else address_of(listener)
    link = f"{address}{site.root}/t/{course.secret}"
    threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
