"""`pcrit list`."""

from pathlib import Path

import click

from pcrit.cli.options import json_option, templates_option
from pcrit.errors import PcritError, quoted, suggest


@click.command("list")
@click.option("--skill", help="Only templates that practise this skill.")
@click.option("--level", type=click.IntRange(1, 5), help="Only templates of this level.")
@templates_option
@json_option
def command(skill: str | None, level: int | None, folders: tuple[Path, ...], as_json: bool) -> None:
    """List the problem templates.

    \b
    Example:
      pcrit list --skill euler --level 1
    """
    from pcrit.cli.printing import print_json
    from pcrit.problems.catalogue import list_templates
    from pcrit.problems.reporting import template_json

    templates = list_templates(folders)
    skills = sorted({name for template in templates for name in template.skills})
    if skill is not None and skill not in skills:
        raise PcritError(f"no template has the skill {quoted(skill)}. {suggest(skill, skills)}")
    templates = [t for t in templates if level in (None, t.level) and skill in (None, *t.skills)]
    if as_json:
        print_json([template_json(template) for template in templates])
        return
    rows = [("ID", "LEVEL", "TITLE", "SKILLS")]
    rows += [(t.id, str(t.level), t.title, ", ".join(t.skills)) for t in templates]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
