import pytest

from pcrit import PcritError, load_template, render
from tests.samples import strut


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        *(({"problems": p}, "'problems' must") for p in (None, "", "euler-load", 5, [5], {"a": 1})),
        ({"problems": load_template("euler-load")}, "what `draw` returns.*not a Template"),
        *(({"path": path}, "'path' must") for path in (None, 5, b"a.html", ["a.html"])),
        ({"title": 7}, "'title' must"),
        ({"solution": "no"}, "'solution' must"),
        ({"paper": ["a4"]}, "not a paper size"),
        ({"engine": 5}, "not a PDF engine"),
    ],
)
def test_an_argument_of_the_wrong_type_is_refused_and_nothing_is_written(tmp_path, wrong, message):
    with pytest.raises(PcritError, match=message):
        render(**{"problems": strut(), "path": tmp_path / "a.html"} | wrong)
    assert not list(tmp_path.iterdir())


def test_problems_may_come_from_a_generator(tmp_path):
    page = render((strut(d=d) for d in ("41 mm", "43 mm")), str(tmp_path / "a.html")).read_text("utf-8")
    assert all(f"{d}\u00a0mm" in page for d in (41, 43))
