"""What pyproject.toml declares is true. `make lowest` runs this at each lower bound."""

import ast
import io
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from pcrit.spreadsheets.table_writer import write_xlsx

TOP = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((TOP / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = [each for name in ("lti", "scan") for each in PROJECT["optional-dependencies"][name]]
DECLARED = PROJECT["dependencies"] + EXTRAS


def plain_name(requirement):
    return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")


def imported_packages():
    for path in (TOP / "src").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


def test_every_import_is_declared():
    imported, makers = set(imported_packages()), packages_distributions()
    needed = {plain_name(makers[name][0]) for name in imported - {*sys.stdlib_module_names, "pcrit"}}
    # Windows and slim containers have no time zones of their own.
    needed |= {"tzdata"} if "zoneinfo" in imported else set()
    assert {"click", "pillow"} < needed
    assert needed - set(map(plain_name, DECLARED)) == set()


def test_the_pages_and_grading_load_no_extra():
    program = (
        "import sys, pcrit.classroom.marks.grading_run, pcrit.classroom.papers.class_set;"
        "from pcrit.web.app import create_app; from pcrit.web.site import Site;"
        "create_app(Site(None)); print(*sys.modules)"
    )
    loaded, makers = (
        subprocess.check_output([sys.executable, "-c", program], text=True),
        packages_distributions(),
    )
    used = {plain_name(maker) for name in loaded.split() for maker in makers.get(name, ())}
    assert "fastapi" in used
    assert used & set(map(plain_name, EXTRAS)) == set()


@pytest.mark.parametrize("requirement", DECLARED)
def test_every_dependency_has_a_lower_bound(requirement):
    assert ">=" in requirement


def test_an_answer_written_as_a_workbooks_own_xml_stays_text(tmp_path):
    answer = '<r><t>a</t></r></is></c><c r="B2"><f>1+1</f></c><c r="C2" t="inlineStr"><is><r><t>b</t></r>'
    write_xlsx(tmp_path / "a.xlsx", {"Answers": [["answer"], [answer]]})
    with zipfile.ZipFile(tmp_path / "a.xlsx") as workbook:
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")
    sheet = CalamineWorkbook.from_filelike(io.BytesIO((tmp_path / "a.xlsx").read_bytes())).get_sheet_by_index(
        0
    )
    assert sheet.to_python() == [["answer"], [answer]]
