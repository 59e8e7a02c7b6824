"""A flow test follows its lay through changes made for one answer."""

import pytest
from pytest import approx

from hoselay.catalog.department import read_department
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.combine import combine
from hoselay.layout.files import dumps, loads
from hoselay.layout.flow_test import with_fingerprints
from hoselay.report import json_output, pressure
from hoselay.report.typeset import as_text
from hoselay.solve.actual_flow import flow_curves, solve_flow, wye_outlooks
from hoselay.solve.flow_tests import keep_test
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US
from tests.helpers import ROOT, TEXTBOOK, codes, file_of, layout_of

LINE = "Line 1"


def with_test(text, psi):
    return loads(f"{dumps(layout_of(text))}\n[tested]\npressure = {psi}")


def worked(layout):
    """By way of its file, as on the Board."""
    return solve_pressure(loads(dumps(layout)), TEXTBOOK, US)


def longer(layout, by, line=LINE):
    return keep_test(layout, edits.add_lengths(layout, line, by, TEXTBOOK), TEXTBOOK)


def higher(layout, by):
    return keep_test(layout, edits.add_floors(layout, LINE, by, TEXTBOOK), TEXTBOOK)


def shut(layout, line):
    return keep_test(layout, edits.toggle_line(layout, line), TEXTBOOK)


def gates(layout):
    return [line.inlet_pressure for line in worked(layout).lines]


TIP = with_test("200 1.75 tip 7/8", 170)  # 130.1 by calculation, and 20.03 a length


def test_a_test_above_the_book_keeps_its_excess_on_another_floor():
    result = worked(higher(TIP, 1))
    assert (result.set_pressure.number, result.tested, codes(result)) == (175, None, set())
    assert result.pump_pressure == approx(135.1, abs=0.05)
    assert "39.9 psi at 160.8 gpm (flow test)" in as_text(pressure.report(result))
    assert json_output.answer(result)["carried_tests"] == [
        {"line": LINE, "pressure": 170, "on": None, "difference": 5}
    ]
    assert gates(longer(TIP, 1)) == approx([190.03], abs=0.01)


def test_going_back_by_any_way_gives_the_plain_test_in_the_old_format():
    back = higher(longer(higher(longer(TIP, 2), 3), -2), -3)
    assert back == TIP
    assert shut(shut(TIP, LINE), LINE) == TIP
    assert dumps(back).startswith("format = 1")
    assert dumps(longer(TIP, 1)).startswith("format = 3")


def test_joined_lays_each_keep_their_own_test():
    fog = with_test("200 1.75 150@100", 152)
    both = combine([TIP, fog, layout_of("100 1.75 150@100")], TEXTBOOK, "us")
    assert (gates(both), codes(worked(both))) == (approx([170, 152, 134.875]), set())
    assert worked(shut(both, LINE)).set_pressure.number == 152
    changed = worked(longer(both, 2, both.lines[1].name))  # 100 + 52 × 300 / 200 = 178
    assert (changed.set_pressure.number, changed.governing) == (180, both.lines[1].name)
    assert [line.gated for line in changed.lines] == [True, False, True]


def test_an_edit_that_does_not_keep_the_test_makes_it_stale_but_a_new_name_does_not():
    up = higher(TIP, 1)
    edited = edits.add_lengths(up, LINE, 1, TEXTBOOK)
    for lay in (edited, higher(edited, 1), combine([edited, TIP], TEXTBOOK, "us")):
        assert codes(worked(lay)) == {"stale-test"}
    assert gates(edited) == approx([155.2], abs=0.05)
    assert gates(edits.with_line(up, LINE, up.lines[0]._replace(name="Red"))) == approx([175])


def test_a_test_of_several_discharges_belongs_to_the_hardest_and_caps_the_rest():
    lays = "200 1.75 150@100 plus 150 1.75 150@100 plus 100 1.75 150@100"  # 170, 152, 135
    lay = with_test(lays, 140)
    assert gates(lay) == approx([140, 140, 134.875])
    assert gates(shut(lay, LINE)) == approx([0, 140, 134.875])
    assert gates(longer(lay, 1, "Line 3")) == approx([140, 140, 152.3125])


