"""The line of a template that a finding is about."""

import re
from collections import Counter

from pcrit.authoring.findings import Finding
from pcrit.errors import PcritError
from pcrit.toml_statements import Statement, WrittenArray, statements
from pcrit.toml_text import parse_toml, standard_toml

Key = tuple[str, ...]


def line_of(finding: Finding, data: bytes) -> int | None:
    """That of its key, or of the nearest table round it. None for a finding about the whole template."""
    try:
        parse_toml(text := standard_toml(data))
    except PcritError as error:
        said = re.search(r"\bline (\d+)|at end of document", str(error))
        return said and int(said[1] or data.rstrip().count(b"\n") + 1)
    wanted = tuple(re.findall(r"[^.\[\]]+", finding.key))
    places = _places(text)
    for length in range(len(wanted), 0, -1):
        for fold in (str, _folded):
            start = tuple(map(fold, wanted[:length]))
            for key, statement in places:
                if tuple(map(fold, key[:length])) == start:
                    return statement.line + _within(statement, wanted[length:], finding.message)
    return None


def _folded(step: str) -> str:
    return step.lower().replace("-", "_")


def _places(text: str) -> list[tuple[Key, Statement]]:
    """Each heading and pair under its whole key, with the tables of an array numbered from 1."""
    places, table, counts = [], Key(), Counter[Key]()
    for statement in statements(text):
        if statement.kind == "heading":
            table = ()
            for number, step in enumerate(statement.key, 1):
                table += (step,)
                counts[table] += number == len(statement.key) and statement.text.lstrip().startswith("[[")
                table += (str(counts[table]),) if counts[table] else ()
            places.append((table, statement))
        elif statement.kind == "pair":
            places.append((table + statement.key, statement))
    return places


def _within(statement: Statement, rest: Key, message: str) -> int:
    """How many lines down a long value: to the item that is numbered, or the name that is quoted."""
    if statement.kind != "pair":
        return 0
    if rest and rest[0].isdecimal():
        lines = WrittenArray(statement.as_array).lines
        return lines[int(rest[0]) - 1] if 0 < int(rest[0]) <= len(lines) else 0
    name = re.search(r"'(\w+)'", message)
    mention = name and re.search(rf"\{{\{{[^{{}}]*\b{name[1]}\b", statement.text)
    return statement.text.count("\n", 0, mention.end()) if mention else 0
