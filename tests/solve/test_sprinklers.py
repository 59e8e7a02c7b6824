import random

import pytest
from pytest import approx

from hoselay.errors import InputError
from hoselay.layout.files import dumps, from_table
from hoselay.report.pressure import report
from hoselay.report.typeset import as_text
from hoselay.solve.actual_flow import solve_flow, wye_outlooks
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US
from tests.helpers import TEXTBOOK, WATER, codes, file_of, pdp, run_python

HEAD = {"sprinkler_head": 8, "pressure": 9}  # 24 gpm
CREW = [{"hose": "1.75", "length": 100}, {"fog": 100, "pressure": 50}]  # 65.5 psi
BORES = {1: 1.049, 1.25: 1.38, 1.5: 1.61, 2: 2.067}


def steel(size, feet=10):
    return {"pipe": "steel", "size": size, "length": feet}


def friction(gpm, size, feet=10):
    return 4.52 * gpm**1.85 / (120**1.85 * BORES[size] ** 4.87) * feet


def line(name, feeder, *run):
    return {"name": name, "run": list(run)} | ({"from": feeder} if feeder else {})


def branch_line(sizes):
    """A length of each size, with a head at the end of each."""
    lines = []
    for n, size in enumerate(sizes):
        lines.append(line(f"Pipe {n}", n and f"Pipe {n - 1}", steel(size)))
        lines.append(line(f"Head {n}", f"Pipe {n}", HEAD))
    return lines


def needed(lines):
    return solve_pressure(from_table({"line": lines}), TEXTBOOK, US)


def at_its_pressure(result):
    return solve_flow(result.layout, US.quantity("pressure", result.pump_pressure), TEXTBOOK, US)


def flows(result):
    return {each.name: each.flow for each in result.outlets}


def gated(result):
    return [each.name for each in result.lines if each.gated]


def test_a_branch_line_is_worked_back_from_its_last_head():
    sizes = [2, 1.5, 1.25, 1.25, 1]
    psi, total, expected = 9.0, 0.0, {}
    for n, size in reversed(list(enumerate(sizes))):
        expected[f"Head {n}"] = 8 * psi**0.5
        total += 8 * psi**0.5
        psi += friction(total, size)
    result = needed(branch_line(sizes))
    assert (result.pump_pressure, result.flow) == approx((psi, total))
    assert flows(result) == approx(expected)
    assert (result.governing, gated(result), codes(result)) == ("Head 4", [], set())
    given = at_its_pressure(result)
    assert (flows(given), codes(given)) == (approx(expected), set())
    assert wye_outlooks(result) == []


def test_the_worst_head_may_be_the_nearest_and_the_working_shows_what_the_other_gets():
    result = needed(
        [
            line("Main", None, steel(2)),
            line("Far", "Main", {"hose": "1.5", "length": 100}, HEAD),
            line("Near", "Main", {"sprinkler_head": 4, "pressure": 25}),
        ]
    )
    far = (25 / (1 / 64 + 24 / 100**2)) ** 0.5
    assert (result.governing, flows(result)) == ("Near", approx({"Far": far, "Near": 20}))
    text = " ".join(as_text(report(result)).split())
    assert "gets 37.2 gpm at 21.7 psi" in text and "what Near needs" in text


def test_a_discharge_of_heads_is_gated_at_the_panel():
    assert gated(needed([line("Head", None, HEAD), line("Crew", None, *CREW)])) == ["Head"]


def test_a_head_beside_a_harder_hose_line_gets_that_lines_pressure():
    trunk = line("Trunk", None, {"hose": "2.5", "length": 100})
    result = needed([trunk, line("Head", "Trunk", HEAD), line("Crew", "Trunk", *CREW)])
    total = 100 + 8 * 65.5**0.5
    assert result.flow == approx(total)
    assert result.pump_pressure == approx(65.5 + 2 * (total / 100) ** 2)
    assert (result.governing, gated(result), codes(result)) == ("Crew", [], set())
    assert flows(at_its_pressure(result)) == approx(flows(result))


