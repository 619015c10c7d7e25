"""The tags of a WeasyPrint PDF, for PDF/UA-1.

WeasyPrint's own follow its boxes: they have no Formula, start afresh on each page, and leave the footer
neither tagged nor an artifact. These follow the HTML's elements and ARIA roles.
"""

from dataclasses import dataclass, field
from html import escape
from typing import Any
from xml.etree.ElementTree import Element

import pydyf

from pcrit.documents.markup.marked_content import mark_content, page_boxes
from pcrit.notation.wording import Wording, worded

_ROLES = {"section": "Sect", "p": "P", "figcaption": "P", "a": "Link", "ul": "L", "li": "LI"}
_ROLES |= {"table": "Table", "tr": "TR", "th": "TH", "td": "TD", "{http://www.w3.org/2000/svg}svg": "Figure"}
_ROLES |= {f"h{level}": f"H{level}" for level in range(1, 7)}
_ARIA_ROLES = {"math": "Formula", "list": "L", "listitem": "LI"}
_KEPT_EMPTY = ("TH", "TD")
_METADATA = """<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/"><pdfuaid:part>1</pdfuaid:part>
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt></dc:title>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"""


@dataclass(eq=False)
class _Tag:
    role: str
    parent: "_Tag | None" = None
    text: str = ""
    entries: dict[str, Any] = field(default_factory=dict)
    kids: "list[_Tag | tuple[int, Any]]" = field(default_factory=list)
    """Tags; and with its page, the number of a stretch of content, or a link's annotation."""
    is_placed: bool = False

    def add(self, kid: "_Tag | tuple[int, Any]") -> None:
        self.kids.append(kid)
        self.place()

    def place(self) -> None:
        """A tag enters the tree with its first content, so those that hold nothing are left out."""
        if self.parent and not self.is_placed:
            self.is_placed = True
            self.parent.add(self)


def add_structure(document: Any, pdf: Any, html: Element, wording: Wording) -> None:
    """For a document whose pages have been through `record_boxes`."""
    root, owners = _Tag("Document"), dict[Element | None, _Tag]()
    _find_owners(html, root, owners, wording)
    pages = [pdf.objects[number] for number in pdf.pages["Kids"][::3]]
    for index, (page, entry) in enumerate(zip(document.pages, pages, strict=True)):
        entry.update(Tabs="/S", StructParents=index)
        stream = pdf.objects[int(entry["Contents"].split()[0])]
        boxes = list(page_boxes(page))
        owned = {id(box): owners.get(box.element) for box in boxes}
        numbers = mark_content(stream, lambda box: owned.get(id(box)))  # noqa: B023
        seen = set()
        for box in boxes:
            if (owner := owned[id(box)]) is None:
                continue
            if owner.role in _KEPT_EMPTY:
                owner.place()
            if getattr(box, "link_annotation", None):
                owner.add((index, box.link_annotation))
            if (number := numbers.get(id(box))) is not None and number not in seen:
                seen.add(number)
                owner.add((index, number))
    _Writer(pdf, pages).write(root)
    metadata = _METADATA.format(escape(document.metadata.title or "")).encode(errors="replace")
    pdf.add_object(stream := pydyf.Stream([metadata], {"Type": "/Metadata", "Subtype": "/XML"}))
    pdf.catalog.update(
        Metadata=stream.reference,
        MarkInfo=pydyf.Dictionary({"Marked": "true"}),
        ViewerPreferences=pydyf.Dictionary({"DisplayDocTitle": "true"}),
    )


def _find_owners(
    element: Element, parent: _Tag, owners: dict[Element | None, _Tag], wording: Wording
) -> None:
    role = _ARIA_ROLES.get(element.get("role", "")) or _ROLES.get(element.tag)
    if element.get("role") == "presentation":  # a table that only lines words up
        owners |= dict.fromkeys(element.iter(), _Tag("P", parent))
        return
    if level := element.get("aria-level"):
        role = f"H{level}"
    tag = _Tag(role, parent) if role else parent
    if role == "LI":
        tag = _Tag("LBody", tag)
    elif role == "TH":
        scope = "/Row" if element.get("scope") == "row" else "/Column"
        tag.entries["A"] = pydyf.Dictionary({"O": "/Table", "Scope": scope})
    elif role in ("Formula", "Figure"):
        said = element.get("aria-label", "").strip() or "A picture"
        tag.entries["Alt"] = pydyf.String(worded(said, wording) if role == "Formula" else said)
        tag.text = element.get("data-text", "")
        if parent.role in ("Document", "Sect"):
            tag.entries["A"] = pydyf.Dictionary({"O": "/Layout", "Placement": "/Block"})
        owners |= dict.fromkeys(element.iter() if role == "Formula" else [element], tag)
        return
    # Only the user's CSS can put words straight into a list or a table, and those are decoration.
    if tag.role not in ("L", "Table", "TR"):
        owners[element] = _Tag("P", tag) if tag.role in ("Document", "Sect") else tag
    for child in element:
        _find_owners(child, tag, owners, wording)


class _Writer:
    def __init__(self, pdf: Any, pages: list[Any]) -> None:
        self._pdf, self._pages = pdf, pages
        self._content: list[dict[int, bytes]] = [{} for _ in pages]
        self._links: list[bytes] = []

    def write(self, root: _Tag) -> None:
        self._pdf.add_object(tree := pydyf.Dictionary({"Type": "/StructTreeRoot"}))
        tree["K"] = pydyf.Array([self._element(root, tree.reference)])
        parents = [pydyf.Array([each[n] for n in sorted(each)]) for each in self._content] + self._links
        numbered = pydyf.Array([item for pair in enumerate(parents) for item in pair])
        tree.update(ParentTree=pydyf.Dictionary({"Nums": numbered}), ParentTreeNextKey=len(parents))
        self._pdf.catalog["StructTreeRoot"] = tree.reference

    def _element(self, tag: _Tag, parent: bytes) -> bytes:
        element = pydyf.Dictionary({"Type": "/StructElem", "S": f"/{tag.role}", "P": parent, **tag.entries})
        self._pdf.add_object(element)
        element["K"] = pydyf.Array(
            self._element(kid, element.reference) if isinstance(kid, _Tag) else self._kid(element, *kid)
            for kid in tag.kids
        )
        reference: bytes = element.reference
        return reference

    def _kid(self, element: Any, index: int, kid: Any) -> Any:
        page = self._pages[index].reference
        if not isinstance(kid, int):
            kid.update(StructParent=len(self._pages) + len(self._links), Contents=kid["A"]["URI"])
            self._links.append(element.reference)
            return pydyf.Dictionary({"Type": "/OBJR", "Obj": kid.reference, "Pg": page})
        self._content[index][kid] = element.reference
        if element.setdefault("Pg", page) == page:
            return kid
        return pydyf.Dictionary({"Type": "/MCR", "MCID": kid, "Pg": page})
