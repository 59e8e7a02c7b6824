import pytest

from hoselay.layout.describe import brief, describe, gist, implied_pressure
from hoselay.units import METRIC, US
from tests.driver import running
from tests.helpers import TEXTBOOK, layout_of


@pytest.mark.parametrize(
    ("lay", "short", "full"),
    [
        ("200 1.75 150@75", "fog 150 gpm at 75 psi", "fog nozzle, 150 gpm at 75 psi"),
        ("200 1.75 fog 150", "fog 150 gpm at 100 psi", "fog nozzle, 150 gpm at 100 psi"),
        ("200 2.5 tip 1", "1 tip at 50 psi", "1 in tip at 50 psi"),
        ("200 3 monitor tip 1", "1 tip at 80 psi", "1 in tip at 80 psi"),
        ("200 1.75 low-pressure", "low-pressure at 50 psi", "low-pressure nozzle at 50 psi"),
    ],
)
def test_a_nozzle_is_shown_with_its_pressure(lay, short, full):
    run = layout_of(lay).lines[0].run
    at = implied_pressure(run, TEXTBOOK)
    assert (brief(run[-1], US, at), describe(run[-1], US, at)) == (short, full)
    assert brief(run[0], US, at) == brief(run[0], US)


def test_a_pressure_that_depends_on_the_lay_is_not_guessed():
    assert brief(layout_of("200 3 monitor tip 1").lines[0].run[-1], US) == "1 tip"


def test_a_short_pressure_is_in_the_units_in_use():
    nozzle = layout_of("200 1.75 150@100").lines[0].run[-1]
    assert brief(nozzle, METRIC).endswith(" at 689 kPa")  # 100 × 6.895


def test_a_list_never_shows_a_nozzle_without_its_pressure():
    assert gist(layout_of("200 3 monitor tip 1"), TEXTBOOK, US) == "monitor"
    assert gist(layout_of("tip 1"), TEXTBOOK, US) == "1 tip at 50 psi"


async def test_the_editor_lists_a_pressure_that_was_not_typed():
    async with running() as op:
        await op.press("«200 2.5 tip 1» f3")
        assert any("1 in tip at 50 psi" in line.partition("│")[0] for line in op.lines)
