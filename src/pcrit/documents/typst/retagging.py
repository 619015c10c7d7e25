"""What Typst has no way to say, written into its finished PDF: lists in columns, and a formula's own text.

A general PDF library takes several times as long to copy the file as Typst takes to make it. This reads only
what Typst writes: numbered objects, none inside another, and one table of their offsets.
"""

import re
import zlib
from collections import defaultdict

from pcrit.notation.wording import Wording, worded

JOINER = "\u2063"
"""Parts a formula's spoken form from its text, in the one description that Typst takes."""

_LIST_ROLES = {b"L": b"LI", b"LI": b"LBody"}
_ROLE = re.compile(rb"/S/(\w+)/P \d+ 0 R")
_KIDS = re.compile(rb"/K\[([^\]]*)\]((?:/Pg \d+ 0 R)?>>\s*endobj\s*)$")
_KID = re.compile(rb"<<.*?>>|(\d+) 0 R|\d+")
_READING = re.compile(rb"/Alt<FEFF([0-9A-F]+)>")
_ARTIFACT = b"/Artifact BMC"
_SPACE_AFTER = re.compile(rb"(?s)\nEMC/Span<</MCID (\d+)>>BDC\n(?:(?!\nEMC/).)*?\nET\nQ\nEMC")
_INNER_MARKS = re.compile(rb"/Span<</ActualText(?:<\w*>|\((?:\\.|[^\\)])*\))>>BDC|\bEMC\b")
_RUN = re.compile(rb"(?s)q 1 0 0 -1 ([-\d.]+) ([-\d.]+) cm([^\n]*\nBT.*?\nET)\s+Q")
_AT_ORIGIN = b"1 0 0 -1 0 0 Tm"
_TEXT_MATRIX = re.compile(rb"1 0 0 -1 ([-\d.]+) ([-\d.]+) Tm")
# Poppler loses the words after such a mark, and the glyph reads as a space without it.
_NO_BREAK_SPACE = re.compile(rb"(?s)/Span<</ActualText<FEFF00A0>>>BDC(.*?)\bEMC\b")


def retagged(pdf: bytes, wording: Wording) -> bytes:
    file = _File(pdf, wording)
    catalog = file.objects[_referred(b"Root", file.trailer)]
    tree = _referred(b"StructTreeRoot", catalog)
    file.retag(_referred(b"K", file.objects[tree]), tree, b"")
    for page, texts in file.formulas.items():
        file.give_texts(_referred(b"Contents", file.objects[page]), texts)
    return file.written()


class _File:
    def __init__(self, pdf: bytes, wording: Wording) -> None:
        table = int(pdf.rpartition(b"startxref")[2].split()[0])
        entries, _, rest = pdf[table:].partition(b"trailer")
        starts = [int(offset) for offset in re.findall(rb"(\d{10}) \d{5} n", entries)]
        ordered = sorted(starts)
        ends = dict(zip(ordered, [*ordered[1:], table], strict=True))
        self.head, self.trailer = pdf[: ordered[0]], rest.rpartition(b"startxref")[0]
        self.objects = {number: pdf[start : ends[start]] for number, start in enumerate(starts, 1)}
        self.formulas: dict[int, dict[int, str]] = defaultdict(dict)
        """The text of each, by its page's object and the number of its content."""
        self._wording = wording

    def retag(self, number: int, parent: int, parent_role: bytes) -> bytes:
        """Gives what stands for this element among its parent's kids. A grid's cells give way to theirs."""
        element = self.objects[number]
        named, kids = _ROLE.search(element), _KIDS.search(element)
        if not named or not kids:
            return b"%d 0 R" % number
        role, each = named[1], list(_KID.finditer(kids[1]))
        if role == b"Div" and all(kid[1] for kid in each):
            self.objects[number] = b"%d 0 obj\nnull\nendobj\n" % number
            return b" ".join([self.retag(int(kid[1]), parent, parent_role) for kid in each])
        if role == b"BlockQuote":
            role = _LIST_ROLES.get(parent_role, b"L")
        own = b" ".join([self.retag(int(kid[1]), number, role) if kid[1] else kid[0] for kid in each])
        between = element[named.end() : kids.start()]
        if role == b"Formula" and (reading := _READING.search(between)):
            spoken, _, text = bytes.fromhex(reading[1].decode()).decode("utf-16-be").partition(JOINER)
            between = between.replace(reading[0], b"/Alt" + _string(worded(spoken, self._wording)))
            if own.isdigit():
                self.formulas[_referred(b"Pg", kids[2])][int(own)] = text
        opening = b"%b/S/%b/P %d 0 R" % (element[: named.start()], role, parent)
        self.objects[number] = b"%b%b/K[%b]%b" % (opening, between, own, kids[2])
        return b"%d 0 R" % number

    def give_texts(self, number: int, texts: dict[int, str]) -> None:
        """Each formula is drawn as an artifact and then a tagged space. The drawing takes the space's tag."""
        content = zlib.decompress(self.objects[number].partition(b"stream\n")[2])
        first, *rest = content.split(_ARTIFACT)
        pieces = [first]
        for piece in rest:
            if (space := _SPACE_AFTER.search(piece)) and (text := texts.get(int(space[1]))):
                drawing = piece[: space.start()]
                drawing = _INNER_MARKS.sub(b" ", drawing) if b"BDC" in drawing else drawing
                drawing = _RUN.sub(_in_page_space, drawing)
                opening = b"\nq/Span<</MCID %b/ActualText%b>>BDC" % (space[1], _string(text))
                pieces += [
                    opening,
                    drawing,
                    b"\nEMC\nQ",
                    piece[space.end() :],
                ]
            else:
                pieces += [_ARTIFACT, piece]
        data = zlib.compress(_NO_BREAK_SPACE.sub(rb" \1", b"".join(pieces)), 2)
        stream = b"<</Length %d/Filter/FlateDecode>>\nstream\n%b\nendstream" % (len(data), data)
        self.objects[number] = b"%d 0 obj\n%b\nendobj\n" % (number, stream)

    def written(self) -> bytes:
        table, offset = [b"xref\n0 %d\n0000000000 65535 f\r\n" % (len(self.objects) + 1)], len(self.head)
        for each in self.objects.values():
            table.append(b"%010d 00000 n\r\n" % offset)
            offset += len(each)
        ending = b"trailer%bstartxref\n%d\n%%%%EOF" % (self.trailer, offset)
        return b"".join([self.head, *self.objects.values(), *table, ending])


def _in_page_space(run: re.Match[bytes]) -> bytes:
    """Poppler places a formula's text by the state at its end, so no run may have a space of its own."""
    if run[3].count(b" Tm") == 1 and _AT_ORIGIN in run[3]:
        return b" " + run[3].replace(_AT_ORIGIN, b"1 0 0 1 %b %b Tm" % (run[1], run[2]))
    x, y = float(run[1]), float(run[2])
    return b" " + _TEXT_MATRIX.sub(
        lambda at: b"1 0 0 1 %.4f %.4f Tm" % (x + float(at[1]), y - float(at[2])), run[3]
    )


def _referred(key: bytes, entries: bytes) -> int:
    found = re.search(rb"/%b[ \[](\d+) 0 R" % key, entries)
    assert found, f"Typst wrote no {key.decode()}"
    return int(found[1])


def _string(text: str) -> bytes:
    return b"<FEFF%b>" % text.encode("utf-16-be").hex().upper().encode()
