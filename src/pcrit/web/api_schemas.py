"""The API's JSON, described for OpenAPI. The tests hold the server to it."""

from typing import Any, get_args

from pcrit.answers.signs import POSITIVES
from pcrit.grading.marks import Verdict
from pcrit.grading.requests import MAX_REQUEST_BYTES
from pcrit.grading.student_working.results import Kind, Status
from pcrit.notation.wording import WORDINGS
from pcrit.parts.registry import KINDS

Schema = dict[str, Any]

_TEXT: Schema = {"type": "string"}
_NUMBER: Schema = {"type": "number"}
_TEXTS: Schema = {"type": "array", "items": _TEXT}
_FLAG: Schema = {"type": ["boolean", "null"]}
_SHARE: Schema = {"type": ["number", "null"], "minimum": 0, "maximum": 1}
_TYPED: Schema = {"type": ["string", "number", "array", "null"], "items": _TEXT}
_TYPED_BY_NAME: Schema = {"type": ["object", "null"], "additionalProperties": _TYPED}
_ANSWERS: Schema = {
    "type": ["object", "null"],
    "additionalProperties": {"anyOf": [_TYPED, {"type": "object"}]},
}
_REFUSALS = {
    400: "The body is not JSON.",
    403: "It would solve part of a quiz whose marks are not yet released.",
    404: "There is no such template.",
    413: f"The body is over {MAX_REQUEST_BYTES} bytes.",
    422: "A field is missing, unknown or cannot be used.",
    429: "This address has sent too many requests. Wait for Retry-After.",
    503: "Too many requests are waiting. Wait for Retry-After.",
}
_LATER = (429, 503)
_RETRY_AFTER = {"description": "Seconds to wait.", "schema": {"type": "integer", "minimum": 1}}


