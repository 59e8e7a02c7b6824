"""Posted pressures and reducing valves: typed, stored, and kept through a preset's changes."""

import pytest
from pytest import approx

from hoselay.doubts.lays import doubt_of
from hoselay.errors import InputError
from hoselay.layout.files import dumps, loads
from hoselay.quickline.reader import Reader
from hoselay.quickline.readings import quick_line
from hoselay.units import US
from tests.helpers import ROOT, TEXTBOOK, file_of, layout_of

SAMPLE = ROOT / "tests/samples/format-2/standpipe/presets/city-tower.toml"
PACK = "150 2.5 tip 1-1/8 at 50"
TOWER = f"dual 100 3 standpipe posted 175 floor 8 prv 100 {PACK}"


def written(layout):
    return quick_line(layout, TEXTBOOK, US)


@pytest.mark.parametrize(
    "text",
    [
        TOWER,
        f"dual 100 3 standpipe posted 175 prv 100 floor 8 {PACK}",
        f"dual 100 3 standpipe {PACK} floor 8 prv 100 posted 175",
        f"posted 175 prv 100 dual 100 3 standpipe floor 8 {PACK}",
        f"dual 100 3 to the fdc posted at 175 psi, 8th floor, prv set to 100, {PACK}",
        f"dual 100 3 standpipe, sign says 175, floor 8, pressure reducing valve at 100 psi, {PACK}",
        f"dual 100 3 standpipe, 175 psi posted, floor 8, 100 psi prv, {PACK}",
    ],
)
def test_each_wording_puts_the_valve_after_the_floor(text):
    assert written(layout_of(text)) == TOWER


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"100 3 posted 175 {PACK}", "needs its standpipe"),
        (f"100 3 standpipe posted 175 posted 150 floor 8 {PACK}", "second posted"),
        (f"100 3 standpipe floor 8 prv 100 prv 80 {PACK}", "two reducing valves"),
        ("100 3 standpipe floor 8 prv", "valve set to"),
        ("100 3 standpipe posted floor 8", "pressure is posted"),
        (file_of('appliance = "wye", posted = 175'), "Only a standpipe"),
    ],
)
def test_what_cannot_be_meant_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        layout_of(text)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (TOWER.replace("posted 175", "posted 17"), TOWER.replace("175", "170")),
        (TOWER.replace("prv 100", "prv 5"), TOWER.replace("prv 100", "prv 50")),
        (TOWER.replace("prv 100", "prv 1000"), TOWER),
        (f"dual 100 3 standpipe posted 100 floor 8 prv 175 {PACK}", TOWER),
        (f"dual 100 3 floor 8 prv 100 {PACK}", TOWER.replace("posted 175 ", "")),
    ],
)
def test_a_slip_is_doubted(typed, meant):
    (part,) = Reader(TEXTBOOK, US).parts(typed)
    assert written(doubt_of(part.layout, TEXTBOOK, US, part.wording).likelier[0]) == meant


@pytest.mark.parametrize(("words", "number"), [("", 1), ("posted 175", 2), ("prv 100", 2)])
def test_a_file_is_format_2_only_with_the_new_keys(words, number):
    text = dumps(layout_of(f"100 3 standpipe floor 8 {words} {PACK}"))
    assert text.startswith(f"format = {number}\n")


def test_the_stored_sample_opens_whole():
    assert written(loads(SAMPLE.read_text(encoding="utf-8"))) == TOWER


WYED = "100 3 standpipe floor 8 prv 100 50 2.5 wye 100 1.75 150 at 50 and 150 1.75 150 at 50"
BELOW = "100 3 standpipe floor 7 prv 100 150 2.5 floor 8 tip 1-1/8 at 50"


@pytest.mark.parametrize(
    ("saved", "change", "expected"),
    [
        (TOWER, "floor 14", TOWER.replace("floor 8", "floor 14")),
        (TOWER.replace("floor 8 ", ""), "floor 8", TOWER),
        (f"dual 100 3 standpipe floor 8 {PACK}", "posted 175 prv 100", TOWER),
        (TOWER, "prv 80", TOWER.replace("prv 100", "prv 80")),
        (WYED, "both floor 14", WYED.replace("floor 8", "floor 14")),
        (BELOW, "floor 14", BELOW.replace("floor 7", "floor 13").replace("floor 8", "floor 14")),
    ],
)
def test_a_building_preset_is_its_pre_plan(saved, change, expected):
    reader = Reader(TEXTBOOK, US, {"city tower": layout_of(saved)}.get)
    assert written(reader.parts(f"city tower {change}")[0].layout) == expected


def test_a_saved_building_answers_from_the_command_line(cli):
    cli.json(f"save City-tower {TOWER}")
    answer = cli.json("pdp City-tower floor 14")
    # 175 posted + 1.41 in the dual lines; 50 + 21.19 at the outlet.
    assert answer["pump_pressure"] == approx(176.41, abs=0.01)
    assert answer["lines"][0]["gauge_pressure"] == approx(71.19, abs=0.01)
