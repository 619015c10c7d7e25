"""The [given] table."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal

from pcrit.errors import PcritError, quoted
from pcrit.mechanics.materials import MATERIALS, material_named, properties
from pcrit.mechanics.supports import SUPPORTS, USUAL_ENDS, ends_named
from pcrit.mechanics.variables import known_in, known_variable
from pcrit.notation.from_latex import from_latex
from pcrit.notation.symbols import symbol_for
from pcrit.problems.building.places import at, check_name
from pcrit.problems.dice import Dice
from pcrit.problems.givens import MAX_VALUES, Given, GivenValue, Pick, family_of, quantities_in, stock_of
from pcrit.problems.template_file import Choices, GivenTable, Row, Scalar
from pcrit.quantities.quantity import Quantity, parse_quantity
from pcrit.quantities.units import NUMBER, UNIT_SYSTEMS, Dimension, UnitSystem, system_of
from pcrit.solver.dimensions import Stock, Type, Word, describe
from pcrit.solver.formula import Variable

_STARTS_AS_NUMBER = re.compile(r"\s*[-+]?\.?[0-9]")


def build_givens(
    tables: Mapping[str, Choices | GivenTable],
) -> tuple[tuple[Given, ...], tuple[UnitSystem, ...]]:
    """The givens, and the systems of units that all of them can be drawn in."""
    givens: list[Given] = []
    owners: dict[str, str] = {}
    for name, entry in tables.items():
        with at(f"given.{name}"):
            check_name(name)
            given = _given(name, _as_table(entry))
            # A value that the author gives outright beats one that a material or support would bring.
            givens.append(_without(given, tables))
            for variable in givens[-1].brought:
                if owners.setdefault(variable.name, name) != name:
                    raise PcritError(
                        f"{owners[variable.name]} already brings {variable.name}. Rename one of them."
                    )
    systems = tuple(s for s in UNIT_SYSTEMS if all(s in given.picks for given in givens))
    if not systems:
        with at("given"):
            raise PcritError("no system of units has a value for every given. Give each an si or a us value.")
    native = tuple(s for s in systems if all(_native(g, s, tables[g.name]) for g in givens))
    return tuple(givens), native or systems[:1]


def _as_table(entry: Choices | GivenTable) -> GivenTable:
    if isinstance(entry, GivenTable):
        return entry
    return GivenTable(kind="symbol") if entry == "symbol" else GivenTable(value=entry)


def _native(given: Given, system: UnitSystem, entry: Choices | GivenTable) -> bool:
    """A given that is written once, in millimetres, makes no US problem."""
    if given.symbolic or (isinstance(entry, GivenTable) and getattr(entry, system) is not None):
        return True
    first = given.picks[system][0]
    values = [*(first.value if isinstance(first.value, tuple) else [first.value]), *first.brings.values()]
    units = [value.unit for value in values if isinstance(value, Quantity)]
    return all(system_of(unit) == system for unit in units if unit.dimension._replace(time=0) != NUMBER)


def _without(given: Given, names: Iterable[str]) -> Given:
    clashing = {variable.name for variable in given.brought}.intersection(names)
    if not clashing:
        return given

    def trimmed(pick: Pick) -> Pick:
        return Pick(pick.value, {name: value for name, value in pick.brings.items() if name not in clashing})

    return replace(
        given,
        picks={system: tuple(map(trimmed, picks)) for system, picks in given.picks.items()},
        table={
            system: {word: trimmed(pick) for word, pick in table.items()}
            for system, table in given.table.items()
        },
        brought=tuple(variable for variable in given.brought if variable.name not in clashing),
    )


def _given(name: str, table: GivenTable) -> Given:
    value = table.value
    if table.kind == "symbol" and value is None and table.si is None and table.us is None:
        value = _stand_in(name)
    picks: dict[UnitSystem, tuple[Pick, ...]] = {}
    words: dict[str, str] = {}
    tables: dict[UnitSystem, dict[str, Pick]] = {}
    for system in UNIT_SYSTEMS:
        choices = getattr(table, system)
        if (choices := value if choices is None else choices) is not None:
            picks[system], tables[system] = _picks(name, choices, system, words)
    if not picks:
        raise PcritError("it has no values. Give it 'si' and 'us', or 'value'.")
    everything = [pick for drawn in picks.values() for pick in drawn]
    variable = _variable(name, [pick.value for pick in everything], words)
    if table.kind != "drawn" and not isinstance(variable.type, Dimension):
        raise PcritError(f"a {table.kind} needs numbers, not words.")
    if table.kind == "stock" and isinstance(variable.type, Dimension):
        variable = replace(variable, type=Stock(variable.type), label="Stock sizes")
        sizes = {s: [p.value for p in drawn if isinstance(p.value, Quantity)] for s, drawn in picks.items()}
        picks = {system: (Pick(stock_of(listed)),) for system, listed in sizes.items()}
    symbol = from_latex(table.symbol) if table.symbol else variable.symbol
    variable = replace(variable, label=table.label or variable.label, symbol=symbol)
    if any(pick.brings.keys() != everything[0].brings.keys() for pick in everything):
        raise PcritError("every row must hold the same names.")
    brought = tuple(
        _variable(other, [pick.brings[other] for pick in everything], {}) for other in everything[0].brings
    )
    return Given(variable, picks, brought, tables, symbolic=table.kind == "symbol")


def _stand_in(name: str) -> str:
    """A symbol is marked by trying numbers in its place, so it needs a size."""
    known = known_variable(name)
    if known is None or not isinstance(known.type, Dimension):
        raise PcritError('give the symbol a typical size, as in { kind = "symbol", value = "2 m" }.')
    return f"{Decimal(200 + Dice(name).below('size', 700)) / 100} {known.unit('si').symbol}"


def _picks(
    name: str, choices: Choices, system: UnitSystem, words: dict[str, str]
) -> tuple[tuple[Pick, ...], dict[str, Pick]]:
    """What is drawn from, and what may be pinned. Adds each word's phrase to `words`."""
    items = choices if isinstance(choices, list) else [choices]
    listed = [item for item in items if isinstance(item, str)]
    if (ending := family_of(name, "ends")) is not None and len(listed) == len(items):
        table = {
            ends: Pick(
                ends, {f"K{ending}": parse_quantity(s.K), f"K_design{ending}": parse_quantity(s.K_design)}
            )
            for ends, s in SUPPORTS.items()
        }
        words |= {ends: support.phrase for ends, support in SUPPORTS.items()}
        return tuple(table[ends_named(ends)] for ends in (USUAL_ENDS if choices == "any" else listed)), table
    if (ending := family_of(name, "material")) is not None and len(listed) == len(items):
        table = {
            m: Pick(m, {k + ending: value for k, value in properties(m, system).items()}) for m in MATERIALS
        }
        words |= {material: material for material in MATERIALS}
        return tuple(table[material_named(m)] for m in (MATERIALS if choices == "any" else listed)), table
    picks: list[Pick] = []
    for item in items:
        if isinstance(item, dict):
            picks.append(_row(item, words))
        elif isinstance(item, str) and not _STARTS_AS_NUMBER.match(item):
            known = known_variable(name)
            words[item] = known.words.get(item, item) if known else item
            picks.append(Pick(item))
        else:
            picks += map(Pick, quantities_in(str(item)))
        if len(picks) > MAX_VALUES:
            raise PcritError(f"it has over {MAX_VALUES} values. List fewer.")
    table = {pick.value: pick for pick in picks if isinstance(pick.value, str)}
    if any(isinstance(pick.value, str) and table[pick.value] != pick for pick in picks):
        raise PcritError("two rows have one name. Give each its own.")
    return tuple(picks), table


