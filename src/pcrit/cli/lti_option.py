"""What the commands that use LTI share."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import click

from pcrit.errors import PcritError

if TYPE_CHECKING:
    from pcrit.lms.lti.tool_folder import ToolFolder
    from pcrit.web.site import Site

lti_option = click.option(
    "--lti",
    metavar="FOLDER",
    type=click.Path(file_okay=False, path_type=Path),
    help="Take launches from the LMSs that `pcrit lti` has registered in this folder.",
)


def require_extra() -> None:
    if not find_spec("pylti1p3"):
        raise PcritError('LTI needs the `lti` extra. In a clone of pcrit, run: pip install ".[lti]"')


def open_tool(folder: Path | None) -> "ToolFolder | None":
    if folder is None:
        return None
    require_extra()
    from pcrit.lms.lti.tool_folder import ToolFolder

    return ToolFolder(folder)


def address_with(tool: "ToolFolder | None", base_url: str) -> str:
    """The public address, which the LMSs have been told."""
    if tool and base_url and base_url.rstrip("/") != tool.address:
        raise PcritError(
            f"{tool.path} is set up for {tool.address}. Leave --base-url out, or give the new address to "
            "`pcrit lti setup` and to each LMS."
        )
    return tool.address if tool else base_url


@contextmanager
def with_lti(site: "Site", tool: "ToolFolder | None") -> Iterator["Site"]:
    """It sends grades for as long as it is open."""
    if tool is None:
        yield site
        return
    from pcrit.web.lti.lti_server import LtiServer

    with (server := LtiServer(tool, site)).running():
        yield server.site
