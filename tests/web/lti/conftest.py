import pytest

from tests.web.lti.campus import campus_in


@pytest.fixture
def campus(tmp_path):
    with campus_in(tmp_path) as made:
        yield made
