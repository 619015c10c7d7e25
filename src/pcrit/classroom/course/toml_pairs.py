"""Sets one key of a piece of TOML with tomlkit, under whatever spelling the key has there."""

import re
from collections.abc import Mapping, MutableMapping, Sequence
from typing import Any

import tomlkit
from tomlkit.items import Item, String

from pcrit.toml_statements import statements

Table = MutableMapping[str, Any]


def usual_spelling(key: str) -> str:
    return re.sub("[- ]", "_", key.strip().lower())


def spelling_in(table: Mapping[str, Any], key: str) -> str:
    return key if key in table else next((each for each in table if usual_spelling(each) == key), key)


def set_key(table: Table, key: str, value: object) -> None:
    """None removes it. A table is changed key by key, so that it stays as it was written."""
    if value is None:
        table.pop(key, None)
    elif isinstance(value, dict) and isinstance(inner := table.get(key), MutableMapping):
        for name in dict.fromkeys([*value, *inner]):
            if inner.get(name) != value.get(name):
                set_key(inner, name, value.get(name))
    else:
        table[key] = written(value, table.get(key))


def written(value: object, like: object = None) -> Item:
    if isinstance(value, Item):
        return value
    if isinstance(value, list):
        return tomlkit.value(f"[{', '.join(written(each).as_string() for each in value)}]")
    if isinstance(value, dict):
        pairs = ", ".join(
            f"{tomlkit.key(k).as_string()} = {written(v).as_string()}" for k, v in value.items()
        )
        return tomlkit.value(f"{{ {pairs} }}")
    if not isinstance(value, str):
        item: Item = tomlkit.item(value)
        return item
    # Single quotes keep LaTeX readable.
    literal = "\\" in value or (isinstance(like, String) and like.as_string().startswith("'"))
    multiline = "\n" in value
    if literal and "'" not in value and all(c.isprintable() or c == "\n" for c in value):
        return tomlkit.value(f"'''\n{value}'''" if multiline else f"'{value}'")
    escaped = "".join(_escaped(character) for character in value)
    return tomlkit.value(f'"""\n{escaped}"""' if multiline else f'"{escaped}"')


def _escaped(character: str) -> str:
    """Not tomlkit's: it writes a tab as \\t, which before a letter would be read as LaTeX."""
    if character in '"\\':
        return "\\" + character
    return character if character.isprintable() or character == "\n" else f"\\U{ord(character):08X}"


def with_pair(text: str, tables: Sequence[str], key: str, value: object) -> str:
    """`tables` lead to the one that holds the key. A comment beside a pair outlives the pair."""
    document = tomlkit.parse(text)
    table: Any = document
    for name in tables:
        table = table[spelling_in(table, name)]
        table = table[0] if isinstance(table, list) else table
    set_key(table, spelling_in(table, key), value)
    edited = tomlkit.dumps(document)
    lost = [comment for comment in _comments(text) if comment not in edited]
    return "".join(f"{line}\n" for line in (edited.rstrip("\n"), *lost) if line)


def _comments(text: str) -> list[str]:
    return [comment for statement in statements(text) for comment in statement.comments]
