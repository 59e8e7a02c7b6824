import numpy as np
import pytest
from pytest import approx

from hoselay.errors import HoselayError
from hoselay.layout import edits
from hoselay.solve.actual_flow import solve_flow, wye_outlooks
from hoselay.solve.flow.solver import sweep
from hoselay.solve.network.build import build_network
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US
from tests.helpers import COURTYARD, TEXTBOOK, WATER, codes, file_of, flow_at, pdp
from tests.random_layouts import random_layout

HILL = "500 2.5 up 200 500 2.5 down 300 100@50"


@pytest.mark.parametrize(
    ("text", "psi", "flows", "nozzle", "warned"),
    [
        ("200 1.75 150@100", 100, [115.1], 58.9, {"under-pressure"}),
        ("200 1.75 150@100", 170, [150.1], 100.1, set()),
        ("200 1.75 150@100", 200, [162.8], 117.8, {"over-pressure"}),
        ("200 1.75 auto 150@100", 120, [80.3], 100, {"under-pressure"}),
        ("200 1.75 auto 150@100", 50, [40.2], 45.0, {"under-pressure"}),
        ("50 1.75 auto 150@100", 200, [247.1], 152.7, {"over-pressure", "high-reaction"}),
        ("auto 150@100", 121, [220], 121, {"over-pressure"}),
        (COURTYARD, 150, [158.6, 134.1], 48.6, {"under-pressure"}),
        (
            "100 2.5 wye 100 1.75 150@100 and 100 1.75 up 200 150@100",
            80,
            [113.6, 0],
            57.4,
            {"under-pressure", "dry-nozzle"},
        ),
        ("monitor 500@100", 80, [400], 64, {"under-pressure"}),
        ("1000 5 deliver 1000@0", 20, [500], 0, {"under-pressure"}),
        (HILL, 80, [0], 0, {"dry-nozzle", "crest"}),
        (HILL, 200 * WATER + 2.5, [50], 12.5, {"under-pressure", "crest"}),
        (HILL, 150, [166.2], 138.1, {"over-pressure"}),
    ],
    ids=lambda each: each[:40] if isinstance(each, str) else "",
)
def test_a_pressure_gives_its_hand_worked_flows(text, psi, flows, nozzle, warned):
    result = flow_at(text, psi)
    assert [line.flow for line in result.outlets] == approx(flows, abs=0.06)
    assert (result.outlets[0].nozzle_pressure, codes(result)) == (approx(nozzle, abs=0.06), warned)


def test_a_nozzle_above_the_head_flows_exactly_nothing():
    assert flow_at("100 1.75 up 200 150@100", 86).flow == 0


def test_the_formula_chosen_at_the_design_flow_holds_at_any_other():
    text = file_of('hose = 2.5, length = 1000, method = "underwriters"', "fog = 200")
    assert flow_at(text, (2 * 0.25 + 0.5) * 10 + 100 / 16).flow == approx(50)


def test_one_crew_gets_the_surge_when_the_other_shuts_down():
    result = flow_at("400 2.5 wye 150 1.75 tip 7/8 and 150 1.75 tip 7/8", 195)
    (outlook,) = wye_outlooks(result)
    assert [line.reaction for line in outlook.ungated] == approx([60.8, 60.8], abs=0.1)
    assert [line.reaction for each in outlook.shutdowns for line in each.others] == approx(
        [89.6, 89.6], abs=0.1
    )


def test_a_wye_on_a_gated_discharge_is_worked_at_its_gates_pressure():
    (outlook,) = wye_outlooks(pdp("100 2.5 wye 100@50 and 100@50 plus 200 1.75 150@100"))
    assert outlook.pressure.value == approx(58)


def test_flows_that_do_not_settle_give_no_number():
    with pytest.raises(HoselayError, match="did not settle"):
        flow_at("deliver 100@0", 50)


@pytest.mark.parametrize("seed", [*range(60), 135, 226, 1184])  # the last three are slow to settle
def test_more_pressure_never_gives_less_flow_and_every_wye_balances(seed):
    network = build_network(random_layout(seed, everything=True), TEXTBOOK, US)
    solved = sweep(network, np.linspace(1, 400, 60))
    assert np.diff(solved.total).min() > -1e-4
    for position, flows in solved.flows.items():
        fed = [
            solved.flows[each]
            for each in network.lines[position].node.branches
            if each in solved.flows
        ]
        assert flows.min() >= 0
        assert not fed or flows == approx(sum(fed))


@pytest.mark.parametrize("seed", range(60))
def test_the_working_adds_up_and_a_lone_line_gets_its_design_flow_at_its_needed_pressure(seed):
    layout = random_layout(seed, everything=True)
    for line in solve_flow(layout, US.quantity("pressure", 140), TEXTBOOK, US).lines:
        assert not line.flow or sum(term.pressure for term in line.terms) == approx(
            line.inlet_pressure, abs=1e-4
        )
    for other in solve_pressure(layout, TEXTBOOK, US).outlets[1:]:
        layout = edits.toggle_line(layout, other.name)
    needed = solve_pressure(layout, TEXTBOOK, US)
    if needed.pump_pressure > 0:
        flow = solve_flow(layout, US.quantity("pressure", needed.pump_pressure), TEXTBOOK, US).flow
        # A crest is pumped for with a margin, which the descent turns into more flow.
        assert (
            flow >= needed.flow
            if "crest" in codes(needed)
            else flow == approx(needed.flow, rel=1e-4)
        )


@pytest.mark.parametrize(
    ("at", "says"),
    [
        ("0", "more than zero"),
        ("-5", "more than zero"),
        ("99999", "out of range"),
        ("9gpm", "not pressure"),
    ],
)
def test_a_senseless_pressure_is_refused(at, says, cli):
    assert says in cli.refusal(f"flow crosslay 1 --at {at}")
