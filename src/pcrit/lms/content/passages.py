"""The passages that every export shares: the question, its worked solution and its hints."""

from collections.abc import Iterable, Iterator, Sequence

from pcrit.documents.outline import step_block
from pcrit.figures.figure import Figure, draw_figure
from pcrit.lms.content.dialect import Dialect, Files, text
from pcrit.lms.content.item import Item
from pcrit.lms.content.tags import Content, Markup, joined, tag
from pcrit.notation import math
from pcrit.parts.kind import BankOption
from pcrit.phrases import counted
from pcrit.problems.write_up.writeup import Choice, Question, WorkedStep

NOT_RIGHT = "That is not right."
BY_SIGN = "Give a direction by the number's sign, not in words."
_SIDES_WITH_A_FORMULA = 4


class Passages:
    """Of one item, in one dialect. The pictures that they use gather in `files`."""

    def __init__(self, item: Item, dialect: Dialect) -> None:
        self._item, self._writeup, self._dialect = item, item.writeup, dialect
        self.files: Files = {}

    def take_files(self) -> Files:
        files, self.files = self.files, {}
        return files

    def opening(self) -> Markup:
        """The statement, its figures, and the working of a find-the-error problem."""
        writeup = self._writeup
        return joined(
            self._dialect.passage(writeup.statement),
            self._figures(writeup.figures, solved=False),
            self.steps(writeup.shown_work),
        )

    def closing(self, how_to_type: str = "") -> Markup:
        """For a question that holds every part."""
        has_box = any(question.kind.is_number for question in self._writeup.questions)
        signs = f" {BY_SIGN}" if any(part.positive for part, _ in self._item.parts) else ""
        request = f"Type numbers only, in the unit beside each box.{signs} {how_to_type}".strip()
        return joined(tag("p", request) if has_box else (), self.code())

    def code(self) -> Markup:
        return tag("p", tag("small", f"Variant {self._item.variant.code}"))

    def prompt(self, question: Question, *, points: bool = True, asked: bool = True) -> Markup:
        worth = f" [{counted(question.points, 'point')}]" if points else ""
        instead = f" {question.kind.bank_request}".rstrip() if asked and not question.choices else ""
        return tag("p", self._letter(question), self._dialect.prose(question.prompt), instead, worth)

    def listed(self, question: Question) -> Markup:
        """The options that cannot stand beside a button: pictures, and those that are picked as a list."""
        if any(choice.figure for choice in question.choices):
            style = self._dialect.style("display:inline-block;margin:0 1.5em .75em 0")
            return tag("p", ([tag("span", self.choice(c), style=style), " "] for c in question.choices))
        if self.how_to_pick(question):
            return tag("p", Markup(tag("br").join(map(self.choice, question.choices))))
        return Markup()

    def choice(self, choice: Choice) -> Markup:
        drawing = choice.figure and draw_figure(choice.figure, False)
        picture = [" ", self._dialect.picture(drawing, self.files)] if drawing else []
        return joined(tag("strong", f"{choice.letter}."), " ", self._dialect.prose(choice.text), picture)

    def pictured(self, options: Sequence[BankOption]) -> Markup:
        """Their pictures in a row, for a system whose options can hold none."""
        style = self._dialect.style("display:inline-block;margin:0 1.5em .75em 0")
        shown = [[tag("span", self.option(each), style=style), " "] for each in options if each.picture]
        return tag("p", shown) if shown else Markup()

    def option(self, option: BankOption) -> Markup:
        if option.picture:
            picture = self._dialect.picture(option.picture, self.files)
            return joined(tag("strong", f"{option.label}."), " ", picture)
        label = joined(option.label, [". ", self._dialect.prose(option.text)] if option.text else [])
        # Fractions on neighbouring lines would touch.
        return (
            tag("span", label, style=self._dialect.style("display:inline-block;padding:.4em 0"))
            if option.means
            else label
        )

    def how_to_pick(self, question: Question) -> str:
        return question.kind.bank_request if question.choices else ""

    def boxed(self, question: Question, box: Markup) -> Markup:
        """'P = [box] kN'."""
        assert question.symbol is not None
        assert question.unit is not None
        return tag("p", self._dialect.inline(question.symbol), " = ", box, f" {question.unit.text}".rstrip())

    def solution(self) -> Markup:
        writeup, dialect = self._writeup, self._dialect
        checks = (
            tag("p", tag("strong", "Check. "), dialect.prose(check.sentence), self._after(check.comparison))
            for check in writeup.checks
        )
        # Pictures are most of a bank's size, so those that the question shows are not sent again.
        figures = [figure for figure in writeup.figures if draw_figure(figure, False) is None]
        drawn = (each.kind.solved_picture(each) for each in writeup.questions if not each.is_in_a_figure)
        return joined(
            tag("h4", "Worked solution"),
            self.explanation(),
            self.steps(writeup.steps),
            self._figures(figures, solved=True),
            map(self.answer, writeup.questions),
            (tag("p", dialect.picture(drawing, self.files)) for drawing in drawn if drawing),
            checks,
            (tag("p", text(warning)) for warning in writeup.warnings),
        )

    def explanation(self) -> Markup:
        return self._dialect.passage(self._writeup.explanation)

    def steps(self, steps: Sequence[WorkedStep]) -> Markup:
        return tag("ol", map(self._step, steps)) if steps else Markup()

    def answer(self, question: Question) -> Markup:
        """The key, and why each option is right or wrong."""
        prose = self._dialect.prose
        whys = [
            tag("li", f"{choice.letter}. ", prose(choice.why)) for choice in question.choices if choice.why
        ]
        label = f"Answer to ({question.letter}): " if len(self._writeup.questions) > 1 else "Answer: "
        return joined(
            tag("p", tag("strong", _unsmiling(label)), prose(question.answer)),
            tag("ul", whys) if whys else (),
        )

    def hints(self) -> list[Markup]:
        """The route, and then its formulas. Neither holds a result."""
        steps = self._writeup.steps
        hints = []
        if len(steps) > 1:
            route = (tag("li", text(step_block(step, 0).label)) for step in steps)
            hints.append(joined(tag("p", "Work these out, in this order:"), tag("ol", route)))
        if formulas := [tag("li", self._dialect.equation(step.sides[:2])) for step in self._hinted_steps()]:
            hints.append(joined(tag("p", "These are the formulas:"), tag("ul", formulas)))
        return hints or [tag("p", "Read the question again, and check each step of your working.")]

    def _hinted_steps(self) -> Iterator[WorkedStep]:
        """None whose formula is an answer, or whose case would settle a choice."""
        problem = self._item.problem
        has_choice = any(part.spec.options for part in problem.parts)
        for step in () if problem.template.symbols else self._writeup.steps:
            source = problem.template.solution.step[step.name]
            settles = has_choice and len(source.cases) > 1
            if len(step.sides) >= _SIDES_WITH_A_FORMULA and not settles and not source.picks_from:
                yield step

    def _letter(self, question: Question) -> Content:
        return (tag("strong", _unsmiling(f"({question.letter})")), " ") if len(self._item.parts) > 1 else ()

    def _step(self, step: WorkedStep) -> Markup:
        dialect = self._dialect
        title = tag("strong", text(f"{step_block(step, 0).label}."))
        sentence = [" ", dialect.prose(step.sentence)] if step.sentence else []
        equation = tag("p", dialect.equation(step.sides)) if step.sides else ()
        lines = [tag("p", dialect.wrapping(line)) for line in step.lines]
        return tag("li", tag("p", title, sentence, self._after(step.comparison)), lines, equation)

    def _after(self, comparison: math.Math | None) -> Content:
        return (" ", self._dialect.wrapping(comparison)) if comparison else ()

    def _figures(self, figures: Iterable[Figure], solved: bool) -> Markup:
        style = self._dialect.style("display:inline-block;vertical-align:middle;margin:0 1.5em .5em 0")
        shown = []
        for figure in figures:
            if drawing := draw_figure(figure, solved):
                caption = (tag("br"), self._dialect.prose(figure.caption)) if figure.caption else ()
                shown.append(
                    (tag("span", self._dialect.picture(drawing, self.files), caption, style=style), " ")
                )
        return tag("p", shown) if shown else Markup()


def _unsmiling(label: str) -> Markup:
    """Moodle would show (h) as a heart, and (n) as a thumb."""
    return Markup(label.replace("(", "<span>(</span>") if "(h)" in label or "(n)" in label else label)
