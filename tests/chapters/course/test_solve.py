import pytest

from tests.samples import pcrit

BAR = "bar L_1=1m d_1=20mm L_2=2m d_2=30mm E=200GPa"


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (f"{BAR} P_1=5kN ends=free-free", "fixed-free"),
        (BAR, "nothing acts"),
        (f"{BAR} Delta_T=30K", "no alpha_1"),
        (f"{BAR} P_2=-1e9kN", "more than its whole length"),
        (f"{BAR} P_1=5kN gap=-1mm", "gap"),
        ("bar L_1=1m D_1=20mm d_1=30mm E=200GPa P_1=5kN", "smaller than"),
        ("bar L_1=0m d_1=20mm E=200GPa P_1=5kN", "L_1"),
        ("shaft L=1m d=20mm G=80GPa power=5kW", "known speed"),
        ("shaft L=1m d=20mm G=80GPa power=5kW speed=0rpm", "speed"),
        ("shaft L=1m d=20mm G=80GPa power=5kW speed=90rpm ends=fixed-fixed", "cannot turn"),
        ("stress sigma_xx=5MPa E=200GPa nu=0.7", "not be above 0.5"),
        ("stress sigma_zz=5MPa", "plane stress only"),
        ("vessel shape=sphere p=1MPa r=1m t=6mm", "twice r"),
        ("stress theta=30deg", "no stress"),
        ("stress sigma_xx=5MPa theta=30", "no unit"),
        ("vessel shape=cylinder p=1MPa d=100mm t=60mm", "no thin vessel"),
        ("vessel shape=cone p=1MPa d=1m t=6mm", "cylinder"),
    ],
)
def test_an_impossible_member_is_told_why(call, reason):
    result = pcrit("solve", *call.split())
    assert result.exit_code == 1
    assert reason in " ".join(result.output.split())


@pytest.mark.parametrize(
    ("call", "shown"),
    [
        (f"{BAR} P_1=50kN ends=fixed-fixed", "Compatibility"),
        (f"{BAR} P_1=50kN ends=fixed-fixed", "δ_B = 0.374 mm"),  # 50 kN over 62.83 + 70.69 kN/mm
        (f"{BAR} P_1=5kN gap=1mm", "The gap stays open"),
        ("shaft L=1m d=40mm G=80GPa power=30kW speed=20Hz", "T_A = −239 N·m"),
        ("stress sigma_xx=80MPa sigma_yy=20MPa tau_xy=40MPa theta=30deg", "σ_1 = 100 MPa"),
        ("vessel shape=sphere p=2MPa d=1m t=10mm", "σ_hoop = 50 MPa"),
    ],
)
def test_a_member_is_worked_and_drawn(tmp_path, call, shown):
    result = pcrit("solve", *call.split(), "--plot", tmp_path / "member.svg")
    assert shown in " ".join(result.stdout.split())
    assert (tmp_path / "member.svg").read_text("utf-8").count("<path") > 10


@pytest.mark.parametrize(("load", "warns"), [("-1.0kN", False), ("-1.2kN", True), ("1.2kN", False)])
def test_a_bar_is_warned_of_buckling_past_its_euler_load(load, warns):
    """That load is π² × 200 GPa × 490.9 mm⁴ / (0.95 m)² = 1.07 kN."""
    assert ("buckle" in pcrit("solve", "bar", "L=0.95m", "d=10mm", "E=200GPa", f"P={load}").output) == warns
