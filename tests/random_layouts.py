"""Seeded random layouts, as the tables that a file would hold."""

import random

from hoselay.layout.files import from_table

COEFFICIENTS = {"1.5": 24, "1.75": 15.5, "2": 8, "2.5": 2, "3": 0.8, "4": 0.2, "5": 0.08}


def random_table(seed, *, everything=False):
    """A tree of hose, appliances, climbs and nozzles; with `everything`, every kind of step."""
    rng = random.Random(seed)
    lines = []

    def grow(feeder, depth):
        name = f"L{len(lines)}"
        feeds = depth < 3 and rng.random() < 0.45 - 0.12 * depth
        run = [step for _ in range(rng.randint(1, 2)) for step in _stretch(rng, feeds, everything)]
        run.append({"appliance": "wye"} if feeds else _outlet(rng, everything))
        lines.append({"name": name, "run": run} | ({"from": feeder} if feeder else {}))
        if len(lines) > 1 and feeder and not feeds and rng.random() < 0.1:
            lines[-1]["closed"] = any(line.get("from") == feeder for line in lines[:-1])
        for _ in range(rng.randint(2, 3) if feeds else 0):
            grow(name, depth + 1)

    for _ in range(rng.randint(1, 3)):
        grow(None, 0)
    table = {"name": f"Random {seed}", "line": lines}
    if everything:
        table["rules"] = {"hose_method": rng.choice(["coefficient", "underwriters", "condensed-q"])}
    return table


def random_layout(seed, *, everything=False):
    return from_table(random_table(seed, everything=everything))


def _hose(rng, feeds):
    size = rng.choice(["2.5", "3", "4", "5"] if feeds else ["1.5", "1.75", "2", "2.5"])
    return {"hose": size, "length": 50 * rng.randint(1, 8), "count": rng.choice([1, 1, 1, 2])}


def _pipe(rng):
    return {
        "pipe": rng.choice(["steel", "pvc", "copper"]),
        "size": rng.choice([1.5, 2.5, 4, 6]),
        "length": rng.randint(10, 300),
        "fittings": {"elbow-90": rng.randint(0, 5)},
        "method": rng.choice(["auto", "darcy-weisbach"]),
    }


def _stretch(rng, feeds, everything):
    roll = rng.random() if everything else 1
    if roll < 0.15:
        yield _pipe(rng)
    elif roll < 0.22:
        yield {"parallel": [[_hose(rng, feeds)], [rng.choice([_hose(rng, True), _pipe(rng)])]]}
    else:
        yield _hose(rng, feeds)
    if rng.random() < 0.4:
        yield {"rise": rng.randint(-150 if everything else 0, 120)}
    elif everything and rng.random() < 0.1:
        yield {"floor": rng.choice([-2, -1, 1, 3, 9])}
    if rng.random() < 0.15:
        yield {"appliance": "standpipe", "loss": rng.randint(5, 25)}
    elif everything and not feeds and rng.random() < 0.04:
        yield {"eductor": 95}


def _outlet(rng, everything):
    outlets = [
        {"tip": rng.choice([0.5, 0.875, 1, 1.125]), "pressure": rng.choice([50, 60])},
        {"fog": rng.choice([60, 95, 150, 250]), "pressure": rng.choice([50, 75, 100])},
    ]
    if everything:
        outlets += [
            {"automatic": rng.choice([95, 150, 250]), "pressure": rng.choice([75, 100])},
            {"automatic": 150, "range": [60, 200]},
            {"deliver": rng.choice([100, 300]), "pressure": rng.choice([0, 20])},
            {"sprinkler_head": 5.6, "pressure": 15},
        ]
    return rng.choice(outlets)
