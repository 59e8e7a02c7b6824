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


@pytest.mark.parametrize(
    ("steps", "psi"),
    [
        ([HOSE, AERIAL, "rise = 60"], 80),
        ([AERIAL, 'pipe = "steel", size = 4, length = 60'], 80),
        ([AERIAL, HOSE, 'appliance = "monitor"'], 80),
        ([AERIAL, f"parallel = [[{{ {HOSE} }}], [{{ {HOSE} }}]]"], 50),
    ],
)
def test_only_hose_takes_a_nozzle_off_its_mount(steps, psi):
    assert pdp(file_of(*steps, TIP)).outlets[0].nozzle_pressure == psi


@pytest.mark.parametrize(("trunk", "expected"), [([AERIAL], [80, 50]), ([AERIAL, HOSE], [50, 50])])
def test_the_same_holds_across_branches(trunk, expected):
    runs = (f"{{ {TIP} }}", f"{{ {HOSE} }}, {{ {TIP} }}")
    branches = "".join(f'[[line]]\nfrom = "Line"\nrun = [{run}]\n' for run in runs)
    result = pdp(file_of(*trunk, tail=branches))
    assert [line.nozzle_pressure for line in result.outlets] == expected
