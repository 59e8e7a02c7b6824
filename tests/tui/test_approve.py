import pytest

from hoselay.store import approval
from tests.driver import running

# 50 + 15.5 × 1.846² × 2 = 155.6, and with a C of 10, 118.2
MOVED = "Crosslay 1 was approved at 160 psi in rev. 4. As saved, it is now 120 psi."


@pytest.fixture
def moved(cli, department):
    cli.ok("approve --by Chief --revision 4")
    department('[hose."1.75"]\nc = 10\n')


async def test_approving_shows_what_moved_and_puts_the_revision_in_the_title(moved):
    async with running() as op:
        assert "hoselay · rev. 4" in op.lines[0]
        await op.press("«approve» enter")
        assert "Crosslay 1: 160 psi → 120 psi" in op.text
        await op.press("enter enter")
        assert "This is blank" in op.text
        await op.press("«Deputy» enter enter escape escape")
        assert "> Deputy" in op.text
        await op.press("enter enter 1 escape")
        assert "hoselay · rev. 5" in op.lines[0] and "WARNING" not in op.text


async def test_enter_too_often_approves_nothing(home):
    async with running() as op:
        assert "rev" not in op.lines[0]
        await op.press("«approve» enter enter «Chief» enter enter enter")
        assert "Nothing was approved" in op.text and approval.load(home) is None


@pytest.mark.parametrize(
    "keys",
    [
        "",
        "right",
        "«+100»",
        "«rear 2½ plus crosslay 1»",
        "tab",
        "right tab",
        "«put» enter",
        "«put» enter right tab",
        "«rear 2½ plus crosslay 1 put» enter",
    ],
)
async def test_a_moved_preset_says_so_wherever_it_answers(keys, moved):
    async with running() as op:
        await op.press(keys)
        assert MOVED in op.text and op.number


async def test_a_damaged_file_shows_in_the_title(moved, home):
    approval.path_in(home).write_text("?", encoding="utf-8")
    async with running() as op:
        assert "REVISION UNREADABLE" in op.lines[0] and op.number == 120
