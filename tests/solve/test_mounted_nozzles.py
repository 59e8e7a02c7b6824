import pytest
from pytest import approx

from tests.helpers import codes, file_of, pdp

HOSE, TIP = "hose = 1.75, length = 100", 'tip = "15/16"'
AERIAL = 'appliance = "aerial"'


def test_a_handline_off_an_aerial_is_held_by_hand():
    result = pdp("200 3 aerial up 60 100 1.75 tip 15/16")
    assert result.pump_pressure == approx(50 + 5.45 + 25 + 25.96 + 52.81, abs=0.02)
    assert result.outlets[0].crew == "two firefighters"
    assert "high-reaction" in codes(pdp("monitor 100 1.75 300@100"))


@pytest.mark.parametrize(("size", "psi"), [("3", 80), ("4", 80), ("77mm", 80), ("2.5", 50)])
def test_hose_of_three_inches_runs_up_a_ladder_to_a_master_stream(size, psi):
    assert pdp(f"200 3 ladder pipe 100 {size} up 75 tip 1-1/4").outlets[0].nozzle_pressure == psi


def test_a_ladder_pipe_is_pumped_as_a_master_stream(cli):
    # The tip flows 29.7 × 1.25² × √80 = 415 gpm, which loses 0.8 × 4.15² × 3 = 41.3 psi.
    lay = "200 3 ladder pipe 100 3 up 75 tip 1-1/4"
    assert pdp(lay).pump_pressure == approx(80 + 41.3 + 25 + 32.5, abs=0.1)
    assert pdp(lay).set_pressure.value == 180
    assert cli.json("pdp", lay)["warnings"] == []


def test_a_flow_too_small_for_a_ladder_pipe_is_doubted(cli):
    assert "very low for a monitor" in cli.ok("pdp 200 3 ladder pipe 100 3 up 75 100 at 100")


@pytest.mark.parametrize(
    ("steps", "psi"),
    [
        ([HOSE, AERIAL, "rise = 60"], 80),
        ([AERIAL, 'pipe = "steel", size = 4, length = 60'], 80),
        ([AERIAL, HOSE, 'appliance = "monitor"'], 80),
        ([AERIAL, f"parallel = [[{{ {HOSE} }}], [{{ {HOSE} }}]]"], 50),
    ],
)
def test_only_small_hose_takes_a_nozzle_off_its_mount(steps, psi):
    assert pdp(file_of(*steps, TIP)).outlets[0].nozzle_pressure == psi


@pytest.mark.parametrize(("trunk", "expected"), [([AERIAL], [80, 50]), ([AERIAL, HOSE], [50, 50])])
def test_the_same_holds_across_branches(trunk, expected):
    runs = (f"{{ {TIP} }}", f"{{ {HOSE} }}, {{ {TIP} }}")
    branches = "".join(f'[[line]]\nfrom = "Line"\nrun = [{run}]\n' for run in runs)
    result = pdp(file_of(*trunk, tail=branches))
    assert [line.nozzle_pressure for line in result.outlets] == expected
