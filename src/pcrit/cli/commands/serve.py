"""`pcrit serve`."""

import sys
from pathlib import Path

import click

from pcrit.cli.options import data_option, templates_option, warn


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
@templates_option
def command(
    port: int,
    host: str,
    data: Path | None,
    quizzes: tuple[Path, ...],
    base_url: str,
    allow_solving: bool,
    folders: tuple[Path, ...],
) -> None:
    """Practise in the browser, take hand-ins, and answer the API.

    \b
    Example:
      pcrit serve
      pcrit serve --quiz output/week-5
    """
    from pcrit.classroom.folder import INSTRUCTOR_LINK_FILE
    from pcrit.classroom.key import LINKS_FILE
    from pcrit.web.running import address_of, listen, open_site, serve

    with listen(host, port) as listener:
        site = open_site(listener, data, folders, quizzes, base_url, allow_solving)
        address = address_of(listener) + site.root
        click.echo(f"Practice: {address}/")
        click.echo(f"API:      {address}/docs")
        if site.base_url:
            click.echo(f"Public:   {site.base_url}/")
        for served in (desk.quiz for desk in site.desks):
            click.echo(f"Quiz:     {served.key.quiz.settings.title}")
            click.echo(f"  The students' links are in {served.folder / LINKS_FILE}")
            click.echo(f"  The instructor's link is in {served.folder / INSTRUCTOR_LINK_FILE}")
            # Anything but a terminal may be a log.
            if sys.stdout.isatty():
                click.echo(f"  {served.instructor_link}")
        if not site.loopback and not site.base_url.startswith("https:"):
            warn("others on the network can read links and answers. For a class, put it behind HTTPS.")
        click.echo("Press Ctrl-C to stop.", err=True)
        serve(site, listener)
