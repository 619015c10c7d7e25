"""`pcrit lti`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from pcrit.cli.lti_option import open_tool, require_extra
from pcrit.errors import PcritError
from pcrit.phrases import counted

if TYPE_CHECKING:
    from pcrit.lms.lti.platforms import Platform
    from pcrit.lms.lti.tool_folder import ToolFolder

_FOLDER = click.Path(file_okay=False, path_type=Path)
_NUMBER = click.IntRange(1, 10**9)
_folder_argument = click.argument("folder", type=_FOLDER)
_deployment_option = click.option(
    "--deployment", "deployments", multiple=True, metavar="ID", help="A deployment id. It may be repeated."
)
_origin_option = click.option(
    "--origin",
    "origins",
    multiple=True,
    metavar="URL",
    help="Another address of the LMS, which may frame pcrit and be called. It may be repeated.",
)


@click.group("lti")
def command() -> None:
    """Connect pcrit to Moodle, Canvas or another LMS, by LTI 1.3.

    FOLDER holds the tool's key, the registered platforms, and their courses and grades.

    \b
    Example:
      pcrit lti setup lti --base-url https://pcrit.example.edu
      pcrit lti invite lti https://moodle.example.edu
      pcrit serve --lti lti
    """


@command.command("setup")
@_folder_argument
@click.option("--base-url", default="", metavar="URL", help="This server's public address.")
def setup(folder: Path, base_url: str) -> None:
    """Make the folder and its key, and print what an LMS asks for. Run it again to print that again."""
    require_extra()
    from pcrit.lms.lti.tool_folder import ToolFolder

    tool = ToolFolder.set_up(folder, base_url) if base_url else ToolFolder(folder)
    public_key = tool.public_key
    click.echo(f"Login URL:     {tool.login_url}")
    click.echo(f"Launch URL:    {tool.launch_url}  (also for redirection and deep linking)")
    click.echo(f"Keys URL:      {tool.keys_url}")
    click.echo(f"Canvas's JSON: {tool.address}/lti/canvas.json")
    click.echo(f"Public key, for an LMS that cannot fetch it:\n{public_key}", nl=False)


@command.command("invite")
@_folder_argument
@click.argument("addresses", nargs=-1, required=True)
def invite(folder: Path, addresses: tuple[str, ...]) -> None:
    """Print a link with which the LMS at ADDRESSES can register itself, once.

    \b
    Example:
      pcrit lti invite lti https://moodle.example.edu
    """
    tool = _tool(folder)
    from pcrit.lms.lti.platforms import INVITATION_DAYS, Platforms

    click.echo(f"{tool.address}/lti/register/{Platforms(tool.database).invite(addresses)}")
    click.echo(f"Give it to the LMS's administrator. It works once, within {INVITATION_DAYS} days.", err=True)


@command.command("add")
@_folder_argument
@click.option("--issuer", required=True, help="Moodle calls it the platform ID.")
@click.option("--client-id", required=True, metavar="ID")
@_deployment_option
@click.option("--login-url", required=True, metavar="URL", help="Where it takes authentication requests.")
@click.option("--token-url", required=True, metavar="URL", help="Where it gives access tokens.")
@click.option("--keys-url", required=True, metavar="URL", help="Its public key set.")
@_origin_option
@click.option("--audience", default="", help="Of a request for a token, if that is not the token URL.")
def add(folder: Path, deployments: tuple[str, ...], origins: tuple[str, ...], **named: str) -> None:
    """Register an LMS by hand."""
    tool = _tool(folder)
    from pcrit.lms.lti.platforms import Platform, Platforms

    platform = Platform(deployments=deployments, other_origins=origins, id=0, **named)
    _show(Platforms(tool.database).add(platform))


@command.command("allow")
@_folder_argument
@click.argument("platform", type=_NUMBER)
@_deployment_option
@_origin_option
def allow(folder: Path, platform: int, deployments: tuple[str, ...], origins: tuple[str, ...]) -> None:
    """Give a platform, by its number, more deployments or addresses."""
    tool = _tool(folder)
    from pcrit.lms.lti.platforms import Platforms

    if not deployments and not origins:
        raise PcritError("say what to allow, with --deployment or --origin.")
    _show(Platforms(tool.database).allow(platform, deployments, origins))


@command.command("remove")
@_folder_argument
@click.argument("platform", type=_NUMBER)
def remove(folder: Path, platform: int) -> None:
    """Stop trusting and calling a platform. Its courses' folders and unsent grades are kept."""
    tool = _tool(folder)
    from pcrit.lms.lti.platforms import Platforms

    click.echo(f"Removed platform {platform}: {Platforms(tool.database).remove(platform).issuer}")


