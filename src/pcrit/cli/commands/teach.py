"""`pcrit teach`."""

import sys
from contextlib import suppress
from pathlib import Path

import click

from pcrit.cli.lti_option import address_with, lti_option, open_tool, with_lti
from pcrit.cli.options import warn


@click.command("teach")
@click.argument("folder", type=click.Path(path_type=Path), default=".", required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8100, show_default=True, help="0 picks a free one."
)
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other machines in.")
@click.option("--base-url", default="", metavar="URL", help="The public address, behind a proxy.")
@click.option("--no-browser", is_flag=True, help="Do not open the browser.")
@lti_option
def command(folder: Path, port: int, host: str, base_url: str, no_browser: bool, lti: Path | None) -> None:
    """Build, hand out and mark quizzes in the browser.

    FOLDER holds one course's quizzes and roster. It is made if it is not there.  [default: this folder]

    \b
    Example:
      pcrit teach my-course
    """
    from pcrit.classroom.course.course_folder import CourseFolder
    from pcrit.classroom.storage.quiz_folder import INSTRUCTOR_LINK_FILE
    from pcrit.web.server.listener import listen, serve
    from pcrit.web.teach.launch import open_browser, teaching_site
    from pcrit.web.teach.side_process import warm_up

    tool = open_tool(lti)
    with (
        suppress(KeyboardInterrupt),
        listen(host, port) as listener,
        teaching_site(listener, address_with(tool, base_url)) as plain,
        with_lti(plain, tool) as site,
    ):
        course = CourseFolder(folder)
        link = site.teach(course)
        click.echo(f"Course: {course.record.title}, at {site.address}/")
        click.echo(f"  The instructor's link is in {folder / INSTRUCTOR_LINK_FILE}")
        # Anything but a terminal may be a log.
        if sys.stdout.isatty():
            click.echo(f"  {link}")
        if not site.loopback and not site.base_url.startswith("https:"):
            warn("others on the network can read links and answers. For a class, put it behind HTTPS.")
        warm_up()
        if not no_browser:
            open_browser(site, listener, course)
        serve(site, listener, lambda: click.echo("Press Ctrl-C to stop.", err=True))
