"""A program may keep only a template's id and a seed, so a release must draw what the last one drew.

released-draws.json holds a digest of each template's first draws. Add a new template's; change no other.
"""

import hashlib
import json
from pathlib import Path

import pytest

from pcrit.problems.catalogue import find_template, template_index
from pcrit.problems.drawing import draw

RELEASED = json.loads(Path(__file__).with_name("released-draws.json").read_text())
SEEDS = 50


def digest(template_id):
    template = find_template(template_id)
    problems = (draw(template, seed, units) for units in template.unit_systems for seed in range(SEEDS))
    givens = [{name: text_of(value) for name, value in problem.given.items()} for problem in problems]
    return hashlib.sha256(json.dumps(givens, sort_keys=True).encode()).hexdigest()[:12]


def text_of(value):
    return [size.source for size in value] if isinstance(value, tuple) else getattr(value, "source", value)


@pytest.mark.parametrize("template_id", sorted({*template_index(()), *RELEASED}))
def test_a_seed_draws_the_givens_that_it_always_did(template_id):
    assert digest(template_id) == RELEASED.get(template_id)
