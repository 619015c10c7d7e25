"""`pcrit serve`."""

import sys
from contextlib import closing, suppress
from pathlib import Path

import click

from pcrit.cli.lti_option import address_with, lti_option, open_tool, with_lti
from pcrit.cli.options import data_option, templates_option, warn
from pcrit.phrases import counted


@click.command("serve")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks a free one."
)
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other machines in.")
@data_option
@click.option(
    "--quiz",
    "quizzes",
    multiple=True,
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Take hand-ins for a quiz that `pcrit generate` wrote. It may be repeated.",
)
@click.option("--base-url", default="", metavar="URL", help="The public address, behind a proxy.")
@click.option("--allow-solving", is_flag=True, help="Let practice and the API solve a quiz's own givens.")
@click.option(
    "--rate-limit",
    type=click.IntRange(0, 10**9),
    metavar="N",
    help="Requests a minute from one address; 0 is no limit.  [default: 30000]",
)
@lti_option
@templates_option
def command(
    port: int,
    host: str,
    data: Path | None,
    quizzes: tuple[Path, ...],
    base_url: str,
    allow_solving: bool,
    rate_limit: int | None,
    lti: Path | None,
    folders: tuple[Path, ...],
) -> None:
    """Practise in the browser, take hand-ins, and answer the API.

    \b
    Example:
      pcrit serve
      pcrit serve --quiz output/week-5
      pcrit serve --lti lti
    """
    from pcrit.classroom.storage.key import LINKS_FILE
    from pcrit.classroom.storage.quiz_folder import INSTRUCTOR_LINK_FILE
    from pcrit.web.server.listener import address_of, listen, open_site, serve
    from pcrit.web.server.rate_limit import USUAL_RATE
    from pcrit.web.server.worker import Workers

    rate = USUAL_RATE if rate_limit is None else rate_limit
    base_url = address_with(tool := open_tool(lti), base_url)
    # Ctrl-C is no error while the quizzes are still being read, either.
    with (
        suppress(KeyboardInterrupt),
        listen(host, port) as listener,
        closing(Workers()) as workers,
        with_lti(
            open_site(listener, data, folders, quizzes, base_url, allow_solving, rate, workers), tool
        ) as site,
    ):
        address = address_of(listener) + site.root
        click.echo(f"Practice: {address}/")
        click.echo(f"API:      {address}/docs")
        if site.base_url:
            click.echo(f"Public:   {site.base_url}/")
        if site.lti:
            platforms, courses = len(site.lti.platforms.all()), len(site.lti.courses.all())
            click.echo(f"LTI:      {counted(platforms, 'platform')} and {counted(courses, 'course')}")
        for served in (each.quiz for each in site.reloaders if each.loaded.folder in quizzes):
            click.echo(f"Quiz:     {served.key.quiz.settings.title}")
            click.echo(f"  The students' links are in {served.folder / LINKS_FILE}")
            click.echo(f"  The instructor's link is in {served.folder / INSTRUCTOR_LINK_FILE}")
            # Anything but a terminal may be a log.
            if sys.stdout.isatty():
                click.echo(f"  {served.instructor_link}")
        if not site.loopback and not site.base_url.startswith("https:"):
            warn("others on the network can read links and answers. For a class, put it behind HTTPS.")
        serve(site, listener, lambda: click.echo("Press Ctrl-C to stop.", err=True))
