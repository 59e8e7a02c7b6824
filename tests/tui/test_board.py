from pytest import approx

from tests.driver import running
from tests.helpers import file_of, files_in

THREE = (
    "f4 a «200 1.75 175@75» enter «750» enter a «200 1.75 tip 15/16» enter a «300 2.5 "
    "tip 1-1/8» enter"
)


async def test_the_board_shows_the_pump_each_gate_the_flow_and_the_tank_and_outlives_a_restart(cli):
    async with running() as op:
        await op.press(THREE)
    async with running() as op:
        await op.press("f4")
        for said in (
            "625.4 gpm, needs 169.9 psi",
            "tank lasts 1.2 min",
            "gate to 155.6",
            "gate to 92.4",
        ):
            assert said in op.text
        await op.press("s «Fire» enter space")
        assert ("SHUT" in op.text, op.number) == (True, 160)
        await op.press("down space down space")
        assert ("Every line is shut" in op.text, op.number) == (True, None)
    assert cli.json("pdp fire")["flow"] == approx(625.4, abs=0.05)


async def test_single_keys_change_a_line_and_not_its_preset(cli, home, tmp_path):
    tested = file_of("hose = 1.75, length = 200", "fog = 150", tail="[tested]\npressure = 140")
    (tmp_path / "t.toml").write_text(tested, encoding="utf-8")
    cli.ok("save Mine t.toml")
    before = files_in(home.presets)
    async with running() as op:
        await op.press("enter 2 escape")
        seen = []
        for key in ("", "+", "-", "]", "[", "[", "] - - - -"):
            await op.press(key)
            seen.append((op.number, "calculated for the change" in op.text))
        assert seen == [
            (140, False),
            (160, True),
            (140, False),
            (145, True),
            (140, False),
            (135, True),
            (100, True),  # 50 ft: held at the nozzle pressure
        ]
        assert "down to its last length" in op.text
    assert files_in(home.presets) == before


async def test_eight_lines_fit(department):
    department("[apparatus]\ntank = 750\nrating = 1000")
    async with running() as op:
        await op.press("f4 " + "a enter " * 8)
        assert sum("155.6" in line and "full" in line for line in op.lines) == 8
        assert "more than the pump gives" in op.text
        await op.press("d enter")
        assert "Crosslay 1 8" not in op.text
        await op.press("c 1")
        assert "The Board is empty" in op.text


async def test_static_and_intake_say_how_much_more_there_is():
    async with running() as op:
        await op.press("«supply» enter 2 escape h «80» down «85» enter")
        assert "must read below" in op.text
        await op.press("delete «70» enter")
        assert "hydrant 1631 gpm more" in op.text


async def test_with_nowhere_to_write_the_board_still_works(home):
    home.folder.touch()
    async with running() as op:
        await op.press("enter 2 escape +")
        assert ("Not kept" in op.text, op.number) == (True, 185)
        await op.press("- - - - -")
        assert "down to its last length" in op.text


async def test_what_if_moves_the_pump_and_every_nozzle_follows():
    async with running() as op:
        await op.press("«court» tab" + " down" * 7)
        assert op.number == 150
        for said in ("Left: 158.6 gpm at 48.6 psi, 58 lbf", "Right: 134.1 gpm", "gpm by psi"):
            assert said in op.text
        await op.press("pagedown")
        assert "If Right shuts down" in op.text
        await op.press("enter «0» enter")
        assert "more than zero" in op.text
        await op.press("delete «5» enter down pageup")
        assert "Left: dry" in op.text


def save_tested(cli, tmp_path):
    tested = file_of("hose = 1.75, length = 200", 'tip = "7/8"', tail="[tested]\npressure = 170")
    (tmp_path / "t.toml").write_text(tested, encoding="utf-8")
    cli.ok("save Mine t.toml")


async def test_a_changed_test_outlives_a_restart_and_a_save_and_leaves_no_trace(
    cli, home, tmp_path
):
    save_tested(cli, tmp_path)
    async with running() as op:
        await op.press("f4 a «mine» enter escape ]")
    stored = home.folder / "board.toml"
    assert stored.read_text(encoding="utf-8").startswith("format = 2")
    async with running() as op:
        await op.press("f4")
        assert (op.number, "plus 5.0 calculated" in op.text) == (175, True)
        await op.press("s «Upstairs» enter [")
        assert (op.number, "tested 170.0" in op.text) == (170, True)
    assert "format = 2" not in stored.read_text(encoding="utf-8")
    saved = cli.json("pdp upstairs")
    assert (saved["set_pressure"], saved["tested"], saved["warnings"]) == (175, None, [])


async def test_the_board_gives_no_pressure_to_pump_over_the_limit():
    async with running() as op:
        await op.press("f4 a «400 1.75 150@100» enter escape")
        assert op.number == 240
        await op.press("+")
        assert op.number is None
        assert "OVER LIMIT" in op.text
        assert "no longer than 400 ft, at 240 psi" in op.text
