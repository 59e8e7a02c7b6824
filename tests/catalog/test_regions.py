"""Each region's figures, local words and standard lays. Pressures are in kPa."""

import shutil

import pytest
from pytest import approx

from hoselay.calculators.relay import CALCULATOR as RELAY
from hoselay.catalog import regions
from hoselay.catalog.department import Department, read_department
from hoselay.catalog.outlets import Fog, Tip
from hoselay.errors import InputError
from hoselay.layout.files import loads
from hoselay.loading import read_quick_line
from hoselay.report.in_force import Inherited, hose_figures, in_force
from hoselay.solve.required_pressure import solve_pressure
from hoselay.store import archive, importing
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, standard_presets
from hoselay.units import KPA_PER_PSI, METRIC, US
from hoselay.workspace import Workspace
from tests.helpers import ROOT, file_of

ABROAD = [name for name in regions.NAMES if name != "us"]
PSI_25 = 172.37  # a standpipe or monitor

STANDARD = {
    "canada": {
        "Preconnect 45": 700 + 24.6 * 4.75**2 * 0.6,
        "Bumper 38": 700 + 38 * 3.6**2 * 0.3,
        "Blitz 65": 700 + 3.17 * 9.5**2 * 0.6,
        "Wye lay": 700 + 3.17 * 7.2**2 * 0.6 + 24.6 * 3.6**2 * 0.3,
        "High-rise": 700 + 1.27 * 3.75**2 * 0.3 + PSI_25 + 5 * 30 + 3.17 * 7.5**2 * 0.45,
        "Deck monitor": 550 + PSI_25,
        "Supply 125": 140 + 0.138 * 30**2 * 3,
    },
    "australia": {
        "Attack 38": 700 + 2 * 60,
        "Grass fire 25": 700 + 2 * 100,
        # 29.7 × 0.5906² × √50.76 = 73.8 gpm, or 279.4 L/min.
        "Straight jet": 350 + 3 * (60 + 120 * 79.4 / 150),
        "Big line 65": 700 + 3 * 30,
        "Breeching lay": 700 + 2 * 30 + (60 + 120 * 50 / 150),
        "Upper floor": 700 + 30 * (200 / 500) ** 2 + 2 * 30 + 60,
        "Relay feed": 100 + 10 * 30,
    },
    "uk": {
        "Main jet 45": 600 + 24.4 * 4.5**2 * 0.5,
        "Main jet 52": 600 + 11.8 * 4.5**2 * 0.75,
        "Reel 22": 600 + 873 * 0.6,
        "Long lay": 600 + 2.68 * 4.5**2 + 24.4 * 4.5**2 * 0.5,
        "Breeching jets": 600 + 2.68 * 9**2 * 0.5 + 24.4 * 4.5**2 * 0.25,
        "Riser attack": 600 + 2.68 * 2.25**2 * 0.25 + PSI_25 + 5 * 30 + 11.8 * 4.5**2 * 0.5,
        "Relay 90": 150 + 1.07 * 15**2 * 3,
    },
    "germany": {
        "Schnellangriff": 600 + 40 * 2.35**2 * 0.3,
        "Innenangriff": 600 + 1.875 * 2.35**2 * 0.2 + 2 * 30 + 40 * 2.35**2 * 0.45,
        "Drei C-Rohre": 500 + 1.875 * 3**2 * 0.4 + 12 * 0.3,
        "B-Rohr": 500 + 1.875 * 4**2 * 0.6,
        "B-Rohr offen": 500 + 1.875 * 8**2 * 0.6,
        "Hochhaus": 600 + 1.875 * 2.35**2 * 0.2 + PSI_25 + 5 * 30 + 40 * 2.35**2 * 0.3,
        "Lange Wegstrecke": 150 + 1.875 * 8**2 * 4,
    },
    "france": {
        "Lance sur 45": 600 + 24 * 5**2 * 0.4,
        "LDT": 600 + 654 * 0.8**2 * 0.4,
        "Grande longueur": 600 + 2.2 * 5**2 * 2 + 24 * 5**2 * 0.4,
        "Deux lances": 600 + 2.2 * 10**2 + 24 * 5**2 * 0.4,
        "Escalier": 600 + 2.2 * 5**2 * 0.4 + 3 * 30 + 24 * 5**2 * 0.6,
        "Immeuble": 600 + 2.2 * 5**2 * 0.2 + PSI_25 + 6 * 30 + 24 * 5**2 * 0.4,
        "Alimentation 110": 100 + 0.28 * 20**2 * 4,
    },
}


