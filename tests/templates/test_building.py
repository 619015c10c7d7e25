import os

import pytest

from pcrit.errors import PcritError
from pcrit.notation.prose import prose_text
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template, list_templates
from tests.samples import TOP, template_of

BEAM = TOP / "examples/templates/beam-deflection.toml"
GOOD = """
title = "Strut"
statement = "A rod, {{ d }} by {{ L }}, is {{ ends }}; {{ E | named }}."
steps = ["circle", "effective_length", "euler_load"]
require = ["L > 10*d"]

[given]
ends = "any"
E = "200 GPa"
d = "20 to 60 mm by 5"
L = "1.5 to 4 m by 0.1"

[ask]
P_cr = "Find the critical load."
"""


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"euler_load"', '"euler_lode"', r"steps\[3\]: .*Did you mean 'euler_load'"),
        ("{{ L }}", "{{ l }}", "statement: .*Did you mean 'L'"),
        ("P_cr =", "Pcr =", r"ask\.Pcr: .*Did you mean 'P_cr'"),
        ("require =", "requires =", "requires: .*Did you mean 'require'"),
        ("10*d", "10*E", r"require\[1\]: dimensions clash"),
        ('"200 GPa"', '"200 kN"', "dimensions clash"),
        ('"any"', '["welded"]', r"given\.ends: .*not a known end condition"),
        ("by 5", "by 0", r"given\.d: .*steps above zero"),
        ("by 0.1", "by 1e-9", r"given\.L: .*over 2000 values"),
        ('title = "Strut"', "", "'title' is missing"),
        ('title = "Strut"', 'title = "Strut', "not valid TOML.*line 2"),
        ('title = "Strut"', 'title = "Strut"\nversion = 99', "newer pcrit"),
        ("{{ L }}", "{{ L }} $\\\\frac{1}{$", "statement: .*not valid LaTeX"),
        ("{{ L }}", "{{ P_cr }}", "cannot print it"),
        (
            "[ask]",
            '[formula.x]\nexpr = "2"\nmistake = [{ id = "Left Out", summary = "s", gives = "1" }]\n[ask]',
            "'Left Out' cannot be an id. Use up to 60 lower-case",
        ),
        ("[ask]", '[formula]\nx.expr = "y"\ny.expr = "2*x"\n[ask]', "cycle: x → y → x"),
    ],
)
def test_a_fault_is_named_with_its_place(old, new, message):
    with pytest.raises(PcritError, match=f"^sample: .*{message}"):
        template_of(GOOD.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("10*d", "__import__('os').getpid()"),
        ("10*d", "d.__class__"),
        ("10*d", "(" * 150 + "d" + ")" * 150),
        ("10*d", "d^99999999"),
        ("{{ L }}", "{{ L.__class__.__mro__ }}"),
        ("{{ L }}", "{{ cycler.__init__.__globals__ }}"),
        ("{{ L }}", "{% include 'pyproject.toml' %}"),
        ("{{ L }}", "{% for i in range(10**9) %}x{% endfor %}"),
        ("{{ L }}", "{{ 'x' * 10**10 }}"),
        ("{{ L }}", "{{ L | attr('variable') }}"),
    ],
)
def test_a_template_runs_no_code(old, new):
    with pytest.raises(PcritError):
        template_of(GOOD.replace(old, new))


@pytest.mark.parametrize("name", ["../outside.svg", "{outside}", "link.svg", "http://localhost/a.png"])
def test_a_picture_must_lie_in_the_templates_folder(tmp_path, name):
    outside, folder = tmp_path / "outside.svg", tmp_path / "mine"
    outside.write_bytes(BEAM.with_name("cantilever.svg").read_bytes())
    folder.mkdir()
    os.symlink(outside, folder / "link.svg")
    (folder / "strut.toml").write_text(f"image = '{name.format(outside=outside)}'{GOOD}")
    with pytest.raises(PcritError, match=r"outside the template's folder|no such file"):
        find_template(str(folder / "strut.toml"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_template_as_windows_saves_it(tmp_path, encoding):
    (tmp_path / "mine.toml").write_text(GOOD.replace("A rod", "Zoë's rod"), encoding, newline="\r\n")
    assert prose_text(write_up(draw(find_template("mine", [tmp_path]))).statement).startswith("Zoë's rod")


def test_the_users_folder_joins_the_catalogue_and_beats_it(tmp_path, monkeypatch):
    (tmp_path / "euler-load.toml").write_text(GOOD)
    (tmp_path / "extra.toml").write_text(GOOD)
    built_in = len(list_templates())
    monkeypatch.setenv("PCRIT_TEMPLATES", str(tmp_path))
    assert find_template("euler-load").title == "Strut"
    assert len(list_templates()) == built_in + 1


@pytest.mark.parametrize(("unit", "label"), [("deg", ""), ("", "Resistance factor")])
def test_a_known_name_lends_its_label_only_where_the_unit_fits(unit, label):
    text = GOOD.replace(
        "[ask]", f'phi_1 = "0.9 {unit}"\n[formula]\nphi = {{ expr = "phi_1", unit = "{unit}" }}\n[ask]'
    )
    variables = template_of(text).solution.variables
    assert variables["phi"].label == label
    assert variables["phi_1"].label.startswith("Resistance") == bool(label)


def test_a_file_named_without_its_ending_is_pointed_to(tmp_path):
    (tmp_path / "torsion.toml").write_text(GOOD)
    with pytest.raises(PcritError, match=r"For the file, write .*torsion\.toml"):
        find_template(str(tmp_path / "torsion"))


def test_a_name_from_outside_is_no_path():
    with pytest.raises(PcritError, match="no template is named"):
        find_template(str(BEAM), allow_paths=False)


def test_a_huge_formula_in_symbols_is_not_multiplied_out():
    template = template_of("""
        title = "Huge"
        statement = "Write it."
        given = { L = "symbol", b = "symbol", h = "symbol", d = "symbol", t = "symbol" }
        formula.x.expr = "((L + b + h + d + t)/L)^24 + ((L - b + h + 2*d + t)/(L + b))^23"
        ask.x = { prompt = "x?", kind = "formula" }
    """)
    assert "²⁴" in draw(template).part("x").key_text
