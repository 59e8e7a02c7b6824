import shutil
import time
import zipfile
from pathlib import Path

import pytest

from hoselay.errors import StoreError
from hoselay.store import importing
from hoselay.store.library import Library
from tests.helpers import COURTYARD, file_of, files_in

THEIRS = (
    '# From headquarters.\nunits = "metric"\n[apparatus]\nname = "Engine '
    '1"\n[hose.red]\nsize = 48\nc = 10\n'
)
GOOD = {
    "department.toml": THEIRS,
    "presets/red.toml": file_of('hose = "red", length = 100', "fog = 100"),
}


def zipped(members):
    with zipfile.ZipFile("in.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return Path("in.zip")


def test_an_export_sets_up_another_laptop(cli, department, monkeypatch, tmp_path):
    department(THEIRS)
    cli.ok("save", "Red / rear", "60 red 400@500")
    cli.ok("export all.zip")
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "other"))
    assert "Add       Red / rear" in cli.ok("import all.zip")
    assert cli.json("pdp", "Red / rear")["pump_pressure"] == pytest.approx(500 + 10 * 16 * 0.6)
    text = (tmp_path / "other" / "department.toml").read_text(encoding="utf-8")
    assert "# From headquarters." in text and "Engine 1" not in text
    assert "Keep" in cli.ok("import all.zip")


def test_replacing_needs_agreement_keeps_the_apparatus_and_can_be_undone(cli, department, home):
    department('name = "Ours"\n[apparatus]\ntank = 500\n')
    cli.ok("save Test 250@100")
    before = files_in(home.folder)
    assert "Replace   Test" in cli.refusal("import", zipped(GOOD))
    assert files_in(home.folder) == before
    cli.ok("import in.zip --force")
    assert cli.json("pdp test")["tank_minutes"] == pytest.approx(5)
    cli.ok("import --undo")
    assert {
        name: text for name, text in files_in(home.folder).items() if "removed/" not in name
    } == before
    assert "no import" in cli.refusal("import --undo")


def test_a_single_layout_file_imports_under_its_files_name_if_it_has_no_other(cli):
    Path("Back yard.toml").write_text(
        COURTYARD.replace('name = "Courtyard lay"', ""), encoding="utf-16"
    )
    cli.ok("import", "Back yard.toml")
    assert cli.json("pdp back yard")["name"] == "Back yard"


@pytest.mark.parametrize(
    ("members", "says"),
    [
        ({"../evil.toml": COURTYARD}, "outside"),
        ({"presets/../../evil.toml": COURTYARD}, "outside"),
        ({"/evil.toml": COURTYARD}, "outside"),
        ({"C:\\evil.toml": COURTYARD}, "outside"),
        ({"presets\\..\\..\\evil.toml": COURTYARD}, "outside"),
        ({"setup.exe": ""}, "not part of an export"),
        ({"presets/big.toml": "#" * 2_000_000}, "1 MB"),
        ({"presets/bomb.toml": "#" * 30_000_000}, "20 MB"),
        (
            {
                "presets/z.toml": file_of('hose = "blue", length = 50', "fog = 9").replace(
                    "Test", "Z"
                )
            },
            "z.toml: line 7",
        ),
        ({"presets/twin.toml": file_of("fog = 9")}, "two presets"),
        ({"department.toml": "format = 4"}, "newer hoselay"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_archive_changes_nothing(members, says, cli, tmp_path):
    assert says in cli.refusal("import --force", zipped(GOOD | members))
    assert files_in(tmp_path) == {}


def test_a_damaged_archive_changes_nothing(cli, tmp_path):
    whole = zipped(GOOD).read_bytes()
    for damaged in (whole[:-30], whole[:60] + b"\xff" * 9 + whole[69:], b""):
        Path("in.zip").write_bytes(damaged)
        assert "damaged" in cli.refusal("import in.zip --force")
    assert files_in(tmp_path) == {}


def test_an_export_is_written_only_as_a_zip(cli, department, home):
    department(THEIRS)
    assert ".zip" in cli.refusal("export", home.folder / "department.toml")


def test_hidden_standard_presets_are_hidden_on_the_next_laptop_too(
    cli, home, monkeypatch, tmp_path
):
    Library(home).rename(Library(home).named("Deck gun"), "Top gun")
    cli.ok("export all.zip")
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "other"))
    assert "Hide      the standard Deck gun" in cli.ok("import all.zip")
    assert "Deck gun" not in cli.ok("list")
    cli.ok("import --undo")
    assert "Deck gun" in cli.ok("list")


def test_an_import_can_mend_a_broken_department_file(cli, department):
    department("rules = oops")
    assert "--force" in cli.refusal("import", zipped(GOOD))
    cli.ok("import in.zip --force")
    assert cli.json("pdp test")["units"] == "metric"


def test_export_refuses_what_import_would(cli, department, home):
    department(THEIRS)
    cli.ok("save Red 60 red 400@500")
    (home.presets / "copy.toml").write_bytes((home.presets / "red.toml").read_bytes())
    assert "rename one" in cli.refusal("export all.zip")
    department("")
    assert 'Unknown hose "red"' in cli.refusal("export all.zip")


def test_a_file_changed_while_an_import_awaited_agreement_is_not_written_over(cli, home):
    cli.ok("save Test 250@100")
    agreed = importing.plan(home, zipped(GOOD))
    (path,) = home.presets.glob("*.toml")
    path.write_text(file_of("fog = 300"), encoding="utf-8")
    before = files_in(home.folder)
    with pytest.raises(StoreError, match="has just changed"):
        importing.apply(home, agreed)
    assert files_in(home.folder) == before


@pytest.mark.parametrize("wrapper", [None, "home"])
def test_a_data_folder_zipped_by_hand_imports(
    wrapper, cli, department, home, monkeypatch, tmp_path
):
    department(THEIRS)
    cli.ok("import", zipped({"presets/a.toml": file_of("fog = 100")}))
    cli.ok("save Test 250@100 --force")  # the old one goes to removed/
    Library(home).hide("Deck gun", True)
    for name in ("board.toml", "drills.toml", "drafts/1-1.toml", "logs/error.log"):
        (home.folder / name).parent.mkdir(exist_ok=True)
        (home.folder / name).touch()
    shutil.make_archive("by-hand", "zip", tmp_path if wrapper else home.folder, wrapper)
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "other"))
    cli.ok("import by-hand.zip")
    assert cli.json("pdp Test --units us")["flow"] == pytest.approx(250 / 3.785411784)
    assert "Deck gun" not in cli.ok("list")


@pytest.mark.parametrize(
    ("files", "says"),
    [
        ({f"{n}.toml": b"" for n in range(2001)}, "2,000 files"),
        # It is under 1 MB in its code page, and over that in the zip's UTF-8.
        ({"a.toml": f"{file_of('fog = 9')}# {'é' * 600_000}".encode("cp1252")}, "1 MB"),
    ],
    ids=["many", "large"],
)
def test_export_keeps_to_the_limits_of_import(files, says, cli, home):
    home.presets.mkdir(parents=True)
    for name, data in files.items():
        (home.presets / name).write_bytes(data)
    assert says in cli.refusal("export all.zip")
    assert not Path("all.zip").exists()


@pytest.mark.parametrize("year", [1970, 2200])
def test_export_survives_a_wrong_clock(year, cli, monkeypatch, tmp_path):
    cli.ok("save Mine 100@100")
    monkeypatch.setattr(time, "localtime", lambda *_: time.struct_time((year, 1, 2, *[0] * 6)))
    cli.ok("export all.zip")
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "other"))
    assert "Add       Mine" in cli.ok("import all.zip")
