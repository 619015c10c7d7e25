"""Prints a student's paper, fills it in by hand, and puts it through a copier or under a phone."""

import io

import cv2
import numpy as np
import pypdfium2
from PIL import Image

from pcrit.classroom.printings.page_code import CODE_SIZE, code_origin
from pcrit.classroom.printings.printing import Printings
from pcrit.classroom.storage.key import load_key
from tests.scans.handwriting import written

DPI = 200
_SCALE = DPI / 72


class FilledPaper:
    """`pages` are grey arrays. `unseen` writes with the digits that the reader was not tuned on."""

    def __init__(self, folder, student, seed=0, printing=-1, unseen=False, printings=None):
        printings = printings or Printings(folder, load_key(folder))
        self.printing = printings.of_student(student)[printing]
        with pypdfium2.PdfDocument(printings.blank_pdf(self.printing)) as pdf:
            self.pages = [np.array(page.render(_SCALE, grayscale=True).to_pil()) for page in pdf]
        self.rng, self._unseen = np.random.default_rng(seed), unseen
        self.darkness = self.rng.uniform(0.55, 0.95)  # from a pencil to a pen

    def place(self, label, letter=""):
        return next(each for each in self.printing.places if (each.label, each.letter) == (label, letter))

    def fill(self, answers):
        """By label: a number as '-1.26x10^5 mm^4', or the letters of bubbles as 'A, C'."""
        bubbled = {place.label for place in self.printing.places if place.kind == "bubble"}
        for label, text in answers.items():
            if label not in bubbled:
                self.write(label, text)
            for letter in text.split(", ") if label in bubbled else ():
                self.mark(label, letter)
        return self

    def write(self, label, text, darkness=None, struck=False, at=None, drop=0):
        """`at` is where it starts, in points from the box's left, and `drop` how far below its middle."""
        box, rng = self.place(label), self.rng
        ink = written(text, min(box.height, 40) * rng.uniform(0.38, 0.56) * _SCALE, rng, self._unseen)
        room = (box.width - 10) * _SCALE
        if ink.shape[1] > room:
            ink = cv2.resize(
                ink, None, fx=room / ink.shape[1], fy=room / ink.shape[1], interpolation=cv2.INTER_AREA
            )
        if struck:
            ends = [(0, round(len(ink) * rng.uniform(0.45, 0.6))), (ink.shape[1], round(len(ink) * 0.45))]
            cv2.line(ink, *ends, 1, 3)
        at = 5 + rng.uniform(0, 0.6) * max(0, room - ink.shape[1]) / _SCALE if at is None else at
        middle = box.y + box.height * rng.uniform(0.4, 0.62) + drop
        self.add(box.page, ink, (box.x + at) * _SCALE, middle * _SCALE - len(ink) / 2, darkness)

    def mark(self, label, letter, how="filled"):
        """Or 'ticked', 'crossed' (an X alone), 'cancelled' (filled, then an X), 'faint' or 'circled'."""
        bubble, rng = self.place(label, letter), self.rng
        radius = bubble.width / 2 * _SCALE
        ink = np.zeros((round(6 * radius),) * 2, np.float32)

        def stroke(points, wobble=0.08):
            points = (np.array(points) + rng.normal(0, wobble, (len(points), 2)) + 3) * radius
            cv2.polylines(ink, [points.round().astype(np.int32)], False, 1, 3)

        if how in ("filled", "cancelled", "faint"):
            reach = rng.uniform(0.8, 1.05)
            stroke(
                [
                    (reach * (t / 60) ** 0.7 * np.cos(t * 0.9), reach * (t / 60) ** 0.7 * np.sin(t * 0.9))
                    for t in range(61)
                ],
                0.05,
            )
        if how in ("crossed", "cancelled"):
            reach = rng.uniform(1.2, 1.6) if how == "cancelled" else rng.uniform(0.7, 1.2)
            stroke([(-reach, -reach), (reach, reach)])
            stroke([(reach, -reach), (-reach, reach)])
        if how == "ticked":
            stroke([(-0.6, -0.1), (-0.1, 0.5), (1.1, -1.1)])
        if how == "circled":
            stroke([(1.7 * np.cos(t / 3), 1.6 * np.sin(t / 3)) for t in range(21)])
        x, y = bubble.x * _SCALE - 2 * radius, bubble.y * _SCALE - 2 * radius
        self.add(bubble.page, cv2.GaussianBlur(ink, (0, 0), 0.7), x, y, 0.2 if how == "faint" else None)

    def work(self):
        """Two lines of working above each box, and over any print that is there."""
        places = [place for place in self.printing.places if place.kind != "problem"]
        for box in (place for place in places if place.kind == "box"):
            for y in (box.y - 26, box.y - 48):
                if not any(p.page == box.page and p.y - 24 < y < p.y + p.height + 2 for p in places):
                    text = f"{self.rng.integers(9999)}x{self.rng.integers(999)}.5+12"
                    ink = written(text, 12 * _SCALE, self.rng)
                    self.add(box.page, ink, self.rng.uniform(70, 300) * _SCALE, y * _SCALE)
        return self

    def spoil_codes(self, page, corners):
        """As a staple, a fold or a doodle would."""
        for corner in corners:
            x, y = code_origin(corner, *self.printing.sizes[page - 1])
            blot = np.ones((round(0.7 * CODE_SIZE * _SCALE),) * 2, np.float32)
            self.add(page, blot, x * _SCALE, y * _SCALE, 0.9)

    def add(self, page, ink, x, y, darkness=None):
        area = self.pages[page - 1][round(y) :, round(x) :][: ink.shape[0], : ink.shape[1]]
        area[:] = area * (1 - (darkness or self.darkness) * ink[: area.shape[0], : area.shape[1]])


