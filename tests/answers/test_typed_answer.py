"""Honest answers, and the value that each stands for."""

import math

import pytest

from pcrit.answers import read_answer
from pcrit.units.unit import parse_unit

LBF = 4.4482216152605
INCH = 0.0254
PSI = LBF / INCH**2

# (shown unit, value in coherent SI): what may be typed, split at " | " and at line ends.
HONEST = {
    ("kN", 62e3): r"""
        62 | 62. | 62.0kN | 62,0 kN | +62 | 62 KN | 62 kn | 62 k N | 62 kilonewtons | 62 kilo-newton | 62 кН
        62000 N | 62 000 N | 62,000 N | 62'000 N | 62’000 N | 62_000 N | 62 000,0 N | 62,000.0 N | 62.000,0 N
        0.062 MN | 0,062 mn | .062 MN | 6200 daN | ６２ ｋＮ | ६२ kN | ٦٢ kN | 62k N
        6.2e4 N | 6.2E+04 N | 6.2ᴇ4 N | 6.2 E4 N | 6,2e4 N | 6.2EE4 N | 6.2D+04 N | 6.2*^4 N | 620e-1
        6.2x10^4 N | 6.2 X 10 ^ 4 N | 6.2×10⁴N | 6,2·10⁴ N | 6,2.10^4 N | 6.2*10**4 N | 6.2 10^4 N
        6.2*10^(4) N | 6.2×10^{4} N | 62.0(10³) N | 62 (×10³) N | 6.2×10<sup>4</sup> N | 620×10-1
        620 x 10^(−1) | 620×10⁻¹ | 620ᴇ⁻1 | 6.2 times 10 to the 4th N | 10^4 × 6.2 N
        62 thousand N | 0.62 lakh newtons | 0.0062 crore N | sixty-two kN | sixty two thousand newtons
        124/2 kN | 60+2 | √3844 | sqrt(3844) kN | 3844^0.5 | (70-8)*1 | 2(31) | square root of 3844
        P = 62 kN | Pcr≈62 kN. | P_cr: 62 | P_cr,1 = 62 | Ans: 62 | Ans:- 62 kN | Load - 62 kN | Pcr 62 kN
        (a) 62 | 1a) P = 62 kN | Q1: 62 | the load is about 62 kN | ~62 | (≈62) | approx. 62 kN | =62
        P (N) = 62000 | P in N: 62000 | P/N = 62000 | kN 62 | 62 [kN] | 62000 (N) | 62000 (in N) | (62 kN)
        62 kN (compression) | 62 kN in compression | 62 in compression | 62 kN, so it buckles | 62 kN (C)
        62 kN (3 s.f.) | 62 kN to 2 dp | 62 kN (K = 1) | 62 kN with K=0.7 | 62 kN about the y-y axis
        62 kN or so | 62 kN ✓ | 62 kN = P_cr | 62 kN is the load | 62 kN (does not yield) | 62 kN max
        P = 2*pi^3 = 62 kN | P = π²EI/L² = 62 kN | 4P = 62 kN | 62012 = 62 kN | P = 248/4 = 62
        P = pi^2*200000*125664/2000^2 = 62012 N = 62 kN | π²(200 GPa)(125664 mm⁴)/(2 m)² = 62 kN
        62 kN (62000 N) | 62000 N = 62 kN | 62 kN or 62000 N | 62 kN (13.9 kip) | 62 kN (= 62,010 N)
        6.2 into 10 power 4 N | 6.2 x 10 raise to 4 N | 6.2*pow(10,4) N | 6.2 х 10^4 Н | 6.2×10↑4 N | 62 кN
        248 kN/4 | 62 N×10³ | 2(31 kN) | 6.2e9 dynes | 62.0... kN | Ans) 62 | Ncr 62 kN | 62 kN ← Ans
        62 kN :) | 2·3⁴ - 100 | 2^2·15 + 2 | π - π + 62
        The strut can carry 62 kN | Die Knicklast beträgt 62 kN | 62 kN by Euler's formula | 62 kN per column
        62 kN (one end fixed) | 62 kN to the nearest kN | 62 kN for L = 2 m and K = 1 | 62 kN, K=1 | 62 kN C
        P = **62 kN** | **Answer:** 62 | <b>62 kN</b> | P<sub>cr</sub> = 62&nbsp;kN | • 62 | «62 kN» | _62_
        {\displaystyle 62\,{\text{kN}}} | 62 kN as per IS 800 | 62'0 kN | ³√238328 | 3844^½
        62 kN (I = 1.26e5 mm^4)
        **62 kN** | "62 kN" | '62 | $62\,\text{kN}$ | \boxed{6.2\times10^{4}\ \mathrm{N}} | 62{,}0~\mathrm{kN}
        \SI{62}{\kilo\newton} | \frac{124}{2} | \(P_{cr} = \frac{\pi^2 EI}{L^2} \approx 62\ \text{kN}\)
    """,
    ("kN", -62e3): "-62 | −62 kN | –62 | minus 62 | P = -62 kN",
    ("kN", 0): "0 | 0.0 N | zero | 0e5",
    ("kN", 2e3 * math.pi**3): "2*pi^3 kN | 2π³ | 2 π^3 kN | 2000π³ N | =2*PI()^3 | (2·π³) kN | 2 pi cubed",
    (
        "kN",
        14e3 * LBF,
    ): "14 kips | 14k | 14 K | 14000 lb | 14,000 lbs. | 14000# | 14k lbf | 14000 pounds-force",
    ("kip", 14e3 * LBF): "14 | 7 tons | 7 short tons",
    ("kN", 6300 * 9.80665): "6300 kgf | 6300 kg | 6300 kp | 6.3 t | 6.3 tonnes | 6.3 tons",
    ("kN", 1e3 * math.pi**2): "pi**2 | math.pi**2 | %pi^2 | π squared | pix1*pi",
    ("kN", 10770): "10.77 kN ≈ 11 kN | 11 kN (10770 N)",
    ("mm^4", 125664e-12): r"""
        125664 | 125,664 mm4 | 1,25,664 mm⁴ | 1 25 664 | 1 lakh 25 thousand 664 | 12.5664 cm^4 | 125664 mm 4
        125664 mm to the 4th | 125664 millimetres to the fourth power | 125664 (mm)^4 | 125664 mm**4
        125664 mm^{4} | 125664\,\mathrm{mm}^4 | 1.25664e-7 m4 | 0.000 000 125 664 m⁴ | 125.664k mm4
        I [cm4] = 12.5664 | I = πd⁴/64 = 125664 mm⁴ | 2nd moment of area = 125664 | 125664 mm raise to 4
    """,
    ("mm^4", 4e-8 * math.pi): "π×40⁴/64 | π40⁴/64 | π/64 × 40⁴ | 40,000π",
    ("mm^2", 2e-3): "2000 sq mm | 2000 sq.mm | 2000 square millimeters | 2000 mm squared | 20 cm2 | 2000 ㎟",
    ("MPa", 49e6): r"""
        49 Mpa | 49 mpa | 49 mPa | 49 ㎫ | 49 mega pascals | 49 N/mm2 | 49 N / mm² | 49 N/sq.mm | 49 N mm-2
        49 N·mm⁻² | 49 Nmm^-2 | 49 N/(mm^2) | 49 newtons per square millimetre | 49 MN/m² | 4.9 kN/cm2
        49\frac{N}{mm^2} | 49 N\mm2 | 490 bar | σcr ≈ 49 | 49 MPa (N/mm2) | 49 MPa < yield
        stress in bar = 49 | 62 kN/1265 mm² = 49 MPa | 49 M.Pa | 49 N/qmm | 49 MPa (< 250 MPa)
        49 MPa < σy = 250 MPa | 49 MPa < 250 MPa, so Euler holds
    """,
    ("MPa", 7e3 * PSI): "7 ksi | 7000 psi | 7000 p.s.i. | 7000 lb/in2 | 7 kips per sq. in. | 7 k/in²",
    ("MPa", 500 * 9.80665e4): "500 kgf/cm2 | 500 kg/cm^2 | 500 ksc | 5 kp/mm²",
    ("ft", 78 * INCH): """
        6.5 | 6 ft 6 in | 6'6" | 6′ 6″ | 6'-6" | 6'6'' | 6'6 | 6ft6in | 6 feet and 6 inches | 78 in. | 78"
        6 1/2 ft | 6-1/2 ft | 6½ ft | 6 ¹⁄₂ | six and a half feet | 6\\frac{1}{2} | 6.5 ft (78 in)
        6 and a half feet | L/2 = 6.5 ft | 13 ft/2 | 0.5(13 ft) | L ≤ 6.5 ft
    """,
    ("ft", 78.5 * INCH): "6'-6 1/2\" | 6 ft 6½ in",
    (
        "m",
        2.5,
    ): "2 m 50 cm | 2m50 | 2.5 mts | 2500 mm | 2'500 mm | 2,5 Meter | 2L = 2.5 m | 0.5 × 5 m = 2.5 m",
    ("mm", 0.048): """
        Ø48 mm | 48 mm dia | 48 mm in diameter | 48 mm min | 48 mm bar | 48 mm square | 48 x 48 mm
        48mm × 48mm | use 48 mm | 47.87 ≈ 48 mm | d ≥ 48 mm | at least 48 mm | 48 mm φ | 48 m.m.
    """,
    ("kN*m^2", 25e3): "25 kNm2 | 25 kN.m^2 | 25 kN m² | 25e9 N-mm2 | 25 kN·m²",
    (
        "",
        0.25,
    ): "1/4 | 1:4 | 1 to 4 | .25 | ,25 | 0'25 | ¼ | 25% | 25 per cent | a quarter | 1/4th | 1/4 or 25%",
    (
        "",
        4,
    ): "4 times | 4x | ×4 | x4 | 4:1 | fourfold | 4-fold | 4 times larger | P2/P1 = 4 | it is quadrupled",
    ("", 1 / 9): "1 by 9 | 1 upon 9 | 1 in 9 | reduced to 1/9 | it drops to a ninth",
    ("", 9): "times 9 | increases 9 times | increases by a factor of 9 | F.S. 9 | 9 (> 2, so safe) | 9 [1]",
    ("°F", 25): "45⁰F | 45^oF | an increase of 25 °С | 25 °C above ambient",
    ("", 120): "120 [-] | 120 (no unit) | λ = KL/r = 120 | 120 (long) | 120 (K = 1)",
    ("", 0.5**0.5): "1/√2 | 1/sqrt(2) | √2/2 | \\frac{1}{\\sqrt{2}} | 2^-0.5",
    ("%", 0.25): "25 | 25 % | 1:4 | 0.25 times",
    ("deg", math.pi / 6): "30 | 30° | 30 degrees | 30^\\circ | π/6 rad",
    ("°C", 45): "45 | 45 K | 45k | 45°C | 45 ℃ | 45 ºC | 45 degC | 45 C | 45 degrees | 81 F | ΔT (F) = 81",
    ("1/°C", 12e-6): "12e-6 /°C | 12e-6 per degree C | 12×10⁻⁶ K⁻¹ | 12e-6 1/K",
}


