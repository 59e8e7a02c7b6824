"""Floors, where the ground floor is 0. The line needs 131 psi on the level, and a storey is 5."""

import pytest
from pytest import approx

from hoselay.catalog.department import read_department
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.combine import combine
from hoselay.layout.describe import describe
from hoselay.layout.files import dumps_checked, loads
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.steps import Floor
from hoselay.quickline.reader import Reader
from hoselay.solve.required_pressure import increments, solve_pressure
from hoselay.units import US
from tests.helpers import TEXTBOOK, file_of, layout_of, pdp

RULE = "[rules]\nground_floor = 0"
FROM_0 = read_department(RULE)
LEVEL = 15.5 * 2 + 100


def on_floor(floor, rule=""):
    return loads(file_of('hose = "1.75", length = 200', f"floor = {floor}", "fog = 100", tail=rule))


@pytest.mark.parametrize(
    ("words", "storeys"),
    [
        ("floor 3", 3),
        ("3rd floor", 3),
        ("floor 1", 1),
        ("floor 0", 0),
        ("ground floor", 0),
        ("basement", -1),
        ("floor -2", -2),
        ("two floors up", 2),
        ("up 2 floors", 2),
        ("one floor down", -1),
    ],
)
def test_typed_floors(words, storeys):
    result = pdp(f"200 1.75 {words} 100@100", department=RULE)
    assert result.pump_pressure == approx(LEVEL + 5 * storeys)
    assert increments(result).per_floor == approx(5)


def test_floor_0_is_refused_where_the_ground_floor_is_1():
    with pytest.raises(InputError, match="no floor 0"):
        solve_pressure(on_floor(0), TEXTBOOK, US)


def test_the_floor_keys_pass_through_floor_0():
    lay = on_floor(1)
    ends = [edits.add_floors(lay, "Line", by, FROM_0) for by in (1, -1, -2)]
    words = [describe(edits.floor_of(each, "Line", FROM_0), US) for each in ends]
    assert words == ["floor 2", "floor 0", "basement 1"]


@pytest.mark.parametrize(
    ("change", "storeys"), [("floor 3", 3), ("ground floor", 0), ("up 2 floors", 2)]
)
def test_a_change_to_a_preset_follows_its_own_numbering(change, storeys):
    lay = Reader(TEXTBOOK, US, {"mine": on_floor(0, RULE)}.get).parts(f"mine {change}")[0].layout
    assert solve_pressure(lay, TEXTBOOK, US).pump_pressure == approx(LEVEL + 5 * storeys)


@pytest.mark.parametrize(("department", "storeys"), [(TEXTBOOK, 2), (FROM_0, 3)])
def test_joined_layouts_keep_their_storeys(department, storeys):
    parts = [on_floor(3, RULE), on_floor(3), on_floor(3, "[rules]\nground_floor = 1")]
    lines = solve_pressure(combine(parts, department, "us"), department, US).lines
    assert [x.inlet_pressure for x in lines] == approx([LEVEL + 5 * n for n in (3, storeys, 2)])


def test_renumbering_a_layouts_floors_changes_its_fingerprint():
    assert fingerprint(on_floor(3, RULE)) != fingerprint(on_floor(3))
    assert fingerprint(on_floor(3, "[rules]\nground_floor = 1")) == fingerprint(on_floor(3))


def test_only_a_file_that_needs_format_2_says_so():
    texts = map(dumps_checked, (on_floor(3), on_floor(3, RULE), on_floor(0)))
    assert [text[:10] for text in texts] == ["format = 1", "format = 2", "format = 2"]


def test_a_standpipe_with_no_height_names_the_right_ground_floor():
    lay = "100 3 standpipe {} 100 2.5 250@50"
    (warning,) = pdp(lay.format(""), department=RULE).warnings
    assert '"floor 0" if it is level' in warning.message
    assert pdp(lay.format("floor 0"), department=RULE).warnings == ()
    assert Floor(0) in layout_of(lay.format("ground floor"), US, FROM_0).lines[0].run
