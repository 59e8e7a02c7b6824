"""Textbook figures never stand in for a department's without a warning."""

import errno
import os
import shlex
import sys
from pathlib import Path

import pytest

import hoselay
from hoselay.calculators import registry
from hoselay.errors import StoreError
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder
from hoselay.store.error_log import write_log
from hoselay.units import US
from tests.driver import running

WARNING = "textbook figures, not your department's"
OURS = '[hose."1.75"]\nc = 10\n'
LAY = "200 1.75 150@100"  # 100 + C × 1.5² × 2: 169.75 with the textbook's 15.5, and 145 with ours


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


def flat(text):
    return " ".join(text.split())


@pytest.fixture
def no_drive(tmp_path, monkeypatch):
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "stick" / "data"))


def test_every_command_still_answers_and_warns_once(no_drive, cli):
    assert cli.json("pdp", LAY)["pump_pressure"] == pytest.approx(169.75)
    for words in (f"pdp {LAY}", "flow crosslay 1 --at 160", "chart -o chart.txt"):
        assert codes(cli.json(words)) == ["missing-department"]
        assert flat(cli.ok(words)).count(WARNING) == 1
    assert WARNING in flat(cli.ok("list"))
    assert WARNING in flat(cli.ok("drill"))
    assert all("missing-department" in codes(each) for each in cli.json("list"))
    assert [each["code"] for each in hoselay.pump_pressure(LAY).warnings] == ["missing-department"]


@pytest.mark.parametrize("ending", ["txt", "html", "csv"])
def test_the_chart_itself_warns(ending, no_drive, cli):
    cli.ok(f"chart -o chart.{ending}")
    assert "These are textbook figures" in flat(Path(f"chart.{ending}").read_text("utf-8"))


@pytest.mark.parametrize("name", [each.name for each in registry.CALCULATORS])
def test_every_calculator_warns_once(name, no_drive, cli):
    for example in registry.load(name).examples:
        if "--save" not in example and "--csv" not in example:
            flags = [flag for flag in shlex.split(example) if flag != "--json"]
            assert codes(cli.json(name, *flags)).count("missing-department") == 1
            assert flat(cli.ok(name, *flags)).count(WARNING) == 1


def test_a_drive_that_is_not_ready_is_missing_too(no_drive, cli, monkeypatch):
    listdir = os.listdir

    def not_ready(folder):
        if "stick" in Path(folder).parts:
            raise PermissionError(errno.EACCES, "The device is not ready")
        return listdir(folder)

    monkeypatch.setattr(os, "listdir", not_ready)
    assert codes(cli.json("pdp crosslay 1")) == ["missing-department"]


async def test_only_a_script_that_saves_makes_the_missing_folder(no_drive, cli, tmp_path):
    async with running() as op:
        await op.press("f6 «Mine» enter")
        assert "data folder is missing" in op.text
    assert "is missing" in cli.refusal("export all.zip")
    assert "The log is" in write_log(DataFolder(makes_parents=False), "details")
    assert not (tmp_path / "stick").exists()
    cli.ok("save Mine", LAY)
    assert (tmp_path / "stick").exists()


@pytest.mark.parametrize("data", [b"", b"\0" * 512, b" \r\n\t", b"\xef\xbb\xbf\n", b"\xff\xfe \0"])
def test_an_empty_file_warns(data, home, cli):
    home.folder.mkdir()
    (path := home.folder / "department.toml").write_bytes(data)
    assert codes(cli.json("pdp", LAY)) == ["missing-department"]
    assert "is empty" in cli.refusal("check", path)
    assert "is empty" in cli.refusal("import", path)
    with pytest.raises(StoreError, match="is empty"):
        department_file.save_tank(home, "", US.quantity("volume", 500))


@pytest.mark.skipif(sys.platform == "win32", reason="every Windows account has its AppData")
def test_a_first_run_on_a_new_account_is_quiet(cli, tmp_path, monkeypatch):
    monkeypatch.delenv("HOSELAY_HOME")
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    monkeypatch.setenv("HOME", str(tmp_path / "account"))
    assert codes(cli.json("pdp", LAY)) == ["missing-department"]  # its drive is not there
    (tmp_path / "account").mkdir()
    assert codes(cli.json("pdp", LAY)) == []
    cli.ok("save Mine", LAY)


def test_removing_the_last_figure_leaves_a_file_that_is_quiet(home, department, cli):
    department(OURS)
    department_file.save(home, department_file.with_record(OURS, "hose", None, "1.75"), OURS)
    assert codes(cli.json("pdp", LAY)) == []


async def test_a_stick_pulled_while_the_app_runs(home, department, tmp_path):
    department(OURS)
    async with running() as op:
        await op.press(f"«{LAY}»")
        assert op.number == 145
        home.folder.rename(tmp_path / "pocket")
        await op.press(f"escape «{LAY}»")
        assert op.number == 170 and WARNING in op.text
        assert "TEXTBOOK FIGURES: your department's are missing" in op.text
        await op.press("f6 «Mine» enter")
        assert "is missing" in op.text
        await op.press("escape escape f4 a enter")
        assert WARNING in op.text
        await op.press("escape f3 down enter down delete «100» enter ctrl+q")
        assert "cannot be kept" in op.text
        assert not home.folder.exists()
        (tmp_path / "pocket").rename(home.folder)
        await op.press(f"escape escape 3 «{LAY}»")
        assert op.number == 120  # The live Board's: 50 + 10 × 1.846² × 2 = 118.2
        assert "145 psi" in op.text and WARNING not in op.text


async def test_a_pulled_stick_does_not_clear_the_board(home, tmp_path):
    async with running() as op:
        await op.press("f4 a enter")
        home.folder.rename(tmp_path / "pocket")
        op.app.on_app_focus()
        await op.settle()
        assert op.number == 160
