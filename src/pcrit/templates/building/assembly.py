"""A whole template from its text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.formula import Check
from pcrit.solver.solution import Solution
from pcrit.templates import FIND_ERROR
from pcrit.templates.building.ask_table import build_part, condition_in
from pcrit.templates.building.exam_table import check_exam_table
from pcrit.templates.building.figure_table import ImageReader, build_figure
from pcrit.templates.building.format_check import Checked, read_template_file
from pcrit.templates.building.given_table import build_givens
from pcrit.templates.building.step_table import Chain, build_chain, settled_words
from pcrit.templates.building.template_error import TemplateError, at
from pcrit.templates.error_variant import finding_error
from pcrit.templates.exam_variant import exam_variant
from pcrit.templates.file_format import ExampleTable, FigureTable, PreferTable, TemplateFile
from pcrit.templates.givens import Given
from pcrit.templates.sentences import check_names, mentions
from pcrit.templates.template import Example, FigureSpec, PartSpec, Requirement, Source, Structure, Template
from pcrit.units.tolerance import parse_tolerance

_PICTURE = re.compile(r"\b(?:file|image)\s*=", re.IGNORECASE)


def build_template(
    source: Source,
    read_image: ImageReader | None = None,
    *,
    structure: Structure | None = None,
    built: dict[tuple[int | str, ...], Template] | None = None,
) -> Template:
    """Images come from `read_image`, and are kept in the template's source; without it, from the source."""
    images = dict(source.images)

    def image(name: str) -> bytes:
        if name not in images:
            if read_image is None:
                raise PcritError(f"the picture {quoted(name)} is missing.")
            images[name] = read_image(name)
        return images[name]

    try:
        checked = read_template_file(source.text, structure)
        template = _assemble(checked, replace(source, images=images), image)
        # The source must hold every picture, and another structure may have one of its own.
        for other in checked.structures[1:] if read_image and _PICTURE.search(source.text) else ():
            _assemble(read_template_file(source.text, structure := other), source, image)
    except TemplateError as error:
        chosen = ", ".join(f"{name} = {value}" for name, value in (structure or {}).items())
        reason = f"where {chosen}: {error.reason}" if chosen else error.reason
        raise TemplateError(error.key, reason, source.place or source.id) from None
    return template if built is None else replace(template, built_structures=built)


def _assemble(checked: Checked, source: Source, read_image: ImageReader) -> Template:
    file, chapter, structure, structures = checked
    givens, systems = build_givens(file, chapter.theory, structure)
    # In version 1, every mistake of the template's own screens its draws.
    listed = (
        chapter.released_mistakes("templates", source.id.removeprefix(FIND_ERROR))
        if file.version > 1
        else None
    )
    chain = build_chain(file, chapter, givens, listed)
    solution = chain.solution
    with at("statement"):
        file = file.model_copy(update={"statement": _described(file.statement, chain, givens)})
    with at("tolerance"):
        tolerance = parse_tolerance(file.tolerance) if file.tolerance else None
    parts, examples = [], []
    for name, entry in file.ask.items():
        with at(f"ask.{name}"):
            parts.append(build_part(name, entry, chain, tolerance, read_image))
            if parts[-1].kind.needs_numbers and any(given.symbolic for given in givens):
                raise PcritError(f"a {parts[-1].kind} needs numbers, so no given may stay a symbol.")
    for number, example in enumerate(file.example, 1):
        with at(f"example[{number}]"):
            examples.append(_example(example, None if structures else solution, parts))
    with at("explanation"):
        check_names(file.explanation, solution.types)
    figures = tuple(_figures(file, chain, read_image))
    template = Template(
        id=source.id,
        title=file.title,
        chapter=chapter,
        skills=tuple(file.skills),
        level=file.level,
        unit_systems=systems,
        source=source,
        statement=file.statement,
        explanation=file.explanation,
        givens=givens,
        solution=solution,
        parts=tuple(parts),
        requirements=tuple(_conditions("require", file.require, solution)),
        preferences=tuple(_conditions("prefer", file.prefer, solution)),
        figures=figures,
        checks=(*chain.checks, *_checks(file, solution)),
        always_shown=chain.always_shown,
        stated=_stated(file, solution, givens, parts, figures),
        examples=tuple(examples),
        structure=structure,
        structures=structures,
        exam=file.exam,
    )
    check_exam_table(template)
    if file.find_error or source.id.startswith(FIND_ERROR):
        with at("find_error" if file.find_error else ""):
            template = finding_error(template, retitle=not file.find_error)
    with at("ask"):
        return exam_variant(template, source.asked) if source.asked else template


