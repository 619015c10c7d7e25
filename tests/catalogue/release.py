"""Freezes what new formulas and templates draw: `python -m tests.catalogue.release`. It only ever adds."""

import hashlib
import json
import tomllib
from importlib import import_module
from pathlib import Path

from pcrit.problems.sampling.sampler import draw
from pcrit.solver.definitions import form_digest
from pcrit.templates.catalogue import find_template, template_files, template_index
from pcrit.templates.chapter import chapters
from pcrit.templates.structures import every_structure

DRAWS = Path(__file__).with_name("released-draws.json")
SEEDS = 50
HEAD = """# A digest of each mistake that a formula or template had at its release.
# Only these decide what a seed draws, so nothing here ever changes.
# `python -m tests.catalogue.release` adds what is new.
"""


def digest(template_id):
    template = find_template(template_id)
    problems = (draw(template, seed, units) for units in template.unit_systems for seed in range(SEEDS))
    givens = [{name: text_of(value) for name, value in problem.given.items()} for problem in problems]
    return hashlib.sha256(json.dumps(givens, sort_keys=True).encode()).hexdigest()[:12]


def text_of(value):
    return [size.source for size in value] if isinstance(value, tuple) else getattr(value, "source", value)


def unreleased(chapter):
    built_in = {name: written(formula) for name, formula in chapter.theory.formulas.items()}
    templates = {
        name: [
            text
            for step in steps_of(name)
            for text in written(step.formula)
            if text not in built_in.get(step.formula.id, ())
        ]
        for name in template_files(chapter.templates)
        if chapter.released_mistakes("templates", name) is None
    }
    own = {name: built_in[name] for name in chapter.own_theory.formulas}
    own |= {member: member_mistakes(chapter, member) for member in chapter.own_theory.members}
    formulas = {n: texts for n, texts in own.items() if chapter.released_mistakes("formulas", n) is None}
    return {"formulas": formulas, "templates": templates}


def steps_of(template_id):
    return [step for each in every_structure(find_template(template_id)) for step in each.solution.steps]


def member_mistakes(chapter, member):
    """A member's steps differ from one template to the next, so its mistakes go by their ids."""
    files = template_files(chapter.templates).items()
    users = [
        name for name, path in files if member in tomllib.loads(path.read_text("utf-8")).get("steps", ())
    ]
    return sorted({m.id for name in users for step in steps_of(name) for m in step.formula.mistakes})


def written(formula):
    return [
        form_digest(formula.result.name, text) for mistake in formula.mistakes for text in mistake.written
    ]


def release_text(number, tables):
    lines = ["", "[[release]]", f"number = {number}"]
    for table, entries in tables.items():
        lines += ["", f"[release.{table}]"]
        lines += (f'{name} = "{" ".join(dict.fromkeys(texts))}"' for name, texts in entries.items())
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    number = 1 + max(release["number"] for chapter in chapters() for release in chapter.releases)
    for chapter in chapters():
        if any((tables := unreleased(chapter)).values()):
            path = Path(import_module(chapter.package).__path__[0], "released.toml")
            path.write_text((path.read_text() if path.exists() else HEAD) + release_text(number, tables))
    draws = json.loads(DRAWS.read_text())
    draws |= {name: digest(name) for name in template_index(()) if name not in draws}
    DRAWS.write_text(json.dumps(draws, indent=1, sort_keys=True) + "\n")
