"""A trial of the row "a rule" in docs/architecture.md: 10 psi more at every discharge."""

import pytest
from pytest import approx

from hoselay.layout.steps import Appliance
from hoselay.solve.network import sized_line
from hoselay.solve.network.parts import Part
from hoselay.solve.network.terms import Term
from tests.helpers import codes, flow_at, pdp

EVEN_WYE = "200 2.5 wye 100 1.75 150@100 and 100 1.75 150@100"
NEED = 100 + 15.5 * 1.5**2 + 2 * 3**2 * 2 + 10


@pytest.fixture(autouse=True)
def margin_rule(monkeypatch):
    size_run = sized_line.size_run
    margin = Part(
        Appliance("margin"), lambda *_: Term("appliances", "Margin", "", "", 10.0), height=10.0
    )

    def with_margin(node, *rest):
        parts = size_run(node, *rest)
        return (margin, *parts) if node.feeder is None else parts

    monkeypatch.setattr(sized_line, "size_run", with_margin)


def test_it_adds_its_pressure_with_no_crest_and_no_gating():
    result = pdp(EVEN_WYE)
    assert result.pump_pressure == approx(NEED)
    assert not codes(result)
    assert not any(line.gated for line in result.lines)


def test_flow_at_a_pressure_follows_it():
    assert flow_at(EVEN_WYE, NEED).flow == approx(300)
