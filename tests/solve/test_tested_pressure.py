"""A flow test follows its lay through changes made for one answer."""

import pytest
from pytest import approx

from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.combine import combine
from hoselay.layout.files import dumps, loads
from hoselay.report import json_output, pressure
from hoselay.report.typeset import as_text
from hoselay.solve.required_pressure import required
from hoselay.solve.tested_pressure import keep_test
from hoselay.units import US
from tests.helpers import TEXTBOOK, codes, layout_of

LINE = "Line 1"


def with_test(text, psi):
    return loads(f"{dumps(layout_of(text))}\n[tested]\npressure = {psi}")


def worked(layout):
    """By way of its file, as on the Board."""
    return required(loads(dumps(layout)), TEXTBOOK, US)


def longer(layout, by, line=LINE):
    return keep_test(layout, edits.add_lengths(layout, line, by, TEXTBOOK), TEXTBOOK)


def higher(layout, by):
    return keep_test(layout, edits.add_floors(layout, LINE, by, TEXTBOOK), TEXTBOOK)


def shut(layout, line):
    return keep_test(layout, edits.toggle_line(layout, line), TEXTBOOK)


def gates(layout):
    return [line.gate_pressure for line in worked(layout).lines]


TIP = with_test("200 1.75 tip 7/8", 170)  # 130.1 by calculation, and 20.03 a length


def test_the_pressure_is_the_tested_one_plus_the_calculated_difference():
    result = worked(higher(TIP, 1))
    assert (result.set_pressure.number, result.tested, codes(result)) == (175, None, set())
    assert result.pump_pressure == approx(135.1, abs=0.05)
    assert "Tested at 170 psi, plus 5.0 calculated" in as_text(pressure.report(result))
    assert json_output.answer(result)["carried_tests"] == [
        {"line": LINE, "pressure": 170, "on": None, "difference": 5}
    ]
    assert gates(longer(TIP, 1)) == approx([190.03], abs=0.01)


def test_going_back_by_any_way_gives_the_plain_test_in_the_old_format():
    back = higher(longer(higher(longer(TIP, 2), 3), -2), -3)
    assert back == TIP
    assert shut(shut(TIP, LINE), LINE) == TIP
    assert dumps(back).startswith("format = 1")
    assert dumps(longer(TIP, 1)).startswith("format = 2")


def test_joined_lays_each_keep_their_own_test():
    fog = with_test("200 1.75 150@100", 152)
    both = combine([TIP, fog, layout_of("100 1.75 150@100")], TEXTBOOK, "us")
    assert (gates(both), codes(worked(both))) == ([170, 152, 134.875], set())
    assert worked(shut(both, LINE)).set_pressure.number == 152
    changed = worked(longer(both, 2, both.lines[1].name))  # 152 + 34.875
    assert (changed.set_pressure.number, changed.governing) == (190, both.lines[1].name)
    assert [line.gated for line in changed.lines] == [True, False, True]


def test_an_edit_that_does_not_keep_the_test_makes_it_stale_but_a_new_name_does_not():
    up = higher(TIP, 1)
    edited = edits.add_lengths(up, LINE, 1, TEXTBOOK)
    for lay in (edited, higher(edited, 1), combine([edited, TIP], TEXTBOOK, "us")):
        assert codes(worked(lay)) == {"stale-test"}
    assert gates(edited) == approx([155.2], abs=0.05)
    assert gates(edits.with_line(up, LINE, up.lines[0]._replace(name="Red"))) == [175]


def test_a_test_of_several_discharges_belongs_to_the_hardest_and_caps_the_rest():
    lays = "200 1.75 150@100 plus 150 1.75 150@100 plus 100 1.75 150@100"  # 170, 152, 135
    lay = with_test(lays, 140)
    assert gates(lay) == [140, 140, 134.875]
    assert gates(shut(lay, LINE)) == [0, 140, 134.875]
    assert gates(longer(lay, 1, "Line 3")) == approx([140, 140, 152.3125])


def test_gates_beyond_a_wye_share_the_offset_by_their_losses():
    # Losses: the trunk 36, the branches 69.75 and 34.875. Calculated 205.75, so the offset is half.
    lay = with_test("200 2.5 wye 200 1.75 150@100 and 100 1.75 150@100", 205.75 - 105.75 / 2)
    assert gates(lay) == approx([152.875, 134.875, 117.4375])
    assert worked(shut(lay, "Branch 1B")).need == approx(152.875 - 27)


def test_dropping_hose_never_takes_the_pump_below_the_nozzle_pressure():
    result = worked(longer(with_test("200 1.75 150@100", 140), -3))
    assert (result.set_pressure.number, codes(result)) == (100, {"doubtful-test"})


def test_rounding_does_not_put_a_shorter_lay_above_its_test():
    lay = with_test("200 3 150@100", 104)  # 0.9 a length
    assert worked(longer(lay, -1)).set_pressure.number == 104


@pytest.mark.parametrize("table", ["carried_test = 3", "[[carried_test]]\nlines = []"])
def test_a_broken_carried_test_is_refused(table):
    with pytest.raises(InputError, match=r"double brackets|list of names"):
        loads(table)
