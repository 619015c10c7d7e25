"""`pcrit formulas`."""

import click

from pcrit.cli.options import chapter_option, json_option
from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates.chapter import Chapter
from pcrit.templates.chapter import chapters as every_chapter


@click.command("formulas")
@click.argument("word", default="")
@chapter_option
@json_option
def command(word: str, chapters: list[Chapter], as_json: bool) -> None:
    """List the formulas that a template can use as steps.

    With a WORD, only those that have it in their id, topic or label.

    \b
    Example:
      pcrit formulas rankine
    """
    from itertools import groupby

    from pcrit.authoring.reference import formula_listing
    from pcrit.cli.terminal_text import print_json, print_wrapped

    everything = [entry for chapter in chapters or every_chapter() for entry in formula_listing(chapter)]
    listing = [
        e for e in everything if word.casefold() in f"{e['id']} {e['topic']} {e.get('label', '')}".casefold()
    ]
    if not listing:
        raise PcritError(f"no formula matches {quoted(word)}. {suggest(word, (e['id'] for e in everything))}")
    if as_json:
        print_json(listing)
        return
    for heading, entries in groupby(listing, key=lambda entry: f"{entry['topic']} ({entry['chapter']})"):
        click.secho(heading, bold=True)
        for entry in entries:
            print_wrapped(entry.get("formula") or ", ".join(entry["steps"]), f"  {entry['id']}: ", 6)
            if "result" in entry:
                needs = f" from {', '.join(entry['inputs'])}" if entry["inputs"] else ""
                knows = f". Mistakes: {', '.join(entry['mistakes'])}" if entry["mistakes"] else ""
                print_wrapped(f"Gives {entry['result']}{needs}{knows}.", " " * 6)
        click.echo()
