import shutil

import pytest
from pytest import approx

from hoselay.store import department as department_file
from hoselay.store import rigs
from hoselay.store.library import Library
from tests.driver import running
from tests.helpers import ROOT

SAMPLE = ROOT / "tests" / "samples" / "format-2" / "rigs"


@pytest.fixture
def fleet(home):
    """Engine 7 and Brush 2, with this laptop on Brush 2."""
    shutil.copytree(SAMPLE, home.folder)
    return home


def listed(cli, *rig):
    return [each["name"] for each in cli.json("list", *(("--rig", *rig) if rig else ()))]


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


def test_the_list_and_the_tank_follow_the_rig(fleet, cli):
    assert listed(cli) == ["Booster line"]
    assert listed(cli, "engine 7") == ["Crosslay 2", "Crosslay 1", "Deck gun"]
    assert cli.json("pdp 200 1 30@100")["tank_minutes"] == approx(300 / 30)
    assert cli.json("pdp 200 1 30@100 --rig", "Engine 7")["tank_minutes"] == approx(750 / 30)
    assert 'Did you mean "Engine 7"' in cli.refusal("list --rig", "Engin 7")


def test_a_preset_of_another_rig_still_answers_by_name(fleet, cli):
    assert cli.json("pdp crosslay 2")["set_pressure"] == 145


@pytest.mark.parametrize(
    ("lay", "is_over"),
    [
        ("100 1.5 60@100", False),  # 108.6 psi, where the curve gives 77.7 gpm
        ("100 1.5 75@100", False),  # 113.5 psi: 76.4 gpm
        ("100 1.5 78@100", True),  # 114.6 psi: 76.1 gpm
        ("100 1.5 85@50", True),  # past the last point
    ],
)
def test_a_portable_pump_is_held_to_its_curve(fleet, cli, lay, is_over):
    assert ("over-pump-capacity" in codes(cli.json("pdp", lay))) == is_over


@pytest.mark.parametrize(
    ("rig", "says"),
    [
        ("curve = [[0, 100], [80, 380]]", "flow, then pressure"),
        ("curve = [[40, 250]]", "two points"),
        ("curve = [[0, 380], [80, 100]]\nrating = 250", "not both"),
        ('hose = ["1.85"]', "Unknown hose"),
        ('nozzle = "lowfog"', "lowfog"),
        ("presets = 3", "list of names"),
    ],
)
def test_a_faulty_rig_stops_every_answer(department, cli, rig, says):
    department(f"[rig.One]\n{rig}")
    assert says in cli.refusal("pdp 200 1.75 150@100")


def test_saving_renaming_and_deleting_keep_the_rigs_right(fleet, cli):
    library = Library(fleet)
    cli.ok("save Reel 100 1 20@100")
    assert (listed(cli), len(listed(cli, "Engine 7"))) == (["Booster line", "Reel"], 3)
    library.rename(library.named("Crosslay 1"), "Red line")
    assert listed(cli, "Engine 7") == ["Crosslay 2", "Red line", "Deck gun"]
    assert listed(cli) == ["Booster line", "Reel"]
    library.delete(library.named("Reel"))
    assert department_file.load(fleet).rig.presets == ("Booster line",)
    library.bring_back(library.removed()[0])
    assert listed(cli) == ["Booster line", "Reel"]


def test_reverting_a_standard_preset_keeps_it_on_its_rig(fleet, cli):
    cli.ok("save --force", "Booster line", "100 1 20@100")
    Library(fleet).delete(Library(fleet).named("Booster line"), "reverted")
    assert listed(cli) == ["Booster line"]


def test_a_rig_that_is_gone_is_said_on_every_answer(fleet, cli):
    rigs.choose(fleet, "Tender 4")
    assert "Tender 4, is no longer listed" in cli.json("pdp 200 1.75 150@100")["notes"][0]


def test_a_rig_that_cannot_be_read_is_said_until_one_is_chosen(fleet, cli):
    (fleet.folder / "settings.toml").write_text('rig = "Brush', encoding="utf-8")
    [note] = cli.json("pdp 200 1.75 150@100")["notes"]
    assert "cannot be read from settings.toml" in note and "those of Engine 7" in note
    assert cli.json("pdp 200 1.75 150@100 --rig", "Brush 2")["notes"] == []
    rigs.choose(fleet, "Brush 2")
    assert cli.json("pdp 200 1.75 150@100")["notes"] == []


