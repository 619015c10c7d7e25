"""Sending back to the LMS what an instructor has picked."""

import json
import secrets
import time
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import astuple, dataclass
from typing import Any, cast

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from pcrit.lms.lti.activities import Activity
from pcrit.lms.lti.launches import ACTIVITY_PARAMETER, SPEC
from pcrit.lms.lti.logins import Refused
from pcrit.lms.lti.platform_calls import registration_of
from pcrit.lms.lti.platforms import Platform
from pcrit.lms.lti.tool_folder import ToolFolder

_PICKING_SECONDS = 4 * 3600  # long enough to build the quiz in another tab
_CLOCK_MARGIN_SECONDS = 5


@dataclass(frozen=True)
class PickRequest:
    """It travels in the picker's form, sealed."""

    course: int
    return_url: str
    data: Any

    def ticket(self, tool: ToolFolder) -> str:
        text = urlsafe_b64encode(
            json.dumps([time.time() + _PICKING_SECONDS, *astuple(self)]).encode()
        ).decode()
        return f"{text}.{tool.seal('pick', text)}"

    @staticmethod
    def of_ticket(tool: ToolFolder, ticket: str) -> "PickRequest":
        text, _, seal = ticket.partition(".")
        if tool.has_sealed(seal, "pick", text):
            expires, *fields = json.loads(urlsafe_b64decode(text))
            if time.time() < expires:
                return PickRequest(*fields)
        raise Refused("This list is out of date. Close it, and open it from your course again.")


class _Reply(DeepLink):
    def _generate_nonce(self) -> str:
        return secrets.token_hex(16)  # the library's holds the machine's network address


def picked_token(
    tool: ToolFolder,
    platform: Platform,
    deployment: str,
    request: PickRequest,
    activity: Activity,
    title: str,
    points: float = 0,
) -> str:
    """An activity with points asks for a column in the gradebook."""
    link = DeepLinkResource().set_url(tool.launch_url).set_title(title)
    link.set_custom_params({ACTIVITY_PARAMETER: activity.code})
    if points:
        link.set_lineitem(
            LineItem().set_score_maximum(points).set_label(title).set_resource_id(activity.code)
        )
    reply = _Reply(registration_of(platform), deployment, cast(Any, {"data": request.data}))
    claims = reply.get_message_jwt([link])
    if request.data is None:
        del claims[f"{SPEC}/lti-dl/claim/data"]
    return tool.signed(claims | {"aud": platform.issuer, "iat": int(time.time()) - _CLOCK_MARGIN_SECONDS})
