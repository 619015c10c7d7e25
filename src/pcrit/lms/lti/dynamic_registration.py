"""Describing pcrit to an LMS: one that registers it by itself, or Canvas, which reads a file."""

import threading
from typing import Any
from urllib.parse import urlsplit

from pylti1p3.dynamic_registration import DynamicRegistration

from pcrit.errors import quoted
from pcrit.lms.lti.launches import COLUMNS_SCOPE, SCORE_SCOPE, SPEC
from pcrit.lms.lti.logins import Refused
from pcrit.lms.lti.origins import origin_of
from pcrit.lms.lti.platform_calls import GuardedSession, understood
from pcrit.lms.lti.platforms import Platform, Platforms
from pcrit.lms.lti.tool_folder import ToolFolder

_SCOPES = [SCORE_SCOPE, COLUMNS_SCOPE, f"{SPEC}/lti-nrps/scope/contextmembership.readonly"]
_TOOL, _PLATFORM = f"{SPEC}/lti-tool-configuration", f"{SPEC}/lti-platform-configuration"
_DESCRIPTION = "Homework, quizzes and practice in mechanics of materials"
_PICKERS = ("assignment_selection", "link_selection")
_ENDPOINTS = ("issuer", "authorization_endpoint", "token_endpoint", "jwks_uri", "registration_endpoint")
_ONE_AT_A_TIME = threading.Lock()


def register(tool: ToolFolder, invitation: str, configuration_url: str, token: str | None) -> Platform:
    """The invitation is used up only if this succeeds."""
    platforms = Platforms(tool.database)
    with _ONE_AT_A_TIME:
        origins = platforms.invited(invitation)
        if not origins:
            raise Refused("This link has been used, or is out of date. Ask pcrit's operator for a new one.")
        if not configuration_url:
            raise Refused("This link is not for a browser. Paste it where your LMS asks for a tool's URL.")
        with understood():
            platform = _Registration(tool, origins, configuration_url, token).register()
        assert isinstance(platform, Platform)
        return platforms.accept(invitation, platform)


class _Registration(DynamicRegistration):
    client_name, description = "pcrit", _DESCRIPTION

    def __init__(self, tool: ToolFolder, origins: tuple[str, ...], url: str, token: str | None) -> None:
        self._tool, self._origins, self._url, self._token = tool, origins, url, token
        self._is_canvas = False

    def get_request_session(self) -> GuardedSession:
        return GuardedSession(self._origins)

    def get_openid_configuration_endpoint(self) -> str:
        return self._url

    def get_registration_token(self) -> Any:
        return self._token

    def get_openid_configuration(self) -> dict[str, Any]:
        """Canvas wants the token here too, which the library does not send."""
        self._check(self._url)
        with self.get_request_session() as session:
            headers = {"Authorization": f"Bearer {self._token}"} if self._token else {}
            configuration: dict[str, Any] = session.get(self._url, headers=headers).json()
        self._check(*(configuration[name] for name in _ENDPOINTS))
        self._is_canvas = configuration[_PLATFORM].get("product_family_code") == "canvas"
        return configuration

    def _check(self, *addresses: str) -> None:
        named = dict.fromkeys(origin_of(address) or address for address in addresses)
        if strangers := [quoted(origin) for origin in named if origin not in self._origins]:
            raise Refused(
                f"The LMS uses {' and '.join(strangers)}, which this link was not made for. If that is "
                "right, ask pcrit's operator for a link that names every address."
            )

    def lti_registration_data(self) -> dict[str, Any]:
        tool = self._tool
        picker: dict[str, Any] = {"type": "LtiDeepLinkingRequest", "target_link_uri": tool.launch_url}
        settings = {
            "domain": urlsplit(tool.address).netloc,
            "target_link_uri": tool.launch_url,
            "description": self.description,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [picker | {"label": self.client_name}],
        }
        if self._is_canvas:
            settings["messages"] = [picker | {"label": self.client_name, "placements": list(_PICKERS)}]
            settings["https://canvas.instructure.com/lti/privacy_level"] = "public"
        return {
            "application_type": "web",
            "response_types": self.response_types,
            "grant_types": self.grant_types,
            "client_name": self.client_name,
            "initiate_login_uri": tool.login_url,
            "redirect_uris": [tool.launch_url],
            "jwks_uri": tool.keys_url,
            "logo_uri": f"{tool.address}/static/icon.svg",
            "token_endpoint_auth_method": "private_key_jwt",
            "scope": " ".join(_SCOPES),
            _TOOL: settings,
        }

    def complete_registration(
        self, openid_configuration: dict[str, Any], openid_registration: dict[str, Any]
    ) -> Platform:
        issuer, login_url, token_url, keys_url, _ = (openid_configuration[name] for name in _ENDPOINTS)
        deployment = openid_registration[_TOOL].get("deployment_id") or openid_registration.get(
            "deployment_id"
        )
        audience = "" if self._is_canvas else str(openid_configuration.get("authorization_server") or "")
        client_id = str(openid_registration["client_id"] or "")
        deployments = (str(deployment),) if deployment else ()
        return Platform(
            issuer, client_id, login_url, token_url, keys_url, deployments, self._origins, audience
        )


def canvas_configuration(tool: ToolFolder) -> dict[str, Any]:
    """For a developer key that is made by hand."""
    picker = {"message_type": "LtiDeepLinkingRequest", "selection_width": 800, "selection_height": 600}
    placements = [picker | {"placement": name, "target_link_uri": tool.launch_url} for name in _PICKERS]
    extension = {
        "platform": "canvas.instructure.com",
        "domain": urlsplit(tool.address).netloc,
        "privacy_level": "public",
        "settings": {"text": "pcrit", "placements": placements},
    }
    return {
        "title": "pcrit",
        "description": _DESCRIPTION,
        "oidc_initiation_url": tool.login_url,
        "target_link_uri": tool.launch_url,
        "public_jwk_url": tool.keys_url,
        "scopes": _SCOPES,
        "extensions": [extension],
    }