@pytest.mark.parametrize(
    ("shown", "value", "text"),
    [
        (shown, value, text)
        for (shown, value), block in HONEST.items()
        for line in block.strip().splitlines()
        for text in line.strip().split(" | ")
    ],
)
def test_honest_answer_is_read(shown, value, text):
    unit = parse_unit(shown)
    reading = read_answer(text, unit)
    assert reading.value == pytest.approx(value, rel=1e-12, abs=0)
    assert reading.unit.dimension == unit.dimension


@pytest.mark.parametrize(
    ("text", "symbol"),
    [("62 MPa", "MPa"), ("62 kN.m", "kN*m"), ("14 kip-in", "kip*in"), ("62 kN/m", "kN/m"), ("62 in", "in")],
)
def test_unit_of_another_dimension_is_read_as_it_stands(text, symbol):
    assert read_answer(text, parse_unit("kN")).unit.symbol == symbol


@pytest.mark.parametrize(
    ("text", "has_unit"),
    [
        ("62", False),
        ("P = 62 (approx)", False),
        ("62 kN", True),
        ("P (kN) = 62", True),
        ("62 (62000 N)", True),
    ],
)
def test_tells_whether_a_unit_was_typed(text, has_unit):
    assert read_answer(text, parse_unit("kN")).has_unit is has_unit