def in_region(home, name, more=""):
    home.folder.mkdir(parents=True, exist_ok=True)
    text = f'format = 2\nregion = "{name}"\n{more}'
    (home.folder / "department.toml").write_text(text, encoding="utf-8")
    return Workspace(home)


def answer(workspace, text):
    return workspace.solve_needed(read_quick_line(workspace, text))


def kpa(result):
    return result.pump_pressure * KPA_PER_PSI


@pytest.mark.parametrize(
    ("region", "lay", "needs"),
    [
        ("australia", "4 lengths 38 150@250", 390),  # 4 × 35 + 250
        ("australia", "30 65 floor 3 500@700", 820),  # 30 + 3 × 30 + 700
        ("australia", "30 65 up 10 fog 500", 30 + 100 + 700),
        ("australia", "60 38 mm unlined 150@250", 2 * 100 + 250),
        ("australia", "60 38mm unlined 150@250", 2 * 100 + 250),
        ("france", "200 70 40 45 ldv", 950),  # 2.2 × 5² × 2 + 24 × 5² × 0.4 + 600
        ("france", "3 lengths 45 ldv 250", 24 * 2.5**2 * 0.6 + 600),
        ("france", "40 45 ldv at 7", 240 + 700),
        ("france", "20 70 colonne sèche floor 1 40 45 ldv", 11 + PSI_25 + 30 + 240 + 600),
        ("germany", "3 lengths c52 cm", 12 * 0.45 + 500),
        ("germany", "45 c 52 cm ohne", 12 * 2**2 * 0.45 + 500),
        ("germany", "45 52 cm", 12 * 0.45 + 500),
        ("germany", "45 c52 100@5", 12 * 0.45 + 500),
        ("germany", "2 lengths b75 hohlstrahlrohr b", 1.875 * 4**2 * 0.4 + 600),
        ("germany", "20 b75 verteiler 30 c52 cm and 30 c52 cm", 1.5 + 3.6 + 500),
        ("uk", "100 70 450@6", 2.68 * 4.5**2 + 600),
        ("uk", "2 lengths 45 main branch", 24.4 * 4.5**2 * 0.5 + 600),
        ("canada", "4 lengths 45 fog 475", 24.6 * 4.75**2 * 0.6 + 700),
        ("canada", "30 38 115@700", 38 * 1.15**2 * 0.3 + 700),
        ("canada", "30 45 115@700", 24.6 * 1.15**2 * 0.3 + 700),
        ("canada", "30 45 floor 3 230@700", 24.6 * 2.3**2 * 0.3 + 2 * 30 + 700),
    ],
)
def test_an_ordinary_lay_has_its_pressure_and_no_warning(home, region, lay, needs):
    result = answer(in_region(home, region), lay)
    assert kpa(result) == approx(needs, abs=0.01)
    assert result.warnings == ()


@pytest.mark.parametrize("region", ABROAD)
def test_the_standard_lays_have_their_pressures_and_no_warning(home, region):
    workspace = in_region(home, region)
    results = {preset.name: answer(workspace, preset.name) for preset in workspace.listed}
    assert {name: kpa(x) for name, x in results.items()} == approx(STANDARD[region], abs=0.5)
    assert [x.warnings for x in results.values() if x.warnings] == []


@pytest.mark.parametrize("region", ABROAD)
def test_the_examples_work(home, region):
    workspace = in_region(home, region)
    branch = f"30 {workspace.department.region.hose[0]} fog 235"
    assert len(workspace.examples) >= 4
    for lay in workspace.examples:
        assert answer(workspace, lay.replace("...", branch)).warnings == (), lay


