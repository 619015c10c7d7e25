"""The [exam] table."""

from pcrit.errors import PcritError, quoted, suggest
from pcrit.phrases import listing
from pcrit.templates.building.template_error import TemplateError, at
from pcrit.templates.final_parts import final_parts, untold
from pcrit.templates.sentences import check_names, mentions
from pcrit.templates.template import Template


def check_exam_table(template: Template) -> None:
    if not template.exam:
        return
    names = [part.name for part in template.parts]
    for name, prompt in template.exam.items():
        with at(f"exam.{name}"):
            if name not in names:
                raise PcritError(f"[ask] has no part {quoted(name)}. {suggest(name, names)}")
            if isinstance(prompt, str):
                _check_prompt(prompt, template)
    final = final_parts(template)
    if not final:
        raise TemplateError("exam", "it leaves no part to ask. Set one to true.")
    if lost := sorted(untold(template, [part for part in template.parts if part.name in final])):
        raise TemplateError(
            "exam",
            f"an exam would not state {listing(lost)}, which it needs. Print it in a prompt that stays.",
        )


def _check_prompt(prompt: str, template: Template) -> None:
    if prompt.strip().lower() in ("yes", "no") or not any(map(str.isalpha, prompt)):
        raise PcritError("write true, false, or the whole prompt.")
    check_names(prompt, template.solution.types)
    for name in sorted(mentions(prompt).printed & template.solution.step.keys()):
        raise PcritError(f"{name} is worked out by a step, so a question cannot print it. Make it a given.")
