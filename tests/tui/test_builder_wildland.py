"""A progressive lay: 1000 ft of 1½ in up 100 ft, with 100 ft of 1 in every 200 ft.

A lateral needs 100 + 150 × 0.2² = 106, and the rise 43.3. Each 200 ft of trunk loses 1.92 n², where
n laterals flow through it.
"""

import re
from pathlib import Path

import pytest
from pytest import approx

from hoselay.layout.laterals import trunk_of
from hoselay.store.library import Library
from tests.driver import running
from tests.tui.test_nothing_is_clipped import cut_rows

TO_FLOWING = "f2 5 enter «1000» enter «100» enter enter"
LATERAL = "enter enter enter enter enter"
WHOLE = f"{TO_FLOWING} enter {LATERAL}"
SAVE = "enter «Hill» enter"


async def test_it_takes_at_most_25_keys():
    keys = "f2 5 enter «1200» enter «150» enter «300» enter 3 enter enter enter «10» enter enter"
    assert sum(len(typed) or 1 for typed, _ in re.findall(r"«(.*?)»|(\S+)", keys)) <= 25
    async with running() as op:
        await op.press(keys)
        assert "The lay is finished." in op.text
        # 101.5 + 0.72 × (1 + 4 + 9 + 9) + 150 × 0.4327
        assert "At the pump, for Lateral 1200 ft 183.0" in op.text


@pytest.mark.parametrize(
    ("flowing", "psi"),
    [("1", 158.9), ("2", 181.9), ("3", 210.7), ("5 «200 1000» enter", 164.6)],
)
async def test_the_answer_keeps_to_one_screen(flowing, psi, cli):
    async with running() as op:
        await op.press(f"{TO_FLOWING} {flowing} {LATERAL}")
        assert f"{psi}" in op.text and "PgDn" not in op.text
        await op.press(SAVE)
        assert op.page == "HomePage" and f"{psi}" in op.text and "PgDn" not in op.text
    assert cli.json("pdp hill")["pump_pressure"] == approx(psi, abs=0.05)
    assert len(cli.ok("pdp hill").splitlines()) <= 20


async def test_so_does_a_trunk_with_every_lateral_flowing():
    async with running() as op:
        keys = (
            f"f2 5 enter «1600» enter «0» enter enter 4 enter enter enter «10» enter enter {SAVE}"
        )
        await op.press(keys)
        # 101.5 + 0.48 × (1 + 4 + ... + 64)
        assert "for Lateral 1600 ft 199.4" in op.text and "PgDn" not in op.text
        assert "Laterals 200 to 1400 ft: gate to 105 psi" in op.text


async def test_it_is_saved_with_its_laterals_named_by_distance(home):
    async with running() as op:
        await op.press(f"f2 5 enter «500» enter «-50» enter enter 1 {LATERAL} {SAVE} f3")
        assert op.page == "EditorPage" and "Lateral 200 ft (shut)" in op.text
    trunk = trunk_of(Library(home).named("Hill").layout)
    assert [x.name for x in trunk.laterals] == [f"Lateral {n} ft" for n in (200, 400, 500)]
    assert [x.run[1].rise.number for x in trunk.stretches] == [-20, -20, -10]


async def test_downhill_the_nearer_lateral_is_worked_and_the_trunk_beyond_it_is_gated():
    async with running() as op:
        await op.press(f"f2 5 enter «400» enter «-100» enter enter 2 {LATERAL}")
        assert "At the pump, for Lateral 200 ft 92.0" in op.text  # 106 + 7.68 − 21.6
        assert "Trunk to 400 ft: gate to 90 psi" in op.text  # 106 + 1.92 − 21.6


async def test_the_keys_change_a_line_that_flows_and_the_board_opens_another():
    async with running() as op:
        await op.press(f"{WHOLE} {SAVE} right")
        assert "1) Lateral 800 ft" in op.text and "Lateral 200 ft" not in op.text
        await op.press("2")
        assert "184.9" in op.text  # 150 × 0.2² × 0.5 more
        await op.press("]")
        assert "189.9" in op.text
        await op.press("escape right 3")
        assert "183.8" in op.text and "is 1050 ft from the pump" in op.text  # 24 × 0.4² × 0.5 more
    async with running() as op:
        await op.press(f"{WHOLE} 4 down space")
        assert op.number == 195  # 181.9 + 1.92 × (9 − 4)
        assert any(line.startswith("    Lateral 600 ft") for line in op.lines)


async def test_the_chart_goes_by_the_whole_trunk_and_its_rise(cli):
    async with running() as op:
        await op.press(f"{WHOLE} {SAVE}")
    cli.ok("chart -o chart.txt")
    text = " ".join(Path("chart.txt").read_text(encoding="utf-8").split())
    assert "Trunk: 1000' 1½, up 100'; 2 of its 5 laterals flowing" in text
    # Level, 106 + 1.92 + 3.84 for each 100 ft but the last 200.
    assert "2500 ft Level 120 140 160 180 200" in text
    assert "Up 100 ft 165 [185] 205 225 240" in text


async def test_a_flow_test_is_in_the_one_sum(cli, home):
    async with running() as op:
        await op.press(f"{WHOLE} {SAVE}")
    path = Library(home).named("Hill").path
    text = path.read_text(encoding="utf-8")
    for psi in (175, 200):
        path.write_text(f"{text}\n[tested]\npressure = {psi}\n", encoding="utf-8")
        assert re.search(rf"for Lateral 1000 ft +{psi}\.0", cli.ok("pdp hill"))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("enter enter", "Type it, then Enter."),
        ("«100» enter «1000» enter", "does not reach that far"),
        ("enter «0» enter «20» enter", "One length is 50 ft."),
        ("«200» enter «0» enter «1000» enter", "The whole trunk is 200 ft."),
        ("«5000» enter «0» enter «100» enter", "more than 40 laterals"),
        ("enter «0» enter enter 5 «300» enter", 'No lateral is at "300"'),
        ("enter «0» enter enter enter enter «10» enter", "very short for 1 in hose"),
    ],
)
async def test_a_slip_gives_no_number(keys, said):
    async with running() as op:
        await op.press(f"f2 5 enter {keys}")
        assert (said in op.text, op.number) == (True, None)


async def test_esc_keeps_each_answer_and_no_question_is_cut_short():
    async with running(size=(60, 18)) as op:
        await op.press(f"{TO_FLOWING} 3 {LATERAL}" + " escape" * 11)
        for _ in range(11):
            assert list(cut_rows(op.app.screen)) == [], op.text
            await op.press("enter")
        assert op.number == 215


@pytest.mark.parametrize("region", ["germany", "australia", "uk"])
async def test_abroad_it_starts_from_whole_lengths_in_metres(region, department):
    department(f'region = "{region}"')
    async with running() as op:
        await op.press(f"f2 5 enter enter «10» enter enter 1 {LATERAL}")
        assert re.search(r"for Lateral \d+0 m", op.text), op.text


async def test_two_trunks_on_one_pump_have_names_of_their_own():
    async with running() as op:
        await op.press(f"{WHOLE} 2 {WHOLE.removeprefix('f2')}")
        assert (op.number, "80 gpm" in op.text) == (185, True)
