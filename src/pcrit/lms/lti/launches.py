"""A launch's token: verifying it, and what it says.

The library checks the signature, the expiry and the form of the message. It lets a token have no expiry, a
nonce be used twice and `azp` name another client, and it heeds no role. Those are checked here.
"""

import time
from dataclasses import dataclass
from typing import Any, cast

import jwt
from jwcrypto.common import JWException  # type: ignore[import-untyped]
from pydantic import Field, ValidationError
from pylti1p3.exception import LtiException
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.registration import TKeySet

from pcrit.errors import quoted
from pcrit.lms.lti.activities import Activity, activity_of
from pcrit.lms.lti.key_sets import KeySets
from pcrit.lms.lti.logins import AGAIN, Login, Refused, use_up
from pcrit.lms.lti.origins import origin_of
from pcrit.lms.lti.people import Claims, Identifier, Person, PersonClaims, Role, Words, role_among
from pcrit.lms.lti.platform_calls import registration_of
from pcrit.lms.lti.platforms import Platform
from pcrit.lms.lti.tool_folder import ToolFolder

SPEC = "https://purl.imsglobal.org/spec"
SCORE_SCOPE, COLUMNS_SCOPE = f"{SPEC}/lti-ags/scope/score", f"{SPEC}/lti-ags/scope/lineitem"
ACTIVITY_PARAMETER = "pcrit_activity"
_CLOCKS_DIFFER_SECONDS = 60


class Titled(Claims):
    id: Identifier
    title: Words = ""
    label: Words = ""


class Picking(Claims):
    """How to send back what the instructor picks."""

    deep_link_return_url: str
    data: Any = None


class _Grading(Claims):
    scope: tuple[str, ...] = ()
    lineitem: str = ""
    lineitems: str = ""


class _Memberships(Claims):
    context_memberships_url: str = ""


class _Records(Claims):
    person_sourcedid: Words = ""


class _Token(PersonClaims):
    sub: Identifier
    iat: float = Field(allow_inf_nan=False)
    kind: str = Field(validation_alias=f"{SPEC}/lti/claim/message_type")
    deployment: Identifier = Field(validation_alias=f"{SPEC}/lti/claim/deployment_id")
    roles: list[str] = Field(validation_alias=f"{SPEC}/lti/claim/roles")
    context: Titled | None = Field(None, validation_alias=f"{SPEC}/lti/claim/context")
    link: Titled | None = Field(None, validation_alias=f"{SPEC}/lti/claim/resource_link")
    custom: Any = Field(None, validation_alias=f"{SPEC}/lti/claim/custom")
    records: _Records = Field(_Records(), validation_alias=f"{SPEC}/lti/claim/lis")
    grading: _Grading = Field(_Grading(), validation_alias=f"{SPEC}/lti-ags/claim/endpoint")
    memberships: _Memberships = Field(
        _Memberships(), validation_alias=f"{SPEC}/lti-nrps/claim/namesroleservice"
    )
    picking: Picking | None = Field(None, validation_alias=f"{SPEC}/lti-dl/claim/deep_linking_settings")


@dataclass(frozen=True)
class Launch:
    """It has either a `link` that was followed, or `picking`."""

    platform: Platform
    deployment: str
    context: Titled
    person: Person
    role: Role
    link: Titled | None = None
    picking: Picking | None = None
    activity: Activity | None = None
    column_url: str = ""
    """The link's line item in the gradebook."""
    columns_url: str = ""
    """Where one can be made."""
    members_url: str = ""


class _Message(MessageLaunch[Any, Any, Any, Any]):
    """The library's checks of one token, without its cookies and sessions."""

    def __init__(self, token: str, platform: Platform) -> None:
        self._token, self._jwt, self._validated = token, {}, True
        self._registration = registration_of(platform)
        # These are checked apart. The library would not let the LMS's clock be a second fast.
        unchecked = {f"verify_{claim}": False for claim in ("aud", "iat", "nbf", "sub")}
        self.set_jwt_verify_options(cast(Any, {"require": ["exp", "iat"], **unchecked}))

    def _get_request_param(self, key: str) -> str:
        return self._token

    def verify(self, keys: list[dict[str, Any]]) -> None:
        assert self._registration
        self._registration.set_key_set(cast(TKeySet, {"keys": keys}))
        try:
            self.validate_jwt_format().validate_jwt_signature()
        except (LtiException, JWException, jwt.PyJWTError, TypeError, ValueError, OverflowError) as error:
            if isinstance(error.__cause__, jwt.ExpiredSignatureError):
                raise Refused(f"This launch has expired. {AGAIN}") from None
            if isinstance(error.__cause__, jwt.MissingRequiredClaimError):
                raise Refused(f"The launch has no {quoted(error.__cause__.claim)} claim.") from None
            raise Refused("The launch's signature is not that of the registered LMS.") from None
        try:
            self.validate_message()
        except (LtiException, AttributeError) as error:
            raise Refused(f"The launch is not an LTI 1.3 message: {quoted(error, 100)}.") from None