@pytest.mark.parametrize(
    ("region", "hose", "flow", "metres"),
    [
        ("germany", "B 75", "800", 540),  # (800 − 150) / 24 a length: 27 of 20 m
        ("australia", "65", "500", 600),  # (700 − 100) / 30 a length: 20 of 30 m
    ],
)
def test_relay_legs(region, hose, flow, metres):
    department = Department({"region": region})
    typed = {"distance": "2000", "hose": hose, "flow": flow}
    legs = RELAY.work(typed, department, department.units).data["legs"]
    assert [leg["length"] for leg in legs[:3]] == approx([metres] * 3)


@pytest.mark.parametrize(("tip", "needs"), [(12, 250), (15, 350), (17, 500), (25, 700), (32, 700)])
def test_an_australian_tip_has_the_pressure_of_its_size(home, tip, needs):
    (line,) = answer(in_region(home, "australia"), f"30 70 tip {tip}").lines
    assert line.nozzle_pressure * KPA_PER_PSI == approx(needs)


def test_the_department_comes_before_its_region(home):
    own = 'units = "metric"\n[rules]\nfloor = 40\n[hose."45 mm"]\nc = 20\n[hose."52 mm"]\nc = 10\n'
    workspace = in_region(home, "france", own)
    assert (workspace.units.name, workspace.examples) == ("metric", {})
    # Lengths stay 20 m, and the ground floor 0.
    assert kpa(answer(workspace, "2 lengths 45 floor 1 ldv")) == approx(20 * 25 * 0.4 + 40 + 600)
    assert kpa(answer(workspace, "2 lengths 52 ldv")) == approx(10 * 25 * 0.4 + 600)


def test_a_figure_says_that_it_is_the_regions():
    france = Department({"region": "france"})
    origins = {key: each.origin for key, each in hose_figures("45 mm", france).items()}
    assert origins == {"size": "", "max_pressure": "", "section": "France", "c": "France"}
    blanks = [
        in_force(kind, lambda _: None, Inherited.of(france), METRIC)["pressure"].origin
        for kind in (Fog, Tip)
    ]
    assert blanks == ["France", "American figure"]


def test_the_uk_figures_keep_their_doubts(home):
    notes = " ".join(answer(in_region(home, "uk"), "50 70 25 52 450@6").notes)
    assert "70 mm hose is from a weak source" in notes
    assert "52 mm hose is unconfirmed" in notes


def test_the_us_region_changes_nothing():
    named, plain = Department({"region": "us"}), Department()
    assert (named.hoses, named.nozzles, named.rules) == (plain.hoses, plain.nozzles, plain.rules)
    assert (named.format, plain.format) == (2, 1)
    assert read_department("[rules]\nground_floor = 0").format == 2


@pytest.mark.parametrize("region", ABROAD)
def test_format_1_layouts_still_answer_in_any_region(region):
    department = Department({"region": region})
    assert Department().hoses.keys() <= department.hoses.keys()
    lay = loads(file_of('hose = "1.75", length = 200', 'nozzle = "low-pressure"'))
    assert solve_pressure(lay, department, US).pump_pressure == approx(15.5 * 1.5**2 * 2 + 50)


@pytest.mark.parametrize("name", ["Lance sur 45", "Alimentation 110"])
def test_a_lay_from_another_region_says_which(name):
    lay = next(each for each in standard_presets("france") if each.name == name).layout
    with pytest.raises(InputError, match="comes with the region France"):
        solve_pressure(lay, Department({"region": "uk"}), METRIC)


def test_an_import_brings_the_region_and_hides_its_standard_lays(home, tmp_path):
    in_region(home, "france")
    Library(home).hide("LDT", True)
    archive.export(home, tmp_path / "out.zip")
    other = DataFolder(tmp_path / "other")
    importing.apply(other, importing.plan(other, tmp_path / "out.zip"))
    assert {x.name for x in Workspace(other).listed} == STANDARD["france"].keys() - {"LDT"}


def test_the_format_2_sample_opens(home):
    sample = ROOT / "tests" / "samples" / "format-2" / "region"
    shutil.copytree(sample, home.folder, dirs_exist_ok=True)
    workspace = Workspace(home)
    assert kpa(answer(workspace, "Cellar to ground")) == approx(35 * 0.3 + 500)
    assert kpa(answer(workspace, "Numbered from 1")) == approx(35 * 0.3 + 2 * 30 + 500)
