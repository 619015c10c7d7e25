"""Where things stand in a printed paper, for whoever reads its scans."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from pcrit.documents.layout import PageShape

PlaceKind = Literal["box", "bubble", "drawing", "problem"]


@dataclass(frozen=True, slots=True)
class Place:
    """An outline. Lengths are in points from the top left of the page, and pages count from 1."""

    kind: PlaceKind
    """A 'problem' is all of one that stands on this page, with its room to work."""
    label: str
    """'2b' for a part, and '2' for a problem."""
    letter: str
    """The option that a bubble stands for."""
    page: int
    x: float
    y: float
    width: float
    height: float


def with_spare_room(places: Iterable[Place], shape: PageShape) -> tuple[Place, ...]:
    """From the top down. Students write on what is left of a page, so its last problem reaches its foot."""
    ordered = sorted(places, key=lambda place: (place.page, place.y, place.x))
    last = {place.page: place for place in ordered if place.kind == "problem"}
    foot = (shape.margins[0] + shape.height) * shape.zoom
    return tuple(
        replace(place, height=round(foot - place.y, 2)) if place is last.get(place.page) else place
        for place in ordered
    )
