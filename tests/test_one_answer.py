"""Every part of the app gives one answer, for random lays with tests, cards, valves and rigs."""

import random
import re

import pytest
from pytest import approx

from hoselay.board import lines as board_lines
from hoselay.board.model import Board
from hoselay.board.sums import work_board
from hoselay.chart.lays import rig_chart
from hoselay.layout import edits
from hoselay.layout.flow_test import with_fingerprints
from hoselay.layout.model import Tested as FlowTest
from hoselay.loading import load_lay, save_lay
from hoselay.report import pressure
from hoselay.report.changes import department_change_rows
from hoselay.report.rows import gauge, pressure_places
from hoselay.solve.flow_tests import keep_test
from hoselay.solve.remedies import shortfalls
from hoselay.store import department as department_file
from hoselay.store import department_change
from hoselay.units import US
from hoselay.workspace import LoadedLayout, Workspace
from tests.helpers import codes

SEEDS = range(30)
STARVED = {"valve-limits", "under-pressure", "dry-nozzle"}


def random_department(rng):
    region = rng.choice(["us", "us", "canada", "australia", "uk", "germany", "france"])
    hose = rng.choice(["", "c = 9.5", 'per = "100 ft"\ncard = [[100, 14], [150, 30], [200, 55]]'])
    return (
        f'format = 2\nregion = "{region}"\nunits = "us"\n[hose."1.75"]\n{hose}\n'
        f'[rig.One]\nrating = {rng.choice([750, 1500])}\npresets = ["One"]\n'
    )


def random_lay(rng, longest=6, *, has_wye=True):
    def handline():
        nozzle = rng.choice(["tip 7/8in", "tip 15/16in", "150gpm@100", "auto 150gpm@75"])
        height = rng.choice(["", "", "floor 3", "up 30ft", "down 20ft"])
        return f"{50 * rng.randint(2, longest)}ft 1.75in {height} {nozzle}"

    sign, valve = rng.choice(["", "posted 175"]), rng.choice(["", "prv 70", "prv 160"])
    pack = "150ft 1.75in 150@50"
    lays = [
        handline(),
        f"200ft 2.5in {handline()}",
        f"dual {100 * longest}ft 3in monitor tip 1.5in",
        f"100ft 3in standpipe {sign} floor {rng.randint(2, 4 * longest)} {valve} {pack}",
    ]
    return rng.choice(
        [*lays, f"300ft 2.5in wye {handline()} and {handline()}"] if has_wye else lays
    )


def saved(workspace, name, text, rng):
    """Save a lay, more often than not with a flow test and then a change."""
    department, layout = workspace.department, load_lay(workspace, text).layout
    if rng.random() < 0.7:
        psi = round(workspace.solve_needed(LoadedLayout(layout)).need * rng.uniform(0.75, 1.25))
        layout = layout._replace(tested=FlowTest(US.quantity("pressure", psi)))
        layout = with_fingerprints(layout, department)
        longer = edits.add_lengths(layout, layout.lines[-1].name, rng.randint(0, 2), department)
        layout = keep_test(layout, longer, department)
    save_lay(workspace, name, LoadedLayout(layout))
    return workspace.solve_needed(LoadedLayout(layout))


@pytest.fixture(params=SEEDS)
def rng(request):
    return random.Random(request.param)


@pytest.fixture
def workspace(rng, home, department):
    department(random_department(rng))
    return Workspace(home)


def test_flow_at_the_pressure_needed_is_the_design_flow(rng, workspace):
    result = saved(workspace, "One", random_lay(rng, has_wye=False), rng)
    (line,) = result.lines
    flowing = workspace.solve_flow(load_lay(workspace, "One"), US.quantity("pressure", result.need))
    if line.is_limited:
        assert flowing.flow == approx(line.limited_flow, rel=0.01)
    elif line.total("valve") or line.total("crest"):  # these leave pressure to be gated off
        assert flowing.flow > result.flow - 1e-3
    else:
        assert flowing.flow == approx(result.flow, rel=1e-5)


