"""Sends a page's form as a browser does."""

import shutil
from html.parser import HTMLParser


def afresh(instructor):
    """With an empty course, which is quicker than a new server for each test."""
    instructor.client.cookies.clear()
    for path in instructor.folder.iterdir():
        if path.is_dir():
            shutil.rmtree(path)
        elif path.suffix == ".toml":
            path.unlink()
    return instructor


class Form(HTMLParser):
    """The fields of the page's first form that posts, as they came."""

    def __init__(self, instructor, reply):
        super().__init__()
        self.client, self.reply = instructor.client, reply
        self.action, self.values, self.names, self.invalid = None, {}, set(), set()
        self._is_inside, self._select, self._textarea = False, None, None
        self.feed(reply.text)

    def __getitem__(self, name):
        assert name in self.names
        return ", ".join(self.values.get(name, []))

    def send(self, typed=None, **button):
        """A list is the boxes that are ticked."""
        assert (typed or {}).keys() <= self.names
        return self.client.post(self.action, data=self.values | (typed or {}) | button)

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        name, value = attributes.get("name"), attributes.get("value", "")
        if tag == "form" and attributes.get("method") == "post" and not self.action:
            self.action, self._is_inside = attributes["action"], True
        if not self._is_inside:
            return
        if tag in ("input", "select", "textarea"):
            self.names.add(name)
            self.invalid |= {name} if "aria-invalid" in attributes else set()
        if tag == "input" and (attributes["type"] != "checkbox" or "checked" in attributes):
            self.values.setdefault(name, []).append(value)
        elif tag == "select":
            self._select = name
        elif (
            tag == "option" and self._select and ("selected" in attributes or self._select not in self.values)
        ):
            self.values[self._select] = [value]
        elif tag == "textarea":
            self._textarea = name

    def handle_data(self, data):
        if self._textarea:
            self.values[self._textarea] = [data.removeprefix("\n").replace("\n", "\r\n")]

    def handle_endtag(self, tag):
        self._is_inside &= tag != "form"
        self._select = None if tag == "select" else self._select
        self._textarea = None
