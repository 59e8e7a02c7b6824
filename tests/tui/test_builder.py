import pytest
from pytest import approx

from tests.driver import running
from tests.helpers import file_of, pdp
from tests.tui.test_nothing_is_clipped import cut_rows

HOSE_2_5 = "1 2 enter"


async def test_enter_on_every_default_finishes_an_attack_line(cli):
    async with running() as op:
        await op.press("f2 enter")
        assert "1¾ in · attack line · 35 psi per 100 ft at 150 gpm" in op.text
        await op.press("enter " * 7)
        assert "Next time, just type: 200 1.75 150 at 100" in op.text
        await op.press("f6 «First» enter")
        assert (op.page, op.number) == ("HomePage", 170)
    assert cli.json("pdp first")["pump_pressure"] == 169.75


async def test_the_courtyard_lay_from_nothing():
    async with running() as op:
        await op.press(f"f2 {HOSE_2_5} 3")
        await op.press("2 1 enter 1 3 «20» enter 2 1")
        assert op.number is None  # the other branch is still to come
        await op.press("enter 2 1 up enter 1 1 1 enter «75» enter")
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
        await op.press("f2 1 2 «350» enter 1 1 2 4 enter")
        number = op.number
        await op.press("escape " * 8)
        assert "What leaves the pump?" in op.text
        await op.press("enter " * 8)
        assert "350 2.5 tip 1-1/8 at 50" in op.text
        assert op.number == number == 100


async def test_a_wrong_entry_shows_its_cause_and_keeps_the_text():
    async with running() as op:
        await op.press("f2 1 1 enter 1 1 1 enter «9 gpm» enter")
        assert "> 9 gpm" in op.text and "gpm measures flow, not pressure" in op.text
        assert op.number is None


async def test_engineering_options_wait_behind_more():
    async with running() as op:
        await op.press(
            "f2 2 1 1 enter enter enter 8 2 up enter down down down down down «20» enter "
            "1 1 6 «500» enter «0» enter"
        )
        assert "20 years old" in op.text and "15.2" in op.text


async def test_with_nowhere_to_write_a_lay_can_still_be_built_and_edited(home):
    home.folder.touch()
    async with running() as op:
        await op.press("f2 " + "enter " * 8 + "f3 down enter down «100» enter")
        assert op.number == 135
        await op.press("escape 3")
        assert op.page == "HomePage"


async def test_a_foam_line_and_unequal_lines():
    async with running() as op:
        await op.press("f2 4 1 enter enter enter «200» enter enter enter enter «95» enter enter")
        assert "eductor 95 200 1.75 95 at 100" in op.text
        await op.press("2 1 2 «300» enter 9 2 3 enter 5 1 1 1 1 enter «80» enter")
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
        ("enter " * 8 + "escape " * 3 + "2 enter enter", "200 1.75 tip 7/8 at 50"),
        (
            "1 1 enter 8 2 enter" + " escape" * 4 + " «300» enter 8 2 enter 1 1 1 enter enter",
            "300 1.75 150 at 100",
        ),
        (
            "1 1 enter 1 1 6 enter «0» enter escape escape escape 5 enter enter",
            "200 1.75 head 5.6 at 7",
        ),
        ("1 1 «350» f8 enter f8 f8 1 1 1 enter enter", "350 1.75 150 at 100"),
    ],
)
async def test_an_answer_is_kept_only_for_the_question_it_was_given_to(keys, lay):
    async with running() as op:
        await op.press(f"f2 {keys}")
        assert f"just type: {lay}" in op.text


STANDPIPE = f"f2 {HOSE_2_5} 4 1"
FOG_150_AT_50 = "1 «150» enter «50» enter"


async def test_no_pressure_shows_before_the_height_is_known():
    async with running() as op:
        await op.press("f2 1 1 enter 1")
        assert ("How high is the nozzle?" in op.text, op.number) == (True, None)
        await op.press("2 enter enter")
        assert ("Which floor is the nozzle on?" in op.text, op.number) == (True, None)
        await op.press("«3» enter enter enter enter")
        assert op.number == 180  # 100 + 15.5 × 1.5² × 2 + 2 × 5 = 179.75


async def test_a_standpipe_is_asked_for_its_floor_and_its_crew_is_not():
    async with running() as op:
        await op.press(f"{STANDPIPE} enter «9» enter enter")
        assert "floor 9 counted" in op.text
        await op.press(f"2 1 enter 1 {FOG_150_AT_50}")
        assert "just type: 200 2.5 standpipe floor 9 150 1.75 150 at 50" in op.text
        assert op.number == 180  # 2 × 1.5² × 2 + 25 + 8 × 5 + 15.5 × 1.5² × 1.5 + 50 = 176.3


