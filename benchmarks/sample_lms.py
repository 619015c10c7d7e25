"""A sample LMS on loopback, as strict as Moodle is. It shares no code with pcrit's side of LTI."""

import json
import threading
import time
from datetime import datetime
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

SPEC = "https://purl.imsglobal.org/spec"
CLAIM, ROLE = f"{SPEC}/lti/claim", "http://purl.imsglobal.org/vocab/lis/v2/membership"
GRADING, ROSTER = f"{SPEC}/lti-ags/claim/endpoint", f"{SPEC}/lti-nrps/claim/namesroleservice"
SCORE_SCOPE = f"{SPEC}/lti-ags/scope/score"
CLIENT, DEPLOYMENT = "sample-client", "7"


@cache
def key_named(name: str) -> rsa.RSAPrivateKey:
    return rsa.generate_private_key(65537, 2048)


class SampleLms(ThreadingHTTPServer):
    def __init__(self, tool_key: str = "") -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address, self.tool_key, self.key_name = f"http://127.0.0.1:{self.server_port}", tool_key, "first"
        self.calls: list[str] = []
        self.scores: dict[tuple[str, str], dict] = {}
        """The last one, by column and user."""
        self.members: list[dict] = []
        self.columns: list[dict] = []
        self.registrations: list[dict] = []
        self.configuration: dict = {}
        self.replies: dict[str, tuple] = {}
        """By how a path ends, what to answer instead: a status, a body, and perhaps headers."""
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_: object) -> None:
        self.shutdown()
        self.server_close()

    @property
    def settings(self) -> dict[str, str]:
        urls = {f"{name}_url": f"{self.address}/{name}" for name in ("login", "token", "keys")}
        return {"issuer": self.address, "client_id": CLIENT, **urls}

    def claims(
        self, nonce: str, user: str, role: str = "Learner", activity: str = "", course: str = "1"
    ) -> dict:
        link = f"{course}-{activity.replace(':', '-')}"
        return {
            "iss": self.address,
            "aud": CLIENT,
            "sub": user,
            "nonce": nonce,
            "iat": int(time.time()),
            "exp": int(time.time()) + 60,
            f"{CLAIM}/version": "1.3.0",
            f"{CLAIM}/message_type": "LtiResourceLinkRequest",
            f"{CLAIM}/deployment_id": DEPLOYMENT,
            f"{CLAIM}/roles": [f"{ROLE}#{role}"],
            f"{CLAIM}/context": {"id": course, "title": f"Sample course {course}"},
            f"{CLAIM}/resource_link": {"id": link, "title": f"Sample link {link}"},
            f"{CLAIM}/custom": {"pcrit_activity": activity} if activity else {},
            GRADING: {"scope": [SCORE_SCOPE], "lineitem": f"{self.address}/columns/{link}?type_id=7"},
            ROSTER: {"context_memberships_url": f"{self.address}/members"},
        }

    def signed(self, claims: dict) -> str:
        return jwt.encode(claims, key_named(self.key_name), "RS256", {"kid": self.key_name})

    def answer(self, method: str, target: str, headers, body: bytes) -> tuple:
        path, query = urlsplit(target).path, dict(parse_qsl(urlsplit(target).query))
        self.calls.append(path)
        if instead := [reply for end, reply in self.replies.items() if path.endswith(end)]:
            return instead[0]
        if path == "/keys":
            key = jwt.algorithms.RSAAlgorithm.to_jwk(key_named(self.key_name).public_key(), as_dict=True)
            return 200, {"keys": [key | {"kid": self.key_name}]}
        if path == "/token":
            form = dict(parse_qsl(body.decode()))
            jwt.decode(form["client_assertion"], self.tool_key, ["RS256"], audience=f"{self.address}/token")
            return 200, {"access_token": form["scope"], "expires_in": 3600}
        if path == "/configuration":
            return 200, self._configuration()
        scopes = headers.get("Authorization", "").split()
        if path == "/register" and "sample-token" in scopes:
            self.registrations.append(json.loads(body))
            return 201, {"client_id": CLIENT, f"{SPEC}/lti-tool-configuration": {"deployment_id": DEPLOYMENT}}
        if path == "/members" and f"{SPEC}/lti-nrps/scope/contextmembership.readonly" in scopes:
            end = int(query.get("from", 0)) + 2
            more = {"Link": f'<{self.address}/members?from={end}>; rel="next"'} if self.members[end:] else {}
            return 200, {"members": self.members[end - 2 : end]}, more
        if path == "/columns" and f"{SPEC}/lti-ags/scope/lineitem" in scopes:
            if method == "POST":
                self.columns.append(json.loads(body) | {"id": f"{self.address}/columns/made?type_id=7"})
            return 200, self.columns[-1] if method == "POST" else self.columns
        if path.endswith("/scores") and SCORE_SCOPE in scopes and query == {"type_id": "7"}:
            return self._take_score(path.split("/")[2], headers["Content-Type"], json.loads(body))
        return 401, {}

    def _take_score(self, column: str, media_type: str, score: dict) -> tuple:
        last = self.scores.get((column, score["userId"]))
        seconds = [
            int(datetime.fromisoformat(each["timestamp"]).timestamp()) for each in (score, last) if each
        ]
        if media_type != "application/vnd.ims.lis.v1.score+json":
            return 400, {}
        if last and seconds[0] <= seconds[1]:
            return 409, {}
        self.scores[column, score["userId"]] = score
        return 200, None

    def _configuration(self) -> dict:
        return {
            "issuer": self.address,
            "authorization_endpoint": f"{self.address}/login",
            "token_endpoint": f"{self.address}/token",
            "jwks_uri": f"{self.address}/keys",
            "registration_endpoint": f"{self.address}/register",
            f"{SPEC}/lti-platform-configuration": {"product_family_code": "sample"},
        } | self.configuration


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        status, content, *more = self.server.answer(self.command, self.path, self.headers, body)
        text = (
            content
            if isinstance(content, bytes)
            else b""
            if content is None
            else json.dumps(content).encode()
        )
        self.send_response(status)
        for header in ({"Content-Length": len(text)} | dict(*more)).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(text)

    do_POST = do_GET

    def log_message(self, *_: object) -> None:
        """It would hide the figures."""
