import pint
import pytest

from pcrit.errors import PcritError
from pcrit.quantities.units import BASE_UNITS, answer_unit, coherent_unit, parse_unit, system_of, working_unit

PINT = pint.UnitRegistry()
_PINT_NAMES = {
    "lb": "lbf",
    "lbm": "lb",
    "Msi": "Mpsi",
    "psf": "lbf/ft^2",
    "ksf": "kip/ft^2",
    "°C": "delta_degC",
    "°F": "delta_degF",
}


@pytest.mark.parametrize("symbol", [*BASE_UNITS, "in^4", "kip*in^2", "kgf/cm^2", "kg/ft^3", "kN*m/rad"])
def test_factor_and_dimension_agree_with_pint(symbol):
    unit = parse_unit(symbol)
    si = "N^{} * m^{} * s^{} * K^{}".format(*unit.dimension)
    converted = PINT.Quantity(1, _PINT_NAMES.get(symbol, symbol)).to(si)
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
        ("Mpa", "Did you mean 'MPa'"),
        *((text, "not a known unit") for text in ("kn", "N/", "m^0", "m^10", "m^0.5", "N/(m)", "m " * 10)),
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


@pytest.mark.parametrize("symbol", BASE_UNITS)
def test_coherent_unit_has_factor_one(symbol):
    unit = coherent_unit(BASE_UNITS[symbol].dimension)
    assert (unit.factor, unit.dimension) == (1, BASE_UNITS[symbol].dimension)


@pytest.mark.parametrize(
    ("symbol", "system"), [("in^4", "us"), ("1/°F", "us"), ("min", "si"), ("kN/m", "si")]
)
def test_system_of(symbol, system):
    assert system_of(parse_unit(symbol)) == system
