"""Friction cards, in every calculation. The oracle is numpy's interpolation, and bisection."""

import random

import numpy as np
import pytest
from pytest import approx

from hoselay.catalog.department import read_department
from hoselay.hydraulics.hose import card_loss
from hoselay.solve.actual_flow import solve_flow
from hoselay.solve.flow.solver import sweep
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.network.build import build_network
from hoselay.solve.network.laws import Law, divide
from hoselay.units import US
from tests.helpers import codes, file_of, layout_of, pdp

CARD = '[hose."1.75"]\nper = "100 ft"\ncard = [[100, 20], [150, 35], [200, 50]]\n'
FOG = 'fog = "175 gpm", pressure = "75 psi"'


def read(entries, flow):
    flows, losses = zip(*entries, strict=True)
    return np.interp(flow, flows, losses) * (flow / min(max(flow, flows[0]), flows[-1])) ** 2


def root(rising, target, high=5000.0):
    low = 0.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < target else (low, middle)
    return low


def random_card(rng):
    """Level, gentle and steep stretches, within ten times the textbook 1¾ in."""
    entries = [(100, rng.randint(12, 25))]
    for flow in (130, 160, 200)[: rng.randint(0, 3)]:
        entries.append((flow, entries[-1][1] + rng.choice((0, 0, 1, 10, 80))))
    return entries


def department_with(entries):
    return read_department(f'[hose."1.75"]\nper = 100\ncard = {[list(x) for x in entries]}')


@pytest.mark.parametrize(
    ("lay", "rules", "psi"),
    [
        ("200 1.75 175@75", "", 160),  # 75 + 2 × 42.5
        ("200 1.75 250@50", "", 206.25),  # 50 + 2 × 50 × 1.25²
        ("200 1.75 50@100", "", 110),  # 100 + 2 × 20 × 0.5²
        ("200 1.75 175@75", "safety_factor = 1.2", 177),  # 75 + 85 × 1.2
        ("200 1.75 175@75", 'hose_method = "condensed-q"', 160),
        ("dual 200 1.75 350@75", "", 160),  # 175 gpm in each
        ("200 1.75 c 10 150@75", "", 120),  # 75 + 10 × 1.5² × 2
    ],
)
def test_pump_pressure(lay, rules, psi):
    result = pdp(lay, department=f"{CARD}[rules]\n{rules}")
    assert result.pump_pressure == approx(psi)
    assert "doubtful-input" not in codes(result)


def test_unequal_parallel_lines():
    # 100 ft at 200 gpm and 250 ft at 100 gpm each lose 50 psi.
    paths = 'parallel = [[{ hose = "1.75", length = 100 }], [{ hose = "1.75", length = 250 }]]'
    lay = file_of(paths, 'fog = "300 gpm", pressure = "100 psi"')
    assert pdp(lay, department=CARD).pump_pressure == approx(150)


@pytest.mark.parametrize(
    ("flow", "words"),
    [
        (150, "35 psi × 200/100 ft (department's card: 35 psi at 150 gpm)"),
        (175, "175 gpm is between 35 psi at 150 gpm and 50 psi at 200 gpm"),
        (250, "above the card, so by the square law from 50 psi at 200 gpm"),
        (60, "below the card, so by the square law from 20 psi at 100 gpm"),
    ],
)
def test_the_working_names_the_entries(cli, department, flow, words):
    department(CARD)
    steps = cli.json(f"pdp 200 1.75 {flow}@75")["lines"][0]["steps"]
    assert any(words in step["working"] for step in steps)


def test_relay(cli, department):
    # (180 − 20) / 4 psi per 100 ft is 4,000 ft.
    department('[hose."5"]\nper = 100\ncard = [[500, 2], [1000, 6]]')
    assert cli.json("relay --distance 9000 --hose 5 --flow 750 --max-pressure 180")[
        "max_leg"
    ] == approx(4000)


@pytest.mark.parametrize("seed", range(60))
def test_parallel_paths_lose_the_same_whatever_the_cards(seed):
    rng = random.Random(seed)
    cards = [random_card(rng) for _ in range(rng.randint(2, 5))]
    laws = [Law(curves=(lambda q, _, card=card: card_loss(card, q),)) for card in cards]
    totals = np.linspace(10, 260, 26) * len(cards)
    together = np.array(divide(laws, totals, np.log10)).T
    for total, shares in [*zip(totals, together, strict=True), (301.0, divide(laws, 301.0))]:
        losses = [read(card, share) for card, share in zip(cards, shares, strict=True)]
        assert sum(shares) == approx(total)
        assert losses == approx([losses[0]] * len(cards), rel=1e-8)


@pytest.mark.parametrize("seed", range(25))
def test_every_solver_agrees_with_bisection_on_a_wye(seed):
    rng = random.Random(seed)
    entries, psi = random_card(rng), rng.uniform(60, 300)
    department = department_with(entries)
    layout = layout_of("100 2.5 wye 100 1.75 150@100 and 250 1.75 150@50", US, department)

    def branches(wye):
        return [
            root(lambda q, n=hundreds, p=rated: n * read(entries, q) + p * (q / 150) ** 2, wye)
            for hundreds, rated in ((1, 100), (2.5, 50))
        ]

    flows = branches(root(lambda wye: wye + 2 * (sum(branches(wye)) / 100) ** 2, psi, psi))
    result = solve_flow(layout, US.quantity("pressure", psi), department, US)
    assert [line.flow for line in result.lines[1:]] == approx(flows, rel=1e-6)
    network = build_network(layout, department, US)
    lines = list(network.lines.values())
    assert list(ungated_flows(lines, psi).values())[1:] == approx(flows, rel=0.05)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("outlet", [FOG, 'deliver = "300 gpm", pressure = "0 psi"'])
def test_flow_through_parallel_cards(seed, outlet):
    entries = random_card(random.Random(seed))
    paths = 'parallel = [[{ hose = "1.75", length = 200 }], [{ hose = "1.75", length = 300 }]]'
    network = build_network(layout_of(file_of(paths, outlet)), department_with(entries), US)
    pressures = np.linspace(11, 301, 12)

    def carried(loss):
        return sum(root(lambda q, n=n: n * read(entries, q), loss) for n in (2, 3))

    for psi, flow in zip(pressures, sweep(network, pressures).total, strict=True):
        loss = psi - (75 * (flow / 175) ** 2 if outlet == FOG else 0)
        assert carried(loss - 1e-4) <= flow <= carried(loss + 1e-4)


def test_a_tested_lay_is_compared_with_the_card():
    lay = file_of('hose = "1.75", length = 200', FOG, tail='[tested]\npressure = "170 psi"')
    result = pdp(lay, department=CARD)
    assert result.set_pressure.value == 170
    assert sum(term.pressure for term in result.lines[0].terms if term.kind == "friction") == 85
