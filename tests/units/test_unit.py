import pint
import pytest

from pcrit.errors import PcritError
from pcrit.units.unit import (
    LISTED,
    PREFIXED,
    answer_unit,
    coherent_unit,
    parse_unit,
    system_of,
    working_unit,
)

PINT = pint.UnitRegistry()
_PINT_NAMES = {
    "lb": "lbf",
    "lbm": "lb",
    "Msi": "Mpsi",
    "psf": "lbf/ft^2",
    "ksf": "kip/ft^2",
    "°C": "delta_degC",
    "°F": "delta_degF",
    "°R": "degR",
    "mil": "thou",
    "µin": "microinch",
    "year": "julian_year",
    "acre": "ft^2 * 43560",
    "kt": "kilotonne",
    "short_ton": "short_ton_force",
    "long_ton": "long_ton_force",
    "short_ton_mass": "short_ton",
    "long_ton_mass": "long_ton",
    "ksc": "kgf/cm^2",
    "tsf": "short_ton_force/ft^2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "pli": "lbf/in",
    "kli": "kip/in",
    "pcf": "lbf/ft^3",
    "kcf": "kip/ft^3",
    "pci": "lbf/in^3",
    "pcf_mass": "lb/ft^3",
    "pci_mass": "lb/in^3",
    "Btu": "Btu_it",
    "PS": "metric_horsepower",
    "rev": "turn",
    "mε": "permille",
    "µε": "ppm",
    "fpm": "ft/min",
    "ips": "in/s",
    "gpm": "gal/min",
    "cfs": "ft^3/s",
    "cfm": "ft^3/min",
}


@pytest.mark.parametrize(
    "symbol", [*LISTED, *PREFIXED, "in^4", "kip*in^2", "kgf/cm^2", "kg/ft^3", "kN*m/rad"]
)
def test_factor_and_dimension_agree_with_pint(symbol):
    unit = parse_unit(symbol)
    si = "N^{} * m^{} * s^{} * K^{}".format(*unit.dimension)
    plain, prefix = PREFIXED.get(symbol, (symbol, ""))
    # Spelt out, since pint has other meanings for some, such as mrad and hbar.
    name = PINT.get_name(f"{prefix}J").removesuffix("joule") + PINT.get_name(plain) if prefix else plain
    converted = PINT.Quantity(f"1 * {_PINT_NAMES.get(symbol, name)}").to(si)
    assert unit.scale == pytest.approx(converted.magnitude, rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("written", "symbol", "text"),
    [
        ("mm4", "mm^4", "mm⁴"),
        ("mm**4", "mm^4", "mm⁴"),
        ("N / mm²", "N/mm^2", "N/mm²"),
        ("N mm⁻²", "N/mm^2", "N/mm²"),
        ("kN·m^2", "kN*m^2", "kN·m²"),
        ("1/degC", "1/°C", "/°C"),
        ("kips", "kip", "kip"),
        ("°", "deg", "°"),
        ("", "", ""),
    ],
)
def test_spellings(written, symbol, text):
    unit = parse_unit(written)
    assert (unit.symbol, unit.text) == (symbol, text)
    assert parse_unit(symbol) == parse_unit(text) == unit


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("MPaa", "Did you mean 'MPa'"),
        *(
            (text, "not a known unit")
            for text in ("mn", "n", "Nm", "N/", "m^0", "m^10", "m^0.5", "N/(m)", "m " * 10)
        ),
        ("GPa^9 " * 4, "too large"),
        ("µm^9 " * 8, "too large"),
    ],
)
def test_refused(written, message):
    with pytest.raises(PcritError, match=message):
        parse_unit(written)


@pytest.mark.parametrize(
    ("coherent", "working", "answer", "us"),
    [
        ("N", "N", "kN", "kip"),
        ("Pa", "MPa", "MPa", "ksi"),
        ("m^4", "mm^4", "mm^4", "in^4"),
        ("N*m", "N*mm", "kN*m", "kip*in"),
        ("K", "°C", "°C", "°F"),
        ("", "", "", ""),
    ],
)
def test_usual_units(coherent, working, answer, us):
    dimension = parse_unit(us).dimension
    assert coherent_unit(dimension).symbol == coherent
    assert [pick(dimension, "si").symbol for pick in (working_unit, answer_unit)] == [working, answer]
    assert [pick(dimension, "us").symbol for pick in (working_unit, answer_unit)] == [us, us]


@pytest.mark.parametrize("symbol", LISTED)
def test_coherent_unit_has_factor_one(symbol):
    unit = coherent_unit(parse_unit(symbol).dimension)
    assert (unit.factor, unit.dimension) == (1, parse_unit(symbol).dimension)


@pytest.mark.parametrize(
    ("symbol", "system"), [("in^4", "us"), ("1/°F", "us"), ("min", "si"), ("kN/m", "si")]
)
def test_system_of(symbol, system):
    assert system_of(parse_unit(symbol)) == system


@pytest.mark.parametrize(
    ("written", "meant"), [("MPA", "MPa"), ("mpa", "MPa"), ("KN*m", "kN*m"), ("MM^4", "mm^4"), ("Ksi", "ksi")]
)
def test_an_author_may_use_any_case_that_has_one_meaning(written, meant):
    assert parse_unit(written) == parse_unit(meant)
