"""The revision in force: recording it, comparing with it, and carrying it to another laptop."""

import datetime
import shutil
import tomllib
import zipfile
from pathlib import Path

import pypdf
import pytest

import hoselay
from hoselay.store import approval
from hoselay.store.library import Library
from tests.helpers import ROOT

TODAY = datetime.date.today().isoformat()
SAMPLE = ROOT / "tests/samples/format-3/approved/approved.toml"
# Crosslay 2 needs 75 + 15.5 × 1.5² × 2 = 144.75 psi, and with this hose 75 + 10 × 1.5² × 2 = 120.
BETTER_HOSE = '[hose."1.75"]\nc = 10\n'
MOVED = "Crosslay 2 was approved at 145 psi in rev. 4. As saved, it is now 120 psi."
RIGS = 'format = 2\n[rig.E1]\npresets = ["Crosslay 2"]\n[rig.E2]\npresets = ["Bumper line"]\n'


@pytest.fixture
def approved(cli):
    cli.ok("approve --by Chief --revision 4")


def warned(answer, code="changed-since-approval"):
    return " ".join(each["message"] for each in answer["warnings"] if each["code"] == code)


def flat(text):
    return " ".join(text.split())


def test_a_department_that_never_approves_sees_none_of_it(cli):
    cli.ok("save Mine 200 1.75 150@100")
    for command in ("pdp mine", "flow mine --at 150", "chart -o chart.txt"):
        assert cli.json(command)["revision"] is None
    assert "approv" not in Path("chart.txt").read_text(encoding="utf-8")
    cli.ok("export all.zip")
    with zipfile.ZipFile("all.zip") as archive:
        assert archive.namelist() == ["presets/mine.toml"]


def test_answers_name_the_revision_and_an_unmoved_one_has_no_warning(approved, cli):
    for command in ("pdp crosslay 2", "flow crosslay 2 --at 145", "chart -o chart.csv"):
        answer = cli.json(command)
        assert answer["revision"] == {"name": "4", "by": "Chief", "on": TODAY}
        assert answer["warnings"] == []


@pytest.mark.parametrize(
    "command",
    [
        "pdp crosslay 2",
        "pdp crosslay 2 +100 floor 3",
        "pdp 200 2.5 250@50 plus crosslay 2",
        "pdp crosslay 2 --units bar",
        "flow crosslay 2 --at 100",
        "chart -o chart.txt",
    ],
)
def test_a_moved_preset_gives_both_figures(command, approved, cli, department):
    department(BETTER_HOSE)
    assert MOVED in warned(cli.json(command))


def test_a_moved_preset_still_answers_and_an_ordinary_lay_is_not_warned(approved, cli, department):
    department(BETTER_HOSE)
    assert hoselay.pump_pressure("crosslay 2").set_pressure == 120
    assert MOVED in warned(cli.json("list")[1])
    shutil.copy(ROOT / "presets/02-crosslay-2.toml", "other.toml")
    for what in ("200 1.75 150@75", "other.toml", "deck gun"):
        assert cli.json(f"pdp {what}")["warnings"] == []


@pytest.mark.parametrize("own", ["", 'units = "bar"', '[display]\npressure = "kPa"'])
def test_units_move_nothing(own, cli, department):
    department(f"format = 1\n{own}")
    cli.ok("approve --by Chief")
    for later in ("", 'units = "metric"'):
        department(f"format = 1\n{later}")
        for units in ("us", "metric", "bar"):
            assert not any(map(warned, cli.json(f"list --units {units}")))


def test_a_gate_that_moves_alone_is_said(approved, cli):
    # Left needs 50 + 15.5 × 1.608² × 1.5 + 8.7 = 118.8 psi, and 98.8 with a length less.
    cli.ok("save", "Courtyard lay", "courtyard lay left 100 ft", "--force")
    said = warned(cli.json("pdp courtyard lay"))
    assert "185 psi (gate Left to 120 psi)" in said and "185 psi (gate Left to 100 psi)" in said


def test_every_rig_is_recorded(cli, department, home):
    department(RIGS)
    cli.ok("approve --by Chief")
    assert [(x.name, x.pump.value, x.rigs) for x in approval.load(home).presets] == [
        ("Crosslay 2", 145, ("E1",)),
        ("Bumper line", 135, ("E2",)),  # 100 + 34.9
    ]
    department(RIGS + BETTER_HOSE)
    assert "135 psi" in warned(cli.json("pdp bumper line --rig E2"))


def test_a_new_preset_is_not_approved_and_a_renamed_one_still_is(approved, cli, home, department):
    cli.ok("save Mine 300 2.5 250@50")
    assert "Mine is not in rev. 4" in warned(cli.json("pdp mine"))
    Library(home).rename(Library(home).named("Crosslay 2"), "Red")
    red = cli.json("pdp red")
    assert (red["warnings"], red["notes"]) == ([], ["Red was approved as Crosslay 2, in rev. 4."])
    department(BETTER_HOSE)
    assert "as Crosslay 2 at 145 psi" in warned(cli.json("pdp red"))


