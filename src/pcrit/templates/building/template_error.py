"""Errors that say where in a template they are."""

from collections.abc import Iterator
from contextlib import contextmanager

from pcrit.errors import PcritError, quoted
from pcrit.solver.expression_parser import NAME, RESERVED


class TemplateError(PcritError):
    def __init__(self, key: str, reason: str, file: str = "") -> None:
        super().__init__(": ".join(filter(None, (file, key, reason))))
        self.file, self.key, self.reason = file, key, reason

    def __reduce__(self) -> tuple[type, tuple[str, str, str]]:
        return TemplateError, (self.key, self.reason, self.file)


@contextmanager
def at(key: str) -> Iterator[None]:
    """Put a key in front of any error raised inside: 'ask' and then 'P_cr' make 'ask.P_cr'."""
    try:
        yield
    except TemplateError as error:
        raise TemplateError(".".join(filter(None, (key, error.key))), error.reason) from None
    except PcritError as error:
        raise TemplateError(key, str(error)) from None


def check_name(name: str) -> None:
    if not NAME.fullmatch(name) or name in RESERVED:
        raise PcritError(
            f"{quoted(name)} cannot be a name. "
            "Use a letter, then letters, digits or _, and not the name of a function."
        )
