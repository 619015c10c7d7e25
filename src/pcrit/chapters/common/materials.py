"""Materials, with the round figures that textbooks print in each system of units."""

from dataclasses import replace

from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates.theory import Lookup
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import UnitSystem

_NAMES = ("E", "sigma_y", "G", "nu", "alpha")
_UNITS = {"si": ("GPa", "MPa", "GPa", "", "/°C"), "us": ("ksi", "ksi", "ksi", "", "/°F")}
# Those five in SI units, and then in US units. Timber's strength is its crushing strength along the grain,
# and its G does not follow from E and ν, since it is not isotropic.
_PROPERTIES = {
    "steel": ("200 250 77 0.3 12e-6", "29000 36 11200 0.3 6.5e-6"),
    "high-strength steel": ("200 350 77 0.3 12e-6", "29000 50 11200 0.3 6.5e-6"),
    "stainless steel": ("193 205 75 0.29 17e-6", "28000 30 10800 0.29 9.6e-6"),
    "aluminium": ("70 240 26 0.33 23e-6", "10000 35 3800 0.33 13e-6"),
    "brass": ("100 200 37 0.34 20e-6", "15000 30 5500 0.34 11e-6"),
    "titanium": ("114 830 43 0.34 9e-6", "16500 120 6200 0.34 5e-6"),
    "timber": ("12 35 0.75 0.3 4e-6", "1700 5 110 0.3 2.2e-6"),
}
MATERIALS = tuple(_PROPERTIES)


def material_named(text: str) -> str:
    name = " ".join(text.lower().replace("aluminum", "aluminium").split())
    if name not in _PROPERTIES:
        raise PcritError(f"{quoted(text)} is not a known material. {suggest(text, MATERIALS)}")
    return name


def properties(material: str, system: UnitSystem) -> dict[str, Quantity]:
    """The yield strength has two names, since plane stress needs sigma_y for something else."""
    numbers = _PROPERTIES[material][system == "us"].split()
    found = {n: parse_quantity(f"{v} {u}") for n, v, u in zip(_NAMES, numbers, _UNITS[system], strict=True)}
    return found | {"sigma_Y": found["sigma_y"]}


COLUMN_MATERIAL = Lookup(
    "material",
    {name: name for name in MATERIALS},
    material_named,
    properties,
    on_request=("G", "nu", "alpha", "sigma_Y"),
)
MATERIAL = replace(COLUMN_MATERIAL, on_request=("G", "nu", "alpha", "sigma_y"))
