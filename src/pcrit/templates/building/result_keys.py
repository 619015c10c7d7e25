"""The keys that say how a result is quoted: `unit`, `positive` and `modulo`."""

from dataclasses import replace

from pcrit.answers.signs import Positive
from pcrit.errors import PcritError, quoted
from pcrit.solver.dimensions import describe
from pcrit.solver.formula import Variable
from pcrit.templates.file_format import Units
from pcrit.units.angles import is_angle, parse_period
from pcrit.units.unit import (
    UNIT_SYSTEMS,
    Dimension,
    Unit,
    UnitSystem,
    answer_unit,
    parse_unit,
    system_of,
)


def directed(variable: Variable, positive: Positive | None) -> Variable:
    if positive is None:
        return variable
    if not isinstance(variable.type, Dimension):
        raise PcritError(f"{variable.name} is a word, which has no sign. Leave 'positive' out.")
    if variable.positive not in (None, positive):
        raise PcritError(f"its formula takes {variable.positive} as positive. Say it in one place only.")
    return replace(variable, positive=positive)


def units_in(written: str | Units) -> dict[UnitSystem, Unit]:
    """One unit serves its own system, and both where it belongs to neither, as degrees do."""
    if isinstance(written, Units):
        return {"si": parse_unit(written.si), "us": parse_unit(written.us)}
    unit = parse_unit(written)
    neutral = answer_unit(unit.dimension, "si") == answer_unit(unit.dimension, "us")
    return {system: unit for system in UNIT_SYSTEMS if neutral or system == system_of(unit)}


def quoted_in(variable: Variable, written: str | Units | None) -> Variable:
    units = {} if written is None else units_in(written)
    for unit in units.values():
        if unit.dimension != variable.type:
            found = f"{quoted(unit.symbol)} measures {unit.dimension.describe()}"
            raise PcritError(f"dimensions clash: {variable.name} is {describe(variable.type)}, but {found}.")
    return replace(variable, units={**variable.units, **units})


def periodic(variable: Variable, modulo: str | int | None) -> Variable:
    if modulo is None:
        return variable
    if not isinstance(variable.type, Dimension) or not is_angle(variable.unit("si")):
        raise PcritError(f"{variable.name} is not an angle. Give it unit = \"deg\", or leave out 'modulo'.")
    return replace(variable, period=parse_period(modulo))
