"""A program may keep only a template's id and a seed, so a release must draw what the last one drew."""

import json

import pytest

from pcrit.templates.catalogue import template_index
from pcrit.templates.chapter import chapters
from tests.catalogue.release import DRAWS, digest, unreleased

RELEASED = json.loads(DRAWS.read_text())


@pytest.mark.parametrize("template_id", sorted({*template_index(()), *RELEASED}))
def test_a_seed_draws_the_givens_that_it_always_did(template_id):
    assert digest(template_id) == RELEASED.get(template_id)


@pytest.mark.parametrize("chapter", chapters(), ids=lambda chapter: chapter.name)
def test_every_formula_and_template_is_frozen(chapter):
    assert unreleased(chapter) == {"formulas": {}, "templates": {}}, "run: python -m tests.catalogue.release"
