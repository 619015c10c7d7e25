"""Which part each answer is for: by its name, by its letter, or by its letter in brackets."""

from collections.abc import Mapping

from pcrit.errors import PcritError, quoted
from pcrit.problems.problem import Problem


def by_name(problem: Problem, answers: Mapping[str, object]) -> tuple[dict[str, str], tuple[str, ...]]:
    """The answers under their parts' names, and a warning for each label that could mean two parts."""
    texts: dict[str, str] = {}
    warnings = []
    names = {part.name for part in problem.parts}
    letters = {part.letter: part.name for part in problem.parts}
    # A side named a can be part (b). Beside other letters, a is a letter too; beside other names, a name.
    by_letter = letters.keys() >= answers.keys() and not names >= answers.keys()
    is_open = not by_letter and letters.keys() >= answers.keys()
    for label, answer in answers.items():
        name = letters[label] if by_letter else label if label in names else problem.part(label).name
        if name in texts:
            raise PcritError(f"the part {quoted(name)} is answered twice. Give one answer for it.")
        if is_open and letters[label] != name:
            warnings.append(
                f"{quoted(label)} is the name of part ({problem.part(name).letter}), and was marked as that. "
                f"For part ({label}), write '({label})' or {quoted(letters[label])}."
            )
        part = problem.part(name)
        texts[name] = part.kind.stored(part, answer)
    return texts, tuple(warnings)