@command.command("list")
@_folder_argument
def list_all(folder: Path) -> None:
    """List the platforms, and the courses that have launched pcrit."""
    tool = _tool(folder)
    from pcrit.lms.lti.lms_courses import LmsCourses
    from pcrit.lms.lti.platforms import Platforms

    platforms = Platforms(tool.database)
    for platform in platforms.all():
        _show(platform)
    if not platforms.all():
        click.echo("No platform is registered. Use `pcrit lti invite` or `pcrit lti add`.")
    for course in LmsCourses(tool).all():
        own = platforms.find(course.issuer, course.client_id)
        click.echo(f"Course {course.id}: {course.title}")
        click.echo(f"  Platform:    {own.id if own else f'{course.issuer}, which was removed'}")
        click.echo(f"  Folder:      {course.folder}")


@command.command("tie")
@_folder_argument
@click.argument("course", type=_NUMBER)
@click.argument("course_folder", type=_FOLDER)
def tie(folder: Path, course: int, course_folder: Path) -> None:
    """Let an LMS's course, by its number, work in a folder of `pcrit teach`.

    \b
    Example:
      pcrit lti tie lti 1 my-course
    """
    tool = _tool(folder)
    from pcrit.classroom.course.course_record import COURSE_FILE, load_course
    from pcrit.lms.lti.lms_courses import LmsCourses

    if not (course_folder / COURSE_FILE).is_file():
        raise PcritError(
            f"{course_folder} has no {COURSE_FILE}. Name a folder that `pcrit teach` has opened."
        )
    title, before = load_course(course_folder).title, LmsCourses(tool).numbered(course)
    LmsCourses(tool).tie(course, course_folder)
    click.echo(f"{before.title} now opens {title}, in {course_folder}.")
    if before.folder != course_folder.resolve():
        click.echo(f"Its old folder is kept: {before.folder}")


@command.command("queue")
@_folder_argument
@click.option("--retry", is_flag=True, help="Have the server try them all again now.")
def queue(folder: Path, retry: bool) -> None:
    """Show the grades that are waiting or were refused."""
    tool = _tool(folder)
    from pcrit.lms.lti.grade_queue import GradeQueue
    from pcrit.lms.lti.lms_courses import LmsCourses

    grades, courses = GradeQueue(tool.database), LmsCourses(tool).all()
    for course in courses:
        own = grades.of_course(course.id)
        states = Counter(grade.state for grade in own)
        counts = ", ".join(f"{states[state]} {state}" for state in ("sent", "waiting", "refused"))
        click.echo(f"Course {course.id}, {course.title}: {counts}")
        for (state, reason), count in Counter((g.state, g.reason) for g in own if g.reason).items():
            click.echo(f"  {count} {state}: {reason}")
    if not courses:
        click.echo("No course has launched pcrit yet.")
    if retry:
        click.echo(
            f"{counted(sum(grades.retry(course.id) for course in courses), 'grade')} will be tried again."
        )


def _tool(folder: Path) -> "ToolFolder":
    tool = open_tool(folder)
    assert tool
    return tool


def _show(platform: "Platform") -> None:
    none = "none, so no launch is taken yet. Add one with `pcrit lti allow`."
    click.echo(f"Platform {platform.id}: {platform.issuer}")
    click.echo(f"  Client id:   {platform.client_id}")
    click.echo(f"  Deployments: {', '.join(platform.deployments) or none}")
    click.echo(f"  Addresses:   {', '.join(platform.origins)}")