def test_gates_beyond_a_wye_follow_the_test():
    # Losses: the trunk 36, the branches 69.75 and 34.875. Calculated 205.75, so k is a half.
    lay = with_test("200 2.5 wye 200 1.75 150@100 and 100 1.75 150@100", 205.75 - 105.75 / 2)
    assert gates(lay) == approx([152.875, 134.875, 117.4375])
    assert worked(shut(lay, "Branch 1B")).need == approx(100 + (9 + 69.75) / 2)


@pytest.fixture
def tested(home):
    """Saves a lay as the preset Mine, with a flow test."""

    def save(text, psi):
        home.presets.mkdir(parents=True, exist_ok=True)
        lay = with_test(text, psi)._replace(name="Mine")
        (home.presets / "mine.toml").write_text(dumps(lay), encoding="utf-8")

    return save


@pytest.mark.parametrize(
    ("lay", "psi", "change", "need"),
    [
        # k = (110 − 50) / 105.6 = 0.568
        ("200 1.75 tip 15/16", 110, "-100", 80),
        ("200 1.75 tip 15/16", 110, "+200", 170),
        ("200 1.75 tip 15/16", 110, "floor 3", 120),
        ("200 1.75 tip 15/16", 110, "tip 7/8", 95.5),
        ("200 1.75 tip 15/16", 110, "150@50", 89.6),
        # The plumbing takes 170 − 130.1 = 39.9 at 160.8 gpm, and so 52.5 at 184.6.
        ("200 1.75 tip 7/8", 170, "+50", 190.0),
        ("200 1.75 tip 7/8", 170, "tip 15/16", 208.1),
        # The monitor's 25 and the hose's 0.8 × 5² × 2 = 40 are halved.
        ("200 3 monitor 500@100", 132.5, "+200", 152.5),
        # An eductor needs its inlet pressure, however much hose follows it.
        ("eductor 95 100 1.75 95@100", 190, "+50", 190),
    ],
)
def test_a_test_calibrates_every_change(cli, tested, lay, psi, change, need):
    tested(lay, psi)
    answer = cli.json(f"pdp mine {change}")
    (line,) = answer["lines"]
    assert (line["gate_pressure"], answer["warnings"]) == (approx(need, abs=0.05), [])
    assert answer["pump_pressure"] == line["inlet_pressure"] != line["gate_pressure"]
    assert sum(step["pressure"] for step in line["steps"]) == approx(line["inlet_pressure"])


@pytest.mark.parametrize("psi", [110, 190])
def test_flow_at_the_tested_pressure_is_the_design_flow(cli, tested, psi):
    tested("200 1.75 tip 15/16", psi)
    answer = cli.json(f"flow mine --at {psi}")
    assert (answer["flow"], answer["warnings"]) == (approx(184.6, abs=0.05), [])


def test_hose_of_another_size_keeps_its_own_figure():
    lay = with_test("200 1.75 150@100", 134.875)
    extended = edits.splice_steps(
        lay, LINE, (0,), 0, *layout_of("200 2.5 fog 150").lines[0].run[:1]
    )
    assert gates(keep_test(lay, extended, TEXTBOOK)) == approx([134.875 + 9])


@pytest.mark.parametrize("psi", [11, 100])
def test_a_test_that_leaves_nothing_for_losses_is_doubted_and_not_used(psi):
    lay = with_test("200 1.75 150@100", psi)
    result = worked(lay)
    assert (result.set_pressure.number, result.tested) == (170, None)
    assert codes(result) == codes(worked(longer(lay, 1))) == {"doubtful-test"}
    assert gates(longer(lay, 1)) == approx([187.1875])


def test_a_test_through_a_valve_that_holds_the_crew_back_is_not_used():
    result = worked(with_test("100 3 standpipe posted 175 floor 12 prv 70 150 1.75 150@100", 200))
    assert codes(result) == {"doubtful-test", "valve-limits"}
    assert result.lines[0].limited_flow == approx(101.7, abs=0.05)  # 150 × √(70 / 152.3)


def test_a_test_that_leaves_little_for_losses_is_doubted():
    result = worked(with_test("200 1.75 150@100", 105))
    assert (result.set_pressure.number, codes(result)) == (105, {"doubtful-test"})


def test_a_saved_change_follows_the_departments_figures_as_a_typed_one_does(
    cli, tested, department
):
    tested("200 1.75 tip 15/16", 110)
    cli.ok("save Longer mine +200")
    department('format = 1\n[hose."1.75"]\nc = 7')  # 47.7 calculated, so the plumbing takes 12.3
    for lay in ("longer", "mine +200"):
        assert cli.json("pdp", lay)["lines"][0]["gate_pressure"] == approx(157.7, abs=0.05)


