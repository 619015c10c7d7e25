"""One request of `pcrit check --batch`, or of the API, and its reply."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pcrit.answers import DecimalMark
from pcrit.errors import PcritError, quoted, suggest
from pcrit.grading.lone_values import check_value
from pcrit.grading.marks import Rules, decimal_mark
from pcrit.units.tolerance import Tolerance, as_tolerance

if TYPE_CHECKING:
    from pcrit.problems.problem import Problem

MAX_REQUEST_BYTES = 65_536
_OPTIONS = ("id", "tolerance", "decimal", "require_units")
_LONE_KEYS = frozenset(("expected", "answer", "positive", "modulo", *_OPTIONS))
_PROBLEM_KEYS = frozenset(
    (
        "template",
        "seed",
        "units",
        "set",
        "answers",
        "working",
        "multiple_choice",
        "wording",
        "follow_through_credit",
        "mistake_credit",
        *_OPTIONS,
    )
)
_SHAPES = 'Send {"expected", "answer"} or {"template", "seed", "answers"}.'


def _refuse(constant: str) -> None:
    raise ValueError(f"{constant} is not a number")


_DECODER = json.JSONDecoder(parse_constant=_refuse)


def parse_request(line: bytes) -> Any:
    if len(line) > MAX_REQUEST_BYTES:
        raise PcritError(f"the request is over the limit of {MAX_REQUEST_BYTES} bytes.")
    try:
        return _DECODER.decode(line.decode().removeprefix("\ufeff"))
    except UnicodeDecodeError:
        raise PcritError("the request is not UTF-8 text.") from None
    except (ValueError, RecursionError) as error:
        raise PcritError(
            f"the request is not valid JSON: {str(error).partition(': line')[0][:80]}. {_SHAPES}"
        ) from None


def check_request(
    request: Any, folders: Sequence[Path] = (), *, allow_paths: bool = True
) -> dict[str, object]:
    """The marks as JSON. Raises PcritError for a bad request. An `id` is sent back as it came."""
    if not isinstance(request, dict) or not ("expected" in request or "template" in request):
        raise PcritError(f"the request is not one that can be checked. {_SHAPES}")
    known = _LONE_KEYS if "expected" in request else _PROBLEM_KEYS
    if not known.issuperset(request):
        unknown = next(key for key in request if key not in known)
        raise PcritError(
            f"{quoted(unknown)} has no place in this request. {suggest(str(unknown), sorted(known))}"
        )
    if not isinstance(request.get("id", ""), str | int):
        raise PcritError("'id' must be text or a whole number.")
    if known is _LONE_KEYS:
        if "answer" not in request:
            raise PcritError("'answer' is missing. Add the text that was typed.")
        expected, answer = _text(request["expected"], "expected"), _text(request["answer"], "answer")
        units = _flag(request, "require_units")
        reply = check_value(
            expected,
            answer,
            _tolerance(request),
            _decimal(request),
            require_units=units,
            positive=request.get("positive"),
            modulo=request.get("modulo"),
        ).to_json()
    else:
        from pcrit.grading.grader import grade

        if "answers" not in request and request.get("working") is None:
            raise PcritError('\'answers\' is missing. Add it, as in {"P_cr": "62 kN"}.')
        problem = requested_problem(request, folders, allow_paths=allow_paths)
        result = grade(problem, _answers(request), _rules(request), working=_working(request))
        reply = result.to_json()
        if problem.warnings:
            reply["warnings"] = [*problem.warnings, *result.warnings]
    return {"id": request["id"], **reply} if "id" in request else reply


def requested_problem(
    request: Mapping[str, Any], folders: Sequence[Path] = (), *, allow_paths: bool = True
) -> "Problem":
    # Lone values need none of this, and start faster without it.
    from pcrit.problems.sampling.sampler import draw
    from pcrit.templates.catalogue import find_template

    seed = request.get("seed")
    if isinstance(seed, str) and re.fullmatch(r"-?[0-9]{1,60}", seed):
        seed = int(seed)
    if not isinstance(seed, int) or isinstance(seed, bool):
        raise PcritError("'seed' must be the whole number that the problem was drawn with.")
    template = find_template(_text(request["template"], "template"), folders, allow_paths=allow_paths)
    as_choices = _flag(request, "multiple_choice")
    pinned = {name: _text(value, f"set.{name}") for name, value in _table(request, "set").items()}
    return draw(
        template,
        seed,
        request.get("units"),
        pinned,
        multiple_choice=as_choices,
        wording=request.get("wording"),
    )


def _text(value: object, key: str) -> str:
    if isinstance(value, str):
        return value
    if value is None or (isinstance(value, int | float) and not isinstance(value, bool)):
        return "" if value is None else repr(value)
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    raise PcritError(f"{quoted(key)} must be text.")


def _answers(request: Mapping[str, Any]) -> dict[str, object]:
    """An object is a structured answer, which the part's kind takes or refuses."""
    return {
        n: v if isinstance(v, dict) else _text(v, f"answers.{n}")
        for n, v in _table(request, "answers").items()
    }


def _working(request: Mapping[str, Any]) -> str | None:
    working = request.get("working")
    if working is not None and not isinstance(working, str):
        raise PcritError("'working' must be text, with \\n between its lines.")
    return working


def _table(request: Mapping[str, Any], key: str) -> dict[str, object]:
    table = {} if request.get(key) is None else request[key]
    if not isinstance(table, dict):
        raise PcritError(f"{quoted(key)} must be an object of names and texts.")
    return table


def _flag(request: Mapping[str, Any], key: str) -> bool:
    flag = request.get(key)
    if flag is not None and not isinstance(flag, bool):
        raise PcritError(f"{quoted(key)} must be true or false.")
    return bool(flag)


def _tolerance(request: Mapping[str, Any]) -> Tolerance | None:
    tolerance = request.get("tolerance")
    if tolerance is not None and not isinstance(tolerance, str | Tolerance):
        raise PcritError('\'tolerance\' must be text, such as "2%" or "0.5 kN".')
    return as_tolerance(tolerance)


def _decimal(request: Mapping[str, Any]) -> DecimalMark:
    decimal = request.get("decimal")
    return "point" if decimal is None else decimal_mark(decimal)


def _rules(request: Mapping[str, Any]) -> Rules:
    credits = ("follow_through_credit", "mistake_credit")
    return Rules(
        tolerance=_tolerance(request),
        require_units=_flag(request, "require_units"),
        decimal=_decimal(request),
        **{key: request[key] for key in credits if request.get(key) is not None},
    )
