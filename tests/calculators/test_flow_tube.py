import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("flags", "c"), [("", 0.9), ("--flow-tube", 0.95), ("--flow-tube --coefficient 0.9", 0.9)]
)
def test_a_flow_tube_has_its_own_coefficient_unless_one_is_given(flags, c, cli):
    command = f"hydrant --pitot 16 --outlet 2.5 {flags}"
    assert cli.json(command)["test_flow"] == approx(29.84 * c * 6.25 * 4, abs=0.01)
    assert f"29.84 × {c} ×" in cli.ok(command)
