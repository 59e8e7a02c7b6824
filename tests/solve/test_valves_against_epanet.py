"""Reducing valves in random trees, against EPANET's PRV."""

import random
import warnings

import numpy as np
import pytest
from pytest import approx

from hoselay.layout.files import from_table
from hoselay.solve.flow.solver import sweep
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.network.build import build_network
from hoselay.units import US
from tests.helpers import TEXTBOOK, WATER

toolkit = pytest.importorskip("epanet.toolkit", reason="owa-epanet has no wheel for this Python")

PSI_PER_FOOT, GPM_PER_CFS, MINOR_LOSS = 0.4333, 448.831, 0.02517  # EPANET's own constants
COEFFICIENTS = {1.75: 15.5, 2.5: 2, 3: 0.8}
PRESSURES = [70.0, 110.0, 150.0, 200.0, 300.0]


def random_lines(rng):
    """A trunk and its crews, with a valve on the trunk, on some crews, or on both."""

    def run(size, most_rise, chance):
        valve = [{"reducing_valve": rng.uniform(40, 140)}] * (rng.random() < chance)
        hoses = [{"hose": size, "length": rng.choice([50, 100, 200])} for _ in range(2)]
        return [hoses[0], {"rise": rng.uniform(0, most_rise)}, *valve, hoses[1]]

    lines = [{"name": "T", "run": run(3, 60, 0.5)}]
    for n in range(rng.randint(1, 4)):
        nozzle = {"fog": rng.choice([95, 150, 200]), "pressure": rng.choice([50, 100])}
        steps = [*run(rng.choice([1.75, 2.5]), 20, 0.7), nozzle]
        lines.append({"name": f"C{n}", "from": "T", "run": steps})
    return lines


def epanet_flows(lines, pump, folder):
    heights, ends, pipes, valves, emitters = {"PUMP": 0.0}, {None: "PUMP"}, [], [], {}
    for line in lines:
        start = ends[line.get("from")]
        for step in line["run"]:
            if "rise" in step:
                heights[start] += step["rise"] * WATER / PSI_PER_FOOT
            elif "fog" in step:
                emitters[start] = step["fog"] / step["pressure"] ** 0.5
            else:
                heights[end := f"N{len(heights)}"] = heights[start]
                if "hose" in step:
                    psi = COEFFICIENTS[step["hose"]] * step["length"] / 1e6
                    k = psi / PSI_PER_FOOT * GPM_PER_CFS**2 / MINOR_LOSS
                    pipes.append(f"P{end} {start} {end} 1e-6 12 150 {k}")
                else:
                    valves.append(f"V{end} {start} {end} 12 PRV {step['reducing_valve']} 0")
                start = end
        ends[line["name"]] = start
    sections = {
        "JUNCTIONS": [f"{name} {height}" for name, height in heights.items() if name != "PUMP"],
        "RESERVOIRS": [f"PUMP {pump / PSI_PER_FOOT}"],
        "PIPES": pipes,
        "VALVES": valves,
        "EMITTERS": [f"{name} {k}" for name, k in emitters.items()],
        "OPTIONS": ["Units GPM", "Backflow Allowed No", "Accuracy 1e-6", "Trials 500"],
    }
    text = "".join("\n".join([f"[{title}]", *rows, ""]) for title, rows in sections.items())
    (folder / "valves.inp").write_text(text + "[END]\n", encoding="ascii")
    project = toolkit.createproject()
    toolkit.open(project, str(folder / "valves.inp"), str(folder / "valves.rpt"), "")
    toolkit.openH(project)
    toolkit.initH(project, toolkit.NOSAVE)
    with warnings.catch_warnings(action="ignore"):
        toolkit.runH(project)
    nodes = [toolkit.getnodeindex(project, name) for name in emitters]
    flows = [toolkit.getnodevalue(project, node, toolkit.DEMAND) for node in nodes]
    toolkit.closeH(project)
    toolkit.close(project)
    toolkit.deleteproject(project)
    return flows


@pytest.mark.parametrize("seed", range(40))
def test_every_solver_agrees_with_epanet(seed, tmp_path):
    lines = random_lines(random.Random(seed))
    network = build_network(from_table({"line": lines}), TEXTBOOK, US)
    swept, crews = sweep(network, np.array(PRESSURES)).flows, range(1, len(lines))
    for column, pump in enumerate(PRESSURES):
        expected = epanet_flows(lines, pump, tmp_path)
        assert [swept[n][column] for n in crews] == approx(expected, rel=1e-3)
        quick = ungated_flows([*network.lines.values()], pump)
        assert [quick[n] for n in crews] == approx(expected, rel=0.02)
