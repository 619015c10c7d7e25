"""The `pcrit` command."""

import importlib
import io
import pkgutil
import sys
from typing import Any

import click

from pcrit.cli import commands
from pcrit.errors import PcritError


class _Commands(click.Group):
    """Finds each command as `command` in the module of its name, and reports users' errors plainly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # A redirected stream on Windows defaults to a code page that has no π or σ.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except PcritError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pcrit", prog_name="pcrit")
def main() -> None:
    """Column-buckling problems with worked solutions, and an autograder for them.

    \b
    Example:
      pcrit generate --copies 3 -o output/quiz
      pcrit grade output/quiz output/quiz/answer-key.csv
    """
