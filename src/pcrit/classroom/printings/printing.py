"""One printed form of a student's paper, stored so that its scans can be read. A reprint may be another."""

from dataclasses import asdict, dataclass
from pathlib import Path

from pcrit.classroom.storage.json_files import loaded_json, replacing, save_json
from pcrit.classroom.storage.key import Key
from pcrit.classroom.storage.quiz_folder import PRINTINGS
from pcrit.documents.places import Place
from pcrit.permissions import private_folder

_FORMAT, _VERSION = "pcrit-printing", 1


@dataclass(frozen=True, slots=True)
class Printing:
    number: str
    student: str
    sizes: tuple[tuple[float, float], ...]
    """Each page's width and height."""
    places: tuple[Place, ...]

    @property
    def pages(self) -> range:
        return range(1, len(self.sizes) + 1)

    def answers_on(self, page: int) -> list[Place]:
        """Its boxes, bubbles and grids."""
        return [place for place in self.places if place.page == page and place.kind != "problem"]

    def problems_on(self, page: int) -> list[int]:
        return [int(place.label) for place in self.places if place.page == page and place.kind == "problem"]


def save_printing(folder: Path, file: str, printing: Printing, pdf: bytes) -> None:
    """With the paper as it was printed, which is what tells a student's ink from the printer's."""
    stem = f"{file}.{printing.number}"
    home = private_folder(folder / PRINTINGS)
    with replacing(home / f"{stem}.pdf") as scratch:
        scratch.write_bytes(pdf)
    content = asdict(printing) | {"places": [asdict(place) for place in printing.places]}
    save_json(home / f"{stem}.json", _FORMAT, _VERSION, content)


class Printings:
    """Those of one quiz. Each is read when it is asked for."""

    def __init__(self, folder: Path, key: Key) -> None:
        self._home = folder / PRINTINGS
        students = {paper.file: paper.student.id for paper in key.papers}
        self._stems: dict[str, str] = {}
        self._numbers: dict[str, list[str]] = {}
        for path in sorted(self._home.glob("*.json"), key=lambda path: (path.stat().st_mtime_ns, path)):
            file, _, number = path.stem.rpartition(".")
            if file in students:
                self._stems[number] = path.stem
                self._numbers.setdefault(students[file], []).append(number)

    def __len__(self) -> int:
        return len(self._stems)

    def numbered(self, number: str) -> Printing | None:
        return self._load(number) if number in self._stems else None

    def of_student(self, student: str) -> list[Printing]:
        """The newest comes last."""
        return [self._load(number) for number in self._numbers.get(student, ())]

    def blank_pdf(self, printing: Printing) -> Path:
        return self._home / f"{self._stems[printing.number]}.pdf"

    def _load(self, number: str) -> Printing:
        with loaded_json(self._home / f"{self._stems[number]}.json", _FORMAT, _VERSION) as content:
            sizes = tuple((float(width), float(height)) for width, height in content["sizes"])
            places = tuple(Place(**record) for record in content["places"])
            return Printing(number, content["student"], sizes, places)
