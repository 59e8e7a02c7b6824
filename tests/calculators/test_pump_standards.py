import pytest
from pytest import approx

from hoselay.catalog.department import read_department
from hoselay.errors import InputError
from hoselay.solve.water_source import TANK
from hoselay.store.department import with_record
from tests.helpers import ROOT

SAMPLE = (ROOT / "tests/samples/format-3/rigs/department.toml").read_text(encoding="utf-8")
BAR, LITRES = 14.503774, 3.785412


@pytest.mark.parametrize(("lift", "flow"), [(3, 1000), (5.25, 750), (7.5, 500), (7.8, 0)])
def test_a_german_pump_gives_its_rating_at_3_m_and_half_at_7_5(lift, flow, cli, department):
    department(SAMPLE)
    assert cli.json(f"draft --lift {lift} --suction 110")["available"] == approx(flow)
    assert cli.json(f"draft --lift {lift} --suction 110 --rating 500")["available"] == approx(
        flow / 2
    )
    assert "8 m at most" in cli.refusal("draft --lift 8.1 --suction 110")


@pytest.mark.parametrize(
    ("rig", "bar", "flow"),
    [("LF 10", 10, 1000), ("LF 10", 12, 500), ("LF 8", 8, 800), ("LF 8", 9.6, 400)],
)
def test_a_german_pump_gives_half_at_a_fifth_over_its_rated_pressure(rig, bar, flow):
    pump = read_department(SAMPLE).on_rig(rig).rig
    assert TANK.capacity(pump, bar * BAR) * LITRES == approx(flow, rel=1e-5)


@pytest.mark.parametrize(
    ("flags", "gpm"),
    [
        ("--rating 1750 --lift 8 --count 2", 1750),
        ("--rating 1750 --lift 13 --count 2", 1750 * 0.7),
        ("--rating 2000 --lift 6 --count 2", 2000),
        ("--rating 2000 --lift 10 --count 2", 2000 * 0.76),
        ("--rating 2000 --lift 6", 1500),
    ],
)
def test_a_large_american_pump_is_rated_lower_and_on_two_lines(flags, gpm, cli):
    assert cli.json(f"draft --suction 6 {flags}")["available"] == approx(gpm)


def test_a_rated_pressure_holds_in_a_lay_a_relay_and_at_a_hydrant(cli, department):
    department("format = 3\n[rig.Engine]\nrating = 1000\nrated_pressure = 120")
    # 8 psi a length: (120 − 20) / 8, then (140 − 20) / 8.
    legs = cli.json("relay --distance 2700 --hose 5 --flow 1000")["legs"]
    assert [leg["length"] for leg in legs] == [1200, 1500]
    # 20 + 2 × 70 = 160 psi, and 4.3 for the lift: 1000 × (0.7 − 4.3 / 40 × 0.2)
    (warning,) = cli.json("pdp 1750 5 deliver 1000@20 --lift 10")["warnings"]
    assert "678 gpm" in warning["message"]
    # 700 gpm needs 20 + 0.08 × 49 × 50 = 216 psi. The main has 56 left, so the net is 160.
    department("[rig.Engine]\nrating = 1000\nrated_pressure = 120\n[hose.5]\nmax_pressure = 250")
    text = cli.ok("hydrant --static 80 --residual 56 --flow 700 --hose 5 --length 5000")
    assert "at 216 psi 700 gpm" in " ".join(text.split())


def test_only_a_file_with_a_rated_pressure_is_format_3():
    department = read_department(SAMPLE)
    without = with_record(SAMPLE, "rig", None, "LF 8")
    assert without.startswith("format = 2")
    assert with_record(without, "rig", department.rigs["LF 8"], "LF 8").startswith("format = 3")


def test_a_rated_pressure_needs_a_rating():
    with pytest.raises(InputError, match="goes with a rating"):
        read_department("format = 3\n[rig.Engine]\nrated_pressure = 120")