def test_a_hose_line_beside_a_harder_head_is_gated():
    head = line("Head", "Trunk", {"sprinkler_head": 8, "pressure": 100})
    result = needed([line("Trunk", None, steel(2)), head, line("Crew", "Trunk", *CREW)])
    assert result.pump_pressure == approx(100 + friction(180, 2))
    assert gated(result) == ["Crew"]
    assert [each.shut for each in wye_outlooks(result)[0].shutdowns] == ["Crew"]


def test_a_wye_loses_its_pressure_once_the_balanced_flow_reaches_350_gpm():
    heads = [line(f"At {p}", "Wye", {"sprinkler_head": 20, "pressure": p}) for p in (25, 100)]
    result = needed([line("Wye", None, {"appliance": "wye"}), *heads])
    assert (result.pump_pressure, result.flow) == approx((110, 400))


def test_a_head_below_a_high_point_gets_the_whole_descent():
    hose = "hose = 1.5, length = 100"
    result = pdp(file_of(hose, "rise = 60", hose, "rise = -60", "sprinkler_head = 8, pressure = 9"))
    flow = ((10 + 60 * WATER) / (1 / 64 + 24 / 100**2)) ** 0.5
    assert (result.flow, codes(result)) == (approx(flow, rel=1e-4), set())


def test_a_shut_head_takes_no_water():
    lines = branch_line([1, 1])
    lines[-1]["closed"] = True
    assert needed(lines).pump_pressure == approx(9 + friction(24, 1))


@pytest.mark.parametrize("method", ["auto", "hazen-williams"])
def test_small_pipe_to_a_head_takes_hazen_williams_with_no_warning(method):
    result = needed([line("Head", None, steel(1) | {"method": method}, HEAD)])
    assert (result.pump_pressure, codes(result)) == (approx(9 + friction(24, 1)), set())


def test_heads_that_no_pump_could_feed_are_refused():
    with pytest.raises(InputError, match="larger pipe"):
        needed(branch_line([0.5] * 45))


def test_balancing_does_not_load_numpy(tmp_path):
    path = tmp_path / "heads.toml"
    path.write_text(dumps(from_table({"line": branch_line([1, 1])})), encoding="utf-8")
    code = "import sys; from hoselay.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    out = run_python("-c", code, "pdp", path).stdout
    assert b"PUMP AT" in out and b"numpy" not in out.split()


def random_system(rng, crews):
    """A tree of pipe, hose, appliances and slopes. About `crews` of its outlets are nozzles."""
    feeders = [None, *(rng.randrange(n) for n in range(1, rng.randint(2, 14)))]
    lines = []
    for n, feeder in enumerate(feeders):
        steps = [
            steel(rng.choice([1.5, 2, 3]), 40),
            {"hose": "2.5", "length": 100, "method": "underwriters"},
            {"parallel": [[steel(1.25)], [steel(2, 60)]]},
            {"appliance": rng.choice(["wye", "standpipe"])},
            {"rise": rng.randint(-40, 40)},
        ]
        run = rng.sample(steps, rng.randint(0, 3))
        if n not in feeders:
            head = {"sprinkler_head": rng.choice([2.8, 8, 25]), "pressure": rng.randint(7, 50)}
            run += CREW if rng.random() < crews else [head]
        lines.append(line(f"L{n}", feeder is not None and f"L{feeder}", *run))
    return lines


@pytest.mark.parametrize("crews", [0, 0.3])
def test_any_system_adds_up_and_agrees_with_the_flow_solver(crews):
    for seed in range(60):
        result = needed(random_system(random.Random(seed), crews))
        for each in result.lines:
            assert sum(term.pressure for term in each.terms) == approx(
                each.inlet_pressure, abs=1e-4
            ), seed
        for each in result.outlets:
            step = each.node.line.run[-1]
            assert each.nozzle_pressure > step.pressure.value - 1e-6, seed
            assert not (each.gated and hasattr(step, "k")), seed
        assert crews or not gated(result), seed
        if not gated(result) and "crest" not in codes(result):
            assert flows(at_its_pressure(result)) == approx(flows(result), rel=1e-5), seed
