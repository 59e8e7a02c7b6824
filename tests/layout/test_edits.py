import pytest
from pytest import approx

from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.combine import combine
from hoselay.layout.files import dumps, loads
from hoselay.layout.flow_test import fingerprint
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US
from tests.helpers import COURTYARD, TEXTBOOK, codes, file_of, layout_of, pdp

FOG = 'hose = "1.75", length = 200', "fog = 150"
TESTED = file_of(*FOG, tail='[tested]\npressure = "140 psi"\non = 2026-05-01')


def need(layout):
    return solve_pressure(layout, TEXTBOOK, US)


def test_floors_step_past_zero_and_leave_no_trace_on_the_ground():
    lay = layout_of("200 1.75 150@100")
    up = edits.add_floors(lay, "Line 1", 1, TEXTBOOK)
    down = edits.add_floors(edits.add_floors(up, "Line 1", -1, TEXTBOOK), "Line 1", -1, TEXTBOOK)
    assert [need(each).pump_pressure for each in (up, down)] == approx([174.75, 164.75])
    assert edits.add_floors(up, "Line 1", -1, TEXTBOOK) == lay


def test_a_floor_on_a_trunk_lifts_branches_that_name_their_own():
    lay = layout_of("100 2.5 floor 3 wye 100 1.75 floor 5 100@100 and 100 1.75 100@100")
    assert need(edits.add_floors(lay, "Line 1", 1, TEXTBOOK)).pump_pressure == approx(
        100 + 15.5 + 8 + 25
    )
    assert need(edits.add_floors(lay, "Branch 1B", 3, TEXTBOOK)).pump_pressure == approx(
        100 + 15.5 + 8 + 25
    )


def test_the_last_length_cannot_be_dropped():
    with pytest.raises(InputError, match="last length"):
        edits.add_lengths(layout_of("50 1.75 150@100"), "Line 1", -1, TEXTBOOK)


def test_copying_renaming_and_deleting_a_trunk_take_its_branches_along():
    lay = edits.copy_line(loads(COURTYARD), "Trunk")
    lay = edits.with_line(lay, "Trunk 2", lay.line("Trunk 2")._replace(name="Rear"))
    lay = edits.delete_line(lay, "Trunk")
    assert [(line.name, line.feeder) for line in lay.lines] == [
        ("Rear", None),
        ("Left 2", "Rear"),
        ("Right 2", "Rear"),
    ]


def test_combined_lays_each_keep_their_own_method():
    condensed = loads(file_of(*FOG, tail='[rules]\nhose_method = "condensed-q"'))
    result = need(combine([condensed, loads(file_of(*FOG))], TEXTBOOK, "us"))
    assert [line.inlet_pressure for line in result.lines] == approx([154, 169.75])


def test_lays_whose_rules_clash_are_not_combined():
    steep = loads(file_of(*FOG, tail='[rules]\nelevation = "0.5 psi/ft"'))
    with pytest.raises(InputError, match="elevation rule"):
        combine([steep, loads(COURTYARD)], TEXTBOOK, "us")


def test_a_tested_pressure_is_the_one_to_set():
    result = pdp(TESTED)
    assert (result.set_pressure.number, result.pump_pressure, codes(result)) == (140, 169.75, set())


def test_a_test_goes_stale_when_the_lay_changes_and_not_when_its_name_does():
    lay = loads(TESTED)
    longer = need(edits.add_lengths(lay, "Line", 1, TEXTBOOK))
    assert (longer.set_pressure.number, codes(longer)) == (190, {"stale-test"})
    assert codes(pdp(dumps(lay).replace("200 ft", "150 ft"))) == {"stale-test"}
    assert pdp(dumps(lay).replace('"Line"', '"Red"').replace("200 ft", "60.96 m")).tested


def test_the_mark_tells_one_kind_of_outlet_from_another():
    assert fingerprint(layout_of("150@100")) != fingerprint(layout_of("deliver 150@100"))


def test_a_test_far_from_the_calculation_is_doubted():
    assert codes(pdp(TESTED.replace("140 psi", "14 psi"))) == {"doubtful-test"}


def test_one_lays_rounding_is_not_forced_on_another():
    coarse = loads(file_of(*FOG, tail='[rules]\nrounding = "nearest"'))
    with pytest.raises(InputError, match="rounding rule"):
        combine([loads(COURTYARD), coarse], TEXTBOOK, "us")
