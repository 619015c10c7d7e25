"""Supports, materials and variables by the names that people use."""

import pytest

from pcrit.chapters.columns.end_conditions import ends_named
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.chapters.common.materials import MATERIALS, material_named, properties
from pcrit.errors import PcritError
from pcrit.units.unit import FORCE


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("Pinned", "pinned-pinned"),
        ("hinged/hinged", "pinned-pinned"),
        ("pin-pin", "pinned-pinned"),
        ("free – fixed", "fixed-free"),
        ("cantilever", "fixed-free"),
        ("pinned_clamped", "fixed-pinned"),
        ("guided fixed", "fixed-guided"),
    ],
)
def test_ends_may_be_written_in_either_order(text, ends):
    assert ends_named(text) == ends


@pytest.mark.parametrize("text", ["", "fixed", "pinned-free", "fixed-fixed-fixed", "welded"])
def test_unknown_or_unstable_ends_are_refused(text):
    with pytest.raises(PcritError, match="Choose from: pinned-pinned"):
        ends_named(text)


@pytest.mark.parametrize("material", MATERIALS)
def test_a_material_is_much_the_same_in_both_systems(material):
    si, us = ({name: q.value for name, q in properties(material, system).items()} for system in ("si", "us"))
    assert us == pytest.approx(si, rel=0.04)


def test_materials_by_other_spellings():
    assert material_named(" Aluminum") == "aluminium"
    with pytest.raises(PcritError, match="Did you mean 'steel'"):
        material_named("steal")


def test_a_suffix_keeps_what_a_variable_is():
    variable = VARIABLES.known("P_allow_x")
    assert (variable.type, variable.label) == (FORCE, "Allowable load about x")
    assert VARIABLES.known("nonesuch_x") is None
