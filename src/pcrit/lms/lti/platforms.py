"""The LMSs that the operator has registered, and the invitations by which one registers itself."""

import hashlib
import json
import secrets
import sqlite3
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

from pcrit.database import Database
from pcrit.errors import PcritError, quoted
from pcrit.lms.lti.origins import checked_origin, origin_of

INVITATION_DAYS = 7


@dataclass(frozen=True)
class Platform:
    issuer: str
    client_id: str
    login_url: str
    token_url: str
    keys_url: str
    deployments: tuple[str, ...] = ()
    other_origins: tuple[str, ...] = ()
    """Where else it shows its pages or offers its services."""
    audience: str = ""
    """Of a request for a token, where that is not `token_url`."""
    id: int = 0

    @property
    def origins(self) -> tuple[str, ...]:
        """All that may be called on its behalf, and may frame pcrit."""
        addresses = (self.issuer, self.login_url, self.token_url, self.keys_url, *self.other_origins)
        return tuple(dict.fromkeys(filter(None, map(origin_of, addresses))))


class Platforms:
    """Read afresh each time, so that a command takes effect on a running server."""

    def __init__(self, database: Database) -> None:
        self._database, self._run = database, database.run

    def all(self) -> list[Platform]:
        return list(map(_platform, self._run("SELECT * FROM platforms ORDER BY id")))

    def find(self, issuer: str, client_id: str) -> Platform | None:
        return next((p for p in self.all() if (p.issuer, p.client_id) == (issuer, client_id)), None)

    def numbered(self, number: int) -> Platform:
        if found := next((platform for platform in self.all() if platform.id == number), None):
            return found
        raise PcritError(f"there is no platform {number}. `pcrit lti list` shows their numbers.")

    def add(self, platform: Platform) -> Platform:
        platform = _checked(platform)
        with self._database.transaction():
            if old := self.find(platform.issuer, platform.client_id):
                raise PcritError(
                    f"platform {old.id} has this issuer and client id already. Give it more deployments with "
                    "`pcrit lti allow`, or remove it first."
                )
            row = platform.issuer, platform.client_id, _settings(platform)
            return replace(
                platform, id=self._database.insert("INSERT INTO platforms VALUES (NULL, ?, ?, ?)", *row)
            )

    def allow(self, number: int, deployments: Sequence[str], origins: Sequence[str]) -> Platform:
        with self._database.transaction():
            old = self.numbered(number)
            more = (*old.deployments, *deployments), (*old.other_origins, *origins)
            platform = _checked(replace(old, deployments=more[0], other_origins=more[1]))
            self._run("UPDATE platforms SET settings = ? WHERE id = ?", _settings(platform), number)
        return platform

    def remove(self, number: int) -> Platform:
        """Its courses and grades stay, and are its own again if it is added again."""
        platform = self.numbered(number)
        self._run("DELETE FROM platforms WHERE id = ?", number)
        return platform

    def invite(self, addresses: Sequence[str]) -> str:
        """The secret of a link with which the LMS at these addresses may register, once."""
        origins = list(dict.fromkeys(checked_origin(address, "the LMS's address") for address in addresses))
        secret, expires = secrets.token_urlsafe(16), time.time() + INVITATION_DAYS * 86_400
        self._run("INSERT INTO invitations VALUES (?, ?, ?)", _digest(secret), json.dumps(origins), expires)
        return secret

    def invited(self, secret: str) -> tuple[str, ...]:
        """The origins that it names. There are none once it is used or out of date."""
        query = "SELECT origins FROM invitations WHERE digest = ? AND expires > ?"
        rows = self._run(query, _digest(secret), time.time())
        return tuple(json.loads(rows[0][0])) if rows else ()

    def accept(self, secret: str, platform: Platform) -> Platform:
        with self._database.transaction():
            self._run("DELETE FROM invitations WHERE digest = ?", _digest(secret))
            return self.add(platform)


def _checked(platform: Platform) -> Platform:
    named = [("issuer", platform.issuer), ("client id", platform.client_id)]
    for name, text in (*named, *(("deployment id", each) for each in platform.deployments)):
        if not text or text != text.strip() or not text.isprintable() or len(text) > 500:
            raise PcritError(f"the {name} {quoted(text)} cannot be right. Copy it from the LMS again.")
    for name in ("login", "token", "keys"):
        checked_origin(getattr(platform, f"{name}_url"), f"the {name} URL")
    origins = (checked_origin(address, "--origin") for address in platform.other_origins)
    deployments = tuple(dict.fromkeys(platform.deployments))
    return replace(platform, deployments=deployments, other_origins=tuple(dict.fromkeys(origins)))


def _settings(platform: Platform) -> str:
    return json.dumps({k: v for k, v in asdict(platform).items() if k not in ("id", "issuer", "client_id")})


def _platform(row: sqlite3.Row) -> Platform:
    settings = json.loads(row["settings"])
    settings |= {name: tuple(settings[name]) for name in ("deployments", "other_origins")}
    return Platform(row["issuer"], row["client_id"], id=row["id"], **settings)


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
