"""What an import or a new region is said to do, and what it does."""

import zipfile

import pytest
from pytest import approx

from tests.helpers import file_of

TESTED = "[tested]\npressure = 135"


def zipped(path, **members):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            folder = "" if name == "department" else "presets/"
            archive.writestr(f"{folder}{name}.toml", text)
    return path


def save(cli, tmp_path, name, *steps, tail=""):
    (tmp_path / "lay.toml").write_text(file_of(*steps, tail=tail), encoding="utf-8")
    cli.ok("save", name, tmp_path / "lay.toml")


def test_a_replaced_preset_is_listed_with_both_pressures(cli, tmp_path):
    lay = file_of('hose = "1.75", length = 200', "fog = 150, pressure = 50")
    export = zipped(tmp_path / "in.zip", one=lay.replace("Test", "Crosslay 1"))
    said = " ".join(cli.ok("import --force", export).split())
    assert "Crosslay 1 160 → 120" in said  # 50 + 15.5 × 1.5² × 2 = 119.75
    assert cli.json("pdp crosslay 1")["set_pressure"] == 120


def test_a_preset_that_leaves_any_rig_is_named(cli, department, tmp_path):
    rigs = '[rig.E1]\npresets = ["Crosslay 1"]\n[rig.E2]\npresets = ["Crosslay 2", "Deck gun"]\n'
    department(f"{rigs}[rig.E3]\n")
    export = zipped(tmp_path / "in.zip", department=rigs.replace(', "Deck gun"', ""))
    said = cli.ok("import --force", export)
    assert "Deck gun will leave E2." in said and "E3 will no longer be a rig." in said
    assert "leave E1" not in said


def test_another_rigs_pressure_is_listed_too(cli, department, tmp_path):
    rigs = '[rig.E1]\npresets = ["Deck gun"]\n[rig.E2]\npresets = ["Crosslay 1"]\n'
    department(rigs)
    export = zipped(tmp_path / "in.zip", department=f'{rigs}[hose."1.75"]\nc = 10\n')
    said = " ".join(cli.ok("import --force", export).split())
    assert "Crosslay 1 160 → 120" in said  # 50 + 10 × 1.846² × 2 = 118.2
    assert "Crosslay 2" not in said


def test_a_gate_that_moves_under_the_same_pump_pressure_is_listed(cli, tmp_path):
    cli.ok("save Two 200 1.75 150@100 plus 200 2.5 250@50")
    export = zipped(tmp_path / "in.zip", department='[hose."2.5"]\nc = 1.6\n')
    assert "Two: gate Line 2 75 → 70" in " ".join(cli.ok("import --force", export).split())


@pytest.mark.parametrize("region", ["uk", "germany", "france", "australia", "canada"])
def test_a_new_region_keeps_own_presets_the_same_lay(cli, tmp_path, region):
    hose = 'hose = "1.75", length = 200'
    save(cli, tmp_path, "Red", hose, 'tip = "7/8"', tail=TESTED)
    save(cli, tmp_path, "High", hose, "floor = 3", "fog = 150")
    save(cli, tmp_path, "Foam", "eductor = 95", hose, "fog = 95")
    cli.ok("save", "Long", "Red +50")
    cli.ok("import --force", zipped(tmp_path / "in.zip", department=f'region = "{region}"\n'))
    red, high, foam, long = (
        cli.json(f"pdp {x} --units us") for x in ["Red", "High", "Foam", "Long"]
    )
    assert (red["set_pressure"], red["flow"]) == (135, approx(160.8, abs=0.05))
    assert red["tested"] and long["carried_tests"] and not red["warnings"]
    assert long["lines"][0]["gate_pressure"] == approx(135 + 15.5 * 1.608**2 / 2, abs=0.05)
    assert high["lines"][0]["nozzle_pressure"] == approx(100)
    assert high["lines"][0]["elevation"] == approx(10, abs=1.5)  # two storeys, by the local rule
    assert foam["pump_pressure"] == approx(200)
    cli.ok("import --undo")
    assert cli.json("pdp High")["pump_pressure"] == approx(100 + 69.75 + 10)
