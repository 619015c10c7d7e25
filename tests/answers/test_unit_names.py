"""Typed units from the whole of mechanics. The right values are from the units' definitions."""

from contextlib import suppress

import pytest

from pcrit import check_value
from pcrit.answers import Unreadable, read_answer
from pcrit.units.unit import parse_unit

RIGHT = {
    "94.25 rad/s": "900 rpm | 900 RPM | 900 r.p.m. | 15 rev/s | 15 Hz | 900 rev/min | 900 r/min | 900 min^-1 "
    "| 94.25 1/s | 5400 deg/s | 900 revolutions per minute | 15 rps | 900 U/min",
    "30 Hz": "1800 RPM | 188.5 rad/s | 30 cps | 30 s^-1 | 30 cycles/s | 0.03 kHz | 30 rev/s",
    "900 rpm": "15 Hz | 94.25 rad/s | 900 | 900 1/min | 15 s⁻¹",
    "0.018 rad": "18 mrad | 18 milliradians | 18000 µrad | 1.031° | 1°1'53\" | 61.9 arcmin",
    "63.44 deg": "63°26' | 63° 26′ 6″ | 63 deg 26 min | 63d26m | 63°26.1' | 63 degrees and 26 minutes",
    "-0.5 deg": "-0°30' | -30'",
    "0.00062": "620 µε | 620 με | 620 microstrain | 620 micro-strain | 620 µ | 620 ue | 620 µm/m "
    "| 620 µin/in | 0.62 mm/m | 0.62 millistrain | 0.062% | 620e-6 mm/mm | 620 ppm | 0.00062 strain",
    "12e-6 1/°C": "12 µε/°C | 12 µm/m/K | 12 ppm/K | 6.667 µin/in/°F",
    "0.35 N": "350 mN | 350 mn | 350 millinewtons | 3.5e5 uN | 3.5e8 nN | 35 cN | 35.69 gf | 1.259 ozf",
    "62 kN": "0.062 mN | 6.2e7 mN | 6.322 t | 6.2e-8 TN | 620 hN | 124 kN/2 "
    "| (124 kN)/2 | 1.24e5 N/2 | 2*(31 kN)",
    "1733 N*m": "1733 m N | 1733 mN | 1733 nm | 1.733 m kN | 1.733 mkN "
    "| 1.733e6 mN m | 1.733e6 mNm | 0.1767 t m",
    "0.6 µm": "600 nm | 6e5 pm | 6000 Å | 23.62 µin | 6e-13 Mm | 0.0006 Mm",
    "2400 kg": "2.4 t | 2.4 tonnes | 2.4 Mg | 2.4e9 mg | 164.5 slugs | 5291 lb | 2.4 tons",
    "4000 lbm": "2 tons | 124.3 slug",
    "2700 kg/m^3": "2.7 t/m^3 | 2.7 g/cc | 2.7 kg/L | 168.6 pcf | 5.239 slug/ft3 | 2.7 Mg/m³",
    "0.04*kg": "40 g | 1.411 oz",
    "0.04 kilograms": "40 g",
    "20 kg / sq cm": "1.961 MPa",
    "250 MPa": "250 mPa | 2.5e11 mPa | 2500 bar | 250 MPa shear | 250 MPa (hoop stress)",
    "0.25 Pa": "250 mPa",
    "2500 kW": "2.5 MW | 2.5 mw | 2.5e9 mW | 3353 hp | 3399 PS | 2500 kN m/s",
    "3 J": "3000 mJ | 3 N m | 3e6 µJ | 26.55 in-lb",
    "0.04 s": "40 ms | 40000 µs | 40000 us | 40 milliseconds",
    "80 min": "1 h 20 min | 1h20m",
    "3 m/s": "3 ms^-1 | 3 m s⁻¹ | 10.8 km/h | 6.711 mph | 9.843 fps",
    "1.2 kip/ft": "1.2 klf | 1200 plf | 100 pli | 1.2 k/ft",
    "150 lb/ft^3": "150 pcf | 0.15 kcf | 23.56 kN/m3",
    "0.045 m^3": "45 L | 45 l | 45 litres | 45000 mL | 45000 ml | 45000 cc | 11.89 gal | 0.45 hL",
    "2 m": "Le = 0.5L = 2 m",
}
WRONG = {
    "40 Hz": "40 rad/s | 40 rpm",
    "314 rad/s": "314 Hz | 314 rev/s",
    "0.35 N": "350 MN",
    "2500 kW": "2.5 mW",
    "1733 N*m": "1733 MN",
    "0.6 µm": "600 Nm",
    "7560 kg": "7.56 mg",
    "63.44 deg": "61°26'",
}


def cases(table):
    return [(key, typed) for key, answers in table.items() for typed in answers.split(" | ")]


@pytest.mark.parametrize(("key", "typed"), cases(RIGHT))
def test_right(key, typed):
    mark = check_value(key, typed, "0.1%")
    assert mark.verdict == "correct", mark


@pytest.mark.parametrize(("key", "typed"), cases(WRONG))
def test_wrong(key, typed):
    assert check_value(key, typed).verdict == "incorrect"


def test_hertz_for_radians_a_second_is_named():
    assert check_value("314 rad/s", "314 Hz").mistakes == ("turns-for-radians",)


@pytest.mark.parametrize("typed", ["0.5 L", "2 ha", "1e3 Qm^4"])
def test_a_symbol_is_no_unit_of_another_dimension(typed):
    assert check_value("2 m", typed).verdict == "unreadable"


@pytest.mark.parametrize("typed", ["62 kN r", "62 kN deg", "62 kN/rev", "62 kN ppm"])
def test_an_angle_or_a_strain_never_scales_a_force(typed):
    with suppress(Unreadable):
        assert read_answer(typed, parse_unit("kN")).value == 62_000
