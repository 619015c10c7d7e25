"""Finds what is wrong with a template before a student does."""

import re
from collections.abc import Iterator
from pathlib import Path

from pcrit.authoring.examples import example_findings
from pcrit.authoring.findings import Finding
from pcrit.authoring.trials import condition_findings, trial_findings
from pcrit.errors import PcritError
from pcrit.templates.building.template_error import TemplateError
from pcrit.templates.file_loader import load_template_file, template_from_bytes
from pcrit.templates.structures import every_structure
from pcrit.templates.template import Template

SEEDS = 100

_QUIZ_FILE = re.compile(rb"^\s*(problems\s*=|\[\[problem\]\])", re.MULTILINE)


def lint_file(path: Path, seeds: int = SEEDS, unsaved: bytes | None = None) -> list[Finding]:
    """Each fault is reported once, with the first seed that shows it. `unsaved` stands in for the file."""
    try:
        template = load_template_file(path) if unsaved is None else template_from_bytes(unsaved, path)
        every_structure(template)
    except TemplateError as error:
        if _QUIZ_FILE.search(path.read_bytes() if unsaved is None else unsaved):
            return [Finding("error", "", "this is a quiz file, not a template. `pcrit generate` tries it.")]
        return [Finding("error", error.key, error.reason)]
    except PcritError as error:
        return [Finding("error", "", str(error).removeprefix(f"{path}: "))]
    firsts: dict[tuple[str, str], Finding] = {}
    for finding in _findings(template, seeds):
        firsts.setdefault((finding.key, finding.message[:24]), finding)
    return list(firsts.values())


def _findings(template: Template, seeds: int) -> Iterator[Finding]:
    for units in template.unit_systems:
        conditions = [f for each in every_structure(template) for f in condition_findings(each, units)]
        yield from conditions
        if not any(finding.severity == "error" for finding in conditions):
            yield from trial_findings(template, units, min(seeds, 20) if conditions else seeds)
    yield from example_findings(template)