def test_the_first_screen_the_board_the_chart_and_the_file_agree(rng, workspace):
    result = saved(workspace, "One", random_lay(rng), rng)
    lay = load_lay(workspace, "One")
    board = work_board(Board((lay.layout,)), workspace.department, workspace.units)
    (charted,) = rig_chart(workspace).lays
    others = [workspace.solve_needed(lay), board, charted.result]
    assert [each.set_pressure for each in others] == [result.set_pressure] * 3
    assert bool(board.exceeded) == result.is_over_limit
    row = board_lines.rows(board, workspace.units)[0]
    assert row.pressure == ("" if result.is_over_limit else gauge(result.set_pressure))
    for cell in charted.grid.variants if len(result.lines) == 1 else ():
        change = f"{cell.hose.length}" if cell.hose else ""
        change += "" if cell.floor is None else f" floor {cell.floor}"
        assert workspace.solve_needed(load_lay(workspace, f"One {change}")).need == approx(
            cell.result.need
        )


def test_the_order_around_plus_changes_nothing(rng, workspace):
    alone = [saved(workspace, name, random_lay(rng), rng) for name in ("One", "Two")]
    orders = [
        workspace.solve_needed(load_lay(workspace, x)) for x in ("One plus Two", "Two plus One")
    ]
    for result in orders:
        assert result.set_pressure.value == max(each.set_pressure.value for each in alone)
        needs = sorted(line.inlet_pressure for line in result.lines)
        assert needs == approx(sorted(x.inlet_pressure for each in alone for x in each.lines))
    assert codes(orders[0]) == codes(orders[1])


def test_every_remedy_works_when_followed(rng, workspace):
    while not (
        result := saved(workspace, str(rng.random()), random_lay(rng, 20), rng)
    ).is_over_limit:
        pass
    (short,) = shortfalls(result, result.limit)
    at_limit = workspace.solve_flow(LoadedLayout(result.layout), result.limit.pressure).lines
    assert short.flow == approx(next(x.flow for x in at_limit if x.name == short.name), rel=0.02)
    for remedy in short.remedies:
        layout = result.layout
        for line, step, hose in remedy.hoses:
            changed = {
                "larger": hose._replace(hose=remedy.becomes.hose),
                "second": hose._replace(abreast=hose.abreast + 1),
                "shorter": min(hose, hose._replace(length=remedy.becomes.length), key=_feet),
            }[remedy.kind]
            layout = edits.splice_steps(layout, line, (step,), 1, changed)
        lay = LoadedLayout(keep_test(result.layout, layout, workspace.department))
        followed = workspace.solve_needed(lay)
        assert (followed.set_pressure, followed.is_over_limit) == (remedy.set_pressure, False)
        assert not STARVED & codes(followed)
        if len(layout.lines) == 1:
            assert not STARVED & codes(workspace.solve_flow(lay, remedy.set_pressure))


def _feet(hose):
    return hose.length.value


def test_the_preview_of_a_department_change_is_what_happens(rng, workspace):
    before = saved(workspace, "One", random_lay(rng), rng)
    text = random_department(rng)
    rows = department_change_rows(workspace, text)
    department_change.save(workspace.home, text, department_file.read_text(workspace.home))
    workspace.reload()
    after = workspace.solve_needed(load_lay(workspace, "One"))
    said = [pressure.listed(each).split()[0] for each in (before, after)]
    moves = [row.value for row in rows if row.value and re.fullmatch(r"One( \(.*\))?", row.text)]
    listed = [" → ".join(each.split()[0] for each in move.split(" → ")) for move in moves]
    assert listed == [" → ".join(said)] or (not listed and said[0] == said[1])


def test_the_working_adds_up(rng, workspace):
    needed = saved(workspace, "One", random_lay(rng), rng)
    flowing = workspace.solve_flow(
        load_lay(workspace, "One"), US.quantity("pressure", rng.randint(80, 250))
    )
    last_digit = 10 ** -pressure_places(workspace.units["pressure"])
    for result in (needed, flowing):
        column = []
        for row in (row for row in pressure.working(result) if row.value):
            if row.label in ("Needed", "Total"):
                assert sum(column) == approx(float(row.value))
                column = []
                continue
            if row.label == "Rounding":
                assert abs(float(row.value)) <= (len(column) + 1) * last_digit / 2 + 1e-9
            column.append(float(row.value))
