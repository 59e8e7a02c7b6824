import shutil
import tomllib

from pytest import approx

from hoselay.layout.steps import step_kinds
from hoselay.schema.kinds import title_of
from tests.driver import running
from tests.helpers import ROOT

SAMPLES = ROOT / "tests" / "samples" / "format-1"
LAY = "«200 1.75 150@100» f3"


async def test_the_answer_follows_each_key_of_a_change_and_undo_and_redo():
    async with running() as op:
        await op.press(f"{LAY} down enter down delete «100»")
        assert op.number == 135
        await op.press("«x» enter")
        assert 'Length 100x Unknown unit "x"' in op.text
        assert op.number is None
        numbers = []
        for keys in ("backspace enter", "u", "y", "enter right escape"):
            await op.press(keys)
            numbers.append(op.number)
        assert numbers == [135, 170, 135, 135]


async def test_steps_are_inserted_moved_and_deleted():
    async with running() as op:
        await op.press(f"{LAY} down i")
        assert all(title_of(kind)[0] in op.text for kind in step_kinds().values())
        await op.press("5 «3» enter <")
        assert ("PUMP ══ floor 3 ══ 200'" in op.text, op.number) == (True, 180)
        await op.press("d down i 9 «15/16» enter")
        assert op.number == 160
        await op.press("d")
        assert ("no nozzle" in op.text, op.number) == (True, None)


async def test_lines_are_copied_renamed_closed_added_and_deleted(cli):
    async with running() as op:
        await op.press("«court» f3 down down down p r delete «Trunk» enter")
        assert "Two lines are called" in op.text
        await op.press(
            "delete «Third» enter space b 8 «100» enter a 8 «50» enter up d s delete «Mine» enter"
        )
    lines = cli.json("pdp mine")["lines"]
    assert [(line["name"], line["from"], line["flow"]) for line in lines[3:]] == [
        ("Third", "Trunk", 0),
        ("Branch 4", "Trunk", 100),
    ]


async def test_parallel_paths_are_built_and_changed_like_any_step():
    async with running() as op:
        await op.press("«monitor 500@80» f3 i 6 1 «2.5» down «300» enter 1 «3» down «300» enter")
        assert "127.5" in op.text
        await op.press("down d")
        assert "119.0" not in op.text and op.number == 165


async def test_rules_fluid_notes_and_a_flow_test(cli):
    async with running() as op:
        await op.press(f"{LAY} up up up enter «condensed-q» enter")
        assert op.number == 155
        await op.press("up enter «Mine» down «Rear step» enter down down enter down «10» ")
        assert "frozen" in op.text
        await op.press("escape down enter «140» enter")
        assert "WOULD NEED 140 psi" in op.text and "Calculated: 154 psi" in op.text
        await op.press("down down enter down delete «250» enter")
        assert "changed or been added to since it was tested" in op.text
        await op.press("u f6 enter")
    assert cli.json("pdp mine")["set_pressure"] == 140
    assert "Rear step" in cli.ok("pdp mine")


async def test_a_file_opened_at_every_row_and_saved_says_what_it_did(home):
    home.presets.mkdir(parents=True)
    shutil.copy(SAMPLES / "department.toml", home.folder)
    path = shutil.copy(SAMPLES / "presets" / "everything.toml", home.presets / "everything.toml")
    before = tomllib.loads(path.read_text(encoding="utf-8"))
    async with running() as op:
        await op.press("f3")
        for _ in range(34):
            await op.press("enter")
            is_filled = op.page == "RecordPage" and "Still to give" not in op.text
            await op.press("enter" if is_filled else "escape")
            await op.press("down")
        await op.press("f6 enter enter")
        assert 'Saved "Everything"' in op.text
    assert tomllib.loads(path.read_text(encoding="utf-8")) == before


async def test_editing_a_standard_preset_makes_the_users_own_version(cli):
    async with running() as op:
        await op.press("f3 down enter down delete «100» enter escape")
        assert "This is not saved" in op.text
        await op.press("2 enter")
        assert "The standard one is kept" in op.text
        await op.press("enter")
    assert cli.json("pdp crosslay 1")["pump_pressure"] == approx(102.8, abs=0.05)
    assert "200 ft" in (ROOT / "presets" / "01-crosslay-1.toml").read_text(encoding="utf-8")


async def test_saving_says_that_the_file_changed_or_holds_comments(cli, home):
    cli.ok("save Mine 100@100")
    async with running() as op:
        await op.press("f3")
        with (home.presets / "mine.toml").open("a", encoding="utf-8") as file:
            file.write("# Checked in May.\n")
        await op.press("f6 enter")
        assert "changed on disk" in op.text and "holds comments" in op.text
        assert "▶ 2) Choose another name" in op.text


async def test_work_cut_off_by_a_crash_is_offered_back_until_it_is_dealt_with():
    async with running() as op:
        await op.press("f3 down enter down delete «100» enter")
    async with running() as op:
        assert "Unsaved work was found: Crosslay 1" in op.text
        await op.press("escape")
    async with running() as op:
        await op.press("enter")
        assert op.number == 105
        await op.press("escape 3")
    async with running() as op:
        assert op.page == "HomePage"


async def test_typing_replaces_a_value_even_when_the_keys_come_all_at_once():
    async with running() as op:
        for key in [
            *"200 1.75 floor 6 150@100",
            "f3",
            "down",
            "enter",
            "down",
            *"100",
            "enter",
            "down",
            "enter",
            "8",
            "enter",
        ]:
            op.send(key)
        await op.settle()
        assert "100' 1¾ ══ floor 8" in op.text
        assert op.number == 170


async def test_a_step_swapped_for_another_kind_with_equal_figures_is_unsaved_work():
    async with running() as op:
        await op.press(f"{LAY} down down i")
        choice = list(step_kinds()).index("deliver")
        await op.press("down " * choice + "enter «150» down «100» enter")
        assert (op.number, "Reaction" in op.text) == (170, False)
    async with running() as op:
        assert "Unsaved work was found" in op.text
