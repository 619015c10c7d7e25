"""Values as a template writes them: numbers, words and ranges, and the systems of units that they are in."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from pcrit.errors import PcritError, quoted
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import NUMBER, ONE, UNIT_SYSTEMS, UnitSystem, parse_unit, system_of

MAX_VALUES = 2000
_NUMBER = r"(-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?)"
_RANGE = re.compile(rf"{_NUMBER}(?: ?(\S+))? to {_NUMBER}(?: ?(\S+))? by {_NUMBER}(?: ?(\S+))?")
_STARTS_AS_NUMBER = re.compile(r"\s*[-+]?\.?[0-9]")
_KEYS = {"si", "us", "value", "kind", "label", "symbol", "if"}


def is_word(written: object) -> bool:
    return isinstance(written, str) and not _STARTS_AS_NUMBER.match(written)


def scalar_value(written: str | float) -> Quantity | str:
    return str(written) if is_word(written) else parse_quantity(str(written))


def quantities_in(text: str, most: int = MAX_VALUES) -> list[Quantity]:
    """'40 mm', or each value of '20 to 60 mm by 5'."""
    text = " ".join(text.split())
    if " to " not in text:
        return [parse_quantity(text)]
    match = _RANGE.fullmatch(text) if len(text) <= 100 else None
    units = {unit for unit in match.groups()[1::2] if unit} if match else set()
    if match is None or len(units) > 1:
        raise PcritError(f"{quoted(text)} is not a range. Write it in one unit, as in '20 to 60 mm by 5'.")
    low, high, step = (Decimal(number) for number in match.groups()[::2])
    if step <= 0 or high < low:
        raise PcritError(f"the range {quoted(text)} must run upwards, in steps above zero.")
    if (high - low) / step >= MAX_VALUES:
        raise PcritError(f"the range {quoted(text)} has over {MAX_VALUES} values. Take a larger step.")
    unit = parse_unit(units.pop()) if units else ONE
    return [
        Quantity.of((low + index * step).normalize(), unit)
        for index in range(min(int((high - low) // step) + 1, most))
    ]


def unit_systems(givens: Mapping[str, Any]) -> tuple[UnitSystem, ...]:
    """Those in which every given has a value. A given written once, in millimetres, makes no US problem."""
    offered, native = set(UNIT_SYSTEMS), set(UNIT_SYSTEMS)
    for entry in givens.values():
        table = entry if isinstance(entry, dict) else {"value": entry}
        if table.keys() - _KEYS or table.get("kind", "drawn") not in ("drawn", "stock", "symbol"):
            raise PcritError("a given is not plainly written.")
        own = {system for system in UNIT_SYSTEMS if system in table}
        if "value" not in table:
            offered &= own or offered
        elif table.get("kind") != "symbol":
            items = table["value"] if isinstance(table["value"], list) else [table["value"]]
            if isinstance(row := items[0], dict):
                items = [value for name, value in row.items() if name not in ("name", "text", *givens)]
            elif table.get("kind") != "stock":
                items = items[:1]
            for unit in (quantities_in(str(item), 1)[0].unit for item in items if not is_word(item)):
                if unit.dimension._replace(time=0) != NUMBER:
                    native &= own | {system_of(unit)}
    if not offered:
        raise PcritError("no system of units has a value for every given. Give each an si or a us value.")
    systems = tuple(system for system in UNIT_SYSTEMS if system in offered)
    return tuple(system for system in systems if system in native) or systems[:1]
