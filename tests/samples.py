"""Problems that several folders of tests share."""

from pathlib import Path

from click.testing import CliRunner

from pcrit.cli.main import main
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.building.assembly import build_template
from pcrit.templates.catalogue import find_template
from pcrit.templates.template import Source

TOP = Path(__file__).resolve().parent.parent
# I = 125 664 mm⁴, P_cr = 62.01 kN and σ_cr = 49.35 MPa when pinned at both ends.
STRUT = {"d": "40 mm", "L": "2 m", "E": "200 GPa", "sigma_y": "250 MPa", "ends": "pinned-pinned"}


def pinned(template_id, **given):
    return draw(find_template(template_id), 0, None, given)


def strut(**changes):
    return pinned("euler-load", **STRUT | changes)


def template_of(text, template_id="sample"):
    return build_template(Source(template_id, text))


def pcrit(*arguments, stdin=None):
    return CliRunner().invoke(
        main, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False
    )
