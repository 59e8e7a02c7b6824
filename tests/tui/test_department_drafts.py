"""Department edits that an earlier release left unsaved."""

import pytest
import tomli_w

from hoselay.store import department as department_file
from hoselay.store.department_merge import merged
from tests.driver import running

OURS = "# Ours.\n[rules]\nfloor = 5\n"


@pytest.fixture
def draft(department, home):
    department(OURS)
    home.drafts.mkdir()
    text = tomli_w.dumps({"format": 1, "was": OURS, "text": OURS.replace("5", "4")})
    (home.drafts / "1-1.department").write_text(text, encoding="utf-8")


async def test_they_are_offered_back_until_they_are_saved(draft, home):
    async with running() as op:
        assert "Unsaved work was found: Department" in op.text and "Rules" in op.text
        assert "Standpipe 135 → 130" in op.text  # 7 floors, at 1 psi less
        await op.press("enter escape")
    assert department_file.read_text(home) == OURS
    async with running() as op:
        await op.press("1")
    assert department_file.load(home).own_rules.floor.value == 4
    async with running() as op:
        assert op.page == "HomePage"


async def test_edits_thrown_away_are_not_offered_again(draft, home):
    async with running() as op:
        await op.press("2")
    async with running() as op:
        assert op.page == "HomePage"
    assert department_file.read_text(home) == OURS


async def test_a_file_that_changed_meanwhile_keeps_its_changes(draft, department, home):
    department(f'{OURS}max_pressure = 275\n[hose."2.5"]\nc = 1.5\n')
    async with running() as op:
        assert "has changed since" in op.text
        await op.press("1")
    saved = department_file.load(home)
    assert (saved.own_rules.floor.value, saved.own_rules.max_pressure.value) == (4, 275)
    assert saved.hoses["2.5"].c.value == 1.5


def test_merging_keeps_removals_and_the_meaning_of_bare_numbers(department, home):
    was = '[hose."3"]\nc = 1\n'
    department(merged(was, "[apparatus]\ntank = 500\n", f'units = "metric"\n{was}'))
    now = department_file.load(home)
    assert (now.system.name, now.own_hoses, now.rig.tank.value) == ("metric", {}, 500)
