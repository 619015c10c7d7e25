from tests.units.units_page import PAGE, listing


def test_the_manual_lists_every_unit():
    assert PAGE.read_text().endswith(listing()), "run: python -m tests.units.units_page"
