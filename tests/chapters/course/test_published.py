"""Worked examples that others have published: the inputs, and the results as they print them."""

import pytest

import pcrit
from pcrit.units.quantity import parse_quantity

EXAMPLES = {
    "Virginia Tech, Strength of Materials, 5.3": (
        "bar L_1=6m A_1=0.004m^2 E_1=12GPa P_1=30kN ends=fixed-free",
        "N_1=30kN delta=3.75mm",
    ),
    "Virginia Tech, Strength of Materials, 5.9a": (
        "bar L_1=20m A_1=1000mm^2 E_1=200GPa alpha_1=11.7e-6/K Delta_T=40K ends=fixed-fixed",
        "sigma_1=-93.6MPa",
    ),
    "Brown University, ENGN0310, thermal1": (
        "bar L_1=2m A_1=1000mm^2 E_1=1.0e5MPa alpha_1=12e-6/K Delta_T=70K ends=fixed-free",
        "delta=1.68mm",
    ),
    "PyMAPDL, verification case 1": (
        "bar L_1=4in A_1=1in^2 E_1=30e6psi L_2=3in A_2=1in^2 E_2=30e6psi L_3=3in A_3=1in^2 E_3=30e6psi "
        "P_1=-500lbf P_2=-1000lbf ends=fixed-fixed",
        "N_1=-600lbf N_3=900lbf",
    ),
    "Virginia Tech, Strength of Materials, 6.4a": (
        "shaft L_1=12in d_1=10in G_1=11600ksi L_2=9in d_2=7in G_2=5800ksi T_1=2000kip*in ends=fixed-fixed",
        "tau_1=8.78ksi tau_2=4.10ksi",
    ),
    "Brown University, ENGN0310, 4": (
        "shaft L_1=0.6m D_1=60mm d_1=44mm G_1=77GPa L_2=0.2m d_2=60mm G_2=77GPa L_3=0.4m d_3=30mm "
        "G_3=77GPa T_2=2000N*m T_3=250N*m ends=fixed-free",
        "phi=2.30964deg",
    ),
    "MecMovies, 15.1": (
        "shaft L_1=1m D_1=114mm d_1=102mm G_1=80GPa T_1=5000N*m ends=fixed-free",
        "tau_max=47.86MPa",
    ),
    "Virginia Tech, Strength of Materials, 12.1": (
        "stress sigma_xx=128MPa sigma_yy=80MPa tau_xy=-75.45MPa theta=-48deg",
        "sigma_n=176.5MPa tau_nt=31.76MPa",
    ),
    "Virginia Tech, Strength of Materials, 12.3": (
        "stress sigma_xx=-80MPa sigma_yy=50MPa tau_xy=-25MPa",
        "sigma_1=54.7MPa sigma_2=-84.7MPa theta_p=-79.48deg tau_max=69.6MPa",
    ),
    "mechsolids, ts6": (
        "stress sigma_xx=125MPa sigma_yy=-75MPa tau_xy=-50MPa",
        "sigma_1=136.8034MPa sigma_2=-86.8034MPa theta_p=-13.2825deg",
    ),
    "Virginia Tech, Strength of Materials, 13.1": (
        "vessel shape=cylinder p=250psi d=92in t=2in",
        "sigma_hoop=5750psi sigma_axial=2875psi",
    ),
    "Virginia Tech, Strength of Materials, 13.3": (
        "vessel shape=sphere p=2.53MPa d=3.95m t=25mm",
        "sigma_hoop=100MPa",
    ),
}


@pytest.mark.parametrize(("call", "results"), EXAMPLES.values(), ids=EXAMPLES)
def test_it_is_reproduced_to_half_a_percent(call, results):
    method, *inputs = call.split()
    values = pcrit.solve(method, dict(item.split("=") for item in inputs)).to_json()["values"]
    for name, text in (item.split("=") for item in results.split()):
        assert values[name]["value"] == pytest.approx(parse_quantity(text).value, rel=0.005), name
