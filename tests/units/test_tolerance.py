import pytest

from pcrit.errors import PcritError
from pcrit.units.tolerance import DEFAULT_TOLERANCE, parse_tolerance
from pcrit.units.unit import parse_unit

KIP = parse_unit("kip")


@pytest.mark.parametrize(
    ("text", "key", "low", "high"),
    [
        ("10%", 4.0, 3.6, 4.4),
        ("± 2 %", -50, -51, -49),
        ("2%", 4.9e-10, 4.802e-10, 4.998e-10),
        ("0.2 kip", 45.8, 45.6, 46.0),
        ("300 lbf", 0, -0.3, 0.3),
        ("3 sf", 62.01, 61.95, 62.06),
        ("2 significant figures", 1260, 1210, 1350),
        ("3 sig figs", 0.5, 0.4995, 0.5005),
    ],
)
def test_both_ends_are_included_and_nothing_beyond(text, key, low, high):
    nudge = (high - low) * 1e-6
    tried = (low - nudge, low, high, high + nudge)
    verdicts = [parse_tolerance(text).accepts(value * KIP.scale, key * KIP.scale, KIP) for value in tried]
    assert verdicts == [False, True, True, False]


@pytest.mark.parametrize("text", ["2%", "3 sf", "exact"])
def test_there_is_no_absolute_floor(text):
    tolerance = parse_tolerance(text)
    assert tolerance.accepts(0, 0, KIP)
    assert not tolerance.accepts(1e-30, 0, KIP)
    assert not tolerance.accepts(0, 1e-30, KIP)


def test_exact_forgives_only_float_noise():
    assert parse_tolerance("exact").accepts(0.1 + 0.2, 0.3, KIP)
    assert not parse_tolerance("exact").accepts(0.300001, 0.3, KIP)


def test_default_is_two_per_cent():
    assert parse_tolerance("2%") == DEFAULT_TOLERANCE


@pytest.mark.parametrize(("text", "suits"), [("2%", True), ("1 kN", True), ("1 mm", False), ("0.02", False)])
def test_a_distance_suits_only_its_own_dimension(text, suits):
    assert parse_tolerance(text).suits(KIP) is suits


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a tolerance"),
        ("0 sf", "not a tolerance"),
        ("-1%", "negative"),
        ("100%", "would accept zero"),
    ],
)
def test_refused(text, message):
    with pytest.raises(PcritError, match=message):
        parse_tolerance(text)