async def test_a_later_height_replaces_the_one_before():
    async with running() as op:
        await op.press("f2 1 1 enter 6 2 «40» enter 6")
        assert "Counted so far: up 40 ft. This replaces it." in op.text
        await op.press("«60» enter 1 1 enter enter")
        assert "up 40 up 20" in op.text
        assert op.number == 200  # 169.75 + 60 × 0.5


async def test_sprinklers_are_held_at_their_posted_pressure():
    async with running() as op:
        await op.press(f"f2 {HOSE_2_5} 9 1 4 2")
        assert "How high is the connection?" in op.text and "another floor" not in op.text
        await op.press("enter «175» enter")
        assert op.number == 200  # 175 + 2 × 2.5² × 2


async def test_a_standpipe_takes_no_pipe_on_top_of_its_usual_loss():
    async with running() as op:
        await op.press(f"{STANDPIPE} enter «9» enter enter 7 enter")
        assert "What comes next?" in op.text and "Use one or the other." in op.text


@pytest.mark.parametrize(
    ("first", "enters", "shown"),
    [
        ("2 6 «100» enter 1 2 «2» enter 1 «95» enter «50» enter", 8, "fog 95 gpm at 50 psi"),
        ("2 1 «250» enter 1 1 2 2 «40» enter", 7, "15/16 tip at 40 psi"),
        ("2 1 enter 1 1 4 2", 6, "low-pressure"),
    ],
)
async def test_a_second_branch_starts_from_the_answers_of_the_first(first, enters, shown):
    async with running(size=(200, 50)) as op:
        await op.press(f"f2 {HOSE_2_5} 3 {first} 2" + " enter" * enters)
        assert "The lay is finished." in op.text and op.text.count(shown) >= 2
        _, one, other = op.app.screen._lay.layout.lines
        assert one.run == other.run


async def test_a_fog_nozzles_pressure_is_not_offered_for_a_smooth_bore():
    async with running() as op:
        await op.press(f"f2 {HOSE_2_5} 3 2 1 enter 1 1 1 enter «75» enter 2 1 enter 1 1 2 1")
        assert "> 50 psi" in op.text


@pytest.mark.parametrize("key", ["q", "Q", "f9 «close» enter"])
@pytest.mark.parametrize("keys", ["1", "1 1", "1 1 «25»", "2 1 1 enter"])
async def test_the_builder_can_be_closed_at_any_kind_of_question(keys, key):
    async with running() as op:
        await op.press(f"f2 {keys} {key}")
        assert "This is not saved" in op.text


async def test_a_lay_is_built_by_taps_alone():
    async with running() as op:
        taps = (
            "F2|1) Hose|1) 1¾|↑ More|Enter Next|1) A nozzle|2) On another|↑ More|↑ More|Enter Next"
        )
        for text in f"{taps}|1) Fog|Enter Next|↓ Less|Enter Next".split("|"):
            await op.tap(text)
        assert "just type: 250 1.75 floor 3 150 at 95" in op.text


async def test_fittings_are_counted_by_taps_and_by_keys():
    async with running() as op:
        await op.press("f2 2 1 1 enter")
        await op.tap("gate valve")
        await op.tap("→ More", times=3)
        await op.tap("← Less")
        await op.press("home 1 2")
        assert "2 × gate valve" in op.text and "12 × 90° elbow" in op.text


@pytest.mark.parametrize("size", [(60, 18), (80, 24), (200, 50)], ids=str)
@pytest.mark.parametrize(
    "keys",
    [
        "1 2 enter 9 2 2 enter 4 1 «17» enter 1 «12» enter «100» enter "
        "7 3 2 1 «20» enter 1 6 «13» enter 1 2 1 enter 9",
        "1 1 enter 8 1 enter 4 3 1 1 enter enter «5» enter 4 1 escape 1 1 «75» enter «150» enter 1",
        "3 3 «70» enter 1 4 1 2 2 1 1 enter enter 2 2 «9» enter 6 «20» enter 4 2 enter",
    ],
)
async def test_no_question_is_cut_short(keys, size):
    async with running(size=size) as op:
        await op.press("f2")
        for key in keys.split():
            await op.press(key)
            left = " ".join(line.partition("│")[0] for line in op.lines)
            assert (list(cut_rows(op.app.screen)), "more line" in left) == ([], False), op.text


async def test_a_named_nozzle_shows_its_pressure_before_the_lay_is_finished():
    async with running(size=(200, 50)) as op:
        await op.press(f"f2 {HOSE_2_5} 3 2 1 enter 1 1 4 2 up")
        assert ("low-pressure at 50 psi" in op.text, op.number) == (True, None)


@pytest.mark.parametrize(("hose", "psi"), [("3", 80), ("2", 50)])
async def test_only_large_hose_up_a_ladder_feeds_a_master_stream(hose, psi):
    async with running() as op:
        # The second hose in the list is 2½ in, and the third is 3 in.
        await op.press(f"f2 1 3 enter 5 3 «75» enter 2 {hose} «100» enter 1 2 1")
        assert f"> {psi} psi" in op.text
