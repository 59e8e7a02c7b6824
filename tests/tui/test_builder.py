import pytest
from pytest import approx

from tests.driver import running
from tests.helpers import file_of, pdp

HOSE_2_5 = "1 2 enter"


async def test_enter_on_every_default_finishes_an_attack_line(cli):
    async with running() as op:
        await op.press("f2 enter")
        assert "1¾ in · attack line · 35 psi per 100 ft at 150 gpm" in op.text
        await op.press("enter " * 6)
        assert "Next time, just type: 200 1.75 150@100" in op.text
        await op.press("f6 «First» enter")
        assert (op.page, op.number) == ("HomePage", 170)
    assert cli.json("pdp first")["pump_pressure"] == 169.75


async def test_the_courtyard_lay_from_nothing():
    async with running() as op:
        await op.press(f"f2 {HOSE_2_5} 3")
        await op.press("2 1 enter 6 «20» enter 1 2 1")
        assert op.number is None  # the other branch is still to come
        await op.press("enter 2 1 up enter 1 1 enter «75» enter")
        assert "Line 1 311 gpm full open" in op.text
        assert op.number == 185


async def test_a_wyed_standpipe_with_a_pipe_riser_gives_what_its_file_gives(cli):
    async with running() as op:
        await op.press(
            "f2 1 3 «100» enter 9 1 7 1 1 «120» enter 4 down down down down right "
            "enter «100» enter 3"
        )
        await op.press("2 1 enter 1 2 1 enter")
        assert "Same as the last" in op.text
        await op.press("enter enter «Riser» enter")
    riser = 'pipe = "steel", size = 4, length = 120, fittings = { elbow-90 = 4, gate-valve = 1 }'
    branch = (
        '[[line]]\nname = "{}"\nfrom = "Line"\nrun = [{{ hose = 1.75, '
        "length = 150 }}, {{ tip = 0.875 }}]\n"
    )
    text = file_of(
        "hose = 3, length = 100, count = 2",
        riser,
        "rise = 100",
        'appliance = "wye"',
        tail=branch.format("A") + branch.format("B"),
    )
    assert cli.json("pdp riser")["pump_pressure"] == approx(pdp(text).pump_pressure)


async def test_esc_goes_back_one_question_and_keeps_the_answers():
    async with running() as op:
        await op.press("f2 1 2 «350» enter 1 2 1 enter")
        number = op.number
        await op.press("escape " * 7)
        assert "Hose or pipe?" in op.text
        await op.press("enter " * 7)
        assert "350 2.5 tip 1-1/8@50" in op.text
        assert op.number == number == 100


async def test_a_wrong_entry_shows_its_cause_and_keeps_the_text():
    async with running() as op:
        await op.press("f2 1 1 enter 1 1 enter «9 gpm» enter")
        assert "> 9 gpm gpm measures flow, not pressure" in op.text
        assert op.number is None


async def test_engineering_options_wait_behind_more():
    async with running() as op:
        await op.press(
            "f2 2 1 1 enter enter enter 8 2 up enter down down down down down «20» enter "
            "1 7 «500» enter «0» enter"
        )
        assert "20 years old" in op.text and "15.2" in op.text


async def test_with_nowhere_to_write_a_lay_can_still_be_built_and_edited(home):
    home.folder.touch()
    async with running() as op:
        await op.press("f2 " + "enter " * 7 + "f3 down enter down «100» enter")
        assert op.number == 135
        await op.press("escape 3")
        assert op.page == "HomePage"


async def test_a_foam_line_and_unequal_lines():
    async with running() as op:
        await op.press("f2 4 1 enter enter enter «200» enter enter enter «95» enter enter")
        assert "eductor 95 200 1.75 95@100" in op.text
        await op.press("2 1 2 «300» enter 9 2 3 enter 4 2 1 1 enter «80» enter")
        assert "gate to 130 psi" in op.text


async def test_leaving_asks_first_and_quitting_keeps_the_work_for_the_next_start():
    async with running() as op:
        await op.press(f"f2 {HOSE_2_5} escape escape escape escape")
        assert "This is not saved" in op.text
        await op.press("enter enter enter enter f10")
        assert "Quit with unsaved work?" in op.text
        await op.press("1")
    async with running() as op:
        assert "Unsaved work was found" in op.text
        await op.press("enter")
        assert (op.page, "200 ft of 2½ in hose" in op.text) == ("EditorPage", True)


@pytest.mark.parametrize(
    ("keys", "lay"),
    [
        ("enter " * 7 + "escape " * 3 + "2 enter enter", "200 1.75 tip 7/8@50"),
        (
            "1 1 enter 8 2 enter" + " escape" * 4 + " «300» enter 8 2 enter 1 1 enter enter",
            "300 1.75 150@100",
        ),
        ("1 1 enter 1 7 enter «0» enter escape escape escape 6 enter enter", "200 1.75 head 5.6@7"),
        ("1 1 «350» f8 enter f8 f8 1 1 enter enter", "350 1.75 150@100"),
    ],
)
async def test_an_answer_is_kept_only_for_the_question_it_was_given_to(keys, lay):
    async with running() as op:
        await op.press(f"f2 {keys}")
        assert f"just type: {lay}" in op.text
