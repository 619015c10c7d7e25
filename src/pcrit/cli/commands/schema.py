"""`pcrit schema`."""

import click


@click.command("schema")
def command() -> None:
    """Print the JSON Schema of templates, for an editor.

    \b
    Example:
      pcrit schema > template.schema.json
    """
    import json

    from pcrit.authoring.reference import template_schema

    click.echo(json.dumps(template_schema(), indent=1, ensure_ascii=False))