@pytest.fixture
def exported(fleet, cli, tmp_path):
    cli.ok("export all.zip")
    shutil.rmtree(fleet.folder)
    return tmp_path / "all.zip"


def tank(cli):
    return cli.json("pdp 200 1 10@100")["tank_minutes"] * 10


@pytest.mark.parametrize(
    ("before", "gallons", "rig_count"),
    [
        ("", 750, 2),
        ('[apparatus]\nname = "brush 2"\ntank = 250', 300, 2),
        ('[apparatus]\nname = "Tender 4"\ntank = 3000', 3000, 3),
        ('[hose.red]\nsize = 2\nc = 6\n[rig."Tender 4"]\ntank = 3000\nhose = ["red"]', 3000, 3),
    ],
)
def test_an_import_brings_every_rig_and_keeps_the_laptop_on_its_own(
    exported, home, department, cli, before, gallons, rig_count
):
    department(before)
    was = cli.json("pdp 200 1 10@100")
    cli.ok("import --force", exported)
    assert tank(cli) == approx(gallons)
    assert len(department_file.load(home).rigs) == rig_count
    cli.ok("import --undo")
    assert cli.json("pdp 200 1 10@100") == was


def test_an_imported_layout_joins_this_rig(fleet, cli):
    cli.ok("import", ROOT / "presets" / "04-rear-2-1-2.toml", "--force")
    assert listed(cli) == ["Booster line", "Rear 2½"]


def test_a_file_says_format_2_only_while_it_has_rigs(fleet):
    text = department_file.read_text(fleet)
    for name in ("Engine 7", "Brush 2"):
        assert text.startswith("format = 2")
        text = department_file.with_record(text, "rig", None, name)
    assert text.startswith("format = 1")


@pytest.mark.parametrize("damage", [b"", b"\0" * 80, b'rig = "Brush', b"rig = 2"])
def test_only_choosing_a_rig_ends_the_note_about_damaged_settings(damage, fleet, cli):
    cli.ok("export all.zip")
    (fleet.folder / "settings.toml").write_bytes(damage)
    assert "cannot be read" in cli.ok("list")
    Library(fleet).pin("Deck gun", True)
    (fleet.folder / "department.toml").write_text("[rig.A]\n[rig.B]", encoding="utf-8")
    cli.ok("import all.zip --force")
    assert "cannot be read" in cli.json("pdp 200 1.75 150@100")["notes"][0]
    rigs.choose(fleet, "Brush 2")
    assert listed(cli) == ["Booster line"]


async def test_the_app_asks_for_a_rig_that_cannot_be_read(fleet, cli):
    (fleet.folder / "settings.toml").write_bytes(b"")
    async with running() as op:
        assert "Which rig" in op.text and "cannot be read from settings.toml" in op.text
        await op.press("«1200 2.5 250@50» enter")
        assert "Which rig" in op.text
        await op.press("escape")
    async with running() as op:
        await op.press("down down enter")
        assert "This laptop is on Brush 2" in op.text
    assert listed(cli) == ["Booster line"]


async def test_with_one_rig_damaged_settings_are_only_said(home, department):
    department("[rig.A]")
    (home.folder / "settings.toml").write_bytes(b"")
    async with running() as op:
        assert "settings.toml is damaged" in op.text and "Which rig" not in op.text


def test_bring_back_returns_a_preset_to_its_place_on_every_rig(home, department, cli):
    for name in ("Red", "Blue"):
        cli.ok("save", name, "100@100")
    lists = {
        "A": ("Deck gun",),
        "B": ("Red", "Blue", "Deck gun"),
        "C": ("Crosslay 1", "Red", "Crosslay 2"),
        "D": ("Red",),
    }
    department("".join(f"[rig.{rig}]\npresets = {list(x)}\n" for rig, x in lists.items()))
    library = Library(home)
    for name in ("Red", "Blue"):
        library.delete(library.named(name))
    for name in ("Red", "Blue"):
        library.bring_back(next(x for x in library.removed() if x.preset.name == name))
    assert {name: rig.presets for name, rig in department_file.load(home).rigs.items()} == lists


def test_bringing_back_an_earlier_version_puts_it_on_no_other_rig(fleet, cli):
    rigs.choose(fleet, "Engine 7")
    cli.ok("save Red 100@100")
    cli.ok("save Red 200@100 --force")
    rigs.choose(fleet, "Brush 2")
    Library(fleet).bring_back(Library(fleet).removed()[0])
    assert (listed(cli), cli.json("pdp Red")["flow"]) == (["Booster line"], 100)
