import tomllib

from pytest import approx

from hoselay.store import department as department_file
from tests.driver import Operator, running

TO_THE_LINES = "«setup» enter enter «Oak Hill» enter «Engine 7» enter «1500» enter «750» enter"
TO_THE_HOSE = f"{TO_THE_LINES} enter"


def saved(home):
    return tomllib.loads(department_file.read_text(home))


async def test_two_rigs_and_four_preconnects_in_120_keys_besides_names(cli, tmp_path, monkeypatch):
    keys, send = [], Operator.send
    monkeypatch.setattr(Operator, "send", lambda op, key: (keys.append(key), send(op, key)))
    async with running() as op:
        assert "Textbook figures ─ type setup" in op.text
        await op.press(TO_THE_LINES)
        await op.press("«Red» enter «1.88» enter «200» enter «150@50» enter «86» enter")
        await op.press("«Blue» enter enter enter «200@50» enter «114» enter")
        await op.press("enter enter enter enter enter")  # the median, the preview, the hose
        await op.press("2 «Engine 8» enter «1250» enter «500» enter")
        await op.press("«Bumper» enter «1.75» enter «100» enter «7/8» enter «75» enter")
        await op.press("«Rear» enter «2.5» enter «200» enter «1-1/8» enter «76» enter")
        await op.press("enter enter enter enter enter 3 1 down")
        assert "hoselay · Engine 7" in op.lines[0]
        assert "Figures: Oak Hill" in op.text
        assert "Courtyard" not in op.text
    names = ("Oak Hill", "Engine 7", "Red", "Blue", "Engine 8", "Bumper", "Rear")
    assert len(keys) - len("".join(names)) <= 120
    for rig, pressures in (("Engine 7", [86, 114]), ("Engine 8", [75, 76])):
        assert [each["set_pressure"] for each in cli.json("list --rig", rig)] == pressures
    # Both of the first rig's lines imply 8: 36 / (1.5² × 2), and 64 / (2² × 2).
    answer = cli.json("pdp 300 1.88 100@50")
    assert answer["pump_pressure"] == approx(50 + 8 * 3)
    assert answer["tank_minutes"] == approx(750 / 100)


async def test_a_department_with_no_figures_can_take_the_modern_median(cli, tmp_path):
    async with running() as op:
        await op.press(f"{TO_THE_HOSE} enter")
        assert "C 6.6 to 13.7, with a median of 9.5 (makers' figures, at second hand)" in op.text
        await op.press("2 5")
        assert "modern median: 21.4 psi" in op.text  # 9.5 × 1.5²
        await op.press("enter enter enter enter enter")
        assert op.page == "HomePage"
    assert (tmp_path / "pump-chart.pdf").read_bytes().startswith(b"%PDF")
    assert cli.json("pdp crosslay 2")["pump_pressure"] == approx(75 + 9.5 * 1.5**2 * 2)


async def test_esc_at_every_question_loses_nothing(home):
    async with running() as op:
        await op.press(f"{TO_THE_HOSE} space escape escape")
        assert "1500" in op.text
        await op.press("down down «500» escape")
        assert "Oak Hill" in op.text
        await op.press("escape enter enter")
        await op.press("4")
        assert "500" in op.text
        await op.press("enter enter enter enter")
        assert "[ ] 1¾ in" in op.text
        await op.press("escape " * 8)
        assert op.page == "HomePage"
    assert saved(home)["rig"]["Engine 7"]["tank"] == "500 gal"


async def test_esc_does_not_retrace_a_finished_figure_or_rig():
    async with running() as op:
        await op.press(f"{TO_THE_HOSE} enter 2 2 «10» enter escape")
        assert "What hose does Engine 7 carry?" in op.text
        await op.press("enter enter 2 escape")
        assert "What next?" in op.text
        await op.press("escape")
        assert "What is the department called?" in op.text


async def test_enter_alone_saves_no_rig_and_keeps_no_empty_list(home):
    async with running() as op:
        await op.press("«setup» enter enter enter enter enter enter")
        assert "Still to give: Name" in op.text
        assert department_file.read_text(home) == ""
        await op.press("«E1» enter enter enter enter space down space down space enter")
        assert "Tick at least one" in op.text


async def test_a_coefficient_with_a_digit_dropped_is_questioned(home):
    async with running() as op:
        await op.press(f"{TO_THE_HOSE} enter 2 2 «2» enter")
        assert "0.13 times the textbook's loss" in op.text  # 2 / 15.5
        await op.press("enter")
        assert "hose" not in saved(home)


async def test_a_card_and_a_flow_test_set_the_hose(home, cli):
    async with running() as op:
        await op.press(f"{TO_THE_HOSE} enter 2 3 «100:20 150:35 200:50» down «100» enter")
        await op.press("3 4 «200» down «27» enter «0» enter «300» enter")
        assert "your card: 35 psi" in op.text
    assert cli.json("pdp 200 1.75 175@75")["pump_pressure"] == approx(160)
    assert saved(home)["hose"]["2.5"] == {"c": 1.5}  # 27 / (3² × 2)


async def test_a_second_rig_leaves_the_first_as_it_was(home, cli):
    async with running() as op:
        await op.press(f"{TO_THE_LINES} f2 space enter enter enter enter enter")
        await op.press("2 «Brush 2» down down «300» down «0:380 40:250 80:100» enter")
        await op.press("«Crosslay 1» enter «1.5» enter «100» enter «60@100» enter enter")
        await op.press("enter enter enter enter 3 2")  # finish, on the brush truck
        assert "Crosslay 1, Brush 2" in op.text
        await op.press("f12 1")
        assert (op.number, "Brush" in op.text) == (160, False)
    assert cli.json("list --rig", "brush 2")[0]["tank_minutes"] == approx(300 / 60)


async def test_an_apparatus_becomes_the_first_rig(home, department):
    department('# ours\n[apparatus]\nname = "Engine 7"\ntank = 750\n')
    async with running() as op:
        await op.press("«setup» enter enter enter enter enter enter")
    assert saved(home) == {"format": 2, "rig": {"Engine 7": {"tank": "750 gal"}}}
    assert "# ours" in department_file.read_text(home)


async def test_a_region_brings_its_units_and_lays_and_keeps_own_figures(home, department, cli):
    department('[hose."1.75"]\nc = 10\n[rig.One]\nhose = ["1.75"]\npresets = ["Deck gun"]\n')
    async with running() as op:
        await op.press("«setup» enter 3")
        assert "must then be picked again" in op.text
        await op.press("1 escape escape")
        assert "kPa" in op.text
        assert "Crosslay" not in op.text
    assert cli.json("pdp 200ft 1.75in 150gpm@100psi --units us")["pump_pressure"] == approx(145)


async def test_the_builder_offers_the_rigs_hose_and_nozzle(department):
    department(
        '[nozzle.lowfog]\nfog = 160\npressure = 50\n[rig.One]\nhose = ["2"]\nnozzle = "lowfog"\n'
    )
    async with running() as op:
        await op.press("f2 enter")
        assert "1) 2 in" in op.text
        assert "2) More..." in op.text
        await op.press("enter " * 6)
        assert op.number == 95  # 50 + 8 × 1.6² × 2 = 91
