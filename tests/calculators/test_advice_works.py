"""Every plan and remedy is followed, over random rigs and regions, and must then work."""

import random
import re
from functools import partial

import numpy as np
import pytest
from pytest import approx

from hoselay.calculators import registry
from hoselay.catalog import regions
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label
from hoselay.errors import InputError
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.parts import gradient
from hoselay.units import US

SEEDS = range(60)


class Case:
    """A random department. Everything is asked and answered in psi, gpm and ft."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.region = rng.choice(list(regions.NAMES))
        self.gpm = rng.choice([250, 500, 1000, 1500, 1750, 2000])
        self.rated = 145.03774 if self.region == "germany" else 150
        self.has_curve = rng.random() < 0.25
        rig = {"rating": f"{self.gpm} gpm"}
        if self.has_curve:
            rig = {"curve": [["0 gpm", "300 psi"], [f"{self.gpm} gpm", "100 psi"]]}
        elif rng.random() < 0.4:
            self.rated = rng.choice([100, 120, 200])
            rig["rated_pressure"] = f"{self.rated} psi"
        self.department = Department({"region": self.region, "rig": {"Engine": rig}})
        self.basis = basis_of(Layout(), self.department, US)
        self.hose = rng.choice([x for x in self.department.carried_hoses if x.size.value > 2.4])
        self.limit = min(self.hose.max_pressure, self.department.rules.max_pressure.value)

    def ask(self, name, **typed):
        typed = {key: str(value) for key, value in typed.items()}
        return registry.load(name).calculate(typed, self.department, US)

    def gives(self, net):
        """The pump's flow, from the manual's tables."""
        if self.has_curve:
            return np.interp(net, [100, 300], [self.gpm, 0])
        if self.region == "germany":
            return self.gpm * np.interp(net / self.rated, [1, 1.2, 1.4], [1, 0.5, 0])
        return self.gpm * np.interp(net * 150 / self.rated, [150, 200, 250, 375], [1, 0.7, 0.5, 0])

    def needs(self, flow, feet, rise, hose=None, count=1):
        step = Hose(hose or self.hose.name, US.quantity("length", feet), count)
        return hose_loss(step, flow, self.basis).law.loss(flow) + rise * gradient(self.basis)

    def hose_labelled(self, label):
        return next(name for name in self.department.hoses if hose_label(name) == label)


def codes(done):
    return {warning["code"] for warning in done.data["warnings"]}


def offers(done):
    """Each choice that promises a flow."""
    rows = [row for row in done.comparisons() if row.value]
    return [(row.text, float(row.value.split()[0])) for row in rows]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_relay_plan_works(seed):
    case = Case(seed)
    rng = case.rng
    wanted = round(min(case.gpm, case.hose.usual_flow * 2) * rng.uniform(0.4, 1.1))
    typed = {"distance": rng.randrange(1000, 4000, 100), "hose": case.hose.name, "intake": 20}
    if rng.random() < 0.5:
        typed["profile"] = f"400:{rng.randint(-40, 80)} 1000:{rng.randint(-60, 120)}"
    if rng.random() < 0.5:
        typed["engines"] = rng.randint(2, 4)
    ask = partial(case.ask, "relay", flow=wanted, **typed)
    try:
        done = ask()
    except InputError as error:
        assert wanted > case.gpm and "No number of engines" in str(error)
        return
    flow, legs = done.data["flow"], done.data["legs"]
    assert sum(leg["length"] for leg in legs) >= typed["distance"] - 0.1
    for leg in legs:
        pressure, intake = leg["set_pressure"], 20 if leg["start"] else 0
        assert 20 + case.needs(flow, leg["length"], leg["rise"]) <= pressure + 0.01
        assert pressure <= case.limit + 0.01
        assert flow <= case.gives(pressure - intake) + 0.01
    assert codes(done) <= {"too-few-engines", "high-intake", "gravity-fed", "crest"}
    if "too-few-engines" not in codes(done):
        assert flow == approx(wanted)
        return
    fix = done.data["warnings"][0]["message"].partition("The full flow takes ")[2]
    for way in re.split(", | or ", fix.removesuffix(".")) if fix else ():
        if way.endswith(" hose"):
            change = {"hose": case.hose_labelled(way.removesuffix(" hose"))}
        else:
            change = {"engines" if "engines" in way else "count": way.split()[0]}
        if int(change.get("engines", 0)) <= 30:
            assert ask(**change).data["flow"] == approx(wanted)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_choice_at_a_hydrant_works(seed):
    case = Case(seed)
    rng = case.rng
    static, tested = rng.randint(50, 120), rng.randint(400, 1500)
    drop, feet, rise = rng.randint(10, 28), rng.randrange(100, 2000, 100), rng.randint(-60, 60)
    done = case.ask(
        "hydrant",
        static=static,
        residual=static - drop,
        flow=tested,
        hose=case.hose.name,
        length=feet,
        rise=rise,
    )
    for words, promised in offers(done):
        flow = promised - 0.5  # it is shown rounded
        main = static - drop * (flow / tested) ** (1 / 0.54)
        assert main >= 20
        if engine := re.fullmatch(r"An engine at the hydrant, at ([\d.]+) psi", words):
            pressure = float(engine[1])
            assert 20 + case.needs(flow, feet, rise) <= pressure + 0.05
            assert pressure <= case.limit + 0.05
            assert flow <= case.gives(pressure - 0.05 - main)
        else:
            count, _, label = words.rpartition(" × ")
            hose = case.hose_labelled(label)
            assert 20 + case.needs(flow, feet, rise, hose, int(count or 1)) <= main
            assert static <= case.department.hose(hose).max_pressure


@pytest.mark.parametrize("seed", SEEDS)
def test_each_remedy_at_draft_works(seed):
    case = Case(seed)
    rng = case.rng
    typed = {
        "lift": rng.randint(4, 25),
        "suction": rng.choice(["3", "4", "5", "6", "110 mm"]),
        "pressure": rng.randrange(80, 145, 5),
        "altitude": rng.choice([0, 4000]),
    }
    patterns = {
        "count": r"(\d) suction lines",
        "suction": r"(.+) suction",
        "lift": r"A lift of (.+)",
        "pressure": r"Pumping at (.+), if the lines allow",
    }
    for words, flow in offers(case.ask("draft", **typed)):
        change = {key: x[1] for key in patterns if (x := re.fullmatch(patterns[key], words))}
        followed = case.ask("draft", flow=flow, **(typed | change))
        assert change and codes(followed) == set()
        assert flow <= case.gives(followed.data["net_pressure"]) + 1
