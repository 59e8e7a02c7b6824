"""Where a pump's curve meets a lay.

100 ft of 1½ in to a 60 gpm nozzle needs (100 / 60² + 24 / 100²) Q² = 0.030178 Q², and the curve
gives 300 − 10 Q / 3. Each figure here is a root of such a quadratic.
"""

import pytest
from pytest import approx

import hoselay
from tests.driver import running

LAY = "100 1.5 60@100"


@pytest.fixture
def curve(department):
    def write(points="[[0, 300], [60, 100]]"):
        department(f"format = 2\n[rig.Brush]\ncurve = {points}\n")

    write()
    return write


@pytest.mark.parametrize(
    ("more", "gpm", "psi"),
    [
        ("", 58.75, 104.16),
        ("--lift 9.2", 58.17, 102.11),  # 296 − 10 Q / 3
        ("--intake 5", 59.47, 106.75),  # 305 − 10 Q / 3
    ],
)
def test_flow_needs_no_pressure_on_a_rig_with_a_curve(more, gpm, psi, curve, cli):
    answer = cli.json(f"flow {LAY} {more}")
    assert (answer["flow"], answer["pump_pressure"]) == approx((gpm, psi), abs=0.01)
    assert answer["warnings"] == []


def test_the_text_and_python_give_the_same_point(curve, cli):
    assert "meets this lay: 58.8 gpm at 104.2 psi" in cli.ok(f"flow {LAY}")
    assert hoselay.flow(LAY).flow == approx(58.75, abs=0.01)
    assert hoselay.flow("100ft 1.5in 60gpm@100psi", units="bar").pump_pressure == approx(
        7.182, abs=0.001
    )


def test_with_no_curve_the_pressure_is_asked_for(cli):
    assert 'give the pump pressure with "--at"' in cli.refusal(f"flow {LAY}")
    with pytest.raises(hoselay.HoselayError, match='with "at"'):
        hoselay.flow(LAY)


@pytest.mark.parametrize(
    ("points", "more", "gpm", "psi", "said"),
    [
        ("[[0, 300], [50, 150]]", "", 50, 75.44, "ends before it meets"),
        ("[[100, 120], [200, 50]]", "", 63.06, 120, "starts at 100 gpm"),
        ("[[0, 300], [60, 100]]", "--lift 15", 42, 53.23, "the lift holds"),  # 0.7 × 60
    ],
)
def test_nothing_is_counted_on_beyond_the_curve(points, more, gpm, psi, said, curve, cli):
    curve(points)
    answer = cli.json(f"flow {LAY} {more}")
    assert (answer["flow"], answer["pump_pressure"]) == approx((gpm, psi), abs=0.01)
    assert said in " ".join(answer["notes"])


def test_a_lay_that_the_pump_cannot_serve_is_refused(curve, cli):
    assert "No water reaches" in cli.refusal("flow 1000 1.5 up 800 60@100")
    assert "more than the pump gives" in cli.refusal("flow 500 2.5 down 400 250@100")


def test_a_flow_test_is_counted(curve, cli, tmp_path):
    # Tested at 120 psi for 60 gpm, it needs Q² / 30, so Q² + 100 Q = 9000.
    (tmp_path / "lay.toml").write_text(
        'format = 1\n[tested]\npressure = 120\n[[line]]\nname = "Line"\n'
        "run = [{ hose = 1.5, length = 100 }, { fog = 60, pressure = 100 }]\n"
    )
    assert cli.json("flow lay.toml")["flow"] == approx(57.24, abs=0.01)


async def test_what_if_opens_on_the_curve_and_warns_beyond_it(curve):
    async with running() as op:
        await op.press(f"«{LAY}» tab")
        assert "58.8 gpm at 104.2 psi" in op.text and "WARNING" not in op.text
        assert op.number == 104.2
        await op.press("up up")
        assert (op.number, "more than the pump gives" in op.text) == (110, True)


async def test_a_point_over_the_limit_is_warned_of_and_not_opened_at(curve, cli):
    curve("[[0, 400], [60, 100]]")  # 1.015 Q² = 400 − 5 Q, at 312 psi
    assert "over-max-pressure" in [x["code"] for x in cli.json("flow 100 1 10@100")["warnings"]]
    async with running() as op:
        await op.press("«100 1 10@100» tab")
        assert (op.number, "That is over the limit." in op.text) == (250, True)
