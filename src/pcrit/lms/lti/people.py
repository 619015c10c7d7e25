"""Who an LMS says that somebody is, in a launch or on its roster."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

Role = Literal["instructor", "student"]
_IN_THE_COURSE = "http://purl.imsglobal.org/vocab/lis/v2/membership"


def _plain(value: object) -> str:
    """One printable line. What is withheld may come as null, or as a variable that was not filled in."""
    text = "" if not isinstance(value, str | int) or str(value).startswith("$") else str(value)[:200]
    return " ".join("".join(c if c.isprintable() or c in "\u200c\u200d" else " " for c in text).split())


Words = Annotated[str, BeforeValidator(_plain)]
Identifier = Annotated[str, Field(min_length=1, max_length=500)]


class Claims(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, sent: object) -> object:
        return {k: v for k, v in sent.items() if v is not None} if isinstance(sent, dict) else sent


@dataclass(frozen=True, slots=True)
class Person:
    user: str
    """The LMS's id, which is all that it must send."""
    name: str = ""
    email: str = ""
    number: str = ""
    """The institution's own id."""


class PersonClaims(Claims):
    name: Words = ""
    given_name: Words = ""
    family_name: Words = ""
    email: Words = ""

    def person(self, user: str, number: str) -> Person:
        return Person(user, self.name or f"{self.given_name} {self.family_name}".strip(), self.email, number)


def role_among(roles: Iterable[str]) -> Role | None:
    """Only roles in the course count: one who teaches elsewhere in the institution may be a student here.

    Open edX calls a student who moderates a forum a teaching assistant as well, so a student stays one.
    """
    own = {role.removeprefix(_IN_THE_COURSE).lstrip("#/") for role in roles}
    if own & {"Instructor", "Administrator"}:
        return "instructor"
    principal = {role.partition("#")[0] for role in own}
    if "Learner" in principal:
        return "student"
    return "instructor" if principal & {"Instructor", "TeachingAssistant"} else None
