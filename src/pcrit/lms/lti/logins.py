"""The first leg of a launch. Its state is sealed and not stored, so it needs neither a cookie nor a write."""

import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from pcrit.errors import PcritError, quoted
from pcrit.lms.lti.platforms import Platform, Platforms
from pcrit.lms.lti.tool_folder import ToolFolder

LOGIN_SECONDS = 600
AGAIN = "Open the link in your course again."


class Refused(PcritError):
    """A login or a launch is not one to be trusted."""


@dataclass(frozen=True)
class Login:
    platform: Platform
    state: str
    nonce: str
    """It follows from the state, so a token is good for one login alone."""
    expires: int


def begin_login(tool: ToolFolder, sent: Mapping[str, str]) -> tuple[Login, str]:
    """With the address at the platform to send the browser to."""
    if not sent.get("iss") or not sent.get("login_hint"):
        raise Refused(f"This address is for an LMS, which sends 'iss' and 'login_hint'. {AGAIN}")
    platform = _platform_of(tool, sent["iss"], sent.get("client_id", ""), sent.get("lti_deployment_id", ""))
    text = f"{platform.id}-{int(time.time()) + LOGIN_SECONDS}-{secrets.token_hex(16)}"
    login = login_of(tool, f"{text}-{tool.seal('state', text)}")
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": tool.launch_url,
        "state": login.state,
        "nonce": login.nonce,
    } | {name: sent[name] for name in ("login_hint", "lti_message_hint") if name in sent}
    joint = "&" if "?" in platform.login_url else "?"
    return login, platform.login_url + joint + urlencode(query, errors="replace")


def login_of(tool: ToolFolder, state: str) -> Login:
    text, _, seal = state.rpartition("-")
    if not tool.has_sealed(seal, "state", text):
        raise Refused(f"This launch did not begin with a login here: its state is unknown. {AGAIN}")
    number, expires = map(int, text.split("-")[:2])
    if time.time() > expires:
        raise Refused(f"This login has expired. {AGAIN}")
    for platform in Platforms(tool.database).all():
        if platform.id == number:
            return Login(platform, state, tool.seal("nonce", text), expires)
    raise Refused("This LMS is no longer registered with this pcrit server.")


def use_up(tool: ToolFolder, login: Login) -> None:
    """On disk, so that a restart does not let a launch be played again."""

    def is_new() -> bool:
        tool.database.run("DELETE FROM used_nonces WHERE expires < ?", time.time() - LOGIN_SECONDS)
        added = "INSERT OR IGNORE INTO used_nonces VALUES (?, ?) RETURNING 1"
        return bool(tool.database.run(added, login.nonce, login.expires))

    if not tool.database.commit_soon(is_new):
        raise Refused(f"This launch has been used already: its nonce is good for one. {AGAIN}")


def _platform_of(tool: ToolFolder, issuer: str, client_id: str, deployment: str) -> Platform:
    known = Platforms(tool.database).all()
    found = [each for each in known if each.issuer == issuer and client_id in ("", each.client_id)]
    if len(found) > 1:
        found = [each for each in found if deployment in each.deployments] or found
    if len(found) > 1:
        raise Refused(f"The issuer {quoted(issuer)} is registered more than once, and sent no client id.")
    if not found:
        client = f" with the client id {quoted(client_id)}" if client_id else ""
        raise Refused(
            f"The issuer {quoted(issuer, 200)}{client} is not registered with this pcrit server. "
            "Its operator can add it."
        )
    return found[0]
