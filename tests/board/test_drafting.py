import tomllib

import pytest
from pytest import approx

from hoselay.board import file
from hoselay.board.model import Board, Water
from hoselay.board.sums import work_board
from hoselay.errors import InputError
from hoselay.schema.records import read_record
from hoselay.units import US
from tests.driver import running
from tests.helpers import TEXTBOOK, codes, layout_of

HIGH = {"lift": 15, "suction": 6, "altitude": 5000, "temperature": 80}
DRY = {"pipe_size": 6, "pipe_length": 40, "pipe": "steel", "fittings": "elbow-90=2", "count": 2}


def worked(gpm, **typed):
    board = Board((layout_of(f"100 5 deliver {gpm}@100"),), read_record(Water, typed, US))
    return work_board(board, TEXTBOOK, US)


def test_the_suction_limits_the_board():
    assert worked(1000, **HIGH).spare_flow == approx(32, abs=0.1)  # 1000 × √(3.6 / 3.38)
    assert codes(worked(1000, **HIGH)) == set()
    assert codes(worked(1100, **HIGH)) == {"over-supply"}


@pytest.mark.parametrize("suction", [{}, {"suction": 6}])
def test_a_high_lift_is_warned_of_and_promises_no_water(suction):
    result = worked(500, lift=24, **suction)
    assert codes(result) == {"high-lift"} and result.spare_flow == -500


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ({"suction": 6}, "Give the lift"),
        ({"lift": 10, "altitude": 5000}, "Give the suction"),
        ({"lift": 10, "suction": 6, "intake": 50}, "not both"),
        (HIGH | DRY | {"pipe": "wood"}, "wood"),
    ],
)
def test_no_field_is_ignored(typed, says):
    with pytest.raises(InputError, match=says):
        read_record(Water, typed, US)


@pytest.mark.parametrize(("typed", "version"), [({"lift": 10}, 1), (HIGH, 2), (HIGH | DRY, 2)])
def test_the_file_is_format_2_only_with_a_new_key(typed, version, home):
    board = Board(water=read_record(Water, typed, US))
    file.update(home, lambda _: board)
    assert file.load(home) == board
    assert tomllib.loads((home.folder / "board.toml").read_text("utf-8"))["format"] == version


async def test_the_page_takes_a_suction(department):
    department("[apparatus]\nrating = 1500")
    async with running() as op:
        await op.press("f4 a «100 5 deliver 500@100» enter h down down down «10» down «4»")
        assert "5.05 ft" in op.text  # the working: 20.2 × 0.5²
        await op.press("enter")
        assert "287 gpm more to give" in op.text  # 1000 × √(12.5 / 20.2) = 787
        assert "lift 10 ft, 4 in suction. The suction is the limit." in op.text
