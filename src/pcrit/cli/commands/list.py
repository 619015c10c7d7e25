"""`pcrit list`."""

import json
from pathlib import Path

import click

from pcrit.cli.options import chapter_option, json_option, templates_option
from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates.chapter import Chapter


@click.command("list")
@chapter_option
@click.option("--skill", help="Only templates that practise this skill.")
@click.option("--level", type=click.IntRange(1, 5), help="Only templates of this level.")
@templates_option
@json_option
def command(
    chapters: list[Chapter], skill: str | None, level: int | None, folders: tuple[Path, ...], as_json: bool
) -> None:
    """List the problem templates.

    \b
    Example:
      pcrit list --skill euler --level 1
    """
    from pcrit.templates.catalogue import listings
    from pcrit.templates.listing import listing_json

    templates = listings(folders, chapters)
    skills = sorted({name for template in templates for name in template.skills})
    if skill is not None and skill not in skills:
        raise PcritError(f"no template has the skill {quoted(skill)}. {suggest(skill, skills)}")
    templates = [t for t in templates if level in (None, t.level) and skill in (None, *t.skills)]
    if as_json:
        click.echo(json.dumps([listing_json(template) for template in templates], ensure_ascii=False))
        return
    rows = [("ID", "CHAPTER", "LEVEL", "TITLE", "SKILLS")]
    rows += [(t.id, t.chapter.name, str(t.level), t.title, ", ".join(t.skills)) for t in templates]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    click.echo("\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows))
