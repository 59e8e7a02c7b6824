import os
import random

import pytest
from pytest import approx

if not os.environ.get("HOSELAY_NEEDS_EPANET"):
    pytest.importorskip("epanet", reason="owa-epanet has no wheel for this Python")

from hoselay.layout.files import from_table
from hoselay.solve.actual import actual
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
        result = actual(from_table(table), US.quantity("pressure", psi), TEXTBOOK, US)
        assert {line.name: line.flow for line in result.outlets} == approx(
            expected, rel=1e-3, abs=0.01
        ), seed
        dry += sum(not line.flow for line in result.outlets)
    assert dry
