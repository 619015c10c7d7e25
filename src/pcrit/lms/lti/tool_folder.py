"""What an operator keeps for LTI: the tool's address and key, its database, and the courses."""

import hmac
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import jwt
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from pcrit.classroom.shell_words import shell_word
from pcrit.database import Database
from pcrit.errors import PcritError, quoted
from pcrit.lms.lti.origins import checked_origin
from pcrit.permissions import make_private, private_file, private_folder

DATABASE_FILE, PRIVATE_KEY_FILE, COURSES = "lti.sqlite", "private-key.pem", "courses"
_APPLICATION_ID = 0x5043524C  # "PCRL"
_KEY_BITS = 2048
_MIGRATIONS = (
    """
    CREATE TABLE tool (address TEXT NOT NULL, secret BLOB NOT NULL);
    CREATE TABLE platforms (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        issuer TEXT NOT NULL,
        client_id TEXT NOT NULL,
        settings TEXT NOT NULL,
        UNIQUE (issuer, client_id)
    );
    CREATE TABLE invitations (digest TEXT PRIMARY KEY, origins TEXT NOT NULL, expires REAL NOT NULL);
    CREATE TABLE used_nonces (nonce TEXT PRIMARY KEY, expires REAL NOT NULL) WITHOUT ROWID;
    CREATE INDEX nonces_by_age ON used_nonces (expires);
    CREATE TABLE courses (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        issuer TEXT NOT NULL,
        client_id TEXT NOT NULL,
        deployment TEXT NOT NULL,
        context TEXT NOT NULL,
        title TEXT NOT NULL,
        folder TEXT NOT NULL,
        members_url TEXT NOT NULL DEFAULT '',
        synced REAL,
        UNIQUE (issuer, client_id, deployment, context)
    );
    CREATE TABLE members (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        course INTEGER NOT NULL REFERENCES courses,
        user TEXT NOT NULL,
        student TEXT NOT NULL,
        UNIQUE (course, user)
    );
    CREATE TABLE links (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        course INTEGER NOT NULL REFERENCES courses,
        resource TEXT NOT NULL,
        title TEXT NOT NULL DEFAULT '',
        activity TEXT NOT NULL DEFAULT '',
        picked INTEGER NOT NULL DEFAULT 0,
        column_url TEXT NOT NULL DEFAULT '',
        columns_url TEXT NOT NULL DEFAULT '',
        cursor TEXT NOT NULL DEFAULT '',
        last_member INTEGER NOT NULL DEFAULT 0,
        UNIQUE (course, resource)
    );
    CREATE TABLE grades (
        link INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
        user TEXT NOT NULL,
        score REAL,
        maximum REAL NOT NULL,
        submitted TEXT NOT NULL,
        revision INTEGER NOT NULL DEFAULT 1,
        state TEXT NOT NULL DEFAULT 'waiting',
        failures INTEGER NOT NULL DEFAULT 0,
        due REAL NOT NULL DEFAULT 0,
        tried REAL NOT NULL DEFAULT 0,
        reason TEXT NOT NULL DEFAULT '',
        PRIMARY KEY (link, user)
    ) WITHOUT ROWID;
    CREATE INDEX waiting_grades ON grades (due) WHERE state = 'waiting'
    """,
)


class ToolFolder:
    def __init__(self, path: Path) -> None:
        if not (path / DATABASE_FILE).is_file():
            raise _not_set_up(path)
        self.path = path
        self.database = Database(path / DATABASE_FILE, _APPLICATION_ID, _MIGRATIONS)
        rows = self.database.run("SELECT * FROM tool")
        if not rows:
            raise _not_set_up(path)
        self.address: str = rows[0]["address"]
        self._secret: bytes = rows[0]["secret"]
        make_private(path / PRIVATE_KEY_FILE)  # a restored backup may be readable by all

    @classmethod
    def set_up(cls, path: Path, address: str) -> "ToolFolder":
        """One that is set up already keeps its key, and takes the new address."""
        checked_origin(address, "--base-url")
        if set(address) & set("?#"):
            raise PcritError(f"--base-url {quoted(address)} must end with its path. Take off the ? or #.")
        private_folder(path)
        if not (path / PRIVATE_KEY_FILE).exists():
            with private_file(scratch := path / f"{PRIVATE_KEY_FILE}.new").open("w") as file:
                file.write(generate_key_pair(_KEY_BITS)[0])
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(path / PRIVATE_KEY_FILE)
        database = Database(path / DATABASE_FILE, _APPLICATION_ID, _MIGRATIONS)
        with database.transaction():
            if not database.run("SELECT 1 FROM tool"):
                database.run("INSERT INTO tool VALUES ('', ?)", os.urandom(32))
            database.run("UPDATE tool SET address = ?", address.rstrip("/"))
        database.close()
        return cls(path)

    @property
    def login_url(self) -> str:
        return f"{self.address}/lti/login"

    @property
    def launch_url(self) -> str:
        return f"{self.address}/lti/launch"

    @property
    def keys_url(self) -> str:
        return f"{self.address}/lti/keys"

    @cached_property
    def public_key(self) -> str:
        form = serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo
        return self._private_key.public_key().public_bytes(*form).decode()

    @cached_property
    def public_jwk(self) -> dict[str, Any]:
        return dict(Registration.get_jwk(self.public_key))

    def signed(self, claims: dict[str, Any]) -> str:
        """A token for a platform."""
        return jwt.encode(claims, self._private_key, "RS256", {"kid": self.public_jwk["kid"]})

    def seal(self, *words: str) -> str:
        """Only this tool can work it out. The first word says what it is for."""
        return hmac.new(self._secret, ascii(words).encode(), "sha256").hexdigest()[:32]

    def has_sealed(self, seal: str, *words: str) -> bool:
        return seal.isascii() and hmac.compare_digest(seal, self.seal(*words))

    @cached_property
    def _private_key(self) -> RSAPrivateKey:
        path = self.path / PRIVATE_KEY_FILE
        try:
            key = serialization.load_pem_private_key(path.read_bytes(), None)
        except (FileNotFoundError, ValueError, TypeError, UnsupportedAlgorithm):
            key = None
        if not isinstance(key, RSAPrivateKey):
            raise PcritError(
                f"{path} is missing, or is not an RSA key. Restore it, or delete it and run "
                "`pcrit lti setup` with --base-url for a new one."
            )
        return key


def _not_set_up(path: Path) -> PcritError:
    command = f"pcrit lti setup {shell_word(path)} --base-url https://pcrit.example.edu"
    return PcritError(f"{path} is not set up for LTI. Run `{command}`, with this server's public address.")
