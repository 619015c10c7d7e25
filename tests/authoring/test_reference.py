import json
import tomllib

import jsonschema
import pytest

from pcrit.templates.catalogue import list_templates
from tests.samples import TOP, pcrit

SCHEMA = TOP / "docs/template.schema.json"


def test_the_published_schema_takes_every_template_and_refuses_a_misspelt_key():
    validator = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_text()))
    files = [tomllib.loads(template.source.text) for template in list_templates()]
    for content in files:
        validator.validate(content)
    with pytest.raises(jsonschema.ValidationError):
        validator.validate(files[0] | {"stepps": []})


def test_the_published_schema_is_current():
    published, current = json.loads(SCHEMA.read_text()), json.loads(pcrit("schema").output)
    keys = [
        {name: set(table["properties"]) for name, table in (s["$defs"] | {"": s}).items()}
        for s in (published, current)
    ]
    assert keys[0] == keys[1], "run: pcrit schema > docs/template.schema.json"


def test_formulas_are_listed_with_their_inputs_and_mistakes():
    euler = next(
        entry for entry in json.loads(pcrit("formulas", "--json").output) if entry["id"] == "euler_load"
    )
    assert (euler["formula"], euler["inputs"]) == ("P_cr = π²EI/L_e²", ["E", "I", "L_e"])
    assert "pi-not-squared" in euler["mistakes"]
    assert "rankine_load" in pcrit("formulas", "rankine").output
    assert pcrit("formulas", "viscosity").exit_code == 1


def test_the_catalogue_page_lists_every_template():
    page = (TOP / "docs/catalogue.md").read_text()
    assert [t.id for t in list_templates() if f"| `{t.id}` | {t.level} | {t.title} |" not in page] == []