def copied(page, seed=0, dpi=DPI, turns=None, one_bit=False):
    """Printed a little small, fed askew and any way up, blurred, and with grain."""
    rng = np.random.default_rng(seed)
    height, width = page.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), rng.uniform(-2.5, 2.5), rng.uniform(0.92, 1))
    matrix[:, 2] += rng.uniform(-12, 12, 2)
    page = cv2.GaussianBlur(
        cv2.warpAffine(page, matrix, (width, height), borderValue=255), (0, 0), rng.uniform(0.4, 1.1)
    )
    page = cv2.resize(page, None, fx=dpi / DPI, fy=dpi / DPI, interpolation=cv2.INTER_AREA)
    page = _grainy(page * np.float32(rng.uniform(0.9, 1)), rng, 4)
    if one_bit:
        page = np.where(page > 165, np.uint8(255), np.uint8(0))
    return np.rot90(page, rng.integers(4) if turns is None else turns).copy()


def photographed(page, seed=0, longest=3000):
    """On a desk, from one side and at any angle, with a curl, a lamp to one side and a hand's shadow."""
    rng = np.random.default_rng(seed)
    height, width = page.shape
    x, y = np.meshgrid(np.arange(width, dtype=np.float32), np.arange(height, dtype=np.float32))
    curl = [np.float32(each) for each in (*rng.uniform(-12, 12, 2), *rng.uniform(0, 3, 2))]
    bent = x + curl[0] * np.sin(3 * y / height + curl[2]), y + curl[1] * np.sin(3 * x / width + curl[3])
    page = cv2.remap(page, *bent, cv2.INTER_LINEAR, borderValue=255)
    size = (longest * 3 // 4, longest)
    outline = np.float32([(0, 0), (width, 0), (width, height), (0, height)])
    angle, zoom = rng.uniform(-0.12, 0.12), longest / height * rng.uniform(0.7, 0.85)
    turn = np.array([(np.cos(angle), np.sin(angle)), (-np.sin(angle), np.cos(angle))])
    seen = (outline - (width / 2, height / 2)) @ turn * zoom + np.array(size) / 2
    seen += rng.uniform(-0.05, 0.05, (4, 2)) * longest
    matrix = cv2.getPerspectiveTransform(outline, seen.astype(np.float32))
    photo = cv2.warpPerspective(
        cv2.GaussianBlur(page, (0, 0), 0.6), matrix, size, borderValue=int(rng.integers(40, 160))
    )
    light = np.linspace(rng.uniform(0.6, 0.8), 0.95, 120, dtype=np.float32) * np.ones((160, 1), np.float32)
    shadow = cv2.ellipse(
        np.ones_like(light),
        ((rng.uniform(0, 120), rng.uniform(60, 160)), (60, 110), rng.uniform(0, 180)),
        0.62,
        -1,
    )
    light = cv2.resize(light * cv2.GaussianBlur(shadow, (0, 0), rng.uniform(0.6, 3)), size)
    photo = cv2.GaussianBlur(photo, (0, 0), rng.uniform(0.5, 1.4) * longest / 3000)
    return np.rot90(_grainy(photo * light, rng, 4), rng.integers(4)).copy()


def blank_back(front, seed=0):
    """With the front showing through."""
    return copied((255 - 0.07 * (255 - cv2.blur(front[:, ::-1].copy(), (5, 5)))).astype(np.uint8), seed)


def _grainy(picture, rng, amount):
    tile = rng.normal(0, amount, (509, 499)).astype(np.float32)
    grain = np.tile(tile, (len(picture) // 509 + 1, picture.shape[1] // 499 + 1))
    return (picture + grain[: len(picture), : picture.shape[1]]).clip(0, 255).astype(np.uint8)


def write_pdf(path, pages, quality=50, dpi=DPI):
    """As a copier does: each page is one JPEG. `pages` may be a generator."""
    with pypdfium2.PdfDocument.new() as pdf:
        for page in pages:
            Image.fromarray(page).save(jpeg := io.BytesIO(), "JPEG", quality=quality)
            picture = pypdfium2.PdfImage.new(pdf)
            picture.load_jpeg(jpeg, inline=True)
            height, width = (side * 72 / dpi for side in page.shape)
            picture.set_matrix(pypdfium2.PdfMatrix().scale(width, height))
            sheet = pdf.new_page(width, height)
            sheet.insert_obj(picture)
            sheet.gen_content()
        pdf.save(path)
    return path
