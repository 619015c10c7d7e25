"""Reading a document back, with tools that share nothing with the ones that made it."""

import re
from html.parser import HTMLParser

import pypdfium2

ENGINES = ["weasyprint", "typst"]


def pdf_pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def pdf_text(pdf):
    return " ".join(pdf_pages(pdf))


def heights_of(phrase, pdf, across=False):
    """Of each place where it stands: points from the foot of its page, or from the left edge."""
    found = []
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        search = text.search(phrase, match_case=True)
        while place := search.get_next():
            found.append(text.get_charbox(place[0], loose=True)[0 if across else 1])
    return found


def ink_outside_margins(pdf):
    """The characters that stand beside a page's 480 points of text, or below its footer."""
    strays = []
    for page in pypdfium2.PdfDocument(pdf):
        text, margin = page.get_textpage(), (page.get_width() - 480) / 2 - 2
        for index in range(text.count_chars()):
            left, bottom, right, _ = text.get_charbox(index)
            if right > left and (left < margin or right > page.get_width() - margin or bottom < 15):
                strays.append(text.get_text_range(index, 1))
    return "".join(strays).strip()


class Page(HTMLParser):
    """`text` is what a reader sees; `tags` holds each element's name and attributes."""

    def __init__(self, html):
        super().__init__()
        self.tags, self._text = [], []
        self.feed(re.sub(r"(?s)<(style|script)>.*?</\1>", r"<\1></\1>", html))
        self.text = " ".join("".join(self._text).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self._text.append(data)

    def count(self, name):
        return sum(tag == name for tag, _ in self.tags)
