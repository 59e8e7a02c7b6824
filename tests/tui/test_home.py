import pytest

from hoselay import preset_names
from hoselay.store.library import standard_presets
from tests.driver import running
from tests.helpers import file_of, files_in


async def test_the_first_screen_already_answers():
    async with running() as op:
        assert op.number == 160
        for said in (
            "► Crosslay 1 1¾ 200' 160",
            "Pipe riser 2½ 150' 140",
            "15.5 × 1.846² × 2 105.6",
            "F10 Quit",
        ):
            assert said in op.text


async def test_the_number_follows_each_key_and_goes_when_the_lay_is_unfinished():
    async with running() as op:
        numbers = []
        for keys in ("«2»", "«00 1.75»", "« 150@10»", "«0»", "« x»", "backspace", "escape"):
            await op.press(keys)
            numbers.append(op.number)
        assert numbers == [None, None, None, 170, None, 170, 160]


async def test_hose_with_no_nozzle_shows_its_friction_and_no_pump_pressure():
    async with running() as op:
        await op.press("«200 1.75»")
        assert "at 150 gpm 69.8 psi" in op.text
        assert op.number is None


async def test_a_mistake_is_pointed_at_and_the_typing_stays():
    async with running() as op:
        await op.press("«200 13/4 150@100» f6")
        assert 'Did you mean "1 3/4"?' in op.text
        await op.press("escape")
        assert "> 200 13/4 150@100" in op.text and "^^^^" in op.text


async def test_keypad_keys_type_their_signs():
    async with running() as op:
        await op.press("«100 2» decimal «5 floor » subtract «1 tip 7» divide «8»")
        assert "> 100 2.5 floor -1 tip 7/8" in op.text


async def test_any_standard_preset_is_at_most_three_keys_away():
    async with running() as op:
        for preset in standard_presets():
            words = preset.name.lower().split()
            await op.press(f"escape «{'c2' if words == ['crosslay', '2'] else preset.name[:3]}»")
            assert f"► {preset.name} " in op.text
            assert op.number


@pytest.mark.parametrize("name", ["Engine [E7]", "[/]", "2½ / rear", "*?"])
async def test_a_saved_lay_is_there_after_a_restart(name):
    async with running() as op:
        await op.press(f"«200 1.75 150 at 100» f6 «{name}» enter")
        assert f'Saved "{name}"' in op.text
    async with running() as op:
        assert f"► {name} " in op.text
        assert op.number == 170


async def test_saving_asks_before_it_replaces(cli, home):
    cli.ok("save Mine 100@100")
    before = files_in(home.folder)
    async with running() as op:
        await op.press("«100 2.5 200@50» f6 enter")
        assert "This is blank" in op.text
        await op.press("«Mine» enter")
        assert 'Replace "Mine"?' in op.text
        await op.press("enter")
        assert files_in(home.folder) == before
        await op.press("enter 1")
    assert cli.json("pdp mine")["flow"] == 200


async def test_a_failed_save_keeps_the_work_on_screen(home):
    home.folder.touch()
    async with running() as op:
        await op.press("«200 1.75 150@100» f6 «Mine» enter")
        assert "Cannot write" in op.text and "> Mine" in op.text
        assert op.number == 170


@pytest.mark.parametrize(
    ("keys", "page"),
    [
        ("f1", "HelpPage"),
        ("«help» enter", "HelpPage"),
        ("?", "HelpPage"),
        ("«new» enter", "BuilderPage"),
        ("«edit» enter", "EditorPage"),
        ("«board» enter", "BoardPage"),
        ("«tools» enter", "Menu"),
        ("«200 1.75 150@100 save» enter", "Prompt"),
        ("«hydrant» enter", "CalculatorPage"),
        ("enter 1", "WhatIfPage"),
        ("*", "ActionMenu"),
    ],
)
async def test_every_page_has_a_route_without_function_keys_and_esc_comes_back(keys, page):
    async with running() as op:
        await op.press(keys)
        assert op.page == page
        await op.press("escape")
        assert op.page == "HomePage"


@pytest.mark.parametrize("keys", ["f10", "«quit» enter"])
async def test_quitting(keys):
    async with running() as op:
        await op.press(keys)
    assert op.app.return_code == 0


async def test_the_palette_runs_the_pages_actions():
    async with running() as op:
        await op.press("* «tender»")
        assert await op.sees("The flow that tenders keep up")
        await op.press("enter")
        assert await op.sees("Fill time")


async def test_a_wyes_outlook_follows_the_main_answer():
    async with running() as op:
        await op.press("«court»")
        assert "Left 161 gpm gate to 120 psi" in op.text
        assert await op.sees("If nobody gates at the wye, at 185 psi")


async def test_theme_and_units_are_one_key_and_remembered_and_a_typed_lay_keeps_its_meaning():
    async with running() as op:
        await op.press("«200 1.75 150@100» f7 f8")
        assert (op.app.theme, op.number) == ("sunlight", 1200)
        await op.press("f7 f8")
    async with running() as op:
        assert (op.app.theme, op.number) == ("night", 11)


@pytest.mark.parametrize(
    "keys",
    [
        "",
        "«court»",
        "f1",
        "f2 enter",
        "f3 down enter",
        "tab",
        "enter 2 escape",
        "f5 1 «80» down «70» down «900»",
        "*",
    ],
)
async def test_ascii_mode_in_a_small_window(keys):
    async with running((60, 18), in_ascii=True) as op:
        await op.press(keys)
        assert "".join(op.lines).isascii()


async def test_no_color_leaves_the_marker_and_the_words(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running((60, 18)) as op:
        assert "► Crosslay 1" in op.text
        await op.press("«500 1.75 150@100»")
        assert "WARNING: 275 psi is over" in op.text


async def test_a_broken_department_file_stops_every_number(department):
    department("[rules]\nfloor = high")
    async with running() as op:
        for keys in ("", "«200 1.75 150@100»", "f2 escape f4 escape f8 tab escape"):
            await op.press(keys)
            assert "line 2:" in op.text and op.number is None
        department("")
        await op.press("escape")
        assert op.number == 160


async def test_a_broken_preset_shows_its_cause_and_can_be_deleted(home):
    home.presets.mkdir(parents=True)
    (home.presets / "bad.toml").write_text(file_of("fgo = 1"), encoding="utf-8")
    async with running() as op:
        assert "► Test fault" in op.text and 'Did you mean "fog"?' in op.text
        await op.press("enter 8 1")
        assert op.number == 160


async def test_pin_rename_copy_delete_hide_revert_and_bring_back():
    async with running() as op:
        await op.press("«deck gun pin» enter")
        assert preset_names()[0] == "Deck gun"
        await op.press("«copy» enter enter «rename» enter delete «Top» enter")
        assert preset_names()[:2] == ["Deck gun", "Top"]
        await op.press("«delete» enter 1 «standpipe delete» enter 1")
        assert not {"Top", "Standpipe"} & set(preset_names())
        await op.press("«restore» enter 1 «restore» enter 2")
        assert {"Top", "Standpipe"} <= set(preset_names())
        await op.press("«monitor 500@75» f6 «Standpipe» enter 1")
        assert op.number == 100
        await op.press("«delete» enter")
        assert "Revert" in op.text
        await op.press("1")
        assert op.number == 135
