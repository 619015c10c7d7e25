"""The `pcrit` command."""

import importlib
import inspect
import io
import pkgutil
import sys
from typing import Any

import click

from pcrit.cli import commands
from pcrit.errors import PcritError, file_trouble, quoted, suggest


class _Commands(click.Group):
    """Finds each command as `command` in the module of its name, and reports users' errors plainly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, names = args[0], self.list_commands(ctx)
        if ctx.resilient_parsing or name in names or name.startswith("-"):
            return super().resolve_command(ctx, args)
        if name != "help":
            ctx.fail(f"there is no command {quoted(name)}. {suggest(name, names)}")
        if len(args) > 1:
            return self.resolve_command(ctx, [args[1], "--help"])
        click.echo(ctx.get_help())
        raise click.exceptions.Exit

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # A redirected stream on Windows defaults to a code page that has no π or σ.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except click.UsageError as error:
            raise _with_example(error) from None
        except PcritError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(file_trouble(error)) from None


def _with_example(error: click.UsageError) -> click.UsageError:
    """For too few or too many arguments, a right call says more than the usage line does."""
    miscounted = isinstance(error, click.MissingParameter) or "extra argument" in error.message
    if not miscounted or error.ctx is None:
        return error
    _, heading, examples = inspect.cleandoc(error.ctx.command.help or "").partition("Example")
    return click.UsageError(f"{error.format_message()}\n\n{heading}{examples}", error.ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pcrit", prog_name="pcrit")
def main() -> None:
    """Mechanics-of-materials problems with worked solutions, and an autograder for them.

    \b
    Example:
      pcrit generate --copies 3 -o output/quiz
      pcrit grade output/quiz output/quiz/answer-key.csv
    """