def test_approving_again_lists_the_moves_and_takes_the_next_number(approved, cli, department):
    department(BETTER_HOSE)
    said = cli.ok("approve --by Deputy")
    assert "Crosslay 2: 145 psi → 120 psi" in said and "rev. 5" in said
    assert cli.json("pdp crosslay 2")["warnings"] == []
    assert "will look current" in flat(cli.ok("approve --by Deputy --revision 5"))
    assert "pass for older" in flat(cli.ok("approve --by Deputy --revision 2"))


def test_what_cannot_be_approved_says_why(cli, home):
    assert "--by: This is blank" in cli.refusal("approve --by", " ")
    assert "--revision: This is too long" in cli.refusal("approve --by X --revision", "9" * 21)
    home.presets.mkdir(parents=True)
    (home.presets / "bad.toml").write_text("?", encoding="utf-8")
    assert '"bad" has no pressure' in cli.refusal("approve --by Chief")
    assert approval.load(home) is None


@pytest.mark.parametrize(
    "damage", [b"", b"\0" * 40, b"\x89PNG\0\0\x01", b"revision = [", SAMPLE.read_bytes()[:107]]
)
def test_a_damaged_file_is_said_and_stops_no_answer(damage, approved, cli, home):
    cli.ok("export good.zip")
    approval.path_in(home).write_bytes(damage)
    answer = cli.json("pdp crosslay 2")
    assert (answer["set_pressure"], answer["revision"]) == (145, None)
    assert "approved.toml cannot be read" in warned(answer, "unreadable-approval")
    cli.ok("chart -o chart.txt")
    assert "REVISION UNREADABLE" in Path("chart.txt").read_text(encoding="utf-8")
    assert "approved.toml" in cli.refusal("export bad.zip")
    for remedy in ("import good.zip --force", "approve --by Chief"):
        approval.path_in(home).write_bytes(damage)
        cli.ok(remedy)
        assert cli.json("pdp crosslay 2")["warnings"] == []


def test_a_newer_hoselays_file_is_not_replaced(approved, cli, home):
    cli.ok("export good.zip")
    approval.path_in(home).write_text("format = 99\n", encoding="utf-8")
    assert "Update hoselay" in warned(cli.json("pdp crosslay 2"), "unreadable-approval")
    for command in ("approve --by Chief", "import good.zip --force"):
        assert "newer hoselay" in cli.refusal(command)


@pytest.mark.parametrize("is_by_hand", [False, True])
def test_an_import_brings_it_and_undo_takes_it_back(is_by_hand, approved, cli, home, monkeypatch):
    if is_by_hand:
        shutil.make_archive("all", "zip", home.folder.parent, home.folder.name)
    else:
        assert "rev. 4" in cli.ok("export all.zip")
    monkeypatch.setenv("HOSELAY_HOME", "other")
    assert "rev. 4" in cli.ok("import all.zip")
    assert cli.json("pdp crosslay 2")["revision"]["name"] == "4"
    assert "all of it already" in cli.ok("import all.zip")
    cli.ok("import --undo")
    assert cli.json("pdp crosslay 2")["revision"] is None


@pytest.mark.parametrize(("first", "second"), [("9", "10"), ("Spring", "Autumn")])
def test_import_warns_of_an_older_revision(first, second, cli):
    for name in (first, second):
        cli.ok("approve --by Chief --revision", name)
        cli.ok(f"export {name}.zip")
    assert "older revision" in cli.refusal(f"import {first}.zip")
    assert "older revision" in cli.ok(f"import {first}.zip --force")
    cli.ok("import --undo")
    assert cli.json("pdp crosslay 2")["revision"]["name"] == second
    cli.ok(f"import {first}.zip --force")
    assert "older" not in cli.ok(f"import {second}.zip --force")


def test_an_export_from_before_any_approval_leaves_it_in_force(cli, department):
    department(BETTER_HOSE)
    cli.ok("export old.zip")
    department('[hose."1.75"]\nc = 15.5\n')
    cli.ok("approve --by Chief --revision 4")
    assert "no approved revision" in cli.ok("import old.zip --force")
    assert MOVED in warned(cli.json("pdp crosslay 2"))


def test_both_sides_of_the_chart_carry_it(cli, department):
    department(RIGS)
    cli.ok("approve --by Chief --revision 4")
    cli.ok("save", "Crosslay 2", "200 1.75 150@50", "--force")  # 50 + 69.75
    cli.ok("chart -o chart.pdf")
    pages = [flat(page.extract_text()) for page in pypdf.PdfReader("chart.pdf").pages]
    for page in pages:
        assert f"rev. 4, approved {TODAY} by Chief" in page
        assert f"hoselay {hoselay.__version__}" in page
    assert ["CHANGED SINCE" in page for page in pages] == [True, True, False, False]
    assert MOVED in pages[0]


def test_the_stored_sample_opens_whole(cli, home):
    text = SAMPLE.read_text(encoding="utf-8")
    assert tomllib.loads(approval.dumps(approval.loads(text, ""))) == tomllib.loads(text)
    shutil.copytree(SAMPLE.parent, home.folder)
    assert "gate Left to 115 psi" in warned(cli.json("pdp courtyard lay"))
