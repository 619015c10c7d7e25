"""The [structure] table: choices that change what a template holds, and counters that repeat its entries.

Both are put in as text, before the file is checked, so each structure is an ordinary template.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from string import ascii_uppercase
from typing import Any

from pcrit.errors import PcritError, quoted
from pcrit.solver.dimensions import Type, Word, require_condition
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import holds
from pcrit.templates.building.template_error import at, check_name
from pcrit.templates.template import Structure
from pcrit.units.unit import NUMBER

MOST_STRUCTURES = 64
MOST_REPEATS = 12
_MOST_NAMES = 8
_MOST_ENTRIES = 20_000
_DEEPEST = 12

_BOUND = r"(\w{1,40})(?: ?([-+]) ?([0-9]{1,2}))?"
_RANGE = re.compile(rf"(each )?{_BOUND} to {_BOUND}")
_MARK = re.compile(rf"<{_BOUND}(:letter)?>")
_GATHERING = re.compile(r"\b(sum|max|min)\(")
_WORD = re.compile(r"[^\W\d][\w -]{0,39}")


class StructureTable:
    def __init__(self, table: object) -> None:
        if not isinstance(table, dict) or len(table) > _MOST_NAMES:
            raise PcritError(f"it must be a table of up to {_MOST_NAMES} names, such as n = [2, 3, 4].")
        self._entries: dict[str, Any] = table
        self._counters = [name for name, entry in table.items() if str(entry).startswith("each ")]
        self._written = 0
        self.structures: list[Structure] = [{}]
        for name in table:
            with at(name):
                check_name(name)
                more = (
                    {**each, name: value} for each in self.structures for value in self._values(name, each)
                )
                found: list[Structure] = list(islice(more, MOST_STRUCTURES + 1))
                if name not in self._counters:
                    self.structures = found
                if not 0 < len(self.structures) <= MOST_STRUCTURES:
                    raise PcritError(f"the choices must make 1 to {MOST_STRUCTURES} structures. Change them.")

    def choices(self, name: str) -> list[int | str]:
        return list(dict.fromkeys(each[name] for each in self.structures))

    def expanded(self, data: Mapping[str, Any], structure: Structure) -> dict[str, Any]:
        """The file as it would be written for this one structure."""
        self._written = 0
        # An example may be of any structure.
        rest = {key: value for key, value in data.items() if key != "example"}
        return {**data, **self._node(rest, structure, 0)}

    def _values(self, name: str, scope: Structure) -> list[int | str]:
        entry = self._entries[name]
        if isinstance(entry, str) and (match := _RANGE.fullmatch(" ".join(entry.split()))):
            low, high = (_number(match[n], match[n + 1], match[n + 2], scope) for n in (2, 5))
            if high - low >= MOST_REPEATS:
                raise PcritError(f"it runs over more than {MOST_REPEATS} numbers. Shorten it.")
            return list(range(low, high + 1))
        items = entry if isinstance(entry, list) else [entry]
        items = [int(item) if re.fullmatch(r"[0-9]{1,2}", str(item)) else item for item in items]
        is_words = all(isinstance(item, str) and _WORD.fullmatch(item) for item in items)
        if name in self._counters or not (is_words or all(type(item) is int for item in items)):
            raise PcritError('write whole numbers, words, a range such as "1 to n", or "each 1 to n".')
        return list(dict.fromkeys(items))

    def _node(self, node: Any, scope: Structure, depth: int) -> Any:
        self._written += 1
        if self._written > _MOST_ENTRIES or depth > _DEEPEST:
            raise PcritError("its counters repeat too much. Use fewer of them in one entry.")
        if isinstance(node, str):
            lines = self._gathered(node, scope).split("\n")
            return "\n".join(self._filled(line, each) for line in lines for each in self._scopes(line, scope))
        if isinstance(node, list):
            repeated = (
                (item, each) for item in node for each in self._scopes(self._own_text(item, scope), scope)
            )
            return [self._node(item, each, depth + 1) for item, each in repeated if self._holds(item, each)]
        if not isinstance(node, dict):
            return node
        table = {}
        for key, value in node.items():
            for each in self._scopes(key, scope) if key != "if" else ():
                with at(name := self._filled(key, each)):
                    if self._holds(value, each):
                        if name in table:
                            raise PcritError("it is written twice. Give one of the two an 'if'.")
                        table[name] = self._node(value, each, depth + 1)
        return table

    def _own_text(self, item: object, scope: Structure) -> str:
        """What decides whether an item of a list is repeated."""
        texts = item.values() if isinstance(item, dict) else [item]
        return self._gathered(" ".join(text for text in texts if isinstance(text, str)), scope)

    def _scopes(self, text: str, scope: Structure) -> Iterator[Structure]:
        """One for each value of each counter that the text has, and that has no value yet."""
        free = (
            mark[1] for mark in _MARK.finditer(text) if mark[1] in self._counters and mark[1] not in scope
        )
        if (counter := next(free, None)) is None:
            self._written += 1
            if self._written > _MOST_ENTRIES:
                raise PcritError("its counters repeat too much. Use fewer of them in one entry.")
            yield scope
        else:
            for value in self._values(counter, scope):
                yield from self._scopes(text, {**scope, counter: value})

    def _gathered(self, text: str, scope: Structure) -> str:
        """With sum(L_<i>) as (L_1 + L_2), and max(L_<i>) as max(L_1, L_2)."""
        for call in reversed(list(islice(_GATHERING.finditer(text), 40))):
            end = _closing(text, call.end())
            inside = text[call.end() : end]
            if (scopes := list(self._scopes(inside, scope))) != [scope]:
                terms = [self._filled(inside, each) for each in scopes] or ["0"]
                is_sum = call[1] == "sum" or len(terms) == 1
                whole = f"({' + '.join(terms)})" if is_sum else f"{call[1]}({', '.join(terms)})"
                text = text[: call.start()] + whole + text[end + 1 :]
        return text

    def _filled(self, text: str, scope: Structure) -> str:
        def value(mark: re.Match[str]) -> str:
            if mark[1] not in scope:
                return mark[0]
            if mark[0] == f"<{mark[1]}>":
                return str(scope[mark[1]])
            number = _number(mark[1], mark[2], mark[3], scope)
            if mark[4] and not 1 <= number <= len(ascii_uppercase):
                raise PcritError(f"{mark[0]} has no letter for {number}. Count from 1, which is A.")
            return ascii_uppercase[number - 1] if mark[4] else str(number)

        return _MARK.sub(value, text)

    def _holds(self, entry: object, scope: Structure) -> bool:
        if not isinstance(entry, dict) or "if" not in entry:
            return True
        with at("if"):
            condition = parse(self._filled(str(entry["if"]), scope))
            types: dict[str, Type] = {
                name: Word(frozenset(map(str, self.choices(name)))) if isinstance(value, str) else NUMBER
                for name, value in scope.items()
            }
            require_condition(condition, types)
        return holds(condition, {n: v if isinstance(v, str) else float(v) for n, v in scope.items()})


def _number(base: str, sign: str | None, offset: str | None, scope: Structure) -> int:
    value = int(base) if re.fullmatch(r"[0-9]+", base) else scope.get(base)
    if not isinstance(value, int):
        raise PcritError(f"{quoted(base)} is not a whole number that stands earlier in [structure].")
    return value + int(f"{sign or '+'}{offset or 0}")


def _closing(text: str, start: int) -> int:
    depth = 1
    for place in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[place], 0)
        if not depth:
            return place
    return start
