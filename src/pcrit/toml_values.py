"""Values as people write them in TOML: "2" for 2, "US" for "us", and one item for a list of one."""

import re
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,99}(\.[0-9]*)?|(\.[0-9]+))")
# As text, a bare 2 would pass for an absolute tolerance, where 2% may have been meant.
_NEVER_A_NUMBER = "tolerance"


def fitted(value: Any, wanted: Any, key: str = "") -> Any:
    """The value as a pydantic model or a type wants it. What does not fit is left for the model to refuse."""
    forms = _forms(wanted)
    inside = {get_origin(form): get_args(form)[-1] for form in forms if get_origin(form) in (list, dict)}
    model = next((form for form in forms if isinstance(form, type) and issubclass(form, BaseModel)), None)
    if isinstance(value, list):
        return [fitted(item, inside[list], key) for item in value] if list in inside else value
    if isinstance(value, dict) and model:
        return _table(value, model)
    if isinstance(value, dict) and dict in inside:
        return {name: fitted(item, inside[dict], key) for name, item in value.items()}
    if list in inside and (len(forms) == 1 or isinstance(value, dict)):
        return [fitted(value, inside[list], key)]
    return _scalar(value, forms, key)


def _forms(wanted: Any) -> list[Any]:
    if get_origin(wanted) is Annotated:
        return _forms(get_args(wanted)[0])
    if get_origin(wanted) in (Union, UnionType):
        return [form for member in get_args(wanted) for form in _forms(member)]
    return [wanted]


def _table(table: dict[str, Any], model: type[BaseModel]) -> dict[str, Any]:
    fields = {field.alias or name: field.annotation for name, field in model.model_fields.items()}
    result = {}
    for written, value in table.items():
        key = re.sub("[- ]", "_", written.strip().lower())
        if key not in fields or key in table or key in result:
            key = written
        result[key] = fitted(value, fields[key], key) if key in fields else value
    return result


def _scalar(value: Any, forms: list[Any], key: str) -> Any:
    choices = [choice for form in forms if get_origin(form) is Literal for choice in get_args(form)]
    if isinstance(value, str):
        word = value.strip().lower()
        if bool in forms and word in (("true", "false") if str in forms else _TRUTHS):
            return _TRUTHS[word]
        if str in forms:
            return value
        if any(kind in (int, float) for kind in (*forms, *map(type, choices))) and (
            number := _NUMBER.fullmatch(word)
        ):
            return _scalar(float(word) if number.lastindex else int(word), forms, key)
        return next((c for c in choices if c in (word, re.sub("[ _]", "-", word))), value)
    if type(value) not in (int, float) or type(value) in forms or float in forms:
        return value
    if int in forms and value.is_integer():
        return int(value)
    return str(value) if str in forms and key != _NEVER_A_NUMBER else value
