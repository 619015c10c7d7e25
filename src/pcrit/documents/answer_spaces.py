"""The room to work that each part of a paper gets, and what it is answered in. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pcrit.documents import blocks as b
from pcrit.documents.handout import Handout
from pcrit.documents.images import as_picture, no_wider
from pcrit.documents.layout import INDENT, LAYOUT, PageShape
from pcrit.documents.placement.side_by_side import blank_width
from pcrit.notation.prose import Prose, Words
from pcrit.problems.write_up.writeup import Question, Writeup

_BUBBLE = LAYOUT.bubbles.letter_pt + LAYOUT.bubbles.size_pt
_FILL = {"single": "Fill in one", "multiple": "Fill in all that apply"}
_EXAM_ROOM_A_STEP = 36
_SHARE_BY_POINTS = 1 / 3
_MOST_OF_A_PAGE = 0.62


@dataclass(frozen=True, slots=True)
class AnswerSpaces:
    sheet: Handout
    shape: PageShape

    def blanks(self) -> list[list[b.Blank | None]]:
        """For each question of each problem. A compact paper has none, unless it will be scanned."""
        problems = self.sheet.problems
        if self.sheet.layout == "compact" and not self.sheet.scan:
            return [[None] * len(problem.questions) for problem in problems]
        steps = [_steps_behind(problem) for problem in problems]
        steps_a_point = sum(map(sum, steps)) / float(sum(problem.points for problem in problems) or 1)
        return [
            [
                self._blank(
                    question, f"{number}{question.letter}", self._room(question, count, steps_a_point)
                )
                for question, count in zip(problem.questions, counts, strict=True)
            ]
            for number, (problem, counts) in enumerate(zip(problems, steps, strict=True), 1)
        ]

    def _room(self, question: Question, steps: int, steps_a_point: float) -> float:
        if self.sheet.layout == "compact":
            return 0
        if self.sheet.style == "guided":
            return min(20 * steps, 80) if question.choices else min(24 + 20 * max(steps, 1), 144)
        # The instructor's points say something of the work that the count of steps does not.
        work = steps + _SHARE_BY_POINTS * (float(question.points) * steps_a_point - steps)
        least = 0 if question.choices else 40
        return min(least + _EXAM_ROOM_A_STEP * work, _MOST_OF_A_PAGE * self.shape.height) // 1

    def _blank(self, question: Question, label: str, room: float) -> b.Blank:
        kind, place = question.kind, label if self.sheet.scan else ""
        if drawing := kind.blank_picture(question):
            grid = no_wider(as_picture(drawing), self.shape.width - INDENT)
            # There is room to work beside the grid too, though too little for an exam.
            share = 2 / 3 if self.sheet.style == "exam" else 1 / 3
            room = min(room * share, max(_MOST_OF_A_PAGE * self.shape.height - grid.height, 0))
            return b.Blank((), "", grid.width, room, picture=grid, place=place)
        before = (question.symbol, Words(" =")) if question.symbol else _request(kind.request)
        blank = b.Blank(
            before, question.unit.text if question.unit else "", kind.box_width, room, place=place
        )
        if self.sheet.scan:
            blank = self._to_scan(blank, question)
        return replace(blank, width=max(min(blank.width, self._widest(blank)), kind.box_width / 2))

    def _to_scan(self, blank: b.Blank, question: Question) -> b.Blank:
        kind, letters, sizes = question.kind, [choice.letter for choice in question.choices], LAYOUT.scan
        if not letters:
            tall = sizes.formula_height_pt if kind.is_symbolic else sizes.box_height_pt
            return replace(blank, width=blank.width * sizes.box_widening, height=tall)
        if kind.cardinality == "ordered":
            width = len(letters) * sizes.cell_pt
            before = _request("In order") if width > self._widest(blank) else blank.before
            return replace(blank, before=before, width=width, height=sizes.box_height_pt, cells=len(letters))
        blank = replace(blank, before=_request(_FILL[kind.cardinality]), unit="")
        rows = -(-len(letters) // int(self._widest(blank) // _BUBBLE))
        each = -(-len(letters) // rows)
        bubbles = tuple(tuple(letters[start : start + each]) for start in range(0, len(letters), each))
        return replace(blank, width=each * _BUBBLE, bubbles=bubbles)

    def _widest(self, blank: b.Blank) -> float:
        return (self.shape.width - blank_width(blank) + blank.width) // 1


def how_to_answer(problems: Sequence[Writeup]) -> Prose:
    """For a paper that will be scanned."""
    asked = [question for problem in problems for question in problem.questions]
    has_bubbles = [bool(each.choices) and each.kind.cardinality in _FILL for each in asked]
    sentences = ["Use a dark pen or pencil, and keep the corners clean."]
    if not all(has_bubbles):
        sentences.append(
            "Write each final answer inside its box, and your working outside it. "
            "To change an answer, cross it out and write the new one next to it."
        )
    if any(has_bubbles):
        sentences.append(
            "Fill in a bubble completely, like this: ●. To take one back, put a large X through it."
        )
    return Words("This paper will be scanned. ", "bold"), Words(" ".join(sentences))


def _request(text: str) -> Prose:
    return (Words(text, "italic"),)


def _steps_behind(problem: Writeup) -> list[int]:
    """For each question, the steps that lead to it and to none before it."""
    reached = {step.name: count for count, step in enumerate(problem.steps, 1)}
    counts: list[int] = []
    for question in problem.questions:
        names = question.drawn_from or (question.step or question.name,)
        counts.append(max(max(reached.get(name, 0) for name in names) - sum(counts), 0))
    return counts
