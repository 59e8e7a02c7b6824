"""A preset changed for one answer. The figures are the standard presets', by hand."""

import pytest
from pytest import approx

import hoselay
from tests.helpers import WATER, file_of, files_in

CROSSLAY_1 = 15.5 * (29.7 * (15 / 16) ** 2 * 50**0.5 / 100) ** 2  # per 100 ft
CROSSLAY_2 = 15.5 * 1.5**2
SEVEN_EIGHTHS = 29.7 * 0.875**2 * 50**0.5 / 100
PACK = (29.7 * 1.125**2 * 50**0.5 / 100) ** 2


@pytest.mark.parametrize(
    ("text", "psi"),
    [
        ("crosslay 2 +100 floor 3", 85 + 3 * CROSSLAY_2),
        ("crosslay 2 +2 lengths 3rd floor", 85 + 3 * CROSSLAY_2),
        ("Crosslay 2 +2 floor 3", 85 + 3 * CROSSLAY_2),
        ("c2 +2 floor 3", 85 + 3 * CROSSLAY_2),
        ("rear 2.5 +100", 50 + 6 * PACK),
        ("c1 plus c2", 50 + 2 * CROSSLAY_1),
        ("crosslay 1 plus bumper line +50", 50 + 2 * CROSSLAY_1),
        ("200 1.75 150 at 50 plus crosslay 2 300 ft tip 7/8", 50 + 46.5 * SEVEN_EIGHTHS**2),
        ("crosslay 2 5 lengths", 75 + 2.5 * CROSSLAY_2),
        ("crosslay 2 +30.48 m", 75 + 3 * CROSSLAY_2),
        ("crosslay 2 +100 ft of 2.5", 75 + 2 * CROSSLAY_2 + 2 * 2.25),
        ("crosslay 1 -50", 50 + 1.5 * CROSSLAY_1),
        ("crosslay 1 300 ft", 50 + 3 * CROSSLAY_1),
        ("crosslay 1 up 30", 50 + 2 * CROSSLAY_1 + 30 * WATER),
        ("crosslay 1 tip 7/8", 50 + 31 * SEVEN_EIGHTHS**2),
        ("crosslay 1 fog 150", 100 + 2 * CROSSLAY_2),
        ("crosslay 2 175@75", 75 + 31 * 1.75**2),
        ("crosslay 2 175 gpm", 75 + 31 * 1.75**2),
        ("standpipe floor 14", 140 + 3.2 * PACK),
        ("supply line +5", 20 + 8 * 15),
        ("sprinkler connection at 175", 180),
        ("preset ladder pipe up 50 1000@80", 105 + 16 + 50 * WATER),
        (
            "courtyard lay left +100",
            50 + 15.5 * 2.5 * SEVEN_EIGHTHS**2 + 20 * WATER + 4 * (SEVEN_EIGHTHS + 1.5) ** 2,
        ),
        ("crosslay 2 +100 plus rear 2½ floor 2", 75 + 3 * CROSSLAY_2),
    ],
)
def test_a_change_gives_its_pressure_and_no_doubt(text, psi):
    answer = hoselay.pump_pressure(text)
    assert (answer.pump_pressure, answer.warnings) == (approx(psi), [])


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("courtyard lay +100", "Which line? Name Trunk, Left or Right"),
        ("crosslay 1 -4", "only 200 ft"),
        ("crosslay 1 175 gpm", "smooth bore"),
        ("crosslay 1 floor 2 floor 3", "twice"),
        ("crosslay 1 monitor", "cannot change a preset"),
        ("deck gun +100", "no hose"),
        ("crosslay 2 plus 100", 'type "+"'),
        ("preconnect tip 7/8", "How much hose"),
        ("crosslay 3", "Did you mean"),
    ],
)
def test_what_is_no_change_says_why(text, says, cli):
    assert says in cli.refusal("pdp", text)


@pytest.mark.parametrize(
    ("text", "likeliest"),
    [
        ("standpipe 12", "standpipe floor 12"),
        ("standpipe 175", "standpipe posted 175"),
        ("crosslay 1 100", "crosslay 1 +100"),
        ("crosslay 1 300", "crosslay 1 300ft"),
        ("crosslay 1 2", "crosslay 1 +2"),
        ("crosslay 1 2 lengths", "crosslay 1 +2"),
        ("sprinkler connection 175", "sprinkler connection at 175"),
        ("ladder pipe 100 ft", "ladder pipe up 100"),
        ("crosslay 2 up 2", "crosslay 2 floor 3"),
        ("crosslay 2 15 at 100", "crosslay 2 fog 150 at 100"),
    ],
)
def test_a_bare_number_is_asked_about_with_the_likeliest_first(text, likeliest):
    answer = hoselay.pump_pressure(text)
    assert f'Did you mean "{likeliest}"' in answer.warnings[0]["message"]
    assert "PUMP AT" not in str(answer) and not hoselay.pump_pressure(likeliest).warnings


def test_a_departments_own_name_wins_on_either_side_of_plus(cli):
    cli.ok("save", "Sprinkler connection", "200 2.5 fdc 135", "--force")  # 135 + 2 × 5² × 2
    for text in ("crosslay 1 plus sprinkler connection", "sprinkler connection plus crosslay 1"):
        assert cli.json("pdp", text)["pump_pressure"] == 235


def test_a_short_name_is_never_another_preset(cli):
    for text in ("crosslay +100", "c3 +100", "crosslay 2 lengths"):
        assert cli.refusal("pdp", text)


def test_a_short_addition_is_doubted(cli):
    assert '"crosslay 1 +100" (210 psi)' in cli.json("pdp crosslay 1 +10")["warnings"][0]["message"]


def test_the_answer_spells_out_the_change_and_what_it_assumed(cli):
    text = cli.ok("pdp crosslay 2 +2 floor 3")
    assert "PUMP AT 190 psi · 150 gpm · + 2 lengths, floor 3" in text
    assert "One length of 1¾ in hose is taken as 50 ft" in text
    assert "type +100" in cli.json("pdp crosslay 2 plus 100 1.75 150@75")["notes"][0]


def test_a_change_keeps_a_flow_test_and_leaves_the_preset_alone(cli, home, tmp_path):
    tested = file_of("hose = 1.75, length = 200", "tip = 0.875", tail="[tested]\npressure = 170")
    (tmp_path / "t.toml").write_text(tested, encoding="utf-8")
    cli.ok("save Mine t.toml")
    before = files_in(home.folder)
    assert cli.json("pdp mine floor 2")["set_pressure"] == 175
    assert cli.json("pdp mine +1")["set_pressure"] == 195  # 170 + 20.03
    assert files_in(home.folder) == before


def test_a_standpipe_taken_to_the_ground_floor_has_its_height(cli):
    assert cli.json("pdp standpipe floor 1")["warnings"] == []
