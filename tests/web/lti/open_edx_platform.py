"""Serves Open edX's LTI platform on loopback. It runs in the environment that .ci/open-edx makes.

Open edX's own code starts logins, signs launches, issues and checks tokens, and validates deep links and
scores. Only the routing, and the memory of what was sent, are this file's.
"""

import html
import json
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import django
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.conf import settings

APPS = ["django.contrib.contenttypes", "django.contrib.auth", "lti_consumer"]
settings.configure(PLATFORM_NAME="Sample Open edX", SECRET_KEY="sample", USE_TZ=True, INSTALLED_APPS=APPS)
django.setup()

from lti_consumer.data import Lti1p3LaunchData  # noqa: E402
from lti_consumer.lti_1p3.consumer import LtiAdvantageConsumer  # noqa: E402
from lti_consumer.lti_1p3.extensions.rest_framework import serializers  # noqa: E402
from lti_consumer.utils import get_data_from_cache  # noqa: E402

TOOL, SCOPES = sys.argv[1], "https://purl.imsglobal.org/spec"
KEY = rsa.generate_private_key(65537, 2048).private_bytes(
    serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
)
PEOPLE = {"sample-teacher": "instructor", "sample-student": "student", "sample-absentee": "student"}
FRAME = "border: 0; width: 100%; height: 95vh"
SUBMIT = "<script>document.forms[0].submit()</script>"
kept = {"items": [], "scores": {}}


def page(body):
    return f'<!DOCTYPE html><html lang="en"><title>Sample course</title>{body}</html>'


def course(sent, _):
    kind = "LtiDeepLinkingRequest" if "pick" in sent else "LtiResourceLinkRequest"
    data = Lti1p3LaunchData(sent["user"], PEOPLE[sent["user"]], "1", sent.get("item", "0"), message_type=kind)
    login = html.escape(consumer.prepare_preflight_url(data))
    return page(f'<body style="margin: 0"><iframe title="pcrit" src="{login}" style="{FRAME}"></iframe>')


def authenticate(sent, _):
    data = get_data_from_cache(sent["lti_message_hint"])
    consumer.set_user_data(data.user_id, data.user_role)
    consumer.set_resource_link_claim(data.resource_link_id)
    items = kept["items"][int(data.resource_link_id) :]
    consumer.set_custom_parameters(items[0]["custom"] if items else {})
    fields = consumer.generate_launch_request(sent).items()
    boxes = "".join(f'<input type="hidden" name="{name}" value="{text}">' for name, text in fields)
    return page(f'<form method="post" action="{sent["redirect_uri"]}">{boxes}</form>{SUBMIT}')


def picked(sent, _):
    for item in consumer.check_and_decode_deep_linking_token(sent["JWT"]):
        serializers.LtiDlLtiResourceLinkSerializer(data=item).is_valid(raise_exception=True)
        kept["items"].append(item)
    return page("<p>The link is saved.</p>")


def score(sent, token):
    assert consumer.check_token(token, [f"{SCOPES}/lti-ags/scope/score"])
    (checked := serializers.LtiAgsScoreSerializer(data=sent)).is_valid(raise_exception=True)
    kept["scores"][sent["userId"]] = [
        checked.validated_data[name] for name in ("score_given", "score_maximum")
    ]
    return {}


def members(_, token):
    assert consumer.check_token(token, [f"{SCOPES}/lti-nrps/scope/contextmembership.readonly"])
    listed = [{"external_id": name, "roles": [role]} for name, role in PEOPLE.items()]
    whole = {"id": "members", "context": {"id": "course"}, "members": listed}
    return serializers.LtiNrpsContextMembershipBasicSerializer(whole).data


ROUTES = {
    "/course": course,
    "/login": authenticate,
    "/picked": picked,
    "/lineitems/1/scores": score,
    "/members": members,
    "/keys": lambda *_: consumer.get_public_keyset(),
    "/token": lambda sent, _: consumer.access_token(sent),
    "/kept": lambda *_: kept,
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        if address.path not in ROUTES:
            return self.send_error(404)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        is_score = self.headers.get("Content-Type") == "application/vnd.ims.lis.v1.score+json"
        sent = json.loads(body) if is_score else dict(parse_qsl(body or address.query))
        answer = ROUTES[address.path](sent, self.headers.get("Authorization", "").removeprefix("Bearer "))
        self.send_response(200)
        self.send_header("Content-Type", "text/html" if isinstance(answer, str) else "application/json")
        self.end_headers()
        return self.wfile.write(
            (answer if isinstance(answer, str) else json.dumps(answer, default=list)).encode()
        )

    do_POST = do_GET


server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
HERE, LAUNCH = f"http://localhost:{server.server_port}", f"{TOOL}/lti/launch"
consumer = LtiAdvantageConsumer(
    *(HERE, f"{TOOL}/lti/login", LAUNCH, "edx-client", "1", KEY.decode(), "edx-key", [LAUNCH]),
    tool_keyset_url=f"{TOOL}/lti/keys",
)
consumer.set_context_claim("course-v1:Sample+ME201+2027", context_title="Sample mechanics")
consumer.enable_ags(f"{HERE}/lineitems", f"{HERE}/lineitems/1")
consumer.enable_deep_linking(LAUNCH, f"{HERE}/picked")
consumer.enable_nrps(f"{HERE}/members")
print(HERE, flush=True)
server.serve_forever()