@pytest.mark.parametrize(
    ("text", "read_as"),
    [
        ("62", "62 kN"),
        ("62,0 kn", "62.0 kN"),
        ("62,010 N", "62 010 N"),
        ("6.2e4 N", "6.2 × 10⁴ N"),
        ("2*pi^3", "2 × π³ kN = 62.01 kN"),
        ("60+2", "(60 + 2) kN = 62 kN"),
        ("P = 62 (approx)", "62 kN (set aside: 'P =', '(approx)')"),
        ("62 kN (3 sf)", "62 kN (set aside: '3 sf')"),
        ("62!", "62 kN (set aside: '!')"),
        ("6'6\"", "6 ft 6 in = 6.5 ft"),
    ],
)
def test_says_how_it_read(text, read_as):
    assert read_answer(text, parse_unit("kN")).read_as == read_as


@pytest.mark.parametrize(
    ("text", "under_point", "under_comma"),
    [
        ("62,010", 62010, 62.01),
        ("1.250", 1.25, 1250),
        ("-1,250 N", -1250, -1.25),
        ("2*1,250", 2500, 2.5),
        ("29,000 × 10^3", 29e6, 29e3),
        ("62·01", 62.01, 62),
    ],
)
def test_text_that_both_conventions_can_read_has_both_readings(text, under_point, under_comma):
    point, comma = (read_answer(text, parse_unit("N"), mark) for mark in ("point", "comma"))
    assert (point.value, point.other.value) == (under_point, under_comma)
    assert (comma.value, comma.other.value) == (under_comma, under_point)
    assert point.other.other is None


@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_a_comma_in_scientific_notation_is_first_taken_as_decimal(decimal):
    reading = read_answer("1,257·10⁵", parse_unit("N"), decimal)
    assert (reading.value, reading.other.value) == (1.257e5, 1257e5)


@pytest.mark.parametrize("decimal", ["point", "comma"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("62,0", 62),
        ("62.01", 62.01),
        ("1.250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("0,125", 0.125),
        ("1250,500", 1250.5),
        ("1.250.000", 1250000),
        ("1,25,664", 125664),
        ("1,257e3", 1257),
        ("1.257 × 10³", 1257),
        ("1.257×10-1", 0.1257),
    ],
)
def test_text_that_one_convention_can_read_has_one_reading(text, value, decimal):
    reading = read_answer(text, parse_unit("N"), decimal)
    assert (reading.value, reading.other) == (value, None)
