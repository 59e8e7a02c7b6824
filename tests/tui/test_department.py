"""The one place for the department, and its one way of saving."""

from pytest import approx

from hoselay.store import department as department_file
from hoselay.tui.pages.department_jobs import JOBS
from tests.driver import TO_FIGURES, running

FLOOR_TO_4 = f"{TO_FIGURES} down down enter down down delete «4» enter"


async def test_tools_has_one_entry_for_it_and_every_entry_has_a_number():
    async with running() as op:
        await op.press("f5")
        assert "8) Department" in op.text and "0) Drill" in op.text and "Import" not in op.text
        await op.press("8")
        assert all(f"» {job.title}" in op.text for job in JOBS)


async def test_a_change_that_moves_a_pressure_is_shown_then_saved_and_can_be_undone(home):
    async with running() as op:
        await op.press(FLOOR_TO_4)
        assert "Standpipe 135 → 130" in op.text and not department_file.read_text(home)
        await op.press("escape")
        assert op.page == "RecordPage"  # Nothing typed is lost.
        await op.press("enter enter")
        assert department_file.load(home).rules.floor.value == 4
        await op.press("u")
        assert "Standpipe 130 → 135" in op.text
        await op.press("enter")
        assert department_file.load(home).rules.floor.value == 5


async def test_a_change_made_while_the_stick_is_out_stays_in_its_form(department, home, tmp_path):
    department("[rules]\nfloor = 5\n")
    async with running() as op:
        await op.press(TO_FIGURES)
        home.folder.rename(tmp_path / "pocket")
        await op.press("down down enter down down delete «4» enter enter")
        assert "Not saved" in op.text
        (tmp_path / "pocket").rename(home.folder)
        await op.press("enter enter enter")
    assert department_file.load(home).rules.floor.value == 4


async def test_a_new_region_there_keeps_a_presets_flow(cli):
    cli.ok("save Red 200 1.75 tip 7/8")
    async with running() as op:
        await op.press(f"{TO_FIGURES} enter down down «germany» enter")
        assert "Red will keep the same nozzle pressure and height" in op.text
        await op.press("enter")
    assert cli.json("pdp Red --units us")["flow"] == approx(160.8, abs=0.05)


async def test_a_hose_test_takes_each_number_in_a_field():
    async with running() as op:
        await op.press("«fit» enter «200» enter «127» enter «100» enter")
        assert "Still to give: 1. Flow" in op.text
        await op.press("«150»")
        assert "COEFFICIENT" in op.text and "read 27.0, fitted 27.0" in op.text  # C = 27 / 4.5
        await op.press("enter «7/8»")
        assert "not both" in op.text and "COEFFICIENT" not in op.text
        await op.press("up delete down down «50»")
        assert "160.8 gpm: read 27.0" in op.text


async def test_our_lines_refuses_once_when_another_copy_has_changed_the_files(cli, department):
    department('[rig.E1]\npresets = ["Red"]\n')
    cli.ok("save Red 200 1.75 150@75")
    async with running() as op:
        await op.press("«lines» enter")
        cli.ok("fit --length 200 --reading 250:20 --save 2.5")
        cli.ok("save Red 100 1.75 150@75 --force")
        await op.press("f6")
        assert "changed on disk" in op.text
        await op.press("enter f6")
        assert "Red 110 → 145" in op.text
        await op.press("enter")
    assert cli.json("pdp 100 2.5 250@50")["pump_pressure"] == approx(60)  # C is still 1.6.


async def test_bring_back_says_whose_line_it_replaces(cli, department):
    department('[rig.E1]\npresets = ["Blue"]\n')
    cli.ok("save Blue 200 1.75 150@50")
    cli.ok("save Blue 200 2.5 250@50 --force")
    async with running() as op:
        await op.press("«restore» enter 1")
        assert "That one is on E1" in op.text and "Blue 75 → 120" in op.text