def test_a_saved_change_goes_stale_when_the_nozzle_that_was_tested_does():
    own = [read_department(f"[nozzle.ours]\nfog = {gpm}") for gpm in (150, 200)]
    lay = layout_of("200 1.75 ours", department=own[0])._replace(tested=TIP.tested._replace(lay=""))
    lay = with_fingerprints(lay, own[0])
    fog = edits.insert_step(lay, LINE, (1,), layout_of("200 1.75 150@75").lines[0].run[-1])
    changed = loads(dumps(keep_test(lay, fog, own[0])))
    assert [codes(solve_pressure(changed, each, US)) for each in own] == [set(), {"stale-test"}]


def as_format_2_saved_it(lay, difference):
    (test,) = lay.carried
    old = test._replace(as_tested=(), difference=US.quantity("pressure", difference))
    return lay._replace(carried=(old,))


def test_a_format_2_change_keeps_its_number_and_is_stale_if_its_test_beat_the_book():
    low = as_format_2_saved_it(longer(with_test("200 1.75 150@100", 150), -2), -34.875)
    assert dumps(low).startswith("format = 2")
    assert (gates(low), codes(worked(low))) == (approx([115.125]), {"stale-test"})
    assert (gates(longer(low, 4)), codes(worked(longer(low, 4)))) == ([204.625], {"stale-test"})
    high = as_format_2_saved_it(higher(TIP, 1), 5)
    assert (gates(high), codes(worked(high))) == (approx([175]), set())
    assert gates(longer(high, 1)) == approx([195.03], abs=0.01)


def test_the_format_3_sample_opens_with_its_number():
    text = (ROOT / "tests/samples/format-3/presets/changed.toml").read_text(encoding="utf-8")
    assert (gates(loads(text)), dumps(loads(text))) == (approx([140]), text)


def test_what_if_and_the_wyes_outlook_use_the_test():
    lay = with_test("200 2.5 wye 200 1.75 150@100 and 200 1.75 150@100", 152.875)
    result = solve_flow(lay, US.quantity("pressure", 152.875), TEXTBOOK, US)
    assert [line.flow for line in result.outlets] == approx([150, 150])
    assert flow_curves(result, [152.875])["Branch 1A"] == approx([150])
    # Alone, a branch needs 100 + (9 + 69.75) / 2 for its 150 gpm.
    (alone,) = wye_outlooks(result)[0].shutdowns[0].others
    assert alone.flow == approx(150 * (152.875 / 139.375) ** 0.5)


def test_rounding_does_not_put_a_shorter_lay_above_its_test():
    lay = with_test("200 3 150@100", 104)  # 0.9 a length
    assert worked(longer(lay, -1)).set_pressure.number == 104


@pytest.mark.parametrize(
    "table", ["carried_test = 3", "[[carried_test]]\nlines = []\npressure = 100"]
)
def test_a_broken_carried_test_is_refused(table):
    with pytest.raises(InputError, match=r"double brackets|list of names"):
        loads(table)


def test_a_charts_figure_calibrates_and_is_never_called_a_test(cli, tmp_path):
    path = tmp_path / "red.toml"
    steps = ('hose = "1.75", length = 200', 'tip = "15/16"')
    path.write_text(file_of(*steps, tail='[tested]\npressure = 110\nfrom = "chart"'), "utf-8")
    cli.ok("save", "Red", path)
    cli.ok("save", "Short", "Red -100")
    for what, psi in (("Red", 110), ("Red -100", 80), ("Short", 80), ("Red +200", 170)):
        text = cli.ok("pdp", what)
        assert text.startswith(f"PUMP AT {psi} psi") and "our chart" in text
        assert "test" not in text.lower()
    assert cli.json("pdp", "Red")["tested"] == {"pressure": 110, "on": None, "from": "chart"}
    assert dumps(loads(path.read_text("utf-8"))).startswith("format = 3")


def test_a_stored_chart_figure_opens(cli):
    answer = cli.json("pdp", ROOT / "tests/samples/format-3/presets/from-the-chart.toml")
    assert (answer["set_pressure"], answer["tested"]["from"]) == (110, "chart")
