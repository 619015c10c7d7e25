import json

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings, strategies
from schemathesis.specs.openapi.checks import positive_data_acceptance

from pcrit.templates.chapter import BUILT_IN
from tests.practice.samples import RIGHT, templates
from tests.samples import STRUT, pcrit
from tests.web.samples import Visitor, listening, site_in

CHECK = "/api/v1/check"
LINES = [
    {"expected": "62.01 kN", "answer": "13.9 kip", "id": [7]},
    {"expected": "62.01 kN", "answer": "62,010 kN", "tolerance": "1%"},
    {"template": "euler-load", "seed": 7, "set": STRUT, "answers": RIGHT | {"I": "251327"}},
    {"template": "weak-axis", "seed": "3", "units": "us", "answers": {"a": "banana"}},
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return site_in(tmp_path_factory.mktemp("api"))


@pytest.fixture(scope="module")
def client(site):
    return Visitor(site, accept="*/*")


@pytest.fixture(scope="module")
def described(site):
    with listening(site) as address:
        yield schemathesis.openapi.from_url(f"{address}/openapi.json")


@pytest.mark.parametrize("mode", schemathesis.GenerationMode)
@settings(
    max_examples=80, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
@given(data=strategies.data())
def test_the_server_keeps_to_its_description(described, mode, data):
    case = data.draw(described.as_strategy(generation_mode=mode))
    # No schema can say which texts are quantities or the names of parts.
    case.call_and_validate(excluded_checks=[positive_data_acceptance])


def test_every_kind_of_problem_keeps_to_the_description_and_its_key_earns_full_marks(client, described):
    by_kind = {part.kind: template.id for template in templates() for part in template.parts}
    for name in [*by_kind.values(), "find-error:weak-axis", "match-the-shape"]:
        drawn = client.get(f"/api/v1/problems/{name}?solution=true&figures=true&seed=2")
        described["/api/v1/problems/{template}"]["GET"].validate_response(drawn)
        typed = {part["name"]: part["answer"]["text"] for part in drawn.json()["parts"]}
        marked = client.post(CHECK, json={"template": name, "seed": 2, "answers": typed})
        described[CHECK]["POST"].validate_response(marked)
        assert marked.json()["score"] == marked.json()["points"] > 0
    assert drawn.json()["parts"][0]["options"][0]["figure"]["svg"].startswith("<svg")


def test_its_json_is_that_of_the_commands(client):
    batch = pcrit("check", "--batch", stdin="\n".join(map(json.dumps, LINES))).stdout.splitlines()
    assert [client.post(CHECK, json=line).json() for line in LINES] == list(map(json.loads, batch))
    assert client.get("/api/v1/templates").json() == json.loads(pcrit("list", "--json").stdout)
    shown = pcrit("show", "euler-load", "--seed", 7, "--units", "us", "--set", "d=1in", "--json").stdout
    drawn = client.get("/api/v1/problems/euler-load?seed=7&units=us&set=d=1in&solution=true")
    assert drawn.json() == json.loads(shown)


def test_a_problem_comes_without_its_answers_unless_they_are_asked_for(client):
    problem = client.get("/api/v1/problems/failure-stress").json()
    assert "steps" not in problem
    assert not any({"answer", "exact"} & set(part) for part in problem["parts"])


def test_it_keeps_no_state(site, client):
    before = site.course.store.database.path.read_bytes()
    replies = [client.post(CHECK, json=LINES[2]), client.get("/api/v1/problems/euler-load")]
    assert not any("set-cookie" in reply.headers for reply in replies)
    assert site.course.store.database.path.read_bytes() == before


@pytest.mark.parametrize(
    ("body", "status", "reason"),
    [
        (b"", 400, "not valid JSON"),
        (b"\xff\xfe", 400, "UTF-8"),
        (b"[" * 60_000, 400, "not valid JSON"),
        (b" " * 65_537, 413, "65536 bytes"),
        (b"[]", 422, "expected"),
        (b'{"expected": "1 kN"}', 422, "'answer' is missing"),
        (b'{"expected": "1", "answer": "1", "id": 1e999}', 422, "'id'"),
        (b'{"template": "euler-lod", "seed": 1, "answers": {}}', 422, "Did you mean 'euler-load'"),
        (b'{"template": "euler-load", "seed": 1, "answers": {"Q\\ud800": "1"}}', 422, "no part"),
        (b'{"template": "euler-load", "seed": 1, "units": [], "answers": {}}', 422, "units"),
    ],
    ids=range(10),
)
def test_a_bad_request_gets_the_reason(client, body, status, reason):
    reply = client.post(CHECK, content=body)
    assert reply.status_code == status
    assert reason in reply.json()["error"]


@pytest.mark.parametrize(
    ("query", "status", "reason"),
    [
        ("nothing", 404, "no template"),
        ("euler-load?seed=x", 422, "'seed'"),
        ("euler-load?sead=1", 422, "'sead': it has no place"),
        ("euler-load?set=d=5kN", 422, "d"),
        ("euler-load?set=d=4cm&set=d=5cm", 422, "twice"),
    ],
)
def test_a_bad_draw_gets_the_reason(client, query, status, reason):
    reply = client.get(f"/api/v1/problems/{query}")
    assert reply.status_code == status
    assert reason in reply.json()["error"]


def test_no_path_on_the_server_can_be_named_or_learnt(client):
    path = next(BUILT_IN.rglob("euler-load.toml"))
    assert client.post(CHECK, json={"template": str(path), "seed": 1, "answers": {}}).status_code == 422
    impossible = client.get("/api/v1/problems/tube-column?set=D=10mm&set=t=90mm")
    assert impossible.json()["error"].startswith("tube-column: ")


def test_half_a_character_in_an_id_comes_back_as_it_was_sent(client):
    body = b'{"expected": "1", "answer": "\\udc00", "id": "\\ud800"}'
    assert client.post(CHECK, content=body).json()["id"] == "\ud800"
