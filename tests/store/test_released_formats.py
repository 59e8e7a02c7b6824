"""What a released hoselay stored must open, whole, for ever. Add samples; never change them."""

import shutil
import tomllib

import pytest
from pytest import approx

from hoselay.board import file
from hoselay.layout.files import dumps, loads
from hoselay.schema.records import record_texts
from hoselay.solve.required_pressure import solve_pressure
from hoselay.store import drafts, settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library
from hoselay.units import US
from tests.helpers import ROOT, TEXTBOOK

SAMPLES = ROOT / "tests" / "samples" / "format-1"
FORMAT_2 = SAMPLES.with_name("format-2")


@pytest.fixture
def stored(home):
    shutil.copytree(SAMPLES, home.folder)
    return home


@pytest.mark.parametrize(
    "path", sorted(SAMPLES.parent.glob("*/presets/*")), ids=lambda path: path.stem
)
def test_a_layout_keeps_every_key(path):
    text = path.read_text(encoding="utf-8")
    assert tomllib.loads(dumps(loads(text))) == tomllib.loads(text)


def test_layouts_and_the_department_give_their_answers(stored, cli):
    tested = cli.json("pdp tested")
    assert (tested["set_pressure"], tested["pump_pressure"]) == (90, approx(50 + 7.2 * 1.6**2 * 2))
    everything = cli.json("pdp everything --units metric")
    assert everything["flow"] == approx(600 + 200 + 400 + 80 + 500 + 160 * 3.785411784)
    assert everything["governing"] == "Foam"


def test_the_board_settings_and_draft_open(stored):
    kept = file.load(stored)
    assert [lay.name for lay in kept.lays] == ["Tested", "Courtyard lay"]
    assert kept.lays[1].line("Left").closed
    assert kept.water.static.value == 80
    assert settings.load(stored) == ("night", "bar", True, ("Standpipe",), ("Deck gun",), "")
    ((draft, layout),) = drafts.left_behind(stored)
    assert layout.lines[0].run[0].length.value == 300
    draft.release()


def test_a_removed_preset_and_an_import_can_still_be_gone_back_on(stored, cli):
    assert [each.preset.name for each in Library(stored).removed()] == ["Bumper line"]
    cli.ok("import --undo")
    assert not (stored.presets / "tested.toml").exists()


def test_carried_tests_keep_their_pressures(home, cli):
    shutil.copytree(FORMAT_2, home.folder)
    answer = cli.json("pdp carried")
    assert (answer["set_pressure"], answer["tested"], answer["warnings"]) == (175, None, [])
    (lay,) = file.load(home).lays
    assert solve_pressure(lay, TEXTBOOK, US).set_pressure.number == 175


def test_a_boards_draft_opens_whole():
    water = file.load(DataFolder(FORMAT_2 / "draft")).water
    assert record_texts(water, US) == {
        "lift": "10 ft",
        "suction": "6 in",
        "count": "2",
        "altitude": "5000 ft",
        "temperature": "80 °F",
    }


def test_an_export_imports(cli):
    cli.ok("import", SAMPLES / "export.zip")
    assert cli.json("pdp tested")["set_pressure"] == 90
