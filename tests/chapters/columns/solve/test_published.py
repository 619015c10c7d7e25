"""Columns that other people solved. They round as they go, so agreement is asked to 0.5%.

The figures from FOSSEE's Python Textbook Companions are volunteers' program output for each book's example.
"""

import pytest

from pcrit.units.quantity import parse_quantity
from tests.chapters.columns.solve.columns import numbers

_FAIRES = "shape=circle E=30000ksi L=25in K=1 P=10kip FS=3"
_IS_800_TABLE = "A=1000mm^2 r=10mm K=1 E=200GPa sigma_y=250MPa"
_AISC = "E=29000ksi sigma_y=50ksi K=1"

PUBLISHED = {
    "Engineering Mechanics OER, Strength of Materials, example 15.1": (
        "euler",
        "E=29000ksi sigma_y=50ksi L=8ft K=1 A=8.84in^2 I_x=170in^4 I_y=16.7in^4",
        "P_cr=518.6kip sigma_cr=58.7ksi",
    ),
    "Hibbeler, Mechanics of Materials, example 13.1": (
        "euler",
        "shape=tube D=150mm d=140mm E=200GPa sigma_y=250MPa L=7.2m K=1",
        "P_cr=228.2kN sigma_cr=100.2MPa",
    ),
    "Hibbeler, Mechanics of Materials, example 13.3 (FOSSEE)": (
        "euler",
        "A=0.0075m^2 I_x=61.3e-6m^4 I_y=23.2e-6m^4 E=70GPa sigma_y=215MPa L=5m K_x=2 K_y=0.7 FS=3",
        "P_allow=141kN",
    ),
    "Bhavikatti, Strength of Materials, example 9.4 (FOSSEE)": (
        "euler",
        "shape=i b=300mm h=400mm t_f=50mm t_w=30mm E=200GPa L=7857.15mm K=1 FS=1.75",
        "P_allow=4123.29kN",
    ),
    "Wentzell, Machine Design, example 3.5 (FOSSEE)": (
        "euler",
        "shape=circle d=0.625in E=30e6psi sigma_y=42000psi L=30in K=1",
        "slenderness=192 P_cr=2464.16lbf",
    ),
    "Faires, problem 334a": ("johnson", f"{_FAIRES} sigma_y=48ksi", "d=1.096in"),
    "Faires, problem 334c": ("johnson", f"{_FAIRES} sigma_y=150ksi", "d=1.0657in"),
    "Sadhu Singh, Machine Design I, example 9.9 (FOSSEE)": (
        "johnson",
        "shape=circle d=60mm E=200GPa sigma_y=275MPa L=450mm K=2",
        "P_cr=680052N",
    ),
    "Bhavikatti, Strength of Materials, example 9.5 (FOSSEE)": (
        "rankine",
        "shape=tube D=200mm d=160mm sigma_c=550MPa a_R=1/1600 L=4.5m K=0.5 FS=2.5",
        "P_allow=1404.36kN",
    ),
    "Cyclopedia of Architecture, Carpentry and Building, strength of columns": (
        "rankine",
        "A=24.5in^2 r=3.1in sigma_c=50000psi a_R=1/36000 L=24ft K=1 FS=4",
        "P_allow=247000lbf",
    ),
    "HP 48gII manual, eccentric columns": (
        "secant",
        "A=187.9351cm^2 r=8.4836cm c=15.24cm E=206842718.795kPa L=6.6542m K=1 P=1908.2571kN e=1.1806cm",
        "sigma_max=140853.097kPa",
    ),
    "Sarkar, Strength of Materials, example 9.8 (FOSSEE)": (
        "secant",
        "shape=tube D=38mm d=35mm E=210GPa L=1.5m K=1 P=20kN e=2mm",
        "sigma_max=246.79MPa",
    ),
    "AISC design example E.1A, as quoted by AISCSteel.jl": (
        "aisc360",
        f"{_AISC} L=30ft A=38.8in^2 r_x=6.28in r_y=3.76in",
        "P_design=893kip",
    ),
    "AISC design example E.9, as quoted by AISCSteel.jl": (
        "aisc360",
        f"{_AISC} L=16ft A=14.6in^2 r_x=4.61in r_y=4.01in",
        "P_design=556kip",
    ),
    "JRC worked example of an HEB 340, as quoted by XC": (
        "ec3",
        "A=170.898cm^2 I_x=36654.8cm^4 I_y=9688.3cm^4 E=210GPa sigma_y=355MPa L=4.335m K=1 "
        "curve_x=b curve_y=c",
        "chi=0.69 P_design=4186.2kN",
    ),
    "IS 800 table 9, class c at 50": ("is800", f"{_IS_800_TABLE} L=0.5m curve=c", "P_design=183kN"),
    "IS 800 table 9, class c at 160": ("is800", f"{_IS_800_TABLE} L=1.6m curve=c", "P_design=53.3kN"),
    "IS 800 table 9, class b at 50": ("is800", f"{_IS_800_TABLE} L=0.5m curve=b", "P_design=194kN"),
    "STAAD.Pro verification, solid rod to IS 800": (
        "is800",
        "shape=circle d=50mm E=205GPa sigma_y=250MPa gamma_M=1.1 L=3m K=1 curve=c",
        "chi=0.118",
    ),
}


@pytest.mark.parametrize(("method", "inputs", "results"), PUBLISHED.values(), ids=PUBLISHED)
def test_published_result_is_reproduced(method, inputs, results):
    published = {name: parse_quantity(text).value for name, text in (r.split("=") for r in results.split())}
    found = numbers(method, inputs, find="d" if "d" in published else None)
    assert {name: found[name] for name in published} == pytest.approx(published, rel=0.005)
