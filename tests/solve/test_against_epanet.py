import os
import random

import pytest
from pytest import approx

if not os.environ.get("HOSELAY_NEEDS_EPANET"):
    pytest.importorskip("epanet", reason="owa-epanet has no wheel for this Python")

from hoselay.layout.files import from_table
from hoselay.solve.actual_flow import solve_flow
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US
from tests.epanet_model import Model
from tests.helpers import TEXTBOOK
from tests.random_layouts import random_table


@pytest.mark.parametrize("batch", range(6))
def test_every_nozzle_flows_what_epanet_says(batch, tmp_path):
    dry = 0
    for seed in range(50 * batch, 50 * batch + 50):
        table, psi = random_table(seed), random.Random(seed).uniform(20, 250)
        model = Model(table, tmp_path)
        expected = dict(zip(model.outlets, model.sweep([psi])[0], strict=True))
        model.close()
        result = solve_flow(from_table(table), US.quantity("pressure", psi), TEXTBOOK, US)
        assert {line.name: line.flow for line in result.outlets} == approx(
            expected, rel=1e-3, abs=0.01
        ), seed
        dry += sum(not line.flow for line in result.outlets)
    assert dry


@pytest.mark.parametrize("seed", range(10))
def test_heads_flow_what_epanet_says_and_the_worst_just_gets_its_pressure(seed, tmp_path):
    rng = random.Random(seed)
    feeders = [None, *(rng.randrange(n) for n in range(1, 20))]
    lines = []
    for n, feeder in enumerate(feeders):
        run = [{"rise": rng.randint(0, 15)}, {"hose": "2.5", "length": rng.randint(50, 200)}]
        if n not in feeders:
            run.append({"sprinkler_head": rng.choice([5.6, 8]), "pressure": rng.randint(7, 30)})
        lines.append({"name": f"L{n}", "run": run} | ({"from": f"L{feeder}"} if n else {}))
    result = solve_pressure(from_table({"line": lines}), TEXTBOOK, US)
    model = Model({"line": lines}, tmp_path)
    expected = dict(zip(model.outlets, model.sweep([result.pump_pressure])[0], strict=True))
    model.close()
    assert {line.name: line.flow for line in result.outlets} == approx(expected, rel=1e-3)
    heads = {line["name"]: line["run"][-1] for line in lines}
    shares = [
        (flow / heads[name]["sprinkler_head"]) ** 2 / heads[name]["pressure"]
        for name, flow in expected.items()
    ]
    assert min(shares) == approx(1, rel=2e-3)
