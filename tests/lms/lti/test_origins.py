import pytest

from pcrit.lms.lti.origins import origin_of


@pytest.mark.parametrize(
    ("address", "origin"),
    [
        ("https://LMS.example.edu:443/mod/lti/auth.php?a=1", "https://lms.example.edu"),
        ("https://lms.example.edu:8443?a=@b", "https://lms.example.edu:8443"),
        ("http://localhost:8000/", "http://localhost:8000"),
        ("http://127.0.0.1:80", "http://127.0.0.1"),
    ],
)
def test_an_address_is_reduced_to_its_origin(address, origin):
    assert origin_of(address) == origin


@pytest.mark.parametrize(
    "address",
    [
        "http://lms.example.edu",
        "http://localhost.example.edu",
        "http://127.0.0.1.example.edu",
        "https://lms.example.edu@other.example.edu/",
        "https://other.example.edu\\@lms.example.edu/",
        "https://other.example.edu#@lms.example.edu/",
        "https://*.example.edu",
        "https://lms.example.edu; script-src *",
        "https://lms.example.edu/\n",
        "https://lms.example.edu:99999",
        "https://lmſ.example.edu",
        "lms.example.edu",
        "file:///sample",
    ],
)
def test_one_that_could_be_misread_or_overheard_has_none(address):
    assert origin_of(address) == ""
