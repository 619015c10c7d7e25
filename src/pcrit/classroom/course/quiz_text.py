"""Edits the text of a quiz file, and leaves all else in it as it was written.

tomlkit changes the pairs. The file is first cut into sections, because tomlkit gives the comment above a
heading to the table before it, and gathers tables that were written apart.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import tomlkit

from pcrit.classroom.course.toml_pairs import usual_spelling, with_pair, written
from pcrit.toml_statements import Item, Statement, WrittenArray, statements


@dataclass
class _Section:
    name: str
    """Its heading's first word, or '' for the top of the file."""
    text: str = ""
    """From the comments that touch its heading to those that touch its last pair."""
    gap: str = ""
    """What follows: blank lines, and comments that touch nothing. It stays put when sections move."""


class QuizText:
    """Problems are counted from 0, in the order of `QuizFile.entries`. A value of None removes its key."""

    def __init__(self, text: str) -> None:
        """`text` is standard TOML that holds a valid quiz, which may have no problem yet."""
        self._take(text if text.endswith("\n") or not text else text + "\n")

    @property
    def text(self) -> str:
        return "".join(self._top) + self._top_gap + "".join(each.text + each.gap for each in self._sections)

    def __len__(self) -> int:
        return len(self._items("problems")) + len(self._items("problem")) + len(self._tables())

    def set(self, key: str, value: object) -> None:
        place = self._place(key)
        if place is not None:
            self._top[place] = with_pair(self._top[place], (), key, value)
        elif value is not None:
            self._add_to_top(with_pair("", (), key, value))
        self._take(self.text)

    def set_in(self, table: str, key: str, value: object) -> None:
        """A key of [marking], or of another table of settings."""
        section = next((each for each in self._sections if each.name == table), None)
        at_top = [n for n, keys in enumerate(self._keys) if keys[:1] == (table,)]
        if section:
            section.text = with_pair(section.text, (table,), key, value)
        elif at_top:
            place = next((n for n in at_top if self._keys[n] in ((table,), (table, key))), None)
            if place is not None:
                self._top[place] = with_pair(self._top[place], (table,), key, value)
            elif value is not None:
                self._top[at_top[-1]] += f"{self._spelt[at_top[-1]]}.{with_pair('', (), key, value)}"
        elif value is not None:
            self._insert(0, _Section(table, f"[{table}]\n{with_pair('', (), key, value)}"))
        self._take(self.text)

    def set_problem(self, index: int, key: str, value: object) -> None:
        self._make_tables_from(index)
        index -= len(self._items("problems"))
        if items := self._items("problem"):
            edited = with_pair(f"problem = {items[index].value}\n", ("problem",), key, value)
            items[index] = items[index]._replace(value=edited.removeprefix("problem = ").strip())
            self._set_items("problem", items)
        else:
            section = self._tables()[index]
            section.text = with_pair(section.text, ("problem",), key, value)
        self._take(self.text)

    def add(self, entry: Mapping[str, object]) -> None:
        """At the end, in the form that the file uses."""
        ids = self._items("problems")
        if self._place("problems") is not None and len(ids) == len(self) and list(entry) == ["template"]:
            self._set_items("problems", [*ids, Item(written(entry["template"]).as_string())])
        else:
            self._add_table(len(self) - len(ids), entry, Item(""))

    def remove(self, index: int) -> None:
        """Its own comments go with it."""
        ids, items = self._items("problems"), self._items("problem")
        if index < len(ids):
            self._set_items("problems", ids[:index] + ids[index + 1 :])
        elif items:
            del items[index - len(ids)]
            self._set_items("problem", items)
        else:
            gone = self._tables()[index - len(ids)]
            place = next(n for n, each in enumerate(self._sections) if each is gone)
            gone.text, gone.gap = "", gone.gap.lstrip("\n")
            is_last = place == len(self._sections) - 1 and not gone.gap
            self._take(self.text.rstrip("\n") + "\n" if is_last and self.text.strip() else self.text)

    def move(self, index: int, to: int) -> None:
        ids = self._items("problems")
        if max(index, to) < len(ids):
            ids.insert(to, ids.pop(index))
            return self._set_items("problems", ids)
        self._make_tables_from(min(index, to))
        first = len(self._items("problems"))
        if items := self._items("problem"):
            items.insert(to - first, items.pop(index - first))
            return self._set_items("problem", items)
        tables = self._tables()
        texts = [each.text for each in tables]
        texts.insert(to - first, texts.pop(index - first))
        for section, text in zip(tables, texts, strict=True):
            # With no blank line, a comment at a table's end would pass to the next table.
            if text != section.text and not section.gap and statements(text)[-1].kind == "comment":
                section.gap = "\n"
            section.text = text
        return self._take(self.text)

    def _take(self, text: str) -> None:
        groups = _grouped(statements(text))
        top, self._top_gap = _without_gap(groups[0], keeps_comments=len(groups) == 1)
        self._top = [each.text for each in top]
        self._spelt = [tomlkit.key(each.key[0]).as_string() if each.key else "" for each in top]
        self._keys = [tuple(map(usual_spelling, each.key)) for each in top]
        self._sections = []
        for group in groups[1:]:
            own, gap = _without_gap(group)
            name = next(usual_spelling(each.key[0]) for each in own if each.kind == "heading")
            self._sections.append(_Section(name, "".join(each.text for each in own), gap))

    def _place(self, key: str) -> int | None:
        return self._keys.index((key,)) if (key,) in self._keys else None

    def _add_to_top(self, pair: str) -> None:
        """After the last setting, which keeps it out from under a comment on the problems."""
        settings = [n for n, keys in enumerate(self._keys) if keys and keys[0] not in ("problem", "problems")]
        pairs = [n for n, keys in enumerate(self._keys) if keys]
        self._top.insert(max(settings or pairs or [len(self._top) - 1]) + 1, pair)
        if self._sections and not self._top_gap:
            self._top_gap = "\n"

    def _tables(self) -> list[_Section]:
        return [each for each in self._sections if each.name == "problem"]

    def _array(self, key: str) -> WrittenArray | None:
        if (place := self._place(key)) is None:
            return None
        [statement] = statements(self._top[place])
        return WrittenArray(statement.as_array)

    def _items(self, key: str) -> list[Item]:
        return array.items if (array := self._array(key)) else []

    def _set_items(self, key: str, items: list[Item], *, keeps_empty: bool = True) -> None:
        array, place = self._array(key), self._place(key)
        assert array is not None
        assert place is not None
        array.items = items
        comments = "".join(f"{comment}\n" for comment in array.own_comments)
        self._top[place] = array.text() if items or keeps_empty else comments
        self._take(self.text)

    def _make_tables_from(self, index: int) -> None:
        """An id in `problems` can take no keys, and comes before every table: so those after it go too."""
        ids = self._items("problems")
        for item in reversed(ids[index:]):
            self._add_table(0, {"template": tomlkit.value(item.value)}, item)
        if ids[index:]:
            self._set_items("problems", ids[:index], keeps_empty=False)

    def _add_table(self, index: int, entry: Mapping[str, object], comments: Item) -> None:
        if self._place("problem") is not None:
            items = self._items("problem")
            items.insert(index, comments._replace(value=written(dict(entry)).as_string()))
            return self._set_items("problem", items)
        tables, heading = self._tables(), "[[problem]]"
        for section in tables[:1]:
            lines = statements(section.text)
            first = next(each for each in lines if each.kind == "heading")
            heading = f"[[{tomlkit.key(first.key[0]).as_string()}]]"
            if not first.text.lstrip().startswith("[["):
                doubled = first.text.replace("[", "[[", 1).replace("]", "]]", 1)
                section.text = "".join(doubled if each is first else each.text for each in lines)
        pairs = [f"{key} = {written(value).as_string()}" for key, value in entry.items()]
        pairs[0] += comments.beside
        text = "".join(f"{line}\n" for line in (*comments.above, heading, *pairs))
        places = [n for n, each in enumerate(self._sections) if each.name == "problem"]
        after_all = places[-1] + 1 if places else len(self._sections)
        self._insert(places[index] if index < len(places) else after_all, _Section("problem", text))
        return self._take(self.text)

    def _insert(self, place: int, section: _Section) -> None:
        """With a blank line on each side."""
        before = "".join(self._top) + self._top_gap
        before += "".join(each.text + each.gap for each in self._sections[:place])
        if before and not before.endswith("\n\n"):
            section.text = "\n" + section.text
        section.gap = "\n" if place < len(self._sections) else ""
        self._sections.insert(place, section)


def _grouped(lines: list[Statement]) -> list[list[Statement]]:
    """A heading takes the comments right above it. One such as [problem.set] stays with its table."""
    groups: list[list[Statement]] = [[]]
    for line in lines:
        if line.kind == "heading" and (len(line.key) == 1 or len(groups) == 1):
            last, start = groups[-1], len(groups[-1])
            while start and last[start - 1].kind == "comment":
                start -= 1
            groups[-1:] = [last[:start], last[start:]]
        groups[-1].append(line)
    return groups


def _without_gap(group: list[Statement], keeps_comments: bool = False) -> tuple[list[Statement], str]:
    end = max((n + 1 for n, each in enumerate(group) if each.key), default=0)
    if not end or keeps_comments:
        end = max((n + 1 for n, each in enumerate(group) if each.kind != "blank"), default=0)
    while end < len(group) and group[end].kind == "comment":
        end += 1
    return group[:end], "".join(each.text for each in group[end:])