def named(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def responses(success: Schema, *refusals: int) -> dict[int | str, dict[str, Any]]:
    refused = {status: (_REFUSALS[status], named("Error")) for status in (*refusals, *_LATER)}
    return {
        status: {"description": description, "content": {"application/json": {"schema": schema}}}
        | ({"headers": {"Retry-After": _RETRY_AFTER}} if status in _LATER else {})
        for status, (description, schema) in ({200: ("Done.", success)} | refused).items()
    }


def _object(required: Schema, optional: Schema | None = None, *, closed: bool = False) -> Schema:
    properties = required | (optional or {})
    return {
        "type": "object",
        "required": [*required],
        "properties": properties,
        "additionalProperties": not closed,
    }


def _list(name: str) -> Schema:
    return {"type": "array", "items": named(name)}


def _told(schema: Schema, description: str) -> Schema:
    return schema | {"description": description}


_MARKING = {
    "id": _told({}, "Anything. It is sent back as it came."),
    "tolerance": _told({"type": ["string", "null"]}, "Such as 1%, 0.5 kN or 3 sf. The default is 2%."),
    "decimal": _told({"enum": ["point", "comma", None]}, "How 62,010 is read. The default is point."),
    "require_units": _told(_FLAG, "Whether a bare number is not enough."),
}
_POSITIVE = {"enum": [*POSITIVES, None]}
_SEED = {"type": ["integer", "string"], "pattern": "^-?[0-9]{1,60}$"}

COMPONENTS: dict[str, Schema] = {
    "ValueCheck": _object(
        {"expected": _told(_TYPED, "The right value, with its unit."), "answer": _told(_TYPED, "As typed.")},
        {
            "positive": _told(_POSITIVE, "What a positive value means, such as tension."),
            "modulo": _told({"type": ["string", "integer", "null"]}, "For an angle: 180° or 360°."),
            **_MARKING,
        },
        closed=True,
    ),
    "ProblemCheck": _object(
        {
            "template": _told(_TEXT, "An id from the list."),
            "seed": _told(_SEED, "The seed that the problem was drawn with."),
        },
        {
            "answers": _told(
                _ANSWERS, "As typed, by the name or letter of each part. A diagram may be an object."
            ),
            "working": _told({"type": ["string", "null"]}, "As typed, with a statement or so a line."),
            "units": _told({"enum": ["si", "us", None]}, "As it was drawn."),
            "wording": _told({"enum": [*WORDINGS, None]}, "That of the feedback. The default is british."),
            "set": _told(_TYPED_BY_NAME, "The givens that were fixed when it was drawn."),
            "multiple_choice": _told(_FLAG, "As it was drawn."),
            "follow_through_credit": _told(_SHARE, "The share that follow-through earns. The default is 1."),
            "mistake_credit": _told(_SHARE, "The share that a recognised mistake earns. The default is 0."),
            **_MARKING,
        },
        closed=True,
    )
    | {"anyOf": [{"required": ["answers"]}, {"required": ["working"], "properties": {"working": _TEXT}}]},
    "Mark": _object(
        {
            "verdict": {"enum": list(get_args(Verdict))},
            "score": _NUMBER,
            "points": _NUMBER,
            "mistake": _told({"type": ["string", "null"]}, "The id of the likeliest cause."),
            "mistakes": _told(_TEXTS, "Every cause that fits."),
            "read_as": _TEXT,
            "feedback": _told(_TEXT, "For the student. It never gives the answer."),
        },
        {"pieces": _told({"type": "object"}, "For a diagram that is not all right: each piece's verdict.")},
    ),
    "Result": _object(
        {
            "score": _NUMBER,
            "points": _NUMBER,
            "parts": _told({"type": "object", "additionalProperties": named("Mark")}, "A Mark by each name."),
        },
        {
            "warnings": _told(_TEXTS, "What may be amiss in the request, though it was marked."),
            "working": named("CheckedWorking"),
        },
    ),
    "CheckedWorking": _object(
        {
            "first_wrong": _told({"type": ["integer", "null"]}, "The first wrong line, counted from 1."),
            "lines": _list("CheckedLine"),
            "method": _told({"type": "object"}, "For each part, the share of its steps that are shown."),
        }
    ),
    "CheckedLine": _object(
        {
            "line": {"type": "integer"},
            "status": {"enum": list(get_args(Status))},
            "step": _told({"type": ["string", "null"]}, "The step or given that the line is about."),
            "kind": _told({"enum": [*get_args(Kind), None]}, "What went wrong, on a wrong line."),
            "mistake": _told({"type": ["string", "null"]}, "The id of the likeliest cause."),
            "feedback": _told(_TEXT, "For the student. It never gives a right value."),
        }
    ),
    "Template": _object(
        {
            "id": _TEXT,
            "title": _TEXT,
            "chapter": _TEXT,
            "skills": _TEXTS,
            "level": {"type": "integer"},
            "units": _TEXTS,
        }
    ),
    "Problem": _object(
        {
            "template": _TEXT,
            "seed": {"type": "integer"},
            "units": {"enum": ["si", "us"]},
            "title": _TEXT,
            "statement": _TEXT,
            "given": _told(
                {"type": "object", "additionalProperties": {"anyOf": [named("Quantity"), _TEXT]}},
                "A Quantity or a word, by each name.",
            ),
            "parts": _list("Part"),
            "shown_work": _told(_list("Step"), "The flawed working of a find-the-error problem."),
            "warnings": _TEXTS,
        },
        {"steps": _told(_list("Step"), "With solution."), "figures": _told(_list("Figure"), "With figures.")},
    ),
    "Part": _object(
        {
            "name": _TEXT,
            "letter": _TEXT,
            "kind": {"enum": list(KINDS)},
            "prompt": _TEXT,
            "points": _NUMBER,
        },
        {
            "unit": _told(_TEXT, "The unit that a bare number is read in."),
            "positive": _told(_POSITIVE, "What a positive answer means, where it has a sign."),
            "modulo": _told(_TEXT, "For an angle: after how much it is the same, such as 180°."),
            "diagram": _told(
                _object(
                    {"points": _TEXTS, "pieces": _TEXTS, "unit": _TEXT, "length_unit": _TEXT, "form": _TEXT}
                ),
                "What a diagram is drawn on, and how it is typed.",
            ),
            "options": {"type": "array", "items": _object({"letter": _TEXT, "text": _TEXT})},
            "answer": _told(_object({"text": _TEXT}), "With solution. Its text earns full marks."),
            "exact": _told({"type": ["string", "null"]}, "With solution."),
        },
    ),
    "Step": _object({"name": _TEXT, "label": _TEXT, "sentence": _TEXT, "text": _TEXT, "latex": _TEXT}),
    "Quantity": _object({"value": _told(_NUMBER, "In coherent SI."), "unit": _TEXT, "text": _TEXT}),
    "Figure": _object({"svg": _TEXT, "description": _TEXT}),
    "Error": _object({"error": _told(_TEXT, "What is wrong, and how to put it right.")}),
}

CHECK_BODY = {
    "required": True,
    "content": {
        "application/json": {
            "schema": {"oneOf": [named("ValueCheck"), named("ProblemCheck")]},
            "examples": {
                "value": {"value": {"expected": "62.01 kN", "answer": "13.9 kip"}},
                "problem": {"value": {"template": "euler-load", "seed": 7, "answers": {"P_cr": "62 kN"}}},
            },
        }
    },
}
