import pytest
from pytest import approx

from hoselay.drills import record
from hoselay.drills.marking import mark, passes_a_mistake
from hoselay.drills.mistakes import mistakes_in
from hoselay.drills.record import Attempt
from hoselay.store.data_folder import DataFolder
from hoselay.units import METRIC, US
from tests.helpers import ROOT, pdp

WYE = "200 2.5 wye 200 1.75 150@100 and 100 1.75 150@100"  # 100 + 69.75 + 2 × 3² × 2 = 205.75
RISER = "dual 100 3 standpipe floor 8 150 1.75 150@100"  # 100 + 52.3 + 35 + 25 + 0.45 = 212.8


@pytest.mark.parametrize(
    ("lay", "name", "pressures"),
    [
        (WYE, "nozzle-left-out", [105.75]),
        (WYE, "length-left-out", [100 + 34.875 + 18]),
        (WYE, "q-not-squared", [100 + 15.5 * 1.5 * 2 + 2 * 3 * 2]),
        (WYE, "branches-added", [169.75 + 134.875 + 36, 100 + 69.75 + 34.875 + 36]),
        (WYE, "trunk-at-one-flow", [169.75 + 2 * 1.5**2 * 2]),
        (WYE, "height-twice", []),
        (RISER, "appliance-left-out", [212.7625 - 25]),
        (RISER, "height-twice", [212.7625 + 35]),
        (RISER, "floor-miscounted", [212.7625 + 5]),
        (RISER, "whole-flow", [212.7625 - 0.45 + 0.8 * 1.5**2]),
        # With no nozzle pressure, the other line becomes the harder one.
        ("100 1.75 150@100 plus 200 1.75 150@50", "nozzle-left-out", [69.75]),
    ],
)
def test_each_mistake_is_really_made(lay, name, pressures):
    assert [x.pressure for x in mistakes_in(pdp(lay)) if x.name == name] == approx(pressures)


@pytest.mark.parametrize(
    ("answer", "is_right", "named"),
    [
        (201, True, None),
        (215, True, None),  # 5 over the 210 that would be set
        (200, False, None),
        (216, False, None),
        (240, False, "branches-added"),
        (105, False, "nozzle-left-out"),
        (155, False, None),  # the length left out gives 152.9, and Q not squared 158.5
    ],
)
def test_a_mistake_is_named_only_when_it_is_the_only_match(answer, is_right, named):
    marked = mark(pdp(WYE), US.quantity("pressure", answer))
    assert (marked.is_right, marked.mistake and marked.mistake.name) == (is_right, named)


@pytest.mark.parametrize(
    ("answer", "is_right"), [(902, True), (900, False), (985, True), (990, False)]
)
def test_metric_answers_are_right_within_35_kpa(answer, is_right):
    lay = pdp("60 45 400@700", METRIC)  # 700 + 24.6 × 4² × 0.6 = 936.2, set to 950
    assert mark(lay, METRIC.quantity("pressure", answer)).is_right == is_right


@pytest.mark.parametrize(
    ("lay", "passes"),
    [
        ("200 1.75 150@100", False),  # 169.75, and 134.9 with the length left out
        ("100 1.75 150@100", True),  # the length changes nothing
        ("200 1.75 150@100 up 10", True),  # the height is 4.3
        ("200 1.75 150@100 floor 4", False),  # only a miscounted floor is within 5
        ("200 1.5 95@100", True),  # 0.95 squared is 0.9, which changes 2.3
    ],
)
def test_a_lay_that_a_mistake_passes_is_known(lay, passes):
    assert passes_a_mistake(pdp(lay)) == passes


def test_recent_misses_set_the_weights(home):
    for right in (False, False, True, True, False, False):
        record.add(home, Attempt("wye", right, 20))
    record.add(home, Attempt("hill", True, 9))
    assert record.weights(record.load(home)) == {"wye": 1 + 2 * 3, "hill": 1}


@pytest.mark.parametrize(
    "text", ["\x00\x01", "result = 3", "[[result]]\nkind = 4", "result = [[1], 'x']", "result = ["]
)
def test_a_damaged_record_reads_as_empty_and_is_written_again(text, home):
    home.folder.mkdir()
    (home.folder / "drills.toml").write_text(text, encoding="utf-8")
    assert record.load(home) == []
    record.add(home, Attempt("wye", True, 12))
    assert record.load(home) == [("wye", True, 12)]


def test_a_stored_record_opens_whole():
    stored = DataFolder(ROOT / "tests" / "samples" / "format-2" / "drills")
    assert record.load(stored) == [("wye", False, 41), ("single", True, 9)]


def test_where_the_ground_floor_is_0_the_floor_mistake_is_a_storey_too_few():
    result = pdp("200 1.75 150@100 floor 4", department="[rules]\nground_floor = 0")
    assert result.pump_pressure == approx(100 + 69.75 + 4 * 5)
    (mistake,) = [x for x in mistakes_in(result) if x.name == "floor-miscounted"]
    assert mistake.pressure == approx(100 + 69.75 + 3 * 5)