def _row(row: Row, words: dict[str, str]) -> Pick:
    if not isinstance(name := row.get("name"), str):
        raise PcritError('each row needs a name, as in { name = "W8x31", A = "9.13 in^2" }.')
    words[name] = str(row.get("text", name))
    brings = {key: scalar_value(value) for key, value in row.items() if key not in ("name", "text")}
    for key in brings:
        check_name(key)
    return Pick(name, brings)


def scalar_value(scalar: Scalar) -> Quantity | str:
    return (
        scalar
        if isinstance(scalar, str) and not _STARTS_AS_NUMBER.match(scalar)
        else parse_quantity(str(scalar))
    )


def _variable(name: str, values: list[GivenValue], words: Mapping[str, str]) -> Variable:
    """What the values say that the variable is, with the label and symbol of a known one where it fits."""
    types: list[Type] = [value.unit.dimension if isinstance(value, Quantity) else Word() for value in values]
    for kind in types:
        if kind != types[0]:
            raise PcritError(
                f"{quoted(name)} is {describe(types[0])} in one place and {describe(kind)} in another."
            )
    known = known_in(name, {value.unit for value in values if isinstance(value, Quantity)})
    if isinstance(types[0], Word):
        words = words or {str(value): str(value) for value in values}
        label = known.label if known and isinstance(known.type, Word) else _label(name)
        return Variable(name, label, Word(frozenset(words)), symbol_for(name), words=words)
    variable = known or Variable(name, "", types[0], symbol_for(name))
    least = min(value.value for value in values if isinstance(value, Quantity))
    if known and not known.allows(least):
        raise PcritError(f"{name} ({known.label.lower()}) must be above zero. Start its values higher.")
    return variable if least > 0 else replace(variable, sign="any" if least < 0 else "non-negative")


def _label(name: str) -> str:
    """'Ends (2)' for ends_2."""
    return re.sub(r" (\w)$", r" (\1)", name.replace("_", " ").capitalize())
