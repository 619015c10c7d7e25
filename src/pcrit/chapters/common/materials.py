"""Materials, with the round figures that textbooks print in each system of units."""

from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates.theory import Lookup
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import UnitSystem

# Young's modulus and yield strength (for timber, crushing strength along the grain), in SI and then US units.
_PROPERTIES = {
    "steel": ("200 GPa", "250 MPa", "29000 ksi", "36 ksi"),
    "high-strength steel": ("200 GPa", "350 MPa", "29000 ksi", "50 ksi"),
    "stainless steel": ("193 GPa", "205 MPa", "28000 ksi", "30 ksi"),
    "aluminium": ("70 GPa", "240 MPa", "10000 ksi", "35 ksi"),
    "brass": ("100 GPa", "200 MPa", "15000 ksi", "30 ksi"),
    "titanium": ("114 GPa", "830 MPa", "16500 ksi", "120 ksi"),
    "timber": ("12 GPa", "35 MPa", "1700 ksi", "5 ksi"),
}
MATERIALS = tuple(_PROPERTIES)


def material_named(text: str) -> str:
    name = " ".join(text.lower().replace("aluminum", "aluminium").split())
    if name not in _PROPERTIES:
        raise PcritError(f"{quoted(text)} is not a known material. {suggest(text, MATERIALS)}")
    return name


def properties(material: str, system: UnitSystem) -> dict[str, Quantity]:
    modulus, strength = _PROPERTIES[material][:2] if system == "si" else _PROPERTIES[material][2:]
    return {"E": parse_quantity(modulus), "sigma_y": parse_quantity(strength)}


MATERIAL = Lookup("material", {name: name for name in MATERIALS}, material_named, properties)
