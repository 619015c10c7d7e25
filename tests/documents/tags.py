"""A PDF's structure tree as a screen reader meets it, and veraPDF's verdict on it."""

import io
import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest
from pypdf import PdfReader
from pypdf.generic import ArrayObject


class Tag(NamedTuple):
    role: str
    alt: str
    children: list

    def every(self, *roles):
        """In reading order."""
        if self.role in roles:
            yield self
        for child in self.children:
            yield from child.every(*roles)

    @property
    def roles(self):
        return [child.role for child in self.children]


def structure(pdf):
    root = PdfReader(io.BytesIO(pdf)).root_object["/StructTreeRoot"]
    standard = root.get("/RoleMap", {})

    def tag(element):
        kids = element.get("/K", ArrayObject()).get_object()
        kids = [kid.get_object() for kid in (kids if isinstance(kids, list) else [kids])]
        role = element.get("/S", "/Root")
        children = [tag(kid) for kid in kids if isinstance(kid, dict) and "/S" in kid]
        return Tag(str(standard.get(role, role))[1:], str(element.get("/Alt", "")), children)

    return tag(root)


def broken_rules(paths):
    """For each file, the rules of PDF/UA-1 that it breaks. Java starts once."""
    program = shutil.which(Path(__file__).parents[2] / ".verapdf/bin/verapdf") or shutil.which("verapdf")
    if not program:
        (pytest.fail if os.environ.get("PCRIT_CI") == "1" else pytest.skip)(
            "run .ci/verapdf to install veraPDF"
        )
    run = subprocess.run(
        [program, "--flavour", "ua1", "--format", "json", *map(str, paths)],
        capture_output=True,
        text=True,
        check=False,
        env=os.environ | {"JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"},
    )
    verdicts = {}
    for job in json.loads(run.stdout)["report"]["jobs"]:
        (result,) = job["validationResult"]
        assert result["details"]["passedRules"] > 50, "it was not checked"
        rules = [
            f"{r['clause']}-{r['testNumber']}: {r['description']}" for r in result["details"]["ruleSummaries"]
        ]
        assert result["compliant"] == (not rules)
        verdicts[Path(job["itemDetails"]["name"]).resolve()] = rules
    return {path: verdicts[path.resolve()] for path in paths}