def _described(statement: str, chain: Chain, givens: Sequence[Given]) -> str:
    solution = chain.solution
    for name, describe in chain.chapter.theory.descriptions.items():
        mark = re.search(rf"\{{\{{ *{name} *\}}\}}", statement)
        if mark and name not in solution.variables:
            text = describe(solution.given, solution.variables, settled_words(givens))
            statement = statement.replace(mark[0], text)
    return statement


def _conditions(key: str, entries: Sequence[str | PreferTable], solution: Solution) -> Iterator[Requirement]:
    for number, entry in enumerate(entries, 1):
        text, share = (entry, 1) if isinstance(entry, str) else (entry.condition, entry.share)
        with at(f"{key}[{number}]"):
            yield Requirement(text, condition_in(text, solution), share)


def _figures(file: TemplateFile, chain: Chain, read_image: ImageReader) -> Iterator[FigureSpec]:
    for number, entry in enumerate(file.figure if isinstance(file.figure, list) else [file.figure], 1):
        with at(f"figure[{number}]"):
            yield build_figure(entry, chain, read_image)
    if file.image is not None:
        with at("image"):
            yield build_figure(FigureTable(file=file.image), chain, read_image)


def _checks(file: TemplateFile, solution: Solution) -> Iterator[tuple[None, Check]]:
    for number, table in enumerate(file.check, 1):
        with at(f"check[{number}]"):
            check_names(table.holds, solution.types)
            check_names(table.fails, solution.types)
            yield (
                None,
                Check(
                    condition_in(table.condition, solution) if table.condition else None,
                    table.holds,
                    table.fails,
                ),
            )


def _stated(
    file: TemplateFile,
    solution: Solution,
    givens: Sequence[Given],
    parts: Sequence[PartSpec],
    figures: Sequence[FigureSpec],
) -> frozenset[str]:
    """Checks that the question's text prints givens only: a rounded result would not match the key."""
    on_paper = [figure for figure in figures if figure.where != "solution"]
    texts = [
        ("statement", file.statement),
        *(("figure", text) for f in on_paper for text in (f.caption, *f.labels)),
    ]
    for part in parts:
        texts += [
            (f"ask.{part.name}", text) for text in (part.prompt, *(option.text for option in part.options))
        ]
    for figure in on_paper:
        for name in sorted(mentions(figure.description).printed & solution.step.keys()):
            raise TemplateError(
                "figure", f"{name} is worked out by a step, so a description cannot print it."
            )
    stated: set[str] = set()
    for key, text in texts:
        with at(key):
            check_names(text, solution.types)
            for name in sorted(mentions(text).printed):
                if name in solution.step:
                    raise PcritError(
                        f"{name} is worked out by a step, so a question cannot print it. Make it a given."
                    )
            stated |= mentions(text).printed & solution.given.keys()
    # A figure shows what was drawn, and the sizes in a row; never what a student must know from a word.
    implied = {v.name for given in givens for v in given.brought if v.implied}
    drawable = solution.given.keys() - implied - {part.target for part in parts}
    return frozenset(
        stated | {name for figure in on_paper for name in figure.names.values() if name in drawable}
    )


def _example(table: ExampleTable, solution: Solution | None, parts: Sequence[PartSpec]) -> Example:
    """Where there are several structures, only lint knows which names the example has."""
    if solution is not None:
        results = [*solution.variables, *(part.name for part in parts)]
        for key, names, known in (
            ("given", table.given, [*solution.given]),
            ("expect", table.expect, results),
        ):
            for name in (name for name in names if name not in known):
                raise TemplateError(key, f"nothing is named {quoted(name)}. {suggest(name, known)}")
    given = {n: ", ".join(map(str, v)) if isinstance(v, list) else str(v) for n, v in table.given.items()}
    tolerance = parse_tolerance(table.tolerance) if table.tolerance else None
    return Example(given, {name: str(value) for name, value in table.expect.items()}, table.units, tolerance)
