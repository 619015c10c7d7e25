"""A WeasyPrint page's drawing, cut into stretches that each belong to one tag or to none."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any, NamedTuple, Protocol

import pydyf

_PAINTS = (b"f", b"f*", b"S", b"s", b"B", b"B*", b"b", b"b*", b"ET")
_PAINTS_BY_NAME = (b" Do", b" sh", b" EI")


class Owner(Protocol):
    text: str
    """What its content stands for, where the letters alone do not say it."""


class _Start(NamedTuple):
    box: Any


class _Stretch(NamedTuple):
    """Operators, with the boxes that they draw. Those between boxes have none."""

    boxes: list[Any]
    operators: list[Any]


_END = object()


def page_boxes(page: Any) -> Iterator[Any]:
    """In reading order, without the footer."""
    waiting = list(page._page_box.children[:1])
    while waiting:
        box = waiting.pop()
        yield (box := getattr(box, "_box", box))  # one that is positioned stands behind a placeholder
        waiting += reversed(getattr(box, "children", ()))


def record_boxes(page: Any) -> None:
    """Have the page note, as it is painted, which box each text and picture is drawn for."""
    _keep_spaces(page)
    paint = page.paint

    def painted(stream: Any, *arguments: Any, **named: Any) -> None:
        _record(stream)
        paint(stream, *arguments, **named)

    page.paint = painted


def _record(stream: Any) -> None:
    add_group, draw_group, groups = stream.add_group, stream.draw_x_object, dict[str, list[Any]]()

    @contextmanager
    def marked(box: Any, _: str = "") -> Iterator[None]:
        stream.stream.append(_Start(box))
        yield
        stream.stream.append(_END)

    # What the user's CSS makes translucent is painted apart, and then goes whole to the tag of its first box.
    def noted(name: str, box: Any, _: str) -> nullcontext[None]:
        groups.setdefault(name, []).append(box)
        return nullcontext()

    def added(*area: float) -> Any:
        group = add_group(*area)
        group.marked = partial(noted, group.id)
        return group

    def drawn(name: str) -> None:
        with marked(groups[name][0]) if groups.get(name) else nullcontext():
            draw_group(name)

    stream.marked, stream.add_group, stream.draw_x_object = marked, added, drawn


def _keep_spaces(page: Any) -> None:
    """WeasyPrint draws no space that stands alone or ends a line, so a screen reader would join words."""
    for box in page_boxes(page):
        if type(box).__name__ == "TextBox" and box.text.isspace():
            box.text += "."  # only asked whether it is blank: what is drawn is the layout's own text
        elif type(box).__name__ == "LineBox" and box.children:
            last = box.children[-1]
            while getattr(last, "children", None) and last.element.get("role") != "math":
                last = last.children[-1]
            if type(last).__name__ == "TextBox" and not last.text.endswith((" ", "-")):
                last.pango_layout.text = last.text + " "


def mark_content(stream: Any, owner_of: Callable[[Any], Owner | None]) -> dict[int, int]:
    """Rewrites the stream. Gives, by the id of each box that has an owner, the number of its stretch."""
    numbers: dict[int, int] = {}
    written: list[Any] = []
    count, told = 0, set()
    for stretch in _joined(_stretches(stream.stream), owner_of):
        if not stretch.boxes or (owner := owner_of(stretch.boxes[0])) is None:
            written += _as_artifacts(stretch.operators)
            continue
        properties = pydyf.Dictionary({"MCID": count})
        if owner.text:
            # The user's CSS may break a formula up, and it is to be said once.
            properties["ActualText"] = pydyf.String(" " if id(owner) in told else owner.text)
            told.add(id(owner))
        # Poppler heeds ActualText on a Span alone. The tag that owns the stretch says what it is.
        written += [b"/Span %b BDC" % properties.data, *stretch.operators, b"EMC"]
        numbers |= dict.fromkeys(map(id, stretch.boxes), count)
        count += 1
    stream.stream = written
    return numbers


def _stretches(operators: list[Any]) -> list[_Stretch]:
    found = [_Stretch([], [])]
    for each in operators:
        if isinstance(each, _Start):
            found.append(_Stretch([each.box], []))
        elif each is _END:
            found.append(_Stretch([], []))
        else:
            found[-1].operators.append(each)
    return found


def _joined(stretches: list[_Stretch], owner_of: Callable[[Any], Owner | None]) -> list[_Stretch]:
    """Boxes and what lies between them take turns. Neighbours with one owner become one stretch."""
    joined = stretches[:1]
    for stretch, after in zip(stretches[1::2], stretches[2::2], strict=True):
        owner, between = owner_of(stretch.boxes[0]), joined[-1].operators
        follows = len(joined) > 1 and owner is not None and owner is owner_of(joined[-2].boxes[0])
        # A fraction's rule is part of its formula.
        if follows and owner and (not between or (owner.text and _is_balanced(between))):
            joined.pop()
            joined[-1].boxes.extend(stretch.boxes)
            joined[-1].operators.extend([*between, *stretch.operators])
        else:
            joined.append(stretch)
        joined.append(after)
    return joined


def _is_balanced(operators: list[Any]) -> bool:
    depth = 0
    for each in operators:
        if (depth := depth + (each == b"q") - (each == b"Q")) < 0:
            return False
    return depth == 0


def _as_artifacts(operators: list[Any]) -> Iterator[Any]:
    """A mark may not straddle a saving or a restoring of the graphics state."""
    run: list[Any] = []
    for each in (*operators, _END):
        if each is not _END and each not in (b"q", b"Q"):
            run.append(each)
            continue
        yield from (b"/Artifact BMC", *run, b"EMC") if any(map(_paints, run)) else run
        run = []
        if each is not _END:
            yield each


def _paints(operator: Any) -> bool:
    return not isinstance(operator, bytes) or operator in _PAINTS or operator.endswith(_PAINTS_BY_NAME)
