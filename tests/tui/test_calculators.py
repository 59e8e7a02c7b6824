from pathlib import Path

import pytest
from pytest import approx

import hoselay
from tests.driver import TO_FIGURES, running

PIPE = "«pipe» enter «4» down «100» down «500»"


async def test_the_pipe_screen_answers_plots_and_compares_as_it_is_typed():
    async with running() as op:
        await op.press(PIPE)
        assert "FRICTION 7.18 psi" in op.text and await op.sees("line is the 20 ft/s limit.")
        await op.press("down down right 4 down down down down right enter")
        assert "FRICTION 10.3 psi" in op.text
        await op.press("pagedown")
        await op.until(
            lambda: any("4 in PVC" in row.text for row in op.app.screen.answer.report.rows)
        )
        await op.press("pagedown pagedown")
        assert "4 in PVC" in op.text
        await op.press("up up up up delete «7»")
        assert (
            "does not come in 7 in" in op.text
            and "FRICTION" not in op.text
            and "O is" not in op.text
        )


async def test_a_tool_keeps_what_was_typed_and_its_meaning_in_other_units():
    async with running() as op:
        await op.press(f"{PIPE} escape f8 «pipe» enter")
        assert "FRICTION 49.5 kPa" in op.text


async def test_the_usual_safety_factors_are_offered_by_kind_of_system():
    async with running() as op:
        await op.press(f"{PIPE} down down down enter{' down' * 12} right")
        assert "wet fire system" in op.text and "FRICTION 7.9 psi" in op.text
        await op.press("f1")
        assert "1.15: chilled water" in op.text


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ("«hydrant» enter «80» down «70» down «1000»", "Class AA, light blue"),
        ("«hydrant» enter down down down «25» down «2.5»", "FLOWING 839 gpm"),
        ("«hydrant» enter «80» down «90»", "must be below the static"),
        ("«relay» enter «5000» down «5» down «1000»", "Engine 3, at 4000 ft, pumps 100 psi"),
        (
            "«relay» enter «5000» down «5» down «1000» down down «900:90» up up up up up enter",
            "A is the attack engine",
        ),
        (
            "«shuttle» enter «3000 2000» enter «2 mi» enter «4» enter «3» enter «500»",
            "takes 4 tenders",
        ),
        ("«shuttle» enter", "Still to give: Tenders Each tender's tank"),
        ("«pipe» enter up delete", "Still to give: Material What it is made of"),
        ("«hydrant» enter «80»", "Still to give: Residual Give the residual pressure."),
        ("«hydrant» enter «lots»", 'Fix "Static" to get an answer.'),
    ],
)
async def test_the_supply_screens(keys, says):
    async with running() as op:
        await op.press(keys)
        assert says in op.text


async def test_a_flow_test_becomes_the_departments_hose(cli):
    async with running() as op:
        await op.press("«fit» enter «200» down «27» down «0» down «150» f6 «1 3/4» enter")
        assert "Crosslay 2 145 → 105" in op.text
        await op.press("enter «200 1.75 150@75»")
        assert "102.0" in op.text


async def test_the_department_is_edited_with_its_comments_kept(department, home):
    department("# Ours.\n[rules]\nfloor = 5 # as taught\n")
    async with running() as op:
        await op.press(
            f"{TO_FIGURES} down enter «Engine 7» enter down enter down down delete «4» enter"
        )
        assert "Standpipe 135 → 130" in op.text
        await op.press("enter down down enter «red» enter «7.2» enter")
        assert "Size" in op.text and op.page == "RecordPage"
        await op.press("«1.88» enter down down enter «lowfog» enter 1 «160» down «50» enter")
        await op.press("down down enter «blitz» enter «22» enter escape")
        await op.press("«100 red blitz lowfog»")
        assert (op.number, "hoselay · Engine 7" in op.text) == (95, True)
        await op.press("f2 1")
        assert "▶ 1) red" in op.text
    text = (home.folder / "department.toml").read_text(encoding="utf-8")
    assert "# Ours." in text and 'floor = "4 psi" # as taught' in text


async def test_chart_export_import_and_undo(cli):
    cli.ok("save Mine 100@100")
    async with running() as op:
        await op.press("«chart» enter 1 enter enter «chart» enter 1 enter")
        assert "Replace that file?" in op.text
        await op.press("escape escape «export» enter enter enter")
        hoselay.save("Mine", "200@100", force=True)
        await op.press("«import» enter «nothing.zip» enter")
        assert "no such file" in op.text
        await op.press("delete «hoselay-export.zip» enter")
        assert "Replace Mine" in op.text
        await op.press("1")
        assert hoselay.pump_pressure("mine").flow == approx(100)
        await op.press("«undo» enter 1")
    assert cli.json("pdp mine")["flow"] == approx(200)
    assert Path("pump-chart.pdf").read_bytes().startswith(b"%PDF")
