"""The [given] table."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from decimal import Decimal

from pcrit.errors import PcritError, quoted
from pcrit.notation.from_latex import from_latex
from pcrit.notation.symbols import symbol_for
from pcrit.seeded_random import SeededRandom
from pcrit.solver.dimensions import Stock, Type, Word, describe
from pcrit.solver.expression_parser import NAME
from pcrit.solver.formula import Variable
from pcrit.templates.building.template_error import at, check_name
from pcrit.templates.file_format import Choices, GivenTable, Row, TemplateFile
from pcrit.templates.givens import Given, GivenValue, Pick, given_text, stock_of
from pcrit.templates.template import Structure
from pcrit.templates.theory import Theory
from pcrit.templates.written_values import MAX_VALUES, is_word, quantities_in, scalar_value, unit_systems
from pcrit.units.quantity import Quantity
from pcrit.units.unit import UNIT_SYSTEMS, Dimension, UnitSystem


def build_givens(
    file: TemplateFile, theory: Theory, structure: Structure
) -> tuple[tuple[Given, ...], tuple[UnitSystem, ...]]:
    """The givens, and the systems of units that all of them can be drawn in."""
    tables, asked_for = file.given, _names_used(file, theory)
    givens: list[Given] = []
    owners: dict[str, str] = {}
    for name, entry in tables.items():
        with at(f"given.{name}"):
            check_name(name)
            given = _given(name, _as_table(entry), theory)
            if name in structure:
                given = _chosen(given, str(structure[name]))
            # A value that the author gives outright beats one that a material or support would bring.
            givens.append(_without(given, [*tables, *_unasked(given, asked_for)]))
            for variable in givens[-1].brought:
                if owners.setdefault(variable.name, name) != name:
                    raise PcritError(
                        f"{owners[variable.name]} already brings {variable.name}. Rename one of them."
                    )
    written = {
        n: e.model_dump(exclude_none=True) if isinstance(e, GivenTable) else e for n, e in tables.items()
    }
    with at("given"):
        return tuple(givens), unit_systems(written)


def _names_used(file: TemplateFile, theory: Theory) -> set[str]:
    """Those that the statement prints or a formula reads, and that no formula gives."""
    tables = [*file.formula.values(), *file.equation.values()]
    texts = [
        t if isinstance(t, str) else " ".join([t.expr or "", *(c.expr for c in t.cases)]) for t in tables
    ]
    prompts = (ask if isinstance(ask, str) else ask.prompt for ask in file.ask.values())
    texts += re.findall(r"\{\{\s*(\w+)", " ".join([file.statement, *prompts]))
    results = {*file.formula, *file.unknown, *file.ask, *(getattr(step, "as_", "") for step in file.steps)}
    results |= {
        theory.formulas[s].result.name for s in file.steps if isinstance(s, str) and s in theory.formulas
    }
    return set(NAME.findall(" ".join([*texts, *file.require]))) - results


def _unasked(given: Given, asked_for: Collection[str]) -> list[str]:
    on_request = given.lookup.on_request if given.lookup else ()
    ending = given.name.removeprefix(given.lookup.name) if given.lookup else ""
    return [base + ending for base in on_request if base + ending not in asked_for]


def _chosen(given: Given, value: str) -> Given:
    picks = {s: tuple(p for p in each if given_text(p.value) == value) for s, each in given.picks.items()}
    return replace(given, picks={system: picks[system] or each[:1] for system, each in given.picks.items()})


def _as_table(entry: Choices | GivenTable) -> GivenTable:
    if isinstance(entry, GivenTable):
        return entry
    return GivenTable(kind="symbol") if entry == "symbol" else GivenTable(value=entry)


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


def _given(name: str, table: GivenTable, theory: Theory) -> Given:
    value = table.value
    if table.kind == "symbol" and value is None and table.si is None and table.us is None:
        value = _stand_in(name, theory)
    picks: dict[UnitSystem, tuple[Pick, ...]] = {}
    words: dict[str, str] = {}
    tables: dict[UnitSystem, dict[str, Pick]] = {}
    for system in UNIT_SYSTEMS:
        choices = getattr(table, system)
        if (choices := value if choices is None else choices) is not None:
            picks[system], tables[system] = _picks(name, choices, system, words, theory)
    if not picks:
        raise PcritError("it has no values. Give it 'si' and 'us', or 'value'.")
    everything = [pick for drawn in picks.values() for pick in drawn]
    variable = _variable(name, [pick.value for pick in everything], words, theory)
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
        _variable(other, [pick.brings[other] for pick in everything], {}, theory)
        for other in everything[0].brings
    )
    return Given(variable, picks, brought, tables, table.kind == "symbol", theory.lookup_for(name))


def _stand_in(name: str, theory: Theory) -> str:
    """A symbol is marked by trying numbers in its place, so it needs a size."""
    known = theory.variables.known(name)
    if known is None or not isinstance(known.type, Dimension):
        raise PcritError('give the symbol a typical size, as in { kind = "symbol", value = "2 m" }.')
    return f"{Decimal(200 + SeededRandom(name).below('size', 700)) / 100} {known.unit('si').symbol}"


def _picks(
    name: str, choices: Choices, system: UnitSystem, words: dict[str, str], theory: Theory
) -> tuple[tuple[Pick, ...], dict[str, Pick]]:
    """What is drawn from, and what may be pinned. Adds each word's phrase to `words`."""
    items = choices if isinstance(choices, list) else [choices]
    listed = [item for item in items if isinstance(item, str)]
    if (lookup := theory.lookup_for(name)) and len(listed) == len(items):
        ending = name.removeprefix(lookup.name)
        table = {
            word: Pick(word, {base + ending: value for base, value in lookup.brings(word, system).items()})
            for word in lookup.phrases
        }
        words |= lookup.phrases
        drawn = (lookup.usual or lookup.phrases) if choices == "any" else map(lookup.named, listed)
        return tuple(table[word] for word in drawn), table
    picks: list[Pick] = []
    for item in items:
        if isinstance(item, dict):
            picks.append(_row(item, words))
        elif isinstance(item, str) and is_word(item):
            known = theory.variables.known(name)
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


def _variable(name: str, values: list[GivenValue], words: Mapping[str, str], theory: Theory) -> Variable:
    """What the values say that the variable is, with the label and symbol of a known one where it fits."""
    types: list[Type] = [value.unit.dimension if isinstance(value, Quantity) else Word() for value in values]
    for kind in types:
        if kind != types[0]:
            raise PcritError(
                f"{quoted(name)} is {describe(types[0])} in one place and {describe(kind)} in another."
            )
    known = theory.variables.known_in(name, {value.unit for value in values if isinstance(value, Quantity)})
    if isinstance(types[0], Word):
        words = words or {str(value): str(value) for value in values}
        label = known.label if known and isinstance(known.type, Word) else _label(name)
        return Variable(name, label, Word(frozenset(words)), symbol_for(name), words=words)
    least = min(value.value for value in values if isinstance(value, Quantity))
    # A sigma_y that can be negative is no yield strength, but a name of the author's own.
    variable = known if known and known.allows(least) else Variable(name, "", types[0], symbol_for(name))
    if variable.sign == "any":
        return variable
    return variable if least > 0 else replace(variable, sign="any" if least < 0 else "non-negative")


def _label(name: str) -> str:
    """'Ends (2)' for ends_2."""
    return re.sub(r" (\w)$", r" (\1)", name.replace("_", " ").capitalize())
