"""Our lines, and a spreadsheet's way through it."""

from pathlib import Path

import pytest
from pytest import approx
from textual import events

from tests.driver import running

RED = "«Red» enter «1.75» enter «200» enter «150@50» enter"
WYE = Path(__file__).parents[2] / "presets" / "05-courtyard-lay.toml"
FLOW_TESTED = """name = "Red"
notes = "Left side"
[[line]]
name = "Red"
run = [{ hose = "1.75", length = 200 }, { automatic = 150, pressure = 75, range = [70, 200] }]
[tested]
pressure = 110
on = 2025-05-01
"""


@pytest.fixture(autouse=True)
def rig(department):
    department("[rig.One]\n")


def listed(cli, *flags):
    return {each["name"]: each["set_pressure"] for each in cli.json("list", *flags)}


def keep(home, department, files, rigs):
    department("".join(f"[rig.{name}]\npresets = {names}\n" for name, names in rigs.items()))
    home.presets.mkdir()
    for name, text in files.items():
        (home.presets / f"{name}.toml").write_text(text, encoding="utf-8")


async def paste(op, text):
    op.app.post_message(events.Paste(text))
    await op.settle()


async def test_a_new_row_starts_from_the_one_above_but_not_its_pressure(cli):
    async with running() as op:
        await op.press(f"«lines» enter {RED} «95» enter «Blue» enter enter «100» enter enter enter")
        assert "Red 1.75 200 150@50 95 120 10 " in op.text  # 45 / (1.5² × 2)
        await op.press("enter")
        assert "[ ] 1¾ in C 10, from 1 line" in op.text
        await op.press("space enter enter")
        assert op.page == "HomePage"
    assert listed(cli) == {"Red": 95, "Blue": 75}  # 50 + 10 × 1.5² = 72.5
    cli.ok("import --undo")
    assert "Red" not in listed(cli)


@pytest.mark.parametrize(
    ("typed", "said", "meant"),
    [("13", "leaves nothing for friction", 130), ("95-100", "two figures", 100)],
)
async def test_a_slip_in_a_pressure_is_asked_about_and_enter_does_not_answer(
    cli, typed, said, meant
):
    async with running() as op:
        await op.press(f"«lines» enter {RED} «{typed}» enter enter enter")
        assert said in op.text
        await op.press("1 enter enter enter")
    assert listed(cli) == {"Red": meant}


async def test_psi_typed_for_bar_is_offered_as_psi(department, cli):
    department('region = "uk"\n[rig.One]\n')
    async with running() as op:
        await op.press("«lines» enter «Jet» enter «45» enter «50» enter «400@6» enter «110» enter")
        assert "1) 110 psi" in op.text
        assert "It is right" not in op.text


async def test_a_pressure_typed_after_enter_twice_is_not_taken_for_a_name():
    async with running() as op:
        await op.press(f"«lines» enter {RED} enter «95» f6")
        assert "meant for the row above" in op.text


async def test_esc_asks_before_losing_rows_and_a_row_left_out_comes_back():
    async with running() as op:
        await op.press(f"«lines» enter {RED} ctrl+l")
        assert "150@50" not in op.text
        await op.press("ctrl+z escape")
        assert "This is not saved" in op.text
        await op.press("escape")
        assert "Red 1.75 200 150@50" in op.text


async def test_presets_that_were_not_touched_keep_their_files(home, department, cli):
    files = {
        "wye": "# ours\n" + WYE.read_text("utf-8"),
        "red": FLOW_TESTED,
        "bad": "name = 'Bad'\n[",
    }
    keep(home, department, files, {"One": ["Courtyard lay", "Red", "Deck gun", "Bad"]})
    async with running() as op:
        await op.press(
            "«lines» enter tab «9» left down down down «Gun» enter enter enter «1.5» enter"
        )
        await op.press("enter enter enter enter")
        assert op.page == "HomePage"
    assert {x: (home.presets / f"{x}.toml").read_text("utf-8") for x in files} == files
    assert list(listed(cli)) == ["Courtyard lay", "Red", "Deck gun", "Gun", "Bad"]


async def test_a_changed_lay_is_asked_about_its_pressure_and_leaves_another_rig_alone(
    home, department, cli
):
    keep(home, department, {"red": FLOW_TESTED}, {"One": ["Red"], "Two": ["Red"]})
    async with running() as op:
        await op.press("«lines» enter right right «250» f6")
        assert "110 psi was the pressure for another lay" in op.text
        await op.press("1 enter")
    assert listed(cli) == {"Red, One": 165}  # 75 + 15.5 × 1.5² × 2.5 = 162
    assert listed(cli, "--rig", "two") == {"Red": 110}
    saved = (home.presets / "red-one.toml").read_text("utf-8")
    assert "Left side" in saved
    assert "range" in saved


async def test_a_rig_can_keep_standard_lays(home, cli):
    async with running() as op:
        await op.press(f"«lines» enter {RED} enter f2 space enter enter enter")
    assert listed(cli) == {"Red": 120, "Crosslay 1": 160}
    assert [each.name for each in home.presets.iterdir()] == ["red.toml"]


async def test_cells_can_be_pasted_with_headings_or_without(cli):
    async with running() as op:
        await op.press("«lines» enter")
        await paste(op, 'PDP\tLine\tHose\tLength\tTip\r\n96\tA\t1 3/4"\t200\t7/8\r\n')
        await paste(op, "B\t2.5\t200\t250@50\t\r\nC\t2.5\t100\t250@50\t\r\n")
        await op.press("up up tab tab tab tab")
        await paste(op, "80\r\n65\r\n")
        await op.press("f6 enter enter")
    assert listed(cli) == {"A": 96, "B": 80, "C": 65}


async def test_an_import_opens_its_unread_rows_in_the_table(cli):
    head = "Line,Hose,Length,Nozzle,PDP\n"
    Path("c.csv").write_text(
        f"Engine 1\n{head}A,1.75,200,8-Jul,95\nB,1.75,200,150@50,85-90\n"
        f"Brush 2\n{head}C,1,150,big,120\nD,1,150,30@100,130/150\n"
    )
    async with running() as op:
        await op.press("«import» enter «c.csv» enter")
        assert "That is a date" in op.text
        await op.press("1 1")
        assert "Our lines · Brush 2" in op.text
        assert "Nozzle > big" in op.text
        await op.press("ctrl+l f6 2 enter")
        assert "A: 95 psi 200 ft of 1¾ in hose, ⅞ in tip at 50 psi" in op.text
        await op.press("1")
        assert "Imported" in op.text
    assert listed(cli, "--rig", "engine 1") == {"A": 95, "B": 90}
    assert listed(cli, "--rig", "brush 2") == {"D": 130}


async def test_a_friction_tables_unread_cells_are_asked_for(cli):
    Path("c.csv").write_text("GPM,1.75\n100,12\n200,35-40\n")
    async with running() as op:
        await op.press("«import» enter «c.csv» enter end « per 100 ft» enter")
        assert "two figures" in op.text
        await op.press("«40» enter 1")
    assert cli.json("pdp 100 1.75 200@50")["pump_pressure"] == approx(90)