def verified_launch(tool: ToolFolder, key_sets: KeySets, login: Login, text: str) -> Launch:
    platform = login.platform
    try:
        header, claims = (
            jwt.get_unverified_header(text),
            jwt.decode(text, options={"verify_signature": False}),
        )
    except (jwt.PyJWTError, ValueError, RecursionError):
        raise Refused(f"The launch has no token that can be read. {AGAIN}") from None
    _check_parties(claims, platform)
    _Message(text, platform).verify(key_sets.named(platform, header.get("kid")))
    if claims.get("nonce") != login.nonce:
        raise Refused(f"The launch's nonce belongs to another login. {AGAIN}")
    try:
        token = _Token.model_validate(claims)
    except ValidationError as error:
        claim = "/".join(map(str, error.errors()[0]["loc"])).rpartition("/claim/")[2]
        raise Refused(f"The launch's {quoted(claim)} claim is missing, or cannot be read.") from None
    starts = max(token.iat, nbf) if isinstance(nbf := claims.get("nbf"), int | float) else token.iat
    if starts > time.time() + _CLOCKS_DIFFER_SECONDS:
        raise Refused("The launch is dated in the future. The clock of the LMS or of this server is wrong.")
    launch = _launch_of(token, platform)
    use_up(tool, login)
    return launch


def _check_parties(claims: dict[str, Any], platform: Platform) -> None:
    if claims.get("iss") != platform.issuer:
        raise Refused(f"The launch's issuer, {quoted(claims.get('iss'))}, is not the one that logged in.")
    audience = claims["aud"] if isinstance(claims.get("aud"), list) else [claims.get("aud")]
    party = claims.get("azp", audience[0] if len(audience) == 1 else None)
    if platform.client_id not in audience or party != platform.client_id:
        raise Refused("The launch's audience is another tool: it does not carry pcrit's client id.")


def _launch_of(token: _Token, platform: Platform) -> Launch:
    if token.deployment not in platform.deployments:
        raise Refused(
            f"The deployment {quoted(token.deployment, 500)} is not registered. This server's operator can "
            f"allow it for platform {platform.id} with `pcrit lti allow`."
        )
    if token.kind not in ("LtiResourceLinkRequest", "LtiDeepLinkingRequest"):
        raise Refused(f"pcrit does not take messages of the type {quoted(token.kind)}.")
    if token.context is None:
        raise Refused("The launch names no course. Open pcrit from inside one.")
    if (role := role_among(token.roles)) is None:
        raise Refused("Your role in this course is neither student nor instructor, so pcrit cannot open.")
    picking = token.picking if token.kind == "LtiDeepLinkingRequest" else None
    if picking and role != "instructor":
        raise Refused("Only somebody with the role of instructor can add pcrit's activities to a course.")
    if picking and origin_of(picking.deep_link_return_url) not in platform.origins:
        raise Refused(
            f"The LMS wants its answer at {quoted(picking.deep_link_return_url)}, which is not among its "
            "registered addresses. This server's operator can allow it with `pcrit lti allow`."
        )
    activity = token.custom.get(ACTIVITY_PARAMETER) if isinstance(token.custom, dict) else None
    scopes = token.grading.scope
    return Launch(
        platform,
        token.deployment,
        token.context,
        token.person(token.sub, token.records.person_sourcedid),
        role,
        None if picking else token.link,
        picking,
        activity_of(activity.strip()[:500]) if isinstance(activity, str) else None,
        token.grading.lineitem if SCORE_SCOPE in scopes else "",
        token.grading.lineitems if SCORE_SCOPE in scopes and COLUMNS_SCOPE in scopes else "",
        token.memberships.context_memberships_url,
    )
