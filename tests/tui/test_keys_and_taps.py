import pytest

from hoselay.tui.widgets.keys import KeyBar
from tests.driver import running


async def test_a_tap_highlights_a_row_and_its_answer_follows():
    async with running() as op:
        await op.tap("Bumper line")
        assert op.number == 135  # 100 + 15.5 × 1.5² × 1 = 134.9
        assert "► Bumper line" in op.text
        await op.tap("► Bumper line")
        assert "Put on the Board" in op.text


async def test_length_and_floor_by_taps_alone():
    async with running() as op:
        await op.tap("Crosslay 2")
        await op.tap("→ Add", times=2)
        await op.tap("] Up")
        await op.tap("] Up")
        assert op.number == 190  # 75 + 15.5 × 1.5² × 3 + 2 × 5 = 189.6
        await op.tap("← Drop")
        await op.tap("[ Down")
        assert op.number == 170  # 75 + 15.5 × 1.5² × 2.5 + 5 = 167.2


async def test_floors_need_no_brackets():
    async with running() as op:
        await op.press("down shift+up shift+up shift+up shift+down")
        assert op.number == 155  # 75 + 15.5 × 1.5² × 2 + 2 × 5 = 154.75


async def test_the_key_bar_and_menus_take_taps():
    async with running() as op:
        await op.tap("F5 Tools")
        await op.tap("Tender shuttle")
        assert op.page == "CalculatorPage"
        await op.tap("Esc Back")
        assert op.page == "HomePage"


async def test_a_double_tap_does_not_land_on_what_the_first_uncovered():
    async with running(size=(80, 18)) as op:
        await op.press("f5")
        await op.tap("Back  ", times=2)  # F3 Edit is beneath it
        assert op.page == "HomePage"
        await op.tap("Crosslay 2", times=2)
        assert op.page == "HomePage"


async def test_a_tap_in_the_quick_line_never_types_into_a_number():
    async with running() as op:
        await op.press("«200 1.75 150 at 10»")
        await op.tap("200 1.75")
        await op.press("«0»")
        assert op.number == 170


async def test_a_tap_in_a_prompt_selects_its_number():
    async with running() as op:
        await op.press("tab enter «80»")
        await op.tap("> 80")
        await op.press("«60» enter")
        assert op.number == 60


async def test_the_wheel_scrolls_the_list_and_leaves_the_answer():
    async with running(size=(80, 18)) as op:
        before = op.number
        await op.wheel("Rear 2½", 9)
        assert "Pipe riser" in op.text
        assert op.number == before
        await op.press("down")
        assert "► Crosslay 2" in op.text
        await op.tap("▼")
        assert "Pipe riser" in op.text


async def test_home_and_end_go_to_the_ends_of_a_list():
    async with running() as op:
        await op.press("end")
        assert "► Pipe riser" in op.text
        await op.press("home f5 end")
        assert "► Crosslay 1" in op.text
        assert "► Training 0) Drill" in op.text


@pytest.mark.parametrize("delete", ["D", "shift+d"])
async def test_letter_keys_work_with_caps_lock(delete):
    async with running() as op:
        await op.press(f"f3 down {delete}")
        assert "1¾" not in op.text
        await op.press("U")
        assert op.number == 160


async def test_caps_lock_itself_types_nothing_and_clears_no_message():
    async with running() as op:
        await op.press("f7")
        op.send("caps_lock", "\ue00e")
        await op.press("left_shift")
        assert op.app.focused.value == ""
        assert "Theme" in op.lines[0]


@pytest.mark.parametrize(
    ("word", "found"), [("hide", "Delete"), ("metric", "Units"), ("floor", "Down a floor")]
)
async def test_the_menu_finds_an_action_by_what_it_does(word, found):
    async with running() as op:
        await op.press(f"f9 «{word}»")
        assert f"► {found}" in op.text


async def test_the_menu_runs_what_is_chosen_and_enter_alone_chooses_nothing():
    async with running() as op:
        await op.press("f9 enter")
        assert op.page == "ActionMenu"
        await op.press("«up a floor» enter")
        assert "floor 2" in op.text


@pytest.mark.parametrize("keys", ["", "f3", "f4", "tab", "«department» enter"])
async def test_a_narrow_key_bar_keeps_a_route_to_what_it_drops(keys):
    async with running(size=(60, 18)) as op:
        await op.press(keys)
        assert op.app.screen.query_one(KeyBar).region.y == 17
        await op.tap("* M")
        assert op.page == "ActionMenu"
