"""Department edits that a crash cut off. Leaving `running` ends the app as a crash would."""

from hoselay.store import department as department_file
from hoselay.store.department_merge import merged
from tests.driver import running

OURS = "# Ours.\n[rules]\nfloor = 5\n"
FLOOR_TO_4 = "«department» enter down down enter down down delete «4» enter"


async def test_they_are_offered_back_until_they_are_saved(department, home):
    department(OURS)
    async with running() as op:
        await op.press(f"{FLOOR_TO_4} ctrl+q")
        assert "Department changes are kept" in op.text
    async with running() as op:
        assert "Unsaved work was found: Department" in op.text and "Rules" in op.text
        await op.press("escape")
    async with running() as op:
        await op.press("enter")
        assert "Standpipe 135 → 130 (-7.0)" in op.text  # 7 floors, at 1 psi less
    assert department_file.read_text(home) == OURS
    async with running() as op:
        await op.press("enter f6 enter")
    assert department_file.load(home).own_rules.floor.value == 4
    async with running() as op:
        assert op.page == "HomePage"


async def test_edits_undone_or_thrown_away_are_not_offered(department):
    department(OURS)
    for keys in ("u", "escape 3"):
        async with running() as op:
            assert op.page == "HomePage"
            await op.press(f"{FLOOR_TO_4} {keys}")
    async with running() as op:
        assert op.page == "HomePage"


async def test_a_file_that_changed_meanwhile_keeps_its_changes(department, home):
    department(OURS)
    async with running() as op:
        await op.press(FLOOR_TO_4)
    department(f'{OURS}max_pressure = 275\n[hose."2.5"]\nc = 1.5\n')
    async with running() as op:
        assert "has changed since" in op.text
        await op.press("enter f6 enter")
    saved = department_file.load(home)
    assert (saved.own_rules.floor.value, saved.own_rules.max_pressure.value) == (4, 275)
    assert saved.hoses["2.5"].c.value == 1.5


def test_merging_keeps_removals_and_the_meaning_of_bare_numbers(department, home):
    was = '[hose."3"]\nc = 1\n'
    department(merged(was, "[apparatus]\ntank = 500\n", f'units = "metric"\n{was}'))
    now = department_file.load(home)
    assert (now.system.name, now.own_hoses, now.rig.tank.value) == ("metric", {}, 500)


async def test_edits_made_while_the_stick_was_out_are_kept_once_it_is_back(
    department, home, tmp_path
):
    department(OURS)
    async with running() as op:
        await op.press("«department» enter")
        home.folder.rename(tmp_path / "pocket")
        await op.press("down down enter down down delete «4» enter")
        (tmp_path / "pocket").rename(home.folder)
    async with running() as op:
        assert "Unsaved work was found: Department" in op.text
